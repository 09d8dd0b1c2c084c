"""The extended mean: against a stepped model, known parameters and the physics it promises."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import climsketch as cs
from climsketch.emulator.storage import FITTED
from climsketch.fitting.training import prepare
from climsketch.response.forcing import Forcing
from climsketch.response.paper.response import DistributedLagResponse
from climsketch.response.two_box.block_ridge import BlockRidge
from climsketch.response.two_box.boxes import Boxes
from support.small import GRID, as_runs, bundled

TRUTH = Boxes(0.55, 0.3, 2.8, 140.0, 0.7, 0.6, curvature=0.0, warmest=5.0)
names = st.sampled_from(FITTED)
ppm = st.floats(100, 10_000)
YEARS = np.arange(2025, 2501)


def stepped(boxes, scenario):
    """The two boxes, integrated year by year."""
    f = Forcing.of(scenario)
    forcing = 5.35 * f.log_co2 + f.other
    forcing += (boxes.aerosol_efficacy - 1) * f.aerosol + (boxes.volcanic_efficacy - 1) * f.volcanic
    gains = np.array([boxes.fast_gain, boxes.slow_gain])
    kept = np.exp(-1 / np.array([boxes.fast_years, boxes.slow_years]))
    state, states = gains * forcing[0], []
    for value in forcing:
        state = kept * state + (1 - kept) * gains * value
        states.append(state)
    return np.array(states)


def drawn(knots):
    return np.interp(YEARS, np.linspace(2025, 2500, len(knots)), knots)


def warming(name, path, years=YEARS):
    return bundled(name).global_mean(cs.Scenario.from_co2(years, path)).values


def test_series_match_a_stepped_model():
    scenario, boxes = cs.Scenario.named("ssp534-over"), replace(TRUTH, curvature=0.2, warmest=2.0)
    linear = stepped(boxes, scenario).sum(axis=1)
    assert linear.min() < 0 and linear.max() > 2
    bend = np.where((linear > 0) & (linear < 2), linear * (linear / 2 - 1), 0)
    fast = boxes.series(Forcing.of(scenario)) @ boxes.global_weights
    np.testing.assert_allclose(fast, linear + 0.2 * bend, atol=1e-4)


def runs_of(scenario, maps, noise, members=3):
    fields = 280 + np.tensordot(stepped(TRUTH, scenario), maps, 1)
    weather = np.random.default_rng(len(fields)).normal(0, noise, (members, *fields.shape))
    return as_runs(fields + weather, scenario.years)


def test_known_boxes_and_distinct_maps_are_recovered():
    maps = np.random.default_rng(0).uniform(0.4, 1.6, (2, *GRID.shape))
    maps /= GRID.global_mean(maps)[:, None, None]
    scenarios = [cs.Scenario.named("ssp534-over", until=2300), cs.Scenario.named("drop")]
    response, _ = prepare([(s, runs_of(s, maps, 0.1)) for s in scenarios]).extended_mean
    for name, value in TRUTH.variables().items():
        if name != "warmest":
            assert response.parameters[name] == pytest.approx(value, rel=0.04, abs=0.005), name
    np.testing.assert_allclose(response.patterns[1:3], maps, atol=0.08)


def test_maps_that_the_runs_cannot_separate_stay_together():
    common = np.random.default_rng(0).uniform(0.4, 1.6, GRID.shape)
    scenario = cs.Scenario.named("1pctCO2", until=80)
    response, _ = prepare([(scenario, runs_of(scenario, [common] * 2, 0.5, 1))]).extended_mean
    assert np.std(response.patterns[2] - response.patterns[1]) < 0.3 * common.std()
    assert np.corrcoef(response.patterns[1].ravel(), common.ravel())[0, 1] > 0.95


def test_block_ridge_matches_refitting_without_each_block():
    rng = np.random.default_rng(0)
    x, y = np.column_stack([np.ones(80), rng.normal(size=(80, 2))]), rng.normal(size=(80, 5))
    area, blocks = rng.dirichlet(np.ones(5)), np.arange(80) // 20
    problem = BlockRidge(area, [(x[blocks == b], y[blocks == b], 2) for b in range(4)])

    def refitted(ridge, rows):
        return np.linalg.solve(2 * x[rows].T @ x[rows] + np.diag(ridge), 2 * x[rows].T @ y[rows])

    def error(ridge):
        gaps = [(y - x @ refitted(ridge, blocks != b))[blocks == b] for b in range(4)]
        return 2 * (np.vstack(gaps) ** 2).sum(axis=0) @ area

    one, other = np.array([0, 1.0, 500]), np.array([0, 90.0, 2])
    np.testing.assert_allclose(problem.solve(one), refitted(one, blocks >= 0))
    difference = problem.left_out_error(one) - problem.left_out_error(other)
    assert difference == pytest.approx(error(one) - error(other))


@given(names, st.lists(st.tuples(ppm, ppm), min_size=2, max_size=9))
def test_more_co2_never_gives_a_cooler_globe(name, knots):
    low, high = (drawn(bound(knots, axis=1)) for bound in (np.min, np.max))
    assert (warming(name, high) >= warming(name, low) - 1e-9).all()


@given(names, st.floats(300, 10_000), st.integers(1, 200))
def test_warming_goes_on_after_co2_levels_off(name, level, rise):
    curve = warming(name, [284, level, level], [0, rise, rise + 100])
    assert (np.diff(curve[rise:]) > 0).all()


@given(names, st.floats(450, 10_000), st.floats(100, 400))
def test_a_drop_cools_with_a_lag(name, before, after):
    curve = warming(name, [before, after, after], [0, 1, 200])
    settled = warming(name, [after, after], [0, 1])[0]
    assert (np.diff(curve) < 0).all()
    assert curve[1] - settled > 0.5 * (curve[0] - settled)
    assert curve[-1] > settled


@pytest.mark.parametrize("slope", [-3.0, 0.0, 20.0])
def test_any_training_data_gives_a_response_that_rises_with_co2(slope):
    scenario = cs.Scenario.named("1pctCO2", until=60)
    noise = np.random.default_rng(1).normal(280, 0.3, (1, 61, *GRID.shape))
    runs = as_runs(noise + slope * np.linspace(0, 1, 61)[:, None, None] ** 4, scenario.years)
    response, _ = prepare([(scenario, runs)]).extended_mean
    curve = response.series(cs.Scenario.named("1pctCO2")) @ response.pattern_means
    assert (np.diff(curve) > 0).all()


@given(names, st.sampled_from(["extended", "paper"]), st.lists(ppm, min_size=2, max_size=9))
def test_the_impulse_response_reproduces_an_edit(name, method, knots):
    response = bundled(name).response[method]
    old, new = cs.Scenario.named("ssp245"), cs.Scenario.from_co2(YEARS, drawn(knots))
    change = np.log(new.co2 / old.co2).values
    added = [np.convolve(change, lags)[: change.size] for lags in response.impulse(change.size).T]
    edited = response.series(old) + np.transpose(added)
    if response.bend is not None:
        edited = response.bend.apply(edited)
    np.testing.assert_allclose(edited, response.series(new), atol=1e-9)


@pytest.mark.parametrize(
    ("short_term", "long_term", "expected"),
    [(3, 1, []), (-1, 5, ["cools the globe"]), (3, -1, ["no lag"]), (3, 20, ["16 °C"])],
)
def test_an_unphysical_fit_of_the_papers_mean_is_named(short_term, long_term, expected):
    p = bundled("ipsl").response["paper"].parameters
    chosen = {"beta1": short_term, "beta2": long_term, "scale": 1}
    response = DistributedLagResponse(p.assign({k: p[k] * 0 + v for k, v in chosen.items()}))
    cautions = response.cautions()
    assert len(cautions) == len(expected)
    assert all(words in caution for words, caution in zip(expected, cautions, strict=True))


@pytest.mark.parametrize("name", FITTED)
def test_sensitivities_are_those_of_the_definitions(name):
    emulator = bundled(name)
    rising = emulator.mean(cs.Scenario.named("1pctCO2"))
    doubled = emulator.mean(cs.Scenario.from_co2([0, 1, 4000], np.multiply([1, 2, 2], 284.317)))
    changes = [rising[61:81].mean("year") - rising[0], doubled[-1] - doubled[0]]
    expected = emulator.grid.global_mean(np.array(changes))
    np.testing.assert_allclose(emulator.sensitivity(), expected, atol=1e-3)
    assert 1 < expected[0] < expected[1] < 6
    assert emulator.cautions() == []
