"""A list of sites, by name or by coordinates. A row that cannot be placed is kept, with why."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from climsketch import limits
from climsketch.errors import InputError, warn
from climsketch.scenarios import tables
from climsketch.scenarios.tables import Row, cell_at
from climsketch.spatial.gazetteer import Location
from climsketch.spatial.lookup import locate
from climsketch.spatial.spelling import typed_point

_AXIS = r"(?:(?:site|decimal|gps|geo)[ _]?)?(?:{})(?:[ _(\[°].*)?"
# The first form that a heading has decides its role, and the first column of a role has it.
_HEADINGS = {
    "lat": _AXIS.format("lat|latitude|latitud|latitudine|breite|breitengrad"),
    "lon": _AXIS.format("lon|long|lng|longitude|longitud|longitudine|länge|längengrad"),
    "y": "y",
    "x": "x",
    "point": r"coordinates?|coords?|gps|position|lat\w*[ ,/_]+(lon\w*|lng)",
    "state": "state|province|county",
    "country": "country|country[ _](name|code)|iso|iso[ _]?(code|3)|nation|land|pays|país",
    "town": "(city|town|place|location|municipality|ort|stadt|ville|ciudad)([ _]?name)?",
    "name": r"(\w+[ _]?)?name|nom|nombre|sites?|places|station|facility|asset|plant|office|label",
    "region": "region",
    "id": r"(\w+[ _])?(id|code|ref|no\.?)",
}
_ANGLE = re.compile(r"(?i)[nsew]? ?[-+−–]?\d[\d.,°º′″'\" ]*(e-?\d+)? ?[nsew]?")
_MINUS = re.compile(r"^[−–](.*)|^\((.*)\)$|(.*\d)-$")  # as word processors and accountants write it
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_NO_SITE = re.compile(r"sep=.?|```\w*|[-–]*")
_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".dat")
_MOST_WARNED = 10


class Site(NamedTuple):
    name: str  # the user's own, if it has one
    place: Location
    details: Mapping[str, str] = {}  # the list's other columns, which the table carries along


class Unplaced(NamedTuple):
    row: str  # its line, and what it says
    why: str


@dataclass
class Sites:
    placed: list[Site] = field(default_factory=list)
    unplaced: list[Unplaced] = field(default_factory=list)

    def __iadd__(self, more: "Sites") -> "Sites":
        self.placed += more.placed
        self.unplaced += more.unplaced
        return self

    def report(self) -> None:
        if not self.placed:
            raise InputError(
                "No place was found. " + " ".join(map(": ".join, self.unplaced[:3]))
                if self.unplaced
                else "There are no places. Give names, or columns headed name, lat and lon."
            )
        for row, why in self.unplaced[:_MOST_WARNED]:
            warn(f"Left out {row}: {why}")
        if (more := len(self.unplaced) - _MOST_WARNED) > 0:
            warn(f"Left out {more:,} more rows. The table lists them all, with no values.")


def sites_from(places: object) -> Sites:
    """A place, a file of sites, a list of either, a mapping of names to places, or a DataFrame."""
    if isinstance(places, Sites):
        return places
    if isinstance(places, pd.DataFrame):
        frame = places.reset_index(drop=places.index.names == [None])
        cells = frame.astype(object).where(frame.notna(), "").astype(str).to_numpy().tolist()
        return _sites([*enumerate([list(map(str, frame.columns)), *cells], start=1)])
    if is_file(places):
        with tables.opened(places) as (_, content):  # type: ignore[arg-type]
            return parse_sites(content)
    found = Sites()
    if isinstance(places, Mapping):
        for name, place in places.items():
            _add(found, repr(name), str(name), place)
    elif isinstance(places, str) or not isinstance(places, Iterable) or _is_pair(places):
        _add(found, repr(places)[:80], places if isinstance(places, str) else "", places)
    else:
        for place in places:
            found += sites_from(place)
    return found


def is_file(given: object) -> bool:
    if isinstance(given, str):
        return given.lower().endswith(_ENDINGS) or (len(given) < 200 and Path(given).is_file())
    return isinstance(given, PathLike)


def _is_pair(given: Any) -> bool:
    is_list = isinstance(given, tuple | list | np.ndarray)
    return (
        is_list and len(given) == 2 and all(isinstance(x, int | float | np.number) for x in given)
    )


def _add(sites: Sites, row: str, name: str, place: Any, details: Mapping[str, str] = {}) -> None:
    try:
        found = locate(place)
    except InputError as error:
        sites.unplaced.append(Unplaced(row, str(error).partition(" A place is None")[0]))
    else:
        sites.placed.append(Site(name or found.name, found, details))


def parse_sites(content: str | bytes, most: int = limits.MAX_SITES) -> Sites:
    """From the text or the bytes of a CSV, TSV or xlsx file."""
    sheets = tables.sheets(content, _evidence, of_names=True)
    filled = {name: rows for name, rows in sheets.items() if any(any(cells) for _, cells in rows)}
    if not filled:
        return Sites()
    best = max(filled, key=lambda name: _evidence(filled[name]))
    if others := [repr(name) for name in filled if name != best]:
        warn(f"The sites were read from sheet {best!r}, and not from {', '.join(others[:6])}.")
    return _sites(filled[best], most)


@lru_cache(maxsize=1024)
def _role(heading: str) -> str:
    text = heading.lower().strip("# :")
    if re.fullmatch(_HEADINGS["point"], text):
        return "point"
    return next((role for role, form in _HEADINGS.items() if re.fullmatch(form, text)), "")


def _columns(cells: list[str]) -> dict[str, int]:
    """Each role's column, if this row is a header."""
    found: dict[str, int] = {}
    for column, cell in enumerate(cells):
        if role := _role(cell):
            found.setdefault(role, column)
    for axis, letter in (("lat", "y"), ("lon", "x")):
        if (column := found.pop(letter, -1)) >= 0:
            found.setdefault(axis, column)
    return {} if sum(bool(_ANGLE.fullmatch(cell)) for cell in cells) >= 2 else found


