import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import answers

YEARS = np.arange(2000, 2101)
RISING = 0.03 * (YEARS - 2000)


@given(st.lists(st.floats(-10, 10), min_size=2, max_size=60))
def test_window_means_are_a_rolling_mean_dated_by_the_tenth_year(values):
    years = 1990 + np.arange(len(values))
    rolled = pd.Series(values, years).rolling(20).mean().dropna()
    dates, means = answers.window_means(years, np.array(values))
    np.testing.assert_array_equal(dates, rolled.index - 10)
    np.testing.assert_allclose(means, rolled, atol=1e-9)


def test_peak_is_the_warmest_twenty_years():
    hill = 2 - 0.001 * (YEARS - 2050.5) ** 2
    assert answers.peak(YEARS, hill) == (2050, pytest.approx(hill[41:61].mean()))


def test_crossing_of_a_straight_line():
    # The mean dated 2050 covers 2041-2060, and is 0.03 x 50.5.
    assert answers.crossing(YEARS, RISING, 1.5, 0.1) == answers.Crossing(2050, 2045, 2055)


def test_a_level_that_only_the_band_reaches():
    assert answers.crossing(YEARS, RISING, 2.8, 0.1) == answers.Crossing(None, 2088, None)
    assert answers.crossing(YEARS, RISING, 4, 0.1) == answers.Crossing(None, None, None)


def test_the_range_holds_nine_in_ten_simulated_crossings():
    noise = np.random.default_rng(0).normal(0, 0.4, (2000, YEARS.size))
    found = answers.crossing(YEARS, RISING, 1.5, 0.4 / np.sqrt(20))
    simulated = [answers.crossing(YEARS, RISING + each, 1.5, 0).year for each in noise]
    early, late = np.percentile(simulated, [5, 95])
    assert (early, late) == pytest.approx((found.earliest, found.latest), abs=1)


def test_at_the_threshold_the_warmer_scenario_wins_nineteen_in_twenty():
    first, second = np.random.default_rng(1).normal(0, 0.2, (2, 100_000))
    wins = first + answers.difference_threshold(0.2) > second
    assert wins.mean() == pytest.approx(0.95, abs=0.003)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_difference_emerges_only_when_it_lasts(sign):
    assert answers.emergence(YEARS, sign * RISING, 0.3) == 2023  # 0.03 x 23.5 > 1.645 x 1.414 x 0.3
    passing = sign * np.where((YEARS > 2020) & (YEARS < 2060), 3.0, 0.0)
    assert answers.emergence(YEARS, passing, 0.3) is None
    reversing = sign * np.where(YEARS <= 2050, -100.0, 100.0)
    assert answers.emergence(YEARS, reversing, 0.3) == 2051


def test_exceedance_chance_is_the_share_of_years_above():
    years = 1.2 + np.random.default_rng(2).normal(0, 0.7, 200_000)
    chance = answers.exceedance_chance(np.array(1.2), 2.0, np.array(0.7))
    assert chance == pytest.approx((years > 2).mean(), abs=0.003)
