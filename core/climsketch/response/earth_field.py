"""One of earth's fields, such as the rain of June-August: its mean maps and each sample's own.

    x = D (mean + scores @ modes) + tanh(D) (offset_mean + offset_scores @ offset_modes)

For temperature D is the sample's global warming since 1850-1900, and x is in K. For precipitation D
is its warming since 1995-2014, and x is a share of the amount that fell then.
"""

from dataclasses import dataclass

import numpy as np

VARIABLES = ("tas", "pr")
SEASON_DAYS = {"annual": 365, "DJF": 90, "JJA": 92}
RAIN_REFERENCE = (1995, 2014)
DESERT_MM_A_YEAR = 100.0
AGREEMENT = 0.8  # the share of models below which the IPCC hatches its maps


def rain_change(x: np.ndarray) -> np.ndarray:
    """In %. Linear, as the models' slopes are, until half is gone; then it eases towards -100."""
    return 100 * np.where(x >= -0.5, x, -0.25 / np.minimum(x, -0.5) - 1)


def is_desert(millimetres: np.ndarray | float, season: str) -> np.ndarray:
    return np.less(millimetres, DESERT_MM_A_YEAR * SEASON_DAYS[season] / 365)


@dataclass(frozen=True, eq=False)
class Field:
    variable: str
    season: str
    mean: np.ndarray  # (lat, lon)
    offset_mean: np.ndarray
    modes: np.ndarray  # (mode, lat, lon)
    offset_modes: np.ndarray
    scores: np.ndarray  # (sample, mode): zero mean, unit variance, uncorrelated
    offset_scores: np.ndarray
    # The share of models within 20% of the mean warming, or with the sign of the mean rain change.
    agreement: np.ndarray
    present: np.ndarray | None  # precipitation only: mm in a year or season of 1995-2014

    @property
    def disputed(self) -> np.ndarray:
        """Where a map is hatched."""
        return self.agreement < np.float32(AGREEMENT - 1e-6)

    @property
    def desert(self) -> np.ndarray:
        """Where so little falls that a percentage means nothing. Nowhere, for temperature."""
        if self.present is None:
            return np.zeros(self.mean.shape, bool)
        return is_desert(self.present, self.season)

    def at(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each sample's slope and offset over an area. Rain is weighted by its amount too."""
        if self.present is not None:
            weights = weights * self.present / np.vdot(weights, self.present)
        return (
            np.vdot(self.mean, weights) + self.scores @ np.tensordot(self.modes, weights),
            np.vdot(self.offset_mean, weights)
            + self.offset_scores @ np.tensordot(self.offset_modes, weights),
        )

    def maps_of(self, sample: int) -> np.ndarray:
        """One sample's slope and offset, (2, lat, lon)."""
        slope = self.mean + np.tensordot(self.scores[sample], self.modes, 1)
        offset = self.offset_mean + np.tensordot(self.offset_scores[sample], self.offset_modes, 1)
        return np.stack([slope, offset])

    def change(self, driver: np.ndarray, slope: np.ndarray, offset: np.ndarray) -> np.ndarray:
        """In K or %. The arguments are broadcast together."""
        x = driver * slope + np.tanh(driver) * offset
        return rain_change(x) if self.variable == "pr" else x
