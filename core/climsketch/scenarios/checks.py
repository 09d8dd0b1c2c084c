"""What a scenario's values must be, and what to tell someone whose values are not."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from climsketch import limits
from climsketch.errors import InputError
from climsketch.physics.gases import GASES, Gas
from climsketch.scenarios import history, pathways

_CO2_RANGE = f"{limits.MIN_CO2_PPM:g}-{limits.MAX_CO2_PPM:,.0f} ppm"
_WORDS = {"co2": "CO₂", "emissions": "emissions"} | {name: name for name in GASES}


def points(years: ArrayLike, columns: dict[str, ArrayLike]) -> pd.DataFrame:
    """The given values, checked, with one row a year in ascending order."""
    kind = "emissions" if "emissions" in columns else "co2"
    word, rest = _WORDS[kind], " and ".join(name for name in GASES if name in columns) or "forcing"
    try:
        index = np.asarray(years, float)
        values = {name: np.asarray(column, float) for name, column in columns.items()}
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"Years, {word} and {rest} must be numbers ({error}).") from error
    if index.ndim != 1 or any(v.shape not in (index.shape, ()) for v in values.values()):
        raise InputError(f"Give a list of years, and one {word} and {rest} value for each of them.")
    if not (np.abs(index) < 1e5).all() or (index % 1).any():
        raise InputError("Years must be whole numbers, such as 2050.")
    given = pd.DataFrame(values, index.astype(int)).sort_index()
    _check_years(given.index.to_numpy())
    _CHECKS[kind](given.index.to_numpy(), given[kind].to_numpy())
    for name in GASES.keys() & set(given):
        if (known := given[name].dropna()).empty:
            raise InputError(f"No year has a value for {name}. Give one, or leave {name} out.")
        _CHECKS[name](known.index.to_numpy(), known.to_numpy())
    distinct = given[~given.reset_index().duplicated().to_numpy()]
    if distinct.index.has_duplicates:
        year = distinct.index[distinct.index.duplicated()][0]
        raise InputError(f"Year {year} has two different values. Keep one annual mean a year.")
    return distinct


def yearly(given: ArrayLike, years: np.ndarray, kind: str) -> np.ndarray:
    """One checked value of "co2", "emissions" or a gas for each of `years`."""
    word = _WORDS[kind]
    try:
        values = np.array(given, float)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{word[0].upper()}{word[1:]} must be numbers ({error}).") from error
    if values.shape != years.shape:
        raise InputError(f"Give one {word} value for each of the {years.size} years.")
    _CHECKS[kind](years, values)
    return values


def check_table(table: pd.DataFrame) -> None:
    years, co2 = table.index.to_numpy(), table["co2"].to_numpy()
    _check_years(years)
    check_forcing(table)
    (_check_outcome if "emissions" in table else _check_co2)(years, co2)


def check_forcing(table: pd.DataFrame) -> None:
    forcing = np.abs([table[part].to_numpy() for part in pathways.COLUMNS[1:]]).max(0)
    if not (usable := forcing <= limits.MAX_FORCING).all():
        raise InputError(
            f"Other forcing in year {table.index[usable.argmin()]} is missing or beyond "
            f"±{limits.MAX_FORCING:g} W/m². Give it in W/m², relative to pre-industrial times."
        )


def _check_years(years: np.ndarray) -> None:
    if np.unique(years).size < 2:
        raise InputError("A scenario needs at least two years. Add the year it should run to.")
    if years[-1] - years[0] > limits.MAX_YEARS:
        raise InputError(
            f"The scenario runs from {years[0]} to {years[-1]}; the limit is "
            f"{limits.MAX_YEARS:,} years. Shorten it, or mend a mistyped year."
        )


def _outside_limits(ppm: np.ndarray) -> np.ndarray:
    return ~((ppm >= limits.MIN_CO2_PPM) & (ppm <= limits.MAX_CO2_PPM))


def _check_co2(years: np.ndarray, ppm: np.ndarray) -> None:
    if (outside := _outside_limits(ppm)).any():
        year, value = years[outside][0], ppm[outside][0]
        cure = (
            "Give the concentration in ppm (about 425 today), not emissions. For those, head the "
            "column with a unit such as Gt CO2/yr, or use Scenario.from_emissions."
        )
        if 0 < value < 0.02:
            cure = "That looks like a mole fraction: multiply it by a million."
        raise InputError(f"CO₂ in year {year} is {value:g}, outside {_CO2_RANGE}. {cure}")


def _check_emissions(years: np.ndarray, gtco2: np.ndarray) -> None:
    if not (usable := np.abs(gtco2) <= limits.MAX_EMISSIONS).all():
        raise InputError(
            f"Emissions in year {years[usable.argmin()]} are missing or impossibly large. "
            "Give them in Gt CO₂ a year (about 41 today)."
        )


def _check_gas(gas: Gas, years: np.ndarray, mt: np.ndarray) -> None:
    if not (usable := (mt >= 0) & (mt <= gas.most)).all():
        raise InputError(
            f"{gas.name.capitalize()} in year {years[usable.argmin()]} is {mt[usable.argmin()]:g}, "
            f"outside 0-{gas.most:,.0f}. Give it in {gas.unit} "
            f"(about {history.recorded_gas(gas).iloc[-1]:.0f} today)."
        )


def _check_outcome(years: np.ndarray, ppm: np.ndarray) -> None:
    if (outside := _outside_limits(ppm)).any():
        high = ppm[outside][0] > limits.MAX_CO2_PPM
        cure = "Check that they are in Gt CO₂ a year (about 41 today)" if high else "Remove less"
        raise InputError(
            f"These emissions take CO₂ {'above' if high else 'below'} its limits of {_CO2_RANGE} "
            f"in year {years[outside][0]}. {cure}, or end the scenario sooner."
        )


_CHECKS: dict[str, Callable[[np.ndarray, np.ndarray], None]] = {
    "co2": _check_co2,
    "emissions": _check_emissions,
    **{name: partial(_check_gas, gas) for name, gas in GASES.items()},
}
