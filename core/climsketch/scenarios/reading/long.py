"""Tables with a row a year, or a month: a column a series, or labelled rows as the IAMC has."""

import re
from collections import defaultdict
from functools import partial
from itertools import chain

from climsketch.errors import InputError
from climsketch.scenarios.reading import labels as label_columns
from climsketch.scenarios.reading import series_kinds
from climsketch.scenarios.reading.dates import YEAR_HEADING, steps_a_year, year_of, year_within
from climsketch.scenarios.reading.headers import (
    check_title,
    heading_of,
    is_comment,
    is_data,
    noaa_columns,
)
from climsketch.scenarios.reading.labels import folded, is_region
from climsketch.scenarios.reading.parts import Part, part_of
from climsketch.scenarios.reading.series import Entry, Series, Table, is_blank, split_unit, unit_for
from climsketch.scenarios.reading.series_kinds import MAY_BE_CO2, SeriesKind
from climsketch.scenarios.tables import Row, cell_at, digits

EXAMPLE = "Give two columns, headed year and either 'co2 (ppm)' or 'emissions (Gt CO2/yr)'."
_FORCING_HEADINGS = {
    "aerosol": re.compile(r"of.which.aerosol"),
    "volcanic": re.compile(r"of.which.volcan"),
    "other": re.compile(r"(other|non.?co2).*(forcing|erf|w ?/? ?m)"),
}
_MONTH = re.compile(r"months?|mon|mo|mn|mm|monat|mois|mes|mese|maand")
_WITHIN_YEAR = re.compile(rf"{_MONTH.pattern}|day|dd|week|quarter|decimal.*|date.*")


def long_table(rows: list[Row]) -> Table:
    header, title, notes, start = heading_of(rows)
    body = [(line, cells) for line, cells in rows[start:] if not is_comment(cells)]
    data = [cells for _, cells in body if is_data(cells)]
    if not data:
        raise InputError(f"No years with CO₂ values were found. {EXAMPLE}")
    written = _names(header, body, data)
    names = {column: name.lower() for column, name in written.items()}
    year_column = _year_column(names, data)
    _refuse_tables_side_by_side(names, year_column, data)
    del names[year_column]
    times = [year_column, *_taken(names, _WITHIN_YEAR)]
    table = Table(headings=[name.lower() for name in header])
    forcing = _forcing(names, written, body, table)
    labels = _labels(names, data)
    if len(names) > 1 and not any(names.values()):
        raise InputError(
            f"There are {len(names) + 1} columns and no header to tell them apart. {EXAMPLE}"
        )
    numeric = _numeric(names, data)
    likely = _likely(numeric, title.lower())
    dated = _dated(body, times, list(likely))
    others = {name: column for column, name in names.items() if name and column not in likely}
    for key, group in _groups(dated, labels, others).items():
        for column in numeric if "variable" not in labels else likely:
            series = _series(written[column], column, dict(key), group, title.lower())
            series.likely = column in likely and (
                "variable" not in labels or series_kinds.may_be_co2(series.label)
            )
            series.forcing = forcing
            table.series.append(series)
    check_title(title, [series for series in table.series if series.likely])

    unread = names.keys() - (numeric if "variable" not in labels else likely).keys()
    table.set_aside += [("remarks", written[c] or f"column {c + 1}") for c in sorted(unread)]
    table.set_aside += [
        ("empty", name) for c, name in enumerate(header) if name and c not in written
    ]
    used = {row[0] for row in dated}
    table.notes = notes + [line for line, _ in rows[start:] if line not in used]
    return table


def _refuse_tables_side_by_side(names: dict[int, str], years: int, data: list[list[str]]) -> None:
    for column in (c for c, name in names.items() if name and name == names[years]):
        if any(cell_at(cells, column) != cell_at(cells, years) for cells in data):
            raise InputError(
                f"Two columns are headed {names[years]!r}, with different years. Put tables one "
                "under another, or on sheets of their own."
            )


