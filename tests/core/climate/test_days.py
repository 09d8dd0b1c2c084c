"""The formulas for counts, against days drawn one at a time."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from climsketch.climate import days
from climsketch.climate.normals import MONTH_DAYS, Normals

MEAN = 14 - 13 * np.cos(np.arange(12) * np.pi / 6)[:, None]
HIGH_SD, LOW_SD = np.linspace(4, 3, 12)[:, None], np.full((12, 1), 2.5)
TOWN = Normals(MEAN, MEAN + 5, MEAN - 5, 0 * MEAN, HIGH_SD, LOW_SD, *np.ones((3, 1)))
Z = np.random.default_rng(0).standard_normal((2, 12, 200_000))


def a_year_of(values):
    return MONTH_DAYS @ values.mean(axis=-1)


def test_hot_days_are_those_of_skewed_highs_with_the_normal_as_their_mean():
    k = days.HIGH_SKEW
    highs = TOWN.tasmax + HIGH_SD * np.log(np.maximum(1 + k * (Z[0] + k / 2), 1e-3)) / k
    np.testing.assert_allclose(highs.mean(axis=1), TOWN.tasmax[:, 0], atol=0.06)
    assert (np.median(highs, axis=1) > highs.mean(axis=1) + 0.2).all()
    for threshold in (20, 30, 35):
        expected = a_year_of(highs + 1.5 >= threshold)
        assert days.hot_days(TOWN, threshold, 1.5) == pytest.approx(expected, rel=0.01)


def test_nights_are_those_of_normal_lows():
    lows = TOWN.tasmin + LOW_SD * Z[0]
    assert days.warm_nights(TOWN, 20) == pytest.approx(a_year_of(lows > 20), rel=0.01)
    assert days.frost_days(TOWN, 0) == pytest.approx(a_year_of(lows < 0), rel=0.01)


def test_degree_days_are_those_of_the_average_of_a_high_and_a_low():
    r = days.HIGH_LOW_CORRELATION
    means = MEAN + (HIGH_SD * Z[0] + LOW_SD * (r * Z[0] + np.sqrt(1 - r**2) * Z[1])) / 2
    cooling, heating = (a_year_of(np.maximum(sign * (means - 18), 0)) for sign in (1, -1))
    assert days.cooling_degree_days(TOWN, 18) == pytest.approx(cooling, rel=0.003)
    assert days.heating_degree_days(TOWN, 18) == pytest.approx(heating, rel=0.003)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.floats(-60, 60), st.floats(-15, 50), st.floats(0, 5))
def test_counts_keep_their_order_and_their_sums(threshold, warmer, more):
    hot, hotter = (days.hot_days(TOWN, threshold, w)[0] for w in (warmer, warmer + more))
    assert 0 <= hot <= hotter + 1e-9 <= 365 + 2e-9
    nights = days.warm_nights(TOWN, threshold, warmer) + days.frost_days(TOWN, threshold, warmer)
    assert nights == pytest.approx(365)
    cooling = days.cooling_degree_days(TOWN, threshold, warmer)
    net = cooling - days.heating_degree_days(TOWN, threshold, warmer)
    assert net == pytest.approx(MONTH_DAYS @ (MEAN + warmer - threshold), abs=1e-6)
