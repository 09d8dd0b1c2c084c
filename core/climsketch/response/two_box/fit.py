"""The extended mean's maps: one common pattern, and departures from it where the runs show them.

Each cell is regressed on the global warming and on its slow, aerosol, volcanic and bend parts. The
parts are nearly collinear in any one scenario, so their maps are shrunk towards zero: at least as
hard as a prior says, and harder where cross-validation over blocks of years prefers it.
"""

from collections.abc import Iterator

import numpy as np
import xarray as xr

from climsketch.response.forcing import Forcing
from climsketch.response.two_box.block_ridge import Block, BlockRidge
from climsketch.response.two_box.boxes import COMPONENTS, Boxes
from climsketch.response.two_box.global_fit import BLOCK_YEARS, fit_boxes
from climsketch.response.two_box.response import TwoBoxResponse
from climsketch.runs.segments import Segment
from climsketch.scenarios.scenario import Scenario

BASELINE_YEARS = (1850, 1900)
# Prior s.d. of a cell's coefficient, in K per K: about 1 for the common pattern, about 0 for the
# rest. The bend's is for each kelvin of the training range.
PATTERN_PRIOR_SD = {"common": 1.0, "slow": 0.5, "aerosol": 0.5, "volcanic": 0.5, "bend": 0.05}
_EXTRA_SHRINKAGE = (1.0, 3.0, 10.0, 30.0, 100.0, 1e3, 1e6)


def fit_two_box(
    segments: list[Segment], control_mean: np.ndarray | None
) -> tuple[TwoBoxResponse, np.ndarray]:
    """The response and its baseline: the fitted 1850-1900 mean, or else the unforced state."""
    sites = segments[0].sites
    grid, idealised = sites.grid, all(segment.scenario.idealised for segment in segments)
    unforced = unforced_state(segments, control_mean)
    boxes = fit_boxes(segments, None if unforced is None else float(grid.global_mean(unforced)))
    patterns = sites.uniform(_fit_patterns(segments, boxes, unforced))
    origin = np.eye(len(COMPONENTS))[0]
    if not idealised:
        origin = _early_series(segments, boxes)
    baseline = np.tensordot(origin, patterns, 1)
    patterns[0] -= baseline
    parameters = xr.Dataset(
        {"pattern": (("component", "lat", "lon"), patterns), **boxes.variables()},
        {"component": list(COMPONENTS), **grid.coords},
    )
    return TwoBoxResponse(parameters), baseline


def unforced_state(segments: list[Segment], control_mean: np.ndarray | None) -> np.ndarray | None:
    """A control run gives it for idealised runs only: history starts under some forcing."""
    return control_mean if all(segment.scenario.idealised for segment in segments) else None


def pattern_covariance(
    segments: list[Segment], boxes: Boxes, unforced: np.ndarray | None, inflation: float
) -> np.ndarray:
    """(component, component): the posterior of a typical cell's maps, with its noise inflated."""
    problem, to_regressors, _ = _regression(segments, boxes, unforced)
    ridge, variance = _prior_ridge(problem, boxes, unforced)
    covariance = inflation**2 * variance * problem.inverse(inflation**2 * ridge)
    return to_regressors @ covariance @ to_regressors.T


def _early_series(segments: list[Segment], boxes: Boxes) -> np.ndarray:
    """The mean series over the baseline years, under the history that most runs followed."""
    first, last = BASELINE_YEARS
    calendar = (s.scenario for s in segments if not s.scenario.idealised)
    covering = (s for s in calendar if s.years[0] <= first and s.years[-1] >= last)
    history = next(covering, None) or Scenario.named("historical")
    years = history.years
    return boxes.series(Forcing.of(history))[(years >= first) & (years <= last)].mean(axis=0)


def _fit_patterns(segments: list[Segment], boxes: Boxes, unforced: np.ndarray | None) -> np.ndarray:
    """(component, lat, lon) for absolute temperature."""
    grid = segments[0].sites.grid
    problem, to_regressors, centre = _regression(segments, boxes, unforced)
    ridge, _ = _prior_ridge(problem, boxes, unforced)
    slopes = problem.solve(_cross_validated(problem, ridge))[1:]

    # The global fit decides the global mean; the maps only share it out.
    slopes -= (slopes @ grid.weights.ravel())[:, None]
    intercept = centre.ravel() + (problem.intercept(slopes) if unforced is None else 0)
    slopes[0] += 1
    return (to_regressors @ np.vstack([intercept, slopes])).reshape(-1, *grid.shape)


def _regression(
    segments: list[Segment], boxes: Boxes, unforced: np.ndarray | None
) -> tuple[BlockRidge, np.ndarray, np.ndarray]:
    """The problem, the matrix from components to its regressors, and its targets' origin."""
    # Regressors: 1, the global warming, then each part that may have a map of its own.
    to_regressors = np.eye(len(COMPONENTS))
    to_regressors[:, 1] = boxes.global_weights
    centre = segments[0].mean[0] if unforced is None else unforced
    area = segments[0].sites.grid.weights.ravel()
    return BlockRidge(area, _blocks(segments, boxes, to_regressors, centre)), to_regressors, centre


def _prior_ridge(
    problem: BlockRidge, boxes: Boxes, unforced: np.ndarray | None
) -> tuple[np.ndarray, float]:
    """The ridge that the priors imply, and the variance of a year that it stands against."""
    prior_sd = np.array(list(PATTERN_PRIOR_SD.values())) * [1, 1, 1, 1, boxes.warmest]
    intercept_ridge = 0.0 if unforced is None else 1e15
    plain = np.r_[intercept_ridge, np.full(prior_sd.size, 1e-6)]
    variance = max(problem.long_run_variance(plain), 1e-8)
    return np.r_[intercept_ridge, variance / prior_sd**2], variance


def _blocks(
    segments: list[Segment], boxes: Boxes, to_regressors: np.ndarray, centre: np.ndarray
) -> Iterator[Block]:
    """The target is each cell's departure from the global warming."""
    for segment in segments:
        regressors = (boxes.series(Forcing.of(segment.scenario)) @ to_regressors)[segment.rows]
        counted = np.arange(int(segment.has_lag), len(regressors))
        for rows in np.array_split(counted, max(counted.size // BLOCK_YEARS, 1)):
            anomaly = (segment.mean[rows] - centre).reshape(rows.size, -1)
            yield regressors[rows], anomaly - regressors[rows, 1:2], segment.n_members


def _cross_validated(problem: BlockRidge, ridge: np.ndarray) -> np.ndarray:
    """`ridge`, with each part's raised as far as that helps to predict left-out blocks."""
    if problem.n_blocks < 3:
        return ridge * np.r_[1, 1, np.full(ridge.size - 2, _EXTRA_SHRINKAGE[-1])]
    best = ridge
    for part in [*range(2, ridge.size)] * 2:
        trials = np.tile(best, (len(_EXTRA_SHRINKAGE), 1))
        trials[:, part] = ridge[part] * np.array(_EXTRA_SHRINKAGE)
        best = min(trials, key=problem.left_out_error)
    return best
