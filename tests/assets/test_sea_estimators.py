"""The fits behind earth's sea recover what is known, and the bundled one follows AR6's gauges."""

from dataclasses import replace

import numpy as np
import pytest
import xarray as xr
from samples import balanced_scores
from scipy.optimize import nnls
from sea_global import _PRIOR, AR6_PARTS, N_SCORES, Calibration, Recipe, shelf_delay
from sea_local import LIKELY, fit_sites, nonnegative_fit

import climsketch as cs
from climsketch.metrics.ipcc import SEA_CALIBRATION
from climsketch.response.earth.sea import OF_THE_GLOBE, UNCERTAIN, drivers_from
from support import small

YEARS = np.arange(2020, 2101, 10)
PRIOR = Recipe(**{name: value for name, (value, *_) in _PRIOR.items()})


@pytest.fixture(scope="module")
def scores():
    return balanced_scores(N_SCORES + 3, np.empty((600, 0)), np.random.default_rng(0)).T


@pytest.fixture(scope="module")
def calibration(scores):
    return Calibration(small.bundled("earth").response["extended"].balance, scores[:N_SCORES], 50)


def test_the_calibration_recovers_a_known_recipe(calibration):
    changed = {"expansivity": 0.13, "glacier_rate": 1.4, "greenland_prompt": 0.9, "land_water": 0.3}
    percentiles = np.array([5, 17, 50, 83, 95])
    truth = calibration.percentiles(
        replace(PRIOR, **changed), np.r_[YEARS, 2150], percentiles / 100
    )
    coords = {"experiment": list(SEA_CALIBRATION), "part": [*AR6_PARTS, "total"], "year": YEARS}
    assessed = xr.DataArray(truth[:, :, :-1], coords | {"percentile": percentiles})
    found = calibration.fit(assessed.to_dataset("part"), truth[:, -1, -1, [2, 1, 3]])
    assert {name: getattr(found, name) for name in changed} == pytest.approx(changed, rel=0.03)


def test_a_sites_numbers_are_recovered_from_its_percentiles(calibration, scores):
    sea = calibration.worlds(PRIOR)
    cases = [drivers_from(sea.parts(*each))[:, YEARS - 1995] for each in calibration.drivers]
    drivers, own = np.concatenate(cases, axis=1), scores[N_SCORES:]
    truth = np.array(
        [
            [1.4, 0.8, 0.2, 1.2, 0.9, 0.08, 0.003, 0.3, 0.05, 0.001],
            [0.7, 1.1, 1.2, 1.1, 0.2, -0.05, -0.006, 0.4, 0.04, 0.002],
        ]
    )

    def levels(numbers):
        uncertain = zip(numbers[7:], own, drivers[UNCERTAIN], strict=True)
        return np.tensordot(numbers[:7], drivers, 1) + sum(sd * z * x for sd, z, x in uncertain)

    wanted = np.percentile([levels(each) for each in truth], LIKELY, axis=-1)
    found = fit_sites(truth[:, 1:5], wanted, np.median(levels(OF_THE_GLOBE), -1), drivers, own)
    # What each weight's error adds in 2100 is within the standard error of 600 worlds' median.
    for estimate, known in zip(found, truth, strict=True):
        errors = (estimate - known)[UNCERTAIN] * np.median(drivers[UNCERTAIN, -1], -1)
        assert abs(errors).max() < 1.25 * levels(known)[-1].std() / 600**0.5
    # The three s.d.s grow too much alike to be told apart, so it is their joint effect that counts.
    typical = np.median(drivers[UNCERTAIN][:, [8, 17]], -1) ** 2
    np.testing.assert_allclose(
        *(np.sqrt(x[:, 7:] ** 2 @ typical) for x in (found, truth)), rtol=0.1
    )


def test_the_fit_of_many_at_once_is_scipys():
    rng = np.random.default_rng(1)
    columns, targets = rng.normal(size=(9, 3)), rng.normal(size=(60, 9))
    expected = [nnls(columns, target)[0] for target in targets]
    np.testing.assert_allclose(nonnegative_fit(columns, targets), expected, atol=1e-10)


def test_a_known_delay_is_recovered():
    models = xr.Dataset(
        {
            "response": (("ice_model", "sector", "lag"), [[1 - np.exp(-np.arange(200) / 37)]]),
            "delay": (("sector", "ocean_model"), [[0.0, 0.0]]),
            "scaling": (("sector", "ocean_model"), [[0.3, 0.5]]),
        }
    )
    assert shelf_delay(models) == 37


def test_a_point_at_a_gauge_gives_back_ar6s_figures_there(real_data):
    """They were fitted, so this checks the storing and the finding, and not the skill."""
    with xr.open_dataset(real_data / "sea" / "local.nc") as local:
        gauges = local.isel(location=np.flatnonzero(local["gauge"] != "")[::10]).load()
    points = {str(n): point for n, point in enumerate(np.c_[gauges["lat"], gauges["lon"]].tolist())}
    table = small.bundled("earth").table(
        cs.Scenario.named("ssp126"),
        {n: tuple(p) for n, p in points.items()},
        "sea_level",
        [(2100, 2100)],
    )
    wanted = gauges["total"].sel(experiment="ssp126", year=2100).values / 1e3
    errors = table[["p17", "median", "p83"]].to_numpy().T - wanted
    assert np.sqrt(np.square(errors).mean(1)).max() < 0.04
