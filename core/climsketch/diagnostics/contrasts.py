"""The paper's Figure 3: variances of spatial contrasts of H, by latitude, in K².

H_t = D_t - Φ D_(t-1), with the AR pair of the emulator's paper method for every curve, so that all
of them describe the same quantity.
"""

from collections.abc import Mapping
from functools import partial

import numpy as np
import xarray as xr

from climsketch.runs.chunks import CHUNK_VALUES
from climsketch.spatial.grid import Sites
from climsketch.variability.autoregressive import Autoregressive
from climsketch.variability.base import Variability
from climsketch.variability.departures import Departures, Stretch, Sums

# Each contrast's weights, by (bands north, columns east) of the cell.
STENCILS = {
    "east-west": {(0, 0): 1, (0, -1): -1},
    "north-south": {(0, 0): 1, (-1, 0): -1},
    "variance": {(0, 0): 1},
    "laplacian": {(0, 0): 4, (0, -1): -1, (0, 1): -1, (-1, 0): -1, (1, 0): -1},
}
EMPIRICAL = "empirical"
_VALUES_IN_CACHE = 100_000
SIMULATED_YEARS = (60, 2_000)


def as_dataset(curves: Mapping[str, np.ndarray], sites: Sites) -> xr.Dataset:
    """A contrast is missing where it would reach off the grid, or compare a pole with itself."""
    values = np.array(list(curves.values()), np.float32)
    for index, (name, stencil) in enumerate(STENCILS.items()):
        bands = [north for north, _ in stencil]
        values[:, index, : -min(bands)] = np.nan
        values[:, index, values.shape[-1] - max(bands) :] = np.nan
        if name == "east-west":
            values[:, index, sites.single_valued] = np.nan
    coords = {"source": list(curves), "contrast": list(STENCILS), "lat": sites.grid.coords["lat"]}
    return xr.Dataset({"variance": (tuple(coords), values, {"units": "K2"})}, coords)


def ar_by_cell(parameters: xr.Dataset) -> np.ndarray:
    return np.where(parameters["land"], parameters["ar_land"], parameters["ar_ocean"])


def empirical(departures: Departures, ar: np.ndarray) -> np.ndarray:
    """Mean squares over longitude, years and members, (contrast, lat).

    The series are orthonormal contrasts between members, which is the paper's factor R/(R - 1).
    """
    squares, count = departures.total(partial(_of_stretch, ar=ar))
    return squares / count


def simulated(model: Variability, ar: np.ndarray, n_years: int) -> np.ndarray:
    """The same mean squares for a seeded draw.

    The exact ones of a model without axial symmetry would cost the square of the number of cells.
    """
    step = int(np.clip(CHUNK_VALUES // ar.size, *SIMULATED_YEARS))
    total = Sums((np.zeros(()), np.zeros(())))
    for seed, start in enumerate(range(0, n_years, step)):
        total += _squares(model.simulate(min(step, n_years - start) + 1, seed=seed).values[0], ar)
    return total[0] / total[1]


def _of_stretch(stretch: Stretch, ar: np.ndarray) -> Sums:
    parts = []
    for series in stretch.series():
        parts.append(_squares(series, ar))
        if not stretch.has_lag:  # the paper's first year has no predecessor: H_1 = D_1
            parts.append(_squares(np.stack([0 * series[0], series[0]]), ar))
    return sum(parts[1:], parts[0])


def _squares(series: np.ndarray, ar: np.ndarray) -> Sums:
    """Sums of squared contrasts over every year that has a predecessor, and their number."""
    totals = np.zeros((len(STENCILS), len(ar)))
    step, ar = max(_VALUES_IN_CACHE // ar.size, 2), ar.astype(np.float32)
    for start in range(1, len(series), step):
        years = series[start - 1 : start + step].astype(np.float32, copy=False)
        h = years[1:] - ar * years[:-1]
        east, north = h - np.roll(h, 1, axis=2), h - np.roll(h, 1, axis=1)
        laplacian = east - np.roll(east, -1, axis=2) + north - np.roll(north, -1, axis=1)
        totals += [np.einsum("tmn,tmn->m", c, c) for c in (east, north, h, laplacian)]
    return Sums((totals, np.array((len(series) - 1) * ar.shape[1])))


def of_model(model: Variability, ar: np.ndarray, n_years: int) -> np.ndarray:
    """Exact if the model has the paper's AR(1) in time; or else from `n_years` of simulation."""
    if not isinstance(model, Autoregressive):
        return simulated(model, ar, n_years)

    def covariance(one: tuple[int, int], other: tuple[int, int]) -> np.ndarray:
        one, other = sorted([one, other])
        by_cell = nearby_covariance(model, ar, other[0] - one[0], other[1] - one[1])
        return np.roll(by_cell.mean(axis=1), -one[0])

    return np.array(
        [
            sum(w * v * covariance(i, j) for i, w in stencil.items() for j, v in stencil.items())
            for stencil in STENCILS.values()
        ]
    )


def nearby_covariance(model: Autoregressive, ar: np.ndarray, north: int, east: int) -> np.ndarray:
    """Of each cell's H with that of the cell so many bands and columns away, (lat, lon).

    Under a model with coefficients a, H_t = η_t + (a - φ) D_(t-1), and cov(D) = cov(η) / (1 - aa').
    """
    by_cell = np.array([model._scale, model._ar, model._ar - ar])
    scales, persistence, mismatch = by_cell * np.roll(by_cell, (-north, -east), (1, 2))
    return model._innovations.nearby(north, east) * scales * (1 + mismatch / (1 - persistence))
