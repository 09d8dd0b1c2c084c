"""sp-land: sp-smooth, after each cell's s.d. and separate spectra for land and ocean.

This is the land/sea difference that the paper's section 4 hopes for, in the form of Castruccio and
Guinness (2017, arXiv:1507.03401). A band of η is W z, where z follows sp-smooth, and row ℓ of W
filters z with the transfer function

    T(ℓ, c) = share(ℓ) √f_land(c) + (1 - share(ℓ)) √f_ocean(c).

`share` is the land mask, smoothed along the band. W is N × N, so the likelihood stays exact. Both
spectra average 1, and `scale` undoes what mixing them does to a cell's variance, so they differ in
shape alone.
"""

from collections.abc import Callable
from functools import cached_property, partial

import numpy as np
import scipy
from threadpoolctl import threadpool_limits

from climsketch.spatial.grid import Sites
from climsketch.variability.autoregressive import innovations_of, shared_parameters
from climsketch.variability.departures import Departures, Stretch
from climsketch.variability.innovations import BandRegressions, Innovations
from climsketch.variability.spectral_fit import fit_spectral
from climsketch.variability.successors import smooth
from climsketch.variability.successors.neighbours import neighbour_spectra
from climsketch.variability.successors.persistence import with_best_ar
from climsketch.variability.waves import fields_of, multiplicity, waves_of

SURFACES = ("ocean", "land")
_COAST_CELLS = 1.0  # the s.d. of the Gaussian that smooths the mask
# A lone island says little about a spectrum, so each term of log(f_land / f_ocean) has this prior.
_DIFFERENCE_SD = 2.0
_MOST_CHANGE = 20.0  # of a term, from its value for the whole band


class BandFilters:
    """W for every band, from the mask and log f as (surface, band, wavenumber)."""

    def __init__(self, sites: Sites, land: np.ndarray, log_spectra: np.ndarray) -> None:
        self.shares, self._n_lon = surface_shares(land), land.shape[1]
        # A single-valued row is left as it is.
        self.amplitudes = np.exp(log_spectra / 2 * ~sites.single_valued[:, None])

    @cached_property
    def _matrices(self) -> np.ndarray:
        """(band, lon, lon)"""
        kernels = fields_of(self.amplitudes, self._n_lon) / np.sqrt(self._n_lon)
        lags = np.subtract.outer(np.arange(self._n_lon), np.arange(self._n_lon))
        return np.einsum("sml,smlk->mlk", self.shares, kernels[..., lags])

    @cached_property
    def _inverses(self) -> np.ndarray:
        return np.linalg.inv(self._matrices)

    def log_determinant(self) -> float:
        return float(np.linalg.slogdet(self._matrices)[1].sum())

    def unevenness(self) -> np.ndarray:
        """The s.d. that W gives each cell of a white z, over the band's mean, (band, lon)."""
        sd = np.linalg.norm(self._matrices, axis=-1)
        return sd / sd.mean(axis=1, keepdims=True)

    def apply(self, fields: np.ndarray) -> np.ndarray:
        filtered = fields_of(self.amplitudes[:, None] * waves_of(fields), self._n_lon)
        return (self.shares[:, None] * filtered).sum(axis=0)

    def apply_transposed(self, fields: np.ndarray) -> np.ndarray:
        waves = self.amplitudes[:, None] * waves_of(self.shares[:, None] * fields)
        return fields_of(waves.sum(axis=0), self._n_lon)

    def undo(self, fields: np.ndarray) -> np.ndarray:
        return (fields.swapaxes(0, 1) @ self._inverses.mT).swapaxes(0, 1)


class Filtered(Innovations):
    """η = W z"""

    def __init__(self, filters: BandFilters, inner: BandRegressions) -> None:
        self.sites, self._filters, self._inner = inner.sites, filters, inner

    def log_determinant(self) -> float:
        return self._inner.log_determinant() + 2 * self._filters.log_determinant()

    def whiten(self, fields: np.ndarray) -> np.ndarray:
        return self._inner.whiten(self._filters.undo(fields))

    def colour(self, normals: np.ndarray) -> np.ndarray:
        return self._filters.apply(self._inner.colour(normals))

    def covariance_with(self, fields: np.ndarray) -> np.ndarray:
        filters = self._filters
        return filters.apply(self._inner.covariance_with(filters.apply_transposed(fields)))

    def nearby(self, north: int, east: int) -> np.ndarray:
        shares, amplitudes = self._filters.shares, self._filters.amplitudes
        n_lon = shares.shape[-1]
        spectra = amplitudes[:, None] * np.roll(amplitudes, -north, axis=1)
        by_lag = fields_of(spectra * self._inner.cross_spectra[north], n_lon) / np.sqrt(n_lon)
        others = np.roll(shares, (-north, -east), axis=(1, 2))
        return np.einsum("sml,tml,stm->ml", shares, others, by_lag[..., east % n_lon])


class LandVariability(smooth.SmoothVariability):
    """`log_spectrum` (surface, lat, term) holds the coefficients of log f."""

    name = "sp-land"
    _title = "Variability: sp-land, with separate spectra for land and ocean"

    @property
    def n_parameters(self) -> int:
        land = self.parameters["land"].values[~self._sites.single_valued]
        n_spectra = land.any(axis=1).sum() + (~land).any(axis=1).sum()
        of_spectra = int(n_spectra) * (self.parameters.sizes["term"] - 1)
        return super().n_parameters + of_spectra + self._sites.count

    def _make_innovations(self) -> Filtered:
        p = self.parameters
        log_spectra = smooth.along_waves(p["log_spectrum"].values, p.sizes["lon"])
        filters = BandFilters(self._sites, p["land"].values, log_spectra)
        return Filtered(filters, self._regressions())


