"""Find years, CO2 and forcing in a table, laid out long (a row a year) or wide (IAMC, RCMIP)."""

import re
from dataclasses import dataclass, field

from numpy.typing import ArrayLike

from climsketch.errors import InputError, warn
from climsketch.scenarios import pathways
from climsketch.scenarios.tables import Row, digits, numbers, readings

HEADERS = {
    "co2": "co2_ppm",
    "other": "other_forcing_wm2",
    "aerosol": "of_which_aerosol_wm2",
    "volcanic": "of_which_volcanic_wm2",
}
_YEAR_HEADING = re.compile(r"(^|[^a-z])(years?|yr|time|date|jahr|ann.e|a.o|anno|jaar)([^a-z]|$)")
_CO2_HEADING = re.compile(r"co.?2|co\?|ppm|carbon|concentra|konzentra")
_NOT_PPM = re.compile(
    r"emi(ss|si)|(^|[^a-z])([kmg]t|[pt]g|(giga|mega)?ton(ne)?s?)(c|co2)?([^a-z]|$)"
    r"|ppb|co2[ _-]?e(q|[^a-z]|$)|equivalent|w ?/? ?m-?\^?2|forcing|growth|unc(ert|[^a-z]|$)"
)
_FORCING_HEADINGS = {
    "aerosol": re.compile(r"of.which.aerosol"),
    "volcanic": re.compile(r"of.which.volcan"),
    "other": re.compile(r"(other|non.?co2).*(forcing|erf|w ?/? ?m)"),
}
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_EXPONENT_FORM = re.compile(r"-?\d(\.\d*)?e\+?0*[0-3]", re.IGNORECASE)  # as NumPy saves years
_PPM_UNIT = re.compile(r"ppm|[uμ]mol|1e-0?6|^$")
_YEAR_FORMS = [
    re.compile(r"([1-9][.,]\d{3})"),  # written with a thousands separator
    re.compile(r"(-?\d{1,5})(?:[.,](?:0*|50*))?"),  # whole, or stamped at mid-year
    re.compile(r"([1-9],\d{3})\.0+|([1-9]\.\d{3}),0+"),
    re.compile(r"(\d{4})[-/.]\d\d?[-/.]\d\d?(?:[ T][\d:.Z+]*)?"),
    re.compile(r"\d\d?[-/.]\d\d?[-/.](\d{4})(?: [\d:]*)?"),
    re.compile(rf"(?i)(?:\d\d?\W+)?(?:{_MONTHS})[a-z]*\W+(?:\d\d?\W+)?(\d{{4}})"),
]
_NOTE = re.compile(r"# (format|scenario|years|other forcing): (.*)")
_EXAMPLE = "Give two columns headed year and co2, with CO₂ in ppm and one row a year."


@dataclass
class Found:
    years: list[int]
    columns: dict[str, ArrayLike]
    notes: dict[str, str] = field(default_factory=dict)


def parse(content: str | bytes, select: str | None = None) -> Found:
    # The right separator, or sheet, is the one that shows the most years beside numbers.
    rows = max(readings(content), key=_evidence, default=[])
    if not _evidence(rows):
        raise InputError(f"No years with CO₂ values were found. {_EXAMPLE}")
    rows = [(line, cells) for line, cells in rows if any(cells)]
    notes = {m[1]: m[2] for _, cells in rows if (m := _NOTE.fullmatch(cells[0]))}
    if notes.get("format", "1").strip() != "1":
        raise InputError("It is in a newer format than this climsketch reads. Upgrade climsketch.")
    wide = next((i for i, (_, cells) in enumerate(rows) if _is_wide_header(cells)), None)
    found = _long(rows, select) if wide is None else _wide(rows[wide:], select)
    if max(found.years, default=0) >= 10_000:
        raise InputError(
            f"{max(found.years)} is not a year, but may be a spreadsheet's code for a date. "
            "Write years such as 2050."
        )
    found.notes.update(notes)
    return found


def _year(cell: str) -> int | None:
    if _EXPONENT_FORM.fullmatch(cell):
        cell = str(round(float(cell), 1)) if float(cell) % 0.5 == 0 else ""
    for form in _YEAR_FORMS:
        if match := form.fullmatch(digits(cell) or cell):
            return int(re.sub("[.,]", "", match[match.lastindex or 1]))
    return None


