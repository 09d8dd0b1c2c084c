"""The paper's model with its parameters moved by hand, and what that costs in likelihood."""

from dataclasses import dataclass

import numpy as np
import xarray as xr
from scipy.special import logsumexp

from climsketch.diagnostics.spectra import fitted_log_spectrum
from climsketch.spatial.grid import Grid, Sites
from climsketch.variability.spectral import BandChain, log_spectrum


@dataclass(frozen=True)
class Trial:
    log_phi: np.ndarray  # (lat,), as are alpha and nu
    alpha: np.ndarray
    nu: np.ndarray
    spectrum: np.ndarray  # (lat, wavenumber)
    field: np.ndarray  # one year's innovations in K, (lat, lon)
    loglik_lost: float  # the fit's restricted log-likelihood less this trial's
    loglik_lost_per_value: float  # the same over NMT(R-1), as in Table 2


def try_parameters(
    parameters: xr.Dataset,
    spectra: xr.Dataset,
    *,
    phi_factor: float = 1.0,
    alpha_factor: float = 1.0,
    nu_factor: float = 1.0,
    xi: float | None = None,
    tau: float | None = None,
    seed: int = 0,
) -> Trial:
    """Multiply every band's ϕ, α and ν + 1/2, and replace ξ and τ. The AR pair stays as fitted.

    α and ν alone would change the variance by orders of magnitude and hide what they do to the
    shape, so ϕ first follows them to keep it. One seed always colours the same random numbers.
    """
    sites = Sites(Grid.of(parameters), parameters["single_valued"].values)
    fitted = BandChain(
        sites, fitted_log_spectrum(parameters), float(parameters["xi"]), float(parameters["tau"])
    )
    alpha = parameters["alpha"].values * alpha_factor
    nu = (parameters["nu"].values + 0.5) * nu_factor - 0.5
    shape = log_spectrum(np.ones_like(nu), alpha, nu, sites.grid.lon.size)
    log_variance = logsumexp([fitted.log_f, shape], axis=-1, b=fitted.counts)
    log_phi = np.log(phi_factor) + log_variance[0] - log_variance[1]
    chain = BandChain(
        sites,
        log_phi[:, None] + shape,
        fitted.xi if xi is None else xi,
        fitted.tau if tau is None else tau,
    )
    field = chain.colour(normals_for(chain.log_f, seed))[0] * parameters["scale"].values
    lost = (_deviance(chain, spectra) - _deviance(fitted, spectra)) / 2
    total = lost * int(spectra.attrs["n_fields"])
    return Trial(log_phi, alpha, nu, np.exp(chain.log_f), field, total, lost / sites.count)


def normals_for(spectrum: np.ndarray, seed: int = 0) -> np.ndarray:
    """One year's: each wave's real part and then its imaginary one, (1, lat, 2 * wavenumber)."""
    return np.random.default_rng(seed).standard_normal((1, len(spectrum), 2 * spectrum.shape[1]))


def _deviance(chain: BandChain, spectra: xr.Dataset) -> float:
    """Minus twice the log-density of the average field, but for a constant."""
    diagonal, off_diagonal = chain.precision
    within = chain.counts * diagonal * spectra["periodogram"].values
    adjacent = chain.counts[1:] * off_diagonal * spectra["cross_real"].values[0, :-1]
    return float(chain.log_determinant() + within.sum() + 2 * adjacent.sum())
