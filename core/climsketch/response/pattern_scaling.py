"""Plain pattern scaling, validation's yardstick: each cell is linear in the global mean."""

import numpy as np
import xarray as xr

from climsketch.runs.segments import Segment


def fit_pattern_scaling(segments: list[Segment], baseline: np.ndarray) -> xr.Dataset:
    """Least squares of each cell's anomaly on the global one, both averaged over members."""
    grid = segments[0].sites.grid
    gram, sums = np.zeros((2, 2)), np.zeros((2, *grid.shape))
    for segment in segments:
        anomaly = segment.mean[int(segment.has_lag) :] - baseline
        regressors = np.column_stack([np.ones(len(anomaly)), grid.global_mean(anomaly)])
        gram += segment.n_members * regressors.T @ regressors
        sums += segment.n_members * np.tensordot(regressors.T, anomaly, 1)
    intercept, slope = np.tensordot(np.linalg.pinv(gram), sums, 1)
    cells = ("lat", "lon")
    return xr.Dataset({"intercept": (cells, intercept), "slope": (cells, slope)}, grid.coords)
