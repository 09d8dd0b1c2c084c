"""One series of a table, in whatever layout it came, and its values by year."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from climsketch.errors import InputError, warn
from climsketch.scenarios import pathways
from climsketch.scenarios.reading import dates, series_kinds
from climsketch.scenarios.reading.labels import is_world
from climsketch.scenarios.reading.series_kinds import SeriesKind
from climsketch.scenarios.tables import digits, numbers

_UNIT_IN_CELL = re.compile(r"(?i)(.*?\d) ?((?:ppm|[kmg]t|[pt]g).*)")
_MISSING = re.compile(r"-9{2,}([.,]9*0*)?")  # as monitoring networks mark a gap
# As R, pandas, Excel, REMIND and the World Bank write a year that is skipped.
_NO_VALUE = ("", "na", "nan", "n/a", "#n/a", "n.a.", "null", "..", "undf")
_MEASURED = range(1900, 2026)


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
    written: str  # a column's heading, or a row's variable
    unit: str
    labels: dict[str, str]  # its model, scenario, region and so on
    line: int  # the first that it is on
    read_entries: Callable[[], list[Entry]]  # most of a database's rows are never looked into
    likely: bool = True  # whether it may be taken for CO2 without being asked for
    caution: str = ""  # to give if it is used
    meaning: str = ""  # what the name stands for, where its publisher means something else by it
    forcing: dict[str, tuple[str, dict[int, str]]] = field(default_factory=dict)  # cells, by line

    def __post_init__(self) -> None:
        self.kind = series_kinds.kind_of(self.name, self.unit.lower())

    @property
    def name(self) -> str:
        return self.meaning or self.written.lower()

    @property
    def label(self) -> str:
        return f"{self.name} {self.unit.lower()}".strip()

    @property
    def title(self) -> str:
        return self.written or self.labels.get("scenario") or "the values"

    @cached_property
    def entries(self) -> list[Entry]:
        return self.read_entries()

    @property
    def is_global(self) -> bool:
        return is_world(self.labels.get("region", ""))

    def by_year(self, beside: Sequence["Series"] = ()) -> tuple[list[int], list[float]]:
        """In ppm, or in Gt CO2 a year. Series `beside` it help to tell its decimal mark."""
        if self.kind is SeriesKind.CONCENTRATION:
            return self._annual("CO₂", self._concentrations)
        if self._steps > 1 and not re.search(r"yr|year|annu|/ ?a\b", self.label):
            raise InputError("These emissions are monthly or finer. Give one total a year.")
        if self.meaning and not series_kinds.has_unit(self.label):
            raise series_kinds.no_unit(self.title)
        scale, assumed = series_kinds.gigatonnes_of_co2(self.name, self.unit.lower())
        years, values = self.amounts("CO₂", scale, grouped=scale < 1, beside=beside)
        today = [value for year, value in zip(years, values, strict=True) if 2000 <= year <= 2030]
        if assumed and today and 6 < max(today) < 15:  # the world emits about 11 Gt of carbon
            raise series_kinds.no_unit(self.label)
        return years, values

    def amounts(
        self, gas: str, scale: float, *, grouped: bool, beside: Sequence["Series"] = ()
    ) -> tuple[list[int], list[float]]:
        """Emissions times `scale`. `grouped` says that they are large enough to have thousands."""

        def values(_: list[int], cells: list[tuple[int, str]]) -> list[float]:
            cells = [(line, _signed(cell)) for line, cell in cells]
            if grouped:
                mark = _thousands_mark([e.cell for s in beside or [self] for e in s.entries])
                cells = [(line, _ungrouped(cell, mark)) for line, cell in cells]
            return [scale * value for value in numbers(cells, "Emissions", thousands=False)]

        return self._annual(gas, values)

    @cached_property
    def _steps(self) -> int:
        return dates.steps_a_year([e.year for e in self.entries], [e.stamp for e in self.entries])

    @cached_property
    def filled(self) -> list[Entry]:
        """The entries that have a value."""
        gaps = _MISSING if self._steps > 1 else None
        kept = [
            e for e in self.entries if not (is_blank(e.cell) or (gaps and gaps.fullmatch(e.cell)))
        ]
        # With too few left, it is more use to hear which cell is no number.
        return kept if len(kept) > 1 else [entry for entry in self.entries if entry.cell]

    def _annual(
        self, gas: str, read: Callable[[list[int], list[tuple[int, str]]], list[float]]
    ) -> tuple[list[int], list[float]]:
        entries = self.filled
        years = [entry.year for entry in entries]
        if len(units := {split_unit(entry.cell)[1] for entry in entries} - {""}) > 1:
            raise InputError(f"The values mix units: {', '.join(sorted(units)[:4])}. Use one.")
        dates.check_for_slips({entry.year: entry.line for entry in entries})
        values = read(years, [(entry.line, split_unit(entry.cell)[0]) for entry in entries])
        if self._steps > 1:
            stamps = [entry.stamp for entry in entries]
            means = dates.annual_means(years, stamps, values, self._steps)
            return list(means), list(means.values())
        if years and (blank := sorted({entry.year for entry in self.entries} - set(years))):
            warn(f"Skipped year(s) with no {gas} value: {dates.listed(blank)}")
        _check_repeats(entries, values)
        return years, values

    def _concentrations(self, years: list[int], cells: list[tuple[int, str]]) -> list[float]:
        values = numbers(cells, "CO₂", thousands=True)
        if not series_kinds.PPM.search(self.label):
            _check_against_the_record(years, values)
        return values


@dataclass
class Table:
    series: list[Series] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)  # in lower case
    set_aside: list[tuple[str, str]] = field(default_factory=list)  # a reason and a name
    notes: list[int] = field(default_factory=list)  # the lines that hold no data


def unit_for(name: str, title: str) -> str:
    """The title's unit, for a series that has none. "Gt CO2" is not that of a column of methane."""
    unit = "" if series_kinds.has_unit(name) else series_kinds.stated_unit(title)
    of_another_gas = series_kinds.kind_of(name, "") is SeriesKind.OTHER_GAS
    return "" if of_another_gas and series_kinds.mass_in("", unit) else unit


