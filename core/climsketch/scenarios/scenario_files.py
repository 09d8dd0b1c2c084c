"""Find a scenario in a table, and account for the rest. Its CO2 is in ppm, or else emissions."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from climsketch.errors import InputError, collected_warnings, warn
from climsketch.physics.gases import GASES, Gas
from climsketch.scenarios import history
from climsketch.scenarios.reading import accounting, naming, other_gases, series_kinds
from climsketch.scenarios.reading.account import Account, Used, gathered, listed
from climsketch.scenarios.reading.parts import Choice
from climsketch.scenarios.reading.selection import Candidates, only_parts, restated, unit_of
from climsketch.scenarios.reading.series import Series
from climsketch.scenarios.reading.series_kinds import SeriesKind
from climsketch.scenarios.reading.sheets import sheet_named, sheets_of
from climsketch.scenarios.reading.statements import Stated
from climsketch.scenarios.tables import numbers

HEADERS = {
    "co2": "co2_ppm",
    "other": "other_forcing_wm2",
    "aerosol": "of_which_aerosol_wm2",
    "volcanic": "of_which_volcanic_wm2",
}
EMISSIONS_HEADER = "emissions_gtco2_per_year"
_FORMATS = ("1", "2", "3")
_FORCING_ROLES = {"other": "other forcing", "aerosol": "its aerosols", "volcanic": "its volcanoes"}


@dataclass
class Found:
    years: list[int]
    # "co2" in ppm or "emissions" in Gt CO2 a year; any forcing; any gas, with NaN where it has none
    columns: dict[str, ArrayLike]
    notes: dict[str, str]
    account: Account


class Points(NamedTuple):
    years: list[int]
    values: list[float]


def parse(content: str | bytes, select: str | None = None) -> Found:
    return ScenarioFile(content, Stated(select)).one()


class ScenarioFile:
    """`with_forcing` is false if the user names the other forcing, in place of the file's."""

    def __init__(self, content: str | bytes, stated: Stated, with_forcing: bool = True) -> None:
        self.stated, self._with_forcing = stated, with_forcing
        with collected_warnings() as self._remarks:
            self.sheets = sheets_of(content)
        self._open = (
            self.sheets if stated.sheet is None else [sheet_named(stated.sheet, self.sheets)]
        )
        if any(sheet.notes.get("format", "1").strip() not in _FORMATS for sheet in self._open):
            raise InputError(
                "It is in a newer format than this climsketch reads. Upgrade climsketch."
            )
        series = [series for sheet in self._open for series in sheet.series]
        self.candidates = Candidates(series, stated.series_kind)

    def one(self, select: str | None = None) -> Found:
        """`select` takes the place of the one that was stated."""
        self._check_readable()
        if (select := self.stated.select if select is None else select) is not None:
            return self.found(self.candidates.choose(select), alone=True)
        choice = self._saved() or self.candidates.choose(None)
        choice = replace(choice, cautions=[*choice.cautions, *self._passed_over(choice)])
        return self.found(choice, alone=True)

    def scenarios(self) -> dict[str, Choice]:
        """All that it holds, by name. What is no whole scenario is left with a warning."""
        self._check_readable()
        if saved := self._saved():
            return naming.named([saved])
        if not self.candidates.preferred:
            raise self.candidates.why_none()
        for caution in self._passed_over(None):
            warn(caution)
        return self.named

    @cached_property
    def named(self) -> dict[str, Choice]:
        """Each scenario's own series."""
        return naming.named(self.candidates.preferred)

    @cached_property
    def _elsewhere(self) -> accounting.Elsewhere:
        return accounting.Elsewhere(self.sheets, self.candidates)

    def _check_readable(self) -> None:
        if self.candidates.series:
            return
        sheet = next((sheet for sheet in self._open if sheet.error), self._open[0])
        error = sheet.error or InputError("It has no years beside numbers. Choose another.")
        raise InputError(f"Sheet {sheet.name!r}: {error}") if len(self.sheets) > 1 else error

    def _saved(self) -> Choice | None:
        """A saved scenario of emissions may show the CO2 that follows from them too."""
        saved = [c for c in self.candidates.emissions if c.added[0].name == EMISSIONS_HEADER]
        return saved[0] if len(saved) == 1 else None

    def _passed_over(self, choice: Choice | None) -> list[str]:
        """What may be a scenario, or part of this one, but could not be read as one."""
        cautions = [
            f"Sheet {sheet.name!r} was set aside. {sheet.error}"
            for sheet in self._open
            if sheet.error
        ]
        for emitted in self.candidates.incomplete:
            if choice is None or choice.added[0] not in emitted:
                labels = map(emitted[0].labels.get, ("sheet", "model", "scenario"))
                name = " ".join(filter(None, labels)) or "A scenario"
                cautions.append(f"{name} was set aside. {only_parts(emitted)}")
        return cautions[:5] + [f"{len(cautions) - 5} more were set aside too."] * (
            len(cautions) > 5
        )

    def found(self, choice: Choice, *, alone: bool = False) -> Found:
        """`alone` says that the file's other scenarios are not being read too."""
        for remark in self._remarks:
            warn(remark)
        first, stated = choice.added[0], restated(choice, self.stated)
        years, values, remarks = stated.by_year()
        sheet = self._elsewhere.sheet(first)
        for caution in filter(
            None, [*stated.cautions, *remarks, *(s.caution for s in choice.series)]
        ):
            warn(caution)
        if len(sources := {s.labels.get("model", "") for s in choice.series}) > 1:
            warn(f"The summed parts come from different sources: {listed(sorted(sources))}.")
        emitted = stated.added[0].kind is SeriesKind.EMISSIONS
        kind = "emissions" if emitted else "concentration"
        used = [
            Used(series.title, "removals" if series in stated.removed else kind, unit_of(series))
            for series in stated.series
        ]
        columns = {"emissions" if emitted else "co2": Points(years, values)}
        asides: list[accounting.Aside] = []
        for role, (heading, cells) in first.forcing.items():
            if self._with_forcing:
                columns[role] = Points(years, _forcing(cells, first, years))
                used.append(Used(heading, _FORCING_ROLES[role], "W/m²"))
            else:
                asides.append(("the other forcing was named instead", heading))

        kin, settled = self.candidates.kin.get(first, [first]), set(choice.series)
        for gas in GASES.values():
            try:
                if given := self._gas(gas, choice, kin, years, has_forcing="other" in columns):
                    series, columns[gas.name], unit = given
                    scaling = "" if "years" in sheet.notes else _scaling(gas, columns[gas.name])
                    used.append(Used(series.title, gas.name, unit, scaling))
                    settled.add(series)
            except InputError as error:
                warn(f"The file's {gas.name} was not used: {error}")
                unused = other_gases.of_gas(gas, kin)
                asides += [(f"{gas.name} that could not be used", s.title) for s in unused]
                settled.update(unused)
        asides += [*accounting.within(kin, choice, settled), *self._elsewhere.of(first, alone)]

        name = self._name(choice)
        # One column that is read alone goes by its file's name.
        of_several = len(self.named) > 1 and (not alone or "sheet" in first.labels)
        is_named = first.labels.get("scenario") or of_several
        notes = ({"scenario": name} if is_named else {}) | sheet.notes
        span = (min(years, default=0), max(years, default=0))
        account = Account(sheet.name, name, kind, span, tuple(used), gathered(asides))
        return Found(*_aligned(columns), notes, account)

    def _name(self, choice: Choice) -> str:
        for named in (self.named, self.candidates.wholes):
            if name := next((n for n, c in named.items() if c.series == choice.series), ""):
                return name
        return f"{choice.added[0].labels.get('scenario', '')} {choice.formula}".strip()

    def _gas(
        self,
        gas: Gas,
        choice: Choice,
        kin: list[Series],
        years: list[int],
        *,
        has_forcing: bool,
    ) -> tuple[Series, Points, str] | None:
        """Beside ppm, a heading of "CH4" alone is likely to be ppb."""
        found = other_gases.of_gas(gas, kin)
        emitted = choice.added[0].kind is SeriesKind.EMISSIONS
        if not years or not any(emitted or series_kinds.MASS.search(s.label) for s in found):
            return None
        if has_forcing:
            raise InputError("the other forcing is given whole, and includes it.")
        series = other_gases.total_beside(choice, gas, kin)
        scale, unit = other_gases.megatonnes(series, gas)
        points = zip(*series.amounts(gas.name, scale, grouped=scale < 1), strict=True)
        at, amounts = np.array(sorted(set(points))).reshape(-1, 2).T
        first, last = min(years), max(years)
        if not at.size or at[0] > last or at[-1] < first:
            raise InputError(f"{series.title!r} has no value in the years of the CO₂.")
        if at[-1] < last:
            warn(f"{series.title!r} ends in {at[-1]:.0f}, and was held at that value until {last}.")
        inside = np.unique(at.clip(first, last))
        return series, Points([*map(int, inside)], np.interp(inside, at, amounts).tolist()), unit


