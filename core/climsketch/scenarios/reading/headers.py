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
    cells: list[str]  # with their units; empty if the table has no header
    title: str  # the text above them
    notes: list[int]  # the lines of that text
    start: int  # the row at which the data starts


def is_comment(cells: list[str]) -> bool:
    return bool(cells) and cells[0].startswith(("#", ";")) and not _is_error_code(cells[0])


def _is_error_code(cell: str) -> bool:
    """A spreadsheet's, where a year should be: that row is broken, and not a comment."""
    return bool(re.fullmatch(r"#(N/A|[A-Z/0]+[!?])", cell))


def is_data(cells: list[str]) -> bool:
    if is_comment(cells):
        return False
    # A long IAMC table has many labels, and then the year and the value.
    cells = cells if len(cells) <= 14 else cells[:12] + cells[-2:]
    years = [cell for cell in cells if year_within(cell) is not None]
    return bool(years) and sum(bool(digits(split_unit(c)[0])) or c in years for c in cells) >= 2


def is_header(cells: list[str]) -> bool:
    """Of a table with a row a year, beyond doubt."""
    filled = [cell.lower() for cell in cells if cell]
    named = any(YEAR_HEADING.fullmatch(cell) and ":" not in cell for cell in filled[:12])
    return named and len(filled) >= 2 and not any(digits(c) or year_within(c) for c in filled)


def title_of(rows: list[Row]) -> str:
    lines = (" ".join(filter(None, cells)) for _, cells in rows)
    return "\n".join(line for line in lines if not line.startswith("# scenario:"))


def heading_of(rows: list[Row]) -> Heading:
    if magicc := _magicc(rows) or _magicc_input(rows):
        return magicc
    first = _first_data(rows)
    cells, at, start = _header(rows[:first], rows[first][1])
    return Heading(cells, title_of(rows[:at]), [line for line, _ in rows[:at]], start)


def _first_data(rows: list[Row]) -> int:
    """A note with a date and a number in it can look like data, but a header follows it."""
    dated = (at for at, (_, cells) in enumerate(rows) if is_data(cells))
    first = next(dated)
    for at in dated:
        if any(is_header(cells) for _, cells in rows[max(first, at - 2) : at]):
            has_header = any(is_header(cells) for _, cells in rows[:first])
            return first if has_header else at
        if is_data(rows[at - 1][1]) and len(rows[at][1]) == len(rows[at - 1][1]):
            break
    return first


def _magicc(rows: list[Row]) -> Heading | None:
    """The RCP files and Hector's: settings, a row of units, and then the gases' names."""
    for at, ((_, units), (_, names)) in enumerate(pairwise(rows[:500])):
        if re.fullmatch(r"(?i)[#;]? ?units?:?", units[0]) and 1 < len(units) <= len(names):
            gases = names[1 - len(units) :]  # "v YEARS/GAS >" is three cells if spaces separate
            if YEAR_HEADING.search(" ".join(names[: 1 - len(units)]).lower()):
                cells = [" ".join(pair).strip() for pair in zip(gases, units[1:], strict=True)]
                return Heading(["year", *cells], "", [line for line, _ in rows[:at]], at + 2)
    return None


def _magicc_input(rows: list[Row]) -> Heading | None:
    """Free text, settings that give the unit and end with "/", and then a column a region."""
    lines = [" ".join(cells) for _, cells in rows[:200]]
    unit = re.search(r"THISFILE_UNITS *= *'?([^\s,']+)", "\n".join(lines))
    if not unit or "/" not in lines[:-2]:
        return None
    at = lines.index("/") + 1
    subject = next((line for line in lines if line.startswith("DATA:")), lines[0])
    cells = ["year", *rows[at][1][1:]]
    return Heading(cells, f"{subject} in {unit[1]}", [line for line, _ in rows[:at]], at + 1)


def _header(above: list[Row], first_data: list[str]) -> tuple[list[str], int, int]:
    """The headings with a row of units joined on, their row, and that where the data starts."""
    for at in reversed(range(len(above))):
        cells = [cell.lstrip("# ") for cell in above[at][1]]
        if cells[0] == "" and len(cells) > len(first_data):  # "# year co2", split at spaces
            cells = cells[1:]
        if sum(map(bool, cells)) >= 2 and any(map(_heads_years, cells)):
            is_units = all(series_kinds.has_unit(cell.lower()) for cell in cells[1:3] if cell)
            if is_units and at and is_header(above[at - 1][1]):
                continue  # "Year" again, or "yr", in the row of units
            below = above[at + 1][1] if at + 1 < len(above) else []
            is_units = len(below) == len(cells) and not any(digits(c) or year_of(c) for c in below)
            if is_units and not is_comment(below):
                cells = [f"{cell} {unit}".strip() for cell, unit in zip(cells, below, strict=True)]
                return cells, at, at + 2
            return cells, at, at + 1
    if above and len(above[-1][1]) == len(first_data) and not is_comment(above[-1][1]):
        if any(map(digits, above[-1][1])):  # no header, but a row of data with a mistake in it
            return [], len(above) - 1, len(above) - 1
        return above[-1][1], len(above) - 1, len(above)
    return [], len(above), len(above)


def _heads_years(cell: str) -> bool:
    """And is not a unit, such as "Gt CO2/yr"."""
    return bool(YEAR_HEADING.search(cell.lower())) and not re.search(
        r"(?i)(/|per) ?(yr|year)", cell
    )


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
    found = [series for series in found if series.kind is not SeriesKind.OTHER_GAS] or found
    _caution_if_a_part(title, found)
    named = all(NAMES_CO2.search(series.name) for series in found)
    for line in title.splitlines():
        # Above a column of CO2, "not CO2e" and "the 450 ppm CO2e target" describe something else.
        aside = re.search(r"\b(not|no|only|excl\w*)\b|\d ?(ppm|[mg]t)", line)
        of_gases = bool(re.search("co.?2|ppm|concentra|emi", line))
        says_so = of_gases and series_kinds.is_equivalent(line)
        if says_so and not series_kinds.EQUIVALENT.search(line):  # "greenhouse gas", in passing
            says_so = not named and not re.search(r"co2 (is|expressed|in)\b", title)
        if says_so and not (aside and named):
            raise series_kinds.refusal(line.lstrip("# "), SeriesKind.EQUIVALENT)
    if any(series_kinds.may_be_co2(series.label) for series in found) or "ppm" in title:
        return
    if EMISSIONS.search(title) and not any(series.name for series in found):
        for series in found:
            series.written, series.meaning = written[:80], "emissions"
            series.kind = SeriesKind.EMISSIONS
        return
    if (gas := series_kinds.OTHER_GAS.search(title)) and (
        "ppb" in title or not NAMES_CO2.search(title)
    ):
        raise series_kinds.refusal(gas[0], SeriesKind.OTHER)


def _caution_if_a_part(title: str, found: list[Series]) -> None:
    line = next((line for line in title.splitlines() if re.search("emi|co2", line)), "")
    if len(found) != 1 or series_kinds.names_a_part(found[0].name):
        return
    is_fossil, is_land = series_kinds.FOSSIL.search(line), series_kinds.LAND.search(line)
    if found[0].kind is SeriesKind.EMISSIONS and bool(is_fossil) != bool(is_land):
        found[0].caution = (
            f"The title speaks of {'fossil' if is_fossil else 'land-use'} emissions, but the "
            "values were taken as the world's total, fossil plus land."
        )
