"""Runs paired with the scenario that drove them, and what one pass over them gathers."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import xarray as xr

from climsketch.errors import InputError
from climsketch.parallel import ordered_map
from climsketch.runs.chunks import member_fields, year_chunks
from climsketch.runs.eras import in_era
from climsketch.runs.plausibility import weather_in
from climsketch.runs.reading.jumps import largest_changes, renumbered
from climsketch.runs.reading.runs import checked_runs
from climsketch.scenarios import pathways
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid

Pairs = Iterable[tuple[Scenario, xr.DataArray]]

_FINGERPRINT_VALUES = 251


@dataclass(frozen=True)
class Moments:
    mean: np.ndarray  # over members: (year, lat, lon)
    global_means: np.ndarray  # (member, year)
    fingerprints: np.ndarray  # (member, year): equal where two runs hold the same field
    largest_changes: np.ndarray  # (member, year - 1): of any cell, since the year before
    weather: np.ndarray  # (member, year - 1): the s.d. of a typical cell, from that change


def moments_of(runs: xr.DataArray) -> Moments:
    # Each chunk but the first brings the year before it, to measure the change from.
    chunks = (
        (runs.isel(year=slice(max(part.start - 1, 0), part.stop)), min(part.start, 1))
        for part in year_chunks(runs)
    )
    parts = list(ordered_map(_moments, chunks))
    return Moments(
        np.concatenate([part.mean for part in parts]),
        np.hstack([part.global_means for part in parts]),
        np.hstack([part.fingerprints for part in parts]),
        np.hstack([part.largest_changes for part in parts]),
        np.hstack([part.weather for part in parts]),
    )


def _moments(chunk: tuple[xr.DataArray, int]) -> Moments:
    runs, lags = chunk
    grid, total = Grid.of(runs), np.zeros(runs.shape[1:])[lags:]
    sample = np.linspace(0, grid.weights.size - 1, _FINGERPRINT_VALUES).astype(int)
    global_means, fingerprints, changes, weather = [], [], [], []
    for with_lag in member_fields(runs):
        changes.append(largest_changes(with_lag))
        fields = with_lag[lags:]
        total += fields
        global_means.append(grid.global_mean(fields))
        sampled = with_lag.reshape(len(with_lag), -1)[:, sample]
        weather.append(weather_in(sampled, grid.weights.ravel()[sample]))
        picked = sampled[lags:].astype("<f4")
        digests = b"".join(hashlib.blake2b(row.tobytes(), digest_size=8).digest() for row in picked)
        fingerprints.append(np.frombuffer(digests, "<i8"))
    series = map(np.array, (global_means, fingerprints, changes, weather))
    return Moments(total / len(global_means), *series)


@dataclass(frozen=True, eq=False)
class Ensemble:
    """Checked runs, with their years numbered as the scenario numbers them."""

    scenario: Scenario
    runs: xr.DataArray

    @property
    def years(self) -> np.ndarray:
        return self.runs["year"].values

    @cached_property
    def moments(self) -> Moments:
        return moments_of(self.runs)


def paired(scenario: Scenario, runs: xr.DataArray, grid: Grid | None = None) -> Ensemble:
    """Check a caller's scenario and runs, put the runs on `grid`, and line their years up."""
    require_scenario(scenario)
    what = f"the runs of {scenario.name}"
    runs = checked_runs(runs, what)
    if grid is not None:
        runs = on_grid(runs, grid, what)
    years = runs["year"].values
    if scenario.idealised and not _already_numbered(scenario, runs):
        years = years - years[0] + scenario.years[0] + _is_experiment(scenario)
        if _is_experiment(scenario) and years[-1] > scenario.years[-1]:
            longer = Scenario.named(scenario.name, until=int(years[-1]))
            scenario = longer if longer.until(int(scenario.years[-1])) == scenario else scenario
    if years[-1] > scenario.years[-1]:
        scenario = in_era(scenario, runs.attrs.get("mip_era"))
    if years[0] < scenario.years[0] or years[-1] > scenario.years[-1]:
        raise InputError(
            f"The runs cover years {years[0]}-{years[-1]}, but {scenario.name} covers only "
            f"{scenario.years[0]}-{scenario.years[-1]}. Use the scenario that drove them, or "
            "select the years that it covers."
        )
    return Ensemble(scenario, renumbered(runs, years))


def checked_pairs(given: Pairs, what: str) -> list[tuple[Scenario, xr.DataArray]]:
    pairs = list(given) if isinstance(given, Iterable) else [given]
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise InputError(f"{what} must be a list of pairs: [(scenario, runs), ...].")
    return pairs


def require_scenario(scenario: object) -> None:
    if not isinstance(scenario, Scenario):
        raise InputError(
            f"Expected a Scenario, not a {type(scenario).__name__}. Make one with "
            "Scenario.named, Scenario.read or Scenario.from_co2."
        )


def on_grid(runs: xr.DataArray, grid: Grid, what: str) -> xr.DataArray:
    """`runs` with the grid's exact coordinates, less any polar bands that the grid leaves out."""
    extra = (runs.sizes["lat"] - grid.lat.size) // 2
    inner = runs.isel(lat=slice(extra, -extra)) if extra > 0 else runs
    if not grid.matches(Grid.of(inner)):
        grid.require_match(Grid.of(runs), f"The set of {what.removeprefix('the ')}")
    return inner.assign_coords(grid.coords)


def _is_experiment(scenario: Scenario) -> bool:
    """A named experiment's year 0 is the state that its runs start from."""
    return scenario.name in pathways.IDEALISED and bool(scenario.years[0] == 0)


def _already_numbered(scenario: Scenario, runs: xr.DataArray) -> bool:
    years = runs["year"].values
    if np.array_equal(years, scenario.years):
        return True
    stated = str(runs.attrs.get("scenario"))
    emulated = scenario.name in (stated, pathways.name_titled(stated))
    within = scenario.years[0] <= years[0] and years[-1] <= scenario.years[-1]
    return within and (emulated or not _is_experiment(scenario))
