"""The colour scales of every map, from anchors in OKLCH (Ottosson 2020).

Lightness changes evenly along each, so that they survive colour blindness and greyscale.
"""

from functools import cache

import numpy as np

from climsketch_dashboard.style.palettes import RAMPS

SHADES = 511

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


def ramp(name: str = "diverging") -> np.ndarray:
    """(shade, 4) RGBA bytes, from the low end of the scale to the high."""
    lightness, chroma, hue = np.array(RAMPS[name]).T
    anchors = [lightness, chroma * np.cos(np.radians(hue)), chroma * np.sin(np.radians(hue))]
    along = np.linspace(0, lightness.size - 1, SHADES)
    lab = np.array([np.interp(along, np.arange(lightness.size), axis) for axis in anchors])
    linear = (_RGB_FROM_CONES @ (_CONES_FROM_OKLAB @ lab) ** 3).clip(0, 1)
    rgb = np.where(linear > 0.0031308, 1.055 * linear ** (1 / 2.4) - 0.055, 12.92 * linear)
    return np.rint(255 * np.vstack([rgb, np.ones(SHADES)]).T).astype(np.uint8, order="C")


@cache
def palette(name: str) -> tuple[str, ...]:
    """Every other shade of a ramp, as CSS colours."""
    return tuple(f"#{bytes(shade[:3]).hex()}" for shade in ramp(name)[::2])
