"""The paper's mean against dense generalised least squares, and against known parameters."""

import numpy as np
import pytest
import xarray as xr
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import minimize_scalar

import climsketch as cs
from climsketch.response.paper.fit import NormalEquations, fit_distributed_lag, regions_on
from climsketch.response.paper.response import DistributedLagResponse, lag_regressors
from climsketch.runs.ensembles import paired
from climsketch.runs.segments import distinct_segments
from climsketch.spatial.grid import Grid, Sites
from climsketch.variability.spectral import SpectralVariability
from support import dense
from support.small import as_runs

N_YEARS, SHARED_YEARS = 14, 5
GRIDS = {
    "even": ([-50, -38, -30, 10], 12, None),
    "odd": ([-70, -58, 20], 9, None),
    "poles": ([-90, -60, 35, 90], 8, [True, False, False, True]),
}


def regressors_by_summing(scenario, decay):
    """The paper's formula, with its infinite sum cut off far in the past."""
    x = np.log(scenario.co2.values / 284.317)
    past = np.r_[np.full(3000, x[0]), x]
    weights = (1 - decay) * decay ** np.arange(2990)
    return np.array(
        [
            [1, (past[t] + past[t - 1]) / 2, weights @ past[t - 2 :: -1][:2990]]
            for t in range(3000, past.size)
        ]
    )


class Problem:
    """Two members of one scenario, and one of another that branches from the first of them."""

    def __init__(self, lat, n_lon, single_valued):
        self.noise = dense.paper_parameters(lat, n_lon, single_valued=single_valued)
        self.sites = Sites(Grid.of(self.noise), self.noise["single_valued"].values)
        self.region = regions_on(self.sites)[1]
        rng = np.random.default_rng(1)
        ppm = rng.uniform(280, 1500, (2, N_YEARS))
        ppm[1, :SHARED_YEARS] = ppm[0, :SHARED_YEARS]
        scenarios = [cs.Scenario.from_co2(range(N_YEARS), path) for path in ppm]
        self.scenarios = [scenarios[0], *scenarios]
        self.values = SpectralVariability(self.noise).simulate(N_YEARS, 3, 2).values.astype(float)
        for run, scenario in zip(self.values, self.scenarios, strict=True):
            run += (regressors_by_summing(scenario, 0.7) @ [280, 1, 5])[:, None, None]
        self.values[2, :SHARED_YEARS] = self.values[0, :SHARED_YEARS]
        self.baseline = np.full(self.sites.grid.shape, 279.0)
        ensembles = [
            paired(scenario, as_runs(members, range(N_YEARS), self.sites.grid))
            for scenario, members in zip(scenarios, np.split(self.values, [2]), strict=True)
        ]
        self.segments = distinct_segments(ensembles, self.sites)
        self.factor = cholesky(dense.covariance(self.noise, N_YEARS), lower=True)

    def dense_fit(self, decay):
        kept = dense.is_site(self.noise)
        scale = np.diag(self.noise["scale"].values[kept])
        regional = scale @ np.eye(self.region.max() + 1)[self.region[kept]]
        anomalies, whitened = dense.as_vectors(self.noise, self.values - self.baseline), []
        for run, scenario in zip(anomalies, self.scenarios, strict=True):
            columns = regressors_by_summing(scenario, decay).T[..., None]
            design = [np.kron(x, m) for x, m in zip(columns, (scale, scale, regional), strict=True)]
            table = np.column_stack([*design, run])
            whitened.append(solve_triangular(self.factor, table, lower=True))
        whitened[2] = whitened[2][SHARED_YEARS * kept.sum() :]
        table = np.vstack(whitened)
        betas, squares, *_ = np.linalg.lstsq(table[:, :-1], table[:, -1])
        return betas, -squares[0] / 2


@pytest.fixture(scope="module", params=GRIDS)
def problem(request):
    return Problem(*GRIDS[request.param])


