"""Draws of the extended mean's own error: what the training runs left undecided.

    error(k, year, cell) = p(cell) terms(year)·g(k) + Σ_m E_m(cell) series(year)·c_m(k)

The first part is the global error, shared out by the common pattern p. The second moves warming
between places: the maps E_m have a global mean of zero. Both are linear in the mean's own series,
so a sample is the same world under every scenario, and an area needs ten numbers a sample.
"""

from dataclasses import dataclass

import numpy as np
import xarray as xr

from climsketch.response.forcing import relaxed
from climsketch.response.two_box.boxes import COMPONENTS, Boxes
from climsketch.spatial.grid import Grid

# A lag is the change that a longer timescale would make. The last two are what the mean's form
# lacks: a store between its two, and a change of slope beyond the warmest year of training.
TERMS = (*COMPONENTS, "fast lag", "slow lag", "middle lag", "beyond training")
MIDDLE_YEARS = 30.0
_FAST, _SLOW = COMPONENTS.index("fast"), COMPONENTS.index("slow")


def lags_of(boxes: Boxes) -> list[tuple[int, float]]:
    """For each lag term, the component that it delays and the share kept from year to year."""
    years = [(_FAST, boxes.fast_years), (_SLOW, boxes.slow_years), (_FAST, MIDDLE_YEARS)]
    return [(component, float(np.exp(-1 / timescale))) for component, timescale in years]


def terms_of(boxes: Boxes, series: np.ndarray) -> np.ndarray:
    """(year, term), from a whole scenario's (year, component)."""
    lags = [relaxed(series[:, k], memory) - series[:, k] for k, memory in lags_of(boxes)]
    beyond = np.maximum(series[:, _FAST] + series[:, _SLOW] - boxes.warmest, 0)
    return np.column_stack([series, *lags, beyond])


@dataclass(frozen=True, eq=False)
class MeanError:
    """Each draw is used twice, once with each sign, so the samples centre on the mean exactly."""

    boxes: Boxes
    common: np.ndarray  # p: (lat, lon)
    global_draws: np.ndarray  # g: (draw, term)
    local_draws: np.ndarray  # c: (draw, component, map)
    maps: np.ndarray  # E before its global mean is removed, in 8 bits: (map, lat, lon)
    map_means: np.ndarray  # those global means

    def errors(self, series: np.ndarray, weights: np.ndarray) -> np.ndarray:
        """(sample, year) in K, over the area whose (lat, lon) `weights` sum to one."""
        amounts = self.global_draws.astype(float) * np.vdot(weights, self.common)
        local = np.tensordot(self.maps, weights, 2) - self.map_means
        amounts[:, : len(COMPONENTS)] += self.local_draws @ local
        half = amounts @ terms_of(self.boxes, series).T
        # Interleaved, so that the first few samples are balanced too.
        return np.stack([half, -half], axis=1).reshape(-1, len(series))

    def variance(self, series: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Factors (year, 2) and (2, lat, lon) of the samples' variance in each year and cell.

        The stored draws are uncorrelated, with one covariance for every map, so this is exact.
        """
        of_globe = np.mean((terms_of(self.boxes, series) @ self.global_draws.T) ** 2, axis=1)
        of_map = np.mean((series @ self.local_draws[..., 0].T) ** 2, axis=1)
        pairs = zip(self.maps, self.map_means, strict=True)
        squares = np.sum([(field - mean) ** 2 for field, mean in pairs], axis=0)
        return np.column_stack([of_globe, of_map]), np.stack([self.common**2, squares])


def stored_error(parameters: xr.Dataset) -> MeanError | None:
    """From the extended response's parameters. Those of a format-1 file have none."""
    if "error_map" not in parameters:
        return None
    maps = parameters["error_map"].values
    return MeanError(
        Boxes.of(parameters),
        parameters["pattern"].values[_FAST],
        parameters["global_error"].values,
        parameters["local_error"].values,
        maps,
        Grid.of(parameters).global_mean(maps),
    )
