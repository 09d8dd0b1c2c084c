"""earth's months and counts at a place, against the slow way and against one another."""

from itertools import product
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.climate import days
from climsketch.climate.normals import MONTH_DAYS
from climsketch.climate.spots import spots_of
from climsketch.emulator.output import write_emulation
from climsketch.quantities.counts import COUNTS
from climsketch.response.earth.counts import error_scores
from climsketch.response.earth.local_change import MONTHS_FROM_SEASONS
from climsketch.spatial.coasts import land_cells
from climsketch.spatial.lookup import locate
from support import small

SCENARIO = cs.Scenario.named("ssp370", until=2100)
TODAY, LATE = (2000, 2025), (2081, 2100)


@pytest.fixture(scope="module")
def earth():
    return small.bundled("earth")


def during(data, period):
    return data.sel(year=slice(*period)).mean("year").values


def change(data, period=LATE):
    return during(data, period) - during(data, TODAY)


# Round, well-known figures. No station of the fit is within 600 km of Bogotá.
@pytest.mark.parametrize(
    ("town", "mean", "least_rain", "most_rain"),
    [
        ("Lima", 19.5, 0, 40),
        ("Bogotá", 14, 750, 1250),
        ("Lhasa", 9, 350, 550),
        ("Mumbai", 27.5, 1800, 2800),
        ("Yakutsk", -8, 200, 300),
        ("Honolulu", 25.5, 350, 700),
    ],
)
def test_a_town_s_climate_is_one_that_its_people_know(earth, town, mean, least_rain, most_rain):
    climate = earth.climate(town)
    assert dict(climate.sizes) == {"month": 12} and climate.attrs["place"].startswith(town)
    assert climate["tas"].mean() == pytest.approx(mean, abs=1)
    assert least_rain <= climate["pr"].sum() <= most_rain
    rain = during(earth.rainfall(SCENARIO, town), (1995, 2014))
    np.testing.assert_allclose(rain, climate["pr"].sum(), rtol=0.002)


def test_the_baseline_and_the_warming_since_add_up_to_the_observed_world(earth):
    today = earth.baseline.values + during(earth.mean(SCENARIO), TODAY) - 273.15
    assert earth.grid.global_mean(today) == pytest.approx(14.6, abs=0.2)  # as in ERA5
    row, column = earth.grid.band_of(52), earth.grid.column_of(22.5)  # the plain of Poland
    observed = earth.climate((earth.grid.lat[row], earth.grid.lon[column]))["tas"]
    assert today[row, column] == pytest.approx(np.average(observed, weights=MONTH_DAYS), abs=0.3)


def test_the_months_have_the_seasons_means():
    months = MONTHS_FROM_SEASONS @ [1.0, 1.6, 0.7]
    means = months.mean(), months[[11, 0, 1]].mean(), months[5:8].mean()
    assert means == pytest.approx((1.0, 1.6, 0.7))


@pytest.mark.parametrize("town", ["Lisbon", "Yakutsk"])
def test_each_world_s_months_change_as_its_year_does(earth, town):
    now, then = earth.climate(town), earth.climate(town, SCENARIO, LATE)
    assert then["tas"].dims == ("sample", "month") and then.attrs["period"] == "2081-2100"
    warming = change(earth.forced_samples(SCENARIO, town))
    for name in ("tas", "tasmax", "tasmin"):
        np.testing.assert_allclose((then[name] - now[name]).mean("month"), warming)
    wetter = change(earth.forced_samples(SCENARIO, town, variable="pr"))
    found = 100 * (then["pr"].sum("month") / now["pr"].sum() - 1)
    np.testing.assert_allclose(found[wetter > -30], wetter[wetter > -30], atol=0.1)  # linear
    summer = change(earth.forced_samples(SCENARIO, town, season="JJA")).mean()
    assert (then - now)["tas"].sel(month=[6, 7, 8]).mean() == pytest.approx(summer, rel=0.03)
    same = earth.climate(town, SCENARIO, TODAY).isel(sample=5, drop=True)
    xr.testing.assert_allclose(same, now)


