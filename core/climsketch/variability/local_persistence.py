"""The AR(2) of each cell's local part z, which is what the modes leave of its anomaly."""

import numpy as np

from climsketch.spatial.grid import Sites
from climsketch.variability.modes import blurred

_SMOOTHING_DEGREES = 6.0  # with 300 fields; more of them need less
_ACROSS_COASTS = 0.7  # the weight of a land cell in an ocean cell's persistence, and the reverse
# Where the modes explain nearly everything, what they leave is too noisy to go by alone.
_MODE_SHARE_REMOVED = 0.7
# Limits of the two partial autocorrelations. They keep the memory well inside the spin-up.
_FIRST_LIMITS = (-0.7, 0.85)
_SECOND_LIMITS = (-0.5, 0.3)


def variance_gain(ar: np.ndarray) -> np.ndarray:
    """The variance of an AR(2) over that of its innovations, for (φ1, φ2) on the first axis."""
    return (1 - ar[1]) / ((1 + ar[1]) * ((1 - ar[1]) ** 2 - ar[0] ** 2))


def fit_ar(
    whole: np.ndarray, in_modes: np.ndarray, sites: Sites, land: np.ndarray, n_fields: int
) -> np.ndarray:
    """Stationary (φ1, φ2) by site, such that modes and local part together persist as `whole` does.

    Both are autocovariances at lags 0, 1 and 2, as (lag, site).
    """
    spacing = np.median(np.diff(sites.grid.lat))
    cells = max(_SMOOTHING_DEGREES / spacing, 1) * (300 / n_fields) ** 0.25
    left = sites.unpack(whole - _MODE_SHARE_REMOVED * in_modes)
    on_land, at_sea = (blurred(left / left[0] * kind, cells) for kind in (land, ~land))
    pooled = np.where(land, on_land + _ACROSS_COASTS * at_sea, at_sea + _ACROSS_COASTS * on_land)
    first, second = pooled[1:] / pooled[0]
    first = first.clip(*_FIRST_LIMITS)
    partial = blurred((second - first**2) / (1 - first**2), cells).clip(*_SECOND_LIMITS)
    return sites.pack(np.array([first * (1 - partial), partial], np.float32))


def innovation_scale(ar: np.ndarray, local: np.ndarray, sites: Sites) -> np.ndarray:
    """The factor on z's innovations that gives z back its variance, from its autocovariances.

    `ar` also stands in for the lagged exchange between z and the modes, so it is not z's own best
    predictor. Its innovations are too large, and summing them would overshoot.
    """
    rho = local / np.maximum(local[0], 1e-300)
    share = 1 + ar[0] ** 2 + ar[1] ** 2 - 2 * ar[0] * (1 - ar[1]) * rho[1] - 2 * ar[1] * rho[2]
    overshoot = sites.unpack(np.clip(share * variance_gain(ar), 1, 5))
    return sites.pack(blurred(overshoot, 1.0) ** -0.5).astype(np.float32)
