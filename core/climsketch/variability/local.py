"""The extended model: large-scale modes with their own dynamics, and local weather around them.

With W the weights of a few large-scale means, the anomaly is

    x_t = P a_t + z_t,      where a_t = W x_t follows a vector autoregression, and
    z_t = Q (φ1 z_(t-1) + φ2 z_(t-2)) + η_t.

Σ is the covariance of the local regressions, P = Σ W' (W Σ W')⁻¹, and η is N(0, Σ) given W η = 0.
Q projects orthogonally onto W z = 0. Each eigenvalue of z's recursion is then a root for a weighted
mean of the cells' (φ1, φ2), and the stationary pairs are a convex set, so z is stationary.
"""

from functools import cached_property

import numpy as np

from climsketch.runs.chunks import CHUNK_VALUES
from climsketch.variability.base import Variability
from climsketch.variability.departures import Departures, Stretch
from climsketch.variability.local_covariance import LocalCovariance, local_covariance
from climsketch.variability.local_factor import LocalFactor
from climsketch.variability.local_persistence import variance_gain
from climsketch.variability.modes import ModeDynamics

SPIN_UP_YEARS = 30


class ExtendedVariability(Variability):
    """Valid and stationary by construction, and linear in the number of cells.

    Simulations are stationary from their first year. The likelihood, like the paper's, takes the
    years before the first to be zero.
    """

    name = "extended"
    _title = "Variability: the extended model"

    def _described(self) -> dict[str, str]:
        return {"Fitted numbers": f"{self.n_parameters:,}, before shrinkage"}

    def cell_sd(self) -> np.ndarray:
        return self.parameters["sd"].values.astype(float)

    @property
    def n_parameters(self) -> int:
        """How many numbers were fitted. Shrinkage and smoothing leave far fewer free."""
        weights = np.count_nonzero(self._factor.neighbours >= 0)
        n_modes = len(self._indices)
        of_modes = self._dynamics.ar.size + n_modes * (n_modes + 1) // 2
        return int(weights + self._sites.count + self._ar.size + of_modes)

    def _implied_sd(self, mode_covariance: np.ndarray) -> np.ndarray:
        """What `cell_sd` stores. It leaves out Q, which can move it by a percent or two."""
        among, patterns = self._conditioning
        in_modes, before = (
            (patterns * (c @ patterns)).sum(axis=0) for c in (mode_covariance, among)
        )
        local = variance_gain(self._ar) * np.maximum(self._factor.variances() - before, 0)
        return self._sites.unpack(np.sqrt(in_modes + local))

    @cached_property
    def _ar(self) -> np.ndarray:
        """φ1 and φ2, (lag, site)."""
        return self._sites.pack(self.parameters["ar"].values).astype(float)

    @cached_property
    def _factor(self) -> LocalFactor:
        names = "order", "neighbours", "weights", "conditional_sd"
        return LocalFactor(*(self.parameters[name].values for name in names))

    @cached_property
    def _dynamics(self) -> ModeDynamics:
        p = self.parameters
        return ModeDynamics(p["mode_ar"].values, p["mode_shocks"].values)

    @cached_property
    def _indices(self) -> np.ndarray:
        """W, (mode, site)."""
        return self.parameters["mode_weights"].values.astype(float)

    @cached_property
    def _footprints(self) -> np.ndarray:
        """F in Q = I - F'W, (mode, site)."""
        masks = self._indices / self._sites.weights
        return np.linalg.solve(masks @ self._indices.T, masks)

    @cached_property
    def _conditioning(self) -> tuple[np.ndarray, np.ndarray]:
        """W Σ W', and P' as (mode, site)."""
        cross = self._factor.covariance_with(self._indices.T)
        among = self._indices @ cross
        return among, np.linalg.solve(among.T, cross.T)

    def _times_innovations(self, rows: np.ndarray) -> np.ndarray:
        """x -> x cov(η), for x as (row, site)."""
        among, patterns = self._conditioning
        return self._factor.covariance_with(rows.T).T - rows @ patterns.T @ among @ patterns

    @cached_property
    def _local(self) -> LocalCovariance:
        return local_covariance(self._ar, self._indices, self._footprints, self._times_innovations)

    def _covariances(self, chosen: np.ndarray) -> np.ndarray:
        patterns = self._conditioning[1]
        units = np.equal.outer(chosen, np.arange(self._sites.count)).astype(float)
        in_modes = patterns[:, chosen].T @ self._dynamics.stationary_covariance @ patterns
        return in_modes + self._local.rows(chosen, self._times_innovations(units))

    def _variances(self) -> np.ndarray:
        among, patterns = self._conditioning
        in_modes, before = (
            (patterns * (c @ patterns)).sum(axis=0)
            for c in (self._dynamics.stationary_covariance, among)
        )
        return in_modes + self._local.diagonal(self._factor.exact_variances - before)

    def _draw_year(self, rng: np.random.Generator) -> np.ndarray:
        return self._sites.pack(self._draw(1, rng)[0]).astype(float)

    def _log_density(self, departures: Departures) -> float:
        return departures.total(self._stretch_log_density, len(self._dynamics.ar))

    def _stretch_log_density(self, stretch: Stretch) -> float:
        among, patterns = self._conditioning
        lags, total = len(self._dynamics.ar), 0.0
        for fields in stretch.by_site(self._sites, lags):
            amplitudes = fields @ self._indices.T
            local = fields[lags - 2 :] - amplitudes[lags - 2 :] @ patterns
            carried = self._ar[0] * local[1:-1] + self._ar[1] * local[:-2]
            innovations = local[2:] - carried + carried @ self._indices.T @ self._footprints
            total += self._dynamics.log_density(amplitudes)
            total -= np.square(self._factor.whiten(np.ascontiguousarray(innovations.T))).sum() / 2
        # Conditioning divides η's density by that of W η at zero.
        constant = (
            self._sites.count * np.log(2 * np.pi)
            + self._factor.log_determinant()
            - np.linalg.slogdet(2 * np.pi * among)[1]
        )
        return float(total - stretch.n_series * stretch.n_years * constant / 2)

    def _draw(self, n_years: int, rng: np.random.Generator) -> np.ndarray:
        (ar1, ar2), indices, footprints, patterns = (
            np.ascontiguousarray(values, np.float32)
            for values in (self._ar, self._indices, self._footprints, self._conditioning[1])
        )
        n_sites = self._sites.count
        amplitudes = self._dynamics.draw(n_years, rng.spawn(1)[0]).astype(np.float32)
        fields = np.empty((n_years, n_sites), np.float32)
        last, before = np.zeros((2, n_sites), np.float32)
        step = max(CHUNK_VALUES // n_sites, 128)
        for start in range(-SPIN_UP_YEARS, n_years, step):
            normals = rng.standard_normal((min(step, n_years - start), n_sites), np.float32)
            innovations = np.ascontiguousarray(self._factor.colour(normals.T).T)
            # A year at a time, so that rounding does not depend on how many years are asked for.
            for year, local in enumerate(innovations, start):
                carried = ar1 * last + ar2 * before
                local -= (indices @ local) @ patterns
                local += carried - (indices @ carried) @ footprints
                last, before = local, last
                if year >= 0:
                    np.add(local, amplitudes[year] @ patterns, out=fields[year])
        return self._sites.unpack(fields)
