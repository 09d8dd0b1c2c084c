"""Maximise a likelihood with many local maxima: give many starts a few steps, and the best more."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from climsketch.spatial.grid import Sites
from climsketch.variability.rivals.circulant import Profile
from climsketch.variability.rivals.covariances import Isotropic, PartialDerivative
from climsketch.variability.rivals.pair_spectra import PairSpectra
from climsketch.variability.rivals.scoring import TOLERANCE, maximise

# How many starts are kept, and how many evaluations each then gets.
_ROUNDS = ((None, 8), (6, 15), (3, 40), (1, 1000))
_NEGLIGIBLE_LOGLIK = 0.02
_ANCHOR = 0.05


class Optimum(NamedTuple):
    cost: float
    x: np.ndarray
    converged: bool


def best_of_starts(
    model: Isotropic | PartialDerivative,
    starts: list[np.ndarray],
    statistics: PairSpectra,
    sites: Sites,
) -> Optimum | None:
    """The winner, or None if every start is too smooth for double precision on this grid."""
    bounds = model.bounds
    tolerance = max(TOLERANCE, _NEGLIGIBLE_LOGLIK / (statistics.n_fields * sites.count))

    def evaluate(x: np.ndarray) -> _Anchored:
        return _Anchored(Profile(model(x), statistics, sites), x * np.isinf(bounds[:, 0]))

    ranking = [Optimum(np.inf, x, False) for x in starts]
    for places, limit in _ROUNDS:
        entrants = ranking[:places]
        ranking = [entrant for entrant in entrants if entrant.converged]
        for x in (entrant.x for entrant in entrants if not entrant.converged):
            with suppress(np.linalg.LinAlgError):
                found = maximise(evaluate, x, bounds, max_evaluations=limit, tolerance=tolerance)
                ranking.append(Optimum(found.point.cost, found.x, found.converged))
        ranking.sort(key=lambda optimum: optimum.cost)
    return ranking[0] if ranking else None


class _Anchored:
    """A profile, plus a penalty that holds the Legendre coefficients near unit length.

    σ² absorbs their common factor, so the penalty is zero at any optimum. Without it they drift.
    """

    def __init__(self, profile: Profile, coefficients: np.ndarray) -> None:
        squared_length = coefficients @ coefficients or 1.0
        self._profile, self._slope = profile, coefficients / squared_length
        self._log_length = np.log(squared_length) / 2
        self.cost = profile.cost + _ANCHOR * self._log_length**2 / 2

    @property
    def gradient(self) -> np.ndarray:
        return self._profile.gradient + _ANCHOR * self._log_length * self._slope

    def information(self) -> np.ndarray:
        return self._profile.information() + _ANCHOR * np.outer(self._slope, self._slope)
