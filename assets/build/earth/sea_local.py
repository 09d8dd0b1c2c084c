"""Fit each site's ten numbers to AR6's relative sea level under SSP1-2.6 and SSP5-8.5."""

from itertools import combinations

import numpy as np
import xarray as xr
from scipy.special import ndtri
from sea_global import AR6_PARTS

from climsketch.metrics.ipcc import SEA_CALIBRATION
from climsketch.response.earth.sea import OF_THE_GLOBE, UNCERTAIN, weights_of_worlds

LIKELY = [17, 50, 83]
_ROUNDS = 3
_SITES_AT_ONCE = 500
_N_DRIVERS = OF_THE_GLOBE.size - len(UNCERTAIN)


def by_case(values: xr.DataArray) -> np.ndarray:
    """In m, (..., case). A case is a pathway and a year."""
    ordered = values.sel(experiment=list(SEA_CALIBRATION)).transpose(..., "experiment", "year")
    return ordered.values.reshape(*ordered.shape[:-2], -1).astype(float) / 1e3


def percentiles(numbers: np.ndarray, drivers: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """(LIKELY, site, case) of the worlds, whose `drivers` are (driver, case, sample)."""
    ranks = np.array(LIKELY) / 100 * (scores.shape[1] - 1)
    found, by_world = [], drivers.transpose(2, 0, 1).astype(np.float32)
    for some in np.array_split(numbers, 1 + len(numbers) // _SITES_AT_ONCE):
        weights = weights_of_worlds(some.astype(np.float32), scores).transpose(2, 0, 1)
        ranked = np.sort(np.moveaxis(np.ascontiguousarray(weights) @ by_world, 0, -1).copy())
        found.append((ranked[..., ranks.astype(int)] + ranked[..., ranks.astype(int) + 1]) / 2)
    return np.moveaxis(np.concatenate(found), -1, 0)


def fingerprints(local: xr.Dataset, assessed: xr.Dataset) -> np.ndarray:
    """(site, part): how much of each melted metre arrives there."""
    pairs = ((by_case(local[p]), by_case(assessed[p].sel(percentile=50))) for p in AR6_PARTS[1:])
    return np.column_stack([here @ mean / (mean @ mean) for here, mean in pairs])


def nonnegative_fit(columns: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """(target, column) by least squares. With so few columns, every subset can be tried at once."""
    best, least = np.zeros((len(targets), columns.shape[1])), np.square(targets).sum(1)
    for size in range(1, columns.shape[1] + 1):
        for chosen in map(list, combinations(range(columns.shape[1]), size)):
            trial = np.zeros_like(best)
            trial[:, chosen] = targets @ np.linalg.pinv(columns[:, chosen]).T
            misfit = np.square(targets - trial @ columns.T).sum(1)
            better = (trial >= 0).all(1) & (misfit < least)
            best[better], least[better] = trial[better], misfit[better]
    return best


def fit_sites(
    prints: np.ndarray,
    wanted: np.ndarray,
    globe: np.ndarray,
    drivers: np.ndarray,
    scores: np.ndarray,
) -> np.ndarray:
    """(site, number), from AR6's (LIKELY, site, case) and its global median (case).

    A site is fitted to its difference from the globe, so that none of earth's global error is
    taken for the land's motion. Medians and widths are not linear, and take a few rounds.
    """
    numbers = np.tile(OF_THE_GLOBE, (len(prints), 1))
    numbers[:, 1 : 1 + prints.shape[1]] = prints
    median = wanted[1] - globe + percentiles(OF_THE_GLOBE[None], drivers, scores)[1]
    typical = np.median(drivers[UNCERTAIN], axis=-1).T
    scale = 1 / np.ptp(wanted, axis=0).mean(0)  # or the widest cases would drown the others

    def variance(likely: np.ndarray) -> np.ndarray:
        return (np.ptp(likely, axis=0) / (2 * ndtri(LIKELY[-1] / 100))) ** 2

    for _ in range(_ROUNDS):
        ours = percentiles(numbers, drivers, scores)
        lacking = variance(wanted) - variance(ours) + numbers[:, _N_DRIVERS:] ** 2 @ typical.T**2
        variances = nonnegative_fit(typical**2 * scale[:, None], lacking * scale)
        numbers[:, _N_DRIVERS:] = np.sqrt(variances)
        missed = median - percentiles(numbers, drivers, scores)[1]
        numbers[:, UNCERTAIN] += missed @ np.linalg.pinv(typical).T
    return numbers
