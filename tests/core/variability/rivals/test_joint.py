import numpy as np
import pytest
from scipy.optimize import minimize

from climsketch.variability.cross_spectra import cross_spectra
from climsketch.variability.departures import between_members
from climsketch.variability.rivals.joint import JointProfile, fit_joint, packed
from climsketch.variability.spectral import SpectralVariability
from climsketch.variability.spectral_fit import fit_spectral
from support import dense
from support.dense_rivals import GRIDS, central_differences, sites_of


def problem(sites, n_years, **chosen):
    grid, ones = sites.grid, np.ones(sites.grid.shape)
    truth = dense.paper_parameters(
        grid.lat, grid.lon.size, single_valued=sites.single_valued, scale=ones, **chosen
    )
    runs = SpectralVariability(truth).simulate(n_years, 3, seed=1)
    return truth, runs, cross_spectra(between_members(runs), truth["land"].values, ones)


def unpacked(point, like):
    return like.assign(
        phi=("lat", np.exp(point.log_phi)),
        alpha=("lat", point.alpha),
        nu=("lat", point.power - 0.5),
        xi=point.chain.xi,
        tau=point.chain.tau,
    )


@pytest.mark.parametrize("grid", GRIDS)
def test_gradient_and_information_match_slow_ways(grid):
    sites = GRIDS[grid]
    truth, _, statistics = problem(sites, 6)
    x = packed(truth, sites)

    def at(x):
        return JointProfile(x, statistics, sites)

    def covariance(x):
        return dense.spatial_covariance(unpacked(at(x), truth))

    np.testing.assert_allclose(covariance(x), dense.spatial_covariance(truth), atol=1e-12)
    np.testing.assert_allclose(
        at(x).gradient, central_differences(lambda x: at(x).cost, x), atol=1e-8
    )
    whitened = np.linalg.solve(covariance(x), central_differences(covariance, x))
    expected = np.einsum("pij,qji->pq", whitened, whitened) / (2 * sites.count)
    np.testing.assert_allclose(at(x).information(), expected, atol=1e-8)


def test_it_recovers_the_parameters_and_beats_two_stages():
    sites = sites_of(np.linspace(-20, 20, 8), 32)
    truth, runs, statistics = problem(sites, 600, xi=0.9696, tau=0.208)
    two_stage = fit_spectral(between_members(runs), sites, truth["land"].values)
    joint, converged = fit_joint(statistics, sites, two_stage.parameters)
    assert converged
    assert joint.loglik(runs) > two_stage.loglik(runs)
    # Twice the gain over the truth is chi-squared, with 28 degrees of freedom.
    assert 10 < 2 * (joint.loglik(runs) - SpectralVariability(truth).loglik(runs)) < 57
    for name in ("phi", "alpha", "nu"):
        error = np.abs(joint.parameters[name] - truth[name])
        assert (error < 4 * two_stage.parameters[f"{name}_sd"]).all(), name
    for name, error in {"xi": 2.5e-3, "tau": 0.01, "ar_ocean": 0.01, "ar_land": 0.01}.items():
        assert joint.parameters[name].item() == pytest.approx(truth[name].item(), abs=error), name


def test_another_optimiser_finds_nothing_better_when_the_model_is_wrong():
    sites = sites_of([-90, -50, -20, 10, 30, 90], 12)
    truth, runs, _ = problem(sites, 100)
    runs = runs * sites.uniform(np.random.default_rng(0).uniform(0.7, 1.3, sites.grid.shape))
    departures, land = between_members(runs), truth["land"].values
    statistics = cross_spectra(departures, land, np.ones(land.shape))
    joint, converged = fit_joint(
        statistics, sites, fit_spectral(departures, sites, land).parameters
    )

    def cost(x):
        return JointProfile(x, statistics, sites).cost

    found = packed(joint.parameters, sites)
    assert converged
    assert -joint._log_density(departures) / (200 * sites.count) == pytest.approx(cost(found))
    assert minimize(cost, found, method="L-BFGS-B", tol=1e-12).fun > cost(found) - 1e-7