def test_regressors_are_the_papers_sum():
    scenario = cs.Scenario.named("drop")
    fast = lag_regressors(np.log(scenario.co2.values / 284.317), 0.95)
    np.testing.assert_allclose(fast, regressors_by_summing(scenario, 0.95), atol=1e-12)


def test_estimates_and_likelihood_match_dense_algebra(problem):
    equations = NormalEquations(problem.segments, problem.baseline, problem.noise, problem.region)
    gaps = []
    for decay in (0.2, 0.7, 0.97):
        fast, (betas, loglik) = equations.solve(decay), problem.dense_fit(decay)
        pack = problem.sites.pack
        np.testing.assert_allclose(
            np.r_[pack(fast.beta0), pack(fast.beta1), fast.beta2], betas, atol=1e-6
        )
        gaps.append(fast.loglik - loglik)
    assert np.ptp(gaps) < 1e-6


def test_lambda_and_its_error_match_the_dense_profile():
    problem = Problem(*GRIDS["odd"])
    fitted = fit_distributed_lag(problem.segments, problem.baseline, problem.noise).parameters

    def cost(decay):
        return -problem.dense_fit(decay)[1]

    best = minimize_scalar(cost, bounds=(0.1, 0.98), method="bounded").x
    curvature = (cost(best - 1e-3) - 2 * cost(best) + cost(best + 1e-3)) / 1e-6
    assert fitted["lambda"] == pytest.approx(best, abs=1e-4)
    assert fitted["lambda_sd"] == pytest.approx(curvature**-0.5, rel=0.01)


def test_table_1_and_lambda_are_recovered_by_a_whole_fit():
    table_1 = {"xi": 0.9696, "tau": 0.2080, "ar_land": 0.1010, "ar_ocean": 0.1141}
    noise = dense.paper_parameters(np.arange(-6, 6) * 3.75, 24, scale=np.ones((12, 24)), **table_1)
    grid, rng = Grid.of(noise), np.random.default_rng(5)
    names, region = regions_on(Sites(grid, noise["single_valued"].values))
    truth = xr.Dataset(
        {
            "beta0": (("lat", "lon"), rng.uniform(270, 300, grid.shape)),
            "beta1": (("lat", "lon"), rng.uniform(2, 4, grid.shape)),
            "beta2": ("region", rng.uniform(1, 3, names.size)),
            "region_of_cell": (("lat", "lon"), region),
            "scale": (("lat", "lon"), SpectralVariability(noise).cell_sd()),
            "lambda": 0.95,
        }
    )
    drop, slow = cs.Scenario.named("drop"), cs.Scenario.named("slow")
    response = DistributedLagResponse(truth)
    runs = SpectralVariability(noise).simulate(501, 5, seed=3) + response.fields(drop)

    emulator = cs.fit([(drop, runs)], land=noise["land"])

    mean, covariance = emulator.response["paper"], emulator.variability["paper"].parameters
    assert 0 < mean.parameters["lambda_sd"] < 0.002
    assert abs(mean.parameters["lambda"] - 0.95) < 3.5 * mean.parameters["lambda_sd"]
    for name, value in table_1.items():
        assert covariance[name] == pytest.approx(value, abs=0.001 if name == "xi" else 0.012)
    error = emulator.mean(slow, "paper") + emulator.baseline - response.fields(slow)
    assert np.sqrt((error**2).mean()) < 0.08 * SpectralVariability(noise).cell_sd().mean()


def test_lambda_at_its_bound_has_no_standard_error():
    problem = Problem(*GRIDS["odd"])
    scenario, grid = cs.Scenario.named("drop"), problem.sites.grid
    never_settling = np.cumsum(np.log(scenario.co2.values / 284.317))[:, None, None]
    runs = SpectralVariability(problem.noise).simulate(501, 1, 0) + never_settling
    segments = distinct_segments([paired(scenario, runs)], problem.sites)
    fitted = fit_distributed_lag(segments, np.zeros(grid.shape), problem.noise).parameters
    assert fitted["lambda"] > 0.999
    assert np.isnan(fitted["lambda_sd"])
