"""A model made of a user's own spectrum and coherence."""

import math

import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.variability.rivals import search
from climsketch.variability.spectral import SpectralVariability
from climsketch.variability.tabulated import TabulatedVariability
from support import dense
from support.dense_rivals import over_years
from support.dense_successors import GRIDS, from_spectra, in_kelvin

POSITIVE = (0, None)


def matern(c, n_lon, phi=1.0, alpha=0.5, nu=1.0):
    return phi / (alpha**2 + 4 * np.sin(np.pi * c / n_lon) ** 2) ** (nu + 0.5)


def exponential(frequency, distance, xi=0.9, tau=0.05):
    return (xi / (1 + frequency**2) ** tau) ** distance


def falling(frequency, level=1.0, steepness=0.5):
    return level * np.exp(-steepness * frequency)


def leaning(c, lat, other_lat, distance, reach=20.0, lean=0.0):
    r = distance / reach
    return (1 + r) * np.exp(-r + 1j * lean * c * np.radians(lat - other_lat))


LEANING = cs.Spectral(falling, leaning, bounds={"level": POSITIVE, "reach": (1, 500)})


def paper_runs(grid="even N", n_years=200):
    p = dense.paper_parameters(**GRIDS[grid])
    model = SpectralVariability(p.assign(scale=xr.ones_like(p["scale"])))
    return model.simulate(n_years, 3, seed=0) + 280, p["land"].values


def leaning_spectra(p, c):
    """From the parameters by name alone."""
    n_lon, lat = p.sizes["lon"], p["lat"].values
    wave = min(c, n_lon - c)
    f = falling(2 * np.sin(np.pi * wave / n_lon), p["level"].values, p["steepness"].values)
    f = np.where(p["single_valued"] & bool(c), 0, f)
    shared = float(p["reach"]), float(p["lean"])
    rho = leaning(wave, lat[:, None], lat, np.abs(lat[:, None] - lat), *shared)
    rho = rho.real if 2 * c == n_lon else rho if c == wave else rho.conj()
    return np.sqrt(np.outer(f, f)) * rho


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize("given", [(matern, exponential), (matern, None), (None, exponential)])
def test_the_papers_own_formulas_give_the_papers_fit(grid, given):
    runs, land = paper_runs(grid)
    bounds = {"phi": POSITIVE, "alpha": (0, 20), "nu": (-0.5, 30)} if given[0] else {}
    bounds |= {"xi": (0, 1), "tau": POSITIVE} if given[1] else {}
    own, sp = (
        cs.fit_variability(runs, m, land) for m in (cs.Spectral(*given, bounds=bounds), "sp")
    )
    assert own.loglik(runs) == pytest.approx(sp.loglik(runs), abs=0.3)
    assert own.n_parameters == sp.n_parameters
    for name in ("xi", "tau", "ar_land"):
        assert float(own.parameters[name]) == pytest.approx(float(sp.parameters[name]), abs=1e-3)


