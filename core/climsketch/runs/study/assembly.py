"""Described files -> lazy ensembles, each paired with its scenario."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
import xarray as xr

from climsketch.errors import InputError, warn
from climsketch.runs import plausibility
from climsketch.runs.eras import in_era
from climsketch.runs.reading import lineage, sorting
from climsketch.runs.reading.annual import Run
from climsketch.runs.reading.labels.experiments import has_some_forcings
from climsketch.runs.reading.runs import as_array
from climsketch.runs.reading.sources import Land, Source
from climsketch.runs.study.control import control_of
from climsketch.runs.study.entries import CONTROL, HELD_OUT, LAND, ROLES, SKIP, TRAIN, Entry
from climsketch.runs.variants import by_variant, mixture
from climsketch.scenarios import pathways
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid

Pair = tuple[Scenario, xr.DataArray]

_named = lru_cache(Scenario.named)
_ENOUGH_OVERLAP = 0.8  # members that share less of their years than this are kept apart


@dataclass(frozen=True, eq=False)
class Study:
    """Everything that a fit needs. The runs stay on disk, and it can be sent to a process."""

    training: list[Pair]
    held_out: list[Pair]
    control: xr.DataArray | None
    land: xr.DataArray | None
    name: str | None = None
    credit: str | None = None
    trim: int = 0

    @property
    def fit_arguments(self) -> dict[str, Any]:
        return dict(vars(self))


def assemble(entries: list[Entry]) -> Study:
    """Join each member's files and its history, and warn of whatever had to be assumed."""
    for entry in entries:
        _check_role(entry)
    used = [entry for entry in entries if entry.role not in (LAND, SKIP)]
    if used or not any(isinstance(entry.content, Source) for entry in entries):
        sorting.require_one_model([entry.corrected(None) for entry in used])
    forced = [entry for entry in used if entry.role != CONTROL]
    if not any(entry.role == TRAIN for entry in forced):
        raise InputError(
            "There is nothing to train on: every run is a control run, or is held out or skipped. "
            "Train on runs of a scenario in which CO₂ changes."
        )
    trained = [entry for entry in forced if entry.role == TRAIN]
    withheld = [entry for entry in forced if entry.role == HELD_OUT]
    training = _pairs(trained, [])
    held_out = _pairs(withheld, trained) if withheld else []
    control = control_of([entry for entry in used if entry.role == CONTROL])
    if mixed := mixture([runs for _, runs in training], control):
        warn(mixed)
    lands = [e.content for e in entries if e.role == LAND and isinstance(e.content, Land)]
    for land in lands:
        Grid.of(training[0][1]).require_match(Grid.of(land.fraction), land.path.name)
    return Study(training, held_out, control, lands[0].fraction > 0.5 if lands else None)


def _check_role(entry: Entry) -> None:
    if entry.role not in ROLES:
        raise InputError(f"{entry.file}: its role must be one of {', '.join(ROLES)}.")
    if entry.role != SKIP and isinstance(entry.content, Land) != (entry.role == LAND):
        held = "a land fraction" if isinstance(entry.content, Land) else "temperatures"
        raise InputError(f"{entry.file} holds {held}, so its role cannot be {entry.role!r}.")


def _scenario_for(entry: Entry) -> Scenario:
    if isinstance(entry.scenario, Scenario):
        return entry.scenario
    if not entry.scenario or pathways.find_name(entry.scenario) is None:
        has_part = has_some_forcings(entry.scenario)
        cure = "Leave it out, or give it a scenario" if has_part else "Give it one"
        raise InputError(
            f"{entry.file}: {entry.note} {cure} with --scenario or in a study file: a file "
            f"of years and CO₂, or one of {', '.join(pathways.TITLES)}."
        )
    return _named(entry.scenario)


