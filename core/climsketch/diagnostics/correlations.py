"""One cell's correlation with every other in the same year: in the runs, and under a model."""

from functools import partial

import numpy as np
import xarray as xr

from climsketch.spatial.grid import Grid
from climsketch.variability.base import Variability
from climsketch.variability.departures import Departures, Stretch, Sums

# The cells whose maps an emulator stores. All cells' would be as large as the runs themselves.
PLACES = {
    "Equatorial Pacific": (1, 215),
    "Indian Ocean": (-7, 75),
    "North Atlantic": (52, 325),
    "Southern Ocean": (-59, 230),
    "Central Europe": (49, 11),
    "Siberia": (60, 100),
    "Great Plains": (43, 260),
    "Amazon": (-4, 298),
}

Cell = tuple[int, int]  # band, column


def cell_at(grid: Grid, lat: float, lon: float) -> Cell:
    return int(grid.band_of(lat)), int(grid.column_of(lon))


def empirical(departures: Departures, cells: list[Cell]) -> np.ndarray:
    """(cell, lat, lon)"""
    bands, columns = np.transpose(cells)
    products, squares = departures.total(partial(_sums, bands=bands, columns=columns))
    return products / np.sqrt(squares * squares[bands, columns, None, None])


def _sums(stretch: Stretch, bands: np.ndarray, columns: np.ndarray) -> Sums:
    total = Sums((np.zeros(()), np.zeros(())))
    for series in stretch.series():
        fields = series[stretch.n_lags :]
        products = np.tensordot(fields[:, bands, columns].T, fields, 1)
        total += Sums((products, np.einsum("tmn,tmn->mn", fields, fields)))
    return total


def of_model(model: Variability, cell: Cell) -> np.ndarray:
    """Exact, (lat, lon)."""
    sites, variances = model._sites, model._variances()
    site = sites.site_of_cell[cell]
    return sites.unpack(model._covariances(site[None])[0] / np.sqrt(variances * variances[site]))


def summarise_correlations(departures: Departures, grid: Grid) -> xr.Dataset:
    """`percent` (place, lat, lon) for PLACES, each with the `band` and `column` of its cell."""
    cells = [cell_at(grid, *point) for point in PLACES.values()]
    bands, columns = np.transpose(cells)
    percent = np.rint(100 * empirical(departures, cells)).astype(np.int8)
    return xr.Dataset(
        {"percent": (("place", "lat", "lon"), percent)},
        {"place": list(PLACES), "band": ("place", bands), "column": ("place", columns)}
        | grid.coords,
        {"n_fields": departures.n_fields, "estimated_from": departures.source},
    )