def _header(rows: list[Row]) -> tuple[int, dict[str, int]]:
    """The row, among the first, that names most columns."""
    found = [(at, _columns(cells)) for at, (_, cells) in enumerate(rows[:20])]
    return max(found, key=lambda each: len(each[1]), default=(0, {}))


def _evidence(rows: list[Row]) -> int:
    pairs = sum(len(_angles(cells)) >= 2 for _, cells in rows[:200])
    return 1000 * len(_header(rows)[1]) + pairs


def _angles(cells: list[str]) -> list[int]:
    return [column for column, cell in enumerate(cells) if _ANGLE.fullmatch(cell)]


def _sites(rows: list[Row], most: int = limits.MAX_SITES) -> Sites:
    rows = [(line, cells) for line, cells in rows if any(cells)]
    at, columns = _header(rows)
    if len(rows) - at - bool(columns) > most:
        cure = "Split the list" + ", or use `climsketch table`" * (most < limits.MAX_SITES)
        raise InputError(f"There are over {most:,} sites. {cure}.")
    if ("lat" in columns) != ("lon" in columns):
        has, lacks = ("latitude", "lon") if "lat" in columns else ("longitude", "lat")
        raise InputError(f"There is a column of {has}, but none headed {lacks}. Add it.")
    header, sites = rows[at][1] if columns else [], Sites()
    for line, cells in rows[at + 1 :] if columns else rows:
        row = f"line {line} ({', '.join(filter(None, cells))[:60]})"
        if cells == header or all(map(_NO_SITE.fullmatch, cells)) or cells[0].startswith("# "):
            continue
        if re.fullmatch(r"(?i)(grand )?totals?:?|sum", next(filter(None, cells))):
            sites.unplaced.append(Unplaced(row, "It is taken for a row of totals."))
            continue
        try:
            _add(sites, row, *(_headed(cells, header, columns) if columns else _unheaded(cells)))
        except InputError as error:
            sites.unplaced.append(Unplaced(row, str(error)))
    return sites


Entry = tuple[str, object, dict[str, str]]  # a site's name, where it is, and its details


def _headed(cells: list[str], header: list[str], columns: dict[str, int]) -> Entry:
    of = {role: cell_at(cells, column) for role, column in columns.items()}
    if any(cells[len(header) :]):
        if len(header) > 1:
            raise InputError("It has more cells than the header. Put text with commas in quotes.")
        return _unheaded(cells)
    naming = next(
        (r for r in ("name", "town", "id", "state", "country", "region") if of.get(r)), ""
    )
    taken = {columns[role] for role in ("lat", "lon", "point") if role in columns}
    label = next((r for r in ("name", "town") if r in columns), "")
    taken |= {columns[label]} if label else set()
    details = {h: cell_at(cells, c) for c, h in enumerate(header) if h and c not in taken}
    name = of.get(naming, "")
    if not label and (unknown := [text for h, text in details.items() if not _role(h)]):
        name = name if naming == "id" or _ANGLE.fullmatch(unknown[0]) else unknown[0] or name
    if of.get("lat") or of.get("lon"):
        return name, _point(of["lat"], of["lon"]), details
    if of.get("point"):
        return name, of["point"], details
    # Where there is a column of towns, a site's own name is no place's.
    own = of.get("town") if "town" in columns else name * (naming not in ("id", "state", "country"))
    words = [text for text in (own, of.get("state"), of.get("country")) if text]
    if not words or ("lat" in columns and not own) or ("town" in columns and not own):
        raise InputError("It has no coordinates, and no name of a place.")
    return name, ", ".join(words), details


def _unheaded(cells: list[str]) -> Entry:
    """A name and then a latitude and a longitude, or either alone."""
    cells = [cell for cell in cells if cell]
    angles = _angles(cells)
    if len(angles) > 2 and angles != [0, len(cells) - 2, len(cells) - 1]:
        raise InputError("It has several numbers. Head the columns name, lat and lon.")
    if len(angles) < 2:
        return ", ".join(cells), ", ".join(cells), {}
    name = " ".join(cell for column, cell in enumerate(cells) if column not in angles[-2:])
    return name, _point(cells[angles[-2]], cells[angles[-1]]), {}


def _point(lat: str, lon: str) -> tuple[float, float]:
    plain = [
        _MINUS.sub(r"-\1\2\3", text.translate(_FULL_WIDTH)).replace(",", ".") for text in (lat, lon)
    ]
    try:
        point: tuple[float, float] | None = float(plain[0]), float(plain[1])
    except ValueError:
        marked = (
            text if re.search("(?i)[nsew]", text) else f"{text} {letter}"
            for text, letter in zip(plain, "NE", strict=True)
        )
        point = typed_point(", ".join(marked))
    if point is None:
        raise InputError(f"{lat[:20]!r} and {lon[:20]!r} are not a latitude and a longitude.")
    if point == (0, 0):
        raise InputError("0, 0 is in the Atlantic, and usually marks a missing position.")
    return point
