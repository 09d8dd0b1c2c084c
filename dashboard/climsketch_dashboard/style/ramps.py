"""The colour scales of the globe, shared by the page and the movie.

Lightness changes evenly along each, so that they survive colour blindness and greyscale.
"""

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch.scenarios.scenario import Scenario

SHADES = 511

# Anchors in OKLCH (Ottosson 2020): lightness, chroma, hue.
_COOL = [(0.41, 0.12, 265), (0.55, 0.13, 252), (0.69, 0.11, 240), (0.83, 0.07, 228)]
_WARM = [(0.83, 0.125, 72), (0.69, 0.17, 44), (0.55, 0.19, 25), (0.41, 0.15, 0)]
RAMPS = {
    "diverging": [*_COOL, (0.975, 0.005, 95), *_WARM],
    "thermal": [
        (0.40, 0.10, 270),
        (0.51, 0.13, 285),
        (0.62, 0.14, 325),
        (0.73, 0.15, 20),
        (0.84, 0.13, 68),
        (0.95, 0.12, 105),
    ],
    "amount": [
        (0.98, 0.015, 100),
        (0.85, 0.09, 55),
        (0.72, 0.15, 10),
        (0.59, 0.18, 335),
        (0.46, 0.17, 300),
    ],
}
_CONES_FROM_OKLAB = [
    [1, 0.3963377774, 0.2158037573],
    [1, -0.1055613458, -0.0638541728],
    [1, -0.0894841775, -1.291485548],
]
_RGB_FROM_CONES = [
    [4.0767416621, -3.3077115913, 0.2309699292],
    [-1.2684380046, 2.6097574011, -0.3413193965],
    [-0.0041960863, -0.7034186147, 1.707614701],
]
_LIMITS = np.array([4.0, 6.0, 8.0, 12.0, 16.0, 20.0])
_SHORTEST_SPAN = 150
_LAND_AND_ARCTIC = 1.6  # they warm more than the globe, and should not all end in one colour


def ramp(name: str = "diverging") -> np.ndarray:
    """(shade, 4) RGBA bytes, from the low end of the scale to the high."""
    lightness, chroma, hue = np.array(RAMPS[name]).T
    anchors = [lightness, chroma * np.cos(np.radians(hue)), chroma * np.sin(np.radians(hue))]
    along = np.linspace(0, lightness.size - 1, SHADES)
    lab = np.array([np.interp(along, np.arange(lightness.size), axis) for axis in anchors])
    linear = (_RGB_FROM_CONES @ (_CONES_FROM_OKLAB @ lab) ** 3).clip(0, 1)
    rgb = np.where(linear > 0.0031308, 1.055 * linear ** (1 / 2.4) - 0.055, 12.92 * linear)
    return np.rint(255 * np.vstack([rgb, np.ones(SHADES)]).T).astype(np.uint8, order="C")


def limits_by_span(emulator: Emulator, method: str, *, idealised: bool) -> np.ndarray:
    """Where the anomaly scale ends, in K, for a scenario that spans 0, 1, 2, ... years.

    It follows the model's highest pathway, so that scenarios can be compared by colour.
    """
    highest = emulator.global_mean(Scenario.named("high" if idealised else "ssp585"), method).values
    reach = np.maximum.accumulate(highest)[np.arange(highest.size).clip(min=_SHORTEST_SPAN)]
    return _LIMITS[np.searchsorted(_LIMITS[:-1], _LAND_AND_ARCTIC * reach)]


def anomaly_limit(emulator: Emulator, scenario: Scenario, method: str) -> float:
    limits = limits_by_span(emulator, method, idealised=scenario.idealised)
    return float(limits[min(scenario.years.size, limits.size) - 1])
