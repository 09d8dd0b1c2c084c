"""What `covariance` and `condition` accept, and what they refuse."""

import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.variability.conditioning import known
from climsketch.variability.spectral import SpectralVariability
from support import dense
from support.dense_successors import GRIDS

MODEL = SpectralVariability(dense.paper_parameters(**GRIDS["constant poles"]))
TRIMMED = SpectralVariability(MODEL.parameters.isel(lat=slice(1, -1)))


@pytest.fixture
def year():
    year = xr.full_like(MODEL.covariance((0, 0)), np.nan)
    year[1, 2], year[3, 8] = 1.5, -0.5
    return year


def test_the_same_map_in_any_layout_gives_the_same_answer(year):
    expected, before = MODEL.condition(year, 2, seed=0), year.copy()
    west_first = year.assign_coords(lon=(year["lon"] + 180) % 360 - 180).sortby("lon")
    for form in [
        year.values,
        year.values.tolist(),
        np.ma.masked_equal(year.fillna(-999).values, -999),
        year.T,
        year[::-1],
        west_first,
        year.expand_dims(year=[1998]),
        year.drop_vars(["lat", "lon"]),
    ]:
        xr.testing.assert_identical(MODEL.condition(form, 2, seed=0), expected)
    xr.testing.assert_identical(year, before)
    xr.testing.assert_equal(TRIMMED.condition(year), TRIMMED.condition(year[1:-1]))


def test_a_draw_is_the_same_however_many_are_asked_for_and_the_seed_is_recorded(year):
    most = MODEL.condition(year, 5)
    again = MODEL.condition(year, 2, most.attrs["seed"])
    np.testing.assert_array_equal(again["draws"], most["draws"][:2])
    assert MODEL.condition(year)["draws"].sizes == {"member": 0, "lat": 5, "lon": 10}


def test_any_cell_of_a_constant_row_fixes_the_row(year):
    year[0, 4] = 2
    assert (MODEL.condition(year)["mean"][0] == 2).all()
    year[0, 5] = 3
    with pytest.raises(cs.InputError, match="is one point, the pole"):
        MODEL.condition(year)


def test_bad_years_are_refused(year, monkeypatch):
    for bad, cause in [
        (year.values.T, r"of shape \(5, 10\).*not shape \(10, 5\)"),
        (1998, "one .lat, lon. map"),
        ("warm", "not a str"),
        (year.expand_dims(year=2), "one .lat, lon. map"),
        (year.assign_coords(lon=year["lon"] + 5), "different grid"),
        (year.fillna(np.inf), "infinite"),
    ]:
        with pytest.raises(cs.InputError, match=cause):
            MODEL.condition(bad)
    with pytest.raises(cs.InputError, match="members"):
        MODEL.condition(year, -1)
    with pytest.warns(cs.InputWarning, match="absolute temperatures"):
        MODEL.condition(year + 288)
    monkeypatch.setattr(known, "_MAX_COVARIANCES", 32)
    with pytest.raises(cs.InputError, match=r"2 cells are known.*memory for 1"):
        MODEL.condition(year)


@pytest.mark.parametrize("point", [(91, 0), (0, np.nan), 5, "Paris", (1, 2, 3), None])
def test_bad_points_are_refused(point):
    with pytest.raises(cs.InputError, match="in degrees"):
        MODEL.covariance(point)


def test_a_point_in_a_trimmed_band_is_refused():
    lat = [-30, -10, 10, 30]
    with pytest.raises(cs.InputError, match="leaves out"):
        SpectralVariability(dense.paper_parameters(lat, 6)).covariance((80, 0))
