"""The bundled observed climate: how it is read, and how near it is to stations."""

import numpy as np
import pytest
import xarray as xr

from climsketch.climate import days, spots
from climsketch.climate.checks import station_checks
from climsketch.climate.normals import observed_climate
from climsketch.spatial.heights import height_at
from climsketch.spatial.lookup import locate
from climsketch.spatial.people import settlements_of
from climsketch.spatial.rasters import centres, interpolated, kilometres

RNG = np.random.default_rng(0)
LAT, LON = RNG.uniform(-90, 90, 3000), RNG.uniform(-180, 360, 3000)


def test_a_raster_is_read_smoothly_across_the_date_line_and_at_the_poles():
    lat, lon = np.meshgrid(*centres(180), indexing="ij")
    raster = np.moveaxis(kilometres(lat, lon), -1, 0)
    at = np.r_[LAT, 0, 0, 90, -90], np.r_[LON, 180, -179.9, 0, 0]
    assert np.abs(interpolated(raster, *at).T - kilometres(*at)).max() < 60


def test_a_point_in_a_valley_has_its_town_s_height_and_the_sea_none():
    # Innsbruck's 5′ cell averages over 1,000 m.
    innsbruck, lhasa, sea = height_at(np.array([47.26, 29.65, 0]), np.array([11.39, 91.1, -30]))
    assert (innsbruck, lhasa, sea) == pytest.approx((580, 3650, 0), abs=25)


def test_every_spot_on_the_globe_has_a_possible_climate():
    found = observed_climate().at(LAT, LON)
    assert (found.tasmin < found.tas).all() and (found.tas < found.tasmax).all()
    assert found.tasmin.min() > -80 and found.tasmax.max() < 52
    assert found.pr.min() >= 0 and found.pr.max() < 3000
    assert min(found.high_sd.min(), found.low_sd.min(), found.high_error.min()) > 0.1


def test_a_kilometre_up_is_six_and_a_half_degrees_colder():
    low, high = (observed_climate().at(LAT, LON, np.full(LAT.size, h)) for h in (0.0, 1000.0))
    np.testing.assert_allclose(low.tasmax - high.tasmax, 6.5)


@pytest.mark.parametrize(
    ("check", "most"), {"mean": 0.8, "highs": 1.15, "rain": 15, "days_35": 32, "frost": 14}.items()
)
def test_boxes_left_out_are_predicted_as_well_as_was_aimed_for(check, most):
    scores = station_checks().sel(check=check)
    assert max(scores["score"], scores["untouched_score"]) <= most


@pytest.mark.parametrize("check", ["mean", "days_30", "days_35", "frost"])
def test_nine_in_ten_untouched_stations_are_inside_the_range(check):
    assert 85 <= station_checks()["untouched_score"].sel(check=f"{check}_inside") <= 95


def test_the_bundled_maps_fit_their_stations_better_than_those_left_out(real_data):
    stations = xr.load_dataset(real_data / "observed" / "stations.nc").transpose("month", ...)
    found, checks = observed_climate().at(*(stations[x].values for x in ("lat", "lon"))), {}
    checks["mean"] = np.abs((found.tas - stations["tas"].values).mean(axis=0)).mean()
    checks["highs"] = np.nanmean(np.abs(found.tasmax - stations["tasmax"].values))
    seen = stations["days_35"].values.sum(axis=0)
    checks["days_35"] = 100 * np.median(
        abs(days.hot_days(found, 35)[seen >= 5] / seen[seen >= 5] - 1)
    )
    for name, error in checks.items():
        assert error < station_checks()["score"].sel(check=name), name


@pytest.mark.parametrize("name", ["World", "Europe"])
def test_a_few_thousand_spots_stand_for_all_of_an_area_s_settlements(name):
    few, homes = spots.spots_of(locate(name)), settlements_of(locate(name))
    every = observed_climate().at(homes.lat, homes.lon, homes.height)
    assert few.lat.size <= spots.MOST_SPOTS < homes.lat.size
    for count, threshold in ((days.hot_days, 35), (days.frost_days, 0)):
        expected = np.average(count(every, threshold), weights=homes.people)
        assert count(few.normals, threshold) @ few.share == pytest.approx(expected, rel=0.01)


def test_errors_partly_cancel_over_an_area_and_not_at_all_in_a_town():
    town, country, world = (
        each.error_of_mean(np.ones(each.share.size), each.share)
        for each in map(spots.spots_of, map(locate, ["Madrid", "Spain", None]))
    )
    assert town == pytest.approx(1) and 0.1 < world < country < 0.7
