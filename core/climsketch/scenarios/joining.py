"""From a few given points to every year: joined to history, and with its other forcing."""

import numpy as np
import pandas as pd

from climsketch.errors import InputError
from climsketch.physics.gases import GASES
from climsketch.scenarios import best_estimate, checks, history, pathways

CALENDAR_YEARS = range(1700, pathways.LAST_YEAR + 1)  # a path that starts elsewhere is idealised
NO_FORCING = "none"
IN_STEP = "in step with CO2"
OWN_FORCING = "given with the scenario"


def joined(
    points: pd.DataFrame, source: str | None, idealised: bool | None
) -> tuple[bool, str, pd.DataFrame]:
    """Whether the path is idealised, the source of its other forcing, and its yearly table."""
    first, last = int(points.index[0]), int(points.index[-1])
    idealised = first not in CALENDAR_YEARS if idealised is None else idealised
    if not idealised and first not in CALENDAR_YEARS:
        raise InputError(f"A calendar scenario starts between 1700 and 2500, not in {first}.")
    if source is None:
        usual = IN_STEP if "emissions" in points else pathways.DEFAULT_OTHER_FORCING
        source = NO_FORCING if idealised else usual
    source = _checked_source(source, idealised)

    gases = points[gases_of(points)]
    points, lender = points.drop(columns=gases.columns), _lender(source)
    if not idealised and first > pathways.FIRST_YEAR:
        past = lender.loc[: min(first - 1, pathways.LAST_PAST_YEAR)]
        if source not in pathways.HISTORIES:
            past = past.assign(co2=history.measured_co2())
        if "emissions" in points:
            past = _with_emissions(past, points.columns)
        points = pd.concat([past[points.columns], points])
    years = np.arange(points.index[0], last + 1)
    given = interpolated(points, years)
    if "other" in points:
        source, table = OWN_FORCING, pd.DataFrame(0.0, years, pathways.COLUMNS).assign(**given)
    else:
        table = interpolated(lender, years).assign(**given[[points.columns[0]]])
    for name in gases_of(gases):
        known = gases[name].dropna()
        if idealised:
            table[name] = np.interp(years, known.index, known)
        else:
            table[name] = history.joined_gas(GASES[name], known, years)
    return idealised, source, followed(table, idealised, source)


def gases_of(table: pd.DataFrame) -> list[str]:
    return [name for name in GASES if name in table]


def followed(table: pd.DataFrame, idealised: bool, source: str) -> pd.DataFrame:
    """`table`, with the CO2 and the forcing that follow from its emissions and its gases."""
    in_step, usual = source == IN_STEP, None
    if gases := gases_of(table):
        if source == OWN_FORCING:
            raise InputError(
                f"Other forcing given in W/m² already holds that of {' and '.join(gases)}. Give "
                "one or the other, or take the rest from a pathway or 'in-step'."
            )
        # Afresh, since the table's forcing may hold that of its gases already.
        years = table.index.to_numpy()
        table = table.assign(**interpolated(_lender(source)[best_estimate.FORCING], years))
        usual = interpolated(_usual_gases(table, source)[gases], years)
    elif not in_step and "emissions" not in table:
        return table
    checks.check_forcing(table)
    return best_estimate.completed(table, idealised, in_step, usual)[table.columns]


def _usual_gases(table: pd.DataFrame, source: str) -> pd.DataFrame:
    """The emissions that a source's forcing assumes. With none, each gas stays as it began."""
    if source == NO_FORCING:
        return table.iloc[:1]
    return pathways.gases(pathways.DEFAULT_OTHER_FORCING if source == IN_STEP else source)


def _with_emissions(past: pd.DataFrame, given: pd.Index) -> pd.DataFrame:
    """The emissions that reproduce history's CO2, under the parts of its forcing that are kept."""
    if "other" in given:
        past = past.assign(**{part: 0.0 for part in best_estimate.FORCING if part not in given})
    return best_estimate.completed(past, idealised=False).round({"emissions": 6})


def _checked_source(source: str, idealised: bool) -> str:
    spelling = pathways.plain(source)
    if spelling == NO_FORCING:
        return NO_FORCING
    if spelling in ("instep", pathways.plain(IN_STEP)):
        source = IN_STEP
    else:
        try:
            source = pathways.canonical_name(source)
        except InputError as error:
            raise InputError(f"{error} Other forcing may also be 'in-step' or 'none'.") from error
    if idealised or source in pathways.IDEALISED or source in pathways.POLICIES:
        how = "be" if source == IN_STEP else "come from"
        raise InputError(
            f"Other forcing cannot {how} {source} here: only a scenario in calendar years "
            "can borrow it, and only from an SSP or RCP. Give it in W/m², or use 'none'."
        )
    return source


def _lender(source: str) -> pd.DataFrame:
    if source not in (NO_FORCING, IN_STEP):
        return pathways.table(source)
    usual = pathways.table(pathways.DEFAULT_OTHER_FORCING)
    return usual if source == IN_STEP else usual.assign(other=0.0, aerosol=0.0, volcanic=0.0)


def is_forcing_of(source: str, table: pd.DataFrame) -> bool:
    """Whether a file's note on its other forcing is still true of its edited columns."""
    if source == NO_FORCING:
        return not table["other"].any()
    if source == IN_STEP and table.index[0] <= pathways.FIRST_YEAR:
        expected = followed(table, idealised=False, source=IN_STEP)
    elif source in pathways.FUTURES | pathways.HISTORIES:
        expected = interpolated(pathways.table(source), table.index.to_numpy())
    else:
        return False
    return np.allclose(expected["other"], table["other"], rtol=0, atol=0.01)


def interpolated(points: pd.DataFrame, years: np.ndarray) -> pd.DataFrame:
    return pd.DataFrame({c: np.interp(years, points.index, points[c]) for c in points}, years)
