"""The bundled extremes meet their targets, and are what their script makes."""

import numpy as np
import pytest
import xarray as xr
from extremes import scores_of
from extremes_fit import ExtremeFolds, Regional, read_changes, since_preindustrial, since_today

from climsketch.spatial.geography import region_acronyms
from climsketch.spatial.lookup import weights_of
from support import small

MOST_RMSE = {"hottest_day": 1.0, "heavy_rain": 12.0, "soil_moisture": np.inf}


@pytest.mark.parametrize("name", MOST_RMSE)
def test_left_out_families_are_predicted_as_the_file_says(real_data, name):
    earth = small.bundled("earth")
    changes = read_changes(real_data, region_acronyms())
    folds = ExtremeFolds(changes.sel(quantity=name))
    scores, stored = scores_of(folds.predictions()), earth.summaries[f"left_out_{name}"]
    assert scores["rmse"] <= MOST_RMSE[name]
    assert 0.85 <= scores["coverage"] <= 0.95
    xr.testing.assert_allclose(scores["region_rmse"], stored["region_rmse"], rtol=1e-3)

    field, fit = earth.response["extended"].field(earth.selection(name, "annual")), folds.fit()
    regions = [weights_of(str(region), earth.grid)[1] for region in changes["region"].values]
    slopes = np.array([field.at(weights)[0] for weights in regions])
    slopes *= 100 if name == "heavy_rain" else 1
    np.testing.assert_allclose((slopes.mean(axis=1) - fit.mean) / fit.sd, 0, atol=0.02)
    np.testing.assert_allclose(slopes.std(axis=1), fit.sd, rtol=0.02)


def test_a_known_mean_and_spread_are_recovered_past_a_wild_model():
    rng = np.random.default_rng(5)
    mean, sd = np.linspace(-1, 2, 40), np.geomspace(0.2, 2, 40)
    values = mean + sd * rng.standard_normal((200, 40))
    values[0] = 500
    slopes = xr.DataArray(values, {"model": [f"miroc{n}" for n in range(200)]}, ["model", "region"])
    fit = Regional.of(slopes)
    np.testing.assert_allclose((fit.mean - mean) / sd, 0, atol=0.25)
    np.testing.assert_allclose(fit.sd, sd, rtol=0.2)


def test_heavy_rain_is_rebased_to_the_wetter_present():
    rebased = since_today("heavy_rain", np.array(6.0))
    assert 1 + 2.15 * rebased / 100 == pytest.approx((1 + 0.06 * 3) / (1 + 0.06 * 0.85))
    assert since_preindustrial("heavy_rain", rebased) == pytest.approx(6)
