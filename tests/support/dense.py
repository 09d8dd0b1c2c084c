"""The paper's covariance as dense matrices, straight from its formulas. For tiny grids only.

Vectors are ordered (year, site), and sites (lat, lon). A row that is constant in longitude is one
site. Nothing here is shared with the fast code that it checks.
"""

import numpy as np
import xarray as xr
from scipy.stats import Covariance, multivariate_normal


def paper_parameters(lat, n_lon, seed=0, *, single_valued=None, **chosen):
    """Parameters for SpectralVariability: irregular ones, apart from those `chosen`."""
    rng = np.random.default_rng(seed)
    lat = np.asarray(lat, float)
    single = np.zeros(lat.size, bool) if single_valued is None else np.asarray(single_valued)
    land = rng.random((lat.size, n_lon)) < 0.4
    scale = rng.uniform(0.5, 2, land.shape)
    land[single], scale[single] = land[single, :1], scale[single, :1]
    values = {
        "phi": rng.uniform(0.5, 2, lat.size),
        "alpha": rng.uniform(0.3, 1.2, lat.size),
        "nu": rng.uniform(0.2, 1.5, lat.size),
        "xi": 0.98,
        "tau": 0.02,
        "ar_ocean": 0.5,
        "ar_land": -0.2,
        "land": land,
        "scale": scale,
        "single_valued": single,
    } | chosen
    return xr.Dataset(
        {name: (("lat", "lon")[: np.ndim(value)], value) for name, value in values.items()},
        {"lat": lat, "lon": np.arange(n_lon) * 360 / n_lon},
    )


def is_site(parameters):
    """(lat, lon): false for all but the first cell of a constant row."""
    first = np.arange(parameters.sizes["lon"]) == 0
    return first | ~parameters["single_valued"].values[:, None]


def spatial_covariance(parameters):
    """Σ_s, of the standardised innovations: the inverse DFT of the cross-spectra, term by term."""
    lat, n_lon = parameters["lat"].values, parameters.sizes["lon"]
    phi, alpha, nu = (parameters[name].values for name in ("phi", "alpha", "nu"))
    band, column = np.nonzero(is_site(parameters))
    covariance = np.zeros((band.size, band.size))
    for c in range(n_lon):
        frequency = 4 * np.sin(np.pi * c / n_lon) ** 2
        f = phi / (alpha**2 + frequency) ** (nu + 0.5)
        if c:
            f = np.where(parameters["single_valued"], 0, f)
        per_degree = float(parameters["xi"] / (1 + frequency) ** parameters["tau"])
        coherence = per_degree ** np.abs(np.subtract.outer(lat[band], lat[band]))
        wave = np.cos(2 * np.pi * c * np.subtract.outer(column, column) / n_lon)
        covariance += np.sqrt(np.outer(f[band], f[band])) * coherence * wave / n_lon
    return covariance


def covariance(parameters, n_years):
    """Σ in K², for ε_t = Φ ε_(t-1) + η_t and ε_1 = η_1, multiplied by `scale`."""
    kept = is_site(parameters)
    ar = np.where(parameters["land"], parameters["ar_land"], parameters["ar_ocean"])[kept]
    differencing = np.eye(n_years * ar.size) - np.kron(np.eye(n_years, k=-1), np.diag(ar))
    scale = np.tile(parameters["scale"].values[kept], n_years)
    summing = scale[:, None] * np.linalg.inv(differencing)
    return summing @ np.kron(np.eye(n_years), spatial_covariance(parameters)) @ summing.T


def as_vectors(parameters, runs):
    """(member, year, lat, lon) -> (member, year and site)"""
    return np.asarray(runs, float)[:, :, is_site(parameters)].reshape(len(runs), -1)


def restricted_loglik(sigma, vectors):
    """Result 1, for (member, value) vectors that each have covariance `sigma`."""
    n_members, size = vectors.shape
    normal = multivariate_normal(cov=Covariance.from_cholesky(np.linalg.cholesky(sigma)))
    differences = vectors - vectors.mean(axis=0)
    at_zero = normal.logpdf(np.zeros(size))
    return normal.logpdf(differences).sum() - at_zero - size * np.log(n_members) / 2
