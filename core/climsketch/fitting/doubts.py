"""What is amiss with the runs of a fit, though they can be fitted."""

from collections.abc import Iterator

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.response.forcing import Forcing
from climsketch.runs import plausibility
from climsketch.runs.ensembles import Ensemble, Moments
from climsketch.runs.reading.jumps import jumps_in, sources_of
from climsketch.runs.reading.labels import experiments
from climsketch.runs.reading.sources import doubts_of
from climsketch.runs.variants import mixture, variants_of


def doubts_about(
    training: list[Ensemble],
    held_out: list[Ensemble],
    control: xr.DataArray | None,
    of_control: Moments | None,
) -> Iterator[str]:
    """Warnings, among empty texts for the checks that found nothing."""
    yield mixture([ensemble.runs for ensemble in training], control)
    given = [(e.scenario.name, e.runs, e.moments) for e in training + held_out]
    for ensemble in training + held_out:
        moments, forcing = ensemble.moments, _forcing_of(ensemble)
        yield from jumps_in(ensemble.runs, moments.global_means, moments.largest_changes, forcing)
        yield from _different_forcings(ensemble)
    if control is not None and of_control is not None:
        given.append(("the control", control, of_control))
        yield from _about_control(control, of_control, training)
    weather = {}
    for name, runs, moments in given:
        sources = sources_of(runs)
        yield from doubts_of([source for own in sources.values() for source in own])
        for member, series in zip(map(str, runs["member"].values), moments.weather, strict=True):
            is_named = any(source.identity.averaging for source in sources.get(member, []))
            if not is_named and series.size + 1 >= limits.MIN_TRAINING_YEARS:
                weather[f"member {member} of {name}"] = float(np.median(series))
    is_real = not any({"synthetic", "quantity"} & runs.attrs.keys() for _, runs, _ in given)
    yield plausibility.averaged_runs(weather, is_real=is_real)


def _forcing_of(ensemble: Ensemble) -> np.ndarray:
    return Forcing.of(ensemble.scenario).total[ensemble.years - ensemble.scenario.years[0]]


def _different_forcings(ensemble: Ensemble) -> Iterator[str]:
    variants, members = np.array(variants_of(ensemble.runs)), ensemble.runs["member"].values
    for alike in (variants == variant for variant in np.unique(variants)):
        yield plausibility.different_forcings(
            ensemble.moments.global_means[alike],
            members[alike].tolist(),
            ensemble.scenario.name,
            plausibility.SURELY_APART,
        )


def _about_control(
    control: xr.DataArray, moments: Moments, training: list[Ensemble]
) -> Iterator[str]:
    yield from jumps_in(control, moments.global_means, moments.largest_changes)
    if experiments.is_forced(ran := control.attrs.get("experiment")):
        yield f"The control run says that it ran {ran}. The fit takes it for the unforced climate."
    nearest = min(training, key=lambda ensemble: abs(_forcing_of(ensemble)[:10].mean()))
    yield plausibility.misplaced_control(
        moments.global_means.mean(),
        nearest.moments.global_means,
        _forcing_of(nearest),
        nearest.scenario.name,
    )
