"""The spectral model with all 3M + 4 parameters fitted at once (section 5.5).

The AR pair has a closed form given the rest. The optimiser sees, for each band, the mean of log f,
log α and log(ν + 1/2), and then log(-log ξ) and log τ. In these the ridge along which α and ν
grow together is straight.
"""

from functools import cached_property

import numpy as np
import xarray as xr

from climsketch.spatial.grid import Sites
from climsketch.variability.cross_spectra import CrossSpectra, ar_weights
from climsketch.variability.rivals.scoring import maximise
from climsketch.variability.spectral import BandChain, SpectralVariability, log_spectrum
from climsketch.variability.spectral_fit import (
    ALPHA_BOUNDS,
    NU_BOUNDS,
    TAU_BOUNDS,
    XI_BOUNDS,
    best_ar,
)
from climsketch.variability.waves import multiplicity, squared_frequency

_LEAST_POWER = 1e-12  # ν + 1/2 of a white spectrum, kept positive for its logarithm


def fit_joint(
    statistics: CrossSpectra, sites: Sites, two_stage: xr.Dataset
) -> tuple[SpectralVariability, bool]:
    """Start from the two-stage parameters. Returns the model, and whether it converged."""
    optimum = maximise(
        lambda x: JointProfile(x, statistics, sites),
        packed(two_stage, sites),
        _bounds(sites),
        max_evaluations=1000,
        tolerance=1e-9,
    )
    point = optimum.point
    parameters = two_stage[["land", "scale", "single_valued"]].assign(
        phi=("lat", np.exp(point.log_phi)),
        alpha=("lat", point.alpha),
        nu=("lat", point.power - 0.5),
        xi=point.chain.xi,
        tau=point.chain.tau,
        ar_ocean=point.ar[0],
        ar_land=point.ar[1],
    )
    return SpectralVariability(parameters.assign_attrs(model="sp joint")), optimum.converged


def packed(parameters: xr.Dataset, sites: Sites) -> np.ndarray:
    phi, alpha, nu = (parameters[name].values for name in ("phi", "alpha", "nu"))
    log_f = log_spectrum(phi, alpha, nu, sites.grid.lon.size)
    level = np.average(log_f, axis=1, weights=multiplicity(sites))
    bands = np.column_stack([level, np.log(alpha), np.log(np.maximum(nu + 0.5, _LEAST_POWER))])
    return np.r_[
        bands.ravel(), np.log([-np.log(parameters["xi"].item()), parameters["tau"].item()])
    ]


def _bounds(sites: Sites) -> np.ndarray:
    band = [(-np.inf, np.inf), np.log(ALPHA_BOUNDS), np.log([_LEAST_POWER, NU_BOUNDS[1] + 0.5])]
    coupling = [np.log(-np.log(XI_BOUNDS[::-1])), np.log(TAU_BOUNDS)]
    return np.array(band * sites.grid.lat.size + coupling)


class JointProfile:
    """-loglik a value, with its exact gradient and Fisher information, all in O(MN)."""

    def __init__(self, x: np.ndarray, statistics: CrossSpectra, sites: Sites) -> None:
        level, log_alpha, log_power = x[:-2].reshape(-1, 3).T
        self.alpha, self.power = np.exp(log_alpha), np.exp(log_power)
        self._statistics, self._n_sites = statistics, sites.count
        self._frequency = squared_frequency(sites.grid.lon.size)
        self._counts = multiplicity(sites)
        self._base = self.alpha[:, None] ** 2 + self._frequency
        log_f = level[:, None] - self.power[:, None] * self._centred(np.log(self._base))
        self.log_phi = log_f[:, 0] + self.power * np.log(self._base[:, 0])
        self.chain = BandChain(sites, log_f, np.exp(-np.exp(x[-2])), np.exp(x[-1]))
        self.ar = best_ar(self.chain.quadratic_forms(statistics))[0]
        self.cost = (
            -self.chain.log_density(statistics, *self.ar) / statistics.n_fields / sites.count
        )

    def _centred(self, values: np.ndarray) -> np.ndarray:
        return values - np.average(values, axis=1, weights=self._counts, keepdims=True)

    @cached_property
    def _log_f_slopes(self) -> np.ndarray:
        """In a band's own three parameters, (band, wavenumber, 3)."""
        shape = 2 * self.alpha[:, None] ** 2 / self._base, np.log(self._base)
        slopes = [-self.power[:, None] * self._centred(slope) for slope in shape]
        return np.stack([np.ones_like(self._base), *slopes], axis=-1)

    @cached_property
    def _rho_slopes(self) -> np.ndarray:
        """In the two coupling parameters, (band - 1, wavenumber, 2)."""
        chain = self.chain
        decay = chain.tau * np.log1p(self._frequency)
        per_degree = np.stack(np.broadcast_arrays(np.log(chain.xi), -decay), axis=-1)
        return (chain.rho * np.diff(chain.sites.grid.lat)[:, None])[..., None] * per_degree

    @cached_property
    def gradient(self) -> np.ndarray:
        chain, counts, weights = self.chain, self._counts, ar_weights(*self.ar)
        within, adjacent = (
            sums @ weights @ weights / self._statistics.n_fields
            for sums in (self._statistics.within, self._statistics.adjacent)
        )
        diagonal, off_diagonal = chain.precision
        links = counts[1:] * off_diagonal * adjacent
        by_log_f = (counts * (1 - diagonal * within) - _at_both_ends(links)) / 2

        rho, inverse_sd = chain.rho, np.exp(-chain.log_f / 2)
        squares, gain = within * inverse_sd**2, 1 / (1 - rho**2)
        products = adjacent * inverse_sd[1:] * inverse_sd[:-1]
        by_rho = gain**2 * (rho * (squares[1:] + squares[:-1]) - (1 + rho**2) * products)
        by_rho = counts[1:] * (by_rho - rho * gain)
        by_band = np.einsum("mc,mci->mi", by_log_f, self._log_f_slopes)
        return np.r_[by_band.ravel(), np.tensordot(by_rho, self._rho_slopes)] / self._n_sites

    def information(self) -> np.ndarray:
        """Block tridiagonal over the bands, with a border for ξ and τ."""
        rho, counts = self.chain.rho, self._counts
        by_f, by_rho, gain = self._log_f_slopes, self._rho_slopes, 1 / (1 - rho**2)
        links, band = counts[1:] * rho**2 * gain / 4, np.arange(len(counts))

        def summed(weight: np.ndarray, one: np.ndarray, other: np.ndarray) -> np.ndarray:
            return (weight[..., None] * one).mT @ other

        bands = np.zeros((band.size, 3, band.size, 3))
        bands[band, :, band] = summed(counts / 2 + _at_both_ends(links), by_f, by_f)
        bands[band[:-1], :, band[1:]] = summed(-links, by_f[:-1], by_f[1:])
        bands[band[1:], :, band[:-1]] = summed(-links, by_f[1:], by_f[:-1])
        shared = _at_both_ends((counts[1:] * rho * gain / -2)[..., None] * by_rho)
        border = (by_f.mT @ shared).reshape(-1, 2)
        corner = summed(counts[1:] * (1 + rho**2) * gain**2, by_rho, by_rho).sum(axis=0)
        whole = np.block([[bands.reshape(len(border), -1), border], [border.T, corner]])
        return whole / self._n_sites


def _at_both_ends(links: np.ndarray) -> np.ndarray:
    """For each band, the sum over the links to its two neighbours."""
    none = np.zeros_like(links[:1])
    return np.concatenate([links, none]) + np.concatenate([none, links])
