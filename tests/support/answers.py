"""The questions that people put to a warming curve. The page's answers.js is held to these.

A 20-year mean is dated by its tenth year, so that 2021-2040 is "2030". Ranges run from 5% to 95%
and hold internal variability only.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from climsketch.metrics.ipcc import WINDOW, Z90

YEARS_BEFORE_MIDDLE = WINDOW // 2 - 1


@dataclass(frozen=True)
class Crossing:
    """When the 20-year mean first reaches a level. None means not within the scenario."""

    year: int | None  # of the forced mean
    earliest: int | None  # of the top of its band
    latest: int | None  # of the bottom of its band


def window_means(years: np.ndarray, warming: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The date and the mean of every whole 20 years."""
    count = max(years.size - WINDOW + 1, 0)
    totals = np.concatenate([[0], np.cumsum(warming, dtype=float)])
    means = (totals[WINDOW : WINDOW + count] - totals[:count]) / WINDOW
    return years[:count] + YEARS_BEFORE_MIDDLE, means


def peak(years: np.ndarray, warming: np.ndarray) -> tuple[int, float]:
    """The date and the mean of the warmest 20 years."""
    dates, means = window_means(years, warming)
    return int(dates[means.argmax()]), float(means.max())


def crossing(years: np.ndarray, warming: np.ndarray, level: float, sd20: float) -> Crossing:
    """`sd20` is the standard deviation of a 20-year mean."""
    dates, means = window_means(years, warming)

    def first_date(margin: float) -> int | None:
        reached = dates[means + margin >= level]
        return int(reached[0]) if reached.size else None

    return Crossing(first_date(0), first_date(Z90 * sd20), first_date(-Z90 * sd20))


def difference_threshold(sd20: np.ndarray | float) -> np.ndarray | float:
    """The gap at which the warmer scenario has the warmer 20 years in 19 of 20 pairs of runs."""
    return Z90 * np.sqrt(2) * sd20


def emergence(years: np.ndarray, difference: np.ndarray, sd20: float) -> int | None:
    """The date from which a forced difference stays clear of the noise, with the same sign."""
    dates, means = window_means(years, difference)
    clear = means * np.sign(means[-1:]) > difference_threshold(sd20)
    lasting = dates[np.logical_and.accumulate(clear[::-1])[::-1]]
    return int(lasting[0]) if lasting.size else None


def exceedance_chance(warming: np.ndarray, threshold: float, sd: np.ndarray) -> np.ndarray:
    """The chance that a single year, with forced mean `warming`, is warmer than `threshold`."""
    return ndtr((warming - threshold) / sd)
