import numpy as np
import pytest

from climsketch.runs import chunks
from climsketch.variability.departures import between_members
from climsketch.variability.rivals import pair_spectra as statistics_module
from climsketch.variability.rivals.circulant import BlockCirculant, Profile
from climsketch.variability.rivals.covariances import Isotropic
from climsketch.variability.rivals.pair_spectra import pair_spectra
from climsketch.variability.rivals.sphere import Sphere
from support import dense
from support.dense_rivals import (
    GRIDS,
    central_differences,
    derived,
    draw,
    land_of,
    over_sites,
    over_years,
    some_parameters,
)

AR = np.array([0.5, -0.2])


@pytest.fixture(params=GRIDS)
def sites(request):
    return GRIDS[request.param]


@pytest.fixture
def model(sites):
    return derived(sites, (3, 3, 1), (1, 1, 0))


@pytest.fixture
def runs(sites, model):
    by_lag = model(some_parameters(model, 5)).by_lag
    return draw(by_lag, sites, AR[land_of(sites).astype(int)], n_years=7, members=3)


@pytest.fixture
def statistics(sites, runs):
    return pair_spectra(between_members(runs), land_of(sites))


def test_the_restricted_likelihood_matches_dense_algebra(sites, model, runs, statistics):
    by_lag = model(some_parameters(model)).by_lag
    assert np.abs(np.fft.rfft(by_lag, axis=0).imag).max() > 0.1
    sigma = over_years(over_sites(by_lag, sites), sites.pack(AR[land_of(sites).astype(int)]), 7)
    expected = dense.restricted_loglik(sigma, sites.pack(runs.values).reshape(3, -1))
    found = BlockCirculant(by_lag, sites).log_density(statistics, AR)
    assert found - 7 * sites.count * np.log(3) / 2 == pytest.approx(expected, rel=1e-10)


def test_statistics_do_not_depend_on_how_the_years_are_cut(sites, runs, statistics, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_VALUES", 3 * sites.grid.weights.size)
    monkeypatch.setattr(statistics_module, "_VALUES_AT_A_TIME", 2 * sites.grid.weights.size)
    chunked = pair_spectra(between_members(runs), land_of(sites))
    assert chunked.n_fields == statistics.n_fields == 14
    np.testing.assert_allclose(chunked.sums, statistics.sums, atol=1e-9)


def test_the_profile_is_the_best_over_variance_and_memory(sites, model, statistics):
    covariance = model(some_parameters(model))
    point = Profile(covariance, statistics, sites)

    def cost(free):
        blocks = BlockCirculant(np.exp(free[0]) * covariance.by_lag, sites)
        return -blocks.log_density(statistics, free[1:]) / (14 * sites.count)

    best = np.r_[np.log(point.variance), point.ar]
    assert cost(best) == pytest.approx(point.cost, rel=1e-12)
    np.testing.assert_allclose(central_differences(cost, best), 0, atol=1e-8)


def test_gradients_match_finite_differences(sites, model, statistics):
    for family, x in [(model, some_parameters(model)), (Isotropic(Sphere(sites)), np.r_[1, -0.4])]:

        def profile(x, family=family):
            return Profile(family(x), statistics, sites)

        expected = central_differences(lambda x: profile(x).cost, x)
        assert np.abs(expected).max() > 0.01
        np.testing.assert_allclose(profile(x).gradient, expected, atol=1e-7)


def test_the_information_matches_dense_algebra(sites, model, statistics):
    x = some_parameters(model)

    def covariance(x):
        return over_sites(model(x).by_lag, sites)

    whitened = np.linalg.solve(covariance(x), central_differences(covariance, x))
    traces = np.einsum("pii->p", whitened)
    expected = np.einsum("pij,qji->pq", whitened, whitened) - np.outer(traces, traces) / sites.count
    found = Profile(model(x), statistics, sites).information()
    np.testing.assert_allclose(found, expected / (2 * sites.count), atol=1e-6)


def test_a_singular_covariance_is_refused():
    with pytest.raises(np.linalg.LinAlgError, match="not positive definite"):
        BlockCirculant(np.ones((6, 5, 5)), GRIDS["even"])
