"""What all models promise alike."""

import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.runs.synthetic import demo_runs, regular_grid
from climsketch.variability.successors.fits import SUCCESSORS

OWN = cs.Spectral(lambda c, level=0.1, fall=0.1: level * np.exp(-fall * c))


@pytest.fixture(scope="module")
def runs():
    return demo_runs("high", members=3, n_years=100, grid=regular_grid(10, 18))


@pytest.fixture(scope="module", params=["extended", "paper", "sp joint", *SUCCESSORS, "mat", OWN])
def model(request, runs):
    return cs.fit_variability(runs, request.param)


@pytest.mark.parametrize(("n_years", "members"), [(1, 1), (7, 3), (133, 2)])
def test_a_member_is_the_same_however_much_is_asked_for(model, n_years, members):
    most = model.simulate(400, 4, seed=5).values
    np.testing.assert_array_equal(model.simulate(n_years, members, 5), most[:members, :n_years])


def test_members_and_seeds_are_independent(model):
    drawn = np.concatenate([model.simulate(1000, 2, seed) for seed in (0, 1)]) / model.cell_sd()
    assert np.abs(np.corrcoef(drawn.reshape(4, -1)) - np.eye(4)).max() < 0.05


def test_an_unseeded_draw_records_its_seed(model):
    drawn = model.simulate(5)
    np.testing.assert_array_equal(model.simulate(5, seed=drawn.attrs["seed"]), drawn)


def test_a_model_is_rebuilt_from_its_parameters(model):
    rebuilt = type(model)(model.parameters.copy(deep=True))
    np.testing.assert_array_equal(rebuilt.simulate(20, seed=1), model.simulate(20, seed=1))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [((0,), "years"), ((2.5,), "years"), ((5, 0), "members"), ((5, 1, -1), "seed")],
)
def test_bad_requests_are_refused(model, arguments, cause):
    with pytest.raises(cs.InputError, match=cause):
        model.simulate(*arguments)


def test_the_likelihood_refuses_runs_it_cannot_score(model, runs):
    for bad, cause in [
        (runs[:1], "at least two"),
        (runs[..., ::2], "different grid"),
        (runs.where(runs["year"] != 50), "missing"),
    ]:
        with pytest.raises(cs.InputError, match=cause):
            model.loglik(bad)


@pytest.mark.parametrize("method", ["extended", "paper", *SUCCESSORS, "ind", "h3", OWN])
@pytest.mark.parametrize("where", ["everywhere", "in one band"])
def test_runs_that_do_not_vary_are_refused(runs, method, where):
    flat = runs.copy()
    band = slice(None) if where == "everywhere" else 4
    flat.values[:, :, band] = runs.values[0, :, band]
    with pytest.raises(cs.InputError, match="never vary"):
        cs.fit_variability(flat, method)


def test_a_model_survives_a_netcdf_file_and_shows_itself(model, runs, tmp_path):
    model.parameters.to_netcdf(tmp_path / "model.nc")
    rebuilt = type(model)(xr.load_dataset(tmp_path / "model.nc"))
    assert (rebuilt.name, rebuilt.n_parameters) == (model.name, model.n_parameters)
    assert rebuilt.loglik(runs) == pytest.approx(model.loglik(runs))
    assert "10 × 18 cells" in rebuilt._repr_html_()


def test_rivals_by_name_are_nested_and_counted(runs):
    fits = [cs.fit_variability(runs[..., ::2, ::2], name) for name in ("ind", "mat", "h3", "h10")]
    logliks = [fit.loglik(runs[..., ::2, ::2]) for fit in fits]
    assert logliks == sorted(set(logliks))
    assert [fit.n_parameters for fit in fits] == [3, 5, 14, 28]


@pytest.mark.parametrize("method", ["sp-landd", None, ["sp"], np.exp])
def test_an_unknown_method_is_answered_with_the_known_ones(runs, method):
    with pytest.raises(cs.InputError, match=r"no method .*'sp-land'.*cs\.Spectral"):
        cs.fit_variability(runs, method)
