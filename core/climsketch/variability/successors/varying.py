"""sp-varying: the paper's model, with ξ and τ of its own for each pair of neighbouring bands.

Section 5.5 suggests this cure for the Laplacian contrast. Bands further apart have the product of
the coherences between them, so at each wavenumber they are still a Markov chain.
"""

import numpy as np
import scipy
import xarray as xr

from climsketch.spatial.grid import Sites
from climsketch.variability.autoregressive import Autoregressive, shared_parameters
from climsketch.variability.cross_spectra import ar_weights, cross_spectra
from climsketch.variability.departures import Departures
from climsketch.variability.innovations import BandRegressions, markov_chain
from climsketch.variability.spectral import log_spectrum
from climsketch.variability.spectral_fit import TAU_BOUNDS, XI_BOUNDS, fit_spectral
from climsketch.variability.successors.persistence import with_best_ar
from climsketch.variability.waves import multiplicity, squared_frequency


class VaryingVariability(Autoregressive):
    """`xi` and `tau` are per degree, along `link`: the latitude half way between two bands."""

    name = "sp-varying"
    _title = "Variability: sp-varying, with coherence that varies with latitude"

    @property
    def n_parameters(self) -> int:
        single = self._sites.single_valued
        # A single-valued row has a level but no shape, and its link no decay with wavenumber.
        return int(5 * single.size - 2 - 3 * single.sum()) + self._n_ar

    def _make_innovations(self) -> BandRegressions:
        p = self.parameters
        rho = link_coherence(p["xi"].values, p["tau"].values, self._sites)
        return markov_chain(self._sites, _log_spectra(p), rho)


def link_coherence(xi: np.ndarray, tau: np.ndarray, sites: Sites) -> np.ndarray:
    """The paper's equation (8) for each link: (band - 1, wavenumber)."""
    decay = np.log1p(squared_frequency(sites.grid.lon.size))
    return np.exp(np.diff(sites.grid.lat)[:, None] * (np.log(xi)[:, None] - np.outer(tau, decay)))


def fit_varying(departures: Departures, sites: Sites, land: np.ndarray) -> VaryingVariability:
    """The paper's stage one, then each link alone: given the spectra, they share nothing."""
    paper = fit_spectral(departures, sites, land).parameters
    ar = np.array([paper["ar_ocean"], paper["ar_land"]])
    statistics, weights = cross_spectra(departures, land, np.ones(land.shape)), ar_weights(*ar)
    within, adjacent = (
        sums @ weights @ weights / statistics.n_fields
        for sums in (statistics.within, statistics.adjacent)
    )
    xi, tau = fit_links(within, adjacent, paper, sites)
    lat = sites.grid.lat
    parameters = shared_parameters(departures, sites, land, ar).assign(
        {name: paper[name] for name in ("phi", "alpha", "nu")},
    )
    parameters = parameters.assign(xi=("link", xi), tau=("link", tau))
    model = VaryingVariability(parameters.assign_coords(link=(lat[1:] + lat[:-1]) / 2))
    return with_best_ar(model, departures)


def fit_links(
    periodogram: np.ndarray, adjacent: np.ndarray, paper: xr.Dataset, sites: Sites
) -> tuple[np.ndarray, np.ndarray]:
    """ξ and τ by link, from H's mean periodograms and real cross-periodograms of neighbours.

    The spectra are those of the `paper` fit, and the search starts from its ξ and τ.
    """
    f, counts = np.exp(_log_spectra(paper)), multiplicity(sites)
    ratio, counts = periodogram / f, np.minimum(counts[1:], counts[:-1])
    squares, products = ratio[1:] + ratio[:-1], adjacent / np.sqrt(f[1:] * f[:-1])
    decay = np.log1p(squared_frequency(sites.grid.lon.size))

    def cost(x: np.ndarray, link: int, gap: float) -> tuple[float, np.ndarray]:
        """x is log(-log ξ), and τ for the whole gap."""
        rho = np.exp(-gap * np.exp(x[0]) - x[1] * decay)
        free, share = 1 - rho**2, counts[link] / counts[link].sum()
        form = (squares[link] - 2 * rho * products[link]) / free
        by_log_rho = 2 * share * rho * (rho * (form - 1) - products[link]) / free
        slopes = [-gap * np.exp(x[0]) * by_log_rho.sum(), -by_log_rho @ decay]
        return share @ (np.log(free) + form), np.array(slopes)

    found = []
    for link, gap in enumerate(np.diff(sites.grid.lat)):
        best = scipy.optimize.minimize(
            cost,
            [np.log(-np.log(float(paper["xi"]))), float(paper["tau"]) * gap],
            (link, gap),
            method="L-BFGS-B",
            jac=True,
            bounds=[np.log(-np.log(XI_BOUNDS[::-1])), np.multiply(TAU_BOUNDS, gap)],
            options={"ftol": 1e-13, "gtol": 1e-8},
        )
        found.append((np.exp(-np.exp(best.x[0])), best.x[1] / gap))
    xi, tau = np.array(found).T
    return xi, tau


def _log_spectra(parameters: xr.Dataset) -> np.ndarray:
    phi, alpha, nu = (parameters[name].values for name in ("phi", "alpha", "nu"))
    return log_spectrum(phi, alpha, nu, parameters.sizes["lon"])
