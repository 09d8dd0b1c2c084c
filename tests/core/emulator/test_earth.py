"""earth as an Emulator: its samples, members, rain and seasons, and its refusals."""

import pickle

import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

import climsketch as cs
from climsketch.emulator import storage
from climsketch.emulator.members import ForcedMembers
from climsketch.response.earth.field import per_cent_change
from climsketch.spatial.lookup import weights_of
from support import small

LOW, MIDDLE, HIGH = (cs.Scenario.named(f"ssp{n}", until=2100) for n in (126, 245, 585))
BRIEF = cs.Scenario.named("ssp245", until=1880)
FIELDS = [(variable, season) for variable in ("tas", "pr") for season in ("annual", "DJF", "JJA")]


@pytest.fixture(scope="module")
def earth():
    return small.bundled("earth")


def late(samples):
    return samples.sel(year=slice(2081, 2100)).mean("year").values


def test_the_worlds_samples_are_the_energy_balances_and_the_best_estimate_their_median(earth):
    samples = earth.forced_samples(MIDDLE)
    assert samples.dims == ("sample", "year")
    np.testing.assert_allclose(
        samples, earth.response["extended"].balance.warming(MIDDLE), atol=1e-9
    )
    np.testing.assert_allclose(earth.global_mean(MIDDLE), samples.median("sample"), atol=1e-9)
    of_maps = earth.grid.global_mean(earth.mean(MIDDLE).values)
    np.testing.assert_allclose(of_maps, samples.median("sample"), atol=1e-9)


@pytest.mark.parametrize(("variable", "season"), FIELDS)
def test_a_place_is_the_average_of_its_cells_and_rain_is_weighted_by_amount(
    earth, variable, season
):
    _, weights = weights_of("NEU", earth.grid)
    response = earth.response["extended"]
    present = response.field(earth.selection(variable, season)).present
    weights = weights if present is None else weights * present / np.vdot(weights, present)
    samples = earth.forced_samples(MIDDLE, "NEU", variable=variable, season=season)
    maps = response.maps(MIDDLE, earth.selection(variable, season), 17)[-5:]
    np.testing.assert_allclose(
        np.tensordot(np.nan_to_num(maps), weights), samples[17, -5:], atol=1e-3
    )


@pytest.mark.parametrize(("variable", "season"), FIELDS)
def test_scores_are_balanced_and_unrelated_to_sensitivity(earth, variable, season):
    response = earth.response["extended"]
    field = response.field(earth.selection(variable, season))
    scores = np.hstack([field.scores, field.offset_scores])
    np.testing.assert_allclose(scores.T @ scores / len(scores), np.eye(scores.shape[1]), atol=1e-5)
    np.testing.assert_allclose(scores.T @ response.balance.ecs / len(scores), 0, atol=1e-5)


def test_samples_are_paired_across_scenarios_and_seasons(earth):
    low, middle = (late(earth.forced_samples(each, "France")) for each in (LOW, MIDDLE))
    assert (middle > low).all()
    assert np.std(middle - low) < 0.5 * np.hypot(middle.std(), low.std())
    world = late(earth.forced_samples(HIGH))
    for variable, place in [("tas", "RAR"), ("pr", "MED")]:
        year, winter = (
            late(earth.forced_samples(HIGH, place, variable=variable, season=season)) / world
            for season in ("annual", "DJF")
        )
        assert np.corrcoef(year, winter)[0, 1] > 0.6


def test_well_known_features_of_rain_and_seasons(earth):
    def median(place, **field):
        return np.median(late(earth.forced_samples(HIGH, place, **field)))

    assert median("ARO", season="DJF") > 2 * median("ARO", season="JJA")
    assert median("MED", season="JJA") > median("MED", season="DJF")
    assert median("MED", variable="pr", season="JJA") < -10 < 10 < median("RAR", variable="pr")


def test_rain_is_missing_before_its_reference_and_over_deserts(earth):
    rain = earth.mean(MIDDLE, variable="pr")
    assert (rain.name, rain.attrs["units"]) == ("pr", "%")
    assert "Forced change only" in rain.attrs["comment"]
    assert rain.sel(year=1994).isnull().all()
    assert abs(rain.sel(year=slice(1995, 2014)).mean("year")).median() < 0.1
    assert rain.sel(lat=24, lon=25, year=2100, method="nearest").isnull()
    assert earth.forced_samples(MIDDLE, "Egypt", variable="pr").attrs["desert"] == "true"
    assert earth.forced_samples(MIDDLE, "France", variable="pr").attrs["desert"] == "false"


def test_rainfall_is_in_millimetres_of_that_season(earth):
    def present(place, season):
        return float(earth.rainfall(MIDDLE, place, season=season).sel(year=2005).median())

    assert 900 < present(None, "annual") < 1200
    assert present("India", "annual") > present("India", "JJA") > 5 * present("India", "DJF")


@given(st.floats(-50, 50), st.floats(1e-3, 1))
def test_rain_rises_with_its_driver_and_never_passes_minus_100(x, step):
    lower, upper = per_cent_change(np.array([x, x + step]))
    assert -100 < lower < upper <= lower + 100 * step + 1e-9


