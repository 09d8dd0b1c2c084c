"""Which model, experiment and member a file holds, once its claims are checked by each other."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from climsketch.runs.reading.labels import commands, experiments, names
from climsketch.runs.reading.labels.experiments import CMIP7, CONTROL, HISTORICAL, catalogued
from climsketch.runs.reading.labels.names import MEMBER, Named
from climsketch.runs.variants import variant_in
from climsketch.scenarios import pathways

_DATE_RANGE = re.compile(r"[._-]?\d{4,8}(-\d\d)?[-_]\d{4,8}(-\d\d)?[A-Za-z]*$")
_COMMIT = re.compile(r"(?=.*\d)[0-9a-f]{7,40}")
# NCAR's Parallel Climate Model predates experiment ids: its files state only a case number.
_PCM = "NCAR PCM"
_PCM_CASES = dict.fromkeys(["B06.57", "B06.59", "B06.60", "B06.61"], HISTORICAL)
_PCM_CASES |= dict.fromkeys(["B06.66", "B06.67", "B06.68", "B06.69"], "hist-nat")


@dataclass(frozen=True)
class Identity:
    model: str | None
    experiment: str | None  # in the catalogue's spelling, where it is a known scenario
    member: str
    member_is_stated: bool  # false where `member` is only the file's name
    parent_member: str | None = None
    parent_experiment: str | None = None
    inferred_from: str | None = None  # what `experiment` was taken from, if it is not stated
    variant: str = ""  # the version of the physics and forcing, such as p1f2, where it is stated
    written: str = ""  # the experiment as an attribute or an archive's file name has it
    era: str = ""  # such as CMIP7
    case: str = ""  # its full name, where `member` is only a part of that
    is_driven_by_emissions: bool = False
    is_merged: bool = False  # it holds a future together with its history
    has_own_past: bool = False  # it does not continue the historical run, whatever its scenario
    averaging: str = ""  # what shows that it is a mean of several runs
    doubts: tuple[str, ...] = ()  # warnings, to follow its file's name
    doubt_of_scenario: str = ""  # one more, which naming its scenario settles


class _Attributes:
    def __init__(self, attrs: Mapping[str, object]) -> None:
        self._attrs = attrs

    def __call__(self, *keys: str) -> str | None:
        """The first of these that is stated, as one short line."""
        values = (" ".join(str(self._attrs.get(key, "")).split())[:200] for key in keys)
        return next(filter(None, values), None)


class _Ran(NamedTuple):
    experiment: str  # as it is written, or ""
    inferred_from: str | None = None
    is_merged: bool = False


def identify(
    path: Path, attrs: Mapping[str, object], of_variable: Mapping[str, object], last_year: int
) -> Identity:
    """`attrs` are the file's, and `of_variable` the temperature's. Values end in `last_year`."""
    stated, done = _Attributes(attrs), commands.commands_in(attrs)
    archived = names.by_archive(path.stem)
    cases = map(names.by_case, filter(None, [stated("case"), path.name, stated("title")]))
    named = archived or next(filter(None, cases), Named())
    written = stated("experiment_id") or (archived and archived.experiment) or ""
    ran, model = _Ran(written or named.experiment or ""), _model(stated) or named.model
    if not ran.experiment and stated("Conventions") == "NCAR-CSM" and stated("case") in _PCM_CASES:
        ran, model = _Ran(_PCM_CASES[str(stated("case"))], "the PCM case number"), _PCM
    clues = {
        "the file name": path.stem,
        "the case name": stated("case") or "",
        "the files that were merged": " ".join(commands.merged_files(done)),
    }
    ran = _completed(ran, clues, last_year)
    member, case = _member(stated, path, named, ran.is_merged)
    experiment = catalogued(ran.experiment) or None
    # The parent that a merged file states is its history's.
    parent = None if ran.is_merged else catalogued(stated("parent_experiment_id") or "") or None
    parent_member = stated("parent_variant_label", "parent_experiment_rip")
    titles = {"name": path.stem, "member": member or "", "title": stated("title") or ""}
    titles["long_name"] = str(of_variable.get("long_name", ""))
    averaging = commands.averaging(done, str(of_variable.get("cell_methods", "")), titles)
    identity = Identity(
        model,
        experiment,
        # The label that a mean carries is that of the first of its members.
        member if member and not averaging else _stem(path),
        member_is_stated=member is not None and not averaging,
        parent_member=None if ran.is_merged or averaging else parent_member,
        parent_experiment=parent,
        inferred_from=ran.inferred_from,
        variant=variant_in(member or "") or _variant(stated) or named.variant,
        written=written,
        era=stated("mip_era") or (CMIP7 if stated("branding_suffix") else named.era),
        case=case,
        is_driven_by_emissions=experiments.is_driven_by_emissions(ran.experiment),
        is_merged=ran.is_merged,
        has_own_past=experiments.is_future(parent)
        or any(map(experiments.has_some_forcings, (experiment, parent))),
        averaging=averaging,
    )
    return replace(
        identity,
        doubts=tuple(_doubts(identity, commands.smoothing(done))),
        doubt_of_scenario=_doubt_of_scenario(identity, path.stem, last_year),
    )


def _model(stated: _Attributes) -> str | None:
    """E3SM's `source_id` is the commit that it was built from."""
    model = stated("source_id", "model_id")
    return None if model == stated("git_version") or _COMMIT.fullmatch(model or "") else model


