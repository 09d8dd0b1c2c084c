"""Ranges and chances from equally weighted samples. The page's ranges.js is held to these."""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from climsketch.metrics.ipcc import WINDOW
from support.answers import YEARS_BEFORE_MIDDLE

BAND_SHARES = (0.05, 0.17, 0.5, 0.83, 0.95)  # very likely, likely, and the median


@dataclass(frozen=True)
class Prospect:
    """Whether the 20-year mean stays under a level. A date is None if too few worlds pass it."""

    chance: float  # of staying under it to the scenario's end
    earliest: int | None  # by when 17 % of all worlds have passed it
    year: int | None  # half of them
    latest: int | None  # 83 %
    if_passed: int | None  # half of those that pass it at all


def prospect(years: np.ndarray, samples: np.ndarray, level: float) -> Prospect:
    """`samples` is (sample, year)."""
    reached = sliding_window_view(samples, WINDOW, axis=1).mean(axis=-1) >= level
    dates = np.sort(years[reached.argmax(axis=1)][reached.any(axis=1)]) + YEARS_BEFORE_MIDDLE

    def date_of(worlds: float) -> int | None:
        rank = int(np.ceil(worlds - 1e-9))
        return int(dates[rank - 1]) if 0 < rank <= dates.size else None

    earliest, year, latest = (date_of(share * len(samples)) for share in BAND_SHARES[1:4])
    return Prospect(1 - dates.size / len(samples), earliest, year, latest, date_of(dates.size / 2))
