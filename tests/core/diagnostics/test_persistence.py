import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from climsketch.diagnostics.persistence import MAX_LAG, autocovariance, summarise_persistence
from climsketch.runs import chunks
from climsketch.variability.departures import between_members
from climsketch.variability.spectral import SpectralVariability
from support import dense

LAT = [-60, -20, 20, 60]


@settings(max_examples=15)
@given(st.integers(2, 4), st.integers(MAX_LAG + 2, 100), st.integers(1, 100))
def test_autocovariance_matches_the_definition_however_years_are_chunked(
    members, n_years, chunk_years
):
    runs = SpectralVariability(dense.paper_parameters(LAT, 5)).simulate(n_years, members, 3)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(chunks, "CHUNK_VALUES", chunk_years * 20)
        found, pairs = autocovariance(between_members(runs))
    d = runs.values - runs.values.mean(axis=0, dtype=float)
    for lag in range(MAX_LAG + 2):
        assert pairs[lag] == (members - 1) * (n_years - lag)
        slow = (d[:, lag:] * d[:, : n_years - lag]).sum(axis=(0, 1)) / pairs[lag]
        np.testing.assert_allclose(found[lag], slow, rtol=1e-4, atol=1e-5)


def summary_of(truth, assumed):
    runs = SpectralVariability(truth).simulate(2000, 3, seed=4)
    return summarise_persistence(*autocovariance(between_members(runs)), assumed)


def test_the_right_coefficients_leave_white_residuals_on_both_surfaces():
    p = dense.paper_parameters(LAT, 64, ar_ocean=0.6, ar_land=-0.3)
    found = summary_of(p, p)
    expected = np.power.outer([-0.3, 0.6], found["lag"].values)
    np.testing.assert_allclose(found["mean"].sel(series="departures"), expected, atol=0.015)
    residuals = found.sel(series="residuals")
    np.testing.assert_allclose(residuals["mean"], 0, atol=0.01)
    width = (residuals["upper"] - residuals["lower"]) / (2 * found["limit"])
    assert 0.85 < width.mean() < 1.1


def test_too_little_memory_in_the_model_is_left_in_the_residuals():
    truth = dense.paper_parameters(LAT, 32, ar_ocean=0.6, land=np.zeros((4, 32), bool))
    found = summary_of(truth, truth.assign(ar_ocean=0.2))["mean"].sel(series="residuals", lag=1)
    by_algebra = (1.04 * 0.6 - 0.2 * 1.36) / (1.04 - 0.4 * 0.6)
    assert found.sel(surface="ocean") == pytest.approx(by_algebra, abs=0.01)
    assert np.isnan(found.sel(surface="land"))
