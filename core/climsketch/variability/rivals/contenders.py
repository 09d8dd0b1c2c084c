"""Fit and time every model of Table 2: the rivals, the spectral model, its successors and ours."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

import numpy as np

from climsketch.spatial.grid import Sites
from climsketch.variability.base import Variability
from climsketch.variability.cross_spectra import cross_spectra
from climsketch.variability.departures import Departures
from climsketch.variability.local_fit import fit_extended
from climsketch.variability.rivals.joint import fit_joint
from climsketch.variability.rivals.pair_spectra import pair_spectra
from climsketch.variability.rivals.search import RIVALS, Rival, fit_rivals, fits_in_reason
from climsketch.variability.spectral_fit import fit_spectral
from climsketch.variability.successors.fits import SUCCESSORS

CONVERGED, NOT_CONVERGED = "converged", "did not converge"

Result = TypeVar("Result")


@dataclass(frozen=True)
class Contender:
    name: str
    model: Variability
    seconds: float  # of processor time, from the departures to the estimate
    outcome: str  # of the search, or else how the model is fitted
    starts: int = 1


def fit_contenders(
    departures: Departures,
    sites: Sites,
    land: np.ndarray,
    scale: np.ndarray,
    announce: Callable[[str], None],
) -> Iterator[Contender]:
    """`scale` standardises the "paper" row only. `announce` is given each name before its fit."""
    if fits_in_reason(sites):
        yield from _rivals(departures, sites, land, announce)

    announce("sp")
    two_stage, seconds = _timed(lambda: fit_spectral(departures, sites, land))
    yield Contender("sp", two_stage, seconds, "two stages")

    announce("sp joint")
    statistics = cross_spectra(departures, land, np.ones(land.shape))  # a pass already timed
    (joint, converged), more = _timed(lambda: fit_joint(statistics, sites, two_stage.parameters))
    outcome = CONVERGED if converged else NOT_CONVERGED
    yield Contender("sp joint", joint, seconds + more, outcome)

    announce("paper")
    standardised, seconds = _timed(lambda: fit_spectral(departures, sites, land, scale))
    yield Contender("paper", standardised, seconds, "two stages")

    yield from fit_successors(departures, sites, land, announce)

    announce("extended")
    extended, seconds = _timed(lambda: fit_extended(departures, sites, land))
    yield Contender("extended", extended, seconds, "regressions")


def fit_successors(
    departures: Departures, sites: Sites, land: np.ndarray, announce: Callable[[str], None]
) -> Iterator[Contender]:
    for name, fit in SUCCESSORS.items():
        announce(name)
        model, seconds = _timed(partial(fit, departures, sites, land))
        yield Contender(name, model, seconds, "in stages")


def _rivals(
    departures: Departures,
    sites: Sites,
    land: np.ndarray,
    announce: Callable[[str], None],
) -> Iterator[Contender]:
    statistics, gathering = _timed(lambda: pair_spectra(departures, land))
    rivals = fit_rivals(statistics, sites)
    for name in RIVALS:
        announce(name)
        rival = next(rivals)
        model, seconds = rival.as_model(departures, land), gathering + rival.seconds
        yield Contender(name, model, seconds, _outcome(rival), rival.starts)


def _outcome(rival: Rival) -> str:
    if not rival.converged:
        return NOT_CONVERGED
    if rival.same_as:
        return f"no better than {rival.same_as}"
    return CONVERGED if rival.x.size else "closed form"


def _timed(work: Callable[[], Result]) -> tuple[Result, float]:
    began = time.process_time()
    return work(), time.process_time() - began
