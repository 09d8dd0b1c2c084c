"""The paper's Table 2: every model's restricted likelihood of the same runs, in kelvin."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.diagnostics import contrasts
from climsketch.diagnostics.surfaces import summarise_surfaces
from climsketch.fitting.training import Training
from climsketch.spatial.grid import Sites
from climsketch.variability.base import Variability
from climsketch.variability.departures import Departures
from climsketch.variability.rivals.contenders import NOT_CONVERGED, Contender, fit_contenders
from climsketch.variability.rivals.search import fits_in_reason
from climsketch.variability.successors.ceiling import ceiling

REFERENCE = "sp"
# Parameters, hours and Δloglik on CCSM3, from Castruccio & Stein (2013), Table 2 and section 5.5.
PUBLISHED = {
    "ind": (3, 0.1, -1.93),
    "mat": (5, 7.3, -0.32),
    "h3": (12, 60, -0.17),
    "h10": (26, 379, -0.03),
    "h3,2": (17, 880, -0.16),
    "sp": (130, 1.8, 0),
    "sp joint": (130, 1670, 0.008),
}
# Each model in the order fitted, with the share of the work that is done when it starts.
_WORK_BEFORE = {
    "ind": 0.0, "mat": 0.02, "h3": 0.04, "h10": 0.25, "h3,2": 0.5,
    "sp": 0.88, "sp joint": 0.89, "paper": 0.9,
    "sp-varying": 0.91, "sp-smooth": 0.92, "sp-land": 0.93, "extended": 0.97,
}  # fmt: skip
_LEFT_OUT = 2  # the fewest members that have a restricted likelihood
_SIMULATED_VALUES = 25_000_000
_SIMULATED_YEARS = (300, 20_000)

Progress = Callable[[str, float], None]


def compare_models(
    training: Training, variability: Mapping[str, Variability], progress: Progress | None = None
) -> dict[str, xr.Dataset]:
    """Table 2 as "comparison", over `model`; Figure 3 for every model in it; and "surfaces".

    Δloglik is the difference from the two-stage spectral fit, over the number of contrasts. The
    table's attributes hold the same two scores for the ceiling of axial symmetry.
    """
    sites, land, departures = training.sites, training.land, training.departures
    split = None if training.held_out_departures else _leave_members_out(departures)
    rounds = 2 if split else 1

    def report(again: bool, name: str) -> None:
        if progress:
            step = f"Comparing models: {name}" + (", without two members" if again else "")
            progress(step, (again + _WORK_BEFORE[name]) / rounds)

    fits = list(fit_contenders(departures, sites, land, training.scale, partial(report, False)))
    own = _scores(fits, departures, sites)
    columns = {
        "n_parameters": [fit.model.n_parameters for fit in fits],
        "seconds": [fit.seconds for fit in fits],
        "outcome": [fit.outcome for fit in fits],
        "starts": [fit.starts for fit in fits],
        "loglik": own.loglik,
        "delta_loglik": own.gains,
        "held_out": np.full(len(fits), np.nan),
    }
    ceilings = {"ceiling_delta_loglik": own.ceiling, "ceiling_held_out": np.nan}
    scored, unseen = fits, training.held_out_departures
    if split:
        kept, unseen = split
        own_scale = training.control is None  # which must not have seen the members left out
        scale = sites.uniform(np.sqrt(kept.variance())) if own_scale else training.scale
        scored = list(fit_contenders(kept, sites, land, scale, partial(report, True)))
    if unseen:
        _, columns["held_out"], ceilings["ceiling_held_out"] = _scores(scored, unseen, sites)
        columns["outcome"] = [
            NOT_CONVERGED if again.outcome == NOT_CONVERGED else fit.outcome
            for fit, again in zip(fits, scored, strict=True)
        ]
    published = np.array([PUBLISHED.get(fit.name, [np.nan] * 3) for fit in fits], float)
    for name, column in zip(("n_parameters", "hours", "delta_loglik"), published.T, strict=True):
        columns[f"published_{name}"] = column

    table = xr.Dataset(
        {name: ("model", np.asarray(column)) for name, column in columns.items()},
        {"model": [fit.name for fit in fits]},
        {
            "estimated_from": departures.source,
            "n_values": departures.n_fields * sites.count,
            "held_out_note": _held_out_note(unseen is not None, split is not None),
            "rivals_note": "" if fits_in_reason(sites) else _too_large(sites),
            **ceilings,
        },
    )
    two = {"paper": variability["paper"], "sp-land": _named(fits, "sp-land")}
    return {
        "comparison": table,
        "comparison_contrasts": _figure(fits, training, variability),
        "surfaces": summarise_surfaces(departures, variability["paper"].parameters, two),
    }


class _Scores(NamedTuple):
    loglik: np.ndarray  # Result 1. A standardised model's density carries its own Jacobian.
    gains: np.ndarray
    ceiling: float


def _scores(fits: list[Contender], departures: Departures, sites: Sites) -> _Scores:
    densities = np.array([fit.model._log_density(departures) for fit in fits])
    reference = densities[[fit.name for fit in fits].index(REFERENCE)]
    best = ceiling(departures, sites, contrasts.ar_by_cell(_named(fits, "sp-smooth").parameters))
    n_values = departures.n_fields * sites.count
    return _Scores(
        densities - sites.count * departures.contrast_log_jacobian,
        (densities - reference) / n_values,
        (best - reference) / n_values,
    )


def _named(fits: list[Contender], name: str) -> Variability:
    return next(fit.model for fit in fits if fit.name == name)


def _leave_members_out(departures: Departures) -> tuple[Departures, Departures] | None:
    """The departures without the last two members of each ensemble of four or more, and theirs."""
    kept, left = [], []
    for stretch in departures.stretches:
        if stretch.mean is None and stretch.runs.sizes["member"] >= 2 * _LEFT_OUT:
            left.append(replace(stretch, runs=stretch.runs.isel(member=slice(-_LEFT_OUT, None))))
            stretch = replace(stretch, runs=stretch.runs.isel(member=slice(-_LEFT_OUT)))
        kept.append(stretch)
    parts = replace(departures, stretches=kept), replace(departures, stretches=left)
    return parts if min(part.n_fields for part in parts) >= limits.MIN_TRAINING_YEARS else None


def _figure(
    fits: list[Contender], training: Training, variability: Mapping[str, Variability]
) -> xr.Dataset:
    sites, ar = training.sites, contrasts.ar_by_cell(variability["paper"].parameters)
    n_years = int(np.clip(_SIMULATED_VALUES // sites.count, *_SIMULATED_YEARS))
    curves = {contrasts.EMPIRICAL: contrasts.empirical(training.departures, ar)}
    curves |= {fit.name: contrasts.of_model(fit.model, ar, n_years) for fit in fits}
    return contrasts.as_dataset(curves, sites).assign_attrs(
        estimated_from=training.departures.source, simulated_years=n_years
    )


def _held_out_note(scored: bool, refitted: bool) -> str:
    if refitted:
        return (
            "For the held-out column every model was fitted again without the last two members, "
            "and scored on the differences between those two."
        )
    if scored:
        return "The held-out column scores differences between members that no model has seen."
    return (
        "There is no held-out column: it needs two held-out members of one scenario, or four "
        "training members. Without it, the larger models are flattered."
    )


def _too_large(sites: Sites) -> str:
    n_lat, n_lon = sites.grid.shape
    return (
        f"The paper's five rivals were left out: this {n_lat}x{n_lon} grid is too fine, as their "
        "cost grows with the cube of the number of bands. To include them, regrid to 96x192 or "
        "coarser."
    )
