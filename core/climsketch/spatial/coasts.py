"""The cell whose change a spot on land takes. Land warms faster than the sea beside it."""

from functools import cache, lru_cache

import numpy as np
import scipy.sparse

from climsketch.spatial.geography import bundled_raster, land_fraction
from climsketch.spatial.grid import Grid
from climsketch.spatial.rasters import kilometres

_REACH_KM = 400.0  # at this distance a cell's land counts for 1/e


def land_cells(grid: Grid, lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
    """Each spot's own cell if that is mostly land, and otherwise the best of the nine around it.

    The best holds most of the spot's own landmass, discounted by distance. So Lisbon takes
    Portugal's change, but the Canaries do not take the Sahara's. Cells are numbered row by row.
    """
    band, column = grid.band_of(lat), grid.column_of(lon)
    cells = band * grid.lon.size + column
    raster = Grid.of(bundled_raster())
    landmass = landmasses()[1][raster.band_of(lat), raster.column_of(lon)]
    land, shares = landmass_shares(grid)
    moving = (land[cells] < 0.5) & (landmass > 0)
    if not moving.any():
        return cells
    # Its own cell is first, so that it wins a tie.
    up, along = np.repeat([0, -1, 1], 3), np.tile([0, -1, 1], 3)
    bands = np.clip(band[moving, None] + up, 0, grid.lat.size - 1)
    columns = (column[moving, None] + along) % grid.lon.size
    around = bands * grid.lon.size + columns
    share = shares[np.repeat(landmass[moving], 9), around.ravel()].reshape(around.shape)
    apart = kilometres(grid.lat[bands], grid.lon[columns]) - kilometres(lat, lon)[moving, None]
    merit = share * np.exp(-np.sum(apart**2, axis=-1) / _REACH_KM**2)
    cells[moving] = around[np.arange(len(around)), merit.argmax(axis=1)]
    return cells


@cache
def landmasses() -> tuple[np.ndarray, np.ndarray]:
    """The number of the landmass at each point of the raster, and at or beside it. Sea is 0."""
    land = bundled_raster()["land"].values
    half_turn = land.shape[1] // 2  # cut in the Pacific, and not through London
    numbers = scipy.ndimage.label(np.roll(land, half_turn, 1), np.ones((3, 3)))[0]
    numbers = np.roll(numbers, -half_turn, 1)
    beside = scipy.ndimage.maximum_filter(numbers, 3, mode=("nearest", "wrap"))
    return numbers, np.where(land, numbers, beside)


@lru_cache(maxsize=4)
def landmass_shares(grid: Grid) -> tuple[np.ndarray, scipy.sparse.csr_array]:
    """The share of each cell that is land, and that is each landmass: (landmass, cell)."""
    numbers, raster = landmasses()[0], Grid.of(bundled_raster())
    cell = grid.band_of(raster.lat)[:, None] * grid.lon.size + grid.column_of(raster.lon)
    points, ashore = np.bincount(cell.ravel(), minlength=grid.weights.size), numbers > 0
    entries = (1 / points[cell[ashore]], (numbers[ashore], cell[ashore]))
    shares = scipy.sparse.csr_array(entries, (numbers.max() + 1, points.size))
    return land_fraction(grid).ravel(), shares
