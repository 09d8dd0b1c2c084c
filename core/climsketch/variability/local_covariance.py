"""The stationary covariance of the extended model's local part, without forming it.

With b_t = W (φ1 z_(t-1) + φ2 z_(t-2)) and Q = I - F'W, the recursion of local.py reads

    z_t = φ1 z_(t-1) + φ2 z_(t-2) + η_t - F' b_t,   so   z_t = Σ_h d_h ∘ (η_(t-h) - F' b_(t-h)),

where d_h is each site's response after h years. The part in η has covariance cov(η) ∘ Σ_h d_h d_h'.
The part in b has low rank, as there are few modes. Sums over h run until they stop changing.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

_FADED = 1e-5  # a response this small adds its square to a covariance
_NEGLIGIBLE = 1e-10  # of the responses' largest singular value


@dataclass(frozen=True)
class LocalCovariance:
    """cov(z) = cov(η) ∘ (responses' responses) + left' right + right' left. Each is (k, site)."""

    responses: np.ndarray
    left: np.ndarray
    right: np.ndarray

    def rows(self, chosen: np.ndarray, of_innovations: np.ndarray) -> np.ndarray:
        """(chosen, site), from the same rows of cov(η)."""
        rows = of_innovations * (self.responses[:, chosen].T @ self.responses)
        return rows + self.left[:, chosen].T @ self.right + self.right[:, chosen].T @ self.left

    def diagonal(self, of_innovations: np.ndarray) -> np.ndarray:
        gain = np.square(self.responses).sum(axis=0)
        return of_innovations * gain + 2 * np.einsum("ki,ki->i", self.left, self.right)


def local_covariance(
    ar: np.ndarray,
    indices: np.ndarray,
    footprints: np.ndarray,
    times_innovations: Callable[[np.ndarray], np.ndarray],
) -> LocalCovariance:
    """For φ as (lag, site), and W and F as (mode, site). The function is x -> x cov(η), by row."""
    responses = _responses(ar)
    n_years, (n_modes, n_sites) = len(responses), indices.shape
    weights = _weights_on_innovations(ar, indices, footprints, n_years)
    with_innovations = times_innovations(weights.reshape(-1, n_sites)).reshape(weights.shape)

    # The sites' responses are alike, so a few combinations of years stand for them all.
    basis, sizes, _ = np.linalg.svd(responses, full_matrices=False)
    basis = basis[:, sizes > _NEGLIGIBLE * sizes[0]]
    earlier = np.vstack([np.zeros(n_sites), responses[:-1]])
    few = basis.T @ responses
    left = few[:, None] * footprints

    # The covariance of b_(t-h) with the part in η follows each site's own AR(2) as h grows.
    now, before = (np.einsum("hki,hi->ki", with_innovations, d) for d in (responses, earlier))
    across = few[:, None] * now + (basis.T @ earlier)[:, None] * (ar[1] * before)

    pairs = weights.reshape(-1, n_sites) @ with_innovations.reshape(-1, n_sites).T
    pairs = pairs.reshape(n_years, n_modes, n_years, n_modes)
    by_lag = np.array([np.trace(pairs, h, 0, 2) for h in range(1 - n_years, n_years)])
    lags = np.subtract.outer(np.arange(n_years), np.arange(n_years))
    among = np.einsum("hr,gs,hgkl->rksl", basis, basis, by_lag[lags + n_years - 1], optimize=True)

    left, across = left.reshape(-1, n_sites), across.reshape(-1, n_sites)
    return LocalCovariance(few, left, among.reshape(len(left), -1) @ left / 2 - across)


def _responses(ar: np.ndarray) -> np.ndarray:
    """d_h, (year, site), until it has faded everywhere."""
    responses = [np.ones(ar.shape[1]), ar[0]]
    while np.abs(responses[-2:]).max() > _FADED:
        responses.append(ar[0] * responses[-1] + ar[1] * responses[-2])
    return np.array(responses)


def _weights_on_innovations(
    ar: np.ndarray, indices: np.ndarray, footprints: np.ndarray, n_years: int
) -> np.ndarray:
    """B_h in b_t = Σ_h B_h η_(t-h), as (year, mode, site)."""
    weights = np.zeros((n_years, *indices.shape))
    last, before = indices, np.zeros_like(indices)
    for year in weights[1:]:
        year[:] = last * ar[0] + before * ar[1]
        last, before = year - year @ footprints.T @ indices, last
    return weights