def surface_shares(land: np.ndarray) -> np.ndarray:
    """How much of each cell follows each of SURFACES, (surface, lat, lon)."""
    share = scipy.ndimage.gaussian_filter1d(land.astype(float), _COAST_CELLS, axis=1, mode="wrap")
    return np.array([1 - share, share])


def fit_land(departures: Departures, sites: Sites, land: np.ndarray) -> LandVariability:
    """In stages, like the paper: each cell's s.d., each band's two spectra, then the links."""
    smooth.require_fields(departures, LandVariability.name)
    paper = fit_spectral(departures, sites, land)
    products = departures.total(partial(_band_products, ar=paper._ar))
    scale = sites.uniform(np.sqrt(departures.checked_variance(np.einsum("mll->ml", products))))
    correlations = products / (departures.n_fields * scale[:, None] * scale[..., None])
    # NumPy's and SciPy's threads fight over these small matrices, and take ten times as long.
    with threadpool_limits(1, "blas"):
        coefficients = _fit_surfaces(correlations, land, sites, departures.n_fields)

    filters = BandFilters(sites, land, smooth.along_waves(coefficients, land.shape[1]))
    scale = scale / filters.unevenness()
    spectra = neighbour_spectra(departures, paper._ar, scale, smooth.BANDS_BACK, filters.undo)
    parameters = (
        shared_parameters(departures, sites, land, np.array(paper._ar_pair), scale)
        .merge(smooth.fit_regressions(spectra.real, sites))
        .assign(log_spectrum=(("surface", "lat", "term"), coefficients))
        .assign_coords(surface=list(SURFACES))
    )
    return with_best_ar(LandVariability(parameters), departures)


def _band_products(stretch: Stretch, ar: np.ndarray) -> np.ndarray:
    """Σ H H' within each band, (band, lon, lon)."""
    total = np.zeros((*ar.shape, ar.shape[1]))
    for h in innovations_of(stretch, ar, np.ones(())):
        by_band = np.ascontiguousarray(h.swapaxes(0, 1))
        total += by_band.mT @ by_band
    return total


def _fit_surfaces(
    correlations: np.ndarray, land: np.ndarray, sites: Sites, n_fields: int
) -> np.ndarray:
    """(surface, band, term), from each band's sample correlations, as if z were white."""
    n_lon, shares = land.shape[1], surface_shares(land)
    # An orthonormal basis of cosines and sines, and the wavenumber of each.
    angles = 2 * np.pi * np.outer(np.arange(n_lon), np.arange(n_lon)) / n_lon
    fourier = (np.cos(angles) + np.sin(angles)) / np.sqrt(n_lon)
    wavenumber = np.minimum(np.arange(n_lon), n_lon - np.arange(n_lon))
    power = np.einsum("lk,mlk->mk", fourier, correlations @ fourier)
    periodogram = (power + np.roll(power[:, ::-1], 1, axis=1))[:, : n_lon // 2 + 1] / 2
    periodogram = np.maximum(periodogram, 1e-14 * periodogram.max(axis=1, keepdims=True))
    whole = smooth.fit_log_spectra(periodogram, multiplicity(sites), n_lon)
    whole[sites.single_valued] = 0
    basis = smooth.wave_basis(n_lon, whole.shape[1])[wavenumber]

    waves = np.sqrt(n_lon) * fourier

    def cost(x: np.ndarray, band: int) -> tuple[float, np.ndarray]:
        """-loglik a field, log det W + tr(W⁻¹ S W⁻ᵀ) / 2, with the prior."""
        change = x.reshape(2, -1)
        amplitudes = np.exp((whole[band] + change) @ basis.T / 2)
        shapes, back_to_amplitudes = _unit_rows(amplitudes)
        transfer, back_to_mixture = _unit_rows(shares[:, band].T @ shapes)
        factors = scipy.linalg.lu_factor(transfer * waves, check_finite=False)
        inverse = scipy.linalg.lapack.dgetri(*factors)[0]
        whitened = inverse @ correlations[band] @ inverse.T
        by_mixture = back_to_mixture((inverse.T - inverse.T @ whitened) * waves)
        slopes = back_to_amplitudes(shares[:, band] @ by_mixture) * amplitudes @ basis / 2
        difference = change[1] - change[0]
        pull = difference / (_DIFFERENCE_SD**2 * n_fields)
        log_determinant = np.log(np.abs(factors[0].diagonal())).sum()
        value = log_determinant + (np.trace(whitened) + pull @ difference) / 2
        return value / n_lon, (slopes + np.array([-pull, pull])).ravel() / n_lon

    coefficients = np.array([whole, whole])
    for band in np.flatnonzero(land.any(axis=1) & ~land.all(axis=1)):
        best = scipy.optimize.minimize(
            cost,
            np.zeros(2 * whole.shape[1]),
            (band,),
            method="L-BFGS-B",
            jac=True,
            bounds=scipy.optimize.Bounds(-_MOST_CHANGE, _MOST_CHANGE),
            options={"ftol": 1e-8, "gtol": 1e-6, "maxcor": 20},
        )
        coefficients[:, band] += best.x.reshape(2, -1)
    coefficients[..., 0] -= np.log(np.exp(coefficients @ basis.T).mean(axis=-1))
    return coefficients


def _unit_rows(rows: np.ndarray) -> tuple[np.ndarray, Callable[[np.ndarray], np.ndarray]]:
    """The rows at length 1, and what turns a gradient in those into one in the rows given."""
    lengths = np.linalg.norm(rows, axis=1, keepdims=True)
    unit = rows / lengths
    return unit, lambda slope: (slope - unit * np.vecdot(slope, unit)[:, None]) / lengths