@pytest.mark.parametrize("grid", GRIDS)
def test_a_new_model_is_recovered_and_scored_exactly(grid):
    p = dense.paper_parameters(**GRIDS[grid]).drop_vars(["phi", "alpha", "nu", "xi", "tau"])
    p = p.assign(scale=xr.ones_like(p["scale"]), reach=30.0, lean=0.2)
    p = p.assign(level=2 + p["lat"] / 90, steepness=1 - p["lat"] / 200)
    spectra = [leaning_spectra(p, c) for c in range(p.sizes["lon"] // 2 + 1)]
    truth = TabulatedVariability.of(np.array(spectra), p, "truth", 0)
    runs = truth.simulate(1500, 3, seed=0).astype(float) + 280
    model = cs.fit_variability(runs, LEANING, p["land"].values)
    q, inner = model.parameters, ~p["single_valued"].values
    for name in ("reach", "lean", "ar_ocean"):
        assert float(q[name]) == pytest.approx(float(p[name]), rel=0.05)
    for name in ("level", "steepness"):
        np.testing.assert_allclose(q[name][inner], p[name][inner], rtol=0.1)

    kept, few = dense.is_site(q).ravel(), runs[:, :4]
    spatial = from_spectra(lambda c: leaning_spectra(q, c), q)[np.ix_(kept, kept)]
    expected = dense.restricted_loglik(
        over_years(*in_kelvin(q, spatial), 4), dense.as_vectors(q, few)
    )
    assert model.loglik(few) == pytest.approx(expected, rel=1e-9)


def test_functions_with_nothing_to_fit_are_taken_as_they_are():
    runs, land = paper_runs()
    white = cs.Spectral(lambda: 4, lambda distance: distance == 0, name="white")
    model = cs.fit_variability(runs, white, land)
    np.testing.assert_allclose(model.cell_sd(), 2 / np.sqrt(1 - model._ar**2))
    assert (model.name, model.n_parameters) == ("white", 2)


def test_a_search_steps_back_from_invalid_values_without_bounds():
    runs, land = paper_runs()
    own = cs.fit_variability(runs, cs.Spectral(coherence=exponential, start={"xi": 0.93}), land)
    assert own.loglik(runs) == pytest.approx(
        cs.fit_variability(runs, "sp", land).loglik(runs), abs=1
    )


@pytest.mark.parametrize("reach", [15, 300, 3000])
def test_a_start_that_is_far_too_smooth_does_not_leap_to_independence(reach):
    def smooth(frequency, distance, reach=30.0, decay=0.5):
        r = distance * (1 + frequency**2) ** decay / reach
        return (1 + r) * np.exp(-r)

    runs, land = paper_runs()
    near, far = (
        cs.fit_variability(
            runs, cs.Spectral(None, smooth, start=s, bounds={"reach": POSITIVE}), land
        )
        for s in ({}, {"reach": reach})
    )
    assert far.loglik(runs) == pytest.approx(near.loglik(runs), abs=0.3)


def test_a_start_from_which_nothing_can_be_learned_is_warned_of():
    with pytest.warns(cs.InputWarning, match="flat likelihood with xi=0.5"):
        cs.fit_variability(paper_runs()[0], cs.Spectral(coherence=exponential, start={"xi": 0.5}))


@pytest.mark.parametrize(
    ("bounds", "expected"),
    [((0.9, 0.96), 0.96), ((None, 0.96), 0.96), ((0.96, None), 0.98), ((0.96, 1), 0.98)],
)
def test_a_start_on_a_bound_leaves_it_only_inwards(bounds, expected):
    runs, land = paper_runs()
    own = cs.Spectral(coherence=exponential, start={"xi": 0.96}, bounds={"xi": bounds})
    assert float(cs.fit_variability(runs, own, land).parameters["xi"]) == pytest.approx(
        expected, 2e-3
    )


@pytest.mark.parametrize(
    ("functions", "reason"),
    [
        ({"spectrum": lambda c, a=3: a - c}, "is 0 at wavenumber 3 .* a=3.* finite and positive"),
        ({"spectrum": lambda c, a=1: a / c}, "is inf at wavenumber 0"),
        ({"spectrum": lambda c: 1j + c}, "finite and positive"),
        ({"spectrum": lambda c: np.ones(3)}, r"shape \(3,\)"),
        ({"spectrum": lambda c: None}, "must return numbers"),
        ({"spectrum": lambda c: math.exp(-c)}, "raised TypeError.*numpy's functions"),
        ({"coherence": lambda distance, a=1.01: a**distance}, "cannot pass 1"),
        ({"coherence": lambda distance: 0.5 + 0 * distance}, "with itself must be 1"),
        ({"coherence": lambda distance: np.sin(distance) / distance}, "must be finite"),
        ({"coherence": lambda lat, other_lat: 1.0 * (lat <= other_lat)}, "Swapping"),
        ({"coherence": lambda distance: distance < 50}, "not positive definite.*of -0.62"),
        ({"coherence": lambda: 1}, "not positive definite"),
    ],
)
def test_a_function_that_gives_no_covariance_is_refused_with_the_reason(functions, reason):
    with pytest.raises(cs.InputError, match=f"no valid covariance: .*{reason}"):
        cs.fit_variability(paper_runs(n_years=10)[0], cs.Spectral(**functions))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "Give a spectrum"),
        ({"spectrum": 3}, "must be a Python function"),
        ({"spectrum": lambda *a: 1}, "must name each"),
        ({"spectrum": lambda k, a=1: a}, "'k' has no starting value.*c, n_lon, frequency, lat"),
        (
            {"spectrum": matern, "start": {"mu": 1}},
            "no?.* parameter 'mu'. They have phi, alpha, nu",
        ),
        ({"spectrum": matern, "start": [1, 2, 3]}, "must be a dict"),
        ({"spectrum": matern, "start": {"nu": "1"}}, "one finite number"),
        ({"spectrum": matern, "bounds": {"nu": (2, 3)}}, "outside its bounds"),
        ({"spectrum": matern, "bounds": {"nu": (3, 0)}}, r"must be \(lower, upper\)"),
        ({"spectrum": matern, "bounds": {"nu": 3}}, r"must be \(lower, upper\)"),
        ({"spectrum": lambda scale=1: scale}, "'scale' is used twice"),
        ({"coherence": lambda distance, nu=0.9: nu**distance}, "'nu' is used twice"),
    ],
)
def test_a_badly_described_model_is_refused_at_once(arguments, cause):
    with pytest.raises(cs.InputError, match=cause):
        cs.Spectral(**arguments)


@pytest.mark.parametrize("method", [LEANING, "h3"])
def test_too_fine_a_grid_is_refused(method, monkeypatch):
    monkeypatch.setattr(search, "MAX_PAIRS", 10)
    with pytest.raises(cs.InputError, match="too fine"):
        cs.fit_variability(paper_runs(n_years=10)[0], method)
