"""How well the observed climate predicts stations in 10° boxes that were left out of its fit."""

from functools import cache

import xarray as xr

import climsketch_assets
from climsketch.files import NETCDF_LOCK


@cache
def station_checks() -> xr.Dataset:
    """Each `check`'s `score` over its `stations`, the same for the untouched boxes, and `by_box`.

    A check that ends in _inside is the % of stations inside the 90% range. It is shared, so it must
    not be changed.
    """
    with NETCDF_LOCK:
        return xr.load_dataset(climsketch_assets.STATION_CHECKS, engine="netcdf4")
