"""Many files -> the runs of each experiment, with each member's files end to end."""

import re
from collections import Counter, defaultdict
from collections.abc import Container
from dataclasses import replace
from itertools import pairwise

from climsketch.errors import InputError
from climsketch.runs.reading.annual import Run
from climsketch.runs.reading.joining import join
from climsketch.runs.reading.sources import Source
from climsketch.runs.reading.temperature_kinds import USUAL
from climsketch.scenarios import pathways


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
    sources: list[Source], futures: Container[str | None] = pathways.FUTURES
) -> dict[str | None, list[Run]]:
    """The runs of each experiment. A member of one of the `futures` starts with its history."""
    files: dict[str | None, dict[str, list[Source]]] = defaultdict(lambda: defaultdict(list))
    for source in _join_unlabelled(sources):
        files[source.identity.experiment][source.identity.member].append(source)
    history = files.get("historical", {})
    experiments = {}
    for experiment, members in files.items():
        parents = _parents(members, history) if experiment in futures else {}
        experiments[experiment] = [
            join(member, members[member], history.get(parents.get(member, ""), []))
            for member in sorted(members, key=_natural_order)
        ]
    for experiment, runs in experiments.items():
        if experiment in futures:
            runs[:] = [_with_earlier_future(run, experiments) for run in runs]
    return experiments


def _parents(members: dict[str, list[Source]], history: dict[str, list[Source]]) -> dict[str, str]:
    """The historical member that each member continues."""
    claimed = {member: own[0].identity.parent_member for member, own in members.items()}
    claims = Counter(claimed.values())
    parents = {}
    for member, parent in claimed.items():
        if members[member][0].identity.parent_experiment in pathways.FUTURES:
            continue
        # Some centres wrote r1 as the parent of every member.
        trusted = parent in history and (claims[parent] == 1 or member not in history)
        parents[member] = str(parent) if trusted else member
    return parents


def _with_earlier_future(run: Run, experiments: dict[str | None, list[Run]]) -> Run:
    """ssp534-over leaves ssp585 in 2040, so its history passes through that run."""
    identity = run.sources[-1].identity
    if identity.parent_experiment in pathways.FUTURES:
        for parent in experiments.get(identity.parent_experiment, []):
            is_parent = parent.member == (identity.parent_member or run.member)
            if is_parent and parent.span[0] < run.span[0] <= parent.span[1] + 1:
                return run.after(parent)
    return run


def not_continued(history: list[Run], runs: list[Run]) -> list[Run]:
    """The historical runs that are no part of any of `runs`."""
    used = {source for run in runs for source in run.sources}
    return [run for run in history if used.isdisjoint(run.sources)]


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
        if group and all(_follows(*pair) for pair in pairwise(group)):
            members |= dict.fromkeys(group, group[0].identity.member)
    return [as_member(s, members[s]) if s in members else s for s in sources]


def _follows(earlier: Source, later: Source) -> bool:
    """A scenario also follows a history that runs on into it."""
    branches = (
        earlier.identity.experiment == "historical"
        and later.identity.experiment in pathways.FUTURES
    )
    reached = earlier.steps.start.min() if branches else earlier.steps.start.max()
    return bool(reached < later.steps.start.min())


def counted_alike(runs: list[Run]) -> list[Run]:
    """Members of an idealised experiment, renumbered to start in the first one's year."""
    return [replace(run, year=run.year - run.span[0] + runs[0].span[0]) for run in runs]


def shared_span(runs: list[Run]) -> tuple[int, int]:
    return max(run.span[0] for run in runs), min(run.span[1] for run in runs)