def _scaling(gas: Gas, points: Points) -> str:
    tied = history.inventory_scale(gas, pd.Series(points.values, points.years))
    if tied is None or round(tied[1], 2) == 1:
        return ""
    return (
        f"times {tied[1]:.2f} to meet the record in {tied[0]}, fading to 1 by {history.FADED_YEAR}"
    )


def _aligned(columns: dict[str, Points]) -> tuple[list[int], dict[str, ArrayLike]]:
    """On the years of any of them. The first, which is CO2, is interpolated; gases keep gaps."""
    (kind, co2), *others = columns.items()
    if all(points.years == co2.years for _, points in others):
        return co2.years, {role: points.values for role, points in columns.items()}
    years = sorted({year for points in columns.values() for year in points.years})
    aligned: dict[str, ArrayLike] = {
        kind: np.interp(years, *np.array(sorted(zip(*co2, strict=True))).T)
    }
    for role, points in others:
        given = dict(zip(*points, strict=True))
        aligned[role] = [given.get(year, np.nan) for year in years]
    return years, aligned


def _forcing(cells: dict[int, str], beside: Series, years: list[int]) -> list[float]:
    entries = beside.filled
    values = numbers([(e.line, cells[e.line]) for e in entries], "Forcing", thousands=False)
    if [entry.year for entry in entries] == years:
        return values
    means = pd.Series(values).groupby([entry.year for entry in entries]).mean()
    return np.interp(years, means.index, means).tolist()
