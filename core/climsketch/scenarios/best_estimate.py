"""The central carbon cycle, which turns a scenario's emissions into CO2 and back.

It also decides the other forcing "in step with CO2": in each year, the SSPs' own, interpolated by
what has been emitted since 2020, and held beyond the lowest and the highest.
"""

import json
from functools import cache

import numpy as np
import pandas as pd

import climsketch_assets
from climsketch.physics.carbon import CarbonCycle, Sinks, resting_ppm
from climsketch.physics.heat import Climate
from climsketch.scenarios import pathways

FORCING = pathways.COLUMNS[1:]
LADDER = ("ssp119", "ssp126", "ssp245", "ssp370", "ssp585")
PARTING_YEAR = 2020  # before it the SSPs emit so alike that rounding would choose between them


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


def completed(table: pd.DataFrame, idealised: bool, in_step: bool = False) -> pd.DataFrame:
    """`table` with both CO2 and emissions. Emissions rule in the years that have them."""
    full = table.reindex(columns=[*pathways.COLUMNS, "emissions"])
    co2, emissions = (full[column].to_numpy(float, copy=True) for column in ("co2", "emissions"))
    forcing, years = full[FORCING].to_numpy(float, copy=True), table.index.tolist()
    cycle = CarbonCycle(*centre(), resting_ppm(years[0], idealised), forcing[0])
    emitted = 0.0
    for row, year in enumerate(years):
        if np.isnan(emissions[row]):
            emissions[row] = cycle.reach(co2[row])[0]
        else:
            cycle.emit(emissions[row])
            co2[row] = cycle.ppm[0]
        if in_step and year >= PARTING_YEAR:
            emitted += emissions[row]
            forcing[row] = _in_step(year, emitted)
        cycle.warm(forcing[row])
    full[FORCING] = forcing
    return full.assign(co2=co2, emissions=emissions)


@cache
def ladder() -> tuple[np.ndarray, np.ndarray]:
    """From 2020: the SSPs' summed emissions (year, rung), rising, and forcing (year, 3, rung)."""
    runs = [completed(pathways.table(name), False).loc[PARTING_YEAR:] for name in LADDER]
    emitted = np.column_stack([run["emissions"].cumsum() for run in runs])
    forcing = np.dstack([run[FORCING] for run in runs])
    order = emitted.argsort(1, kind="stable")
    return np.take_along_axis(emitted, order, 1), np.take_along_axis(forcing, order[:, None], 2)


def _in_step(year: int, emitted: float) -> list[float]:
    rungs, forcing = ladder()
    row = min(year, pathways.LAST_YEAR) - PARTING_YEAR
    # Rounded, since the last bits of exp and log differ between processors.
    return [round(float(np.interp(emitted, rungs[row], part)), 6) for part in forcing[row]]