@settings(max_examples=15)
@given(st.floats(-90, 90), st.floats(-180, 360), st.floats(150, 5000), st.sampled_from(FIELDS))
def test_any_point_and_path_gives_finite_samples(lat, lon, ppm, field):
    scenario = cs.Scenario.from_co2([2025, 2150], [425, ppm])
    found = small.bundled("earth").forced_samples(
        scenario, (lat, lon), variable=field[0], season=field[1]
    )
    assert np.isfinite(found.sel(year=slice(1995, None))).all()


def test_a_member_is_its_sample_plus_its_weather_however_many_are_drawn(earth):
    drawn = earth.simulate(BRIEF, 3, 5)
    weather = earth.variability["extended"].simulate(BRIEF.years.size, 3, 5).values
    point = earth.grid.lat[50], earth.grid.lon[4]
    samples = earth.forced_samples(BRIEF, point).values[drawn["sample"].values]
    np.testing.assert_allclose((drawn - weather)[..., 50, 4], samples, atol=1e-5)
    np.testing.assert_array_equal(
        drawn["ecs"], earth.response["extended"].balance.ecs[drawn["sample"]]
    )
    xr.testing.assert_identical(list(earth.members(BRIEF, 2, 5))[1], drawn[1])


def test_members_take_every_sample_before_any_twice_in_an_order_set_by_the_seed(earth):
    response = earth.response["extended"]
    count = len(response.balance)
    first, second = (
        ForcedMembers(response, BRIEF, s).records(np.arange(count))["sample"] for s in (1, 2)
    )
    assert sorted(first.values) == list(range(count))
    assert (first != second).mean() > 0.9


def test_the_papers_method_follows_earth_under_co2_alone(earth):
    alone = cs.Scenario.named("ssp370", until=2100).with_other_forcing("none")  # not fitted to
    gap = earth.mean(alone, "paper") - earth.mean(alone)
    assert np.sqrt(earth.grid.global_mean(gap.values**2)).max() < 0.2
    assert earth.cautions("paper") == earth.cautions() == []


def test_years_and_forcings_beyond_the_ssps_are_flagged(earth):
    flags = earth.extrapolated(cs.Scenario.named("ssp585"))
    assert flags["year"][flags].values.tolist() == list(range(2101, 2501))
    assert earth.extrapolated(cs.Scenario.from_co2([2025, 2080], [425, 3000]))[-1]


def test_it_saves_loads_and_pickles_exactly(earth, tmp_path):
    earth.save(tmp_path / "earth.nc")
    expected = earth.forced_samples(MIDDLE, "Kenya", variable="pr", season="DJF")
    for copy in (cs.load(tmp_path / "earth.nc"), pickle.loads(pickle.dumps(earth))):
        assert copy.about == earth.about
        found = copy.forced_samples(MIDDLE, "Kenya", variable="pr", season="DJF")
        xr.testing.assert_identical(found, expected)


def test_it_is_scored_on_runs_like_any_other_emulator(earth):
    runs = earth.simulate(BRIEF, 3, 1).drop_vars(["sample", "ecs", "tcr"]) + earth.baseline
    assert float(earth.lack_of_fit(BRIEF, runs).median()) == pytest.approx(1, abs=0.1)
    scores = cs.validate(earth, [(BRIEF, runs)]).sel(approach="extended")
    assert scores["held_out"].item() and scores["coverage"].item() == pytest.approx(0.9, abs=0.03)


@pytest.mark.parametrize(
    ("name", "scenario", "asked", "reason"),
    [
        ("ipsl", MIDDLE, {"variable": "pr"}, "fitted to annual temperature only.*'earth'"),
        ("ipsl", MIDDLE, {"season": "JJA"}, "no June-August temperature"),
        ("earth", MIDDLE, {"variable": "wind"}, "'tas' for temperature or 'pr'"),
        ("earth", MIDDLE, {"season": "MAM"}, "'annual', 'DJF' or 'JJA'"),
        ("earth", MIDDLE, {"season": None}, "no season None"),
        ("earth", BRIEF, {"variable": "pr"}, "change from 1995-2014"),
        ("earth", cs.Scenario.named("1pctCO2"), {"variable": "pr"}, "calendar years"),
    ],
)
def test_what_is_lacking_is_refused_with_the_reason(name, scenario, asked, reason):
    emulator = small.bundled(name)
    for ask in (emulator.mean, emulator.forced_samples):
        with pytest.raises(cs.InputError, match=reason):
            ask(scenario, **asked)


def test_the_papers_method_has_no_rain(earth):
    with pytest.raises(cs.InputError, match="Use the extended method"):
        earth.mean(MIDDLE, "paper", variable="pr")


@pytest.mark.parametrize("name", storage.FITTED)
@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
def test_a_fitted_emulators_samples_lie_about_its_mean(name):
    emulator = small.bundled(name)
    scenario = emulator.cases[0]
    lower, upper = np.quantile(emulator.forced_samples(scenario)[:, -1], [0.25, 0.75])
    assert lower - 1e-9 <= emulator.global_mean(scenario)[-1] <= upper + 1e-9