def _forcing(
    names: dict[int, str], written: dict[int, str], body: list[Row], table: Table
) -> dict[str, tuple[str, dict[int, str]]]:
    columns = {role: _taken(names, form, search=True) for role, form in _FORCING_HEADINGS.items()}
    read = {role: at[0] for role, at in columns.items() if at and columns["other"]}
    for column in sorted({*chain(*columns.values())} - {*read.values()}):
        table.set_aside.append(
            ("forcing is read from one column, 'other forcing'", written[column])
        )
    return {
        role: (written[at], {line: cell_at(cells, at) for line, cells in body})
        for role, at in read.items()
    }


def _labels(names: dict[int, str], data: list[list[str]]) -> dict[str, int]:
    """The columns that say what a row is of, which leave `names`. "Gas" may also be a fuel,
    and "Land" land use.
    """
    labels = label_columns.roles(names)
    for role in {"variable", "region"} & labels.keys():
        cells = [cell for row in data[:50] if not is_blank(cell := cell_at(row, labels[role]))]
        if cells and all(digits(cell.strip("()")) for cell in cells):
            del labels[role]
    for column in names.keys() - labels.values() if "region" not in labels else []:
        texts = {cell_at(row, column) for row in data[:: 1 + len(data) // 200]}
        if not any(map(digits, texts)) and sum(map(is_region, texts)) > len(texts) / 2:
            labels.setdefault("region", column)
    for column in labels.values():
        del names[column]
    if "variable" not in labels and (of_parts := _column_of_parts(names, data)) is not None:
        labels["variable"] = of_parts
        del names[of_parts]
    return labels


def _names(header: list[str], body: list[Row], data: list[list[str]]) -> dict[int, str]:
    """The heading of each column in use."""
    if not _MONTH.fullmatch(cell_at(header, 1).lower()) and (noaa := noaa_columns(data)):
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


def _numeric(names: dict[int, str], data: list[list[str]]) -> dict[int, str]:
    def holds_numbers(column: int) -> bool:
        cells = (cell for row in data if (cell := cell_at(row, column)))
        return any(digits(split_unit(cell)[0].strip("()")) for cell in cells)

    if not names:
        raise series_kinds.refusal("other forcing", SeriesKind.OTHER)
    return {column: name for column, name in names.items() if holds_numbers(column)} or names


def _likely(numeric: dict[int, str], title: str) -> dict[int, str]:
    """Those that say that they are about CO2, or else all that may be."""
    named = {c: n for c, n in numeric.items() if series_kinds.may_be_co2(n)}
    of_co2 = {
        c: n for c, n in named.items() if series_kinds.kind_of(n, "") is not SeriesKind.OTHER_GAS
    }
    of_emissions = series_kinds.stated_unit(title) or any(
        series_kinds.kind_of(name, "") is SeriesKind.EMISSIONS for name in named.values()
    )
    parts = {
        c: n
        for c, n in numeric.items()
        if of_emissions and (series_kinds.may_be_a_part(n) or re.search(r"total|\bnet\b", n))
    }
    plain = {c: n for c, n in numeric.items() if n in ("value", "average", "mean")}
    headed = {c: n for c, n in numeric.items() if n}  # pandas leaves its index unheaded
    told = {c: n for c, n in numeric.items() if c in named or c in parts}
    return told if of_co2 or parts else plain or headed or numeric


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
    variable = labels.pop("variable", "")

    def entries() -> list[Entry]:
        found = (
            Entry(line, year, stamp, cell_at(cells, column)) for line, year, stamp, cells in rows
        )
        return [entry for entry in found if not (variable and is_blank(entry.cell))]

    in_cells = map(split_unit, map(partial(cell_at, column=column), (row[3] for row in rows[:50])))
    unit = labels.pop("unit", "") or next((unit for _, unit in in_cells if unit), "")
    if variable and heading.lower() == "value":
        name, labels = variable, labels | {"column": "value"}
    else:
        name = f"{variable} {heading}".strip()
    if (
        not variable
        and heading
        and not series_kinds.may_be_co2(heading.lower())
        and is_region(heading)
    ):
        labels["region"] = heading
    return Series(name, unit or unit_for(name.lower(), title), labels, rows[0][0], entries)
