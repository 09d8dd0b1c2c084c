"""The sea's recursions against slow and independent forms of them."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.linalg import expm

from climsketch.physics.heat import Climate, boxes_of_layers
from climsketch.physics.sea import ALL_GLACIERS, Sea, at_median

RNG = np.random.default_rng(3)
SEA = Sea(
    expansivity=np.array([1.5e-3, 2e-3]),
    glacier_scale=np.array([0.1, 0.2]),
    steady=RNG.uniform(0, 1e-3, (3, 2)),
    quickening=RNG.uniform(0, 1e-5, (3, 2)),
    prompt=RNG.uniform(0, 1e-3, (3, 2)),
    delayed=RNG.uniform(0, 1e-3, (3, 2)),
    glacier_imbalance=0.4,
    glacier_delay=80,
    shelf_delay=50,
    hottest=3,
)


def test_the_heat_is_that_of_three_layers_of_ocean_integrated_exactly():
    capacity, (feedback, upper, lower) = np.array([5.0, 20, 90]), (1.2, 2.0, 0.8)
    boxes = boxes_of_layers(capacity[:, None], np.c_[[feedback, upper, lower]], np.ones(1))
    climate = Climate(*boxes, *np.ones((4, 1)))
    loss = [[feedback + upper, -upper, 0], [-upper, upper + lower, -lower], [0, -lower, lower]]
    kept, layers = expm(-np.array(loss) / capacity[:, None]), [np.zeros(3)]
    for forcing in np.r_[np.linspace(0, 6, 80), np.linspace(6, -1, 70)] + RNG.normal(size=150):
        layers.append(forcing / feedback + kept @ (layers[-1] - forcing / feedback))
    layers = np.array(layers)
    # Counting the warming from another level changes nothing.
    found = climate.heat(layers[:, :1] - 0.3)
    np.testing.assert_allclose(found[:, 0], layers @ capacity, atol=1e-8)


def test_the_parts_are_their_formulas_summed_year_by_year():
    warming = np.linspace(-0.2, 6, 200)[:, None] * [1, 0.4] + RNG.normal(0, 0.1, (200, 2))
    heat, since = warming.cumsum(0), np.subtract.outer(np.arange(200), np.arange(200))

    def lagged(values, years):
        return np.tril((1 - np.exp(-1 / years)) * np.exp(-np.abs(since) / years)) @ values

    for world in range(2):
        capped, t = np.minimum(warming[:, world], 3), np.minimum(np.arange(200), 2100 - 1995)
        terms = np.array([np.ones(200), t, capped, lagged(capped, 50)])
        rates = np.array([SEA.steady, SEA.quickening, SEA.prompt, SEA.delayed])[..., world].T
        expected = np.array(
            [
                SEA.expansivity[world] * heat[:, world],
                SEA.glacier_scale[world] * lagged(warming[:, world] + 0.4, 80),
                *(rates @ terms @ (since >= 0).T),
            ]
        )
        expected -= expected[:, :20].mean(1, keepdims=True)
        expected[1] /= (1 + (expected[1] / 0.316) ** 4) ** 0.25
        np.testing.assert_allclose(SEA.parts(warming, heat)[..., world], expected, atol=1e-12)


def test_glaciers_give_no_more_than_they_hold():
    warming = np.linspace(0, 40, 500)[:, None] * [1, 1]
    assert SEA.parts(warming, warming)[1, -1] == pytest.approx(ALL_GLACIERS, rel=1e-4)


@given(arrays(float, (5, 3, 11), elements=st.floats(-2, 2)))
def test_the_best_estimates_parts_add_up_to_the_median(parts):
    np.testing.assert_allclose(at_median(parts).sum(0), np.median(parts.sum(0), -1), atol=1e-9)


def test_the_skewed_part_alone_gives_way_to_the_median():
    skewed = RNG.lognormal(size=4001)
    found = at_median(np.array([np.full(4001, 2.0), skewed]))
    np.testing.assert_allclose(found, [2, np.median(skewed)])
