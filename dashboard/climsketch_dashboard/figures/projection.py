"""The Equal Earth projection, in units that make the map two wide.

Its parallels are straight and evenly divided, so cartopy's image of one meridian fixes it whole.
That makes a raster a table look-up. Coastlines are the bundled ones: cartopy's would be downloaded.
"""

import json
from functools import cache

import cartopy.crs as ccrs
import numpy as np
from numpy.typing import ArrayLike

import climsketch_assets
from climsketch.spatial.grid import Grid

_LAT = np.linspace(-90, 90, 721)
_EDGE = ccrs.EqualEarth().transform_points(ccrs.Geodetic(), np.full(_LAT.size, 180.0), _LAT)
_HALF_WIDTH, _NORTHING = np.abs(_EDGE[:, 0] / _EDGE[360, 0]), _EDGE[:, 1] / abs(_EDGE[360, 0])
HALF_HEIGHT = float(_NORTHING[-1])
_RASTER_WIDTH = 720


def project(lat: ArrayLike, lon: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """(x, y) of places with longitudes from -180 to 180."""
    lat = np.asarray(lat, float)
    x = np.asarray(lon) / 180 * np.interp(lat, _LAT, _HALF_WIDTH)
    return x.astype(np.float32), np.interp(lat, _LAT, _NORTHING).astype(np.float32)


def locate(x: ArrayLike, y: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """(lat, lon) of points on the map. The longitude is NaN off the edge of the world."""
    y = np.asarray(y, float)
    lat = np.interp(y, _NORTHING, _LAT)
    lon = 180 * np.asarray(x) / np.interp(lat, _LAT, _HALF_WIDTH)
    return lat, np.where((np.abs(lon) <= 180) & (np.abs(y) <= HALF_HEIGHT), lon, np.nan)


def raster(grid: Grid, values: np.ndarray) -> np.ndarray:
    """`values` as an image, bottom row first, with NaN off the world and over trimmed bands."""
    lat, lon = _pixel_places()
    image = values.astype(np.float32)[grid.band_of(lat), grid.column_of(np.nan_to_num(lon))]
    image[np.isnan(lon) | (lat < grid.lat_edges[0]) | (lat > grid.lat_edges[-1])] = np.nan
    return image


@cache
def _pixel_places() -> tuple[np.ndarray, np.ndarray]:
    def centres(count: int) -> np.ndarray:
        return (2 * np.arange(count) + 1) / count - 1

    rows = centres(round(_RASTER_WIDTH * HALF_HEIGHT)) * HALF_HEIGHT
    return locate(centres(_RASTER_WIDTH), rows[:, None])


def box(south: float, north: float, west: float, east: float) -> tuple[np.ndarray, np.ndarray]:
    """The closed outline of a box, cut off at the edge of the map."""
    side = np.linspace(south, north, int(north - south) // 2 + 2)
    lon = np.repeat([west, east, west], [side.size, side.size, 1]).clip(-180, 180)
    return project(np.r_[side, side[::-1], south], lon)


def coastlines() -> tuple[np.ndarray, np.ndarray]:
    return project(*coast_degrees()[::-1])


@cache
def coast_degrees() -> tuple[np.ndarray, np.ndarray]:
    """Every coast as one line, broken by NaN between islands and at the date line."""
    lines = json.loads(climsketch_assets.COASTLINES.read_text())
    lon, lat = np.concatenate([[*line, np.nan, np.nan] for line in lines]).reshape(-1, 2).T
    wraps = np.flatnonzero(np.abs(np.diff(lon)) > 180) + 1
    return np.insert(lon, wraps, np.nan), np.insert(lat, wraps, np.nan)
