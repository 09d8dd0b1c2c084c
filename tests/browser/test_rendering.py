"""Every pixel of the map, against cartopy's projections and a field known everywhere."""

import cartopy.crs as ccrs
import numpy as np
import pytest

from climsketch.runs.synthetic import regular_grid
from climsketch.spatial.grid import Grid

SIZE, RADIUS = 216, 100
GRIDS = {
    "coarse": regular_grid(20, 20),
    "pole rows, odd and offset": Grid(np.linspace(-90, 90, 19), 5 + np.arange(35) * 360 / 35),
    "trimmed and uneven": Grid(70 * np.sin(np.linspace(-1.1, 1.1, 24)), np.arange(48) * 7.5),
}
SPHERE = ccrs.Globe(ellipse=None, semimajor_axis=1, semiminor_axis=1)

# The ramp's red counts its shades, so a pixel gives back the value that it shows.
PAINT = """async ({ grid, values, cells, flat, lon, lat, size }) => {
  const { projectionOf } = await import("climsketch/map/projection.js");
  const raster = await import("climsketch/map/raster.js");
  const { createSmoother } = await import("climsketch/map/texture.js");
  const ramp = new Uint8Array(Uint32Array.from({ length: 256 }, (_, i) => 0xff000000 + i).buffer);
  const map = { values: Float32Array.from(values), low: -1, high: 1, ramp };
  const table = raster.createTableMaker()(projectionOf(flat, size, size, lat, 1), size, size, 1);
  const turn = lon - grid.lon[0];
  if (cells) raster.paintCells(table, map, raster.bandStarts(grid), grid.lon.length, turn);
  else raster.paintSmooth(table, createSmoother(grid)(map), ramp, turn);
  return table.image.data.join();
}"""


def field(lat, lon):
    lat, lon = np.radians(lat), np.radians(lon)
    return 0.7 * np.cos(lat) * np.sin(lon + 0.4) + 0.6 * np.sin(lat)


def places_of_pixels(flat, lon, lat):
    if flat:
        projection = ccrs.EqualEarth(lon, globe=SPHERE)
        scale = (SIZE / 2 - 2) / projection.x_limits[1]
    else:
        projection, scale = ccrs.Orthographic(lon, lat, globe=SPHERE), RADIUS
    x, y = np.meshgrid(*[(np.arange(SIZE) + 0.5 - SIZE / 2) / scale] * 2)
    geodetic = ccrs.Geodetic(SPHERE)
    found = geodetic.transform_points(projection, x, -y)
    back = projection.transform_points(geodetic, found[..., 0], found[..., 1])
    on_map = np.hypot(back[..., 0] - x, back[..., 1] + y) < 1e-4
    return on_map, found[on_map, 1], found[on_map, 0]


@pytest.mark.parametrize("grid", GRIDS.values(), ids=GRIDS)
@pytest.mark.parametrize(
    ("flat", "lon", "lat"), [(False, 0, 20), (False, -170, -90), (False, 75, 80), (True, 140, 0)]
)
def test_no_seam_no_hole_and_the_right_way_up(modules, grid, flat, lon, lat):
    on_map, lats, lons = places_of_pixels(flat, lon, lat)
    values = field(grid.lat[:, None], grid.lon)
    given = {
        "grid": {name: getattr(grid, name).tolist() for name in ("lat", "lon")}
        | {"edges": grid.lat_edges.tolist()},
        "values": values.ravel().tolist(),
    } | {"flat": flat, "lon": lon, "lat": lat, "size": SIZE}

    def painted(cells):
        text = modules.evaluate(PAINT, given | {"cells": cells})
        pixels = np.array(text.split(","), int).reshape(SIZE, SIZE, 4)[on_map]
        assert (pixels[:, 3] == 255).all()
        return np.where(pixels[:, 1] == 0, (pixels[:, 0] + 0.5) / 128 - 1, np.nan)

    beyond = np.abs(lats) - grid.lat_edges[-1]
    within = (beyond < -1.1) | (grid.lat_edges[-1] == 90)
    smooth, cells = painted(False), painted(True)
    assert np.isnan(smooth[beyond > 0.1]).all() and np.isnan(cells[beyond > 0.1]).all()
    np.testing.assert_allclose(smooth[within], field(lats, lons)[within], atol=0.025)
    misses = np.abs(cells - values[grid.band_of(lats), grid.column_of(lons)])[within]
    assert np.mean(misses < 0.005) > 0.995  # a pixel on a boundary may fall to either side
