import numpy as np
import pytest

from climsketch.runs.synthetic import regular_grid
from climsketch.spatial.grid import Grid
from climsketch.spatial.places import all_places, place_weights, smaller_than_a_cell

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
