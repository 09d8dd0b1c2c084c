"""The unit that a film's values are in, and the years that they are measured from."""

import re
from dataclasses import dataclass

import numpy as np

from climsketch.errors import InputError, warn
from climsketch.quantities import record
from climsketch.quantities.record import Quantity
from climsketch.scenarios.scenario import Scenario

PREINDUSTRIAL = "{}-{}".format(*record.PREINDUSTRIAL)
_PER_KELVIN = {"C": 1.0, "F": 1.8}
_PER_METRE = {"C": ("cm", 100.0), "F": ("in", 100 / 2.54)}  # inches go with °F


@dataclass(frozen=True)
class Measure:
    unit: str
    factor: float
    reference: str  # in words
    letter: str  # C or F
    period: np.ndarray | None  # true in its years; None if the emulator has subtracted it already

    @classmethod
    def of(cls, scenario: Scenario, quantity: Quantity, units: str, reference: str) -> "Measure":
        """As on the page: a fixed reference stays, and an experiment is from its first year."""
        letter = str(units).upper().removeprefix("°")
        if letter not in _PER_KELVIN:
            raise InputError(f"The units are C or F, not {units!r}.")
        unit, factor, years = f"°{letter}", _PER_KELVIN[letter], scenario.years
        if not quantity.is_temperature:
            unit, factor = quantity.symbol or quantity.unit, 1.0
        if quantity.is_length:
            unit, factor = _PER_METRE[letter]
        if "°C" in unit and letter == "F":  # degree days
            unit, factor = unit.replace("°C", "°F"), _PER_KELVIN[letter]
        first, last = _period(reference)
        chosen, words = (first, last) != _period(PREINDUSTRIAL), f"{first}–{last}"
        if quantity.has_fixed_reference:
            fixed = cls(unit, factor, "{}–{}".format(*quantity.reference), letter, None)
        elif scenario.idealised:
            fixed = cls(unit, factor, "the start", letter, years == years[0])
        else:
            inside = (years >= first) & (years <= last)
            if chosen and inside.sum() <= last - first:
                raise InputError(
                    f"{scenario.name} runs from {years[0]} to {years[-1]}, so it cannot be "
                    f"measured from {first}-{last}. Choose a reference period within those years."
                )
            return cls(unit, factor, words, letter, inside if inside.any() else None)
        if chosen and words != fixed.reference:
            warn(f"This film is measured from {fixed.reference}, so {first}-{last} is not used.")
        return fixed

    def temperature(self, celsius: float) -> str:
        return (
            f"{celsius * _PER_KELVIN[self.letter] + 32 * (self.letter == 'F'):.4g} °{self.letter}"
        )

    def __call__(self, values: np.ndarray, forced: np.ndarray | None = None) -> np.ndarray:
        """Years come first. What is subtracted is the mean of `forced`, which holds no weather."""
        if self.period is None:
            return values * self.factor
        return (values - (values if forced is None else forced)[self.period].mean(0)) * self.factor


def _period(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"\s*(\d{4})\s*[-–]\s*(\d{4})\s*", str(text))
    if not found or int(found[1]) > int(found[2]):
        raise InputError(
            f"A reference period is a first and a last year, such as 1995-2014, not {text!r}."
        )
    return int(found[1]), int(found[2])
