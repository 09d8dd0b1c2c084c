"""Which model, experiment and member a file holds, by CMIP5, CMIP6 or CESM conventions."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from climsketch.runs.variants import variant_in
from climsketch.scenarios import pathways

_MEMBER = r"r\d+i\d+p\d+(?:f\d+)?"
_CMIP_NAME = re.compile(rf"[^_]+_[^_]+_(?P<model>[^_]+)_(?P<experiment>[^_]+)_{_MEMBER}")
_CESM_CASE = re.compile(
    r"b\.(?P<model>e\d+)\.(?P<compset>B\w+)\.\w+\.(?P<member>(?:[\w-]+\.)?\d{3})(?!\d)"
)
_CESM_COMPSETS = {r"20TR|HIST": "historical", r"1850": "piControl"}
_DATE_RANGE = re.compile(r"[._-]?\d{4,8}(-\d\d)?[-_]\d{4,8}(-\d\d)?[A-Za-z]*$")
_EXPERIMENT_IN_NAME = re.compile(
    r"(?:^|[._ ])(ssp\d{3}(?:-over)?|rcp\d\d|historical|hist-nat|picontrol|1pctco2|abrupt-?4xco2)"
    r"(?=[._ ]|$)",
    re.IGNORECASE,
)
# NCAR's Parallel Climate Model predates experiment ids: its files state only a case number.
_PCM = "NCAR PCM"
_PCM_CASES = dict.fromkeys(["B06.57", "B06.59", "B06.60", "B06.61"], "historical")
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


def identify(path: Path, attrs: Mapping[str, object]) -> Identity:
    def stated(*keys: str) -> str | None:
        values = (" ".join(str(attrs.get(key, "")).split())[:200] for key in keys)
        return next(filter(None, values), None)

    model = stated("source_id", "model_id")
    experiment = stated("experiment_id")
    member = stated("variant_label")
    case, inferred_from, variant = stated("case"), None, ""
    if stated("physics_index", "forcing_index"):
        variant = f"p{stated('physics_index') or 1}f{stated('forcing_index') or 1}"
    if member is None and "realization" in attrs:
        parts = [
            stated(key) or 1 for key in ("realization", "initialization_method", "physics_version")
        ]
        member = "r{}i{}p{}".format(*parts)
    if cmip := _CMIP_NAME.match(path.name):
        model, experiment = model or cmip["model"], experiment or cmip["experiment"]
    elif cesm := _CESM_CASE.match(case or "") or _CESM_CASE.match(path.name):
        model = model or f"CESM {cesm['model']}"
        experiment = experiment or _cesm_experiment(cesm["compset"])
        member = member or cesm["member"]
        # Half of CESM2's large ensemble had smoothed biomass burning, and half CMIP6's own.
        variant = next(iter(re.findall(r"smbb|cmip6", cesm["compset"])), "")
    elif case in _PCM_CASES and stated("Conventions") == "NCAR-CSM" and experiment is None:
        model, experiment, inferred_from = _PCM, _PCM_CASES[case], "the PCM case number"
    if experiment is None and (in_name := _EXPERIMENT_IN_NAME.findall(path.stem)):
        experiment, inferred_from = in_name[-1], "the file name"
    labelled = re.search(_MEMBER, path.name)
    member = member or (labelled[0] if labelled else case)
    # Without dates and experiment, a scenario's file has the same name as its history's.
    stem = _EXPERIMENT_IN_NAME.sub("", _DATE_RANGE.sub("", path.stem)).strip("._ ")
    return Identity(
        model,
        _catalogued(experiment),
        member or stem or "run",
        member is not None,
        stated("parent_variant_label", "parent_experiment_rip"),
        _catalogued(stated("parent_experiment_id")),
        inferred_from,
        variant_in(member or "") or variant,
    )


def _catalogued(experiment: str | None) -> str | None:
    return experiment and (pathways.find_name(experiment) or experiment)


def _cesm_experiment(compset: str) -> str:
    if future := re.search(r"SSP\d{3}|RCP\d\d", compset):
        return future[0]
    return next((name for key, name in _CESM_COMPSETS.items() if re.search(key, compset)), compset)
