"""Cross-periodograms of each band with the few to its south, gathered in one pass."""

from collections.abc import Callable
from functools import partial

import numpy as np

from climsketch.variability.autoregressive import innovations_of
from climsketch.variability.departures import Departures, Stretch
from climsketch.variability.waves import waves_of

Transform = Callable[[np.ndarray], np.ndarray]


def neighbour_spectra(
    departures: Departures,
    ar: np.ndarray,
    scale: np.ndarray,
    reach: int,
    transform: Transform = np.asarray,
) -> np.ndarray:
    """The mean of Z_(m-j) conj(Z_(m-k)) as (band m, wavenumber, j, k), for j and k up to `reach`.

    Z is a wave of `transform(H)`, and zero south of the grid.
    """
    gather = partial(_sums, ar=ar, scale=scale, reach=reach, transform=transform)
    by_gap = np.pad(departures.total(gather) / departures.n_fields, [(0, 0), (reach, 0), (0, 0)])
    n_lat = len(ar)
    matrices = np.empty((n_lat, by_gap.shape[-1], reach + 1, reach + 1), complex)
    for j, k in zip(*np.triu_indices(reach + 1), strict=True):
        matrices[..., j, k] = by_gap[k - j, reach - j :][:n_lat]
        matrices[..., k, j] = matrices[..., j, k].conj()
    return matrices


def _sums(
    stretch: Stretch, ar: np.ndarray, scale: np.ndarray, reach: int, transform: Transform
) -> np.ndarray:
    """Σ Z_m conj(Z_(m-gap)), as (gap, band m, wavenumber)."""
    n_lat, n_lon = ar.shape
    sums = np.zeros((reach + 1, n_lat, n_lon // 2 + 1), complex)
    for h in innovations_of(stretch, ar, scale):
        waves = np.ascontiguousarray(waves_of(transform(h)).transpose(1, 2, 0))
        for gap in range(min(reach + 1, n_lat)):
            sums[gap, gap:] += np.vecdot(waves[: n_lat - gap], waves[gap:])
    return sums
