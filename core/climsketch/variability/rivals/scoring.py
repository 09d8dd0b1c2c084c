"""Maximise a likelihood within bounds, by damped quasi-Newton steps that start from Fisher's."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

import numpy as np

# In log-likelihood a value. Table 2 is read to three decimals.
TOLERANCE = 1e-7
_NARROW_FAILURE = 0.01
_LEAST_DAMPING, _MOST_DAMPING = 1e-8, 1e8


class Point(Protocol):
    """-loglik a value at some parameters, and its derivatives there on request."""

    cost: float

    @property
    def gradient(self) -> np.ndarray: ...

    def information(self) -> np.ndarray: ...


P = TypeVar("P", bound=Point)


@dataclass(frozen=True)
class Optimum(Generic[P]):
    x: np.ndarray
    point: P
    converged: bool  # a full scoring step from here promises less than the tolerance
    evaluations: int


def maximise(
    evaluate: Callable[[np.ndarray], P],
    start: np.ndarray,
    bounds: np.ndarray,
    *,
    max_evaluations: int = 500,
    tolerance: float = TOLERANCE,
    longest_step: float = np.inf,
) -> Optimum[P]:
    """The result is never worse than `start`. `evaluate` may raise LinAlgError elsewhere.

    Fisher's information is the curvature only if the model is right, and these models are not:
    scoring alone crawls near the optimum. So BFGS updates correct it from step to step. The
    damping is the same for all parameters, which should be in units where 1 is a large change.
    """
    x, identity = np.clip(start, *bounds.T), np.eye(len(start))
    point, evaluations = evaluate(x), 1
    curvature, is_fisher, damping = point.information(), True, 1e-3
    while damping < _MOST_DAMPING:
        full = _step(curvature + _LEAST_DAMPING * identity, point.gradient, x, bounds)
        if _promise(full, point.gradient, curvature) < tolerance:
            if is_fisher:
                return Optimum(x, point, True, evaluations)
            # Updates can overstate the curvature, which would pass for convergence.
            curvature, is_fisher = point.information(), True
            continue
        if evaluations >= max_evaluations:
            break
        step = _step(curvature + damping * identity, point.gradient, x, bounds)
        if (length := np.abs(step).max()) > longest_step:
            step *= longest_step / length
        moved, evaluations = np.clip(x + step, *bounds.T), evaluations + 1
        try:
            trial = evaluate(moved)
        except np.linalg.LinAlgError:
            damping = max(damping * 8, 1e-6)
            continue
        gain, promised = point.cost - trial.cost, _promise(step, point.gradient, curvature)
        # A step that fails narrowly has met a steep wall that Fisher's information does not show.
        if gain > -_NARROW_FAILURE:
            curvature, is_fisher = _bfgs(curvature, step, trial.gradient - point.gradient), False
        if gain > 0:
            x, point = moved, trial
            factor = 1 / 5 if gain > 0.6 * promised else 1 if gain > 0.25 * promised else 3
            damping = max(damping * factor, _LEAST_DAMPING)
        else:
            damping = max(damping * (4 if gain > -_NARROW_FAILURE else 8), 1e-6)
    return Optimum(x, point, False, evaluations)


def _promise(step: np.ndarray, gradient: np.ndarray, curvature: np.ndarray) -> float:
    return -float(gradient @ step + step @ curvature @ step / 2)


def _step(
    curvature: np.ndarray, gradient: np.ndarray, x: np.ndarray, bounds: np.ndarray
) -> np.ndarray:
    """The minimum of the quadratic model within the bounds, by the active-set method."""
    low, high = bounds.T - x
    held = (low >= 0) & (gradient > 0) | (high <= 0) & (gradient < 0)
    step = np.zeros_like(x)
    for _ in range(4 * x.size):  # far more than it takes, unless rounding makes it cycle
        move, free = np.zeros_like(x), ~held
        slope = gradient + curvature @ step
        move[free] = -np.linalg.solve(curvature[np.ix_(free, free)], slope[free])
        limit = np.where(move > 0, high, low)
        reach = np.divide(limit - step, move, out=np.full_like(x, np.inf), where=move != 0)
        first = reach.argmin()
        if reach[first] < 1:
            step += reach[first] * move
            step[first], held[first] = limit[first], True
            continue
        step += move
        inward = (gradient + curvature @ step) * np.where(step <= low, -1, 1) * held
        if inward.max() <= 1e-14:
            break
        held[inward.argmax()] = False
    return step


def _bfgs(curvature: np.ndarray, step: np.ndarray, change: np.ndarray) -> np.ndarray:
    """Powell's damped update, which stays positive definite where the likelihood is not concave."""
    expected = curvature @ step
    assumed, seen = step @ expected, step @ change
    if assumed <= 0:
        return curvature
    if seen < 0.2 * assumed:
        change = expected + 0.8 * assumed / (assumed - seen) * (change - expected)
    return (
        curvature
        + np.outer(change, change) / (step @ change)
        - np.outer(expected, expected) / assumed
    )
