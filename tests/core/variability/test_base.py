"""What both models promise alike."""

import numpy as np
import pytest

import climsketch as cs
from climsketch.runs.synthetic import demo_runs, regular_grid


@pytest.fixture(scope="module")
def runs():
    return demo_runs("high", members=3, n_years=100, grid=regular_grid(10, 18))


@pytest.fixture(scope="module", params=["extended", "paper"])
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


@pytest.mark.parametrize("method", ["extended", "paper"])
@pytest.mark.parametrize("where", ["everywhere", "in one band"])
def test_runs_that_do_not_vary_are_refused(runs, method, where):
    flat = runs.copy()
    band = slice(None) if where == "everywhere" else 4
    flat.values[:, :, band] = runs.values[0, :, band]
    with pytest.raises(cs.InputError, match="never vary"):
        cs.fit_variability(flat, method)
