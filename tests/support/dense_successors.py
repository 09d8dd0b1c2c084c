"""The successors' covariances as dense matrices, from their formulas. For tiny grids only."""

import numpy as np
import xarray as xr
from scipy.special import eval_legendre

from climsketch.variability.successors.land import LandVariability
from climsketch.variability.successors.smooth import SmoothVariability
from climsketch.variability.successors.varying import VaryingVariability
from support import dense

GRIDS = {
    "even N": {"lat": [-60, -20, 20, 60], "n_lon": 12},
    "odd N, uneven latitudes": {"lat": [-71, -50, -8, 3.5, 49], "n_lon": 7},
    "constant poles": {
        "lat": [-90, -45, 0, 45, 90],
        "n_lon": 10,
        "single_valued": [True, False, False, False, True],
    },
}


def some_model(name, seed=0, **grid):
    """With irregular parameters."""
    p, rng = dense.paper_parameters(seed=seed, **grid), np.random.default_rng(seed)
    n_lat, n_waves = p.sizes["lat"], p.sizes["lon"] // 2 + 1
    if name != "sp-land":
        p["scale"] = xr.ones_like(p["scale"])
    if name == "sp-varying":
        xi, tau = rng.uniform(0.97, 0.995, n_lat - 1), rng.uniform(0.005, 0.02, n_lat - 1)
        return VaryingVariability(p.assign(xi=("link", xi), tau=("link", tau)))
    slopes = rng.normal(0, 0.15, (n_lat, 2, min(6, n_waves)))
    slopes[..., 0] += [0.9, -0.3]
    p = p.drop_vars(["phi", "alpha", "nu", "xi", "tau"]).assign(
        slopes=(("lat", "bands_back", "slope_term"), slopes),
        log_variance=(("lat", "term"), rng.normal(0, 0.3, (n_lat, min(8, n_waves)))),
    )
    if name == "sp-smooth":
        return SmoothVariability(p)
    spectra = rng.normal(0, 0.2, (2, *p["log_variance"].shape))
    spectra[0, :, 1] -= 1.5
    spectra[0, :, -2:] += 2
    n_lon = p.sizes["lon"]
    f = np.exp([legendre_sum(spectra, c, n_lon) for c in range(n_lon)])
    spectra[..., 0] -= np.log(f.mean(axis=0))
    return LandVariability(p.assign(log_spectrum=(("surface", "lat", "term"), spectra)))


def legendre_sum(coefficients, c, n_lon):
    """The last two coefficients are those of c = 0 and 1, which share only the constant."""
    *terms, zero, one = np.moveaxis(coefficients, -1, 0)
    c = min(c, n_lon - c)
    if c < 2:
        return terms[0] + (zero, one)[c]
    x = 2 * (np.sqrt(c) - np.sqrt(2)) / (np.sqrt(n_lon // 2) - np.sqrt(2) or 1) - 1
    return sum(eval_legendre(k, x) * term for k, term in enumerate(terms))


def varying_spectra(p, c):
    frequency = 4 * np.sin(np.pi * c / p.sizes["lon"]) ** 2
    f = (p["phi"] / (p["alpha"] ** 2 + frequency) ** (p["nu"] + 0.5)).values
    f = np.where(p["single_valued"] & bool(c), 0, f)
    links = (p["xi"] / (1 + frequency) ** p["tau"]).values ** np.diff(p["lat"])
    bands = range(f.size)
    rho = [[links[min(i, j) : max(i, j)].prod() for i in bands] for j in bands]
    return np.sqrt(np.outer(f, f)) * rho


def smooth_spectra(p, c):
    """(I - B)⁻¹ V (I - B)⁻ᵀ"""
    n_lat, n_lon = p["land"].shape
    there = ~(p["single_valued"].values & bool(c))
    slopes = legendre_sum(p["slopes"].values, c, n_lon) * there[:, None]
    b = sum(np.diag(slopes[:, k - 1]) @ np.eye(n_lat, k=-k) for k in (1, 2))
    variances = np.exp(legendre_sum(p["log_variance"].values, c, n_lon)) * there
    root = np.linalg.inv(np.eye(n_lat) - b) * np.sqrt(variances)
    return root @ root.T


def land_filter(p):
    """W over all cells."""
    n_lat, n_lon = p["land"].shape
    offsets = np.arange(-4, 5)
    kernel = np.exp(-(offsets**2) / 2) / np.exp(-(offsets**2) / 2).sum()
    share = sum(w * np.roll(p["land"].values, k, 1) for k, w in zip(offsets, kernel, strict=True))
    lags, w = np.subtract.outer(np.arange(n_lon), np.arange(n_lon)), np.zeros((n_lat, n_lon) * 2)
    for band, c in np.ndindex(n_lat, n_lon):
        ocean, land = np.exp(legendre_sum(p["log_spectrum"].values[:, band], c, n_lon) / 2)
        transfer = share[band] * land + (1 - share[band]) * ocean
        transfer = np.ones(n_lon) if p["single_valued"][band] else transfer
        w[band, :, band] += transfer[:, None] * np.cos(2 * np.pi * c * lags / n_lon) / n_lon
    return w.reshape(n_lat * n_lon, -1)


def from_spectra(spectra_at, p):
    """Over all cells: the inverse DFT, term by term. `spectra_at(c)` is E[Z_m conj(Z_m')]."""
    n_lon = p.sizes["lon"]
    lags = np.subtract.outer(np.arange(n_lon), np.arange(n_lon))
    terms = [np.kron(spectra_at(c), np.exp(2j * np.pi * c * lags / n_lon)) for c in range(n_lon)]
    return sum(terms).real / n_lon


def spatial_covariance(model):
    """Σ_s over the sites, of the standardised innovations."""
    p = model.parameters
    spectra = varying_spectra if model.name == "sp-varying" else smooth_spectra
    sigma = from_spectra(lambda c: spectra(p, c), p)
    if model.name == "sp-land":
        sigma = land_filter(p) @ sigma @ land_filter(p).T
    kept = dense.is_site(p).ravel()
    return sigma[np.ix_(kept, kept)]


def in_kelvin(p, spatial):
    """The innovations' covariance in K², and the diagonal of Φ."""
    kept = dense.is_site(p)
    ar = np.where(p["land"], p["ar_land"], p["ar_ocean"])[kept]
    return spatial * np.outer(p["scale"].values[kept], p["scale"].values[kept]), ar
