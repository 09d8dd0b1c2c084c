"""Find years, CO2 and forcing in a table. CO2 is a concentration, or else emissions."""

import re
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from climsketch.errors import InputError
from climsketch.scenarios.reading.headers import is_data
from climsketch.scenarios.reading.long import EXAMPLE, LongTable, long_table
from climsketch.scenarios.reading.selection import choose, summed
from climsketch.scenarios.reading.series import Series
from climsketch.scenarios.reading.series_kinds import SeriesKind
from climsketch.scenarios.reading.wide import is_wide_header, wide_series
from climsketch.scenarios.tables import Row, numbers, readings

HEADERS = {
    "co2": "co2_ppm",
    "other": "other_forcing_wm2",
    "aerosol": "of_which_aerosol_wm2",
    "volcanic": "of_which_volcanic_wm2",
}
EMISSIONS_HEADER = "emissions_gtco2_per_year"
_FORMATS = ("1", "2")
_NOTE = re.compile(r"# (format|scenario|years|other forcing): (.*)")


@dataclass
class Found:
    years: list[int]
    columns: dict[str, ArrayLike]  # "co2" in ppm or "emissions" in Gt CO2 a year, and any forcing
    notes: dict[str, str] = field(default_factory=dict)


def parse(content: str | bytes, select: str | None = None) -> Found:
    # The right separator, or sheet, is the one that shows the most years beside numbers.
    rows = max(readings(content), key=_evidence, default=[])
    if not _evidence(rows):
        raise InputError(f"No years with CO₂ values were found. {EXAMPLE}")
    rows = [(line, cells) for line, cells in rows if any(cells)]
    margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in rows)
    rows = [(line, cells[margin:]) for line, cells in rows]
    notes = {m[1]: m[2] for _, cells in rows if (m := _NOTE.fullmatch(cells[0]))}
    if notes.get("format", "1").strip() not in _FORMATS:
        raise InputError("It is in a newer format than this climsketch reads. Upgrade climsketch.")
    wide = next((i for i, (_, cells) in enumerate(rows) if is_wide_header(cells)), None)
    table = long_table(rows) if wide is None else LongTable(wide_series(rows[wide:]), {})
    found = _found(table, select)
    if max(found.years, default=0) >= 10_000:
        raise InputError(
            f"{max(found.years)} is not a year, but may be a spreadsheet's code for a date. "
            "Write years such as 2050."
        )
    found.notes.update(notes)
    return found


def _evidence(rows: list[Row]) -> int:
    return sum(is_data(cells) or is_wide_header(cells) for _, cells in rows[:2000])


def _found(table: LongTable, select: str | None) -> Found:
    # A saved scenario of emissions shows the CO2 that follows from them too.
    saved = any(series.name == EMISSIONS_HEADER for series in table.series)
    choice, name = choose(table.series, EMISSIONS_HEADER if saved and select is None else select)
    years, values = summed(choice)
    kind = "emissions" if choice[0].kind is SeriesKind.EMISSIONS else "co2"
    columns: dict[str, ArrayLike] = {kind: values}
    for role, cells in table.forcing.items():
        columns[role] = _forcing(cells, choice[0], years)
    return Found(years, columns, {"scenario": name} if choice[0].labels.get("scenario") else {})


def _forcing(cells: dict[int, str], beside: Series, years: list[int]) -> list[float]:
    entries = [entry for entry in beside.entries if entry.cell]
    values = numbers([(e.line, cells[e.line]) for e in entries], "Forcing", thousands=False)
    if len(values) == len(years):
        return values
    means = pd.Series(values).groupby([entry.year for entry in entries]).mean()
    return np.interp(years, means.index, means).tolist()
