"""Earth meets the figures in docs/how-it-works/validation.md, and is what its script makes."""

import numpy as np
import pytest
import xarray as xr
from evidence import Evidence
from left_out import CrossValidation
from maps import Sphere
from model_checks import left_out_scores
from patterns import annual_patterns

import climsketch as cs
from climsketch.metrics import assessed
from support import small


@pytest.fixture(scope="module")
def earth():
    return small.bundled("earth")


@pytest.fixture(scope="module")
def evidence(real_data, earth):
    return Evidence.read(real_data, Sphere(earth.grid))


def test_global_warming_agrees_with_the_ipcc_and_the_record(earth):
    late = assessed.warming_table(earth.response["extended"]).query("period == '2081-2100'")
    for end, allowed in [("median", 0.25), ("lower", 0.35), ("upper", 0.35)]:
        np.testing.assert_allclose(late[end], late[f"ipcc_{end}"], atol=allowed)
    recent = assessed.record_table(earth.response["extended"]).loc[2015:2024].mean()
    np.testing.assert_allclose(recent[["median", "observed"]], assessed.OBSERVED_RECENT, atol=0.1)


def test_rain_over_land_lies_in_the_ipccs_ranges(earth):
    land = assessed.land_rain_table(earth.response["extended"]).dropna()
    assert len(land) == 3 and land["median"].between(land["ipcc_lower"], land["ipcc_upper"]).all()


def test_left_out_families_are_predicted_as_the_file_says(earth, evidence):
    folds = CrossValidation(evidence)
    tas, pr = (left_out_scores(folds.predictions(variable), variable) for variable in ("tas", "pr"))
    assert tas["rmse"] <= 0.55
    assert (pr["pathway_rmse"] < pr["pathway_yardstick"]).all()
    for variable, scores in [("tas", tas), ("pr", pr)]:
        assert 0.85 <= scores["coverage"] <= 0.95
        stored = earth.summaries[f"left_out_{variable}"]
        xr.testing.assert_allclose(scores["region_rmse"], stored["region_rmse"], rtol=1e-3)
        fit = annual_patterns(evidence)[variable].widened(folds.scales(variable))
        field = earth.response["extended"].field(earth.selection(variable, "annual"))
        np.testing.assert_allclose(field.mean, fit.mean, atol=1e-3)
        np.testing.assert_allclose(
            *(np.linalg.norm(x.modes, axis=0) for x in (field, fit)), rtol=0.02
        )


@pytest.mark.parametrize("season", ["annual", "DJF", "JJA"])
def test_the_samples_themselves_hold_the_models(earth, evidence, season):
    """By the public interface and plain quantiles, where the cross-validation uses moments."""
    scenario = cs.Scenario.named("ssp370", until=2100)
    runs = evidence.warming.sel(experiment="ssp370", period="2081-2100").dropna("model")
    world, inside = earth.forced_samples(scenario).values[:, -20:].mean(axis=1), []
    for region in evidence.sphere.region_names[:46]:
        own = earth.forced_samples(scenario, region, season=season).values[:, -20:].mean(axis=1)
        ratio = runs.sel(region=region, season=season) / runs.sel(region="world", season="annual")
        lower, upper = np.quantile(own / world, [0.05, 0.95])
        inside.append((ratio > lower) & (ratio < upper))
    assert 0.85 <= np.mean(inside) <= 0.97  # these models are in the fit


def test_seasons_and_weather_have_the_models_size(earth, evidence):
    assert (earth.summaries["seasons"]["rms"] <= 0.07).all()
    for name in ("tas_DJF", "tas_JJA", "pr_DJF", "pr_JJA"):
        scores = earth.summaries[f"left_out_{name}"]
        assert 0.85 <= scores["coverage"] <= 0.95 and scores["rmse"] < scores["yardstick"]
    # By year-to-year differences, which the fit does not use, over years that it does not use.
    runs = evidence.series.sel(season="annual", experiment="ssp585", year=slice(1950, 2014))
    models = runs.diff("year").std("year").median("model").values[:-1]
    drawn = earth.variability["extended"].simulate(400, seed=1).values[0]
    ratio = np.diff(evidence.sphere.regional(drawn), axis=0).std(axis=0) / models
    assert np.median(ratio) == pytest.approx(1, abs=0.1)
    sd = earth.summaries["weather"].sel(years="unseen")
    assert (abs(np.log(sd["earth"] / sd["models"])) < np.log(1.3)).mean() >= 0.9


def test_no_sample_is_any_models_own_pattern(earth, evidence):
    field = earth.response["extended"].field()
    own = evidence.annual["tas_slope"].sel(experiment="ssp585").values - field.mean
    own, modes = own.reshape(len(own), -1), field.modes.reshape(len(field.modes), -1)
    samples = field.scores @ modes
    likeness = samples @ own.T / np.outer(*(np.linalg.norm(x, axis=1) for x in (samples, own)))
    assert likeness.max() < 0.95