def _completed(ran: _Ran, clues: Mapping[str, str], last_year: int) -> _Ran:
    """Tools that merge a history with its future keep the first's attributes, or list both."""
    if len(parts := experiments.parts_of(ran.experiment)) > 1:
        return _Ran(experiments.latest(parts) or ran.experiment, is_merged=True)
    if ran.experiment and catalogued(ran.experiment) != HISTORICAL:
        return ran
    found = {clue: experiments.named_in(text) for clue, text in clues.items()}
    for clue, written in found.items():
        if (future := experiments.latest(written)) and _reaches(future, last_year):
            return _Ran(future, clue, HISTORICAL in map(catalogued, [ran.experiment, *written]))
    unstated = [_Ran(each[0], clue) for clue, each in found.items() if len(set(each)) == 1]
    return ran if ran.experiment or not unstated else unstated[0]


def _reaches(experiment: str, last_year: int) -> bool:
    return last_year >= (experiments.first_year(catalogued(experiment)) or last_year)


def _member(
    stated: _Attributes, path: Path, named: Named, is_merged: bool
) -> tuple[str | None, str]:
    """Its label, and the case that this was cut from."""
    in_name = MEMBER.findall(path.name)
    if is_merged and in_name:
        return in_name[-1], ""
    if label := stated("variant_label"):
        return label, ""
    if stated("realization"):
        keys = ("realization", "initialization_method", "physics_version")
        return "r{}i{}p{}".format(*(stated(key) or 1 for key in keys)), ""
    if folder := re.search(r"/pp_(ens_\d+)/", path.as_posix()):
        return folder[1], ""  # SPEAR runs several members as one case
    if named.member:
        return named.member, named.case
    if in_name:
        return in_name[0], ""
    case = stated("case") or ""
    return experiments.without_experiments(case) or case or None, case


def _variant(stated: _Attributes) -> str:
    """CMIP7 writes each index with its letter."""
    physics, forcing = stated("physics_index"), stated("forcing_index")
    if not physics and not forcing:
        return ""
    return f"p{(physics or '1').lstrip('p')}f{(forcing or '1').lstrip('f')}"


def _stem(path: Path) -> str:
    """Without dates and experiment, a scenario's file has the same name as its history's."""
    return experiments.without_experiments(_DATE_RANGE.sub("", path.stem)) or "run"


def _doubts(identity: Identity, smoothing: str | None) -> Iterator[str]:
    if identity.averaging:
        yield (
            f"it is an ensemble mean or the like, not one run: {identity.averaging}. Averaging "
            "takes out much of the weather, so variability fitted to it is too small. Use the "
            "members themselves."
        )
    if smoothing:
        yield (
            f"it was smoothed in time by `cdo {smoothing}`, so variability fitted to it is too "
            "small and too slow. Use the run as it was before."
        )
    if identity.experiment == CONTROL and experiments.is_forced(identity.parent_experiment):
        yield (
            f"it says that it is a control run, but also that it continues "
            f"{identity.parent_experiment}. Check that it had no forcing."
        )


def _doubt_of_scenario(identity: Identity, name: str, last_year: int) -> str:
    experiment = str(identity.experiment)
    in_name = [catalogued(each) for each in experiments.named_in(name) if _reaches(each, last_year)]
    # A merged file may be named after its first part.
    others = [
        each for each in in_name if each != HISTORICAL or not experiments.is_future(experiment)
    ]
    is_known = experiment == CONTROL or experiments.is_forced(experiment)
    if identity.written and is_known and others and not experiment.startswith(tuple(in_name)):
        return (
            f"its name says {others[-1]}, but it was taken as {identity.written}, as its "
            "experiment_id says. If the name is right, give it that scenario."
        )
    if identity.is_driven_by_emissions and experiment in pathways.TITLES.keys() - {CONTROL}:
        return (
            f"it was driven by emissions, so its CO₂ was the model's own, and not quite that of "
            f"{experiment}. For a closer fit, give it that CO₂ as its scenario."
        )
    return ""
