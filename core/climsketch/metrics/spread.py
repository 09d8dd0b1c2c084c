"""How far single years and 20-year means stray from the forced mean, under the fitted model."""

from dataclasses import dataclass

import numpy as np
import scipy.sparse

from climsketch.metrics.ipcc import WINDOW
from climsketch.spatial.grid import Grid
from climsketch.variability.base import Variability

_BATCH_VALUES = 2_000_000
_SHORTEST_BATCH = 500  # years
_FEWEST_YEARS, _MOST_YEARS = 2_000, 20_000
_VALUES = 32_000_000
_FIRST_SEED = 2**40  # beyond the seeds that the page offers, so no simulation shown is among them


@dataclass(frozen=True)
class Spread:
    """Standard deviations in K. On the first axis: of one year, and of a 20-year mean."""

    globe: np.ndarray  # (2,)
    places: np.ndarray  # (2, place)
    cells: np.ndarray  # (2, lat, lon)
    simulated_years: int


def estimate_spread(
    variability: Variability, place_weights: scipy.sparse.csr_array, n_years: int | None = None
) -> Spread:
    """From a long seeded simulation, except that a cell's yearly s.d. is the model's own.

    The relative error of a 20-year s.d. is about sqrt(7 / years): 2% for 20,000 years, which small
    grids get, and 6% for the 2,000 years of the largest.
    """
    grid = Grid.of(variability.parameters)
    if n_years is None:
        n_years = int(np.clip(_VALUES // grid.weights.size, _FEWEST_YEARS, _MOST_YEARS))
    longer = min(_BATCH_VALUES // grid.weights.size, n_years) // _SHORTEST_BATCH
    batch_years = _SHORTEST_BATCH * int(np.clip(longer, 1, 10))
    batches = -(-n_years // batch_years)
    weights = scipy.sparse.vstack([grid.weights.reshape(1, -1), place_weights], "csc", np.float32)

    of_areas, of_cells = np.zeros((2, weights.shape[0])), np.zeros(grid.weights.size)
    for batch in range(batches):
        noise = variability.simulate(batch_years, seed=_FIRST_SEED + batch)
        fields = noise.values.reshape(batch_years, -1)
        areas = fields @ weights.T
        of_areas += [np.mean(areas**2, axis=0), _mean_square_of_windows(areas)]
        of_cells += _mean_square_of_windows(fields)

    areas_sd = np.sqrt(of_areas / batches)
    cells_sd = np.stack([variability.cell_sd(), np.sqrt(of_cells / batches).reshape(grid.shape)])
    return Spread(areas_sd[:, 0], areas_sd[:, 1:], cells_sd, batches * batch_years)


def _mean_square_of_windows(series: np.ndarray, step: int = 5) -> np.ndarray:
    """Over the 20-year means that start every `step` years. Closer ones add almost nothing."""
    blocks = series.reshape(-1, step, series.shape[1]).mean(axis=1)
    span = WINDOW // step
    count = len(blocks) - span + 1
    means = np.sum([blocks[first : first + count] for first in range(span)], axis=0) / span
    return np.mean(means**2, axis=0)
