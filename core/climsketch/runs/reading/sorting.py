"""Many files -> the runs of each experiment, with each member's files end to end."""

import re
from collections import defaultdict
from collections.abc import Container
from dataclasses import replace
from itertools import pairwise

from climsketch.errors import InputError, warn
from climsketch.runs.reading import lineage
from climsketch.runs.reading.annual import Run
from climsketch.runs.reading.joining import join
from climsketch.runs.reading.labels.experiments import HISTORICAL, is_future
from climsketch.runs.reading.sources import Source, names_of
from climsketch.runs.reading.temperature_kinds import USUAL


def as_member(source: Source, member: str) -> Source:
    return replace(source, identity=replace(source.identity, member=member))


def require_one_model(sources: list[Source]) -> None:
    """Refuse files that cannot belong to one ensemble."""
    if not sources:
        raise InputError("None of these files holds temperatures. Add the temperature files.")
    models = {s.identity.model: s.name for s in sources if s.identity.model}
    if len({model.lower() for model in models}) > 1:
        listed = "; ".join(f"{name} is from {model}" for model, name in models.items())
        raise InputError(f"The files mix climate models: {listed}. Fit one model at a time.")
    quantities = {s.quantity or s.variable * s.is_guessed or USUAL: s.name for s in sources}
    if len({quantity.lower() for quantity in quantities}) > 1:
        listed = "; ".join(f"{name} holds {quantity}" for quantity, name in quantities.items())
        raise InputError(f"The files mix variables: {listed}. Give the files of only one.")
    for source in sources[1:]:
        sources[0].grid.require_match(source.grid, source.name)


def sort_into_runs(
    sources: list[Source], futures: Container[str | None] = ()
) -> dict[str | None, list[Run]]:
    """The runs of each experiment. A member of one of the `futures` starts with its history."""
    files: dict[str | None, dict[str, list[Source]]] = defaultdict(lambda: defaultdict(list))
    for source in _join_unlabelled(_kept_apart(_without_means(sources))):
        files[source.identity.experiment][source.identity.member].append(source)
    history = files.get(HISTORICAL, {})
    experiments = {}
    for experiment, members in files.items():
        parents = lineage.parents(members, history) if experiment in futures else {}
        experiments[experiment] = [
            join(member, members[member], history.get(parents.get(member, ""), []))
            for member in sorted(members, key=_natural_order)
        ]
    return lineage.with_ancestors(experiments)


def _without_means(sources: list[Source]) -> list[Source]:
    """An ensemble's mean is no further member of it, unless the user has named it as one."""
    with_members = {s.identity.experiment for s in sources if not s.identity.averaging}
    means = [
        source
        for source in sources
        if source.identity.averaging and not source.identity.member_is_stated
        if source.identity.experiment in with_members
    ]
    if means:
        warn(f"Left out {names_of(means)}: an ensemble mean, beside members of its experiment.")
    return [source for source in sources if source not in means]


def _kept_apart(sources: list[Source]) -> list[Source]:
    """Runs that share a label, though they were driven differently or are different cases."""
    if len({source.identity.is_driven_by_emissions for source in sources}) > 1:
        sources = lineage.marked_by_driver(sources)
    namesakes = defaultdict(list)
    for source in sources:
        if source.identity.case:
            namesakes[source.identity.experiment, source.identity.member].append(source)
    rivals: set[Source] = set()
    for group in namesakes.values():
        cases_in = defaultdict(set)
        for source in group:
            cases_in[round(float(source.steps.start.min()), 2)].add(source.identity.case)
        if any(len(cases) > 1 for cases in cases_in.values()):
            rivals.update(group)
    return [as_member(s, s.identity.case) if s in rivals else s for s in sources]


def not_continued(earlier: list[Run], runs: list[Run]) -> list[Run]:
    """Those of `earlier` that are not the past of any of `runs`."""
    used = {source for run in runs for source in run.sources}
    return [run for run in earlier if run.sources[-1] not in used]


def _natural_order(label: str) -> list[str]:
    return [part.zfill(9) if part.isdigit() else part for part in re.split(r"(\d+)", label)]


def _join_unlabelled(sources: list[Source]) -> list[Source]:
    """Files that name no member, and follow one another in time, are pieces of one run."""
    unlabelled = [source for source in sources if not source.identity.member_is_stated]
    experiments = {source.identity.experiment for source in unlabelled}
    groups = [[s for s in unlabelled if s.identity.experiment == name] for name in experiments]
    members: dict[Source, str] = {}
    for group in [*groups, unlabelled]:
        group = sorted(group, key=lambda source: source.steps.start.min())
        are_alike = len({bool(source.identity.averaging) for source in group}) == 1
        if are_alike and all(_follows(*pair) for pair in pairwise(group)):
            members |= dict.fromkeys(group, group[0].identity.member)
    return [as_member(s, members[s]) if s in members else s for s in sources]


def _follows(earlier: Source, later: Source) -> bool:
    """A scenario also follows a history that runs on into it."""
    branches = earlier.identity.experiment == HISTORICAL and is_future(later.identity.experiment)
    reached = earlier.steps.start.min() if branches else earlier.steps.start.max()
    return bool(reached < later.steps.start.min())


def counted_alike(runs: list[Run]) -> list[Run]:
    """Members of an idealised experiment, renumbered to start in the first one's year."""
    return [replace(run, year=run.year - run.span[0] + runs[0].span[0]) for run in runs]


def shared_span(runs: list[Run]) -> tuple[int, int]:
    return max(run.span[0] for run in runs), min(run.span[1] for run in runs)