def _pairs(entries: list[Entry], ancestors: list[Entry]) -> list[Pair]:
    """The ensembles of `entries`. Runs among `ancestors` only lend them their earlier years."""
    scenarios: dict[str | None, Scenario] = {}
    entry_of: dict[tuple[object, ...], Entry] = {}
    sources = []
    for entry in entries + ancestors:
        scenario = _scenario_for(entry)
        namesake = scenarios.setdefault(scenario.name, scenario)
        if namesake is not scenario and namesake != scenario:
            raise InputError(f"Two different scenarios are named {scenario.name}. Rename one.")
        sources.append(entry.corrected(scenario.name))
        entry_of[_place(sources[-1])] = entry
    futures = {n for n, s in scenarios.items() if not s.idealised and n not in pathways.HISTORIES}
    experiments = {
        name: [run for run in runs if entry_of[_place(run.sources[-1])] in entries]
        for name, runs in sorting.sort_into_runs(sources, futures).items()
    }
    later = [run for name in futures for run in experiments.get(name, [])]
    experiments["historical"] = sorting.not_continued(experiments.get("historical", []), later)
    _warn_of_loose_ends(experiments, futures)

    pairs = []
    for name, runs in experiments.items():
        if runs and scenarios[name].idealised:
            runs = sorting.counted_alike(runs)
        elif runs and name in pathways.HISTORIES:
            eras = {source.identity.era for run in runs for source in run.sources}
            scenarios[name] = in_era(scenarios[name], max(eras))
            runs = [_within_history(run, scenarios[name]) for run in runs]
        for group in _by_span(runs):
            data = as_array(group, name)
            own = [entry_of[_place(source)] for run in group for source in run.sources]
            _account_for_assumptions(data, own)
            pairs.append((scenarios[name], data))
    return pairs


def _warn_of_loose_ends(experiments: lineage.Experiments, futures: set[str | None]) -> None:
    """A future that starts just where a spare history ends was probably meant to be joined."""
    history = experiments["historical"]
    ends = {run.span[1] for run in history}
    for name in sorted(futures & experiments.keys(), key=str):
        runs = experiments[name]
        if runs and all(run.span[0] - 1 in ends for run in runs):
            warn(f"{lineage.unjoined(name, runs, history)} They are fitted as separate runs.")


def _within_history(run: Run, history: Scenario) -> Run:
    """Some centres ran on past the end of the historical forcing, under one of their choice."""
    last = int(history.years[-1])
    if not run.span[0] <= last < run.span[1]:
        return run
    years = f"{last + 1}-" * (run.span[1] > last + 1) + str(run.span[1])
    file = run.origin_of(run.span[1])[0]
    note = (
        f"{file.name}: left out {years}, since the forcing of {history.name} ends in {last}. To "
        f"keep them, name the scenario that it went on with, as in --scenario "
        f"'{file.path.name}=ssp245'."
    )
    return replace(run.until(last), notes=(*run.notes, note))


def _place(source: Source) -> tuple[object, ...]:
    return source.path, source.identity.experiment, *source.selection.values()


def _by_span(runs: list[Run]) -> list[list[Run]]:
    if not runs:
        return []
    first, last = sorting.shared_span(runs)
    years = sum(run.span[1] - run.span[0] + 1 for run in runs)
    if (last - first + 1) * len(runs) >= _ENOUGH_OVERLAP * years:
        return [runs]
    groups = defaultdict(list)
    for run in runs:
        groups[run.span].append(run)
    return list(groups.values())


def _account_for_assumptions(runs: xr.DataArray, entries: list[Entry]) -> None:
    guessed = [entry for entry in entries if entry.assumed_from]
    unstated = [entry for entry in guessed if not entry.source.identity.is_merged]
    if unstated or any(entry.confirmed for entry in entries):
        for alike in by_variant(runs).values():
            _require_one_forcing(alike, insist=bool(unstated))
    if guessed:
        members = ", ".join(dict.fromkeys(entry.member for entry in guessed))
        fault = "state no scenario" if unstated else "run on past their history"
        runs.attrs["assumed"] = (
            f"The files of {members} {fault}, and were taken as "
            f"{guessed[0].scenario_name} from {guessed[0].assumed_from}."
        )
        warn(f"{runs.attrs['assumed']} If that is wrong, name their scenario.")


def _require_one_forcing(runs: xr.DataArray, *, insist: bool) -> None:
    """Refuse, or only warn of, members that seem to have had different forcings."""
    if runs.sizes["member"] < 2:
        return
    series = plausibility.global_means(runs, np.arange(runs.sizes["year"]))
    members, scenario = runs["member"].values.tolist(), runs.attrs["experiment"]
    apart = plausibility.SUSPICIOUSLY_APART
    if finding := plausibility.different_forcings(series, members, scenario, apart):
        if insist:
            raise InputError(finding)
        warn(finding)
