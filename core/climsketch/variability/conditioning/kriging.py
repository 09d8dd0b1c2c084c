"""Simple kriging: the distribution of a zero-mean Gaussian field x, given that A x = y."""

import numpy as np
from scipy.linalg import solve_triangular
from scipy.linalg.lapack import dpstrf
from scipy.sparse import csr_array

# A known value that the others fix to this share of its variance adds nothing but rounding error.
_LEAST_NEW_SHARE = 1e-11


class Kriging:
    """`known` is A, (value, site), and `cross` is A C, where C is the covariance of x."""

    def __init__(self, known: csr_array, cross: np.ndarray) -> None:
        among = known @ cross.T
        sd = np.sqrt(among.diagonal())
        factor, order, rank = np.empty((0, 0)), np.empty(0, int), 0
        if sd.size:
            factor, order, rank, _ = dpstrf(among / np.outer(sd, sd), _LEAST_NEW_SHARE, lower=True)
        self._known, self._used = known, order[:rank] - 1
        self._root = np.tril(factor[:rank, :rank]) * sd[self._used, None]
        self._gains = self._whitened(cross)

    def _whitened(self, by_value: np.ndarray) -> np.ndarray:
        return solve_triangular(self._root, by_value[self._used], lower=True, check_finite=False)

    def mean(self, values: np.ndarray) -> np.ndarray:
        """C A' (A C A')⁻¹ y, by site."""
        return self._whitened(values) @ self._gains

    def explained(self) -> np.ndarray:
        """How much of each site's variance the known values remove."""
        return np.einsum("ki,ki->i", self._gains, self._gains)

    def obeying(self, free: np.ndarray, values: np.ndarray) -> np.ndarray:
        """Turn a draw of x into one given A x = y, by kriging what it misses y by."""
        return free + self.mean(values - self._known @ free)
