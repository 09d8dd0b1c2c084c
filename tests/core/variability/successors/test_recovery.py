"""Each successor's fit recovers the model that made the runs."""

import numpy as np
import pytest

import climsketch as cs
from climsketch.diagnostics.contrasts import ar_by_cell
from climsketch.variability.departures import between_members
from climsketch.variability.successors.ceiling import ceiling
from climsketch.variability.successors.fits import SUCCESSORS
from climsketch.variability.successors.land import LandVariability
from climsketch.variability.successors.smooth import along_waves
from support.dense_successors import GRIDS, some_model

GRID = {"lat": np.linspace(-75, 75, 6), "n_lon": 24}


def refitted(name, n_years=1500, **grid):
    truth = some_model(name, **grid or GRID)
    runs = truth.simulate(n_years, 3, seed=0) + 280
    return truth, cs.fit_variability(runs, name, truth.parameters["land"].values), runs


def gain(model, other, runs):
    return (model.loglik(runs) - other.loglik(runs)) / runs[1:].size


def assert_same_ar(fitted, truth):
    for name in ("ar_ocean", "ar_land"):
        assert float(fitted.parameters[name]) == pytest.approx(
            float(truth.parameters[name]), abs=0.01
        )


def test_sp_varying_finds_each_links_coherence():
    truth, fitted, _ = refitted("sp-varying")
    assert_same_ar(fitted, truth)
    for name, tolerance in {"xi": 0.002, "tau": 0.002, "nu": 0.15}.items():
        np.testing.assert_allclose(fitted.parameters[name], truth.parameters[name], atol=tolerance)
    assert fitted.n_parameters == 3 * 6 + 2 * 5 + 2


def test_sp_smooth_finds_its_slopes_and_variances():
    truth, fitted, runs = refitted("sp-smooth")
    assert_same_ar(fitted, truth)
    found, true = (along_waves(m.parameters["slopes"].values, 24) for m in (fitted, truth))
    np.testing.assert_allclose(found[1:, 0], true[1:, 0], atol=0.07)
    np.testing.assert_allclose(found[2:, 1], true[2:, 1], atol=0.07)
    found, true = (along_waves(m.parameters["log_variance"].values, 24) for m in (fitted, truth))
    np.testing.assert_allclose(found, true, atol=0.1)
    # At the maximum, twice the gain over the truth is χ² with a degree for each parameter.
    assert fitted.n_parameters == 8 * 6 + 6 * (5 + 4) + 2
    assert 60 < 2 * (fitted.loglik(runs) - truth.loglik(runs)) < 150


def test_sp_land_finds_how_land_differs_from_ocean():
    land = np.array([np.roll(np.arange(24) < 10, 3 * band) for band in range(6)])
    p = some_model("sp-land", land=land, **GRID).parameters
    # Each band of z is white, so the two spectra are all that there is within a band.
    p["slopes"][:], p["log_variance"][:] = 0, 0
    p["slopes"][1:, 0, 0], p["log_variance"][1:, 0] = 0.8, np.log(1 - 0.8**2)
    truth = LandVariability(p)
    runs = truth.simulate(3000, 3, seed=0) + 280
    fitted = cs.fit_variability(runs, "sp-land", land)
    assert_same_ar(fitted, truth)
    np.testing.assert_allclose(fitted.cell_sd(), truth.cell_sd(), rtol=0.05)
    found, true = (along_waves(m.parameters["log_spectrum"].values, 24) for m in (fitted, truth))
    assert np.abs(true[1] - true[0]).max() > 2
    np.testing.assert_allclose(found, true, atol=0.15)
    slopes = along_waves(fitted.parameters["slopes"].values, 24)
    np.testing.assert_allclose(
        slopes[2:], np.broadcast_to([[0.8], [0]], slopes[2:].shape), atol=0.1
    )
    unseen = truth.simulate(300, 2, seed=1) + 280
    smooth = cs.fit_variability(runs, "sp-smooth", land)
    assert -0.01 < gain(fitted, truth, unseen) < 0.1 * gain(truth, smooth, unseen)


@pytest.mark.parametrize("name", SUCCESSORS)
@pytest.mark.parametrize("grid", GRIDS)
def test_a_fit_is_nearly_as_good_as_the_truth_on_awkward_grids(name, grid):
    truth, fitted, _ = refitted(name, 500, **GRIDS[grid])
    assert abs(gain(fitted, truth, truth.simulate(500, 2, seed=1) + 280)) < 0.02


@pytest.mark.parametrize("name", SUCCESSORS)
@pytest.mark.parametrize("everywhere", [False, True])
def test_a_world_of_one_surface_is_fitted(name, everywhere):
    runs = some_model("sp-smooth", **GRID).simulate(30, 2, seed=0) + 280
    model = cs.fit_variability(runs, name, np.full(runs.shape[2:], everywhere))
    assert model.parameters["ar_ocean" if everywhere else "ar_land"] == 0
    assert model.loglik(runs) > cs.fit_variability(runs, "ind").loglik(runs)


@pytest.mark.parametrize("name", ["sp-smooth", "sp-land"])
def test_too_few_fields_are_refused(name):
    runs = some_model(name, **GRID).simulate(3, 2, seed=0) + 280
    with pytest.raises(cs.InputError, match=f"{name} needs at least 5 yearly fields"):
        cs.fit_variability(runs, name)


@pytest.mark.parametrize("grid", [{"lat": np.linspace(-80, 80, 20), "n_lon": 48}, *GRIDS.values()])
def test_the_ceiling_is_the_score_of_an_axially_symmetric_truth(grid):
    """Even from 40 fields, where plain least squares on ten bands would pass it by 0.1."""
    truth = some_model("sp-smooth", **grid)
    sites, ar, excess = truth._sites, ar_by_cell(truth.parameters), []
    for seed in range(10):
        departures = between_members(truth.simulate(40, 2, seed))
        excess.append(ceiling(departures, sites, ar) - truth._log_density(departures))
    assert np.mean(excess) / (40 * sites.count) == pytest.approx(0, abs=0.005)
