"""Is variability Gaussian? A skewness map and normal quantiles, for the missing cold extremes.

The contrasts that the likelihood uses will not do here: the difference of two members is symmetric
however skewed each one is.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
import xarray as xr
from scipy.special import ndtr, ndtri

from climsketch.diagnostics.persistence import SURFACES
from climsketch.runs.chunks import member_fields
from climsketch.variability.departures import Departures, Stretch, Sums

_GROUP = 6  # members held at a time
_TREND_YEARS = 30
_REACH, _BINS = 12.0, 2400  # the histogram: standard deviations each way, and bins in all
_BINNED_AT_ONCE = 100_000
_NORMAL_QUANTILES = np.linspace(-4.5, 4.5, 61)
_FEWEST_IN_TAIL = 10


def summarise_normality(departures: Departures, sd: np.ndarray, land: np.ndarray) -> xr.Dataset:
    """`skewness` (lat, lon), and `quantile` (surface, normal) of residuals over their cell's `sd`.

    Quantiles too far out for the sample to show are missing.
    """
    sums, squares, cubes, weights, counts = departures.total(partial(_moments, sd=sd, land=land))
    mean = sums / weights[2]  # zero, unless the residuals are about a given forced response
    squares, cubes = squares - mean * sums, cubes - 3 * mean * squares + 2 * mean**2 * sums
    skewness = (cubes / weights[1]) / (squares / weights[0]) ** 1.5
    quantiles = [_quantiles(histogram) for histogram in counts.reshape(len(SURFACES), _BINS)]
    return xr.Dataset(
        {
            "skewness": (("lat", "lon"), skewness.astype(np.float32)),
            "quantile": (("surface", "normal"), quantiles),
        },
        {"surface": list(SURFACES), "normal": _NORMAL_QUANTILES},
        # For Gaussian, independent years; that is what the weight of the cubes counts.
        {"skewness_sd": float(np.sqrt(6 / weights[1])), "residuals": _described(departures)},
    )


def _described(departures: Departures) -> str:
    if departures.stretches[0].mean is not None:
        return departures.source
    if min(stretch.runs.sizes["member"] for stretch in departures.stretches) < 3:
        return f"departures from the members' common {_TREND_YEARS}-year trends"
    return "departures from the ensemble mean"


def _residuals(stretch: Stretch) -> Iterator[tuple[np.ndarray, float, float]]:
    """(year, lat, lon) residuals, with the shares of the variance and third moment they keep."""
    if stretch.mean is not None:
        for series in stretch.series():
            yield series[stretch.n_lags :].astype(np.float32), 1.0, 1.0
        return
    runs = stretch.runs.isel(year=slice(stretch.n_lags, None))
    n_members = runs.sizes["member"]
    for group in np.array_split(np.arange(n_members), -(-n_members // _GROUP)):
        members = list(member_fields(runs.isel(member=slice(group[0], group[-1] + 1))))
        size, centre = (
            group.size,
            members[0] + sum(m - members[0] for m in members[1:]) / group.size,
        )
        if size > 2:
            kept = (size - 1) / size, (size - 1) * (size - 2) / size**2
        else:
            centre, used = _local_trends(centre)
            kept = 1 - used / size, (1 - used / size) ** 3
        for fields in members:
            yield (fields - centre).astype(np.float32, copy=False), *kept


def _local_trends(fields: np.ndarray) -> tuple[np.ndarray, float]:
    """Straight lines through blocks of years, and the degrees of freedom they use for each year."""
    trends, used = [], 0
    for block in np.array_split(fields, max(round(len(fields) / _TREND_YEARS), 1)):
        basis = np.linalg.qr(np.vander(np.arange(len(block)), min(len(block), 2)))[0]
        trends.append(np.tensordot(basis, np.tensordot(basis.T, block, 1), 1))
        used += basis.shape[1]
    return np.concatenate(trends), used / len(fields)


def _moments(stretch: Stretch, sd: np.ndarray, land: np.ndarray) -> Sums:
    sums, squares, cubes = np.zeros((3, *sd.shape))
    weights, counts = np.zeros(3), np.zeros(len(SURFACES) * _BINS)
    per_sd, step = _BINS / (2 * _REACH), max(_BINNED_AT_ONCE // sd.size, 1)
    middle = (np.where(land, 0, _BINS) + _BINS / 2).astype(np.float32)
    for residuals, variance_kept, skew_kept in _residuals(stretch):
        weights += len(residuals) * np.array([variance_kept, skew_kept, 1])
        to_bins = (per_sd / sd / np.sqrt(variance_kept)).astype(np.float32)
        for start in range(0, len(residuals), step):
            part = residuals[start : start + step]
            squared = part * part
            sums += part.sum(axis=0)
            squares += squared.sum(axis=0)
            cubes += np.einsum("tmn,tmn->mn", squared, part)
            bins = (part * to_bins).clip(0.5 - _BINS / 2, _BINS / 2 - 0.5) + middle
            counts += np.bincount(bins.astype(np.intp).ravel(), minlength=counts.size)
    return Sums((sums, squares, cubes, weights, counts))


def _quantiles(histogram: np.ndarray) -> np.ndarray:
    total = histogram.sum()
    if total <= 2 * _FEWEST_IN_TAIL:
        return np.full(_NORMAL_QUANTILES.size, np.nan)
    edges = np.linspace(-_REACH, _REACH, _BINS + 1)
    spread = np.sqrt(histogram @ ((edges[1:] + edges[:-1]) / 2) ** 2 / total)
    quantiles = np.interp(ndtr(_NORMAL_QUANTILES), np.r_[0, histogram.cumsum()] / total, edges)
    seen = np.abs(_NORMAL_QUANTILES) <= -ndtri(_FEWEST_IN_TAIL / total)
    return np.where(seen, quantiles / spread, np.nan)
