"""Is one year of memory enough? Autocorrelation before and after the AR(1) of section 5.1."""

import numpy as np
import xarray as xr

from climsketch.diagnostics.spectra import ar_map
from climsketch.spatial.grid import Grid
from climsketch.variability.departures import Departures, Stretch, Sums

MAX_LAG = 8
SURFACES = ("land", "ocean")
_Z_95 = 1.959964
_YEARS_AT_ONCE = 32


def autocovariance(departures: Departures) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's, (lag, lat, lon) for lags 0 to MAX_LAG + 1, and how many pairs each had."""
    sums, pairs = departures.total(_lagged_sums, MAX_LAG + 1)
    return sums / np.where(pairs, pairs, np.nan)[:, None, None], pairs


def _lagged_sums(stretch: Stretch) -> Sums:
    sums, pairs = np.zeros((MAX_LAG + 2, *stretch.runs.shape[2:])), np.zeros(MAX_LAG + 2)
    for series in stretch.series():
        single = series.astype(np.float32)
        for start in range(stretch.n_lags, len(single), _YEARS_AT_ONCE):
            for lag in range(MAX_LAG + 2):
                later = single[max(start, lag) : start + _YEARS_AT_ONCE]
                earlier = single[max(start - lag, 0) :][: len(later)]
                sums[lag] += np.einsum("tmn,tmn->mn", later, earlier)
                pairs[lag] += len(later)
    return Sums((sums, pairs))


def summarise_persistence(
    covariance: np.ndarray, pairs: np.ndarray, parameters: xr.Dataset
) -> xr.Dataset:
    """Over (series, surface, lag): the cells' area-weighted mean, and the range of 95% of them.

    `limit` is that range for white noise. A surface that the grid lacks is missing.
    """
    ar, mirrored = ar_map(parameters), np.concatenate([covariance[1:2], covariance])
    filtered = (1 + ar**2) * mirrored[1:-1] - ar * (mirrored[:-2] + mirrored[2:])
    land, area = parameters["land"].values, Grid.of(parameters).weights
    statistics = np.full((3, 2, len(SURFACES), MAX_LAG), np.nan)
    for series, lagged in enumerate([covariance[:-1], filtered]):
        correlation = lagged[1:] / lagged[0]
        for surface, cells in enumerate([land, ~land]):
            if cells.any():
                values = correlation[:, cells]
                statistics[0, series, surface] = np.average(values, 1, area[cells])
                statistics[1:, series, surface] = np.quantile(values, [0.025, 0.975], axis=1)
    dims, names = ("series", "surface", "lag"), ("mean", "lower", "upper")
    return xr.Dataset(
        {name: (dims, values) for name, values in zip(names, statistics, strict=True)}
        | {"limit": ("lag", _Z_95 / np.sqrt(np.maximum(pairs[1:-1], 1)))},
        {
            "series": ["departures", "residuals"],
            "surface": list(SURFACES),
            "lag": np.arange(1, MAX_LAG + 1),
        },
    )
