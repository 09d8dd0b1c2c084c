"""One series of a table, in whatever layout it came, and its values by year."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from climsketch.errors import InputError, warn
from climsketch.scenarios import pathways
from climsketch.scenarios.reading import dates, quantities
from climsketch.scenarios.reading.quantities import Quantity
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
    def quantity(self) -> Quantity:
        return quantities.quantity_of(self.name.lower(), self.unit.lower())

    @property
    def is_global(self) -> bool:
        return bool(_WORLD.fullmatch(self.labels.get("region", "").lower()))

    def by_year(self) -> tuple[list[int], list[float]]:
        """In ppm, or in Gt CO2 a year."""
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
        if self.quantity is Quantity.EMISSIONS:
            if steps > 1 and not re.search(r"yr|year|annu|/ ?a\b", self.label.lower()):
                raise InputError("These emissions are monthly or finer. Give one total a year.")
            values = self._emissions(years, cells)
        else:
            values = numbers(cells, "CO₂", thousands=True)
            if not quantities.PPM.search(self.label.lower()):
                _check_against_the_record(years, values)
        if steps == 1:
            return years, values
        means = dates.annual_means(years, [entry.stamp for entry in entries], values, steps)
        return list(means), list(means.values())

    def _emissions(self, years: list[int], cells: list[tuple[int, str]]) -> list[float]:
        scale, assumed = quantities.gigatonnes_of_co2(self.name.lower(), self.unit.lower())
        cells = cells if scale >= 1 else _ungrouped(cells)
        values = [scale * value for value in numbers(cells, "Emissions", thousands=False)]
        today = [value for year, value in zip(years, values, strict=True) if 2000 <= year <= 2030]
        if assumed and today and 6 < max(today) < 15:  # the world emits about 11 Gt of carbon
            raise quantities.no_unit(self.label)
        return values


def _ungrouped(cells: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """In megatonnes "40,000" and "40.000" are thousands: no world's emissions stay under 100 Mt."""
    texts = [digits(cell) or cell for _, cell in cells]
    for mark in ",.":
        if not all(re.fullmatch(rf"[+-]?(\d+|[1-9]\d{{0,2}}(\{mark}\d{{3}})+)", t) for t in texts):
            continue
        marked = [text.lstrip("+-") for text in texts if mark in text]
        mixed = marked and any(re.fullmatch(r"[+-]?\d{4,}", text) for text in texts)
        if mixed and mark == "," and all(text.count(mark) == 1 for text in marked):
            raise InputError(
                f"Emissions {marked[0]} could be a decimal or a number of thousands. "
                "Write it without a thousands separator."
            )
        if any(t.count(mark) > 1 or (t.index(mark) < 3 and not mixed) for t in marked):
            return [(line, cell.replace(mark, "")) for line, cell in cells]
    return cells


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
