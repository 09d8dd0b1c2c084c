"""Fit a user's functions in the paper's two stages: each band's spectrum, then the coherence."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np

from climsketch.errors import InputError, warn
from climsketch.spatial.grid import Sites
from climsketch.variability.autoregressive import shared_parameters
from climsketch.variability.departures import Departures
from climsketch.variability.own.functions import Function, InvalidCovariance, Spectral
from climsketch.variability.own.likelihoods import BandLikelihood, CoherenceLikelihood
from climsketch.variability.rivals.pair_spectra import pair_spectra
from climsketch.variability.rivals.scoring import Optimum, maximise
from climsketch.variability.rivals.search import require_reasonable
from climsketch.variability.spectral import SpectralVariability
from climsketch.variability.spectral_fit import fit_spectral
from climsketch.variability.successors.persistence import with_best_ar
from climsketch.variability.tabulated import TabulatedVariability

_TOLERANCE = 1e-6  # in log-likelihood a value
# From a poor start, a full step can land where all coherence has vanished and nothing leads back.
_LONGEST_STEP = 0.7
_Likelihood = TypeVar("_Likelihood", BandLikelihood, CoherenceLikelihood)


def fit_own(
    departures: Departures, sites: Sites, land: np.ndarray, own: Spectral
) -> TabulatedVariability:
    """`parameters` gains each fitted argument by its name: the spectrum's along `lat`."""
    require_reasonable(sites, "A model made of your own functions")
    paper = fit_spectral(departures, sites, land)
    ar = np.array(paper._ar_pair)
    sample = pair_spectra(departures, land).of_innovations(ar) / departures.n_fields
    parameters = shared_parameters(departures, sites, land, ar)

    if spectrum := own._function("spectrum"):
        log_f, by_band = _fit_bands(spectrum, sites, np.einsum("cmm->mc", sample).real)
    else:
        log_f = paper._chain.log_f
        by_band = {name: paper.parameters[name].values for name in ("phi", "alpha", "nu")}
    amplitude = np.exp(log_f.T / 2)
    sizes = amplitude[:, :, None] * amplitude[:, None]

    coherence = own._function("coherence") or _papers_coherence(paper)
    found, doubt = _search(
        coherence, partial(CoherenceLikelihood, coherence, sites, sample / sizes)
    )
    if doubt:
        warn(f"The search for the coherence {doubt}")
    parameters = parameters.assign({name: ("lat", values) for name, values in by_band.items()})
    parameters = parameters.assign(coherence.values(found.x))

    # A single-valued row has one wave, which can fix one number at most.
    per_band = np.where(sites.single_valued, min(len(by_band), 1), len(by_band))
    n_spatial = int(per_band.sum()) + len(coherence.names)
    model = TabulatedVariability.of(found.point.rho * sizes, parameters, own.name, n_spatial)
    return with_best_ar(model, departures)


def _fit_bands(
    spectrum: Function, sites: Sites, periodograms: np.ndarray
) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """log f, (band, wavenumber), and each parameter by band."""
    fits, doubts = [], []
    for band, periodogram in enumerate(periodograms):
        found, doubt = _search(
            spectrum, partial(BandLikelihood, spectrum, sites, band, periodogram)
        )
        fits.append(found)
        if doubt:
            doubts.append(f"at latitude {sites.grid.lat[band]:.1f} it {doubt}")
    if doubts:
        warn(f"The spectrum's search fell short in {len(doubts)} of the bands: {doubts[0]}")
    values = [spectrum.values(found.x) for found in fits]
    by_band = {name: np.array([each[name] for each in values]) for name in spectrum.names}
    return np.array([found.point.log_f for found in fits]), by_band


def _search(
    function: Function, likelihood: Callable[[np.ndarray], _Likelihood]
) -> tuple[Optimum[_Likelihood], str]:
    """The best valid parameters found, and what to say if they may not be the best there are."""
    refusals = []

    def evaluate(x: np.ndarray) -> _Likelihood:
        try:
            point = likelihood(x)
            if not np.isfinite(point.gradient).all():
                raise InvalidCovariance(f"the {function.role} has no slope{function.described(x)}")
        except InvalidCovariance as refusal:
            refusals.append(refusal)
            raise
        return point

    try:
        if not function.names:
            return Optimum(function.start, evaluate(function.start), True, 1), ""
        found = maximise(
            evaluate,
            function.start,
            function.bounds,
            tolerance=_TOLERANCE,
            longest_step=_LONGEST_STEP,
        )
    except InvalidCovariance as refusal:
        raise InputError(
            f"This model gives no valid covariance: {refusal}. Change the function, or its "
            "starting values and bounds."
        ) from refusal.__cause__
    if found.point.information().max() < _TOLERANCE:
        return found, f"ended on a flat likelihood{function.described(found.x)}. Try another start."
    if found.converged:
        return found, ""
    wall = f" It had to turn back where {refusals[-1]}." if refusals else ""
    return found, f"did not converge. Try other starting values, or bounds.{wall}"


def _papers_coherence(paper: SpectralVariability) -> Function:
    def coherence(frequency: np.ndarray, distance: np.ndarray, xi: float, tau: float) -> np.ndarray:
        return (xi / (1 + frequency**2) ** tau) ** distance

    start = {name: float(paper.parameters[name]) for name in ("xi", "tau")}
    return Function("coherence", coherence, start, {"xi": (0, 1), "tau": (0, None)})
