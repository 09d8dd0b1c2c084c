"""Many files -> the runs of each experiment, with each member's files end to end."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Container
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from climsketch.errors import InputError, warn
from climsketch.runs.reading import annual
from climsketch.runs.reading.annual import Run
from climsketch.runs.reading.sources import Land, Source, contents
from climsketch.runs.reading.variables import AIR_TEMPERATURES, NoTemperature
from climsketch.scenarios import pathways


def scan(paths: list[Path], variable: str | None) -> tuple[list[Source], list[Land]]:
    """The temperatures and land fractions among the files. Other quantities are left out."""
    sources: list[Source] = []
    lands: list[Land] = []
    passed_over: dict[str, NoTemperature] = {}
    for path in paths:
        try:
            found = contents(path, variable)
        except NoTemperature as error:
            passed_over[path.name] = error
            continue
        if isinstance(found, Land):
            lands.append(found)
        else:
            sources += found
    if passed_over and not sources:
        raise next(iter(passed_over.values()))
    air = [source for source in sources if source.variable.lower() in AIR_TEMPERATURES]
    left_out = [*passed_over, *(s.path.name for s in sources if air and s not in air)]
    if left_out:
        listed = ", ".join(left_out[:5]) + (" and others" if len(left_out) > 5 else "")
        warn(f"Left out {listed}: another quantity than {(air or sources)[0].variable}.")
    return _told_apart(air or sources), lands


def _told_apart(sources: list[Source]) -> list[Source]:
    """In run1/tas.nc and run2/tas.nc, only the folder names the member."""
    folders = defaultdict(set)
    for source in sources:
        if not source.identity.member_is_stated:
            folders[source.path.name, source.steps.year.min()].add(source.path.parent)
    alike = {folder for same in folders.values() if len(same) > 1 for folder in same}
    if not alike:
        return sources
    root = os.path.commonpath(list(alike))
    return [
        _as_member(s, s.path.parent.relative_to(root).as_posix())
        if s.path.parent in alike and not s.identity.member_is_stated
        else s
        for s in sources
    ]


def _as_member(source: Source, member: str) -> Source:
    return replace(source, identity=replace(source.identity, member=member))


def require_one_model(sources: list[Source]) -> None:
    """Refuse files that cannot belong to one ensemble."""
    if not sources:
        raise InputError("None of these files holds temperatures. Add the temperature files.")
    models = {s.identity.model: s.path.name for s in sources if s.identity.model}
    if len({model.lower() for model in models}) > 1:
        listed = "; ".join(f"{name} is from {model}" for model, name in models.items())
        raise InputError(f"The files mix climate models: {listed}. Fit one model at a time.")
    quantities = {s.variable.lower(): s.path.name for s in sources}
    if len(quantities) > 1 and not set(quantities) <= set(AIR_TEMPERATURES):
        listed = "; ".join(f"{name} holds {quantity}" for quantity, name in quantities.items())
        raise InputError(f"The files mix variables: {listed}. Choose one with --variable.")
    for source in sources[1:]:
        sources[0].grid.require_match(source.grid, source.path.name)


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
            annual.join(member, history.get(parents.get(member, ""), []) + members[member])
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
    return [run for run in history if run.sources[0] not in used]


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
        if group and all(a.steps.start.max() < b.steps.start.min() for a, b in pairwise(group)):
            members |= dict.fromkeys(group, group[0].identity.member)
    return [_as_member(s, members[s]) if s in members else s for s in sources]


def counted_alike(runs: list[Run]) -> list[Run]:
    """Members of an idealised experiment, renumbered to start in the first one's year."""
    return [replace(run, year=run.year - run.span[0] + runs[0].span[0]) for run in runs]


def shared_span(runs: list[Run]) -> tuple[int, int]:
    return max(run.span[0] for run in runs), min(run.span[1] for run in runs)
