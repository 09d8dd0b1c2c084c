"""Where the data of a table with a row a year starts, and what is written above it."""

import re
from itertools import pairwise
from typing import NamedTuple

from climsketch.scenarios.reading import series_kinds
from climsketch.scenarios.reading.dates import YEAR_HEADING, year_of, year_within
from climsketch.scenarios.reading.series import Series, split_unit
from climsketch.scenarios.reading.series_kinds import EMISSIONS, NAMES_CO2, SeriesKind
from climsketch.scenarios.tables import Row, cell_at, digits


class Heading(NamedTuple):
    cells: list[str]  # in lower case, with their units; empty if the table has no header
    title: str  # the text above them
    start: int  # the row at which the data starts


def is_data(cells: list[str]) -> bool:
    if cells and cells[0].startswith("#"):
        return False
    # A long IAMC table has many labels, and then the year and the value.
    cells = cells if len(cells) <= 14 else cells[:12] + cells[-2:]
    years = [cell for cell in cells if year_within(cell) is not None]
    return bool(years) and sum(bool(digits(split_unit(c)[0])) or c in years for c in cells) >= 2


def heading_of(rows: list[Row]) -> Heading:
    if magicc := _magicc(rows):
        return magicc
    first = next(i for i, (_, cells) in enumerate(rows) if is_data(cells))
    cells, at, start = _header(rows[:first], rows[first][1])
    lines = (" ".join(filter(None, cells)) for _, cells in rows[:at])
    return Heading(cells, "\n".join(t for t in lines if not t.startswith("# scenario:")), start)


def _magicc(rows: list[Row]) -> Heading | None:
    """The RCP files: settings and column numbers, a row of units, and then the gases' names."""
    for at, ((_, units), (_, names)) in enumerate(pairwise(rows[:500])):
        if re.fullmatch(r"(?i)units?:?", units[0]) and 1 < len(units) <= len(names):
            gases = names[1 - len(units) :]  # "v YEARS/GAS >" is three cells if spaces separate
            if YEAR_HEADING.search(" ".join(names[: 1 - len(units)]).lower()):
                pairs = zip(gases, units[1:], strict=True)
                return Heading(["year", *(" ".join(p).lower().strip() for p in pairs)], "", at + 2)
    return None


def _header(above: list[Row], first_data: list[str]) -> tuple[list[str], int, int]:
    """The headings with a row of units joined on, their row, and that where the data starts."""
    for at in reversed(range(len(above))):
        cells = [cell.lstrip("# ").lower() for cell in above[at][1]]
        if cells[0] == "" and len(cells) > len(first_data):  # "# year co2", split at spaces
            cells = cells[1:]
        if sum(map(bool, cells)) >= 2 and any(YEAR_HEADING.search(cell) for cell in cells):
            below = above[at + 1][1] if at + 1 < len(above) else []
            is_units = len(below) == len(cells) and not any(digits(c) or year_of(c) for c in below)
            if is_units and not below[0].startswith("#"):
                pairs = zip(cells, below, strict=True)
                cells = [f"{cell} {unit.lower()}".strip() for cell, unit in pairs]
            return cells, at, at + 1
    if above and len(above[-1][1]) == len(first_data) and not above[-1][1][0].startswith("#"):
        if any(map(digits, above[-1][1])):  # no header, but a row of data with a mistake in it
            return [], len(above) - 1, len(above) - 1
        return [cell.lower() for cell in above[-1][1]], len(above) - 1, len(above)
    return [], len(above), len(above)


def noaa_columns(data: list[list[str]]) -> list[str]:
    """NOAA's text files have headings that no separator splits, but always start this way."""
    for names in (
        ["year", "month", "decimal", "average"],
        ["year", "month", "day", "decimal", "average"],
    ):
        if all(
            re.fullmatch(r"0?[1-9]|1[0-2]", cell_at(cells, 1))
            and re.fullmatch(rf"{re.escape(cells[0])}[.,]\d+", cell_at(cells, len(names) - 2))
            for cells in data
        ):
            return names
    return []


def check_title(written: str, found: list[Series]) -> None:
    """What a title says holds for the columns, unless they say otherwise."""
    title = written.lower()
    if any(series.kind is SeriesKind.EQUIVALENT for series in found):
        return
    named = all(NAMES_CO2.search(series.name.lower()) for series in found)
    for line in title.splitlines():
        # Above a column of CO2, "not CO2e" and "the 450 ppm CO2e target" describe something else.
        aside = re.search(r"\b(not|no|only|excl\w*)\b|\d ?(ppm|[mg]t)", line)
        of_gases = bool(re.search("co.?2|ppm|concentra|emi", line))
        says_so = of_gases and series_kinds.is_equivalent(line)
        if says_so and not series_kinds.EQUIVALENT.search(line):  # "greenhouse gas", in passing
            says_so = not named and not re.search(r"co2 (is|expressed|in)\b", title)
        if says_so and not (aside and named):
            raise series_kinds.refusal(line.lstrip("# "), SeriesKind.EQUIVALENT)
    if any(series_kinds.may_be_co2(series.label.lower()) for series in found) or "ppm" in title:
        return
    if EMISSIONS.search(title) and not any(series.name for series in found):
        raise series_kinds.no_unit(written)
    if (gas := series_kinds.OTHER_GAS.search(title)) and (
        "ppb" in title or not NAMES_CO2.search(title)
    ):
        raise series_kinds.refusal(gas[0], SeriesKind.OTHER)
