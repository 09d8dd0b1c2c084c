"""The paper's covariance against dense algebra."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from climsketch.runs import chunks
from climsketch.variability import cross_spectra
from climsketch.variability.spectral import SpectralVariability
from support import dense

GRIDS = {
    "even N": {"lat": [-30, 0, 30], "n_lon": 6},
    "odd N": {"lat": [-30, 0, 30], "n_lon": 5},
    "uneven latitudes": {"lat": [-71, -60, -8, 3.5, 49], "n_lon": 4},
    "constant poles": {
        "lat": [-90, -40, 10, 90],
        "n_lon": 6,
        "single_valued": [True, False, False, True],
    },
    "one constant pole, odd N": {
        "lat": [-50, 20, 90],
        "n_lon": 7,
        "single_valued": [False, False, True],
    },
}


@pytest.fixture(params=GRIDS.values(), ids=GRIDS)
def parameters(request):
    return dense.paper_parameters(**request.param)


def dense_loglik(parameters, runs):
    sigma = dense.covariance(parameters, runs.sizes["year"])
    return dense.restricted_loglik(sigma, dense.as_vectors(parameters, runs))


class OneNormal:
    """Stands in for a generator, with every number zero but one."""

    def __init__(self, position):
        self.position = position

    def standard_normal(self, shape, dtype):
        return (np.arange(np.prod(shape)) == self.position).astype(dtype).reshape(shape)


@pytest.mark.parametrize("members", [2, 4])
def test_likelihood_is_result_1(parameters, members):
    model = SpectralVariability(parameters)
    runs = model.simulate(5, members, seed=1).astype(float)
    runs += 280 + 5 * model.simulate(5, seed=2).values  # any common mean must cancel
    assert model.loglik(runs) == pytest.approx(dense_loglik(parameters, runs), rel=1e-9)


@pytest.mark.parametrize("years_per_chunk", [1, 4, 19])
def test_likelihood_does_not_depend_on_the_chunks(parameters, years_per_chunk, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_VALUES", years_per_chunk * parameters["land"].size)
    monkeypatch.setattr(cross_spectra, "_VALUES_IN_CACHE", 1)
    model = SpectralVariability(parameters)
    runs = model.simulate(21, 3, seed=1)
    assert model.loglik(runs) == pytest.approx(dense_loglik(parameters, runs), rel=1e-8)


@given(
    n_lon=st.integers(4, 9),
    gaps=st.lists(st.floats(2, 40), min_size=2, max_size=3),
    xi=st.floats(0.5, 0.995),
    tau=st.floats(0, 0.5),
    ar_ocean=st.floats(-0.9, 0.9),
    ar_land=st.floats(-0.9, 0.9),
)
def test_likelihood_for_any_parameters(n_lon, gaps, **chosen):
    parameters = dense.paper_parameters(np.cumsum([-60, *gaps]), n_lon, **chosen)
    model = SpectralVariability(parameters)
    runs = model.simulate(3, 2, seed=0)
    assert model.loglik(runs) == pytest.approx(dense_loglik(parameters, runs), abs=1e-6)


def test_simulation_has_exactly_the_dense_covariance(parameters):
    model, n_years = SpectralVariability(parameters), 3
    n_normals = n_years * parameters.sizes["lat"] * (parameters.sizes["lon"] + 2)
    responses = np.array([model._draw(n_years, OneNormal(k)) for k in range(n_normals)])
    vectors = dense.as_vectors(parameters, responses)
    np.testing.assert_allclose(vectors.T @ vectors, dense.covariance(parameters, 3), atol=2e-5)
    assert (
        np.ptp(responses[:, :, parameters["single_valued"].values], axis=-1).max(initial=0) < 1e-6
    )


def test_cell_sd_is_the_limit_of_the_dense_variance(parameters):
    sites = dense.is_site(parameters)
    late = dense.covariance(parameters, 20).diagonal()[-sites.sum() :]
    np.testing.assert_allclose(SpectralVariability(parameters).cell_sd()[sites], np.sqrt(late))
