import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.ndimage import maximum_filter

import climsketch as cs
from climsketch.runs.synthetic import regular_grid
from climsketch.spatial.gazetteer import gazetteer
from climsketch.spatial.grid import Grid
from climsketch.spatial.lookup import locate, people_weights, weights_of
from climsketch.spatial.people import settlements_of
from climsketch.spatial.search import search
from climsketch.spatial.spelling import edits_between, folded, point_name, typed_point
from climsketch.spatial.weights import area_weights

RELEASED = Path(__file__).parents[3] / "assets/build/gazetteer/released-cities.json"
GRID = regular_grid(90, 180)
USA = "United States of America"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("UK", "United Kingdom"), ("DEU", "Germany"), ("GBR", "United Kingdom"), ("FRA", "France"),
     ("BRA", "Brazil"), ("SAU", "S. Australia"), ("CAF", "Central Africa"),
     ("Holland", "Netherlands"),
     ("Türkiye", "Turkey"), ("Republic of Korea", "South Korea"), ("Lao PDR", "Laos"),
     ("Iran (Islamic Republic of)", "Iran"), ("Russian Federation", "Russia"),
     ("Bolivia (Plurinational State of)", "Bolivia"), ("the Netherlands", "Netherlands"),
     ("Deutschland", "Germany"), ("Tuvalu", "Tuvalu"), ("Europe", "Europe"),
     ("Wales", "Wales, United Kingdom"), ("Bayern", "Bavaria, Germany"),
     ("Catalonia", "Catalonia, Spain"), ("Georgia", "Georgia"), ("Georgia, US", f"Georgia, {USA}"),
     ("Washington State", f"Washington (state), {USA}"), ("Florida", f"Florida, {USA}"),
     ("Phoenix, Arizona", f"Phoenix, Arizona, {USA}"), ("phoenix az", f"Phoenix, Arizona, {USA}"),
     ("London, UK", "London, England, United Kingdom"),
     ("London, Canada", "London, Ontario, Canada"),
     ("Paris, Texas", f"Paris, Texas, {USA}"), ("Porto", "Porto, Portugal"),
     ("Saint Louis, Missouri", f"St. Louis, Missouri, {USA}"), ("Genova", "Genoa, Liguria, Italy"),
     ("北京", "Beijing, China"), ("38.7N 9.1W", "38.7°N 9.1°W")],
)  # fmt: skip
def test_everyday_and_official_names_and_codes(typed, meant):
    assert locate(typed).name == meant


def test_every_released_city_keeps_its_name_and_its_position():
    cities = json.loads(RELEASED.read_bytes())
    names = [folded(city["name"]) for city in cities]
    for city in cities:
        spellings = [city["name"], *city["aliases"]]
        typed = [f"{name}, {city['country']}" for name in spellings]
        typed += spellings if names.count(folded(city["name"])) == 1 else []
        for found in map(locate, typed):
            # A country always came before a city of its name.
            assert (found.lat, found.lon) == (city["lat"], city["lon"]) or (
                found.kind == "country" and found.name in spellings
            ), typed


def test_every_place_is_found_by_its_key():
    places = gazetteer()
    assert len(places.names) - len(places.areas) > 34_000
    for number in range(len(places.names)):
        assert locate(places.location(number).key).number == number


@pytest.mark.parametrize(
    ("town", "metres"), [("Innsbruck", 574), ("Lhasa", 3656), ("Bogotá", 2600), ("Tromsø", 10)]
)
def test_a_town_has_its_own_height(town, metres):
    assert locate(town).height == pytest.approx(metres, abs=40)


def test_nearly_every_town_lies_in_or_beside_the_area_that_it_is_named_after():
    places, weights = gazetteer(), area_weights(GRID)
    towns = np.arange(len(places.areas), len(places.names))
    rows, columns = GRID.band_of(places.lat[towns]), GRID.column_of(places.lon[towns])
    parents, astray = np.array(places.parents)[towns], 0
    for area in np.unique(parents):
        beside = maximum_filter(weights[[area]].toarray().reshape(GRID.shape) > 0, 3, mode="wrap")
        astray += np.sum(~beside[rows[parents == area], columns[parents == area]])
    assert astray < towns.size / 500  # small islands fall between the raster's points
    np.testing.assert_allclose(weights.sum(axis=1), 1)


