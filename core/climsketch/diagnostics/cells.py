"""Time series of single cells, for Figure 5(a): the emulated mean, simulations and the real runs.

A field must be simulated or read whole to get one cell, so a block of neighbouring bands is kept,
in half precision (steps of 0.008 K at 10 K), and any cell in it can then be had at once.
"""

from collections.abc import Callable, Iterable

import numpy as np
import xarray as xr

from climsketch.emulator.emulator import Emulator
from climsketch.runs import synthetic
from climsketch.runs.chunks import year_chunks
from climsketch.runs.ensembles import paired
from climsketch.scenarios.scenario import Scenario

Progress = Callable[[float], None]

N_SIMULATIONS = 3
_SEED = 2013
_BLOCK_VALUES = 15_000_000
_SAME_RUN = 1e-3  # K, in the global mean
_YEARS_COMPARED = 4


def real_global_means(emulator: Emulator, case: int) -> xr.DataArray:
    """(run, year) anomalies of one validation case's runs, over their own years."""
    means = emulator.summaries["runs"]["global_mean"]
    return means.isel(run=means["case"].values == case).dropna("year", how="all")


def mean_at(emulator: Emulator, case: int, method: str, band: int, column: int) -> xr.DataArray:
    response, scenario = emulator.response[method], emulator.cases[case]
    curve = response.series(scenario) @ response.patterns[:, band, column]
    return xr.DataArray(curve, {"year": scenario.years}, "year")


def block_of(emulator: Emulator, band: int, n_fields: int) -> range:
    """The bands kept together with this one, when there are `n_fields` years and members."""
    n_lat, n_lon = emulator.grid.shape
    size = max(_BLOCK_VALUES // (n_fields * n_lon), 1)
    return range(band - band % size, min(band - band % size + size, n_lat))


def simulated_block(
    emulator: Emulator, progress: Progress, *, method: str, n_years: int, bands: range
) -> xr.DataArray:
    """Variability alone, (member, year, band, column): the same draws whichever the block."""
    members = []
    for member in range(N_SIMULATIONS):
        progress(member / N_SIMULATIONS)
        drawn = emulator.variability[method].simulate(n_years, seed=_SEED + member)
        members.append(drawn.values[0][:, bands].astype(np.float16))
    return _block(np.array(members), np.arange(n_years), bands)


def given_runs(
    emulator: Emulator, case: int, given: Iterable[tuple[Scenario, xr.DataArray]]
) -> tuple[Scenario, xr.DataArray] | None:
    """The given members that are this case's, known by their global means. It reads their files.

    Two cases may share a scenario and a shape, as a training run and a held-out one do. Failing
    its own, a case gets the scenario's runs that the emulator has never met, never another case's.
    """
    own, unmet = [], []
    for scenario, runs in given:
        if scenario.name == emulator.cases[case].name:
            owners = _cases_of(emulator, paired(scenario, runs, emulator.grid).runs)
            own.append((scenario, runs, [case in each for each in owners]))
            unmet.append((scenario, runs, [not each for each in owners]))
    for found in (own, unmet):
        if any(any(wanted) for *_, wanted in found):
            scenario, runs, wanted = max(found, key=lambda each: sum(each[2]))
            return scenario, runs if all(wanted) else runs.isel(member=np.flatnonzero(wanted))
    return None


def is_of_case(emulator: Emulator, case: int, pair: tuple[Scenario, xr.DataArray]) -> bool:
    """Whether every member is one that this case scored."""
    return all(case in each for each in _cases_of(emulator, paired(*pair, emulator.grid).runs))


def _cases_of(emulator: Emulator, runs: xr.DataArray) -> list[set[int]]:
    """For each member, the cases that hold a run with its global mean in a few shared years."""
    owners: list[set[int]] = [set() for _ in range(runs.sizes["member"])]
    for case in range(len(emulator.cases)):
        stored = real_global_means(emulator, case)
        shared = np.intersect1d(stored["year"], runs["year"])
        if shared.size:
            years = np.unique(shared[np.linspace(0, shared.size - 1, _YEARS_COMPARED).astype(int)])
            means = emulator.grid.global_mean(
                runs.sel(year=years).values - emulator.baseline.values
            )
            gaps = np.abs(means[:, None] - stored.sel(year=years).values).max(axis=-1)
            for member in np.flatnonzero((gaps < _SAME_RUN).any(axis=1)):
                owners[member].add(case)
    return owners


def given_block(
    emulator: Emulator,
    progress: Progress,
    *,
    case: int,
    given: Iterable[tuple[Scenario, xr.DataArray]],
    bands: range,
) -> xr.DataArray | None:
    """`real_block` of `given_runs`, if there are any. It is `scored` if they are the case's."""
    if (pair := given_runs(emulator, case, given)) is None:
        return None
    block = real_block(emulator, progress, pair=pair, bands=bands)
    return block.assign_attrs(scored=is_of_case(emulator, case, pair))


def real_block(
    emulator: Emulator, progress: Progress, *, pair: tuple[Scenario, xr.DataArray], bands: range
) -> xr.DataArray:
    """Anomalies of the given runs, (member, year, band, column)."""
    runs = paired(*pair, emulator.grid).runs.isel(lat=slice(bands.start, bands.stop))
    values, baseline = np.empty(runs.shape, np.float16), emulator.baseline.values[bands]
    for member in range(len(values)):
        for years in year_chunks(runs):
            progress((member + years.start / runs.sizes["year"]) / len(values))
            values[member, years] = runs.variable[member, years].values - baseline
    return _block(values, runs["year"].values, bands)


def may_regenerate(emulator: Emulator, case: int) -> bool:
    about = emulator.about
    known = about.synthetic and about.model == synthetic.MODEL_NAME
    return known and emulator.cases[case].name in synthetic.SCENARIOS


def regenerated_block(
    emulator: Emulator, progress: Progress, *, case: int, bands: range
) -> xr.DataArray | None:
    """As `real_block`, by running the synthetic model again. None if that gives other runs."""
    stored, grid = real_global_means(emulator, case), emulator.grid
    (members, n_years), name = stored.shape, emulator.cases[case].name
    values = np.empty((members, n_years, len(bands), grid.lon.size), np.float16)
    years = synthetic.demo_years(name, members=members, n_years=n_years, grid=grid)
    for year, fields in enumerate(years):
        progress(year / n_years)
        anomalies = fields - emulator.baseline.values
        if np.abs(grid.global_mean(anomalies) - stored.values[:, year]).max() > _SAME_RUN:
            return None
        values[:, year] = anomalies[:, bands]
    return _block(values, stored["year"].values, bands)


def _block(values: np.ndarray, years: np.ndarray, bands: range) -> xr.DataArray:
    coords = {"year": years, "band": np.array(bands)}
    return xr.DataArray(values, coords, ("member", "year", "band", "column"))
