"""Every model of variability that can be asked for by name."""

from collections.abc import Callable
from functools import partial

import numpy as np

from climsketch.errors import InputError, warn
from climsketch.spatial.grid import Sites
from climsketch.variability.base import Variability
from climsketch.variability.cross_spectra import cross_spectra
from climsketch.variability.departures import Departures
from climsketch.variability.local_fit import fit_extended
from climsketch.variability.own.fit import fit_own
from climsketch.variability.own.functions import Spectral
from climsketch.variability.rivals.joint import fit_joint
from climsketch.variability.rivals.pair_spectra import pair_spectra
from climsketch.variability.rivals.search import RIVALS, fit_rivals, require_reasonable
from climsketch.variability.spectral_fit import fit_spectral
from climsketch.variability.successors.fits import SUCCESSORS

Fit = Callable[[Departures, Sites, np.ndarray], Variability]


def _fit_rival(name: str, departures: Departures, sites: Sites, land: np.ndarray) -> Variability:
    require_reasonable(sites, f"The rival {name}")
    departures.variance()  # refuses runs that do not vary
    *_, rival = fit_rivals(pair_spectra(departures, land), sites, only=name)
    _warn_unless(rival.converged, name)
    return rival.as_model(departures, land)


def _fit_jointly(departures: Departures, sites: Sites, land: np.ndarray) -> Variability:
    two_stage = fit_spectral(departures, sites, land).parameters
    model, converged = fit_joint(
        cross_spectra(departures, land, np.ones(land.shape)), sites, two_stage
    )
    _warn_unless(converged, model.name)
    return model


def _warn_unless(converged: bool, name: str) -> None:
    if not converged:
        warn(f"The search for {name} did not converge, so a slightly better fit may exist.")


MODELS: dict[str, Fit] = {
    "extended": fit_extended,
    "paper": fit_spectral,
    "sp": fit_spectral,
    "sp joint": _fit_jointly,
    **SUCCESSORS,
    **{name: partial(_fit_rival, name) for name in RIVALS},
}


def fit_for(method: str | Spectral) -> Fit:
    if isinstance(method, Spectral):
        return partial(fit_own, own=method)
    name = "sp joint" if isinstance(method, str) and method == "sp-joint" else method
    if not isinstance(name, str) or name not in MODELS:
        raise InputError(
            f"There is no method {method!r}. Use one of {', '.join(map(repr, MODELS))}, or "
            "cs.Spectral(...) for functions of your own."
        )
    return MODELS[name]
