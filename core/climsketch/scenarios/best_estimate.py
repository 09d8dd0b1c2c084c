"""The central carbon cycle, which turns a scenario's emissions into CO2 and back.

It also decides the other forcing "in step with CO2": in each year, the SSPs' own, interpolated by
what has been emitted since 2020, and held beyond the lowest and the highest. A gas that is given
adds its forcing, less that of the usual emissions, which the other forcing already holds.
"""

import json
from functools import cache

import numpy as np
import pandas as pd

import climsketch_assets
from climsketch.physics.carbon import CarbonCycle, Sinks, resting_ppm
from climsketch.physics.gases import GASES, Departure
from climsketch.physics.heat import Climate
from climsketch.scenarios import history, pathways

FORCING = pathways.COLUMNS[1:]
LADDER = ("ssp119", "ssp126", "ssp245", "ssp370", "ssp585")
PARTING_YEAR = 2020  # before it the SSPs emit so alike that rounding would choose between them
AS_MEASURED_PPM = 0.01


@cache
def parameters() -> dict[str, dict]:
    return json.loads(climsketch_assets.CARBON_CYCLE.read_text())


@cache
def centre() -> tuple[Climate, Sinks]:
    """One sample, which follows the middle of earth's worlds."""
    climate, sinks = (
        {name: np.array(value, float)[..., None] for name, value in parameters()[part].items()}
        for part in ("climate", "sinks")
    )
    return Climate(**climate), Sinks(**sinks)


def completed(
    table: pd.DataFrame, idealised: bool, in_step: bool = False, usual: pd.DataFrame | None = None
) -> pd.DataFrame:
    """`table` with both CO2 and emissions. Emissions rule in the years that have them.

    `usual` has, for each gas of `table`, the emissions that its forcing so far assumes.
    """
    gases = [] if usual is None else list(usual)
    full = table.reindex(columns=[*pathways.COLUMNS, "emissions", *gases])
    co2, emissions = (full[column].to_numpy(float, copy=True) for column in ("co2", "emissions"))
    forcing, years = full[FORCING].to_numpy(float, copy=True), table.index.tolist()
    given = full[gases].to_numpy(float)
    assumed = given if usual is None else usual.to_numpy(float, copy=True)
    departures = [Departure(GASES[gas], given[0, k], assumed[0, k]) for k, gas in enumerate(gases)]
    cycle = CarbonCycle(*centre(), resting_ppm(years[0], idealised), forcing[0])
    emitted = 0.0
    for row, year in enumerate(years):
        if np.isnan(emissions[row]):
            emissions[row] = cycle.reach(co2[row])[0]
        else:
            cycle.emit(emissions[row])
            co2[row] = cycle.ppm[0]
        if in_step and year >= PARTING_YEAR:
            emitted += _counted(year, co2[row], emissions[row])
            found = _in_step(year, emitted, [*FORCING, *gases])
            forcing[row], assumed[row] = found[: len(FORCING)], found[len(FORCING) :]
        for k, departure in enumerate(departures):
            more = departure.step(given[row, k], assumed[row, k])
            forcing[row] = (forcing[row] + [more, more * departure.gas.is_aerosol, 0]).round(6)
        cycle.warm(forcing[row])
    full[FORCING] = forcing
    return full.assign(co2=co2, emissions=emissions)


@cache
def _rung(name: str) -> pd.DataFrame:
    run = completed(pathways.table(name), False).join(pathways.gases(name))
    return run.loc[PARTING_YEAR:]


@cache
def ladder() -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """From 2020, each (year, rung): the SSPs' summed emissions, rising, and their other series."""
    runs = [_rung(name) for name in LADDER]
    emitted = np.column_stack([run["emissions"].cumsum() for run in runs])
    order = emitted.argsort(1, kind="stable")
    series = {
        part: np.take_along_axis(np.column_stack([run[part] for run in runs]), order, 1)
        for part in [*FORCING, *GASES]
    }
    return np.take_along_axis(emitted, order, 1), series


def _counted(year: int, ppm: float, emission: float) -> float:
    """A year's step along the ladder.

    Measured CO2 rose less than any middling SSP's, but not because other gases were cut. So a year
    that is as measured counts as the default pathway's, whose other forcing is history's.
    """
    if year > pathways.LAST_PAST_YEAR or abs(ppm - history.measured_co2()[year]) > AS_MEASURED_PPM:
        return emission
    return float(_rung(pathways.DEFAULT_OTHER_FORCING)["emissions"][year])


def _in_step(year: int, emitted: float, parts: list[str]) -> list[float]:
    rungs, series = ladder()
    row = min(year, pathways.LAST_YEAR) - PARTING_YEAR
    # Rounded, since the last bits of exp and log differ between processors.
    return [round(float(np.interp(emitted, rungs[row], series[part][row])), 6) for part in parts]
