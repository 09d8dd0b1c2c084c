"""The two-stage fit recovers known parameters, and knows how well."""

import numpy as np
import pytest
import xarray as xr
from scipy.optimize import minimize

import climsketch as cs
from climsketch.variability.spectral import SpectralVariability
from support import dense

TABLE_1 = {"xi": 0.9696, "tau": 0.2080, "ar_ocean": 0.1141, "ar_land": 0.1010}


def table_1_model(n_lat, n_lon, **chosen):
    lat = 3.71 * (np.arange(n_lat) - (n_lat - 1) / 2)
    chosen = TABLE_1 | {"scale": np.ones((n_lat, n_lon))} | chosen
    return SpectralVariability(dense.paper_parameters(lat, n_lon, **chosen))


def refit(model, n_years, members, seed):
    runs = model.simulate(n_years, members, seed)
    return cs.fit_variability(runs, "paper", model.parameters["land"].values).parameters


def covered(fitted, truth, name):
    lower, upper = (fitted[f"{name}_interval"].sel(bound=b) for b in ("lower", "upper"))
    return (lower < truth[name]) & (truth[name] < upper)


def test_table_1_is_recovered_at_the_papers_size():
    model = table_1_model(42, 96)
    fitted, truth = refit(model, 500, 5, seed=0), model.parameters
    for name, value in TABLE_1.items():
        assert abs(fitted[name] - value) < 3 * fitted[f"{name}_sd"] < 0.002, name
    for name in ("phi", "alpha", "nu"):
        assert covered(fitted, truth, name).mean() > 0.85, name
        assert np.median(abs(fitted[name] / truth[name] - 1)) < 0.02, name


def test_standard_errors_and_intervals_match_the_spread_of_refits():
    model = table_1_model(8, 24)
    fits = xr.concat([refit(model, 80, 3, seed) for seed in range(60)], "refit", data_vars="all")
    for name in (*TABLE_1, "alpha", "nu"):
        z = (fits[name] - model.parameters[name]) / fits[f"{name}_sd"]
        assert abs(z.mean()) < 0.4, name
        assert 0.75 < z.std() < 1.25, name
    for name in (*TABLE_1, "phi", "alpha", "nu"):
        assert covered(fits, model.parameters, name).mean() > 0.86, name
    # The paper's errors take the spectra as known, which understates that of ξ.
    assert fits["xi"].std() > 1.5 * fits["xi_sd_given_spectra"].mean()


def test_both_stages_maximise_the_dense_likelihood():
    model = table_1_model(3, 7, ar_ocean=0.5, ar_land=-0.2)
    runs = model.simulate(6, 12, seed=3)
    fitted = refit(model, 6, 12, seed=3)

    def room_for_improvement(start, names, runs):
        def cost(steps):
            trial = start.assign({n: start[n] * (1 + s) for n, s in zip(names, steps, strict=True)})
            vectors = dense.as_vectors(trial, runs)
            return -dense.restricted_loglik(dense.covariance(trial, 6), vectors)

        zero = np.zeros(len(names))
        best = minimize(cost, zero, bounds=[(-0.02, 0.02)] * len(names), options={"maxiter": 5})
        return cost(zero) - best.fun

    assert room_for_improvement(fitted, list(TABLE_1), runs) < 1e-4
    band = fitted.isel(lat=[1])
    band = band.assign({n: band[f"band_{n}"].fillna(0).item() for n in ("ar_ocean", "ar_land")})
    assert room_for_improvement(band, ["phi", "alpha", "nu", "ar_ocean"], runs[:, :, [1]]) < 1e-3


def test_unequal_coefficients_odd_n_uneven_latitudes_and_constant_poles():
    lat = [-90, -80, -73, -60, -55, -41, -30, 90]
    single = np.abs(lat) == 90
    truth = dense.paper_parameters(lat, 15, single_valued=single, scale=np.ones((8, 15)))
    fitted = refit(SpectralVariability(truth), 300, 4, seed=1)
    assert (fitted["single_valued"] == single).all()
    for name in TABLE_1:
        assert abs(fitted[name] - truth[name]) < 3.5 * fitted[f"{name}_sd"] < 0.05, name
    pole_sd = SpectralVariability(fitted).cell_sd()[single]
    np.testing.assert_allclose(pole_sd, SpectralVariability(truth).cell_sd()[single], rtol=0.1)


@pytest.mark.parametrize(("everywhere", "absent"), [(False, "ar_land"), (True, "ar_ocean")])
def test_a_planet_of_one_surface_has_no_estimate_for_the_other(everywhere, absent):
    fitted = refit(table_1_model(5, 8, land=np.full((5, 8), everywhere)), 200, 3, seed=0)
    assert fitted[absent] == 0
    assert np.isnan(fitted[f"{absent}_sd"])
    assert fitted["ar_ocean"] + fitted["ar_land"] == pytest.approx(0.11, abs=0.04)
