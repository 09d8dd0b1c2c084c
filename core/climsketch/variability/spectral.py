"""The paper's covariance (sections 5.1-5.4): AR(1) in time, axially symmetric in space."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
import xarray as xr

from climsketch.spatial.grid import Sites
from climsketch.variability.autoregressive import Autoregressive
from climsketch.variability.cross_spectra import CrossSpectra, ar_weights, cross_spectra
from climsketch.variability.departures import Departures
from climsketch.variability.innovations import BandRegressions, markov_chain
from climsketch.variability.search_limits import described_limits, flagged
from climsketch.variability.waves import multiplicity, squared_frequency


def log_spectrum(phi: np.ndarray, alpha: np.ndarray, nu: np.ndarray, n_lon: int) -> np.ndarray:
    """The circular Matérn, f_L(c) = ϕ / (α² + 4 sin²(πc/N))^(ν + 1/2), as (band, wavenumber)."""
    base = alpha[:, None] ** 2 + squared_frequency(n_lon)
    return np.log(phi)[:, None] - (nu[:, None] + 0.5) * np.log(base)


def log_coherence_per_degree(xi: float, tau: float, n_lon: int) -> np.ndarray:
    """ρ(c) = (ξ / (1 + 4 sin²(πc/N))^τ)^|L - L'|, for bands one degree apart."""
    return np.log(xi) - tau * np.log1p(squared_frequency(n_lon))


@dataclass(frozen=True)
class BandChain:
    """Σ_s in the spectral domain.

    Coherence is exponential in latitude, so at each wavenumber the bands are a Markov chain, and
    the inverse of their covariance is tridiagonal.
    """

    sites: Sites
    log_f: np.ndarray  # (band, wavenumber)
    xi: float
    tau: float

    @cached_property
    def counts(self) -> np.ndarray:
        return multiplicity(self.sites)

    @cached_property
    def rho(self) -> np.ndarray:
        """Coherence of each band with the next, (band - 1, wavenumber)."""
        grid, present = self.sites.grid, self.counts > 0
        per_degree = log_coherence_per_degree(self.xi, self.tau, grid.lon.size)
        return np.exp(np.outer(np.diff(grid.lat), per_degree)) * present[1:] * present[:-1]

    @cached_property
    def precision(self) -> tuple[np.ndarray, np.ndarray]:
        """The diagonal and the off-diagonal of the inverse covariance, by wavenumber."""
        inverse_sd = np.exp(-self.log_f / 2) * (self.counts > 0)
        gain = 1 / (1 - self.rho**2)
        diagonal = np.ones_like(self.log_f)
        diagonal[1:] += gain - 1
        diagonal[:-1] += gain - 1
        return diagonal * inverse_sd**2, -self.rho * gain * inverse_sd[1:] * inverse_sd[:-1]

    def log_determinant(self) -> float:
        spectral = (self.counts * self.log_f).sum() + (
            self.counts[1:] * np.log1p(-(self.rho**2))
        ).sum()
        # A single-valued row's one number is its transform divided by √N.
        return float(spectral - self.sites.single_valued.sum() * np.log(self.sites.grid.lon.size))

    def quadratic_forms(self, statistics: CrossSpectra) -> np.ndarray:
        """Σ x' Σ_s⁻¹ y over all fields, for x and y among the three that make up H: (3, 3)."""
        diagonal, off_diagonal = self.precision
        within = np.tensordot(self.counts * diagonal, statistics.within, 2)
        return within + 2 * np.tensordot(self.counts[1:] * off_diagonal, statistics.adjacent, 2)

    def log_density(self, statistics: CrossSpectra, ar_ocean: float, ar_land: float) -> float:
        weights = ar_weights(ar_ocean, ar_land)
        constant = self.sites.count * np.log(2 * np.pi) + self.log_determinant()
        quadratic = weights @ self.quadratic_forms(statistics) @ weights
        return float(-(statistics.n_fields * constant + quadratic) / 2)

    def colour(self, normals: np.ndarray) -> np.ndarray:
        """Standard normals (year, band, 2 * wavenumbers), overwritten -> η, (year, band, lon)."""
        n_lon = self.sites.grid.lon.size

        def paired(values: np.ndarray) -> np.ndarray:
            return np.repeat(values, 2, axis=-1).astype(normals.dtype)

        amplitude = np.exp(self.log_f / 2) * np.sqrt(n_lon / np.maximum(self.counts, 1))
        fresh = np.vstack([np.ones(self.rho.shape[1]), np.sqrt(1 - self.rho**2)])
        normals *= paired(amplitude * fresh * (self.counts > 0))
        for band, carried in enumerate(paired(self.rho * amplitude[1:] / amplitude[:-1])):
            normals[:, band + 1] += carried * normals[:, band]
        # The inverse transform ignores the imaginary parts at c = 0 and c = N/2, as it should.
        return scipy.fft.irfft(normals.view(np.result_type(normals, 1j)), n_lon)


