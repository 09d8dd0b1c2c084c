"""Every cell's range and chances at once. The page's outcomes.js is held to these.

Given a world's global warming, a cell's change is normal, since the scores of the patterns are. So
over the worlds it is a mixture of normals, which is smoother than a few hundred samples are.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from climsketch.response.earth.field import Field

_HALVINGS = 30


@dataclass(frozen=True)
class Mixture:
    """Equally weighted normals, (world, lat, lon)."""

    means: np.ndarray
    sds: np.ndarray

    @classmethod
    def of(cls, field: Field, warming: np.ndarray, ramp: np.ndarray) -> "Mixture":
        """`warming` and `ramp`, the change in tanh(warming), have one value a world."""
        warming, ramp = warming[:, None, None], ramp[:, None, None]
        slope_sd, offset_sd = field.sds
        means = warming * field.mean + ramp * field.offset_mean
        return cls(means, np.hypot(warming * slope_sd, ramp * offset_sd))

    def chance_above(self, level: np.ndarray | float, weather_sd: np.ndarray | float) -> np.ndarray:
        return ndtr((self.means - level) / np.hypot(self.sds, weather_sd)).mean(axis=0)

    def quantile(self, share: float) -> np.ndarray:
        """Of the forced change, by bisection."""
        low, high = (self.means - 6 * self.sds).min(axis=0), (self.means + 6 * self.sds).max(axis=0)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            too_low = self.chance_above(middle, 0) > 1 - share
            low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
        return (low + high) / 2
