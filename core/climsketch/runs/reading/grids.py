"""A file's horizontal coordinates -> one ascending, global grid."""

import re
from dataclasses import dataclass

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.errors import InputError
from climsketch.spatial.grid import ROUNDING_DEGREES, Grid

REGRID = "Regrid it to a global latitude-longitude grid, for example with `cdo remapcon,r144x72`."
_AXES = {
    "latitude": (
        {"lat", "lats", "latitude", "nav_lat"},
        "north",
        "Y",
    ),
    "longitude": (
        {"lon", "lons", "longitude", "nav_lon"},
        "east",
        "X",
    ),
}
_MIN_LATITUDE_REACH = 70.0  # degrees from the equator, on both sides


@dataclass(frozen=True)
class Layout:
    """Which dimensions of a variable are horizontal, and the order in which to take them."""

    grid: Grid
    lat_dim: str
    lon_dim: str
    rows: np.ndarray
    columns: np.ndarray


def layout_of(variable: xr.DataArray, dataset: xr.Dataset) -> Layout:
    _refuse_rotated(variable, dataset)
    lat, lon = (_coordinate(axis, variable, dataset) for axis in _AXES)
    if lat.ndim == lon.ndim == 2 and lat.size <= limits.MAX_CELLS:
        lat, lon = _without_repeats(lat.load()), _without_repeats(lon.load())
    if lat.ndim != 1 or lon.ndim != 1 or lat.dims == lon.dims:
        raise InputError(f"its grid is curvilinear or unstructured. {REGRID}")
    if lat.size * lon.size > limits.MAX_CELLS:
        raise InputError(
            f"its {lat.size}x{lon.size} grid has more than {limits.MAX_CELLS:,} cells. {REGRID}"
        )
    latitudes = np.asarray(lat.values, float)
    rows = np.argsort(latitudes)
    longitudes, columns = circle_order(np.asarray(lon.values, float))
    grid = Grid(latitudes[rows], longitudes)
    check_latitudes(grid.lat)
    if min(-grid.lat_edges[0], grid.lat_edges[-1]) < _MIN_LATITUDE_REACH:
        raise InputError(
            f"it is regional: it covers only latitudes {grid.lat[0]:g} to {grid.lat[-1]:g}. "
            "Use output that covers the globe."
        )
    return Layout(grid, str(lat.dims[0]), str(lon.dims[0]), rows, columns)


def _without_repeats(coordinate: xr.Variable) -> xr.Variable:
    """Some models write a regular grid's coordinates for every cell."""
    for dim in coordinate.dims:
        if abs(coordinate - coordinate.isel({dim: 0})).max() < ROUNDING_DEGREES:
            return coordinate.isel({dim: 0})
    return coordinate


def check_latitudes(lat: np.ndarray) -> None:
    if (
        lat.size < 2
        or not (np.abs(lat) <= 90 + ROUNDING_DEGREES).all()
        or (np.diff(lat) <= 0).any()
    ):
        raise InputError(f"its latitudes are not two or more distinct values in -90..90. {REGRID}")


def circle_order(lon: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Even longitudes ascending in [0, 360), without a repeated wrap column, and their indices."""
    if lon.size < 4 or not np.isfinite(lon).all():
        raise InputError(f"it has fewer than four longitudes, or missing ones. {REGRID}")
    wrapped = lon - 360 * np.floor((lon + ROUNDING_DEGREES) / 360)
    order = np.argsort(wrapped, kind="stable")
    order = order[np.diff(wrapped[order], prepend=-np.inf) > ROUNDING_DEGREES]
    step = 360 / order.size
    gaps = np.diff(wrapped[order], append=wrapped[order[0]] + 360)
    if gaps.max() > 1.5 * np.median(gaps):
        raise InputError(
            f"it is regional: it covers only longitudes {lon.min():g} to {lon.max():g}. "
            "Use output that covers the globe."
        )
    # Some files round longitudes to whole degrees.
    tolerance = 0.5 if (lon % 1 == 0).all() else max(0.06, 0.01 * step)
    even = max(wrapped[order[0]], 0.0) + step * np.arange(order.size)
    if np.abs(wrapped[order] - even).max() > 2 * tolerance:
        raise InputError(f"its longitudes are not evenly spaced. {REGRID}")
    return even, order


def _refuse_rotated(variable: xr.DataArray, dataset: xr.Dataset) -> None:
    mapping = dataset.get(str(variable.attrs.get("grid_mapping")))
    kind = "" if mapping is None else str(mapping.attrs.get("grid_mapping_name", ""))
    names = {dataset[dim].attrs.get("standard_name") for dim in variable.dims}
    if "rotated" in kind or "grid_latitude" in names or "rlat" in variable.dims:
        raise InputError(f"its grid has a rotated pole. {REGRID}")
    if kind not in ("", "latitude_longitude"):
        raise InputError(f"its grid is a map projection ({kind}). {REGRID}")


def _coordinate(axis: str, variable: xr.DataArray, dataset: xr.Dataset) -> xr.Variable:
    names, towards, letter = _AXES[axis]
    units = re.compile(rf"(deg(rees?)?|°)[ _-]?({towards}|{towards[0]})", re.IGNORECASE)
    own = {
        str(name).lower(): candidate
        for name, candidate in dataset.variables.items()
        if candidate.dims and set(candidate.dims) <= set(variable.dims)
    }
    # A dimension's own coordinate comes first: beside it may stand those of another field.
    own = dict(sorted(own.items(), key=lambda item: item[1].ndim))
    for name, candidate in own.items():
        described = units.fullmatch(str(candidate.attrs.get("units", "")).strip())
        if described or candidate.attrs.get("standard_name") == axis or name in names:
            return candidate
    for name, candidate in own.items():
        if candidate.attrs.get("axis") == letter or name == letter.lower():
            return candidate
    raise InputError(
        f"{variable.name} has no {axis} coordinate. Name it '{axis[:3]}', or give it the units "
        f"'degrees_{towards}'."
    )
