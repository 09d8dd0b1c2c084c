"""One series of a table, in whatever layout it came, and its values by year."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from climsketch.errors import InputError, warn
from climsketch.scenarios import pathways
from climsketch.scenarios.reading import dates, series_kinds
from climsketch.scenarios.reading.series_kinds import SeriesKind
from climsketch.scenarios.tables import digits, numbers

_WORLD = re.compile(r"(world|global|globe|earth|total|glb|owid_wrl)?( \(.*\))?")
_UNIT_IN_CELL = re.compile(r"(?i)(.*?\d) ?((?:ppm|[kmg]t|[pt]g).*)")
_MISSING = re.compile(r"(?i)-9{2,}([.,]9*0*)?|nan?|n/a")  # as monitoring networks mark a gap
_NO_VALUE = ("", "na", "nan", "#n/a")  # as R, pandas and Excel write a year that a model skips


class Entry(NamedTuple):
    line: int
    year: int
    stamp: str  # all that the row says of its time
    cell: str


def split_unit(cell: str) -> tuple[str, str]:
    match = _UNIT_IN_CELL.fullmatch(cell[:80])
    return (match[1], match[2].lower()) if match else (cell, "")


def folded(label: str) -> str:
    """Labels that were typed with another case, or a full stop, are the same label."""
    return label.lower().rstrip(".")


def is_blank(cell: str) -> bool:
    return cell.lower() in _NO_VALUE


@dataclass(eq=False)
class Series:
    name: str  # a column's heading, or a row's variable
    unit: str = ""
    labels: dict[str, str] = field(default_factory=dict)  # its model, scenario, region and so on
    entries: list[Entry] = field(default_factory=list)

    @property
    def label(self) -> str:
        return f"{self.name} {self.unit}".strip()

    @cached_property
    def kind(self) -> SeriesKind:
        return series_kinds.kind_of(self.name.lower(), self.unit.lower())

    @property
    def is_global(self) -> bool:
        return bool(_WORLD.fullmatch(folded(self.labels.get("region", ""))))

    def by_year(self, beside: Sequence["Series"] = ()) -> tuple[list[int], list[float]]:
        """In ppm, or in Gt CO2 a year. Series `beside` it help to tell its decimal mark."""
        steps = dates.steps_a_year([e.year for e in self.entries], [e.stamp for e in self.entries])
        entries = [
            e for e in self.entries if e.cell and not (steps > 1 and _MISSING.fullmatch(e.cell))
        ]
        years = [entry.year for entry in entries]
        if steps == 1 and years and (blank := [e.year for e in self.entries if not e.cell]):
            warn(f"Skipped year(s) with no CO₂ value: {dates.listed(blank)}")
        if len(units := {split_unit(entry.cell)[1] for entry in entries} - {""}) > 1:
            raise InputError(f"The values mix units: {', '.join(sorted(units)[:4])}. Use one.")
        cells = [(entry.line, split_unit(entry.cell)[0]) for entry in entries]
        if self.kind is SeriesKind.EMISSIONS:
            if steps > 1 and not re.search(r"yr|year|annu|/ ?a\b", self.label.lower()):
                raise InputError("These emissions are monthly or finer. Give one total a year.")
            values = self._emissions(years, cells, beside or [self])
        else:
            values = numbers(cells, "CO₂", thousands=True)
            if not series_kinds.PPM.search(self.label.lower()):
                _check_against_the_record(years, values)
        if steps == 1:
            return years, values
        means = dates.annual_means(years, [entry.stamp for entry in entries], values, steps)
        return list(means), list(means.values())

    def _emissions(
        self, years: list[int], cells: list[tuple[int, str]], beside: Sequence["Series"]
    ) -> list[float]:
        scale, assumed = series_kinds.gigatonnes_of_co2(self.name.lower(), self.unit.lower())
        cells = [(line, _signed(cell)) for line, cell in cells]
        if scale < 1:
            mark = _thousands_mark([entry.cell for series in beside for entry in series.entries])
            cells = [(line, _ungrouped(cell, mark)) for line, cell in cells]
        values = [scale * value for value in numbers(cells, "Emissions", thousands=False)]
        today = [value for year, value in zip(years, values, strict=True) if 2000 <= year <= 2030]
        if assumed and today and 6 < max(today) < 15:  # the world emits about 11 Gt of carbon
            raise series_kinds.no_unit(self.label)
        return values


def _signed(cell: str) -> str:
    """Accountants write -5 as "(5)" or "5-"."""
    return re.sub(r"^\((\d.*)\)$|^(\d.*)-$", r"-\1\2", cell)


def _thousands_mark(cells: list[str]) -> str:
    """That of a table in megatonnes, where "40,000" and "40.000" may be either; or "" for none."""
    texts = [(digits(_signed(split_unit(cell)[0])) or "").lstrip("+-") for cell in cells]
    unclear = [text for text in texts if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text)]
    for text in texts:
        if text not in unclear and (marks := re.findall("[.,]", text)):
            repeated = marks.count(marks[-1]) > 1
            return marks[-1] if repeated else ",."[marks[-1] == ","]
    if unclear and any(len(text) > 3 for text in texts if text.isdigit()):
        if "," in unclear[0]:
            raise InputError(
                f"Emissions {unclear[0]} could be a decimal or a number of thousands. "
                "Write it without a thousands separator."
            )
        return ""
    # No world's emissions are under 100 Mt and stay under 1,000.
    return next((text[-4] for text in unclear if len(text) < 7), "")


def _ungrouped(cell: str, mark: str) -> str:
    grouped = mark and re.match(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+(?![\d{mark}])", cell)
    return cell.replace(mark, "") if grouped else cell


def _check_against_the_record(years: list[int], co2: list[float]) -> None:
    """Emissions in megatonnes can pass for ppm, but not at the start of a path from history."""
    year, value = min(zip(years, co2, strict=True), default=(0, 0.0))
    if pathways.FIRST_YEAR < year <= 2100:
        recorded = pathways.table(pathways.DEFAULT_OTHER_FORCING).loc[year, "co2"]
        if value > 5 * recorded or 1 <= value < recorded / 5:
            raise InputError(
                f"CO₂ in {year} is {value:g}, but the concentration is near {recorded:.0f} ppm: "
                "these look like emissions. A column with no unit is read as ppm, not emissions, "
                "since carbon and CO₂ differ by 3.67 times. Head it 'emissions (Gt CO2/yr)', or "
                "with Mt CO2, Gt C or Mt C; or else 'co2 (ppm)'."
            )
