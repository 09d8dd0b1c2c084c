import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import climsketch as cs
from climsketch.runs.synthetic import regular_grid
from climsketch.spatial.grid import Grid
from climsketch.spatial.lookup import weights_of
from climsketch.spatial.places import all_places

GRID = regular_grid(36, 72)


@pytest.mark.parametrize(
    ("given_name", "name"),
    [
        (None, "World"),
        ("med", "Mediterranean"),
        ("Mediterranean", "Mediterranean"),
        (" COTE D’IVOIRE ", "Côte d'Ivoire"),
        ("usa", "United States of America"),
        ("sao paulo", "São Paulo, Brazil"),
        ((-33.9, -70), "33.9°S 70°W"),
        (np.array([10, 20]), "10°N 20°E"),
    ],
)
def test_names_are_forgiving(given_name, name):
    found, weights = weights_of(given_name, GRID)
    assert found == name
    assert weights.sum() == pytest.approx(1)


def test_every_key_finds_its_own_place():
    assert all(weights_of(place.key, GRID)[0] == place.name for place in all_places())
    country, region = (weights_of(name, GRID)[1] for name in ("New Zealand", "NZ"))
    assert np.count_nonzero(country) < np.count_nonzero(region)


@given(st.floats(-90, 90), st.floats(-360, 360))
def test_a_point_is_the_cell_that_holds_it(lat, lon):
    ((row, column),) = np.argwhere(weights_of((lat, lon), GRID)[1])
    assert GRID.lat_edges[row] <= lat <= GRID.lat_edges[row + 1]
    assert abs((GRID.lon[column] - lon + 180) % 360 - 180) <= 2.5 + 1e-9


@pytest.mark.parametrize(
    ("place", "reason"),
    [
        ("Germny", "nearest names are 'Germany'"),
        ("Korea", "nearest names are 'South Korea', 'North Korea'"),
        ("Siberia", r"nearest names are 'ESB' \(E. Siberia\)"),
        ("Paris, Germany", "nearest names are 'Paris, Île-de-France, France'"),
        ("Hyderabad", "Use 'Hyderabad, Telangana, India' or 'Hyderabad, Sindh, Pakistan'"),
        ("Cambridge", "Use 'Cambridge, England, United Kingdom' or 'Cambridge, Ontario"),
        ("95, 20", "latitude first"),
        ("Spain" + " " * 200 + "x", "no place called"),
        ("", "no place called ''"),
        ((120, 30), "latitude first"),
        ((float("nan"), 0), "not on the globe"),
        ((1, 2, 3), r"\(lat, lon\)"),
        (7, "AR6 acronym"),
    ],
)
def test_a_miss_names_the_cure(place, reason):
    with pytest.raises(cs.InputError, match=reason):
        weights_of(place, GRID)


@pytest.mark.parametrize("place", ["EAN", (80, 0), "Finnmark", "Tromsø"])
def test_trimmed_bands_have_no_places(place):
    with pytest.raises(cs.InputError, match="outside this emulator"):
        weights_of(place, Grid(np.linspace(-50, 50, 11), GRID.lon))