@pytest.mark.parametrize("quantity", COUNTS[:-1], ids=lambda quantity: quantity.name)
def test_a_town_s_count_is_that_of_the_same_world_s_months_and_error(earth, quantity):
    normals, count = spots_of(locate("Tokyo")).normals, getattr(days, quantity.name)
    threshold = quantity.count.threshold + 1
    warmer = (earth.climate("Tokyo", SCENARIO, (2090, 2090)) - earth.climate("Tokyo"))["tas"].values
    error = getattr(normals, {"mean": "tas"}.get(quantity.count.of, quantity.count.of) + "_error")
    expected = count(normals, threshold, (warmer + error_scores(600)[:, None] * error)[..., None])
    found = earth.forced_samples(SCENARIO, "Tokyo", variable=quantity.name, threshold=threshold)
    np.testing.assert_allclose(found.sel(year=2090), expected[:, 0], rtol=0.02, atol=0.2)
    assert found.attrs["threshold"] == threshold and "humidity" in found.attrs["comment"]
    assert "0.5°" in found.attrs["resolution"]
    assert np.quantile(during(found, TODAY), 0.05) < found.attrs["today"]
    assert found.attrs["today"] < np.quantile(during(found, TODAY), 0.95)


def test_today_s_error_is_a_fair_draw_that_has_nothing_to_do_with_warming(earth):
    scores = error_scores(600)
    assert (scores.mean(), scores.std()) == pytest.approx((0, 1), abs=0.01)
    assert abs(np.corrcoef(scores, change(earth.forced_samples(SCENARIO)))[0, 1]) < 0.1


# A country's people in heat miss this bound, by as much as docs/how-it-works/climate.md says.
@pytest.mark.parametrize(
    ("area", "name"),
    [*product(["Spain", "USA", None], ["hot_days", "frost_days"]), (None, "people_in_heat")],
)
def test_an_area_s_one_curve_is_near_the_sum_of_its_spots_in_each_world(earth, area, name):
    response, spots = earth.response["extended"], spots_of(locate(area))
    curve = response.count_curve(earth.selection(name, "annual"), area)
    shape = response.counter.ground(spots.normals, spots.lat, spots.lon).shape
    cells, worlds = land_cells(earth.grid, spots.lat, spots.lon), range(5, 600, 60)
    driver = response.warming(SCENARIO)
    local, expected = [], []
    for world in worlds:
        since = [x[-1] - x[150:176].mean() for x in (driver[world], np.tanh(driver[world]))]
        warmer = shape * (since @ response.field().maps_of(world).reshape(2, -1)[:, cells])
        if name == "frost_days":
            counts = days.frost_days(spots.normals, 0, warmer)
        else:
            counts = days.hot_days(spots.normals, 35, warmer)
        counts = spots.people * (counts >= 30) if name == "people_in_heat" else counts
        expected.append(counts @ spots.share)
        local.append(np.dot(since, [curve.slope[world], curve.offset[world]]))
    # Against the change itself, so that today's share of the count cannot hide an error.
    changed = np.mean(np.abs(expected - curve(0)))
    np.testing.assert_allclose(curve(local), expected, atol=0.05 * changed)


@pytest.mark.parametrize("area", ["Spain", "USA"])
def test_a_country_s_people_in_heat_are_counted_one_spot_at_a_time(earth, area):
    response, spots = earth.response["extended"], spots_of(locate(area))
    curve = response.count_curve(earth.selection("people_in_heat", "annual"), area)
    slopes = response.counter.ground(spots.normals, spots.lat, spots.lon).slopes
    for warming in (0, 1, 2, 4):
        expected = (
            spots.people * spots.share @ (days.hot_days(spots.normals, 35, warming * slopes) >= 30)
        )
        assert curve(warming * curve.slope.mean()) == pytest.approx(expected, rel=0.02)


