"""The share of a place that lies in each cell of a grid. Python and the page both use these."""

from functools import cache, lru_cache

import numpy as np
import scipy.sparse

import climsketch_assets
from climsketch.spatial.coasts import land_cells
from climsketch.spatial.gazetteer import gazetteer
from climsketch.spatial.geography import bundled_raster
from climsketch.spatial.grid import Grid
from climsketch.spatial.places import all_places, cell_and_area, place_weights, shares


@cache
def _pieces() -> np.ndarray:
    """The piece of land (a smallest state) at each point of the bundled raster, or -1."""
    with np.load(climsketch_assets.STATES) as stored:
        return stored["piece"]


@lru_cache(maxsize=4)
def area_weights(grid: Grid) -> scipy.sparse.csr_array:
    """(area, cell) for all of the gazetteer's areas. It is shared, so it must not be changed.

    A row sums to one, or is empty if the area lies wholly in bands that were trimmed.
    """
    areas = gazetteer().areas[len(all_places()) :]
    rows, columns = np.nonzero(_pieces() >= 0)
    lat, lon = bundled_raster()["lat"].values[rows], bundled_raster()["lon"].values[columns]
    cell, size = cell_and_area(grid, lat, lon)
    piece = _pieces()[rows, columns]

    owner, member = np.array([(n, p) for n, area in enumerate(areas) for p in area["pieces"]]).T
    n_pieces = max(piece.max(), member.max()) + 1
    membership = scipy.sparse.csr_array(
        (np.ones(owner.size), (owner, member)), (len(areas), n_pieces)
    )
    in_cells = scipy.sparse.csr_array((size, (piece, cell)), (n_pieces, grid.weights.size))

    # An area that falls between the raster's points is taken to lie at its centre.
    tiny = np.flatnonzero(membership @ np.bincount(piece, minlength=n_pieces) == 0)
    centres = (axis[len(all_places()) + tiny] for axis in (gazetteer().lat, gazetteer().lon))
    tiny_cell, tiny_size = cell_and_area(grid, *centres)
    at_centres = scipy.sparse.csr_array(
        (tiny_size, (tiny, tiny_cell)), (len(areas), grid.weights.size)
    )
    others = shares(membership @ in_cells + at_centres)
    return scipy.sparse.vstack([place_weights(grid), others], "csr")


def point_weights(grid: Grid, lat: np.ndarray, lon: np.ndarray) -> scipy.sparse.csr_array:
    """(point, cell): a point is the cell that holds it, and has no cell in a trimmed band."""
    return _one_cell_each(grid, lat, cell_and_area(grid, lat, lon)[0])


def _one_cell_each(grid: Grid, lat: np.ndarray, cell: np.ndarray) -> scipy.sparse.csr_array:
    modelled = (lat >= grid.lat_edges[0]) & (lat <= grid.lat_edges[-1])
    entries = (np.ones(modelled.sum()), (np.flatnonzero(modelled), cell[modelled]))
    return scipy.sparse.csr_array(entries, (lat.size, grid.weights.size))


def town_weights(grid: Grid, lat: np.ndarray, lon: np.ndarray) -> scipy.sparse.csr_array:
    """(town, cell), for towns at these positions. One on a coast takes a cell of its land."""
    return _one_cell_each(grid, lat, land_cells(grid, lat, lon))
