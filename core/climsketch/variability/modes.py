"""A few large-scale modes, and their joint dynamics.

Weather cancels in the mean of an ocean basin and the ocean's memory does not, so such a mean
persists far longer than its cells do. No autoregression of single cells can give that.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from scipy.linalg import solve_triangular

from climsketch.spatial import geography
from climsketch.spatial.grid import Sites

_SPIN_UP_YEARS = 300
_SMALLEST_NEW_SHARE = 1e-3  # of a mode's variance, once the modes before it are known
_SMALLEST_EIGENVALUE = 0.02  # of the correlations among the whitened modes and their lags


def blurred(maps: np.ndarray, cells: float) -> np.ndarray:
    """(..., lat, lon) smoothed by a Gaussian with this s.d."""
    return scipy.ndimage.gaussian_filter(maps, cells, mode=["nearest", "wrap"], axes=(-2, -1))


def large_scale_indices(sites: Sites, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Names and weights (mode, site) of the means of the globe, Niño 3.4 and the largest regions.

    The largest AR6 regions are the ocean basins. Edges are blurred, to keep the fields smooth.
    """
    grid = sites.grid
    regions = geography.region_index(grid)
    areas = np.bincount(regions.ravel(), grid.weights.ravel())
    largest = np.argsort(-areas, kind="stable")[: np.count_nonzero(areas)]
    nino = np.zeros(grid.shape, bool)
    rows, columns = np.arange(-4.9, 5, 0.1), np.arange(190, 240, 0.1)
    nino[np.ix_(grid.band_of(rows), grid.column_of(columns))] = True
    names = np.array(["globe", "Nino3.4", *geography.region_acronyms()[largest]])[:count]
    masks = np.array([np.ones_like(nino), nino, *(regions == k for k in largest[:count])])[:count]
    weights = sites.pack(blurred(masks.astype(float), 1.0)) * sites.weights
    return names, (weights / weights.sum(axis=1, keepdims=True)).astype(np.float32)


def distinct(covariance: np.ndarray) -> list[int]:
    """The modes that do not merely repeat those before them."""
    kept, left = [], covariance.copy()
    for mode in range(len(covariance)):
        if left[mode, mode] > _SMALLEST_NEW_SHARE * covariance[mode, mode]:
            kept.append(mode)
            left -= np.outer(left[mode], left[mode]) / left[mode, mode]
    return kept


@dataclass(frozen=True)
class ModeDynamics:
    """a_t = Σ_h ar[h - 1] a_(t-h) + u_t, where u has this covariance."""

    ar: np.ndarray  # (lag, mode, mode)
    covariance: np.ndarray

    @cached_property
    def stationary_covariance(self) -> np.ndarray:
        """E[a_t a_t']"""
        count, size = len(self.covariance), len(self.ar) * len(self.covariance)
        companion = np.vstack([np.hstack(list(self.ar)), np.eye(size - count, size)])
        shocks = np.pad(self.covariance, (0, size - count))
        return scipy.linalg.solve_discrete_lyapunov(companion, shocks)[:count, :count]

    def log_density(self, amplitudes: np.ndarray) -> float:
        """Of (lags + year, mode), given its first `lags` years."""
        lags = len(self.ar)
        shocks = amplitudes[lags:] - sum(
            amplitudes[lags - h : -h] @ matrix.T for h, matrix in enumerate(self.ar, start=1)
        )
        root = np.linalg.cholesky(self.covariance)
        quadratic = np.square(solve_triangular(root, shocks.T, lower=True)).sum()
        constant = np.log(2 * np.pi * root.diagonal() ** 2).sum()
        return float(-(len(shocks) * constant + quadratic) / 2)

    def draw(self, n_years: int, rng: np.random.Generator) -> np.ndarray:
        """(year, mode), stationary from the first year."""
        lags, count = self.ar.shape[:2]
        transition = np.hstack([*self.ar[::-1], np.linalg.cholesky(self.covariance)])
        series = rng.standard_normal((lags + _SPIN_UP_YEARS + n_years, count))
        series[:lags] = 0
        for year in range(lags, len(series)):
            series[year] = transition @ series[year - lags : year + 1].ravel()
        return series[-n_years:]


def yule_walker(autocovariance: np.ndarray) -> ModeDynamics:
    """The stationary autoregression with these E[a_t a_(t-h)'], given as (h, mode, mode).

    Estimates that no stationary process has, or nearly none, are damped first.
    """
    unmix = np.linalg.inv(np.linalg.cholesky(autocovariance[0]))
    damping = 0.98 ** np.arange(len(autocovariance))[:, None, None]
    while (
        np.linalg.eigvalsh(_block_toeplitz(unmix @ autocovariance @ unmix.T))[0]
        < _SMALLEST_EIGENVALUE
    ):
        autocovariance = autocovariance * damping
    lagged = np.hstack(list(autocovariance[1:]))
    ar = np.linalg.solve(_block_toeplitz(autocovariance[:-1]), lagged.T).T
    covariance = autocovariance[0] - ar @ lagged.T
    by_lag = np.array(np.hsplit(ar, len(autocovariance) - 1))
    return ModeDynamics(by_lag, (covariance + covariance.T) / 2)


def _block_toeplitz(autocovariance: np.ndarray) -> np.ndarray:
    """The covariance of (a_t, a_(t-1), ...)."""
    lags = range(len(autocovariance))
    return np.block(
        [[autocovariance[j - i] if j >= i else autocovariance[i - j].T for j in lags] for i in lags]
    )
