import numpy as np
import pytest
from scipy.ndimage import maximum_filter

from climsketch.runs.synthetic import regular_grid
from climsketch.spatial.grid import Grid
from climsketch.spatial.places import (
    all_cities,
    all_places,
    cities_named,
    place_weights,
    smaller_than_a_cell,
)

INDEX = {place.key: number for number, place in enumerate(all_places())}
FINE = regular_grid(90, 180)


@pytest.fixture(scope="module")
def weights():
    return place_weights(FINE).toarray().reshape(-1, *FINE.shape)


def test_there_are_58_regions_and_every_key_is_its_own():
    assert sum(place.kind == "region" for place in all_places()) == 58
    assert len(INDEX) == len(all_places())


@pytest.mark.parametrize(
    ("key", "lat", "lon"),
    [("Brazil", -11, -53), ("Mongolia", 47, 103), ("Fiji", -17, 178), ("Vatican", 42, 12),
     ("SAH", 22, 10), ("Lesotho", -30, 28)],
)  # fmt: skip
def test_a_place_is_weighted_where_it_is(weights, key, lat, lon):
    x, y, z = np.tensordot(weights[INDEX[key]], FINE.unit_vectors, 2)
    found = np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])
    np.testing.assert_allclose(found, [lat, lon], atol=2)


def test_weights_sum_to_one_and_the_regions_tile_the_globe(weights):
    np.testing.assert_allclose(weights.sum(axis=(1, 2)), 1)
    areas = np.array([place.area for place in all_places()[:58]])
    tiled = np.tensordot(areas / areas.sum(), weights[:58], 1)
    np.testing.assert_allclose(tiled, FINE.weights, rtol=0.06)


@pytest.mark.parametrize(("key", "km2"), [("Egypt", 1.00e6), ("Australia", 7.69e6)])
def test_areas_are_the_known_ones(key, km2):
    assert all_places()[INDEX[key]].area == pytest.approx(km2, rel=0.02)


def test_whether_a_place_is_smaller_than_a_cell_depends_on_the_grid():
    chosen = [INDEX[key] for key in ("Belgium", "France", "Canada")]
    assert smaller_than_a_cell(regular_grid(20, 20))[chosen].tolist() == [True, True, False]
    assert smaller_than_a_cell(regular_grid(64, 128))[chosen].tolist() == [True, False, False]


def test_a_place_in_trimmed_bands_has_no_cells():
    totals = place_weights(Grid(np.arange(-50.0, 51, 10), np.arange(12) * 30.0)).sum(axis=1)
    assert totals[[INDEX["Iceland"], INDEX["EAN"], INDEX["Canada"]]] == pytest.approx([0, 0, 1])


def test_every_city_has_its_own_key_and_lies_in_or_beside_its_country(weights):
    cities = all_cities()
    assert 300 < len({city.key for city in cities}) == len(cities) < 1000
    beside = maximum_filter(weights, (1, 3, 3), mode="wrap") > 0
    astray = [
        city.key
        for city in cities
        if not beside[INDEX[city.country], FINE.band_of(city.lat), FINE.column_of(city.lon)]
    ]
    assert len(astray) < 5, astray  # atolls fall between the points of the countries' raster


@pytest.mark.parametrize(
    ("typed", "lat", "lon"),
    [("sao paulo", -23.5, -46.6), ("BOMBAY", 19.1, 72.9), ("München", 48.1, 11.6),
     ("Tromso", 69.6, 19.0), ("xian", 34.3, 108.9), ("Hyderabad, Pakistan", 25.4, 68.4),
     ("new york", 40.7, -74.0), ("Canberra", -35.3, 149.1)],
)  # fmt: skip
def test_a_city_is_found_however_it_is_typed(typed, lat, lon):
    (city,) = cities_named(typed)
    assert (city.lat, city.lon) == pytest.approx((lat, lon), abs=0.1)


def test_a_shared_name_gives_each_city_and_an_unknown_one_none():
    assert [city.country for city in cities_named("Hyderabad")] == ["India", "Pakistan"]
    assert cities_named("Atlantis") == cities_named("") == []
