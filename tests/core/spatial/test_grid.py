import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from climsketch.runs.synthetic import regular_grid
from climsketch.spatial import geography
from climsketch.spatial.grid import Grid, Sites

WITH_POLES = Grid(np.linspace(-90, 90, 19), np.arange(36) * 10.0)


@pytest.mark.parametrize("grid", [regular_grid(), WITH_POLES])
def test_weights_integrate_over_the_sphere(grid):
    assert grid.global_mean(np.ones(grid.shape)) == pytest.approx(1)
    assert grid.global_mean(grid.unit_vectors[..., 2] ** 2) == pytest.approx(1 / 3, abs=2e-3)
    assert grid.global_mean(geography.land_fraction(grid)) == pytest.approx(0.29, abs=0.01)


@given(st.floats(-90, 90), st.floats(-720, 720))
def test_a_point_falls_in_the_nearest_cell(lat, lon):
    assert abs(WITH_POLES.lat[WITH_POLES.band_of(lat)] - lat) <= 5 + 1e-9
    east = WITH_POLES.lon[WITH_POLES.column_of(lon)] - lon
    assert abs((east + 180) % 360 - 180) <= 5 + 1e-9


@pytest.mark.parametrize(
    ("lat", "lon", "region", "is_land"),
    [
        (23, 10, "SAH", True),
        (0, -140, "EPO", False),
        (-82, 60, "EAN", True),
        (-24, 133, "CAU", True),
    ],
)
def test_known_places(lat, lon, region, is_land):
    grid = regular_grid()
    cell = grid.band_of(lat), grid.column_of(lon)
    assert geography.region_acronyms()[geography.region_index(grid)[cell]] == region
    assert geography.land_mask(Sites(grid, np.zeros(48, bool)))[cell] == is_land


def test_a_constant_pole_row_is_one_site():
    fields = np.random.default_rng(0).normal(size=(4, *WITH_POLES.shape))
    fields[:, 0] = fields[:, 0, :1]
    sites = Sites.of_field(WITH_POLES, fields)
    assert sites.count == 18 * 36 + 1
    np.testing.assert_array_equal(sites.unpack(sites.pack(fields)), fields)
