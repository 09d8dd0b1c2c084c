"""Why each series that was not taken was left."""

from collections.abc import Iterator

from climsketch.scenarios.reading import naming, other_gases, series_kinds
from climsketch.scenarios.reading.parts import Choice, Part, part_of
from climsketch.scenarios.reading.selection import Candidates
from climsketch.scenarios.reading.series import Series
from climsketch.scenarios.reading.series_kinds import SeriesKind
from climsketch.scenarios.reading.sheets import Sheet

Aside = tuple[str, str]  # a reason and a name


def within(kin: list[Series], choice: Choice, used: set[Series]) -> Iterator[Aside]:
    """Of the scenario that was read."""
    for series in kin:
        if series not in used:
            yield _reason(series, choice), series.title


def _reason(series: Series, choice: Choice) -> str:
    if gas := other_gases.gas_emitted(series.label):
        return f"not the total of {gas.name} that goes with this CO₂"
    if series.kind is SeriesKind.EQUIVALENT:
        return "CO₂-equivalent, which mixes gases"
    if series.kind is SeriesKind.OTHER_GAS:
        if any(spelling.form.search(series.label) for spelling in other_gases.SPELLINGS.values()):
            return "methane and sulphur are read only as emissions"
        return "other gases are not read, but follow the other forcing"
    if series.kind is SeriesKind.OTHER:
        return "not a concentration or emissions"
    if not series.likely and not series_kinds.has_unit(series.label):
        return "not said to be CO₂"
    taken = choice.added[0]
    if series.kind is not taken.kind:
        emitted = taken.kind is SeriesKind.EMISSIONS
        return (
            "the emissions were read instead" if emitted else "the concentration was read instead"
        )
    family, part = part_of(series.name)
    is_part = part not in (Part.TOTAL, Part.UNNAMED) and series.kind is SeriesKind.EMISSIONS
    if is_part and family in ("", choice.family):
        return "a part of the total"
    return "another series of CO₂"


class Elsewhere:
    """All that lies outside any one scenario. It is worked out once, for a file of thousands."""

    def __init__(self, sheets: list[Sheet], candidates: Candidates) -> None:
        self._sheets, self._candidates = sheets, candidates
        self._sheet_of = {series: sheet for sheet in sheets for series in sheet.series}
        names = {c.added[0]: name for name, c in naming.named(candidates.preferred).items()}
        self._scenarios = [
            (kin, next((names[s] for s in kin if s in names), _label(kin[0])))
            for kin in {id(kin): kin for kin in candidates.kin.values()}.values()
        ]
        self._read = {self._sheet_of[series].name for series in names}
        self._regions = {
            (self._sheet_of[series].name, series.labels["region"]): None
            for series in candidates.series
            if series not in candidates.kin
        }

    def sheet(self, series: Series) -> Sheet:
        return self._sheet_of[series]

    def of(self, taken: Series, alone: bool) -> Iterator[Aside]:
        own, sheet = self._candidates.kin.get(taken), self.sheet(taken)
        for kin, name in self._scenarios if alone else []:
            if kin is not own and self.sheet(kin[0]) is sheet:
                yield "another scenario", name
        for name, region in self._regions:
            if name == sheet.name and (own or region != taken.labels["region"]):
                yield "not the world", region
        for other in self._sheets:
            if other is not sheet and (alone or other.name not in self._read):
                yield _why_not(other), other.name
        yield from sheet.set_aside


def _label(series: Series) -> str:
    return " ".join(filter(None, map(series.labels.get, ("model", "scenario")))) or series.title


def _why_not(sheet: Sheet) -> str:
    if sheet.error:
        return "a sheet that could not be read"
    return "another sheet of series" if sheet.series else "a sheet with no years and numbers"
