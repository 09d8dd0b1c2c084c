"""The extended model against dense algebra."""

import numpy as np
import pytest

import climsketch as cs
from climsketch.runs import chunks
from climsketch.variability import local
from climsketch.variability.local import ExtendedVariability
from climsketch.variability.spectral import SpectralVariability
from support import dense, dense_extended

GRIDS = {
    "even N": {"lat": [-60, -20, 20, 60], "n_lon": 8},
    "odd N, uneven latitudes": {"lat": [-71, -50, -8, 3.5, 49], "n_lon": 7},
    "constant poles": {
        "lat": [-90, -45, 0, 45, 90],
        "n_lon": 9,
        "single_valued": [True, False, False, False, True],
    },
}


@pytest.fixture(scope="module", params=GRIDS.values(), ids=GRIDS)
def model(request):
    """Fitted, then given rough AR maps and few neighbours, so that every term matters."""
    runs = SpectralVariability(dense.paper_parameters(**request.param)).simulate(100, 3, seed=0)
    fitted = cs.fit_variability(runs)
    assert fitted.parameters.sizes["mode"] >= 3
    assert fitted.parameters.sizes["mode_lag"] > 2
    rough = np.random.default_rng(0).uniform(-0.3, 0.3, fitted.parameters["ar"].shape)
    ar = fitted.parameters["ar"] + fitted._sites.uniform(rough)
    return ExtendedVariability(fitted.parameters.assign(ar=ar).isel(neighbour=slice(6)))


@pytest.mark.parametrize("years_per_chunk", [1, 3, 100])
def test_likelihood_is_exact_however_it_is_chunked(model, years_per_chunk, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_VALUES", years_per_chunk * model.cell_sd().size)
    runs = model.simulate(8, 3, seed=1).astype(float) + 280
    sigma = dense_extended.covariance(model, 8)
    expected = dense.restricted_loglik(sigma, dense.as_vectors(model.parameters, runs))
    assert model.loglik(runs) == pytest.approx(expected, rel=1e-7)


def test_simulation_has_the_dense_autocovariance(model):
    x = model.simulate(5000, 6, seed=2).values[:, :, dense.is_site(model.parameters)]
    expected = dense_extended.stationary_autocovariance(model)
    sd = np.sqrt(expected[0].diagonal())
    for lag in range(3):
        found = np.einsum("rti,rtj->ij", x[:, lag:], x[:, : 5000 - lag]) / (6 * 5000)
        error = (found - expected[lag]) / np.outer(sd, sd)
        assert np.sqrt(np.mean(error**2)) < 0.015  # sampling noise, with some cells very persistent
        assert np.abs(error).max() < 0.06


def test_the_first_year_is_already_stationary():
    lasting = dense.paper_parameters([-60, -20, 20, 60], 8, ar_ocean=0.85, ar_land=0.85)
    model = cs.fit_variability(SpectralVariability(lasting).simulate(200, 3, seed=0))
    first = model.simulate(1, 300, seed=0).values
    assert np.mean((first / model.cell_sd()) ** 2) == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize("grid", GRIDS.values(), ids=GRIDS)
def test_cell_sd_is_close_to_the_dense_one(grid):
    runs = SpectralVariability(dense.paper_parameters(**grid)).simulate(100, 3, seed=0)
    model = cs.fit_variability(runs)
    expected = np.sqrt(dense_extended.stationary_autocovariance(model)[0].diagonal())
    np.testing.assert_allclose(
        model.cell_sd()[dense.is_site(model.parameters)], expected, rtol=0.03
    )


def test_any_stationary_cells_give_a_stationary_field(model):
    rng = np.random.default_rng(0)
    for _ in range(10):
        first, second = rng.choice([-0.99, 0.99], model.parameters["ar"].shape)
        ar = model.parameters["ar"].copy(data=[first * (1 - second), second])
        extreme = ExtendedVariability(model.parameters.assign(ar=ar))
        assert np.abs(np.linalg.eigvals(dense_extended.transition(extreme))).max() < 1


def test_a_simulation_does_not_depend_on_its_chunks(model, monkeypatch):
    whole = model.simulate(300, seed=4)
    monkeypatch.setattr(local, "CHUNK_VALUES", 1)
    np.testing.assert_array_equal(model.simulate(300, seed=4), whole)
