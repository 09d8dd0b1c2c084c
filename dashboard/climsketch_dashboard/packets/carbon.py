"""What the browser needs in order to draw emissions, and to change the other forcing."""

from dataclasses import asdict

import numpy as np

from climsketch import limits
from climsketch.response.base import Response
from climsketch.response.earth import EarthResponse
from climsketch.response.forcing import Forcing
from climsketch.scenarios import best_estimate, pathways


def carbon_of(response: Response) -> dict[str, object]:
    return {
        "centre": best_estimate.parameters(),
        "sinks": asdict(response.balance.sinks) if isinstance(response, EarthResponse) else None,
        "ladder": best_estimate.LADDER,
        "partingYear": best_estimate.PARTING_YEAR,
        "history": pathways.DEFAULT_OTHER_FORCING,
        "limits": [limits.MIN_CO2_PPM, limits.MAX_CO2_PPM],
    }


def forcing_responses(response: Response) -> dict[str, object]:
    """For each part of the other forcing that the linear series answer, what 1 W/m² does to them.

    `impulse` (lag, component) is for one year of it, and `lasting` (component) for all time.
    """
    if response.draws_worlds:
        return {}
    calm = np.zeros(limits.MAX_PAGE_YEARS + 2)
    pulse = np.where(np.arange(calm.size) == 1, 1.0, 0.0)

    def change(part: str, values: np.ndarray) -> np.ndarray:
        none = dict.fromkeys(["log_co2", *best_estimate.FORCING], calm)
        forced = response.linear_series(Forcing(**none | {part: values}))
        return forced - response.linear_series(Forcing(**none))

    return {
        part: {"impulse": impulse.astype(np.float32), "lasting": change(part, calm + 1)[0]}
        for part in best_estimate.FORCING
        if (impulse := change(part, pulse)[1:]).any()
    }
