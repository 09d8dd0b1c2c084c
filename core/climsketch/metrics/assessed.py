"""earth's ranges beside those that the IPCC assessed, which take no part in its fit."""

import numpy as np
import pandas as pd

from climsketch.metrics.ipcc import IPCC_ASSESSED, IPCC_PERIODS
from climsketch.metrics.observed import observed_warming
from climsketch.quantities.catalogue import PRECIPITATION
from climsketch.quantities.selection import Selection
from climsketch.response.base import Response
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.geography import land_fraction

LATE = (2081, 2100)
RECENT = (2015, 2024)
OBSERVED_RECENT = 1.24  # K (Forster et al. 2025)

# AR6 WGI's likely change in precipitation over land by 2081-2100, in % of 1995-2014.
_LAND_RAIN = {"ssp119": (0.0, 5.0), "ssp245": (1.5, 8.0), "ssp585": (1.0, 13.0)}


def _mean_over(samples: np.ndarray, scenario: Scenario, period: tuple[float, float]) -> np.ndarray:
    return samples[:, (scenario.years >= period[0]) & (scenario.years <= period[1])].mean(axis=1)


def warming_table(earth: Response) -> pd.DataFrame:
    """The median and the 5-95% range of each period's global warming under each SSP."""
    rows = []
    for name, periods in IPCC_PERIODS.items():
        scenario = Scenario.named(name, until=LATE[1])
        warming = earth.sample_curves(scenario, earth.grid.weights)
        for first, last, *assessed in periods:
            found = np.quantile(_mean_over(warming, scenario, (first, last)), [0.5, 0.05, 0.95])
            rows.append([name, f"{first}-{last}", *found, *assessed])
    ends = ["median", "lower", "upper"]
    return pd.DataFrame(
        rows, columns=["pathway", "period", *ends, *(f"ipcc_{end}" for end in ends)]
    )


def land_rain_table(earth: Response) -> pd.DataFrame:
    """The change in the total that falls on land, by 2081-2100. The IPCC gives three pathways'."""
    grid = earth.grid
    land, rows = grid.weights * land_fraction(grid), []
    for name in IPCC_ASSESSED:
        scenario = Scenario.named(name, until=LATE[1])
        change = earth.sample_curves(scenario, land / land.sum(), Selection(PRECIPITATION))
        late = _mean_over(change, scenario, LATE)
        found = np.quantile(late, [0.5, 0.05, 0.95, 0.17, 0.83])
        rows.append([name, *found, *_LAND_RAIN.get(name, (np.nan, np.nan))])
    ends = ["lower", "upper", "likely_lower", "likely_upper", "ipcc_lower", "ipcc_upper"]
    return pd.DataFrame(rows, columns=["pathway", "median", *ends])


def record_table(earth: Response) -> pd.DataFrame:
    """The forced warming of each year to the present, and the observed one from 1880."""
    observed = observed_warming().to_series()
    history = Scenario.named("ssp245", until=int(observed.index[-1]))
    found = np.quantile(earth.sample_curves(history, earth.grid.weights), [0.5, 0.05, 0.95], axis=0)
    return pd.DataFrame(found.T, history.years, ["median", "lower", "upper"]).assign(
        observed=observed
    )
