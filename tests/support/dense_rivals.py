"""Axially symmetric models as dense matrices over the cells of tiny grids."""

import numpy as np
import xarray as xr

from climsketch.spatial.grid import Grid, Sites
from climsketch.variability.rivals.covariances import DerivedField, PartialDerivative
from climsketch.variability.rivals.sphere import Sphere


def sites_of(lat, n_lon):
    lat = np.asarray(lat, float)
    return Sites(Grid(lat, np.arange(n_lon) * 360 / n_lon), np.abs(lat) == 90)


GRIDS = {
    "even": sites_of([-60, -25, 5, 20, 70], 6),
    "odd": sites_of([-40, -10, 35, 50], 7),
    "poles": sites_of([-90, -50, 0, 35, 90], 6),
}


def land_of(sites):
    return sites.uniform(np.random.default_rng(1).random(sites.grid.shape) < 0.4)


def derived(sites, *orders):
    sphere = Sphere(sites)
    return PartialDerivative(tuple(DerivedField(sphere, each) for each in orders))


def some_parameters(model, seed=0):
    rng = np.random.default_rng(seed)
    parts = [
        np.r_[rng.uniform(0.5, 1.5), rng.uniform(0.3, 1.3), rng.normal(size=len(field.bounds) - 2)]
        for field in model.fields
    ]
    return np.concatenate(parts)


def over_cells(by_lag):
    """(lag, band, band) -> (cell, cell)"""
    band, column = np.indices(by_lag.shape[1::-1]).reshape(2, -1)
    return by_lag[np.subtract.outer(column, column), band[:, None], band]


def over_sites(by_lag, sites):
    """(site, site), where a constant row's one value is the model's mean along the row."""
    averaging = np.equal.outer(np.arange(sites.count), sites.site_of_cell.ravel()).astype(float)
    averaging /= averaging.sum(axis=1, keepdims=True)
    return averaging @ over_cells(by_lag) @ averaging.T


def over_years(spatial, ar, n_years):
    """For ε_t = diag(ar) ε_(t-1) + η_t and ε_1 = η_1, ordered (year, site)."""
    summing = np.linalg.inv(np.eye(n_years * ar.size) - np.kron(np.eye(n_years, k=-1), np.diag(ar)))
    return summing @ np.kron(np.eye(n_years), spatial) @ summing.T


def draw(by_lag, sites, ar, n_years, members, seed=0):
    """Runs from the dense Cholesky factor; `ar` is (lat, lon)."""
    normals = np.random.default_rng(seed).standard_normal((members, n_years, sites.count))
    values = sites.unpack(normals @ np.linalg.cholesky(over_sites(by_lag, sites)).T)
    for year in range(1, n_years):
        values[:, year] += ar * values[:, year - 1]
    coords = {"year": np.arange(n_years), **sites.grid.coords}
    return xr.DataArray(values, coords, ("member", "year", "lat", "lon"))


def central_differences(function, x, step=1e-5):
    return np.array([function(x + e) - function(x - e) for e in step * np.eye(x.size)]) / (2 * step)
