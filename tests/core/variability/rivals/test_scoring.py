import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import lsq_linear

from climsketch.variability.rivals.scoring import maximise

FREE = np.array([[-np.inf, np.inf]] * 2)


class Squares:
    def __init__(self, residuals, jacobian):
        self.cost, self.gradient = residuals @ residuals / 2, residuals @ jacobian
        self.information = lambda: jacobian.T @ jacobian


def rosenbrock(x):
    return Squares(np.r_[10 * (x[1] - x[0] ** 2), 1 - x[0]], np.array([[-20 * x[0], 10], [-1, 0]]))


def test_it_follows_a_curved_valley():
    found = maximise(rosenbrock, np.array([-1.2, 1]), FREE, tolerance=1e-14)
    assert found.converged
    np.testing.assert_allclose(found.x, 1, atol=1e-6)


def test_running_out_of_evaluations_is_not_convergence():
    start = np.array([-1.2, 1])
    found = maximise(rosenbrock, start, FREE, max_evaluations=6)
    assert (found.converged, found.evaluations) == (False, 6)
    assert found.point.cost <= rosenbrock(start).cost


def test_being_stopped_by_invalid_parameters_is_not_convergence():
    def walled(x):
        if x[0] > 0.5:
            raise np.linalg.LinAlgError
        return rosenbrock(x)

    found = maximise(walled, np.zeros(2), FREE)
    assert not found.converged
    assert 0.4 < found.x[0] <= 0.5


@given(st.integers(0, 10_000))
def test_it_agrees_with_bounded_least_squares(seed):
    rng = np.random.default_rng(seed)
    design, target = rng.normal(size=(7, 5)), 3 * rng.normal(size=7)
    bounds = np.array([[-0.5, 0.5]] * 5)
    found = maximise(
        lambda x: Squares(design @ x - target, design), rng.normal(size=5), bounds, tolerance=1e-12
    )
    assert found.converged
    assert found.point.cost == pytest.approx(lsq_linear(design, target, bounds.T, "bvls").cost)
