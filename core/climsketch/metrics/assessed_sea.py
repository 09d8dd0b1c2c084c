"""earth's global sea level beside the IPCC's projections and the observed rise."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from climsketch.metrics.ipcc import IPCC_SEA_LEVEL, SEA_CALIBRATION
from climsketch.quantities.catalogue import SEA_LEVEL
from climsketch.quantities.selection import Selection
from climsketch.response.base import Response
from climsketch.scenarios.scenario import Scenario

OBSERVED_YEARS = (2006, 2025)
OBSERVED_RATE = 0.004  # m a year


class RecentRise(NamedTuple):
    levels: np.ndarray  # (sample, year) in OBSERVED_YEARS
    rates: np.ndarray  # each sample's linear trend


@lru_cache(maxsize=2)
def sea_level_table(earth: Response) -> pd.DataFrame:
    """The median and the likely range in m, under each SSP. It is shared: do not change it."""
    rows = []
    for name, by_year in IPCC_SEA_LEVEL.items():
        scenario = Scenario.named(name, until=max(by_year))
        levels = earth.samples(scenario, Selection(SEA_LEVEL), None).values
        for year, assessed in by_year.items():
            found = np.quantile(levels[:, year - scenario.years[0]], [0.5, 0.17, 0.83])
            rows.append([name, year, name in SEA_CALIBRATION, *found, *assessed])
    ends = [whose + end for whose in ("", "ipcc_") for end in ("median", "lower", "upper")]
    return pd.DataFrame(rows, columns=["pathway", "year", "fitted", *ends])


def recent_rise(earth: Response) -> RecentRise:
    first, last = OBSERVED_YEARS
    history = Scenario.named("ssp245", until=last)
    levels = earth.samples(history, Selection(SEA_LEVEL), None).values[:, history.years >= first]
    return RecentRise(levels, np.polyfit(np.arange(first, last + 1), levels.T, 1)[0])
