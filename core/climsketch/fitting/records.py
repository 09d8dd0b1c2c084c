"""What an emulator keeps of its runs, so that it needs none of them later."""

import numpy as np
import xarray as xr

from climsketch.fitting.training import Training
from climsketch.response.forcing import Forcing
from climsketch.response.pattern_scaling import fit_pattern_scaling


def records_of(training: Training, baseline: np.ndarray) -> dict[str, xr.Dataset]:
    cases = training.ensembles + training.held_out
    return {
        "training": _training(training),
        "runs": _global_means(training, baseline),
        "cases": xr.Dataset({"csv": ("case", [case.scenario.to_csv() for case in cases])}),
        "pattern_scaling": fit_pattern_scaling(training.segments, baseline),
    }


def _training(training: Training) -> xr.Dataset:
    spans = [int(e.years[-1] - e.scenario.years[0]) for e in training.ensembles]
    # The years before a run starts drove it too.
    forcing = np.concatenate(
        [
            Forcing.of(ensemble.scenario).total[: span + 1]
            for ensemble, span in zip(training.ensembles, spans, strict=True)
        ]
    )
    fingerprints = np.concatenate([e.moments.fingerprints.ravel() for e in training.ensembles])
    return xr.Dataset(
        {
            "variance": (("lat", "lon"), training.variance, {"units": "K2"}),
            "forcing_range": ("end", [forcing.min(), forcing.max()], {"units": "W m-2"}),
            "longest_span": max(spans),
            "fingerprint": ("field", np.unique(fingerprints)),
        },
        training.sites.grid.coords,
    )


def _global_means(training: Training, baseline: np.ndarray) -> xr.Dataset:
    cases = training.ensembles + training.held_out
    years = np.unique(np.concatenate([case.years for case in cases]))
    origin = training.sites.grid.global_mean(baseline)
    curves, case_of_run, labels = [], [], []
    for number, case in enumerate(cases):
        block = np.full((case.runs.sizes["member"], years.size), np.nan)
        block[:, np.searchsorted(years, case.years)] = case.moments.global_means - origin
        curves.append(block)
        case_of_run += [number] * len(block)
        labels += [str(label) for label in case.runs["member"].values]
    return xr.Dataset(
        {"global_mean": (("run", "year"), np.vstack(curves), {"units": "K"})},
        {"year": years, "case": ("run", case_of_run), "member": ("run", labels)},
    )
