"""How earth's worlds change from today's climate, month by month."""

from dataclasses import dataclass

import numpy as np

from climsketch.errors import InputError
from climsketch.quantities.record import TODAY
from climsketch.quantities.seasons import SEASONS
from climsketch.scenarios.scenario import Scenario

_FROM_JANUARY = np.arange(12) * np.pi / 6
_WAVES = np.column_stack([np.ones(12), np.cos(_FROM_JANUARY), np.cos(2 * _FROM_JANUARY)])
_SEASON_MEANS = np.stack([_WAVES[each.months].mean(axis=0) for each in SEASONS.values()])
# (month, season): the two waves that have given means over the year, DJF and JJA.
MONTHS_FROM_SEASONS = _WAVES @ np.linalg.inv(_SEASON_MEANS)
_LEAST_SLOPE = 0.05  # K a K: no month cools as the world warms


def monthly_slopes(seasonal: np.ndarray) -> np.ndarray:
    """Each month's warming for a degree of the globe's: (season, ...) -> (month, ...)."""
    return np.maximum(np.tensordot(MONTHS_FROM_SEASONS, seasonal, 1), _LEAST_SLOPE)


@dataclass(frozen=True, eq=False)
class SinceToday:
    """A field changes from today by `linear` times its slope plus `eased` times its offset."""

    linear: np.ndarray  # (..., year)
    eased: np.ndarray

    @classmethod
    def of(cls, driver: np.ndarray, scenario: Scenario) -> "SinceToday":
        today = years_within(scenario, TODAY)
        return cls(*(x - x[..., today].mean(-1, keepdims=True) for x in (driver, np.tanh(driver))))

    def __call__(self, slope: np.ndarray, offset: np.ndarray) -> np.ndarray:
        """(sample,) -> (sample, year)"""
        return self.linear * slope[:, None] + self.eased * offset[:, None]


def years_within(scenario: Scenario, period: tuple[int, int]) -> np.ndarray:
    (first, last), years = period, scenario.years
    if scenario.idealised or years[0] > first or years[-1] < last:
        raise InputError(
            f"A place's climate starts from that of {TODAY[0]}-{TODAY[1]}, and {scenario.name} "
            f"does not cover {first}-{last}. Use a scenario in calendar years that reaches {last}."
        )
    return (years >= first) & (years <= last)