_SHARED_PARAMETERS = {
    "xi": "Coherence ξ",
    "tau": "Its decay τ",
    "ar_ocean": "Persistence, ocean",
    "ar_land": "Persistence, land",
}


class SpectralVariability(Autoregressive):
    """The 2013 model, for temperature divided by `parameters.scale`."""

    _title = "Variability: the 2013 paper's spectral model"

    def __init__(self, parameters: xr.Dataset) -> None:
        super().__init__(flagged(parameters))

    @property
    def name(self) -> str:
        return str(self.parameters.attrs.get("model", "paper" if self._standardised else "sp"))

    @property
    def _standardised(self) -> bool:
        return bool((self._scale != 1).any())

    @cached_property
    def _chain(self) -> BandChain:
        p = self.parameters
        log_f = log_spectrum(p["phi"].values, p["alpha"].values, p["nu"].values, p.sizes["lon"])
        return BandChain(self._sites, log_f, float(p["xi"]), float(p["tau"]))

    def _make_innovations(self) -> BandRegressions:
        return markov_chain(self._sites, self._chain.log_f, self._chain.rho)

    @property
    def n_parameters(self) -> int:
        single = self._sites.single_valued
        scales = self._sites.count * self._standardised
        return int(3 * single.size - 2 * single.sum()) + 2 + self._n_ar + scales

    def _described(self) -> dict[str, str]:
        p, facts = self.parameters, {}
        for name, label in _SHARED_PARAMETERS.items():
            facts[label] = f"{float(p[name]):.3f}"
            if f"{name}_interval" in p and np.isfinite(ends := p[f"{name}_interval"].values).all():
                facts[label] += " (95%: {:.3f} to {:.3f})".format(*ends)
        facts["ϕ, α and ν"] = "One of each for every latitude, in parameters"
        return facts | described_limits(p)

    def cell_sd(self) -> np.ndarray:
        chain = self._chain
        innovation = (chain.counts * np.exp(chain.log_f)).sum(axis=1) / self._ar.shape[1]
        return self.parameters["scale"].values * np.sqrt(innovation[:, None] / (1 - self._ar**2))

    def _log_density(self, departures: Departures) -> float:
        scale = self.parameters["scale"].values
        statistics = cross_spectra(departures, self.parameters["land"].values, scale)
        jacobian = statistics.n_fields * np.log(self._sites.pack(scale)).sum()
        return self._chain.log_density(statistics, *self._ar_pair) - float(jacobian)

    def _draw(self, n_years: int, rng: np.random.Generator) -> np.ndarray:
        n_lat, n_wavenumbers = self._chain.log_f.shape
        fields = self._chain.colour(
            rng.standard_normal((n_years, n_lat, 2 * n_wavenumbers), np.float32)
        )
        ar = self._ar.astype(np.float32)
        for year in range(1, n_years):
            fields[year] += ar * fields[year - 1]
        fields *= self.parameters["scale"].values.astype(np.float32)
        return fields
