"""The cells that a user names or gives values for, checked and turned into sites."""

import numpy as np
import xarray as xr

from climsketch.errors import InputError, warn
from climsketch.spatial.grid import ROUNDING_DEGREES, Grid, Sites

_MAX_COVARIANCES = 200_000_000  # known cells × all cells, each held a few times over in 8 bytes
_ABSOLUTE_KELVIN = 150.0
_SAME_ALONG_A_POLE = 0.01  # K; regridding leaves rounding noise along a row that was constant


def site_at(sites: Sites, point: tuple[float, float]) -> int:
    """The site whose cell holds (lat, lon)."""
    grid = sites.grid
    try:
        lat, lon = np.asarray(point, float).reshape(2)
    except (TypeError, ValueError):
        lat = lon = np.nan
    if not (abs(lat) <= 90 and abs(lon) <= 360):
        raise InputError(
            f"A cell is named by (lat, lon) in degrees, such as (51.5, -0.1), not {point!r}."
        )
    south, north = grid.lat_edges[[0, -1]]
    if not south <= lat <= north:
        raise InputError(
            f"Latitude {lat:g} is in a band that this model leaves out. Choose one from "
            f"{south:.1f} to {north:.1f}, or fit without trim."
        )
    return int(sites.site_of_cell[grid.band_of(lat), grid.column_of(lon)])


def known_sites(sites: Sites, year: xr.DataArray | np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The sites at which `year` is not missing, and its values there."""
    field = _on_grid(year, sites.grid)
    if np.isinf(field).any():
        raise InputError("The year holds infinite values. Mark an unknown cell with NaN.")
    for row in np.flatnonzero(sites.single_valued):
        given = field[row, ~np.isnan(field[row])]
        if given.size and np.ptp(given) > _SAME_ALONG_A_POLE:
            raise InputError(
                f"The row at latitude {sites.grid.lat[row]:g} is one point, the pole, but the year "
                "gives it several values. Give it one, or NaN."
            )
        field[row] = given[0] if given.size else np.nan
    values = sites.pack(field)
    chosen = np.flatnonzero(~np.isnan(values))
    if chosen.size > (most := _MAX_COVARIANCES // sites.count):
        raise InputError(
            f"{chosen.size:,} cells are known, and on this grid there is memory for {most:,}. "
            "Set some to NaN: close neighbours say much the same."
        )
    if chosen.size and np.median(values[chosen]) > _ABSOLUTE_KELVIN:
        warn(
            "The known values look like absolute temperatures. A model of variability takes "
            "departures from the forced mean: subtract that first."
        )
    return chosen, values[chosen]


def _on_grid(year: xr.DataArray | np.ndarray, grid: Grid) -> np.ndarray:
    """A copy, (lat, lon). A labelled map may be in any order, and have the trimmed bands too."""
    if isinstance(year, xr.DataArray):
        year = year.squeeze()
        if set(year.dims) == {"lat", "lon"}:
            year = year.transpose("lat", "lon")
            if {"lat", "lon"} <= set(year.coords):
                year = _aligned(year, grid)
    try:
        field: np.ndarray = np.ma.filled(np.ma.array(year, float, copy=True), np.nan)
    except (TypeError, ValueError):
        field = np.empty(0)
    if field.shape != grid.shape:
        found = f"shape {field.shape}" if field.size else f"a {type(year).__name__}"
        raise InputError(
            f"The year must be one (lat, lon) map of shape {grid.shape}, with NaN where it is "
            f"unknown, not {found}."
        )
    return field


def _aligned(year: xr.DataArray, grid: Grid) -> xr.DataArray:
    first = grid.lon[0] - ROUNDING_DEGREES
    year = year.assign_coords(lon=(year["lon"] - first) % 360 + first).sortby(["lat", "lon"])
    extra = (year.sizes["lat"] - grid.lat.size) // 2
    inner = year.isel(lat=slice(extra, -extra)) if extra > 0 else year
    if not grid.matches(Grid.of(inner)):
        grid.require_match(Grid.of(year), "The year")
    return inner
