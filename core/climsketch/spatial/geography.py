"""Land and the IPCC AR6 regions, on any grid."""

from functools import cache

import numpy as np
import xarray as xr

import climsketch_assets
from climsketch.errors import InputError
from climsketch.files import NETCDF_LOCK
from climsketch.spatial.grid import Grid, Sites


@cache
def bundled_raster() -> xr.Dataset:
    """The bundled land, regions and countries. It is shared, so it must not be changed."""
    with NETCDF_LOCK:
        return xr.load_dataset(climsketch_assets.GEOGRAPHY, engine="netcdf4")


def cell_fraction(grid: Grid, covered: np.ndarray) -> np.ndarray:
    """The share of each cell's area in which `covered`, on the bundled raster, is true."""
    lat, lon = bundled_raster()["lat"].values, bundled_raster()["lon"].values
    in_band = np.equal.outer(np.arange(grid.lat.size), grid.band_of(lat)) * np.cos(np.radians(lat))
    in_band *= (lat > grid.lat_edges[0]) & (lat < grid.lat_edges[-1])
    in_column = np.equal.outer(grid.column_of(lon), np.arange(grid.lon.size)).astype(float)
    area = np.outer(in_band.sum(axis=1), in_column.sum(axis=0))
    return in_band @ covered @ in_column / np.maximum(area, 1e-12)


def land_fraction(grid: Grid) -> np.ndarray:
    return cell_fraction(grid, bundled_raster()["land"].values)


def land_mask(sites: Sites, land: xr.DataArray | np.ndarray | None = None) -> np.ndarray:
    """The paper's Q: true where more than half of a site is land."""
    grid = sites.grid
    if land is None:
        fraction = land_fraction(grid)
    else:
        if isinstance(land, xr.DataArray) and set(land.dims) == {"lat", "lon"} <= set(land.coords):
            land = land.sortby(["lat", "lon"]).transpose("lat", "lon")
            grid.require_match(Grid.of(land), "The land mask")
        fraction = np.asarray(land)
        if fraction.shape != grid.shape or not np.isin(fraction, (0, 1)).all():
            raise InputError(
                f"land must be true or false for each cell of the {grid.shape} (lat, lon) grid. "
                "For a land fraction in percent, pass `fraction > 50`."
            )
    row_mean = fraction.mean(axis=1, keepdims=True)
    return np.where(sites.single_valued[:, None], row_mean, fraction) > 0.5


def region_index(grid: Grid) -> np.ndarray:
    """The number of the AR6 region that holds each cell's centre, (lat, lon)."""
    raster = Grid.of(bundled_raster())
    rows, columns = raster.band_of(grid.lat), raster.column_of(grid.lon)
    return bundled_raster()["region_index"].values[np.ix_(rows, columns)].astype(int)


def region_acronyms() -> np.ndarray:
    return bundled_raster()["region"].values.astype(str)
