from itertools import islice

import numpy as np
import pytest

from climsketch.spatial.grid import Sites
from climsketch.variability.departures import between_members
from climsketch.variability.rivals import multistart, search
from climsketch.variability.rivals.circulant import BlockCirculant
from climsketch.variability.rivals.covariances import Isotropic, independent
from climsketch.variability.rivals.pair_spectra import pair_spectra
from climsketch.variability.rivals.search import RIVALS, fit_rivals
from climsketch.variability.rivals.sphere import Sphere
from support import small
from support.dense_rivals import derived, draw, land_of, sites_of

SITES = sites_of(np.linspace(-75, 75, 12), 12)
AR = np.array([0.4, 0.1])
H3 = np.r_[1.5, 0.8, 0.3, -0.8, 0.2, 0.1, 0.7, 0.3, -0.2, 0.1, 1, 0.3]


def statistics_of(by_lag, sites=SITES, n_years=600):
    land = land_of(sites)
    return pair_spectra(between_members(draw(by_lag, sites, AR[land * 1], n_years, 3)), land)


def fitted(statistics, sites=SITES, count=None):
    return {fit.name: fit for fit in islice(fit_rivals(statistics, sites), count)}


def assert_nested(fits, statistics):
    loglik = {name: fit.log_density(statistics) for name, fit in fits.items()}
    assert loglik["ind"] <= loglik["mat"] <= loglik["h3"] <= min(loglik["h10"], loglik["h3,2"])


def test_an_isotropic_matern_is_recovered():
    truth = 2.5 * Isotropic(Sphere(SITES))(np.log([3.0, 0.7])).by_lag
    mat = fitted(statistics_of(truth), count=2)["mat"]
    assert mat.converged
    np.testing.assert_allclose(np.exp(mat.x), [3.0, 0.7], rtol=0.03)
    assert mat.by_lag[0, 0, 0] == pytest.approx(2.5, rel=0.02)
    np.testing.assert_allclose(mat.ar, AR, atol=0.01)


def test_h3_is_recovered_and_the_richer_models_add_only_chance():
    truth = derived(SITES, (3, 3, 1))(H3).by_lag
    statistics = statistics_of(truth)
    fits = fitted(statistics)
    assert tuple(fits) == RIVALS
    assert [fit.n_spatial for fit in fits.values()] == [1, 3, 12, 26, 23]
    assert all(fit.converged for fit in fits.values())
    assert_nested(fits, statistics)
    found = fits["h3"].x
    np.testing.assert_allclose(np.r_[found[:2], found[2:] / found[-2]], H3, atol=0.07)
    np.testing.assert_allclose(fits["h3"].by_lag, truth, atol=0.03 * truth.max())
    at_truth = BlockCirculant(truth, SITES).log_density(statistics, AR)
    assert fits["mat"].log_density(statistics) < at_truth - 1000
    for name in ("h3", "h10", "h3,2"):  # twice the gain is chi-squared with under 30 degrees
        assert 0 < 2 * (fits[name].log_density(statistics) - at_truth) < 60


@pytest.mark.parametrize("name", ["h10", "h3,2"])
def test_the_richer_models_recover_what_h3_cannot(name):
    wiggle = np.r_[0, 0, 0, 0.3, 0, -0.2, 0]
    x = {
        "h10": np.r_[H3[:6], wiggle, H3[6:10], -wiggle / 2, H3[10:]],
        "h3,2": np.r_[H3, 0.6, 1.1, 0.9, 0.2, 0, 0, -0.3, 0.5, 0, 0, 0.5],
    }[name]
    truth = derived(SITES, *search.ORDERS[name])(x).by_lag
    statistics = statistics_of(truth)
    fits = fitted(statistics, count=RIVALS.index(name) + 1)
    at_truth = BlockCirculant(truth, SITES).log_density(statistics, AR)
    assert fits["h3"].log_density(statistics) < at_truth - 200
    assert 0 < 2 * (fits[name].log_density(statistics) - at_truth) < 60
    np.testing.assert_allclose(fits[name].by_lag, truth, atol=0.04 * truth.max())


@pytest.mark.parametrize("kind", ["white", "rough", "varying pole rows"])
def test_richer_models_never_score_lower(kind, monkeypatch):
    """None of these is an interior point of h3's family, and the Matérn's ν < 1 is outside it."""
    monkeypatch.setattr(multistart, "_ROUNDS", ((3, 8), (1, 30)))
    sites = sites_of([-90, -45, 0, 45, 90], 6)
    if kind == "varying pole rows":
        sites = Sites(sites.grid, np.zeros(5, bool))
    sphere = Sphere(sites)
    truth = Isotropic(sphere)(np.log([0.5, 0.3]))
    if kind == "white":
        truth = independent(sphere, sites.single_valued)
    statistics = statistics_of(truth.by_lag, sites, 100)
    assert_nested(fitted(statistics, sites), statistics)


def test_a_search_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(multistart, "_ROUNDS", ((2, 5),))
    statistics = statistics_of(derived(SITES, (3, 3, 1))(H3).by_lag)
    fits = fitted(statistics)
    assert not fits["h3"].converged
    assert_nested(fits, statistics)


def test_a_model_with_no_usable_start_falls_back_and_says_so(monkeypatch):
    def singular(*_, **__):
        raise np.linalg.LinAlgError

    monkeypatch.setattr(multistart, "maximise", singular)
    statistics = statistics_of(derived(SITES, (3, 3, 1))(H3).by_lag, n_years=20)
    ind, *others = fitted(statistics).values()
    for fit in others:
        assert (fit.converged, fit.same_as) == (False, "ind")
        assert fit.log_density(statistics) == ind.log_density(statistics)


def test_fields_too_smooth_for_double_precision_still_get_usable_fits(monkeypatch):
    monkeypatch.setattr(multistart, "_ROUNDS", ((2, 8), (1, 60)))
    rng, sites = np.random.default_rng(0), sites_of(np.linspace(-82.5, 82.5, 12), 24)
    waves = np.cos(sites.grid.unit_vectors @ rng.normal(size=(3, 20)) + rng.normal(size=20))
    values = np.einsum("rtk,mnk->rtmn", rng.normal(size=(2, 30, 20)), waves)
    runs = small.as_runs(values, range(30), sites.grid)
    statistics = pair_spectra(between_members(runs), land_of(sites))
    fits = fitted(statistics, sites)
    for fit in fits.values():
        assert -fit.log_density(statistics) / (30 * sites.count) == pytest.approx(fit.cost, 1e-3)
    assert fits["mat"].cost < fits["ind"].cost - 3
    assert not fits["mat"].converged
