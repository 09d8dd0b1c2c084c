import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from climsketch.diagnostics.playground import try_parameters
from climsketch.diagnostics.spectra import summarise_spectra
from climsketch.variability.departures import between_members
from climsketch.variability.spectral import SpectralVariability
from support import dense

N_YEARS, MEMBERS = 3, 3


def tiny(n_lon, pole=False):
    p = dense.paper_parameters([-50, -5, 30, 90], n_lon, single_valued=[False] * 3 + [pole])
    runs = SpectralVariability(p).simulate(N_YEARS, MEMBERS, seed=0)
    return p, runs, summarise_spectra(between_members(runs), p)


@settings(max_examples=12)
@given(
    st.sampled_from([(5, False), (6, False), (6, True)]),
    *(st.floats(*limits) for limits in [(0.25, 4), (0.25, 4), (0.3, 3), (0.8, 0.995), (0, 0.1)]),
)
def test_the_likelihood_lost_agrees_with_dense_algebra(grid, phi, alpha, nu, xi, tau):
    p, runs, spectra = tiny(*grid)
    trial = try_parameters(
        p, spectra, phi_factor=phi, alpha_factor=alpha, nu_factor=nu, xi=xi, tau=tau
    )
    moved = p.assign(alpha=p["alpha"] * alpha, nu=(p["nu"] + 0.5) * nu - 0.5, xi=xi, tau=tau)
    moved["phi"] = "lat", np.exp(trial.log_phi)
    variances = [dense.spatial_covariance(each).diagonal() for each in (moved, p)]
    np.testing.assert_allclose(variances[0], phi * variances[1])
    at_fit, at_trial = (
        dense.restricted_loglik(dense.covariance(each, N_YEARS), dense.as_vectors(p, runs))
        for each in (p, moved)
    )
    assert trial.loglik_lost == pytest.approx(at_fit - at_trial, rel=1e-5, abs=1e-4)
    n_values = dense.is_site(p).sum() * N_YEARS * (MEMBERS - 1)
    assert trial.loglik_lost_per_value == pytest.approx(trial.loglik_lost / n_values)


def test_the_same_random_numbers_are_coloured_each_time():
    p, _, spectra = tiny(6)
    as_fitted, louder = try_parameters(p, spectra), try_parameters(p, spectra, phi_factor=4)
    assert as_fitted.loglik_lost == pytest.approx(0, abs=1e-9)
    np.testing.assert_allclose(louder.field, 2 * as_fitted.field)
    np.testing.assert_allclose(louder.spectrum, 4 * as_fitted.spectrum)


def test_sample_fields_have_the_trial_covariance():
    p, _, spectra = tiny(5)
    fields = [try_parameters(p, spectra, xi=0.995, seed=seed).field for seed in range(300)]
    expected = dense.covariance(p.assign(xi=0.995), 1)
    whitened = np.linalg.solve(np.linalg.cholesky(expected), np.reshape(fields, (300, -1)).T)
    assert whitened.var() == pytest.approx(1, abs=0.06)
