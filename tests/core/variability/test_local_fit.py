"""The extended fit: recovery, streaming, and hard inputs."""

import tracemalloc

import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

import climsketch as cs
from climsketch.runs import chunks
from climsketch.runs.reading.runs import DIMS
from climsketch.runs.synthetic import demo_runs, regular_grid
from climsketch.variability import modes
from climsketch.variability.spectral import SpectralVariability
from support import dense, dense_extended


def as_runs(values):
    coords = {"year": np.arange(values.shape[1]), **regular_grid(*values.shape[2:]).coords}
    return xr.DataArray(values, coords, DIMS)


def spread(runs):
    return np.sqrt(runs.astype(float).var("member", ddof=1).mean("year").values)


@pytest.fixture(scope="module")
def synthetic():
    return demo_runs("high", members=4, n_years=120, grid=regular_grid(12, 24))


def test_a_known_model_is_recovered(synthetic):
    truth = cs.fit_variability(synthetic[:, :, ::2, ::2])
    fitted = cs.fit_variability(truth.simulate(1500, 4, seed=0))
    expected, found = map(dense_extended.stationary_autocovariance, (truth, fitted))
    sd = np.sqrt(expected[0].diagonal())
    error = (found - expected) / np.outer(sd, sd)
    assert np.sqrt(np.mean(error**2)) < 0.02
    np.testing.assert_allclose(fitted.cell_sd(), truth.cell_sd(), rtol=0.06)


def test_mode_dynamics_are_recovered():
    ar = np.array([[[0.6, 0.3], [0, 0.35]], [[0.1, 0], [-0.2, -0.45]]])
    truth = modes.ModeDynamics(ar, np.array([[1, 0.4], [0.4, 2]]))
    a = truth.draw(30_000, np.random.default_rng(0))
    fitted = modes.yule_walker(np.array([a[h:].T @ a[: len(a) - h] / len(a) for h in range(3)]))
    np.testing.assert_allclose(fitted.ar, truth.ar, atol=0.025)
    np.testing.assert_allclose(fitted.covariance, truth.covariance, atol=0.05)


def test_the_global_mean_keeps_the_variance_and_persistence_of_the_runs(synthetic):
    model = cs.fit_variability(synthetic[:, :, ::2, ::2])
    grid = model._sites.grid
    real = grid.global_mean(synthetic.values[:, :, ::2, ::2])
    real -= real.mean(axis=0)
    expected = [(real[:, h:] * real[:, : 120 - h]).sum() / (3 * 120) for h in range(3)]
    area = grid.weights.ravel()
    found = area @ dense_extended.stationary_autocovariance(model) @ area
    np.testing.assert_allclose(found, expected, atol=1e-4 * expected[0])


def test_cells_whose_memory_comes_from_the_modes_do_not_vary_too_much():
    runs = demo_runs("drop", members=3, n_years=120, grid=regular_grid(24, 48))
    np.testing.assert_allclose(cs.fit_variability(runs).cell_sd(), spread(runs), rtol=0.1)


def test_the_fit_ignores_the_forced_response_and_the_chunks(synthetic, monkeypatch):
    plain = cs.fit_variability(synthetic)
    monkeypatch.setattr(chunks, "CHUNK_VALUES", 7 * 12 * 24)
    common = np.random.default_rng(0).normal(0, 9, synthetic.shape[1:])
    other = cs.fit_variability(synthetic.astype(float) + common)
    xr.testing.assert_allclose(other.parameters, plain.parameters, atol=1e-4)


def test_memory_does_not_grow_with_members():
    runs = as_runs(np.random.default_rng(0).standard_normal((60, 200, 12, 24), np.float32))
    cs.fit_variability(runs[:2])
    peaks = []
    for members in (6, 60):
        tracemalloc.start()
        cs.fit_variability(runs[:members])
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.1 * peaks[0]


@pytest.mark.parametrize("n_years", [10, 30, 120])
def test_few_years_still_give_the_right_size(synthetic, n_years):
    runs = synthetic[:2, :n_years]
    model = cs.fit_variability(runs)
    drawn = model.simulate(2000, seed=0).std(("member", "year")).values
    assert np.median(drawn / spread(runs)) == pytest.approx(1, abs=0.08)
    np.testing.assert_allclose(drawn, model.cell_sd(), rtol=0.15)


@pytest.mark.parametrize("n_patterns", [1, 3, 9])
def test_a_field_made_of_a_few_smooth_patterns(n_patterns):
    points = regular_grid(12, 24).unit_vectors
    rng = np.random.default_rng(0)
    patterns = np.exp(points @ rng.standard_normal((3, n_patterns)))
    runs = as_runs(np.einsum("rtk,mnk->rtmn", rng.standard_normal((3, 150, n_patterns)), patterns))
    model = cs.fit_variability(runs)
    drawn = model.simulate(3000, seed=0).std(("member", "year")).values
    np.testing.assert_allclose(drawn, spread(runs), rtol=0.1)
    assert np.isfinite(model.loglik(runs))


@settings(max_examples=25)
@given(
    shape=st.tuples(st.integers(2, 4), st.integers(5, 60), st.integers(3, 7), st.integers(4, 9)),
    memory=st.sampled_from([-1, -0.8, 0, 0.9, 1, 1.05]),
    shared=st.sampled_from([0, 1, 100]),
    unit=st.sampled_from([1e-3, 1, 10]),
)
def test_any_runs_give_a_valid_stationary_model(shape, memory, shared, unit):
    rng = np.random.default_rng(shape)
    values = rng.standard_normal(shape) + shared * rng.standard_normal((*shape[:2], 1, 1))
    for year in range(1, shape[1]):
        values[:, year] += memory * values[:, year - 1]
    model = cs.fit_variability(as_runs(unit * values))
    assert np.abs(np.linalg.eigvals(dense_extended.transition(model))).max() < 1
    assert np.linalg.eigvalsh(dense_extended.autoregression(model)[1])[0] > 0
    assert np.isfinite(model.simulate(50, seed=0)).all()
    assert 0.5 < np.median(model.cell_sd() / spread(as_runs(unit * values))) < 2


def test_constant_pole_rows_stay_constant():
    single = [True, False, False, False, True]
    source = dense.paper_parameters([-90, -45, 0, 45, 90], 8, single_valued=single)
    runs = SpectralVariability(source).simulate(80, 2, seed=0)
    poles = cs.fit_variability(runs).simulate(500, seed=0).values[0][:, single]
    assert np.ptp(poles, axis=-1).max() == 0
    np.testing.assert_allclose(poles.std(axis=0), spread(runs)[single], rtol=0.15)


def test_too_few_fields_are_refused(synthetic):
    with pytest.raises(cs.InputError, match=r"at least 5 .* Add years or members"):
        cs.fit_variability(synthetic[:2, :4])
