import numpy as np
import pytest

from climsketch.diagnostics import correlations
from climsketch.diagnostics.holding import Holding
from support import small


def by_hand(names, cell):
    runs = [small.pair(name)[1].values.astype(float) for name in names]
    d = np.concatenate([(each - each.mean(axis=0)).reshape(-1, *each.shape[2:]) for each in runs])
    return np.corrcoef(d.reshape(len(d), -1).T)[np.ravel_multi_index(cell, d.shape[1:])]


def test_given_runs_give_the_correlation_of_their_departures():
    runs = [small.pair(name)[1] for name in ("drop", "slow")]
    found = correlations.of_given(small.emulator(), print, runs=runs, cell=(2, 5))
    np.testing.assert_allclose(found.values.ravel(), by_hand(("drop", "slow"), (2, 5)), atol=1e-6)
    assert found.n_fields == 2 * sum(each.sizes["year"] for each in runs)


def test_the_named_cells_are_stored_and_no_others():
    summary = small.emulator().summaries["correlations"]
    cell = correlations.cell_at(small.GRID, *correlations.PLACES["Siberia"])
    found = correlations.stored(summary, cell).values
    np.testing.assert_allclose(found.ravel(), by_hand(("drop", "high"), cell), atol=0.0051)
    assert correlations.stored(summary, (0, 0)) is None


@pytest.mark.parametrize("method", ["paper", "extended"])
def test_a_models_correlations_are_those_of_its_simulations(method):
    model = small.emulator().variability[method]
    drawn = model.simulate(5000, 2, seed=0).values.reshape(10_000, -1)
    found = correlations.of_model(model, (2, 5))
    np.testing.assert_allclose(found.ravel(), np.corrcoef(drawn.T)[2 * 12 + 5], atol=0.05)
    assert found[2, 5] == pytest.approx(1)


@pytest.mark.parametrize("method", ["paper", "extended"])
def test_held_years_obey_and_agree_with_condition(method):
    model = small.emulator().variability[method]
    holding, area = Holding(model, 3, seed=0), ((0, 1), (1, 1), (2, 1))
    held = holding.held([area, ((5, 7),)], -2)
    means = np.average(held.years[:, :3, 1], 1, small.GRID.weights[:3, 1])
    np.testing.assert_allclose([means, held.years[:, 5, 7]], np.outer(held.values, [1, 1, 1]))
    free = np.average(
        model.simulate(5000, seed=1).values[0, :, :3, 1], 1, small.GRID.weights[:3, 1]
    )
    np.testing.assert_allclose(held.values, [-2 * free.std(), -2 * model.cell_sd()[5, 7]], 0.05)

    one, year = holding.held([((5, 7),)], 1), np.full(small.GRID.shape, np.nan)
    year[5, 7] = one.values[0]
    expected = model.condition(year, 3, seed=0)
    np.testing.assert_allclose(one.mean, expected["mean"], atol=1e-9)
    np.testing.assert_allclose(one.years, expected["draws"], atol=1e-9)
    assert not holding.held([], 2).mean.any()