def _check_repeats(entries: list[Entry], values: list[float]) -> None:
    seen: dict[int, tuple[int, float]] = {}
    for entry, value in zip(entries, values, strict=True):
        line, first = seen.setdefault(entry.year, (entry.line, value))
        if first != value:
            where = f"Line {line}" if line == entry.line else f"Lines {line} and {entry.line}"
            raise InputError(
                f"{where}: the year {entry.year} has two different values. Mend a mistyped year, "
                "or keep one annual mean a year."
            )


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
    """Emissions in megatonnes can pass for ppm, but they do not follow the record."""
    points = sorted(zip(years, co2, strict=True))
    if not points or not pathways.FIRST_YEAR < points[0][0] <= 2100 or points[0][1] < 1:
        return
    record = pathways.table(pathways.DEFAULT_OTHER_FORCING)["co2"]
    past = [point for point in points if point[0] in _MEASURED]
    suspects = [(points[0], 5.0)]
    if len(past) >= 3 and past[0] == points[0]:
        has_fallen = past[-1][1] < past[0][1]
        suspects += [(past[0], 1.15), *[(past[-1], 1.1)] * has_fallen]
    for (year, value), factor in suspects:
        if not record[year] / factor <= value <= record[year] * factor:
            raise InputError(
                f"CO₂ in {year} is {value:g}, but the concentration is near {record[year]:.0f} "
                "ppm: these look like emissions. With no unit a column is read as ppm, not "
                "emissions, since carbon and CO₂ differ by 3.67 times. Head it "
                "'emissions (Gt CO2/yr)', or with Mt CO2, Gt C or Mt C; or else 'co2 (ppm)'."
            )
