"""Runs -> an emulator, or a model of their variability alone."""

from collections.abc import Callable

import xarray as xr

from climsketch.diagnostics.validation import validation_table
from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError, warn
from climsketch.fitting.comparison import compare_models
from climsketch.fitting.description import describe
from climsketch.fitting.records import records_of
from climsketch.fitting.summary import summarise, summarise_contrasts
from climsketch.fitting.training import Land, prepare, require_years, trimmed
from climsketch.response.paper.fit import fit_distributed_lag
from climsketch.response.two_box.error_fit import error_maps, with_error
from climsketch.runs.ensembles import Pairs
from climsketch.runs.reading.runs import checked_runs
from climsketch.runs.variants import mixture
from climsketch.variability import departures as sources
from climsketch.variability.base import Variability
from climsketch.variability.local_fit import fit_extended
from climsketch.variability.models import fit_for
from climsketch.variability.own.functions import Spectral
from climsketch.variability.spectral_fit import fit_spectral

Progress = Callable[[str, float], None]


def fit(
    training: Pairs,
    control: xr.DataArray | None = None,
    land: Land = None,
    *,
    held_out: Pairs = (),
    trim: int = 0,
    compare: bool = False,
    name: str | None = None,
    credit: str | None = None,
    progress: Progress | None = None,
) -> Emulator:
    """Fit both methods to a list of (scenario, runs), in absolute kelvin.

    `control` is an unforced run, and `land` a boolean (lat, lon) mask in place of the bundled one.
    `held_out` pairs are only scored. `trim` drops that many bands at each pole (the paper drops 3).
    `compare` also fits the paper's rival covariances, which takes minutes. `progress` is called
    with each step's description and the fraction done.
    """
    share = 0.3 if compare else 1.0

    def report(step: str, done: float) -> None:
        if progress is not None:
            progress(step, done)

    report("Reading the runs", 0.0)
    data = prepare(training, control, land, held_out, trim)
    for doubt in data.doubts:
        warn(doubt)
    extended_mean, baseline = data.extended_mean
    report("Fitting the paper's covariance", 0.15 * share)
    paper_noise = fit_spectral(data.departures, data.sites, data.land, data.scale)
    report("Fitting the paper's mean", 0.3 * share)
    paper_mean = fit_distributed_lag(data.segments, baseline, paper_noise.parameters)
    report("Fitting the extended variability", 0.4 * share)
    extended_noise = fit_extended(data.departures, data.sites, data.land)
    maps = error_maps(extended_noise)
    extended_mean = with_error(extended_mean, data.segments, data.control_mean, maps)

    report("Validating", 0.7 * share)
    emulator = Emulator(
        describe(data, name, credit),
        xr.DataArray(baseline, data.sites.grid.coords, ("lat", "lon"), "baseline", {"units": "K"}),
        {"extended": extended_mean, "paper": paper_mean},
        {"extended": extended_noise, "paper": paper_noise},
        records_of(data, baseline),
    )
    summaries = emulator.summaries
    summaries["validation"] = validation_table(emulator, data.ensembles + data.held_out)
    report("Checking the model's assumptions", 0.8 * share)
    summaries.update(summarise(data, emulator.variability))
    summaries["contrasts"] = summarise_contrasts(data, emulator.variability)
    if compare:

        def report_rivals(step: str, done: float) -> None:
            report(step, share + (1 - share) * done)

        summaries.update(compare_models(data, emulator.variability, report_rivals))
    report("Done", 1.0)
    return emulator


def fit_variability(
    runs: xr.DataArray, method: str | Spectral = "extended", land: Land = None, *, trim: int = 0
) -> Variability:
    """Fit a model of variability to the members of one scenario, with no model of their mean.

    `method` is "extended"; "paper" or "sp", the paper's model as in its section 5, unstandardised;
    "sp joint"; a successor, "sp-varying", "sp-smooth" or "sp-land"; a rival, "ind", "mat", "h3",
    "h10" or "h3,2"; or a `Spectral` of your own functions.

    Only members of the same physics and forcing are compared. With no two such, each is taken
    about a cubic trend; `parameters.attrs["estimated_from"]` says which was done.
    """
    fit_model = fit_for(method)
    runs, sites, mask = trimmed(checked_runs(runs), land, trim)
    if mixed := mixture([runs]):
        warn(mixed)
    if sources.within_variants(runs):
        departures = sources.between_members(runs)
        if departures.n_fields < 2:
            raise InputError("Two members of one year are too few to fit. Add years or members.")
    else:
        require_years(runs.sizes["year"], "The only member")
        departures = sources.about_polynomial(runs, 3, sources.ABOUT_TREND)
    return fit_model(departures, sites, mask)
