import numpy as np
import pytest

from climsketch.spatial.geography import land_fraction
from climsketch.spatial.lookup import locate, weights_of
from support import small


def land_of(place):
    grid = small.bundled("earth").grid
    return np.vdot(weights_of(place, grid)[1], land_fraction(grid))


def position(name):
    return locate(name).lat, locate(name).lon


@pytest.mark.parametrize("town", ["Sydney", "Cape Town", "New York", "Reykjavik", "Tokyo"])
def test_a_coastal_town_takes_a_cell_of_land_and_a_bare_point_its_own(town):
    assert land_of(position(town)) < 0.5 < land_of(town)


@pytest.mark.parametrize("town", ["Las Palmas de Gran Canaria", "Honolulu"])
def test_an_island_s_town_does_not_take_a_continent_s_cell(town):
    assert land_of(town) < 0.1


def test_an_inland_town_keeps_its_cell():
    grid = small.bundled("earth").grid
    np.testing.assert_array_equal(*(weights_of(p, grid)[1] for p in ("Madrid", position("Madrid"))))
