"""earth's estimators, on synthetic models whose patterns are known."""

from dataclasses import replace

import numpy as np
import pytest
import xarray as xr
from evidence import Evidence, families_of
from left_out import CrossValidation
from left_out_seasons import SeasonalCrossValidation
from maps import Sphere
from patterns import annual_patterns, leading_modes
from samples import balanced_scores, rounded
from seasons import seasonal_patterns
from weather import rescaled

from climsketch.runs.synthetic import regular_grid
from support import small

SPHERE = Sphere(regular_grid(30, 60))
MODELS = [f"{family}-{n}" for family in ("BCC", "GISS", "IPSL", "MIROC", "MRI") for n in range(6)]
RISES = {"ssp126": 1.0, "ssp245": 2.0, "ssp585": 4.0}
X, Y, Z = np.moveaxis(SPHERE.grid.unit_vectors, -1, 0)
PATTERN, RAIN_RATE, RAIN, WINTER = 1 + 0.5 * Z, 0.02 + 0.03 * X, 3 + Y, 0.3 * Z
SPREAD, RAIN_SPREAD, WINTER_GAIN = 0.1, 0.01, 1.5


@pytest.fixture(scope="module")
def evidence(tmp_path_factory):
    rng, folder = np.random.default_rng(1), tmp_path_factory.mktemp("models")
    cells, count = ("lat", "lon"), len(MODELS)
    coords = {"model": MODELS, **SPHERE.grid.coords}

    def deviations(sd):
        noise = SPHERE.smoothed(rng.normal(size=(count, *X.shape)) / SPHERE.grid.weights**0.5, 1200)
        noise = SPHERE.centred(noise - noise.mean(axis=0))
        return xr.DataArray(sd * noise / noise.std(), coords, ("model", *cells))

    def each(dim, names, *maps):
        return xr.concat(maps, dim).assign_coords({dim: list(names)}).transpose("model", ...)

    own, one = deviations(SPREAD), 1 + 0 * deviations(1)
    rain = [(deviations(RAIN_SPREAD) + RAIN_RATE) * RAIN] * 3
    rain[0] = rain[0] + deviations(0.002) * RAIN
    annual = {
        "tas_slope": each("experiment", RISES, *[own + PATTERN] * 3),
        "pr_slope": each("experiment", RISES, *rain),
        "tas_present": 288 * one,
        "pr_present": one * RAIN,
    }
    seasons = ["annual", "DJF", "JJA"]
    winter = WINTER_GAIN * own + deviations(0.01) + PATTERN + WINTER
    slopes = each("season", seasons, own + PATTERN, winter, deviations(SPREAD) + PATTERN)
    seasonal = {
        "tas_slope": slopes,
        "pr_slope": each("season", seasons, *(rain[1] + deviations(0.01) for _ in seasons)),
        "pr_present": each("season", seasons, *[one * RAIN] * 3),
    }
    years = np.arange(1850, 2101)
    world = np.array(
        [np.interp(years, [1900, 1995, 2014, 2081], [0, 1, 1, 1 + r]) for r in RISES.values()]
    )
    regional = SPHERE.regional(slopes.values)
    tas = np.einsum("ey,msr->mesyr", world, np.concatenate([regional, np.ones((count, 3, 1))], -1))
    tas[..., :-1] += rng.normal(0, 0.2, tas[..., :-1].shape)
    axes = {"model": MODELS, "experiment": list(RISES), "season": seasons, "year": years}
    series = xr.DataArray(
        tas, axes | {"region": [*SPHERE.region_names, "world"]}, [*axes, "region"]
    )
    files = {"cmip6/patterns": annual, "cmip5/seasons": seasonal, "cmip6/regions": {"tas": series}}
    for name, variables in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        xr.Dataset(variables).to_netcdf(folder / f"{name}.nc")
    return Evidence.read(folder, SPHERE)


@pytest.fixture(scope="module")
def folds(evidence):
    return CrossValidation(evidence)


@pytest.fixture(scope="module")
def seasonal(folds):
    return SeasonalCrossValidation(folds)


def test_known_patterns_and_spreads_are_recovered(evidence):
    annual = annual_patterns(evidence)
    for name, mean, spread in [("tas", PATTERN, SPREAD), ("pr", RAIN_RATE, RAIN_SPREAD)]:
        np.testing.assert_allclose(annual[name].mean, mean, atol=0.15 * spread)
        np.testing.assert_allclose(annual[name].offset_mean, 0, atol=1e-9)
        assert np.sqrt(np.square(annual[name].modes).sum(0).mean()) == pytest.approx(
            spread, rel=0.05
        )
    assert annual["pr"].agreement[RAIN_RATE > 0.045].min() > 0.9
    assert annual["pr"].agreement[abs(RAIN_RATE) < 0.001].mean() < 0.65
    winter = seasonal_patterns(evidence, annual)["tas", "DJF"]
    np.testing.assert_allclose(winter.mean - annual["tas"].mean, WINTER, atol=1e-6)
    np.testing.assert_allclose(winter.gain, WINTER_GAIN, atol=0.1)


