import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from climsketch.spatial.gazetteer import gazetteer
from climsketch.spatial.lookup import locate
from climsketch.spatial.shores import GAUGE_REACH_KM, shores

LANDLOCKED = """Afghanistan, Andorra, Armenia, Austria, Azerbaijan, Belarus, Bhutan, Bolivia,
Botswana, Burkina Faso, Burundi, Central African Republic, Chad, Czechia, Eswatini, Ethiopia,
Hungary, Kazakhstan, Kosovo, Kyrgyzstan, Laos, Lesotho, Liechtenstein, Luxembourg, Malawi, Mali,
Moldova, Mongolia, Nepal, Niger, North Macedonia, Paraguay, Rwanda, San Marino, Serbia,
Siachen Glacier, Slovakia, South Sudan, Switzerland, Tajikistan, Turkmenistan, Uganda, Uzbekistan,
Vatican, Zambia, Zimbabwe"""


def test_just_the_landlocked_countries_have_no_coast():
    countries = {a["name"]: n for n, a in enumerate(gazetteer().areas) if a["kind"] == "country"}
    found = {name for name, number in countries.items() if not shores().areas[[number]].nnz}
    assert found == {name.strip() for name in LANDLOCKED.split(",")}


@pytest.mark.parametrize(
    "place, gauge",
    [
        ("Miami", "Virginia Key"),
        ("London", "Tower Pier"),
        ("Los Angeles", "Santa Monica"),
        ((48.38, -4.49), "Brest"),
        ((48.38, 355.51), "Brest"),
        # Low cities of deltas and tidal rivers are coastal too.
        *((town, "") for town in ["Dhaka", "Lagos", "Jakarta", "Hamburg", "Houston", "Hanoi"]),
        ((90, 0), ""),
        ((-30, 180), ""),
    ],
)
def test_a_coastal_place_takes_a_gauge_if_one_is_near(place, gauge):
    assert shores().of(locate(place)).gauge == gauge


@pytest.mark.parametrize(
    "place", ["Paris", "São Paulo", "Manaus", "Chicago", "Baku", "Ohio", (42, 51), (-90, 0)]
)
def test_lakes_and_great_rivers_are_not_the_sea(place):
    assert shores().of(locate(place)) is None


@given(st.integers(0, 1015), st.floats(-1, 1), st.floats(-1, 1))
def test_the_site_is_the_nearest_by_great_circles(gauge, north, east):
    sites = shores()
    lat, lon = sites.lat[gauge] + north, sites.lon[gauge] + east
    (site,), (km,) = sites.nearest(np.array([lat]), np.array([lon]))
    here, there, apart = np.radians(lat), np.radians(sites.lat), np.radians(sites.lon - lon)
    half = np.sin((there - here) / 2) ** 2 + np.cos(here) * np.cos(there) * np.sin(apart / 2) ** 2
    arcs = 2 * 6371 * np.arcsin(np.sqrt(half))
    gauges, cells = np.split(arcs, [len(sites.gauges)])
    expected = gauges.min() if gauges.min() <= GAUGE_REACH_KM else cells.min()
    assert (km, arcs[site]) == pytest.approx((expected, expected), abs=0.02)
