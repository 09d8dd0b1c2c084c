"""The mean's own error: against dense algebra, known truths and CMIP6."""

import runpy
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import climsketch as cs
from climsketch.fitting.training import prepare
from climsketch.response.forcing import Forcing
from climsketch.response.two_box import error_fit
from climsketch.response.two_box.boxes import Boxes
from climsketch.response.two_box.error import TERMS, terms_of
from climsketch.response.two_box.global_fit import PRIORS
from support import small
from support.small import GRID, as_runs, bundled

BENCHMARK = Path(__file__).parents[3] / "benchmarks" / "mean_error.py"
BOXES = Boxes(0.5, 0.35, 3.5, 200.0, 0.9, 0.8, curvature=0.0, warmest=5.0)
HIGH, LOW = (cs.Scenario.named(name, until=2100) for name in ("ssp585", "ssp126"))


def width(samples):
    return samples.quantile(0.95, "sample") - samples.quantile(0.05, "sample")


def warming(boxes, scenario):
    return boxes.series(Forcing.of(scenario)) @ boxes.global_weights


@pytest.mark.parametrize(
    ("parameter", "term"),
    [("fast_gain", "fast"), ("slow_gain", "slow"), ("fast_years", "fast lag"),
     ("slow_years", "slow lag"), ("aerosol_efficacy", "aerosol"),
     ("volcanic_efficacy", "volcanic")],
)  # fmt: skip
def test_a_term_is_the_slope_in_the_logarithm_of_its_parameter(parameter, term):
    nudged = replace(BOXES, **{parameter: getattr(BOXES, parameter) * np.exp(1e-6)})
    slope = (warming(nudged, LOW) - warming(BOXES, LOW)) / 1e-6
    if parameter.endswith("years"):  # yearly steps scale a lag by a factor near 1
        slope *= getattr(BOXES, parameter) * -np.expm1(-1 / getattr(BOXES, parameter))
    terms = terms_of(BOXES, BOXES.series(Forcing.of(LOW)))
    np.testing.assert_allclose(terms[:, TERMS.index(term)], slope, atol=1e-4)


def test_the_posterior_is_that_of_a_dense_gaussian_process():
    design = terms_of(BOXES, BOXES.series(Forcing.of(HIGH)))
    prior = error_fit.global_covariance(BOXES, np.zeros((len(TERMS),) * 2), True, floor=0)
    kernel = design @ prior @ design.T + 0.3**2 * np.eye(len(design))
    dense = prior - prior @ design.T @ np.linalg.solve(kernel, design @ prior)
    found = error_fit.global_covariance(BOXES, design.T @ design / 0.1**2, True, 3.0, 0.0)
    np.testing.assert_allclose(found, dense, atol=1e-6)


def test_the_variance_of_a_cell_is_that_of_its_samples_and_cells_average_to_the_globe():
    response, scenario = small.emulator().response["extended"], cs.Scenario.named("slow", until=60)
    cells = np.eye(GRID.weights.size).reshape(-1, *GRID.shape)
    samples = np.array([response.sample_curves(scenario, cell) for cell in cells])
    variance = np.tensordot(*response.error.variance(response.series(scenario)), 1)
    np.testing.assert_allclose(samples.var(axis=1).T, variance.reshape(61, -1), 1e-4, 1e-12)
    globe = response.sample_curves(scenario, GRID.weights)
    np.testing.assert_allclose(np.tensordot(GRID.weights.ravel(), samples, 1), globe, atol=1e-6)


def test_the_band_holds_known_truths_drawn_from_the_prior():
    """With nothing inflated, since here the mean's form is right."""
    rng, scores = np.random.default_rng(5), []
    medians, spreads = np.array(list(PRIORS.values())).T
    for _ in range(20):
        gain, ratio, *rest = medians * np.exp(spreads * rng.normal(size=6) * [0.3, 1, 1, 1, 1, 1])
        truth = Boxes(gain, gain * ratio, *rest, curvature=0.0, warmest=5.0)
        level = 287 + warming(truth, HIGH) + rng.normal(0, 0.12, HIGH.years.size)
        fields = level[:, None, None] + rng.normal(0, 0.01, (1, len(level), *GRID.shape))
        data = prepare([(HIGH, as_runs(fields, HIGH.years))])
        response, baseline = data.extended_mean
        boxes, series = Boxes.of(response.parameters), response.series(LOW)
        information = error_fit.global_information(boxes, data.segments, None)
        terms = terms_of(boxes, series)[-1]
        sd = np.sqrt(terms @ error_fit.global_covariance(boxes, information, True, 1, 0) @ terms)
        fitted = GRID.global_mean(baseline) + series[-1] @ response.pattern_means
        scores.append((287 + warming(truth, LOW)[-1] - fitted) / sd)
    assert 0.5 < np.sqrt(np.mean(np.square(scores))) < 1.4


@settings(max_examples=10)
@given(st.lists(st.floats(200, 2000), min_size=2, max_size=5), st.sampled_from([None, "India"]))
def test_samples_centre_on_the_mean_and_agree_while_scenarios_do(ppm, place):
    ipsl = bundled("ipsl")
    drawn = cs.Scenario.from_co2(np.linspace(2026, 2110, len(ppm)).round(), ppm)
    steady = cs.Scenario.from_co2([2026, 2110], [430, 430])
    samples, other = (ipsl.forced_samples(s, place) for s in (drawn, steady))
    np.testing.assert_allclose(
        samples.sel(year=slice(2025)), other.sel(year=slice(2025)), atol=1e-9
    )
    np.testing.assert_allclose(samples.mean("sample"), samples.median("sample"), atol=1e-9)
    if place is None:
        np.testing.assert_allclose(samples.mean("sample"), ipsl.global_mean(drawn), atol=1e-6)


@pytest.mark.parametrize("place", [None, "France", (-10, 140)])
def test_the_band_widens_where_a_scenario_leaves_the_training_runs(place):
    high, low = (
        width(bundled("ipsl").forced_samples(cs.Scenario.named(name, until=2300), place))
        for name in ("ssp585", "ssp126")
    )
    assert high.sel(year=2300) > 4 * high.sel(year=2090)
    assert low.sel(year=2090) > 1.4 * high.sel(year=2090)


def test_the_band_holds_other_pathways_of_cmip6_models_whose_family_was_left_out(real_data):
    benchmark = runpy.run_path(str(BENCHMARK))
    cases = benchmark["global_cases"](real_data)
    late = benchmark["scores"](cases, cases).loc[2081]
    assert late["cases"] > 90
    assert 0.85 <= late["held"] <= 0.95
    assert late["width"] < 1
    assert benchmark["SETTINGS"][benchmark["likeliest"](cases)] == benchmark["SHIPPED"]
