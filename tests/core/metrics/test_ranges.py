import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from climsketch.response.earth.portable import weather_scores
from support import answers, ranges

YEARS = np.arange(2000, 2100)


@given(seed=st.integers(0, 2**32), level=st.floats(0, 4))
def test_a_prospect_counts_the_worlds_that_cross_one_by_one(seed, level):
    samples = np.random.default_rng(seed).normal(0.02, 0.1, (30, YEARS.size)).cumsum(axis=1)
    dates = [answers.crossing(YEARS, curve, level, 0).year or np.inf for curve in samples]
    found = ranges.prospect(YEARS, samples, level)
    assert abs(found.chance - np.isinf(dates).mean()) < 1e-12
    expected = np.quantile(dates, [0.17, 0.5, 0.83], method="inverted_cdf")
    assert [date or np.inf for date in (found.earliest, found.year, found.latest)] == list(expected)


def test_weather_scores_are_standard_normal_and_unrelated_to_order():
    scores = weather_scores(600)
    assert abs(scores.mean()) < 1e-12 and abs(scores.std() - 1) < 0.005
    assert abs(np.corrcoef(scores, np.arange(600))[0, 1]) < 0.03
