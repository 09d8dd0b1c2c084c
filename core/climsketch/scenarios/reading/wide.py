"""Tables with a column a year and a row a series, as the IAMC and the World Bank lay them out."""

import re
from functools import partial

from climsketch.errors import InputError
from climsketch.scenarios.reading import dates
from climsketch.scenarios.reading.dates import YEAR_HEADING, year_of
from climsketch.scenarios.reading.headers import is_comment, is_data, is_header, title_of
from climsketch.scenarios.reading.labels import roles
from climsketch.scenarios.reading.series import Entry, Series, Table, is_blank, unit_for
from climsketch.scenarios.reading.series_kinds import is_equivalent, may_be_co2
from climsketch.scenarios.tables import Row, cell_at, digits

# R puts an X before a number, and the World Bank repeats the year in brackets.
_DECORATION = re.compile(r"^[XYFxy]_?(?=\d{4}$)| ?\[YR\d{4}\]$")


def _years(cells: list[str]) -> dict[int, int]:
    found = ((column, year_of(_DECORATION.sub("", cell))) for column, cell in enumerate(cells))
    return {column: year for column, year in found if year is not None}


def is_wide_header(cells: list[str]) -> bool:
    labels = [cell.lower() for cell in cells[:12]]
    named = "variable" in labels or any(YEAR_HEADING.fullmatch(label) for label in labels[:1])
    if not named or len(years := _years(cells)) < 2:
        return False
    return len(set(years.values())) > (max(years) - min(years) + 1) / 2


def _is_row_of_years(cells: list[str]) -> bool:
    """Labels, and then nothing but calendar years in order."""
    years = _years(cells)
    ordered = list(years.values())
    if len(years) < 2 or min(years) == 0 or ordered != sorted(set(ordered)) or ordered[0] < 1700:
        return False
    filled = [column for column, cell in enumerate(cells) if cell and column > min(years)]
    return ordered[-1] <= 2500 and len(years) > 0.7 * (len(filled) + 1)


def wide_header_at(rows: list[Row]) -> int | None:
    begun = False  # once a table with a row a year has, numbers that look like years are values
    for at, (_, cells) in enumerate(rows[:2000]):
        if is_comment(cells):
            continue
        if is_wide_header(cells) or (not begun and _is_row_of_years(cells)):
            below = [row for _, row in rows[at + 1 : at + 30]]
            if "variable" in map(str.lower, cells) or not any(map(is_header, below)):
                return at
        begun = begun or is_header(cells) or is_data(cells)
    return None


def wide_table(rows: list[Row], at: int) -> Table:
    """Row `at` is the header."""
    title = title_of(rows[:at]).lower()
    table = Table(headings=[cell.lower() for cell in rows[at][1]], notes=[n for n, _ in rows[:at]])
    top = None
    for line, cells in rows[at:]:
        if top is None or (cells[0] == top.cells[0] and _is_another_header(cells)):
            top = _Header(line, cells)
            table.set_aside += [("only a label", heading) for heading in top.remarks]
        elif is_comment(cells):
            table.notes.append(line)
        elif any(not is_blank(cell_at(cells, column)) for column in top.years):
            table.series.append(top.series(line, cells, title))
        elif top.variable is not None and (name := cell_at(cells, top.variable)):
            table.set_aside.append(("empty", name))
        else:
            table.notes.append(line)
    return table


def _is_another_header(cells: list[str]) -> bool:
    """Files that were joined end to end may each have other years."""
    return bool(cells[0]) and is_wide_header(cells)


class _Header:
    def __init__(self, line: int, cells: list[str]) -> None:
        self.line, self.cells, self.years = line, cells, _years(cells)
        dates.check_for_slips(dict.fromkeys(self.years.values(), line))
        headings = {c: cell for c, cell in enumerate(cells) if c not in self.years}
        self.labels = roles(headings)
        taken = set(self.labels.values())
        self.variable = self.labels.pop("variable", None if 0 in taken else 0)
        self.remarks = {h: c for c, h in headings.items() if h and c not in {*taken, self.variable}}
        self.labels |= {heading.lower(): column for heading, column in self.remarks.items()}

    def series(self, line: int, cells: list[str], title: str) -> Series:
        labels = {key: cell_at(cells, column) for key, column in self.labels.items()}
        name = "" if self.variable is None else cell_at(cells, self.variable)
        unit = labels.pop("unit", "") or unit_for(name.lower(), title)
        if not name and title and is_equivalent(title):
            name = title[:80]
        entries = partial(self._entries, line, cells)
        return Series(name, unit, labels, line, entries, may_be_co2(f"{name} {unit}".lower()))

    def _entries(self, line: int, cells: list[str]) -> list[Entry]:
        for column in range(min(self.years) - 1, max(max(self.years) + 2, len(cells))):
            if column in self.years or not digits(cell_at(cells, column)):
                continue
            heading = cell_at(self.cells, column)
            if column >= len(self.cells):
                raise InputError(
                    f"Line {line} has more cells than the header. If numbers contain commas, "
                    "put them in quotes or separate the columns with semicolons."
                )
            beside = column <= max(self.years) + 1
            is_word = re.fullmatch(r"(?!(nan?|inf\w*|null)$)[a-z][\w ]*[a-z]", heading.lower())
            if (beside and not is_word) or min(self.years) < column < max(self.years):
                raise InputError(
                    f"Line {self.line}: the heading {heading[:40]!r} is not a year. Mend it."
                )
        filled = ((year, cell_at(cells, column)) for column, year in self.years.items())
        return [Entry(line, year, "", cell) for year, cell in filled if not is_blank(cell)]
