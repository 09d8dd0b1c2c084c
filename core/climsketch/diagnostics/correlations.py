"""One cell's correlation with every other in the same year: in the runs, and under a model."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
import xarray as xr

from climsketch.emulator.emulator import Emulator
from climsketch.runs.ensembles import on_grid
from climsketch.runs.reading.runs import checked_runs
from climsketch.spatial.grid import Grid
from climsketch.variability.base import Variability
from climsketch.variability.departures import (
    BETWEEN_MEMBERS,
    Departures,
    Stretch,
    Sums,
    within_variants,
)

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


class Measured(NamedTuple):
    values: np.ndarray  # (lat, lon)
    n_fields: int
    source: str  # in words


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
    """(lat, lon). The covariances are exact, and the s.d. are `cell_sd`, which is at hand."""
    grid, sd = model._sites.grid, model.cell_sd()
    covariances = model.covariance((grid.lat[cell[0]], grid.lon[cell[1]])).values
    sd = sd.copy()
    sd[cell] = np.sqrt(covariances[cell])
    return np.clip(covariances / (sd * sd[cell]), -1, 1)


def has_members_to_compare(runs: xr.DataArray) -> bool:
    return bool(within_variants(runs))


def of_given(
    emulator: Emulator, progress: Callable[[float], None], *, runs: list[xr.DataArray], cell: Cell
) -> Measured:
    """From the differences between the members of each of these ensembles."""
    trimmed = [on_grid(checked_runs(each), emulator.grid, "the runs") for each in runs]
    stretches = [stretch for each in trimmed for stretch in within_variants(each)]
    departures = Departures(stretches, BETWEEN_MEMBERS)
    return Measured(empirical(departures, [cell])[0], departures.n_fields, departures.source)


def stored(summary: xr.Dataset | None, cell: Cell) -> Measured | None:
    """What `summarise_correlations` kept for this cell, if anything."""
    if summary is None:
        return None
    cells = list(zip(summary["band"].values, summary["column"].values, strict=True))
    if cell not in cells:
        return None
    values = summary["percent"].values[cells.index(cell)] / 100
    return Measured(values, int(summary.attrs["n_fields"]), summary.attrs["estimated_from"])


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
