"""Days a year past a threshold, and degree days, from monthly normals and their daily spread.

Each function takes `warmer`, the K added to each month, which is broadcast against (month, spot).
"""

import numpy as np
from scipy.special import ndtr

from climsketch.climate.normals import MONTH_DAYS, Normals

# Highs fall further below their normal than they rise above it. Chosen on the stations' counts.
HIGH_SKEW = 0.2
# Assumed, since no station here reports the spread of daily means.
HIGH_LOW_CORRELATION = 0.6

Warmer = np.ndarray | float


def hot_days(normals: Normals, threshold: float, warmer: Warmer = 0.0) -> np.ndarray:
    """Σ days Φ(k/2 − (exp(k z) − 1) / k), where z is the threshold in s.d. above the mean high.

    With k = 0 the highs would be normal. The k/2 keeps their mean where it is.
    """
    z = (threshold - normals.tasmax - warmer) / normals.high_sd
    stretched = np.expm1(np.minimum(HIGH_SKEW * z, 20)) / HIGH_SKEW
    return MONTH_DAYS @ ndtr(HIGH_SKEW / 2 - stretched)


def warm_nights(normals: Normals, threshold: float, warmer: Warmer = 0.0) -> np.ndarray:
    return MONTH_DAYS @ ndtr((normals.tasmin + warmer - threshold) / normals.low_sd)


def frost_days(normals: Normals, threshold: float, warmer: Warmer = 0.0) -> np.ndarray:
    return MONTH_DAYS @ ndtr((threshold - normals.tasmin - warmer) / normals.low_sd)


def cooling_degree_days(normals: Normals, threshold: float, warmer: Warmer = 0.0) -> np.ndarray:
    return _expected_excess(normals, normals.tas + warmer - threshold)


def heating_degree_days(normals: Normals, threshold: float, warmer: Warmer = 0.0) -> np.ndarray:
    return _expected_excess(normals, threshold - normals.tas - warmer)


def _expected_excess(normals: Normals, mean: np.ndarray) -> np.ndarray:
    """Σ days E max(x, 0), for a normal x with the spread of the average of a high and a low."""
    high, low = normals.high_sd, normals.low_sd
    sd = np.sqrt(high**2 + low**2 + 2 * HIGH_LOW_CORRELATION * high * low) / 2
    z = mean / sd
    return MONTH_DAYS @ (mean * ndtr(z) + sd * np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi))