def test_the_parts_of_a_country_make_up_its_weights():
    parts = ["England", "Scotland", "Wales", "Northern Ireland"]
    sizes = [gazetteer().areas[locate(part).number]["area"] for part in parts]
    assert sizes == pytest.approx([130_300, 77_900, 20_800, 14_100], rel=0.04)
    joined = np.average([weights_of(part, GRID)[1] for part in parts], axis=0, weights=sizes)
    assert np.abs(joined - weights_of("UK", GRID)[1]).sum() < 0.06


def test_europe_ends_at_the_urals_and_has_no_overseas_france():
    weights = weights_of("Europe", GRID)[1]
    inside = [weights[GRID.band_of(p.lat), GRID.column_of(p.lon)] > 0 for p in
              map(locate, ["Moscow", "Lisbon", "Novosibirsk", "Cayenne"])]  # fmt: skip
    assert inside == [True, True, False, False]


def test_people_add_up_and_live_where_they_do():
    assert settlements_of(locate(None)).people.sum() == pytest.approx(7.6e9, rel=0.01)
    assert settlements_of(locate("Japan")).people.sum() == pytest.approx(126.5e6, rel=0.01)
    by_people, by_area = people_weights("Canada", GRID), weights_of("Canada", GRID)[1]
    assert by_people.sum(axis=1) @ GRID.lat < 48 < 58 < by_area.sum(axis=1) @ GRID.lat
    bolivians = settlements_of(locate("Bolivia"))
    assert np.average(bolivians.height, weights=bolivians.people) > 2000


def test_people_do_not_depend_on_where_the_longitudes_start():
    turned = Grid(GRID.lat, GRID.lon - 180)
    expected = np.roll(people_weights("Africa", GRID), 90, axis=1)
    np.testing.assert_allclose(people_weights("Africa", turned), expected)


def test_an_empty_area_is_weighted_by_area():
    np.testing.assert_array_equal(people_weights("WAN", GRID), weights_of("WAN", GRID)[1])


@pytest.mark.parametrize(
    ("point", "town"),
    [((51.54, -0.1), "London"), ((47.3, 11.4), "Innsbruck"), ((-18.2, -179.9), "Fiji")],
)
def test_the_nearest_town_is_a_city_and_not_its_district(point, town):
    assert town in gazetteer().nearest_town(*point)[0].name.split(", ")


@pytest.mark.parametrize(
    "typed",
    ["38.5, -9.25", "38.5 −9.25", "(38.5,-9.25)", "38.5°N 9.25°W", "9.25w, 38.5n", "N38.5 W9.25",
     "38°30′N 9°15′00″W", "38,5; -9,25", "38,5 -9,25"],
)  # fmt: skip
def test_coordinates_are_read_however_they_are_written(typed):
    assert typed_point(typed) == (38.5, -9.25)


@pytest.mark.parametrize("typed", ["38.5", "38N 9N", "-38S 9E", "38°70′N 9°W", "1, 2, 3", "Nice"])
def test_other_text_is_no_point(typed):
    assert typed_point(typed) is None


@given(st.integers(-9000, 9000), st.integers(-18000, 18000))
def test_a_points_name_reads_back(lat, lon):
    assert typed_point(point_name(lat / 100, lon / 100)) == (lat / 100, lon / 100)


@given(st.text(max_size=30))
def test_any_text_is_a_place_or_a_clear_refusal(text):
    try:
        assert weights_of(text, GRID)[1].sum() == pytest.approx(1)
    except cs.InputError as refusal:
        assert any(cure in str(refusal) for cure in ("A place is", "Use '", "latitude first"))


def test_suggestions_go_by_meaning_before_spelling():
    def first(text):
        return gazetteer().names[search().suggestions(text, 1)[0]]

    assert [first(text) for text in ("UK", "Ukra", "Lisb", "Phoenix, Ari", "Lodnon")] == [
        "United Kingdom", "Ukraine", "Lisbon", "Phoenix", "London",
    ]  # fmt: skip
    assert [edits_between("london", other) for other in ("lodnon", "lndn", "londons")] == [1, 2, 1]
