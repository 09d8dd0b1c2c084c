"""`covariance` and `condition` against dense kriging, for every kind of model."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import solve_discrete_lyapunov
from scipy.sparse import csr_array

import climsketch as cs
from climsketch.variability import base, local_factor
from climsketch.variability.conditioning.kriging import Kriging
from climsketch.variability.departures import Departures
from climsketch.variability.local import ExtendedVariability
from climsketch.variability.rivals.search import Rival
from climsketch.variability.spectral import SpectralVariability
from climsketch.variability.successors.fits import SUCCESSORS
from support import dense, dense_extended, dense_rivals, dense_successors
from support.dense_successors import GRIDS, in_kelvin


def stationary(p, spatial):
    innovations, ar = in_kelvin(p, spatial)
    return solve_discrete_lyapunov(np.diag(ar), innovations)


def model_and_covariance(name, grid):
    if name in SUCCESSORS:
        model = dense_successors.some_model(name, **grid)
        return model, stationary(model.parameters, dense_successors.spatial_covariance(model))
    p = dense.paper_parameters(**grid)
    paper = SpectralVariability(p)
    if name == "paper":
        return paper, stationary(p, dense.spatial_covariance(p))
    if name == "h3":  # whose cross-spectra are complex
        sites, derived = paper._sites, dense_rivals.derived(paper._sites, (3, 3, 1))
        by_lag = derived(dense_rivals.some_parameters(derived)).by_lag
        rival = Rival(name, by_lag, np.array([0.6, -0.2]), sites, np.empty(0), 0.0, 0)
        model = rival.as_model(Departures([], ""), p["land"].values)
        return model, stationary(model.parameters, dense_rivals.over_sites(by_lag, sites))
    fitted = cs.fit_variability(paper.simulate(100, 3, seed=0))
    rough = np.random.default_rng(0).uniform(-0.2, 0.2, fitted.parameters["ar"].shape)
    ar = fitted.parameters["ar"] + fitted._sites.uniform(rough)
    model = ExtendedVariability(fitted.parameters.assign(ar=ar).isel(neighbour=slice(6)))
    return model, dense_extended.stationary_autocovariance(model)[0]


CASES = [(name, grid) for name in ("paper", *SUCCESSORS, "h3", "extended") for grid in GRIDS]


@pytest.fixture(scope="module", params=CASES, ids=" on ".join)
def case(request):
    with pytest.MonkeyPatch.context() as patch:  # so that tiny grids are worked in pieces too
        patch.setattr(base, "_COVARIANCES_AT_A_TIME", 150)
        patch.setattr(local_factor, "_SOURCES_AT_A_TIME", 7)
        yield model_and_covariance(request.param[0], GRIDS[request.param[1]])


def kriged(sigma, weights, values):
    gain = np.linalg.solve(weights @ sigma @ weights.T, weights @ sigma).T
    return gain @ values, sigma - gain @ weights @ sigma


def partly_known(model, count, seed):
    rng, sites = np.random.default_rng(seed), model._sites
    values = np.where(rng.permutation(sites.count) < count, rng.normal(size=sites.count), np.nan)
    known = ~np.isnan(values)
    return sites.unpack(values), np.eye(sites.count)[known], values[known]


def test_the_covariance_of_every_cell_is_the_dense_one(case):
    model, sigma = case
    sites = model._sites
    for band, column in np.ndindex(sites.grid.shape):
        found = model.covariance((sites.grid.lat[band], sites.grid.lon[column] - 360))
        expected = sites.unpack(sigma[sites.site_of_cell[band, column]])
        np.testing.assert_allclose(found, expected, atol=1e-8 * sigma.max())
    assert found.dims == ("lat", "lon")


@pytest.mark.parametrize("count", [0, 1, 12, 1000])
def test_the_mean_and_sd_are_those_of_dense_kriging(case, count):
    model, sigma = case
    year, weights, values = partly_known(model, count, seed=count)
    mean, left = kriged(sigma, weights, values)
    found, unpack = model.condition(year, 1), model._sites.unpack
    np.testing.assert_allclose(found["mean"], unpack(mean), atol=1e-6)
    np.testing.assert_allclose(found["sd"] ** 2, unpack(left.diagonal()), atol=1e-8 * sigma.max())
    known = ~np.isnan(year)
    np.testing.assert_array_equal(found["draws"].values[0, known], year[known])
    assert not found["sd"].values[known].any()


def test_a_weighted_mean_can_be_held(case):
    model, sigma = case
    weights = np.array([model._sites.weights, np.arange(len(sigma)) // 5 == 2])
    known, values = csr_array(weights), np.array([1.0, -2.0])
    kriging = Kriging(known, model._covariances_with(known))
    np.testing.assert_allclose(kriging.mean(values), kriged(sigma, weights, values)[0], atol=1e-6)
    drawn = kriging.obeying(model._draw_year(np.random.default_rng(0)), values)
    np.testing.assert_allclose(weights @ drawn, values)


@pytest.mark.parametrize("name", ["paper", "sp-land", "h3", "extended"])
def test_draws_have_the_conditional_mean_and_covariance(name):
    model, sigma = model_and_covariance(name, GRIDS["constant poles"])
    year, weights, values = partly_known(model, 6, seed=1)
    mean, left = kriged(sigma, weights, values)
    unknown = ~weights.any(axis=0)
    draws = model._sites.pack(model.condition(year, 1000, seed=3)["draws"].values)
    root = np.linalg.cholesky(left[np.ix_(unknown, unknown)])
    white = np.linalg.solve(root, (draws - mean)[:, unknown].T)
    assert np.mean(white**2) == pytest.approx(1, abs=0.03)
    # Chance alone leaves each correlation an error of 1 / √1000.
    correlations = (white @ white.T / 1000)[np.triu_indices(len(white), 1)]
    assert np.sqrt(1000 * np.mean(correlations**2)) == pytest.approx(1, abs=0.15)


@given(st.integers(0, 10_000), st.integers(1, 30))
def test_knowing_more_never_widens_an_interval(seed, count):
    model = dense_successors.some_model("sp-land", seed, **GRIDS["even N"])
    fewer, more = (model.condition(partly_known(model, n, seed)[0]) for n in (count, count + 5))
    assert (more["sd"] <= fewer["sd"] + 1e-9).all()


def test_cells_that_the_others_fix_do_not_spoil_the_answer():
    """The dense matrix of so smooth a band is singular in double precision."""
    smooth = {"nu": np.full(3, 30.0), "alpha": np.ones(3), "ar_land": 0.5}
    p = dense.paper_parameters([-40, 0, 40], 64, scale=np.ones((3, 64)), **smooth)
    model = SpectralVariability(p)
    truth = model.condition(np.full((3, 64), np.nan), 1, seed=0)["draws"].values[0]
    found = model.condition(np.where(np.arange(64) % 16, truth, np.nan), 2, seed=1)
    np.testing.assert_allclose(found["draws"], [truth, truth], atol=1e-3 * truth.std())
