"""Figures of models that someone has fitted in Python, against any runs."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
import xarray as xr

from climsketch.diagnostics import contrasts
from climsketch.errors import InputError
from climsketch.runs.ensembles import on_grid
from climsketch.runs.reading.runs import checked_runs
from climsketch.spatial.geography import land_mask
from climsketch.variability.base import Variability
from climsketch.variability.departures import between_members
from climsketch.variability.spectral_fit import fit_spectral
from climsketch_dashboard.figures.content import Plot, Points
from climsketch_dashboard.figures.pages.comparison import contrast_plots
from climsketch_dashboard.figures.pages.models import MODELS, Look
from climsketch_dashboard.figures.pages.successors.scores import axes_with_room

_OWN_COLOURS = ("red", "sky", "blue", "orange")
_SIMULATED_YEARS = 300


def contrasts_of(runs: xr.DataArray, models: object) -> list[Plot]:
    """Figure 3. H takes the AR pair of the paper's model of these runs, for every curve."""
    runs, fitted = _checked(runs, models)
    departures, sites = between_members(runs), fitted[0]._sites
    land = next((m.parameters["land"].values for m in fitted if "land" in m.parameters), None)
    ar = contrasts.ar_by_cell(fit_spectral(departures, sites, land_mask(sites, land)).parameters)
    looks = _looks(fitted)
    curves = {contrasts.EMPIRICAL: contrasts.empirical(departures, ar)}
    for name, model in zip(looks, fitted, strict=True):
        curves[name] = contrasts.of_model(model, ar, _SIMULATED_YEARS)
    return contrast_plots(contrasts.as_dataset(curves, sites)["variance"], looks)


def scores_of(runs: xr.DataArray, models: object) -> Plot:
    """Each model's restricted log-likelihood of the runs, less the first one's."""
    runs, fitted = _checked(runs, models)
    n_values = between_members(runs).n_fields * fitted[0]._sites.count
    loglik = np.array([model.loglik(runs) for model in fitted])
    sizes, names = (
        [m.n_parameters for m in fitted],
        [look.label for look in _looks(fitted).values()],
    )
    gains = ((loglik - loglik[0]) / n_values).tolist()
    dots = Points("Models", sizes, gains, "blue", size=9, legend=False, names=names)
    title = f"Score against parameters: the gain over {names[0]}"
    return Plot(title, "", *axes_with_room(sizes, gains), [dots])


def _checked(runs: xr.DataArray, models: object) -> tuple[xr.DataArray, list[Variability]]:
    given = models if isinstance(models, list | tuple) else [models]
    fitted = [model for model in given if isinstance(model, Variability)]
    if not fitted or len(fitted) < len(given):
        raise InputError(
            "With runs, models must be a list of what cs.fit_variability returns, such as "
            "[cs.fit_variability(runs, 'sp')]. Names alone are for an emulator's stored models."
        )
    grid = fitted[0]._sites.grid
    for model in fitted:
        grid.require_match(model._sites.grid, f"The model {model.name}")
    return on_grid(checked_runs(runs), grid, "the runs"), fitted


def _looks(fitted: Sequence[Variability]) -> dict[str, Look]:
    """By a key for each model. Two of one name are numbered."""
    names, colours, looks = [model.name for model in fitted], cycle(_OWN_COLOURS), {}
    for number, name in enumerate(names, start=1):
        label = name if names.count(name) == 1 else f"{name} {number}"
        looks[f"model {number}"] = MODELS.get(label) or Look(label, "", next(colours))
    return looks
