"""What was measured, and how a path of one's own is joined to it.

The published pathways are projections from 2015 on, and stay as published.
"""

from functools import cache

import numpy as np
import pandas as pd

import climsketch_assets
from climsketch.errors import warn
from climsketch.physics.gases import Gas
from climsketch.scenarios import pathways

EMISSIONS_TODAY = 41.0  # Gt CO2 a year, fossil plus land
# An inventory is scaled to the record in 2015, by a factor that fades to 1 in 2080. That is the
# default of aneris, with which the IPCC harmonised its scenarios.
COMMON_YEAR, FADED_YEAR = 2015, 2080
INVENTORY_STARTS = range(1980, 2021)  # an earlier path is a history, and a later one a plan
_FAR_PPM = 0.02
_FAR_EMISSIONS, _FEW_GT = 0.2, 4.0


@cache
def measured_co2() -> pd.Series:
    """ppm from 1850 to the last past year: CMIP6's record, and from 2015 the measurements since."""
    recent = pd.read_csv(climsketch_assets.MEASURED_CO2, index_col="year")["co2"]
    return pd.concat([pathways.table("historical")["co2"], recent])


@cache
def recorded_emissions() -> pd.Series:
    """Gt CO2 a year by the inventories, which end in 2015, and straight from there to today's."""
    known = pd.read_csv(climsketch_assets.EMISSIONS, index_col="year")["ssp245"].loc[:COMMON_YEAR]
    known[pathways.LAST_PAST_YEAR] = EMISSIONS_TODAY
    return known.reindex(measured_co2().index).interpolate()


def recorded_gas(gas: Gas) -> pd.Series:
    """Mt a year. After 2015 they are SSP2-4.5's, as history's other forcing is."""
    return pathways.gases(pathways.DEFAULT_OTHER_FORCING)[gas.name].loc[: pathways.LAST_PAST_YEAR]


def plausible(kind: str) -> dict[str, np.ndarray]:
    """From 1850: the `known` "co2" or "emissions", and what a file's may be `within` of that."""
    if kind == "co2":
        known = measured_co2().to_numpy()
        return {"known": known, "within": _FAR_PPM * known}
    known = recorded_emissions().to_numpy()
    return {"known": known, "within": np.maximum(_FAR_EMISSIONS * known, _FEW_GT)}


def warn_if_far(kind: str, year: int, value: float) -> None:
    """Of a file's first value of "co2" or "emissions": it often shows a wrong column or unit."""
    if not pathways.FIRST_YEAR <= year <= pathways.LAST_PAST_YEAR:
        return
    known, within = (values[year - pathways.FIRST_YEAR] for values in plausible(kind).values())
    if abs(value - known) <= within:
        return
    if kind == "co2":
        _warn_far("CO₂", year, value, known, "ppm", "that it is CO₂ alone, and the world's mean")
    else:
        check = "the unit, and that it is the whole world's CO₂, fossil plus land"
        _warn_far("CO₂", year, value, known, "Gt a year", check)


def _warn_far(what: str, year: int, value: float, known: float, unit: str, check: str) -> None:
    warn(
        f"{what} in {year} is {value:.4g} {unit}, far from the record of {known:.4g}. "
        f"It is taken as it stands: check {check}."
    )


def _is_near(gas: Gas, value: float, known: float) -> bool:
    return known / gas.inventory_spread <= value <= known * gas.inventory_spread


def inventory_scale(gas: Gas, given: pd.Series) -> tuple[int, float] | None:
    """The year in which `given` is tied to the record, and by what factor, if it is."""
    year = max(int(given.index[0]), COMMON_YEAR)
    if given.index[0] not in INVENTORY_STARTS or year > given.index[-1]:
        return None
    own, known = float(np.interp(year, given.index, given)), float(recorded_gas(gas)[year])
    return (year, known / own) if _is_near(gas, own, known) else None


def joined_gas(gas: Gas, given: pd.Series, years: np.ndarray) -> np.ndarray:
    """A value for each of `years`: the record, and then `given`, which is held at its last."""
    record, first = recorded_gas(gas), int(given.index[0])
    if scale := inventory_scale(gas, given):
        tied, factor = scale
        fading = np.interp(years, [tied, FADED_YEAR], [factor, 1.0])
        scaled = (fading * np.interp(years, given.index, given)).round(6)
        return np.where(years <= tied, np.interp(years, record.index, record), scaled)
    if first in record.index and first > pathways.FIRST_YEAR:
        _warn_if_gas_is_far(gas, given)
    points = pd.concat([record.loc[: first - 1], given])
    return np.interp(years, points.index, points)


def _warn_if_gas_is_far(gas: Gas, given: pd.Series) -> None:
    first = int(given.index[0])
    year = max(first, COMMON_YEAR) if first in INVENTORY_STARTS else first
    value, known = float(np.interp(year, given.index, given)), recorded_gas(gas)[year]
    if not _is_near(gas, value, known):
        check = "the unit, and that it is all that people emit worldwide"
        _warn_far(gas.name.capitalize(), year, value, known, gas.unit, check)
