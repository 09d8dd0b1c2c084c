"""Which of a file's series is the scenario, and what to say when none or several could be."""

import re
from dataclasses import replace
from functools import cached_property

from climsketch.errors import InputError
from climsketch.scenarios.reading import naming, parts, series_kinds
from climsketch.scenarios.reading.account import listed
from climsketch.scenarios.reading.parts import Choice
from climsketch.scenarios.reading.series import Series
from climsketch.scenarios.reading.series_kinds import SeriesKind, refusal
from climsketch.scenarios.reading.sheets import of_the_world, scenarios_of
from climsketch.scenarios.reading.statements import Stated

_MOST_LISTED = 12
_CO2 = (SeriesKind.CONCENTRATION, SeriesKind.EMISSIONS)


class Candidates:
    """Every way of taking the world's CO2 from `series`."""

    def __init__(self, series: list[Series], kind: SeriesKind | None = None) -> None:
        self.series, self.kind = series, kind
        self.world = of_the_world(series)
        wholes = (s for s in self.world if s.likely and not series_kinds.names_a_part(s.name))
        if kind is not None and not any(series.kind is kind for series in wholes):
            _take_as(kind, self.world)
        self.kin: dict[Series, list[Series]] = {}  # those of the same scenario
        self.concentrations: list[Choice] = []
        self.emissions: list[Choice] = []
        self.preferred: list[Choice] = []  # of each scenario, one kind or the other
        self.parts: list[Series] = []
        self.sums: list[Choice] = []
        self.incomplete: list[list[Series]] = []  # scenarios that have only parts
        for kin in scenarios_of(self.world):
            self.kin |= dict.fromkeys(kin, kin)
            self._add(kin)

    def _add(self, kin: list[Series]) -> None:
        if any(s.likely and s.kind is SeriesKind.EMISSIONS for s in kin):
            _take_parts_as_emissions(kin)
        likely = [s for s in kin if s.likely and self.kind in (None, s.kind)]
        concentrations = [Choice([s]) for s in likely if s.kind is SeriesKind.CONCENTRATION]
        emitted = _of_co2([s for s in likely if s.kind is SeriesKind.EMISSIONS])
        emissions = parts.totals(emitted)
        self.concentrations += concentrations
        self.emissions += emissions
        # A database gives many percentiles of the concentration that one path of emissions gives.
        derived = len(concentrations) > 1 and "|" in concentrations[0].formula
        vague = all(_says_nothing(choice.added[0]) for choice in concentrations)
        reported = [c for c in emissions if c.family == "emissions|co2"] or emissions
        self.preferred += reported if emissions and (derived or vague) else concentrations
        self.parts += emitted
        if emitted and not (concentrations or emissions):
            self.incomplete.append(emitted)
        if all(len(c.series) == 1 for c in emissions) and (whole := parts.everything(emitted)):
            self.sums.append(whole)

    @cached_property
    def wholes(self) -> dict[str, Choice]:
        """By names that `choose` takes."""
        return naming.named(self.concentrations + self.emissions)

    @cached_property
    def others(self) -> dict[str, Choice]:
        """What is taken only if it is asked for: parts, regions, and headings that say nothing."""
        whole = {choice.added[0] for choice in self.wholes.values() if len(choice.series) == 1}
        possible = [
            s for s in self.series if s.kind in (*_CO2, SeriesKind.OTHER) and s not in whole
        ]
        possible.sort(key=lambda series: (not series.is_global, series.kind not in _CO2))
        named = naming.named(self.sums + [Choice([s]) for s in possible], in_full=True)
        return {name: choice for name, choice in named.items() if name not in self.wholes}

    def choose(self, select: str | None) -> Choice:
        if select is not None:
            return self._selected(select)
        if len(self.preferred) == 1:
            return self.preferred[0]
        if len(first := [c for c in self.preferred if c in self.concentrations]) == 1:
            rest = [name for name, c in naming.named(self.preferred).items() if c is not first[0]]
            caution = f"The file also holds {listed(rest, 6)}. Name one with select= (or --select)."
            return replace(first[0], cautions=[caution])
        raise _ambiguous(self.preferred) if self.preferred else self.why_none()

    def _selected(self, select: str) -> Choice:
        if select in self.wholes:
            return self.wholes[select]
        lone = [Choice([series]) for series in self.parts]
        tiers = [self.preferred, self.concentrations, self.emissions, lone]
        if select not in naming.named(self.preferred) and select in self.others:
            return self.others[select]
        if matches := naming.matching(tiers, select):
            if len(matches) > 1:
                raise _ambiguous(matches)
            return matches[0]
        if formula := _formula(select, lone):
            return formula
        refused = [Choice([series]) for series in self.world if series.kind not in _CO2]
        unlikely = [choice for choice in self.others.values() if len(choice.series) == 1]
        for group in ([c for c in unlikely if c.added[0].is_global], refused, unlikely):
            if len(matches := naming.matching([group], select, exactly=True)) == 1:
                return matches[0]
        if matches := naming.matching([refused], select):
            raise refusal(matches[0].added[0].label, matches[0].added[0].kind)
        raise _ambiguous(self.preferred) if self.preferred else self.why_none()

    def why_none(self) -> InputError:
        if self.parts:
            return only_parts(self.parts)
        if self.series and not self.world:
            regions = list(dict.fromkeys(series.labels["region"] for series in self.series))
            return InputError(
                f"No row or column is the world's: the file has only {listed(regions, 6)}. A "
                "region's emissions are only part of the world's, and are not a concentration. "
                "Give the world's total, fossil plus land."
            )
        likely = [series for series in self.world if series.likely]
        if self.kind is not None and any(series.kind in _CO2 for series in likely):
            return InputError(
                f"The file's CO₂ is not given as {self.kind.name.lower()}. Leave out kind= and "
                "unit=, or name the series with select= as well."
            )
        if likely:
            first = min(likely, key=lambda series: series.kind is not SeriesKind.EQUIVALENT)
            return refusal(first.label, first.kind)
        return InputError(
            "No row holds the world's CO₂. Add 'Atmospheric Concentrations|CO2' in ppm, or "
            "'Emissions|CO2' in Mt CO2/yr, for the region World; or name a row with select=, and "
            "give its unit with unit=."
        )