def _without_unit(cell: str) -> str:
    return re.sub(r"(?i) ?ppmv?$", "", cell)


def _is_data(cells: list[str]) -> bool:
    if cells and cells[0].startswith("#"):
        return False
    years = [cell for cell in cells[:12] if _year(cell) is not None]
    return (
        bool(years) and sum(bool(digits(_without_unit(c))) or c in years for c in cells[:12]) >= 2
    )


def _evidence(rows: list[Row]) -> int:
    return sum(_is_data(cells) or _is_wide_header(cells) for _, cells in rows[:2000])


def _is_wide_header(cells: list[str]) -> bool:
    labels = [cell.lower() for cell in cells[:12]]
    named = "variable" in labels or any(_YEAR_HEADING.fullmatch(label) for label in labels[:1])
    return named and sum(_year(cell) is not None for cell in cells) >= 2


def _cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _choose(names: dict[int, str], select: str | None) -> int:
    """The one CO2 series among `names`, which maps positions to their labels."""
    if select is not None:
        wanted = {i: name for i, name in names.items() if name.lower() == select.lower()}
        wanted = wanted or {i: name for i, name in names.items() if select.lower() in name.lower()}
        if len(wanted) == 1:
            return next(iter(wanted))
    elif len(names) == 1:
        return next(iter(names))
    listed = ", ".join(name[:40] for name in list(names.values())[:20])
    raise InputError(
        f"The file's CO₂ series are: {listed}. Name exactly one with select= (or --select), "
        "or keep only one in the file."
    )


def _refuse_units(label: str) -> InputError:
    return InputError(
        f"{label[:80]!r} is not a CO₂ concentration in ppm. climsketch has no carbon cycle, so it "
        "cannot use emissions or other units: give the concentration (about 425 ppm today)."
    )


def _wide(rows: list[Row], select: str | None) -> Found:
    (_, header), body = rows[0], rows[1:]
    years = {i: year for i, cell in enumerate(header) if (year := _year(cell)) is not None}
    meta = {cell.lower(): i for i, cell in enumerate(header) if i not in years}

    def entry(cells: list[str], *keys: str) -> str:
        return " ".join(_cell(cells, meta[key]) for key in keys if key in meta).strip()

    labels = {
        i: entry(cells, "variable", "unit") or cells[0]
        for i, (_, cells) in enumerate(body)
        if entry(cells, "region").lower() in ("", "world", "global")
    }
    labels = {i: label for i, label in labels.items() if re.search("co2|carbon", label.lower())}
    usable = [
        i
        for i, label in labels.items()
        if not _NOT_PPM.search(label.lower())
        and _PPM_UNIT.search(entry(body[i][1], "unit").lower())
    ]
    if not usable:
        if labels:
            raise _refuse_units(next(iter(labels.values())))
        raise InputError(
            "No row holds the world's CO₂. Add 'Atmospheric Concentrations|CO2' in ppm."
        )
    names = {i: entry(body[i][1], "scenario") or labels[i] for i in usable}
    if len(set(names.values())) < len(names):
        names = {i: f"{entry(body[i][1], 'model')} {name}" for i, name in names.items()}
    chosen = _choose(names, select)
    line, cells = body[chosen]
    for column in range(min(years) - 1, max(years) + 2):
        beside_years = column not in years and digits(_cell(cells, column))
        if beside_years and not re.fullmatch(r"[\w ]*[a-z]", _cell(header, column).lower()):
            raise InputError(f"The heading {_cell(header, column)[:40]!r} is not a year. Mend it.")
    filled = [column for column in years if _cell(cells, column)]
    co2 = numbers([(line, cells[column]) for column in filled], "CO₂", thousands=True)
    notes = {"scenario": names[chosen]} if "scenario" in meta else {}
    return Found([years[column] for column in filled], {"co2": co2}, notes)


