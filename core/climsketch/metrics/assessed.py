"""earth's ranges beside those that the IPCC assessed, which take no part in its fit."""

import numpy as np
import pandas as pd

from climsketch.metrics.answers import IPCC_ASSESSED
from climsketch.metrics.observed import observed_warming
from climsketch.response.earth import EarthResponse
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.geography import land_fraction
from climsketch.spatial.grid import Grid

LATE = (2081, 2100)
RECENT = (2015, 2024)
OBSERVED_RECENT = 1.24  # K (Forster et al. 2025)

# AR6 WGI Table SPM.1, in K: best estimate and very likely range, in IPCC_ASSESSED's order.
_WARMING = {
    (2021, 2040): [(1.5, 1.2, 1.7), *[(1.5, 1.2, 1.8)] * 3, (1.6, 1.3, 1.9)],
    (2041, 2060): [
        (1.6, 1.2, 2.0),
        (1.7, 1.3, 2.2),
        (2.0, 1.6, 2.5),
        (2.1, 1.7, 2.6),
        (2.4, 1.9, 3.0),
    ],
    LATE: list(IPCC_ASSESSED.values()),
}
PERIODS = tuple(_WARMING)
# AR6 WGI's likely change in precipitation over land by 2081-2100, in % of 1995-2014.
_LAND_RAIN = {"ssp119": (0.0, 5.0), "ssp245": (1.5, 8.0), "ssp585": (1.0, 13.0)}


def _mean_over(samples: np.ndarray, scenario: Scenario, period: tuple[int, int]) -> np.ndarray:
    return samples[:, (scenario.years >= period[0]) & (scenario.years <= period[1])].mean(axis=1)


def warming_table(earth: EarthResponse) -> pd.DataFrame:
    """The median and the 5-95% range of each period's global warming under each SSP."""
    rows = []
    for number, name in enumerate(IPCC_ASSESSED):
        scenario = Scenario.named(name, until=LATE[1])
        for period, assessed in _WARMING.items():
            found = np.quantile(
                _mean_over(earth.warming(scenario), scenario, period), [0.5, 0.05, 0.95]
            )
            rows.append([name, "{}-{}".format(*period), *found, *assessed[number]])
    ends = ["median", "lower", "upper"]
    return pd.DataFrame(
        rows, columns=["pathway", "period", *ends, *(f"ipcc_{end}" for end in ends)]
    )


def land_rain_table(earth: EarthResponse) -> pd.DataFrame:
    """The change in the total that falls on land, by 2081-2100. The IPCC gives three pathways'."""
    grid = Grid.of(earth.parameters)
    land, rows = grid.weights * land_fraction(grid), []
    for name in IPCC_ASSESSED:
        scenario = Scenario.named(name, until=LATE[1])
        late = _mean_over(earth.sample_curves(scenario, land / land.sum(), "pr"), scenario, LATE)
        found = np.quantile(late, [0.5, 0.05, 0.95, 0.17, 0.83])
        rows.append([name, *found, *_LAND_RAIN.get(name, (np.nan, np.nan))])
    ends = ["lower", "upper", "likely_lower", "likely_upper", "ipcc_lower", "ipcc_upper"]
    return pd.DataFrame(rows, columns=["pathway", "median", *ends])


def record_table(earth: EarthResponse) -> pd.DataFrame:
    """The forced warming of each year to the present, and the observed one from 1880."""
    observed = observed_warming().to_series()
    history = Scenario.named("ssp245", until=int(observed.index[-1]))
    found = np.quantile(earth.warming(history), [0.5, 0.05, 0.95], axis=0)
    return pd.DataFrame(found.T, history.years, ["median", "lower", "upper"]).assign(
        observed=observed
    )
