"""The waves that run round a band of latitude: wavenumbers c = 0..N//2 of a real transform."""

import numpy as np
import scipy

from climsketch.spatial.grid import Sites


def squared_frequency(n_lon: int) -> np.ndarray:
    """4 sin²(πc/N) for each wavenumber."""
    return 4 * np.sin(np.pi * np.arange(n_lon // 2 + 1) / n_lon) ** 2


def multiplicity(sites: Sites) -> np.ndarray:
    """How many real numbers each (band, wavenumber) holds. A single-valued row has only c = 0."""
    n_lat, n_lon = sites.grid.shape
    counts = np.full((n_lat, n_lon // 2 + 1), 2.0)
    counts[:, 0] = 1
    if n_lon % 2 == 0:
        counts[:, -1] = 1
    counts[sites.single_valued, 1:] = 0
    return counts


def waves_of(fields: np.ndarray) -> np.ndarray:
    """(..., lon) -> (..., wavenumber), scaled so that a wave's mean square is the spectrum f."""
    return scipy.fft.rfft(fields, norm="ortho")


def fields_of(waves: np.ndarray, n_lon: int) -> np.ndarray:
    """The inverse of `waves_of`."""
    return scipy.fft.irfft(waves, n_lon, norm="ortho")
