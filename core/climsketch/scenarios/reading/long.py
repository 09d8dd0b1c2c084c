"""Tables with a row a year, or a month: a column a series, or labelled rows as the IAMC has."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import chain

from climsketch.errors import InputError
from climsketch.scenarios.reading import series_kinds
from climsketch.scenarios.reading.dates import YEAR_HEADING, steps_a_year, year_of, year_within
from climsketch.scenarios.reading.headers import check_title, heading_of, is_data, noaa_columns
from climsketch.scenarios.reading.series import Entry, Series, folded, is_blank, split_unit
from climsketch.scenarios.reading.series_kinds import MAY_BE_CO2, Part, SeriesKind, part_of
from climsketch.scenarios.tables import Row, cell_at, digits

EXAMPLE = "Give two columns, headed year and either 'co2 (ppm)' or 'emissions (Gt CO2/yr)'."
_FORCING_HEADINGS = {
    "aerosol": re.compile(r"of.which.aerosol"),
    "volcanic": re.compile(r"of.which.volcan"),
    "other": re.compile(r"(other|non.?co2).*(forcing|erf|w ?/? ?m)"),
}
_MONTH = re.compile(r"months?|mon|mo|mn|mm|monat|mois|mes|mese|maand")
_WITHIN_YEAR = re.compile(rf"{_MONTH.pattern}|day|dd|week|quarter|decimal.*|date.*")
_LABELS = {
    "model": "model",
    "scenario": "scenario|pathway",
    "region": "region|entity|country",
    "variable": "variable|indicator|gas|species",
    "unit": "units?",
}


@dataclass
class LongTable:
    series: list[Series]
    forcing: dict[str, dict[int, str]]  # each kind's cells, by line


def long_table(rows: list[Row]) -> LongTable:
    header, written, start = heading_of(rows)
    title = written.lower()
    body = [(line, cells) for line, cells in rows[start:] if not cells[0].startswith("#")]
    data = [cells for _, cells in body if is_data(cells)]
    if not data:
        raise InputError(f"No years with CO₂ values were found. {EXAMPLE}")
    names = _names(header, body, data)
    year_column = _year_column(names, data)
    del names[year_column]
    times = [year_column, *_taken(names, _WITHIN_YEAR)]
    forcing = {
        role: at[0]
        for role, form in _FORCING_HEADINGS.items()
        if (at := _taken(names, form, search=True))
    }
    labels = {
        key: at[0] for key, form in _LABELS.items() if (at := _taken(names, re.compile(form)))
    }
    if "variable" not in labels and (of_parts := _column_of_parts(names, data)) is not None:
        labels["variable"] = of_parts
        del names[of_parts]
    if len(names) > 1 and not any(names.values()):
        raise InputError(
            f"There are {len(names) + 1} columns and no header to tell them apart. {EXAMPLE}"
        )
    columns = _value_columns(names, title, data)

    dated = _dated(body, times, list(columns))
    others = {name: column for column, name in names.items() if name and column not in columns}
    found = [
        _series(columns[column], column, dict(key), group, title)
        for key, group in _groups(dated, labels, others).items()
        for column in columns
    ]
    if "variable" in labels:
        found = [s for s in found if series_kinds.may_be_co2(s.label.lower()) and s.entries]
    check_title(written, found)
    anywhere = "variable" not in labels and not any(series.is_global for series in found)
    return LongTable(
        [s for s in found if s.is_global or (anywhere and s.kind is SeriesKind.CONCENTRATION)],
        {role: {n: cell_at(cells, at) for n, cells in body} for role, at in forcing.items()}
        if "other" in forcing
        else {},
    )


def _names(header: list[str], body: list[Row], data: list[list[str]]) -> dict[int, str]:
    """The heading of each column in use."""
    if not any(map(_MONTH.fullmatch, header[1:2])) and (noaa := noaa_columns(data)):
        return dict(enumerate(noaa))
    used = sorted({i for cells in data for i, cell in enumerate(cells) if cell})
    if header and used[-1] >= len(header):
        line = next(n for n, cells in body if is_data(cells) and any(cells[len(header) :]))
        raise InputError(
            f"Line {line} has more cells than the header. If numbers contain commas, "
            "put them in quotes or separate the columns with semicolons."
        )
    return {column: cell_at(header, column) for column in used}


def _year_column(names: dict[int, str], data: list[list[str]]) -> int:
    """By its heading, or else the first that holds any years."""
    headed = (c for c, n in names.items() if YEAR_HEADING.search(n) and not MAY_BE_CO2.search(n))
    periods = (c for c, n in names.items() if n == "period" and year_of(cell_at(data[0], c)))
    dated = (c for c in names if any(year_within(cell_at(row, c)) is not None for row in data))
    return next(chain(headed, periods, dated), min(names))


def _column_of_parts(names: dict[int, str], data: list[list[str]]) -> int | None:
    """One that labels rows as fossil or as land, whatever its heading."""
    for column in names:
        texts = {cell_at(cells, column).lower() for cells in data}
        if len(texts) < 20 and {Part.FOSSIL, Part.LAND} <= {part_of(text)[1] for text in texts}:
            return column
    return None


def _taken(names: dict[int, str], form: re.Pattern[str], search: bool = False) -> list[int]:
    """The columns whose headings match, which leave `names`."""
    columns = [c for c, name in names.items() if (form.search if search else form.fullmatch)(name)]
    for column in columns:
        del names[column]
    return columns


def _value_columns(names: dict[int, str], title: str, data: list[list[str]]) -> dict[int, str]:
    """Those that say that they are about CO2, or else all that may be."""
    numeric = {
        column: name
        for column, name in names.items()
        if any(digits(split_unit(cell_at(cells, column))[0]) for cells in data)
    } or names
    if not numeric:
        raise series_kinds.refusal("other forcing", SeriesKind.OTHER)
    is_part = series_kinds.stated_unit(title) and re.compile("fossil|land|total")
    told = {
        c: n
        for c, n in numeric.items()
        if series_kinds.may_be_co2(n) or (is_part and is_part.search(n))
    }
    plain = {c: n for c, n in numeric.items() if n in ("value", "average", "mean")}
    headed = {c: n for c, n in numeric.items() if n}  # pandas leaves its index unheaded
    return told or plain or headed or numeric


Dated = tuple[int, int, str, list[str]]  # the line, its year, all of its time, and its cells


def _dated(body: list[Row], times: list[int], values: list[int]) -> list[Dated]:
    stamped = [
        (
            line,
            year_within(cell_at(cells, times[0])),
            " ".join(cell_at(cells, c) for c in times),
            cells,
        )
        for line, cells in body
    ]
    dated = [(line, year, stamp, cells) for line, year, stamp, cells in stamped if year is not None]
    yearly = steps_a_year([row[1] for row in dated], [row[2] for row in dated]) == 1
    for line, year, _, cells in stamped:
        cell = cell_at(cells, times[0])
        if cell.lower() in ("total", "sum"):
            continue
        has_value = any(digits(cell_at(cells, c)) for c in values) or re.match(r"\d{4}\W\d", cell)
        if has_value and (year is None or (yearly and year_of(cell) is None)):
            raise InputError(f"Line {line}: {cell[:40]!r} is not a year. Mend or remove the row.")
    return dated


def _groups(
    dated: list[Dated], labels: dict[str, int], others: dict[str, int]
) -> dict[tuple[tuple[str, str], ...], list[Dated]]:
    """The rows of each series. Labels part rows only as far as it takes to make times distinct.

    So a history and the future that follows it stay one series, and a column of remarks is ignored.
    """
    always = {key: at for key, at in labels.items() if key in ("region", "variable", "unit")}
    for columns in [labels, labels | others] if "variable" in labels else [always, labels]:
        groups = defaultdict(list)
        spellings: dict[str, str] = {}
        for row in dated:
            cells = (cell_at(row[3], at) for at in columns.values())
            texts = (spellings.setdefault(folded(cell), cell) for cell in cells)
            groups[tuple(zip(columns, texts, strict=True))].append(row)
        if all(len({row[2] for row in rows}) == len(rows) for rows in groups.values()):
            break
    return groups


def _series(
    heading: str, column: int, labels: dict[str, str], rows: list[Dated], title: str
) -> Series:
    entries = [
        Entry(line, year, stamp, cell_at(cells, column)) for line, year, stamp, cells in rows
    ]
    unit = labels.pop("unit", "") or next(
        filter(None, (split_unit(e.cell)[1] for e in entries)), ""
    )
    if variable := labels.pop("variable", ""):
        entries = [entry for entry in entries if not is_blank(entry.cell)]
        if heading == "value":
            return Series(variable, unit, labels | {"column": heading}, entries)
    name = f"{variable} {heading}".strip()
    if not (unit or series_kinds.stated_unit(name) or series_kinds.PPM.search(name)):
        unit = series_kinds.stated_unit(title)
    return Series(name, unit, labels, entries)