def test_the_range_holds_nine_in_ten_and_never_sees_the_family_that_it_is_scored_on(
    evidence, folds
):
    cases = folds.predictions("tas")
    inside = (cases["change"] > cases["lower"]) & (cases["change"] < cases["upper"])
    assert float(inside.mean()) == pytest.approx(0.9, abs=0.03)

    odd = xr.DataArray(families_of(evidence.warming) == "MRI", {"model": MODELS})
    warming = evidence.warming + 3 * odd * (evidence.warming["region"] != "world")
    annual = evidence.annual.assign(tas_slope=evidence.annual["tas_slope"] * (1 + odd))
    spoiled = CrossValidation(replace(evidence, warming=warming, annual=annual)).predictions("tas")
    gap = abs(spoiled["upper"] - cases["upper"]).max(["experiment", "region"])
    assert gap.where(odd).max() < 1e-9 and gap.where(~odd).min() > 0.1


@pytest.mark.parametrize(("variable", "season"), [("tas", "JJA"), ("pr", "DJF")])
def test_a_seasons_range_holds_nine_in_ten(seasonal, variable, season):
    cases = seasonal.predictions(variable, season)
    inside = (cases["change"] > cases["lower"]) & (cases["change"] < cases["upper"])
    assert float(inside.mean()) == pytest.approx(0.9, abs=0.03)


def test_a_pathway_that_is_left_out_takes_no_part_in_the_fit(evidence):
    odd = 1 + (evidence.annual["experiment"] == "ssp245")
    annual = evidence.annual.assign(pr_slope=evidence.annual["pr_slope"] * odd)
    spoiled = replace(evidence, annual=annual, warming=evidence.warming * odd)
    fits = [annual_patterns(each.without_pathway("ssp245")) for each in (evidence, spoiled)]
    for variable in ("tas", "pr"):
        np.testing.assert_allclose(fits[0][variable].mean, fits[1][variable].mean)
    assert not np.allclose(annual_patterns(spoiled)["pr"].mean, fits[0]["pr"].mean, atol=1e-3)


def test_with_every_mode_kept_the_covariance_is_the_models_own():
    values = np.random.default_rng(0).normal(size=(6, *X.shape))
    values -= values.mean(axis=0)
    field = xr.DataArray(values, {"model": MODELS[:6]}, ("model", "lat", "lon"))
    dense = np.cov(values[:, 7, :9].T)
    every, few = (leading_modes(SPHERE, [field], count)[0][:, 7, :9] for count in (5, 2))
    np.testing.assert_allclose(every.T @ every, dense, atol=1e-9)
    np.testing.assert_allclose(np.diag(few.T @ few), np.diag(dense))


def test_regridding_conserves_and_lifting_is_exact():
    rng, fine = np.random.default_rng(0), regular_grid(45, 72)
    field = xr.DataArray(rng.normal(size=fine.shape), fine.coords, ("lat", "lon"))
    found = SPHERE.grid.global_mean(SPHERE.regridded(field).values)
    assert found == pytest.approx(fine.global_mean(field.values))
    means = rng.normal(size=SPHERE.region_names.size)
    np.testing.assert_allclose(SPHERE.regional(SPHERE.lifted(means)), means, atol=1e-8)


def test_smoothing_matches_a_dense_kernel():
    field, points = np.random.default_rng(0).normal(size=X.shape), SPHERE.grid.unit_vectors
    chords = 6371 * np.linalg.norm(points - points[25, 3], axis=-1)
    weights = np.exp(-((chords / 900) ** 2) / 2) * SPHERE.grid.weights
    assert SPHERE.smoothed(field, 900)[25, 3] == pytest.approx(np.average(field, weights=weights))


def test_scores_are_orthogonal_to_what_they_must_be_and_rounding_is_relative():
    rng = np.random.default_rng(0)
    sensitivity = rng.lognormal(size=(200, 1))
    np.testing.assert_allclose(balanced_scores(9, sensitivity, rng).T @ sensitivity, 0, atol=1e-9)
    np.testing.assert_allclose(rounded(sensitivity, 7), sensitivity, rtol=2**-7)


def test_rescaled_weather_is_the_same_weather_times_the_factor():
    model = small.emulator().variability["extended"]
    factor = np.exp(0.4 * small.GRID.unit_vectors[..., 2])
    before, after = (each.simulate(300, seed=1).values for each in (model, rescaled(model, factor)))
    assert np.std(after - factor * before) < 0.03 * np.std(after)
