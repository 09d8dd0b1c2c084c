import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.metrics.observed import observed_warming
from climsketch.metrics.past_warming import EARLY, LATE, past_warming
from support import small


def rise(series):
    early, late = (series.sel(year=slice(*period)).mean("year") for period in (EARLY, LATE))
    return late - early


def test_the_maps_mean_is_the_global_record():
    found = past_warming(small.bundled("earth"), None)
    assert found.observed == pytest.approx(float(rise(observed_warming())), abs=0.04)


def test_a_place_is_its_cell_of_the_observations(real_data):
    cell = xr.load_dataset(real_data / "observed" / "gistemp.nc")["anomaly"].sel(lat=47, lon=9)
    found = past_warming(small.bundled("earth"), (47.2, 8.6))
    assert found.observed == pytest.approx(float(rise(cell)), abs=0.01)


def test_the_emulated_side_is_of_the_same_years():
    earth = small.bundled("earth")
    samples = rise(earth.forced_samples(cs.Scenario.named("ssp585", until=2030), "Switzerland"))
    found = past_warming(earth, "Switzerland")
    assert (found.best, found.forced_sd) == pytest.approx(
        (np.median(samples), samples.values.std()), abs=0.01
    )
