"""The observed record of global warming."""

from functools import cache

import numpy as np
import xarray as xr

import climsketch_assets


@cache
def observed_warming() -> xr.DataArray:
    """Each year's global mean in K since 1850-1900, from 1880."""
    years, warming = np.loadtxt(climsketch_assets.OBSERVED, delimiter=",", skiprows=1, unpack=True)
    attrs = {
        "units": "K",
        "credit": "NASA GISTEMP, aligned to 0.85 K in 1995-2014; 2024 and 2025 from the "
        "Indicators of Global Climate Change",
    }
    return xr.DataArray(warming, {"year": years.astype(int)}, "year", "observed", attrs)
