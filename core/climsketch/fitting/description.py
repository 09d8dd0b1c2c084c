"""What a fit says of its runs, in plain text."""

import xarray as xr

from climsketch.emulator.about import About
from climsketch.fitting.training import Training
from climsketch.runs.ensembles import Ensemble


def describe(training: Training, name: str | None, credit: str | None) -> About:
    runs = [ensemble.runs for ensemble in training.ensembles]
    model = _stated(runs, "model") or "Unnamed climate model"
    synthetic = are_synthetic(runs)
    idealised = all(ensemble.scenario.idealised for ensemble in training.ensembles)
    has_control = training.control is not None
    baseline = "the fitted 1850-1900 mean"
    if idealised:
        baseline = "the control run's mean" if has_control else "the fitted unforced state"
    scale = "the control run" if has_control else training.departures.source
    notes = (
        f"Anomalies are relative to {baseline}.",
        f"Variability was estimated from {training.departures.source}.",
        f"The paper's method is standardised by the s.d. of {scale}.",
        *dict.fromkeys(str(each.attrs["assumed"]) for each in runs if "assumed" in each.attrs),
        *training.doubts,
    )
    unseen = [Ensemble(s.scenario, s.runs[:, int(s.has_lag) :]) for s in training.held_out_segments]
    return About(
        name=str(name or model),
        model=model,
        credit=str(credit or _stated(runs, "institution")),
        synthetic=synthetic,
        idealised=idealised,
        trained_on=_listed(training.ensembles),
        held_out=_listed(unseen),
        notes=notes,
        quantity=_stated(runs, "quantity"),
    )


def are_synthetic(all_runs: list[xr.DataArray]) -> bool:
    return _stated(all_runs, "synthetic").lower() not in ("", "false", "0", "no")


def _stated(all_runs: list[xr.DataArray], key: str) -> str:
    return next((str(runs.attrs[key]) for runs in all_runs if runs.attrs.get(key)), "")


def _listed(ensembles: list[Ensemble]) -> str:
    def one(ensemble: Ensemble) -> str:
        count, (first, last) = ensemble.runs.sizes["member"], ensemble.years[[0, -1]]
        years = f"{last - first + 1} years" if ensemble.scenario.idealised else f"{first}-{last}"
        return f"{ensemble.scenario.name} ({count} member{'s' * (count > 1)}, {years})"

    return "; ".join(map(one, ensembles))
