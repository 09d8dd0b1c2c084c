import numpy as np
import pytest

from climsketch.diagnostics import contrasts
from climsketch.runs import chunks
from climsketch.variability.departures import Departures, between_members
from climsketch.variability.rivals.search import Rival
from climsketch.variability.spectral import SpectralVariability
from support import dense, small
from support.dense_rivals import GRIDS, derived, draw, land_of, over_sites, some_parameters


@pytest.fixture(params=GRIDS)
def sites(request):
    return GRIDS[request.param]


def by_hand(h):
    """Mean squares over longitude, summed over the first axis, as the figure's caption has them."""
    n_lat, n_lon = h.shape[1:]
    found = np.full((4, n_lat, n_lon), np.nan)
    for m, n in np.ndindex(n_lat, n_lon):
        here, west, east = h[:, m, n], h[:, m, n - 1], h[:, m, (n + 1) % n_lon]
        found[0, m, n] = np.sum((here - west) ** 2) or np.nan
        found[2, m, n] = np.sum(here**2)
        if m > 0:
            found[1, m, n] = np.sum((here - h[:, m - 1, n]) ** 2)
        if 0 < m < n_lat - 1:
            found[3, m, n] = np.sum((4 * here - west - east - h[:, m - 1, n] - h[:, m + 1, n]) ** 2)
    return found.mean(axis=-1)


def stored(curves, sites):
    return contrasts.as_dataset({"any": curves}, sites)["variance"].values[0]


def from_dense(innovations, own_ar, ar, sites):
    """H_t = η_t + (a - φ) Σ a^k η_(t-1-k): each term's Cholesky columns are independent fields."""
    columns = sites.unpack(np.linalg.cholesky(innovations).T)
    return by_hand(
        np.concatenate([columns, *((own_ar - ar) * own_ar**k * columns for k in range(40))])
    )


@pytest.mark.parametrize("n_years", [1, 9])
def test_empirical_contrasts_are_the_papers_mean_squares(sites, n_years, monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_VALUES", 4 * sites.grid.weights.size)
    model, ar = derived(sites, (1, 1, 1)), np.where(land_of(sites), -0.2, 0.5)
    runs = draw(model(some_parameters(model)).by_lag, sites, ar, n_years, members=3) + 280
    d = runs.values - runs.values.mean(axis=0)
    h = np.concatenate([d[:, :1], d[:, 1:] - ar * d[:, :-1]], axis=1).reshape(-1, *ar.shape)
    found = stored(contrasts.empirical(between_members(runs), ar), sites)
    np.testing.assert_allclose(found, by_hand(h) / len(h) * 3 / 2, rtol=1e-5)


def test_a_rivals_contrasts_match_dense_algebra(sites):
    model, land = derived(sites, (3, 3, 1)), land_of(sites)
    by_lag = model(some_parameters(model)).by_lag
    own_ar, ar = np.where(land, -0.2, 0.6), np.where(land, 0.3, 0.1)
    rival = Rival("h3", by_lag, np.array([0.6, -0.2]), sites, np.empty(0), 0.0, 0)
    found = stored(contrasts.of_model(rival.as_model(Departures([], ""), land), ar, 0), sites)
    np.testing.assert_allclose(
        found, from_dense(over_sites(by_lag, sites), own_ar, ar, sites), 1e-6
    )


def test_the_standardised_spectral_contrasts_match_dense_algebra_and_simulation(sites):
    p = dense.paper_parameters(
        sites.grid.lat, sites.grid.lon.size, single_valued=sites.single_valued
    )
    scale, ar = sites.pack(p["scale"].values), np.where(p["land"], 0.3, 0.1)
    innovations = dense.spatial_covariance(p) * np.outer(scale, scale)
    expected = from_dense(innovations, contrasts.ar_by_cell(p), ar, sites)
    exact = contrasts.of_model(SpectralVariability(p), ar, 0)
    np.testing.assert_allclose(stored(exact, sites), expected, 1e-6)
    drawn = contrasts.simulated(SpectralVariability(p), ar, 9_000)
    np.testing.assert_allclose(stored(drawn, sites), expected, rtol=0.06)


def test_every_fit_holds_both_methods_and_the_extended_one_follows_the_runs():
    variance = small.emulator().summaries["contrasts"]["variance"]
    assert variance["source"].values.tolist() == ["empirical", "paper", "extended"]
    misfit = np.abs(np.log(variance / variance.sel(source="empirical", drop=True)))
    assert misfit.sel(source="extended").median() < 0.05
    assert misfit.sel(source="paper", contrast="variance").max() < 0.25


def test_the_extended_curves_are_those_of_its_simulations():
    variability = small.emulator().variability
    d = variability["extended"].simulate(5000, seed=99).values[0]
    h = d[1:] - contrasts.ar_by_cell(variability["paper"].parameters) * d[:-1]
    found = small.emulator().summaries["contrasts"]["variance"].sel(source="extended")
    np.testing.assert_allclose(found, by_hand(h) / len(h), rtol=0.1)
