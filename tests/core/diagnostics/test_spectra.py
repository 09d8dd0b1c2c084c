import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from climsketch.diagnostics.spectra import (
    band_estimates,
    coherence,
    fitted_spectrum,
    smoothing_splines,
    summarise_spectra,
)
from climsketch.runs import chunks
from climsketch.variability.departures import between_members
from climsketch.variability.spectral import SpectralVariability
from support import dense

LAT = [-70, -41, -20, 3, 30, 44, 62, 80]


def slow_cross_periodogram(runs, p):
    """From the paper's D and H, with the transform written out: (band, band, wavenumber)."""
    values = runs.values.astype(float) / p["scale"].values
    d = values - values.mean(axis=0)
    h = d.copy()
    h[:, 1:] -= np.where(p["land"], float(p["ar_land"]), float(p["ar_ocean"])) * d[:, :-1]
    n_members, n_years, _, n_lon = h.shape
    waves = h @ np.exp(-2j * np.pi * np.outer(range(n_lon), range(n_lon // 2 + 1)) / n_lon)
    total = np.einsum("rtac,rtbc->abc", waves.conj(), waves)
    return total / (n_lon * n_years * (n_members - 1))


@settings(max_examples=15)
@given(st.integers(4, 9), st.integers(2, 4), st.integers(2, 150), st.integers(1, 150))
def test_cross_periodograms_match_the_definition_however_years_are_chunked(
    n_lon, members, n_years, chunk_years
):
    p = dense.paper_parameters(LAT, n_lon, seed=n_years)
    runs = SpectralVariability(p).simulate(n_years, members, seed=1)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(chunks, "CHUNK_VALUES", chunk_years * len(LAT) * n_lon)
        found = summarise_spectra(between_members(runs), p)
    slow = slow_cross_periodogram(runs, p)
    np.testing.assert_allclose(found["periodogram"], np.diagonal(slow).T.real, rtol=1e-5)
    for k in found["separation"].values:
        cross = (found["cross_real"] + 1j * found["cross_imag"]).sel(separation=k).values
        np.testing.assert_allclose(cross[:-k], np.diagonal(slow, k).T, rtol=1e-4, atol=1e-5)
        assert np.isnan(cross[-k:].real).all()


@pytest.fixture(scope="module")
def long_runs():
    p = dense.paper_parameters(LAT, 12, xi=0.99, tau=0.01, scale=np.ones((len(LAT), 12)))
    return p, SpectralVariability(p).simulate(3000, 3, seed=2)


def test_periodogram_and_coherence_recover_the_model_that_made_the_runs(long_runs):
    p, runs = long_runs
    spectra = summarise_spectra(between_members(runs), p)
    np.testing.assert_allclose(spectra["periodogram"], fitted_spectrum(p), rtol=0.07)
    one = coherence(spectra, p, band=2)
    np.testing.assert_allclose(one["separation"], np.subtract(LAT[3:], LAT[2]))
    by_formula = (0.99 / (1 + 4 * np.sin(np.pi * np.arange(7) / 12) ** 2) ** 0.01) ** 23
    np.testing.assert_allclose(one["fitted"][0], by_formula)
    for found in (one, coherence(spectra, p)):
        np.testing.assert_allclose(found["empirical"], found["fitted"], atol=0.04)
        assert np.abs(found["phase"][0]).max() < 4


def test_a_pattern_that_leans_west_going_north_has_a_phase_that_rises(long_runs):
    p, runs = long_runs
    p = p.assign(ar_land=p["ar_ocean"] * 0, ar_ocean=p["ar_ocean"] * 0)
    leaning = runs.copy()
    leaning[:, :, 3] = np.roll(runs.values[:, :, 2], -1, axis=-1)
    found = coherence(summarise_spectra(between_members(leaning), p), p, band=2)
    np.testing.assert_allclose(found["phase"][0, :6], 30 * np.arange(6), atol=0.01)
    np.testing.assert_allclose(found["empirical"][0], 1, atol=1e-5)


def test_constant_pole_rows_count_only_at_wavenumber_zero():
    poles = [True, False, False, False, True]
    p = dense.paper_parameters([-90, -30, 0, 30, 90], 8, single_valued=poles, xi=0.995, tau=0.001)
    spectra = summarise_spectra(between_members(SpectralVariability(p).simulate(3000, 2, 1)), p)
    pooled = coherence(spectra, p)
    np.testing.assert_allclose(pooled["empirical"], pooled["fitted"], atol=0.05)
    assert np.isfinite(pooled["empirical"][:2]).all()
    assert np.isfinite(pooled["empirical"][3]).values.tolist() == [True] + 4 * [False]


def with_errors(p):
    for name in ("phi", "alpha", "nu"):
        p[f"{name}_sd"] = p[name] / 10
        p[f"{name}_interval"] = ("lat", "bound"), np.outer(p[name], [0.8, 1.25])
    return p


def test_the_level_and_its_interval_are_given_as_logarithms():
    p = with_errors(dense.paper_parameters(LAT, 8, single_valued=[True] + 7 * [False]))
    found = band_estimates(p)
    assert np.isnan(found["log_phi"][0]) and np.isnan(found["nu_interval"][:, 0]).all()
    np.testing.assert_allclose(found["log_phi_sd"][1:], 0.1)
    np.testing.assert_allclose(found["log_phi_interval"][1, 1:], np.log(1.25 * p["phi"][1:]))


def test_splines_follow_a_smooth_curve_through_noise():
    lat = np.linspace(-88, 88, 90)
    noisy = np.sin(lat / 20) + np.random.default_rng(0).normal(0, 0.2, lat.size)
    p = dense.paper_parameters(lat, 8, phi=np.exp(noisy), alpha=np.exp(noisy), nu=noisy)
    found = smoothing_splines(with_errors(p))
    for curve in (found["log_phi"], np.log(found["alpha"]), found["nu"]):
        assert np.sqrt(((curve - np.sin(found["lat"] / 20)) ** 2).mean()) < 0.1


def test_splines_leave_a_gap_for_bands_at_the_search_s_limit():
    lat = np.linspace(-85, 85, 18)
    p = dense.paper_parameters(lat, 8, nu=np.where((lat > 20) & (lat < 50), 30, 1.5))
    found = smoothing_splines(with_errors(p))["nu"]
    assert found.sel(lat=slice(20.5, 49.5)).isnull().all()
    np.testing.assert_allclose(found[(found["lat"] < 19.5) | (found["lat"] > 50.5)], 1.5)


def test_too_few_bands_give_no_spline():
    found = smoothing_splines(with_errors(dense.paper_parameters([-45, 0, 30, 60], 8)))
    assert found["nu"].isnull().all()
