"""Cartopy's part: where places and coasts fall on a map, and which cell lies under each pixel.

Cartopy is imported on first use, so that the server does not wait for it to start.
"""

import gzip
import hashlib
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from climsketch.spatial.grid import Grid
from climsketch_dashboard.figures.coasts import coastlines

XY = tuple[np.ndarray, np.ndarray]
_PARALLELS = range(-60, 61, 30)


@dataclass(frozen=True)
class Projection:
    """Equal Earth, or the orthographic globe on which `centre`, (lat, lon), faces the eye."""

    centre: tuple[float, float] | None
    pixels: int  # across its raster

    @cached_property
    def crs(self) -> Any:
        import cartopy.crs as ccrs

        if self.centre is None:
            return ccrs.EqualEarth()
        return ccrs.Orthographic(self.centre[1], self.centre[0])

    def project(self, lon: ArrayLike, lat: ArrayLike) -> XY:
        """In metres. A line is broken by NaN where it is hidden, or crosses the map's edge."""
        lon, lat = np.broadcast_arrays(np.asarray(lon, float), np.asarray(lat, float))
        if self.centre is None:
            lon = np.where(np.abs(lon) > 180, (lon + 180) % 360 - 180, lon)
            wraps = np.flatnonzero(np.abs(np.diff(lon)) > 180) + 1
            lon, lat = np.insert(lon, wraps, np.nan), np.insert(lat, wraps, np.nan)
        points = self.crs.transform_points(self.crs.as_geodetic(), lon, lat)[:, :2]
        x, y = np.where(np.isfinite(points), points, np.nan).T
        return x, y

    def far_side(self, lon: ArrayLike, lat: ArrayLike) -> XY:
        """As `project`, for what would be seen through a glass globe."""
        x, y = self.project(np.add(lon, 180), np.negative(lat))
        return -x, -y

    @cached_property
    def eastern_edge(self) -> XY:
        """From south to north."""
        lat = np.linspace(-90, 90, 121)
        if self.centre is None:
            return self.project(180, lat)
        radius = self.crs.x_limits[1]
        return radius * np.cos(np.radians(lat)), radius * np.sin(np.radians(lat))

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        right, top = (float(along.max()) for along in self.eastern_edge)
        return -right, -top, right, top


@dataclass(frozen=True, eq=False)
class Backdrop:
    """What all the maps of one grid in one projection share."""

    key: str
    projection: Projection
    grid: Grid
    shape: tuple[int, int]
    zipped_cells: bytes

    def cells(self) -> np.ndarray:
        """Each pixel's cell, bottom row first, as an index into a flattened field; or -1."""
        return np.frombuffer(gzip.decompress(self.zipped_cells), "<i4").reshape(self.shape)

    @cached_property
    def lines(self) -> dict[str, XY]:
        project, (x, y) = self.projection.project, self.projection.eastern_edge
        around = np.append(np.linspace(-180, 180, 121), np.nan)
        return {
            "coasts": project(*coastlines()),
            "edge": (np.r_[x, -x[::-1], x[0]], np.r_[y, y[::-1], y[0]]),
            "parallels": project(np.tile(around, len(_PARALLELS)), np.repeat(_PARALLELS, 122)),
        }


def backdrop_of(projection: Projection, grid: Grid) -> Backdrop:
    return _backdrop(projection, _SameGrid(grid))


class _SameGrid(tuple):
    """A grid that equals any other with its cells."""

    grid: Grid

    def __new__(cls, grid: Grid) -> "_SameGrid":
        same = super().__new__(cls, (*grid.lat_edges, *grid.lat, *grid.lon, *grid.shape))
        same.grid = grid
        return same


@lru_cache(maxsize=48)
def _backdrop(projection: Projection, same: _SameGrid) -> Backdrop:
    grid, (lon, lat) = same.grid, _places_of_pixels(projection)
    known = (lat >= grid.lat_edges[0]) & (lat <= grid.lat_edges[-1])
    cells = np.full(lat.shape, -1, "<i4")
    cells[known] = grid.band_of(lat[known]) * grid.lon.size + grid.column_of(lon[known])
    digest = hashlib.sha256(repr(projection).encode() + np.array(same).tobytes()).hexdigest()
    zipped = gzip.compress(cells.tobytes(), 4, mtime=0)
    return Backdrop(f"backdrop-{digest[:12]}", projection, grid, lat.shape, zipped)


def _places_of_pixels(projection: Projection) -> XY:
    """(lon, lat) of each pixel's middle, and NaN off the edge of the world."""
    _, _, right, top = projection.bounds
    across, down = projection.pixels, round(projection.pixels * top / right)
    x, y = np.meshgrid(
        *(end * ((2 * np.arange(n) + 1) / n - 1) for end, n in [(right, across), (top, down)])
    )
    edge_x, edge_y = projection.eastern_edge
    inside, crs = np.abs(x) < np.interp(y, edge_y, edge_x), projection.crs
    places = np.full((*x.shape, 2), np.nan)
    places[inside] = crs.as_geodetic().transform_points(crs, x[inside], y[inside])[:, :2]
    return places[..., 0], places[..., 1]