def _long(rows: list[Row], select: str | None) -> Found:
    first = next(i for i, (_, cells) in enumerate(rows) if _is_data(cells))
    header, start = _header(rows[:first], rows[first][1])
    body = [(line, cells) for line, cells in rows[start:] if not cells[0].startswith("#")]
    used = sorted({i for _, cells in body if _is_data(cells) for i, c in enumerate(cells) if c})
    if header and used[-1] >= len(header):
        line = next(n for n, cells in body if _is_data(cells) and any(cells[len(header) :]))
        raise InputError(
            f"Line {line} has more cells than the header. If numbers contain commas, "
            "put them in quotes or separate the columns with semicolons."
        )
    year_column, columns = _columns(header, used, select)

    years, kept, blank = [], [], []
    for line, cells in body:
        year_cell, co2_cell = _cell(cells, year_column), _cell(cells, columns["co2"])
        if (year := _year(year_cell)) is not None and co2_cell:
            years.append(year)
            kept.append((line, cells))
        elif year is not None:
            blank.append(str(year))
        elif digits(co2_cell) or re.match(r"\d{4}\W\d", year_cell):
            raise InputError(
                f"Line {line}: {year_cell[:40]!r} is not a year. Mend or remove the row."
            )

    if blank and years:
        warn(
            f"Skipped year(s) with no CO₂ value: {', '.join(blank[:10])}{'...' * (len(blank) > 10)}"
        )

    def column(role: str) -> list[float]:
        cells = [(n, _without_unit(_cell(row, columns[role]))) for n, row in kept]
        return numbers(cells, "CO₂" if role == "co2" else "Forcing", thousands=role == "co2")

    values = {role: column(role) for role in columns}
    if "ppm" not in _cell(header, columns["co2"]):
        _check_against_the_record(years, values["co2"])
    return Found(years, dict(values))


def _header(above: list[Row], first_data: list[str]) -> tuple[list[str], int]:
    """The headings, with a row of units joined on, and the row at which the data starts."""
    for at in reversed(range(len(above))):
        cells = [cell.lstrip("# ").lower() for cell in above[at][1]]
        if cells[0] == "" and len(cells) > len(first_data):  # "# year co2", split at spaces
            cells = cells[1:]
        if sum(map(bool, cells)) >= 2 and any(_YEAR_HEADING.search(cell) for cell in cells):
            below = above[at + 1][1] if at + 1 < len(above) else []
            is_units = len(below) == len(cells) and not any(map(digits, below))
            if is_units and not below[0].startswith("#"):
                cells = [
                    f"{c} {unit.lower()}".strip() for c, unit in zip(cells, below, strict=True)
                ]
            return cells, at + 1
    if above and len(above[-1][1]) == len(first_data) and not above[-1][1][0].startswith("#"):
        if any(map(digits, above[-1][1])):  # no header, but a row of data with a mistake in it
            return [], len(above) - 1
        return [cell.lower() for cell in above[-1][1]], len(above)
    title = " ".join(cell for _, cells in above for cell in cells)
    if "emission" in title.lower() and "ppm" not in title.lower():
        raise _refuse_units(title)
    return [], len(above)


def _columns(header: list[str], used: list[int], select: str | None) -> tuple[int, dict[str, int]]:
    """Where the years are, and where CO2 and each kind of forcing is."""
    names = {column: _cell(header, column) for column in used}
    is_year = (
        c for c, n in names.items() if _YEAR_HEADING.search(n) and not _CO2_HEADING.search(n)
    )
    year_column = next(is_year, used[0])
    del names[year_column]
    roles = {}
    for role, heading in _FORCING_HEADINGS.items():
        if matches := [column for column, name in names.items() if heading.search(name)]:
            roles[role] = matches[0]
            del names[matches[0]]
    if "other" not in roles:
        roles = {}
    if not header and len(names) > 1:
        raise InputError(
            f"There are {len(used)} columns and no header to tell them apart. {_EXAMPLE}"
        )
    candidates = {c: name for c, name in names.items() if _CO2_HEADING.search(name)} or names
    usable = {c: name for c, name in candidates.items() if not _NOT_PPM.search(name)}
    if not usable:
        raise _refuse_units(next(iter(candidates.values()), "other forcing"))
    return year_column, {"co2": _choose(usable, select)} | roles


def _check_against_the_record(years: list[int], co2: list[float]) -> None:
    """Emissions in megatonnes can pass for ppm, but not at the start of a path from history."""
    year, value = min(zip(years, co2, strict=True), default=(0, 0.0))
    if pathways.FIRST_YEAR < year <= 2100:
        recorded = pathways.table(pathways.DEFAULT_OTHER_FORCING).loc[year, "co2"]
        if value > 5 * recorded:
            raise InputError(
                f"CO₂ in {year} is {value:g}, but the concentration is near {recorded:.0f} ppm: "
                "these look like emissions. If they are not, head the column 'co2 (ppm)'."
            )
