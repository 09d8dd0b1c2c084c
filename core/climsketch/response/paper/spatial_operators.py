"""Multiplying maps by the paper's Σ_s and by its inverse, in time linear in the cells."""

import numpy as np
import scipy
from scipy.linalg import cho_solve_banded, cholesky_banded

from climsketch.variability.spectral import BandChain


class SpatialOperators:
    """Maps are (..., lat, lon). A single-valued row is read by its mean, and comes back uniform."""

    def __init__(self, chain: BandChain) -> None:
        self._diagonal, self._off_diagonal = chain.precision
        self._present = chain.counts > 0
        self._n_lon = chain.sites.grid.lon.size
        # The chains of all wavenumbers, end to end, are one tridiagonal matrix.
        below = np.vstack([self._off_diagonal, np.zeros(self._diagonal.shape[1])])
        diagonal = np.where(self._present, self._diagonal, 1.0)
        self._factor = cholesky_banded([diagonal.T.ravel(), below.T.ravel()], lower=True)

    def precision(self, maps: np.ndarray) -> np.ndarray:
        waves = scipy.fft.rfft(maps)
        product = self._diagonal * waves
        product[..., 1:, :] += self._off_diagonal * waves[..., :-1, :]
        product[..., :-1, :] += self._off_diagonal * waves[..., 1:, :]
        return scipy.fft.irfft(product, self._n_lon)

    def covariance(self, maps: np.ndarray) -> np.ndarray:
        waves = (scipy.fft.rfft(maps) * self._present).swapaxes(-1, -2)
        columns = waves.reshape(-1, self._diagonal.size).T
        solved = cho_solve_banded((self._factor, True), columns, check_finite=False)
        return scipy.fft.irfft(solved.T.reshape(waves.shape).swapaxes(-1, -2), self._n_lon)