def restated(choice: Choice, stated: Stated) -> Choice:
    """As the user says that it is. Another gas, or CO2-equivalent, stays what it is."""
    changed, cautions = {}, list(choice.cautions)
    for series in choice.series:
        has_unit = series_kinds.has_unit(series.label)
        kind = stated.series_kind or series.kind
        unit = stated.unit or "ppm" * (stated.kind == "concentration" and not has_unit)
        if series.kind in (SeriesKind.EQUIVALENT, SeriesKind.OTHER_GAS):
            raise refusal(series.label, series.kind)
        if not unit and (kind not in _CO2 or (has_unit and kind is not series.kind)):
            raise InputError(
                f"{refusal(series.label, SeriesKind.OTHER)} If it is, give its unit with unit=."
            )
        if not series.is_global and kind is SeriesKind.EMISSIONS:
            cautions.append(
                f"The emissions of {series.labels['region']} were taken as the world's."
            )
        new = changed[series] = replace(series)
        if unit:
            new.unit, new.meaning = unit.replace("₂", "2"), "co2"
        new.kind = kind
        if has_unit and unit and unit_of(series) not in ("", unit_of(new)):
            cautions.append(f"{series.title!r} says {unit_of(series)}, but was read in {unit}.")
    added, removed = ([changed[s] for s in group] for group in (choice.added, choice.removed))
    return Choice(added, removed, choice.family, cautions)


def unit_of(series: Series) -> str:
    if series.kind is SeriesKind.CONCENTRATION:
        return "ppm"
    return series_kinds.unit_words(series.name, series.unit.lower())


def only_parts(emitted: list[Series]) -> InputError:
    names = list(dict.fromkeys(repr(series.title[:60]) for series in emitted))
    subject = names[0] if len(names) == 1 else f"Each of {listed(names, 6)}"
    has_sector = any(parts.part_of(s.name)[1] is parts.Part.SECTOR for s in emitted)
    no_energy = has_sector and not any("energy" in series.name for series in emitted)
    return InputError(
        f"{subject} is only part of the world's emissions{', and energy is missing' * no_energy}. "
        "Add their net total, or give just a fossil and a land-use part, which are summed. Or say "
        "what to take with select= (or --select): one part, or a sum such as 'fossil + cement + "
        "land - removals'."
    )


def _take_parts_as_emissions(kin: list[Series]) -> None:
    """Beside emissions, "engineered removals" are more of them, though they state no unit."""
    for series in kin:
        silent = series.kind in _CO2 and not series_kinds.has_unit(series.label)
        if silent and "concentra" not in series.name and series_kinds.may_be_a_part(series.name):
            series.kind, series.likely = SeriesKind.EMISSIONS, True


def _says_nothing(series: Series) -> bool:
    """Beside emissions, a column such as "carbon stock", with no unit, is not taken for ppm."""
    stated = re.search("ppm|concentra|konzentra|atmos|mol", series.label)
    return not stated and bool(parts.own_words(series.name))


def _take_as(kind: SeriesKind, world: list[Series]) -> None:
    """Series that state no unit are of the kind that the user says."""
    silent = [s for s in world if s.kind in _CO2 and not series_kinds.has_unit(s.label)]
    for series in [s for s in silent if s.likely] or silent:
        series.kind, series.likely = kind, True


def _of_co2(emitted: list[Series]) -> list[Series]:
    """Beside a column of CO2, one in "Mt" that names neither it nor a part is of something else."""
    named = [s for s in emitted if series_kinds.names_co2_or_carbon(s.label)]
    return [s for s in emitted if not named or s in named or series_kinds.names_a_part(s.name)]


def _formula(select: str, lone: list[Choice]) -> Choice | None:
    """As in "fossil + land - removals"."""
    first, *rest = re.split(r" ([+-]) ", select)
    choice = Choice([])
    for sign, term in zip(["+", *rest[::2]], [first, *rest[1::2]], strict=True):
        if len(matches := naming.matching([lone], term)) != 1:
            return None
        (choice.added if sign == "+" else choice.removed).extend(matches[0].added)
    return choice if len(set(choice.series)) == len(choice.series) else None


def _ambiguous(choices: list[Choice]) -> InputError:
    return InputError(
        f"The file's CO₂ series are: {listed([*naming.named(choices)], _MOST_LISTED)}. Name "
        "exactly one with select= (or --select), or keep only one in the file."
    )