def test_a_town_s_people_are_in_heat_in_just_the_worlds_with_thirty_hot_days(earth):
    hot = earth.forced_samples(SCENARIO, "Tokyo", variable="hot_days")
    people = earth.forced_samples(SCENARIO, "Tokyo", variable="people_in_heat")
    assert 0.1 < (hot[:, -1] >= 30).mean() < 0.9
    clear = abs(hot.values - 30) > 1e-3
    expected = locate("Tokyo").population * (hot.values >= 30)
    np.testing.assert_array_equal(people.values[clear], expected[clear])


def test_a_country_s_count_is_of_its_people_and_not_of_its_ground(earth):
    def today(place):
        return earth.forced_samples(SCENARIO, place, variable="frost_days").attrs

    assert today("Canada")["today"] < 180 < today((62, -100))["today"]
    assert today("Canada")["weighted_by"] == "people" and today("EAN")["weighted_by"] == "area"


def test_a_world_s_map_is_its_samples_at_every_point_and_the_file_holds_it(earth, tmp_path):
    scenario = cs.Scenario.from_co2([2025, 2030], [425, 700])
    asked = {"variable": "hot_days", "threshold": 38}
    write_emulation(earth, scenario, tmp_path / "out.nc", members=1, seed=4, **asked)
    with xr.open_dataset(tmp_path / "out.nc") as file:
        world, last = int(file["sample"][0]), file.isel(member=0, time=-1).load()
    assert last["forced_sample"].attrs["threshold"] == 38
    assert np.isnan(last["forced_mean"].sel(lat=0.25, lon=330.25))
    for lat, lon in [(-25.25, 135.25), (22.25, 355.25)]:  # flat deserts where nobody lives
        samples = earth.forced_samples(scenario, (lat, lon), **asked).values[:, -1]
        here = last.sel(lat=lat, lon=lon)
        assert here["forced_sample"] == pytest.approx(samples[world], rel=0.03)
        assert here["forced_mean"] == pytest.approx(np.median(samples), rel=0.03)


def test_the_map_of_people_adds_up_to_the_world_s(earth):
    scenario = SCENARIO.until(2050)
    mapped = earth.mean(scenario, variable="people_in_heat")[[170, -1]].sum(["lat", "lon"])
    samples = earth.forced_samples(scenario, variable="people_in_heat")[:, [170, -1]]
    np.testing.assert_allclose(mapped, samples.median("sample"), rtol=0.02)


def test_a_file_of_format_2_answers_too():
    older = cs.load(Path(__file__).with_name("format-2-earth.nc"))
    assert older.climate("Bogotá")["tas"].mean() == pytest.approx(14, abs=1)
    assert change(older.forced_samples(SCENARIO, "Cairo", variable="hot_days")).mean() > 30


@pytest.mark.parametrize(
    ("asked", "cure"),
    [
        ({"variable": "hot_days", "threshold": 95}, "95 °F is 35 °C"),
        ({"variable": "hot_days", "threshold": np.nan}, "temperature in °C"),
        ({"variable": "hot_days", "threshold": "35"}, "temperature in °C"),
        ({"variable": "hot_days", "season": "JJA"}, "Use 'annual'"),
        ({"threshold": 35}, "no threshold.*hot_days"),
    ],
)
def test_a_bad_count_is_refused_with_its_cure(earth, asked, cure):
    with pytest.raises(cs.InputError, match=cure):
        earth.forced_samples(SCENARIO, "Lima", **asked)


@pytest.mark.parametrize(
    ("scenario", "period", "cure"),
    [
        (None, LATE, "needs a scenario"),
        (SCENARIO, (2100, 2081), "first and a last year"),
        (SCENARIO, 2100, "first and a last year"),
        (SCENARIO, (2081, 2120), "reaches 2120"),
        (SCENARIO, (1850, 1900), "from 1995 on"),
        (SCENARIO.until(2020), None, "reaches 2025"),
        (cs.Scenario.named("1pctCO2"), None, "calendar years"),
    ],
)
def test_a_bad_period_is_refused_with_its_cure(earth, scenario, period, cure):
    with pytest.raises(cs.InputError, match=cure):
        earth.climate("Lima", scenario, period)


def test_one_model_s_emulator_points_to_earth(ipsl):
    with pytest.raises(cs.InputError, match="'earth' has it"):
        ipsl.climate("Lima")
