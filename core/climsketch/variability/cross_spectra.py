"""Sufficient statistics of the paper's model, gathered in one pass.

H_t = D_t - φ0 D_(t-1)[ocean] - φ1 D_(t-1)[land] is linear in three fields. Their cross-spectra
therefore give the periodogram of H, and the likelihood, for any AR coefficients.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy

from climsketch.variability.departures import Departures, Stretch

_VALUES_IN_CACHE = 60_000
# Splitting the lag into (everything, land) saves a transform; this maps it to (ocean, land).
_TO_OCEAN_AND_LAND = np.array([[1.0, 0, 0], [0, 1, -1], [0, 0, 1]])


@dataclass(frozen=True)
class CrossSpectra:
    """Real parts of sums over fields, with the transform scaled so that its mean square is f."""

    within: np.ndarray  # (band, wavenumber, 3, 3)
    adjacent: np.ndarray  # (band - 1, wavenumber, 3, 3), between each band and the next
    n_fields: int

    def __add__(self, other: "CrossSpectra") -> "CrossSpectra":
        return CrossSpectra(
            self.within + other.within,
            self.adjacent + other.adjacent,
            self.n_fields + other.n_fields,
        )


def ar_weights(ar_ocean: float, ar_land: float) -> np.ndarray:
    """The combination of the three fields that is H."""
    return np.array([1.0, -ar_ocean, -ar_land])


def cross_spectra(departures: Departures, land: np.ndarray, scale: np.ndarray) -> CrossSpectra:
    """The statistics of the departures divided by `scale`, (lat, lon)."""
    return departures.total(partial(_of_stretch, land=land, scale=scale))


def _of_stretch(stretch: Stretch, land: np.ndarray, scale: np.ndarray) -> CrossSpectra:
    n_lat, n_lon = land.shape
    width = 2 * (n_lon // 2 + 1)  # a band's real and imaginary parts, side by side
    within = np.zeros((3, 3, n_lat * width))
    adjacent = np.zeros((3, 3, (n_lat - 1) * width))
    everywhere = 1 / (scale * np.sqrt(n_lon))
    on_land = everywhere * land
    step = max(_VALUES_IN_CACHE // land.size, 8)

    def transform(fields: np.ndarray) -> np.ndarray:
        return scipy.fft.rfft(fields, overwrite_x=True).view(float).reshape(len(fields), -1)

    for series in stretch.series():
        for start in range(int(stretch.has_lag), len(series), step):
            years = series[max(start - 1, 0) : start + step]
            if start == 0:  # the paper's first year has no predecessor: H_1 = D_1
                years = np.concatenate([np.zeros_like(years[:1]), years])
            whole = transform(years * everywhere)
            fields = whole[1:], whole[:-1], transform(years[:-1] * on_land)
            for i, one in enumerate(fields):
                for j, other in enumerate(fields):
                    adjacent[i, j] += np.einsum("tk,tk->k", one[:, :-width], other[:, width:])
                    if i <= j:
                        within[i, j] += np.einsum("tk,tk->k", one, other)
    lower = np.tril_indices(3, -1)
    within[lower] = within[lower[::-1]]

    def by_wavenumber(sums: np.ndarray) -> np.ndarray:
        paired = sums.reshape(3, 3, -1, width // 2, 2).sum(axis=-1).transpose(2, 3, 0, 1)
        symmetric = (paired + paired.swapaxes(-1, -2)) / 2
        return _TO_OCEAN_AND_LAND @ symmetric @ _TO_OCEAN_AND_LAND.T

    return CrossSpectra(
        by_wavenumber(within), by_wavenumber(adjacent), stretch.n_years * stretch.n_series
    )
