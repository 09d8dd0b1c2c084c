import numpy as np
import pytest
import xarray as xr

from climsketch.files import NETCDF_LOCK
from climsketch.spatial import geography, places
from climsketch.spatial.grid import Grid


@pytest.mark.parametrize("reader", [geography.land_fraction, places.place_weights])
def test_the_geography_is_read_under_the_netcdf_lock(monkeypatch, reader):
    load, held = xr.load_dataset, []

    def watched(*arguments, **options):
        held.append(NETCDF_LOCK._is_owned())
        return load(*arguments, **options)

    monkeypatch.setattr(xr, "load_dataset", watched)
    geography.bundled_raster.cache_clear()
    reader(Grid(np.arange(-75.0, 90, 30), np.arange(8) * 45.0))
    assert held == [True]
