"""Tables with a column a year and a row a series, as the IAMC and RCMIP lay them out."""

import re

from climsketch.errors import InputError
from climsketch.scenarios.reading.dates import YEAR_HEADING, year_of
from climsketch.scenarios.reading.series import Entry, Series, is_blank
from climsketch.scenarios.reading.series_kinds import may_be_co2
from climsketch.scenarios.tables import Row, cell_at, digits


def _year_heading(cell: str) -> int | None:
    return year_of(re.sub(r"^[XYxy](?=\d{4}$)", "", cell))  # R puts an X before a number


def is_wide_header(cells: list[str]) -> bool:
    labels = [cell.lower() for cell in cells[:12]]
    named = "variable" in labels or any(YEAR_HEADING.fullmatch(label) for label in labels[:1])
    return named and sum(_year_heading(cell) is not None for cell in cells) >= 2


def wide_series(rows: list[Row]) -> list[Series]:
    """The world's rows that may be about CO2. The first of `rows` is the header."""
    header = rows[0][1]
    years = {i: year for i, cell in enumerate(header) if (year := _year_heading(cell)) is not None}
    meta = {cell.lower(): i for i, cell in enumerate(header) if cell and i not in years}
    found = []
    for line, cells in rows[1:]:
        labels = {key: cell_at(cells, column) for key, column in meta.items()}
        if "variable" not in labels:
            labels.pop(header[0].lower(), None)
        name, unit = labels.pop("variable", "") or cells[0], labels.pop("unit", "")
        series = Series(name, unit or labels.pop("units", ""), labels)
        if may_be_co2(series.label.lower()) and series.is_global and not cells[0].startswith("#"):
            _check_headings(header, cells, years)
            filled = ((year, cell_at(cells, column)) for column, year in years.items())
            series.entries = [Entry(line, y, "", cell) for y, cell in filled if not is_blank(cell)]
            found.append(series)
    return [series for series in found if series.entries]


def _check_headings(header: list[str], cells: list[str], years: dict[int, int]) -> None:
    for column in range(min(years) - 1, max(years) + 2):
        beside_years = column not in years and digits(cell_at(cells, column))
        if beside_years and not re.fullmatch(r"[\w ]*[a-z]", cell_at(header, column).lower()):
            raise InputError(
                f"The heading {cell_at(header, column)[:40]!r} is not a year. Mend it."
            )
