"""The methane and sulphur that go with a scenario's CO2, in Mt CH4 and Mt SO2 a year."""

import re
from functools import lru_cache
from typing import NamedTuple

from climsketch.errors import InputError
from climsketch.physics.gases import GASES, Gas
from climsketch.scenarios.reading import series_kinds
from climsketch.scenarios.reading.account import listed
from climsketch.scenarios.reading.parts import Choice, own_words, shared_suffix, split_variable
from climsketch.scenarios.reading.series import Series
from climsketch.scenarios.reading.series_kinds import MASS, SeriesKind


class Spelling(NamedTuple):
    form: re.Pattern[str]
    element: str  # whose mass alone some tables give
    per_element: float


SPELLINGS = {
    "methane": Spelling(series_kinds.METHANE, "C", 16.043 / 12.011),
    "sulphur": Spelling(series_kinds.SULPHUR, "S", 64.066 / 32.065),
}


@lru_cache(maxsize=4096)
def gas_emitted(label: str) -> Gas | None:
    """Which of them these are emissions of, in whatever unit."""
    if series_kinds.NEITHER.search(label) or re.search("pp[bmt]|concentra|lifetime", label):
        return None
    if "|" in label and not series_kinds.EMISSIONS.search(label):
        return None
    named = [GASES[name] for name, spelling in SPELLINGS.items() if spelling.form.search(label)]
    return named[0] if len(named) == 1 else None


def of_gas(gas: Gas, kin: list[Series]) -> list[Series]:
    return [series for series in kin if gas_emitted(series.label) is gas]


def total_beside(choice: Choice, gas: Gas, kin: list[Series]) -> Series:
    """The one total of `gas` that belongs with the CO2. An error says why there is none."""
    found = of_gas(gas, kin)
    if all(series.kind is SeriesKind.EQUIVALENT for series in found):
        return found[0]  # which `megatonnes` refuses
    suffix = shared_suffix([s.name for s in kin if s.kind is SeriesKind.EMISSIONS])
    words = {word for series in choice.series for word in own_words(series.name)}
    form, element, _ = SPELLINGS[gas.name]
    totals, closest = [], []
    for series in found:
        if split := split_variable(series.name, suffix):
            is_total, is_close = split[2] in ([], ["total"]), split[0] == choice.family
        else:
            own = {*own_words(form.sub(" ", series.name))} - {"total", element.lower()}
            is_close = bool(own) and own <= words and not series_kinds.names_a_part(" ".join(own))
            is_total = is_close or not own
        totals += [series] * is_total
        closest += [series] * (is_total and is_close)
    plain = [series for series in totals if re.fullmatch(r"emi\w*\|[^|]*", series.name)]
    totals = closest or plain or totals
    totals = [s for s in totals if s.kind is not SeriesKind.EQUIVALENT] or totals
    if len(totals) == 1:
        return totals[0]
    names = listed([repr(series.title) for series in totals or found])
    raise InputError(
        f"there are several totals, {names}. Keep one."
        if totals
        else f"{names} is not the world's total. Add one."
    )


def megatonnes(series: Series, gas: Gas) -> tuple[float, str]:
    """How many of the gas one unit is, and that unit's name."""
    mass = MASS.search(series.unit.lower()) or MASS.search(series.name)
    cure = f"Give it in Mt {gas.formula}/yr."
    if series.kind is SeriesKind.EQUIVALENT or (mass and mass["co2"]):
        raise InputError(f"{series.title!r} is in CO₂-equivalent. {cure}")
    if mass is None:
        raise InputError(f"{series.title!r} states no unit. {cure}")
    _, element, per_element = SPELLINGS[gas.name]
    symbol = rf"(({gas.formula.lower()}|sox)-)?({element.lower()}|sul(f|ph)ur(?!.diox))"
    after = rf"[\W_]{{0,2}}(of )?{symbol}(?![a-z\d])"
    of_element = bool(mass["carbon"] or re.match(after, mass.string[mass.end() :]))
    size = series_kinds.gigatonnes(mass)
    words = f"{series_kinds.TONNES[size]} {element if of_element else gas.formula}/yr"
    return 1e3 * size * (per_element if of_element else 1), words
