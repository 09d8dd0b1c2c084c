"""Which run continues which."""

import re
from collections import Counter
from dataclasses import replace

from climsketch.errors import warn
from climsketch.runs.reading.annual import Run
from climsketch.runs.reading.labels.experiments import HISTORICAL
from climsketch.runs.reading.labels.identity import Identity
from climsketch.runs.reading.sources import Source
from climsketch.scenarios import pathways

Members = dict[str, list[Source]]
Experiments = dict[str | None, list[Run]]


def _earliest(sources: list[Source]) -> Source:
    return min(sources, key=lambda source: source.steps.start.min())


def _essence(label: str | None) -> str:
    """MPI's grand ensemble pads its numbers, and gives the year of the start after the i."""
    unpadded = re.sub(r"(?<=[ripf])0+(?=\d)", "", label or "")
    return re.sub(r"(?<=\d)i\d{4}(?=p)", "i1", unpadded)


def parents(members: Members, history: Members) -> dict[str, str]:
    """The historical member that each member continues, where it is among `history`."""
    alike = {_essence(member): member for member in history}

    def among_history(label: str | None) -> str | None:
        return label if label in history else alike.get(_essence(label))

    starts = {member: _earliest(own) for member, own in members.items()}
    claims = Counter(source.identity.parent_member for source in starts.values())
    found = {}
    for member, source in starts.items():
        claimed = source.identity.parent_member
        namesake, parent = among_history(member), among_history(claimed)
        if source.identity.has_own_past or not (namesake or parent):
            continue
        # Some centres wrote r1 as the parent of every member.
        trusted = parent if claims[claimed] == 1 else None
        found[member] = str(trusted or namesake or parent)
        if not parent and re.match(r"r(?!1i)\d+i", _essence(claimed)):
            warn(
                f"{source.name}: it continues historical {claimed}, which is not among the files, "
                f"so it was joined to {namesake}. Add its own parent, or the join may show."
            )
    return found


def with_ancestors(experiments: Experiments) -> Experiments:
    """ssp534-over leaves ssp585 in 2040, so its past passes through that run."""
    joined = {name: list(runs) for name, runs in experiments.items()}
    places = [(name, at) for name, runs in joined.items() for at in range(len(runs))]
    # A parent starts before its child, and so gets its own past first.
    for name, at in sorted(places, key=lambda place: joined[place[0]][place[1]].span[0]):
        run = joined[name][at]
        identity = _earliest(run.sources).identity
        if identity.parent_experiment in (None, name, HISTORICAL, *pathways.IDEALISED):
            continue
        for parent in joined.get(identity.parent_experiment, []):
            is_parent = parent.member == (identity.parent_member or run.member)
            if is_parent and parent.span[0] < run.span[0] <= parent.span[1] + 1:
                joined[name][at] = run.after(parent)
    return joined


def marked_by_driver(sources: list[Source]) -> list[Source]:
    """esm-hist r1 is another run than historical r1, and other runs continue it."""

    def marked(identity: Identity) -> Identity:
        parent = identity.parent_member and f"esm-{identity.parent_member}"
        return replace(identity, member=f"esm-{identity.member}", parent_member=parent)

    return [
        replace(s, identity=marked(s.identity)) if s.identity.is_driven_by_emissions else s
        for s in sources
    ]


def unjoined(name: str | None, runs: list[Run], history: list[Run]) -> str:
    """Why none of `runs` was joined to `history`, and what to do about it."""
    identity = _earliest(runs[0].sources).identity
    if identity.has_own_past:
        past = identity.parent_experiment or "another run"
        return (
            f"{name} continues {past}, not the historical run. Add the files of {past}, or leave "
            "out those of historical."
        )
    members, earlier = (", ".join(run.member for run in each[:4]) for each in (runs, history))
    return (
        f"No member of {name} ({members}) is labelled as continuing a historical one ({earlier}). "
        "If some do, give each pair one member name in a study file."
    )
