"""The paper's mean by generalised least squares under the fitted covariance, with λ profiled.

Whitening in time turns a regressor a(t) into a(t) - Φ a(t-1). Φ differs between land and ocean and
does not commute with Σ_s, so the normal equations do not separate by cell or by wavenumber. They
are solved by conjugate gradients, preconditioned with the solution for equal AR coefficients.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import scipy
import xarray as xr

from climsketch.response.forcing import Forcing
from climsketch.response.paper.response import DistributedLagResponse, lag_regressors
from climsketch.response.paper.spatial_operators import SpatialOperators
from climsketch.runs.segments import Segment
from climsketch.spatial import geography
from climsketch.spatial.grid import Sites
from climsketch.variability.spectral import SpectralVariability

# λ = exp(-1 / memory). Outside these the long-term regressor is a short lag, or a running sum.
MEMORY_YEARS = (0.3, 3000.0)
_COARSE_STEPS = 9
_TOLERANCE = 1e-9
_MAX_ITERATIONS = 2000


@dataclass(frozen=True)
class Solution:
    beta0: np.ndarray
    beta1: np.ndarray
    beta2: np.ndarray  # (region,)
    loglik: float  # up to a constant that does not depend on λ


class NormalEquations:
    """The least-squares problem for the segments' anomalies, for any λ."""

    def __init__(
        self, segments: list[Segment], baseline: np.ndarray, noise: xr.Dataset, region: np.ndarray
    ) -> None:
        self._segments, self._region = segments, region
        self._log_co2 = [Forcing.of(segment.scenario).log_co2 for segment in segments]
        self._ar = np.where(noise["land"], float(noise["ar_land"]), float(noise["ar_ocean"]))
        sites = segments[0].sites
        self._space = SpatialOperators(SpectralVariability(noise)._chain)
        self._root_weights = np.concatenate(
            [np.full(s.n_years, s.n_members**0.5) for s in segments]
        )
        self._n_regions = int(region.max()) + 1
        kept = 1 - self._ar
        regional = [
            self._by_region(kept * self._space.precision(kept * (region == index)))
            for index in range(self._n_regions)
        ]
        self._regional_inverse = np.linalg.inv(regional)

        # Taking out an ordinary fit first keeps the likelihood's digits for what depends on λ.
        per_cell = self._regressors(0.5)[..., :2]
        self._innovations = np.empty((per_cell.shape[1], *baseline.shape))
        start = 0
        for segment in segments:
            standard = sites.uniform((segment.mean - baseline) / noise["scale"].values)
            rows = self._innovations[start : start + segment.n_years]
            rows[:] = standard[segment.has_lag :]
            rows[1 - segment.has_lag :] -= self._ar * standard[:-1]
            rows *= segment.n_members**0.5
            start += segment.n_years
        self._rough = np.zeros((2, *baseline.shape))
        for ar in np.unique(self._ar):
            whitened = per_cell[0] - ar * per_cell[1]
            fitted = np.tensordot(np.linalg.pinv(whitened), self._innovations, 1) * (self._ar == ar)
            self._rough += fitted
            for row, regressors in zip(self._innovations, whitened, strict=True):
                row -= regressors[0] * fitted[0] + regressors[1] * fitted[1]
        self._guess = np.zeros(2 * baseline.size + self._n_regions)

    def _regressors(self, decay: float) -> np.ndarray:
        """(this year or last, counted year, 3), weighted by the number of members."""
        parts = []
        for segment, log_co2 in zip(self._segments, self._log_co2, strict=True):
            rows = lag_regressors(log_co2, decay)[segment.rows]
            if not segment.has_lag:  # the paper's first year has no predecessor
                rows = np.vstack([np.zeros(3), rows])
            parts.append([rows[1:], rows[:-1]])
        return np.concatenate(parts, axis=1) * self._root_weights[:, None]

    def _by_region(self, field: np.ndarray) -> np.ndarray:
        return np.bincount(self._region.ravel(), field.ravel(), self._n_regions)

    def _split(self, unknowns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        per_cell, regional = np.split(unknowns, [-self._n_regions])
        return per_cell.reshape(2, *self._ar.shape), regional

    def _adjoint(self, sums: np.ndarray) -> np.ndarray:
        """X' Σ⁻¹ H, from the sums over years of each regressor times H: (2, 3, lat, lon)."""
        now, lagged = self._space.precision(sums)
        maps = now - self._ar * lagged
        return np.concatenate([maps[:2].ravel(), self._by_region(maps[2])])

    def solve(self, decay: float) -> Solution:
        regressors = self._regressors(decay)
        # The triangular change of basis leaves the third coefficient regional.
        kept, typical = 1 - self._ar, self._ar.mean()
        to_betas = np.linalg.inv(np.linalg.qr(regressors[0] - typical * regressors[1], mode="r"))
        regressors = regressors @ to_betas
        gram = np.einsum("ita,jtb->iajb", regressors, regressors)

        def product(unknowns: np.ndarray) -> np.ndarray:
            per_cell, regional = self._split(unknowns)
            maps = np.concatenate([per_cell, regional[None, self._region]])
            return self._adjoint(np.tensordot(gram, np.stack([maps, -self._ar * maps]), 2))

        def precondition(residual: np.ndarray) -> np.ndarray:
            per_cell, regional = self._split(residual)
            maps = self._space.covariance(per_cell / kept) / kept
            return np.concatenate([maps.ravel(), self._regional_inverse @ regional])

        target = self._adjoint(np.tensordot(regressors.swapaxes(1, 2), self._innovations, 1))
        matrix, preconditioner = (
            scipy.sparse.linalg.LinearOperator((target.size,) * 2, apply, dtype=float)
            for apply in (product, precondition)
        )
        self._guess, _ = scipy.sparse.linalg.cg(
            matrix, target, self._guess, rtol=_TOLERANCE, maxiter=_MAX_ITERATIONS, M=preconditioner
        )
        per_cell, regional = self._split(self._guess)
        betas = np.tensordot(to_betas, np.concatenate([per_cell, regional[None, self._region]]), 1)
        loglik = float(self._guess @ (target - product(self._guess) / 2))
        beta0, beta1 = betas[:2] + self._rough
        return Solution(beta0, beta1, to_betas[2, 2] * regional, loglik)


def fit_distributed_lag(
    segments: list[Segment], baseline: np.ndarray, noise: xr.Dataset
) -> DistributedLagResponse:
    """Fit under the paper's covariance with parameters `noise`, standardised by its scale."""
    sites = segments[0].sites
    names, region = regions_on(sites)
    solve = cache(NormalEquations(segments, baseline, noise, region).solve)

    def cost(log_memory: float) -> float:
        return -solve(_decay(log_memory)).loglik

    trials = np.log(np.geomspace(*MEMORY_YEARS, _COARSE_STEPS))
    coarse = int(np.argmin([cost(trial) for trial in trials]))
    bracket = trials[max(coarse - 1, 0)], trials[min(coarse + 1, trials.size - 1)]
    best = scipy.optimize.minimize_scalar(
        cost, bounds=bracket, method="bounded", options={"xatol": 1e-4}
    ).x
    decay, step = _decay(best), 0.01
    curvature = (cost(best - step) - 2 * cost(best) + cost(best + step)) / step**2
    at_bound = not trials[0] + step < best < trials[-1] - step
    decay_sd = np.nan if at_bound or curvature <= 0 else decay * np.exp(-best) / np.sqrt(curvature)
    solution, cells = solve(decay), ("lat", "lon")
    variables = {
        "beta0": (cells, solution.beta0),
        "beta1": (cells, solution.beta1),
        "beta2": ("region", solution.beta2),
        "lambda": decay,
        "lambda_sd": decay_sd,
        "region_of_cell": (cells, region.astype(np.int8)),
        "scale": (cells, noise["scale"].values),
    }
    return DistributedLagResponse(xr.Dataset(variables, {"region": names, **sites.grid.coords}))


def _decay(log_memory: float) -> float:
    return float(np.exp(-np.exp(-log_memory)))


def regions_on(sites: Sites) -> tuple[np.ndarray, np.ndarray]:
    """The AR6 regions that hold a cell, and each cell's position among them."""
    present, region = np.unique(
        sites.uniform(geography.region_index(sites.grid)), return_inverse=True
    )
    return geography.region_acronyms()[present], region.reshape(sites.grid.shape)
