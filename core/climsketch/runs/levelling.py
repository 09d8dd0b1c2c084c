"""Bring the variants of a model to one climate, so that a mean can be fitted to them together.

Say that p3 is 1 K warmer than p1, and that only p1 goes on after 2014. The mean over members then
drops by 0.5 K in 2015, which a fit would take for a response to forcing, and for noise about it.
"""

from dataclasses import replace
from functools import reduce

import numpy as np

from climsketch import limits
from climsketch.runs.ensembles import Ensemble, moments_of
from climsketch.runs.segments import SAME_CO2, Segment
from climsketch.runs.variants import by_variant, variants_of

_CLIMATE_YEARS = 50  # early ones, before the variants' sensitivities have drawn them apart


def levelled(segments: list[Segment], ensembles: list[Ensemble]) -> list[Segment]:
    """Each segment's mean, less its own members' departure from the climate of all variants."""
    members = [variants_of(segment.runs) for segment in segments]
    if len({variant for own in members for variant in own} - {""}) < 2 or len(segments) == 1:
        return segments
    offsets = _offsets(ensembles)
    return [
        replace(segment, mean=segment.mean - sum(offsets.get(v, 0.0) for v in own) / len(own))
        for segment, own in zip(segments, members, strict=True)
    ]


def _offsets(ensembles: list[Ensemble]) -> dict[str, np.ndarray]:
    """(lat, lon) for each variant, or nothing unless all share a decade with the same CO2."""
    earliest: dict[str, Ensemble] = {}
    for ensemble in sorted(ensembles, key=lambda e: (e.years[0], -e.runs.sizes["member"])):
        for variant, runs in by_variant(ensemble.runs).items():
            earliest.setdefault(variant, replace(ensemble, runs=runs))
    years = reduce(np.intersect1d, (each.years for each in earliest.values()))
    co2 = np.array([each.scenario.co2.sel(year=years) for each in earliest.values()])
    years = years[np.ptp(np.log(co2), axis=0) < SAME_CO2][:_CLIMATE_YEARS]
    if years.size < limits.MIN_TRAINING_YEARS:
        return {}
    early = [each.runs.sel(year=years) for each in earliest.values()]
    climates = np.array([moments_of(runs).mean.mean(axis=0) for runs in early])
    common = np.average(climates, 0, [runs.sizes["member"] for runs in early])
    return dict(zip(earliest, climates - common, strict=True))
