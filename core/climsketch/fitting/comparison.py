"""The paper's Table 2: every model's restricted likelihood of the same runs, in kelvin."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, partial

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.diagnostics import contrasts
from climsketch.fitting.training import Training
from climsketch.spatial.grid import Sites
from climsketch.variability.base import Variability
from climsketch.variability.departures import Departures
from climsketch.variability.rivals.contenders import NOT_CONVERGED, Contender, fit_contenders
from climsketch.variability.rivals.pair_spectra import PairSpectra, pair_spectra
from climsketch.variability.rivals.search import Rival, fits_in_reason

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
    "sp": 0.92, "sp joint": 0.93, "paper": 0.94, "extended": 0.95,
}  # fmt: skip
_LEFT_OUT = 2  # the fewest members that have a restricted likelihood
_SIMULATED_VALUES = 25_000_000
_SIMULATED_YEARS = (300, 20_000)

Progress = Callable[[str, float], None]


def compare_models(
    training: Training, variability: Mapping[str, Variability], progress: Progress | None = None
) -> dict[str, xr.Dataset]:
    """Table 2 as "comparison", over `model`, and Figure 3 for every model in it.

    Δloglik is the difference from the two-stage spectral fit, over the number of contrasts.
    """
    sites, land, departures = training.sites, training.land, training.departures
    split = None if training.held_out_departures else _leave_members_out(departures)
    rounds = 2 if split else 1

    def report(again: bool, name: str) -> None:
        if progress:
            step = f"Comparing models: {name}" + (", without two members" if again else "")
            progress(step, (again + _WORK_BEFORE[name]) / rounds)

    fits = list(fit_contenders(departures, sites, land, training.scale, partial(report, False)))
    loglik = _logliks(fits, departures, sites, land)
    columns = {
        "n_parameters": [fit.n_parameters for fit in fits],
        "seconds": [fit.seconds for fit in fits],
        "outcome": [fit.outcome for fit in fits],
        "starts": [fit.starts for fit in fits],
        "loglik": loglik,
        "delta_loglik": _normalised(fits, loglik, departures.n_fields * sites.count),
    }
    scored, unseen = fits, training.held_out_departures
    if split:
        kept, unseen = split
        own_scale = training.control is None  # which must not have seen the members left out
        scale = sites.uniform(np.sqrt(kept.variance())) if own_scale else training.scale
        scored = list(fit_contenders(kept, sites, land, scale, partial(report, True)))
    columns["held_out"] = np.full(len(fits), np.nan)
    if unseen:
        held_out = _logliks(scored, unseen, sites, land)
        columns["held_out"] = _normalised(scored, held_out, unseen.n_fields * sites.count)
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
        },
    )
    return {"comparison": table, "comparison_contrasts": _figure(fits, training, variability)}


def _logliks(
    fits: list[Contender], departures: Departures, sites: Sites, land: np.ndarray
) -> np.ndarray:
    """Result 1 for each model. A standardised model's density carries its own Jacobian."""

    @cache
    def statistics() -> PairSpectra:
        return pair_spectra(departures, land)

    densities = [
        model.log_density(statistics())
        if isinstance(model, Rival)
        else model._log_density(departures)
        for model in (fit.model for fit in fits)
    ]
    return np.array(densities) - sites.count * departures.contrast_log_jacobian


def _normalised(fits: list[Contender], loglik: np.ndarray, n_values: int) -> np.ndarray:
    return (loglik - loglik[[fit.name for fit in fits].index(REFERENCE)]) / n_values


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
    for fit in fits:
        if isinstance(fit.model, Rival):
            own_ar = fit.model.ar[training.land.astype(int)]
            curves[fit.name] = contrasts.of_covariance(fit.model.by_lag, own_ar, sites, ar)
        elif fit.name == "extended":
            curves[fit.name] = contrasts.simulated(fit.model, ar, n_years)
        else:
            curves[fit.name] = contrasts.of_spectral(fit.model.parameters, sites, ar)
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
