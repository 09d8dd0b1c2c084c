"""The successors against dense algebra."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from climsketch.diagnostics import contrasts
from climsketch.runs import chunks
from climsketch.variability.successors.fits import SUCCESSORS
from support import dense
from support.dense_rivals import over_years
from support.dense_successors import GRIDS, in_kelvin, some_model, spatial_covariance


@pytest.fixture(scope="module", params=[(n, g) for n in SUCCESSORS for g in GRIDS], ids=" on ".join)
def model(request):
    return some_model(request.param[0], **GRIDS[request.param[1]])


def dense_loglik(model, runs):
    p = model.parameters
    sigma = over_years(*in_kelvin(p, spatial_covariance(model)), runs.sizes["year"])
    return dense.restricted_loglik(sigma, dense.as_vectors(p, runs))


@pytest.mark.parametrize("years_per_chunk", [2, 100])
def test_the_likelihood_is_exact_however_it_is_chunked(model, years_per_chunk, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_VALUES", years_per_chunk * model.cell_sd().size)
    runs = model.simulate(5, 3, seed=1).astype(float) + 280
    assert model.loglik(runs) == pytest.approx(dense_loglik(model, runs), rel=1e-9)


@given(st.sampled_from(list(SUCCESSORS)), st.integers(3, 5), st.integers(4, 9), st.integers(0, 999))
def test_the_likelihood_is_exact_on_any_grid(name, n_lat, n_lon, seed):
    model = some_model(name, seed, lat=np.linspace(-70, 60, n_lat), n_lon=n_lon)
    runs = model.simulate(2, 2, seed).astype(float) + 280
    assert model.loglik(runs) == pytest.approx(dense_loglik(model, runs), rel=1e-8)


def test_simulations_have_the_dense_covariance_within_a_year_and_between_years(model):
    spatial, ar = in_kelvin(model.parameters, spatial_covariance(model))
    expected = spatial / (1 - np.outer(ar, ar))
    sd = np.sqrt(expected.diagonal())
    np.testing.assert_allclose(model._sites.pack(model.cell_sd()), sd)
    x = model._sites.pack(model.simulate(4000, 2, seed=0).values) / sd
    correlation = expected / np.outer(sd, sd)
    same, lagged = (np.einsum("mti,mtj->ij", x[:, 1:], y) / 8000 for y in (x[:, 1:], x[:, :-1]))
    np.testing.assert_allclose(same, correlation, atol=0.08)
    np.testing.assert_allclose(lagged, ar[:, None] * correlation, atol=0.08)


def test_nearby_covariances_are_those_of_the_dense_matrix(model):
    sites, ar = model._sites, contrasts.ar_by_cell(model.parameters)
    sigma = in_kelvin(model.parameters, spatial_covariance(model))[0]
    for north, east in [(0, 0), (0, 3), (1, -1), (1, 1), (2, 0)]:
        others = np.roll(sites.site_of_cell, (-north, -east), (0, 1))
        inside = slice(len(ar) - north)
        found = contrasts.nearby_covariance(model, ar, north, east)
        expected = sigma[sites.site_of_cell, others]
        np.testing.assert_allclose(found[inside], expected[inside], atol=1e-12)
