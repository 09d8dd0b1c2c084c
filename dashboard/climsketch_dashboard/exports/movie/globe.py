"""A globe that turns about its axis, as pixels and as lines.

Such a turn only shifts longitudes, so cartopy inverts the projection once, and each frame is a
look-up in a finely interpolated map.
"""

import json
from functools import cached_property

import cartopy.crs as ccrs
import numpy as np
from scipy.interpolate import CubicSpline

import climsketch_assets
from climsketch.spatial.geography import bundled_raster
from climsketch.spatial.grid import ROUNDING_DEGREES, Grid

TILT_DEGREES = 20
_GRATICULE_DEGREES = 30
_FINE_COLUMNS = 720  # such cells are a few pixels wide, and a spline would ring at their coasts


class Globe:
    """`diameter` is in pixels. Lines are in the projection's units, with NaN on the far side."""

    def __init__(self, grid: Grid, diameter: int) -> None:
        self.projection = ccrs.Orthographic(0, TILT_DEGREES)
        self._geodetic = self.projection.as_geodetic()
        radius = self.projection.x_limits[1]
        across = (np.arange(diameter) + 0.5) / diameter * 2 - 1
        x, y = np.meshgrid(across, -across)
        self.inside = np.hypot(x, y) < 1
        x, y = x[self.inside], y[self.inside]
        lon, lat, _ = self._geodetic.transform_points(self.projection, radius * x, radius * y).T
        self.depth = np.sqrt(1 - x**2 - y**2)  # 1 at the centre and 0 at the limb
        self.unmodelled = (lat < grid.lat_edges[0]) | (lat > grid.lat_edges[-1])

        self._coastlines, self._graticule = _coastlines(), _graticule()
        self._grid, self._lat, self._lon, self._bands = grid, lat, lon, grid.band_of(lat)
        self._fine_lon = np.linspace(-180, 180, 2 * diameter + 1)
        fine_lat = np.linspace(-90, 90, diameter + 1)
        rows, columns = np.rint(np.array([lat + 90, lon + 180]) * diameter / 180).astype(int)
        self._lookup = rows * self._fine_lon.size + columns
        self._from_rows = _between_rows(grid.lat, fine_lat).astype(np.float32)
        round_the_world = np.append(grid.lon, grid.lon[0] + 360)
        identity = np.eye(grid.lon.size)
        self._from_columns = CubicSpline(round_the_world, [*identity, identity[0]], 0, "periodic")

    def values(self, field: np.ndarray, centre: float) -> np.ndarray:
        """`field` at each pixel that is `inside`, with longitude `centre` in the middle."""
        if self._grid.lon.size >= _FINE_COLUMNS:
            return field[self._bands, self._grid.column_of(self._lon + centre)]
        columns = self._from_columns(self._fine_lon + centre)
        # A pole has one value: the mean of the row around it.
        south, north = (np.full_like(row, row.mean()) for row in field[[0, -1]])
        rows = np.vstack([south, field, north]) @ columns.T
        return (self._from_rows @ rows.astype(np.float32)).take(self._lookup)

    def land(self, centre: float) -> np.ndarray:
        """As `values`: whether each pixel is on land."""
        raster, bands = self._raster
        return bundled_raster()["land"].values[bands, raster.column_of(self._lon + centre)]

    @cached_property
    def _raster(self) -> tuple[Grid, np.ndarray]:
        raster = Grid.of(bundled_raster())
        return raster, raster.band_of(self._lat)

    def coastlines(self, centre: float) -> np.ndarray:
        return self._projected(self._coastlines, centre)

    def graticule(self, centre: float) -> np.ndarray:
        return self._projected(self._graticule, centre)

    def _projected(self, points: np.ndarray, centre: float) -> np.ndarray:
        lon = (points[:, 0] - centre + 180) % 360 - 180
        placed = self.projection.transform_points(self._geodetic, lon, points[:, 1])[:, :2]
        return np.where(np.isfinite(placed), placed, np.nan).T


def _between_rows(lat: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """Weights on the south pole, the grid's rows and the north pole."""
    rows = np.concatenate([[-90], lat, [90]])
    used = np.concatenate([[True], np.abs(lat) < 90 - ROUNDING_DEGREES, [True]])
    return CubicSpline(rows[used], np.eye(rows.size)[used], bc_type="natural")(wanted)


def _joined(lines: list[np.ndarray]) -> np.ndarray:
    return np.vstack([part for line in lines for part in (line, [[np.nan, np.nan]])])


def _coastlines() -> np.ndarray:
    lines = json.loads(climsketch_assets.COASTLINES.read_text(encoding="utf-8"))
    return _joined([np.reshape(line, (-1, 2)) for line in lines])


def _graticule() -> np.ndarray:
    step, lats, lons = _GRATICULE_DEGREES, np.arange(-90, 91, 2), np.arange(-180, 181, 2)
    meridians = [np.c_[np.full_like(lats, lon), lats] for lon in range(-180, 180, step)]
    parallels = [np.c_[lons, np.full_like(lons, lat)] for lat in range(step - 90, 90, step)]
    return _joined(meridians + parallels)
