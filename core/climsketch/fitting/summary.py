"""The checks of the variability model that an emulator stores, so that views need no raw runs."""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from climsketch.diagnostics import contrasts
from climsketch.diagnostics.correlations import summarise_correlations
from climsketch.diagnostics.normality import summarise_normality
from climsketch.diagnostics.persistence import autocovariance, summarise_persistence
from climsketch.diagnostics.spectra import smoothing_splines, summarise_spectra
from climsketch.diagnostics.stability import summarise_stability
from climsketch.diagnostics.surfaces import summarise_surfaces
from climsketch.fitting.training import Training
from climsketch.variability.base import Variability

_SIMULATED_VALUES = 1_200_000


def summarise(training: Training, variability: Mapping[str, Variability]) -> dict[str, xr.Dataset]:
    departures, parameters = training.departures, variability["paper"].parameters
    covariance, pairs = autocovariance(departures)
    real_sd = {"training": np.sqrt(covariance[0])}
    n_fields = [departures.n_fields]
    scenarios = dict(training.departures_by_scenario)
    if (held_out := training.held_out_departures) is not None:
        real_sd["held out"] = np.sqrt(held_out.variance())
        n_fields.append(held_out.n_fields)
        names = dict.fromkeys(ensemble.scenario.name for ensemble in training.held_out)
        scenarios[f"{' and '.join(names)} (held out)"] = held_out
    normality = summarise_normality(departures, real_sd["training"], training.land)
    ratio = variability_ratio(variability, real_sd).assign(n_fields=("runs", n_fields))
    coords = training.sites.grid.coords
    return {
        "spectra": summarise_spectra(departures, parameters),
        "surfaces": summarise_surfaces(departures, parameters, {"paper": variability["paper"]}),
        "correlations": summarise_correlations(departures, training.sites.grid),
        "splines": smoothing_splines(parameters),
        "stability": summarise_stability(departures, scenarios, parameters),
        "persistence": summarise_persistence(covariance, pairs, parameters),
        "normality": normality.assign_coords(coords),
        "spread": ratio.assign_coords(coords).assign_attrs(estimated_from=departures.source),
    }


def variability_ratio(
    variability: Mapping[str, Variability], real_sd: Mapping[str, np.ndarray]
) -> xr.Dataset:
    """Each cell's simulated s.d. over its real one, (runs, approach, lat, lon)."""
    simulated = np.array([model.cell_sd() for model in variability.values()])
    ratio = np.array([simulated / real for real in real_sd.values()], np.float32)
    return xr.Dataset(
        {"ratio": (("runs", "approach", "lat", "lon"), ratio)},
        {"runs": list(real_sd), "approach": list(variability)},
    )


def summarise_contrasts(training: Training, variability: Mapping[str, Variability]) -> xr.Dataset:
    """`variance` (source, contrast, lat), for the runs and for both methods."""
    paper, sites = variability["paper"].parameters, training.sites
    ar = contrasts.ar_by_cell(paper)
    n_years = int(np.clip(_SIMULATED_VALUES // sites.count, *contrasts.SIMULATED_YEARS))
    curves = {contrasts.EMPIRICAL: contrasts.empirical(training.departures, ar)}
    for name in ("paper", "extended"):
        curves[name] = contrasts.of_model(variability[name], ar, n_years)
    return contrasts.as_dataset(curves, sites).assign_attrs(
        estimated_from=training.departures.source, simulated_years=n_years
    )
