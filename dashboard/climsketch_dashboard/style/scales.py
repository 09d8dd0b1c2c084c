"""Where the anomaly map's colours end, in the page and in the movie."""

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch.scenarios.scenario import Scenario

_LIMITS = np.array([4.0, 6.0, 8.0, 12.0, 16.0, 20.0])
_STEPPED_LIMIT, _HOT_WORLD = 16, 7  # earth's scale has steps that widen, so it can reach further
_SHORTEST_SPAN = 150
_LAND_AND_ARCTIC = 1.6  # they warm more than the globe, and should not all end in one colour


def limits_by_span(emulator: Emulator, method: str, *, idealised: bool) -> np.ndarray:
    """Where the anomaly scale ends, in K, for a scenario that spans 0, 1, 2, ... years.

    It follows the model's highest pathway, so that scenarios can be compared by colour.
    """
    highest = emulator.global_mean(Scenario.named("high" if idealised else "ssp585"), method).values
    reach = np.maximum.accumulate(highest)[np.arange(highest.size).clip(min=_SHORTEST_SPAN)]
    if emulator.response[method].draws_worlds:
        return np.where(reach > _HOT_WORLD, 2.0, 1.0) * _STEPPED_LIMIT
    return _LIMITS[np.searchsorted(_LIMITS[:-1], _LAND_AND_ARCTIC * reach)]


def anomaly_limit(emulator: Emulator, scenario: Scenario, method: str) -> float:
    limits = limits_by_span(emulator, method, idealised=scenario.idealised)
    return float(limits[min(scenario.years.size, limits.size) - 1])
