"""Two stylised pathways, after the medians of the three models of NGFS Phase 4 (2023)."""

import numpy as np
import pandas as pd
import xarray as xr

from climsketch.physics.gases import GASES
from climsketch.scenarios import history, pathways

_YEARS = [pathways.LAST_PAST_YEAR, 2030, 2040, 2050, 2060, 2080, 2100]
_PERCENT_OF_TODAY = {
    "current-policies": {
        "emissions": [100, 99, 94, 95, 98, 99, 95],
        "methane": [100, 105, 111, 112, 111, 105, 97],
        "sulphur": [100, 100, 82, 68, 65, 56, 46],
    },
    "pledges": {
        "emissions": [100, 91, 84, 79, 71, 57, 43],
        "methane": [100, 98, 95, 93, 91, 83, 77],
        "sulphur": [100, 96, 71, 57, 52, 43, 30],
    },
}


def points(name: str) -> pd.DataFrame:
    """Emissions of CO2 and of each gas, in a few years from today on."""
    shares = pd.DataFrame(_PERCENT_OF_TODAY[name], _YEARS) / 100
    today = {key: history.recorded_gas(gas).iloc[-1] for key, gas in GASES.items()}
    today["emissions"] = history.EMISSIONS_TODAY
    return (shares * pd.Series(today)[shares.columns]).round(6)


def stylised_note(emissions: xr.DataArray) -> str:
    """What a result must say if these are a policy's emissions. A name proves nothing of that."""
    future = emissions.sel(year=slice(_YEARS[0], _YEARS[-1]))
    for name, title in pathways.POLICIES.items():
        own = np.interp(future["year"], _YEARS, points(name)["emissions"])
        if future.size > 1 and np.allclose(future, own, rtol=0, atol=1e-5):
            return f"“{title}” is stylised, after NGFS Phase 4 (2023)."
    return ""
