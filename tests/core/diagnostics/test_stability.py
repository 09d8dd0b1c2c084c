import numpy as np
import pytest
import xarray as xr
from scipy.stats import norm

from climsketch.diagnostics.stability import (
    BAND_PARAMETERS,
    SHARED_PARAMETERS,
    summarise_stability,
)
from climsketch.spatial.grid import Grid, Sites
from climsketch.variability.departures import Departures, Stretch, between_members
from climsketch.variability.spectral import SpectralVariability
from climsketch.variability.spectral_fit import fit_spectral
from support import dense

LAT = np.linspace(-75, 75, 10)
TRUTH = dense.paper_parameters(LAT, 32, alpha=np.full(10, 0.4), ar_ocean=0.3, ar_land=0.1)


def draw(seed, n_years=120, **changes):
    return SpectralVariability(TRUTH.assign(changes)).simulate(n_years, 3, seed)


def between(*all_runs):
    scenarios = {f"s{number}": between_members(runs) for number, runs in enumerate(all_runs)}
    pooled = Departures([s for part in scenarios.values() for s in part.stretches], "")
    return summarise_stability(pooled, scenarios, TRUTH)


def fitted(departures):
    sites = Sites(Grid.of(TRUTH), TRUTH["single_valued"].values)
    return fit_spectral(departures, sites, TRUTH["land"].values, TRUTH["scale"].values).parameters


def outside(row, name):
    return np.abs(row[name].values) > row[f"{name}_limit"].values


def test_differences_and_limits_are_those_of_separate_fits():
    first, second = draw(1), draw(2, n_years=40)
    found = between(first, second)
    assert found["name"].values.tolist() == ["40–119", "s1"]
    assert found["reference"].values.tolist() == ["0–39", "s0"]
    early = Departures([Stretch(first[:, :40]), Stretch(second)], "")
    late = Departures([Stretch(first[:, 39:], has_lag=True)], "")
    pairs = [(late, early), (between_members(second), between_members(first))]
    for index, pair in enumerate(pairs):
        row, (one, other) = found.isel(comparison=index), map(fitted, pair)
        np.testing.assert_allclose(row["log_phi"], np.log(one["phi"] / other["phi"]), atol=1e-3)
        for name, n_tests in [("nu", LAT.size), ("band_ar_land", LAT.size), ("xi", 4)]:
            limit = norm.isf(0.025 / n_tests) * np.hypot(one[f"{name}_sd"], other[f"{name}_sd"])
            np.testing.assert_allclose(row[f"{name}_limit"], limit, rtol=1e-2)
            assert (np.abs(row[name] - (one[name] - other[name])) < limit / 100).all()


def test_an_unchanging_covariance_seldom_crosses_a_band():
    rows = xr.concat([between(draw(seed)) for seed in range(12)], "comparison")
    alarms = [outside(rows, name).any(axis=1) for name in BAND_PARAMETERS]
    assert np.mean(alarms) < 0.1
    for name in BAND_PARAMETERS:  # nor are the bands wider than they need be
        z = rows[name] / rows[f"{name}_limit"] * norm.isf(0.025 / LAT.size)
        assert z.std() == pytest.approx(1, abs=0.2)
    assert np.mean([outside(rows, name) for name in SHARED_PARAMETERS]) < 0.1


def test_a_change_is_found_where_and_when_it_happens():
    louder = TRUTH["phi"] * np.where(LAT > 70, 3, 1)
    runs = draw(3)
    runs[:, 60:] = draw(4, phi=louder)[:, 60:]
    row = between(runs).isel(comparison=0)
    assert outside(row, "log_phi").tolist() == (LAT > 70).tolist()
    assert abs(row["log_phi"][-1] - np.log(3)) < row["log_phi_limit"][-1]

    row = between(draw(5), draw(6, ar_ocean=0.4)).isel(comparison=1)
    assert row["ar_ocean"] == pytest.approx(0.1, abs=0.02)
    assert outside(row, "ar_ocean") and not outside(row, "ar_land")
