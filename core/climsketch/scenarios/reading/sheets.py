"""All the series that a file holds, gathered into its scenarios."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from climsketch.errors import InputError
from climsketch.scenarios import tables
from climsketch.scenarios.reading import publishers, series_kinds
from climsketch.scenarios.reading.account import line_ranges, listed
from climsketch.scenarios.reading.blocks import tables_of
from climsketch.scenarios.reading.headers import is_data
from climsketch.scenarios.reading.labels import folded
from climsketch.scenarios.reading.long import EXAMPLE
from climsketch.scenarios.reading.series import Series
from climsketch.scenarios.reading.series_kinds import SeriesKind
from climsketch.scenarios.reading.wide import is_wide_header, wide_header_at
from climsketch.scenarios.tables import Row

_NOTE = re.compile(r"# ([a-z ]{1,30}): (.*)")
_NAMING = ("sheet", "table", "scenario", "region")


@dataclass
class Sheet:
    name: str  # empty for a file of text
    series: list[Series] = field(default_factory=list)
    set_aside: list[tuple[str, str]] = field(default_factory=list)
    notes: dict[str, str] = field(default_factory=dict)
    error: InputError | None = None  # why it could not be read, although it has years and numbers


def sheets_of(content: str | bytes) -> list[Sheet]:
    # The right separator is the one that shows the most years beside numbers.
    found = [_sheet(name, rows) for name, rows in tables.sheets(content, _evidence).items()]
    if not any(sheet.series or sheet.error for sheet in found):
        raise InputError(f"No years with CO₂ values were found. {EXAMPLE}")
    if sum(bool(sheet.series or sheet.error) for sheet in found) > 1:
        for sheet in found:
            for series in sheet.series:
                series.labels["sheet"] = sheet.name
    return found


def sheet_named(name: str, sheets: list[Sheet]) -> Sheet:
    for sheet in sorted(sheets, key=lambda sheet: sheet.name != name):
        if sheet.name.strip().lower() == name.strip().lower():
            return sheet
    if not sheets[0].name:
        raise InputError("This is not a workbook, so it has no sheets. Leave out sheet=.")
    names = listed([sheet.name for sheet in sheets], 12)
    raise InputError(f"There is no sheet {name[:40]!r}. The sheets are: {names}.")


def _evidence(rows: list[Row]) -> int:
    return sum(is_data(cells) or is_wide_header(cells) for _, cells in rows[:2000])


def _sheet(name: str, rows: list[Row]) -> Sheet:
    sheet = Sheet(name)
    if not (rows := [(line, cells) for line, cells in rows if any(cells)]):
        return sheet
    margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in rows)
    rows = [(line, cells[margin:]) for line, cells in rows]
    if not _evidence(rows) and wide_header_at(rows) is None:
        return sheet
    noted = {line: match for line, cells in rows if (match := _NOTE.fullmatch(cells[0]))}
    sheet.notes = {match[1]: match[2] for match in noted.values()}
    try:
        found = tables_of(rows)
    except InputError as error:
        sheet.error = error
        return sheet
    for table in found:
        sheet.series += publishers.explained(table)
        sheet.set_aside += table.set_aside
    lines = {line for table in found for line in table.notes}
    if {"scenario", "years"} <= sheet.notes.keys():  # a saved scenario's notes are read
        lines -= noted.keys()
    sheet.set_aside += [("titles, notes or totals", words) for words in line_ranges([*lines])]
    return sheet


def scenarios_of(series: list[Series]) -> list[list[Series]]:
    """Series belong together unless their labels must part them.

    So a history whose parts each name another source as their model stays one scenario.
    """
    found = []
    for group in _split(series, _NAMING):
        for part in [group] if _distinct(group) else _split(group, ("model",)):
            keys = tuple(dict.fromkeys(key for one in part for key in one.labels))
            found += [part] if _distinct(part) else _split(part, keys)
    return found


def _split(series: list[Series], keys: tuple[str, ...]) -> list[list[Series]]:
    groups = defaultdict(list)
    for one in series:
        groups[tuple(folded(one.labels.get(key, "")) for key in keys)].append(one)
    return list(groups.values())


def _distinct(series: list[Series]) -> bool:
    return len({one.written.lower() for one in series}) == len(series)


def of_the_world(series: list[Series]) -> list[Series]:
    """With no row for the world, a station's ppm will do: CO2 is well mixed."""
    if found := [one for one in series if one.is_global]:
        return found
    return [
        one
        for one in series
        if one.kind is SeriesKind.CONCENTRATION
        and (series_kinds.PPM.search(one.label) or "concentra" in one.name)
        and "|" not in one.name
    ]
