"""The colour scales of a change, for the page and the movie: their steps, and where they end."""

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch.scenarios.scenario import Scenario
from climsketch_dashboard.style import palettes
from climsketch_dashboard.style.ramps import ramp

_LIMITS = np.array([4.0, 6.0, 8.0, 12.0, 16.0, 20.0])
_SHORTEST_SPAN = 150
_LAND_AND_ARCTIC = 1.6  # they warm more than the globe, and should not all end in one colour

_HALF = np.array(palettes.ANOMALY_STOPS) / palettes.ANOMALY_STOPS[-1]
# Shares of the limit, from -1 to 1, that are evenly spaced on the bar of a widening scale. As on
# the IPCC's maps, they tell places apart under net zero and have room for the hottest future.
STOPS = np.concatenate([-_HALF[:0:-1], _HALF])
_COUNT_SHARES = (0.003, 0.014, 0.04, 0.08, 0.16, 0.3, 0.6)


def count_stops(limit: float) -> np.ndarray:
    """Round values from nothing to `limit` that widen, so that a few days show as well as many."""
    return np.array([0, *(float(f"{share * limit:.1g}") for share in _COUNT_SHARES), limit])


def steps_of(palette: str) -> np.ndarray:
    """The colours of a widening scale, (step, 4) RGBA bytes."""
    count, smooth = palettes.STEPS_BETWEEN_STOPS * (STOPS.size - 1), ramp(palette)
    return smooth[np.floor((np.arange(count) + 0.5) / count * (len(smooth) - 1) + 0.5).astype(int)]


def limits_by_span(emulator: Emulator, method: str, *, idealised: bool) -> np.ndarray:
    """Where the anomaly scale ends, in K, for a scenario that spans 0, 1, 2, ... years.

    It follows the model's highest pathway, so that scenarios can be compared by colour. Steps
    that widen serve every span.
    """
    if emulator.response[method].colour_steps == "widening":
        return np.array([palettes.ANOMALY_STOPS[-1]], float)
    highest = emulator.global_mean(Scenario.named("high" if idealised else "ssp585"), method).values
    reach = np.maximum.accumulate(highest)[np.arange(highest.size).clip(min=_SHORTEST_SPAN)]
    return _LIMITS[np.searchsorted(_LIMITS[:-1], _LAND_AND_ARCTIC * reach)]


def anomaly_limit(emulator: Emulator, scenario: Scenario, method: str) -> float:
    limits = limits_by_span(emulator, method, idealised=scenario.idealised)
    return float(limits[min(scenario.years.size, limits.size) - 1])
