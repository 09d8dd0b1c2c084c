"""A place's observed warming beside an emulator's, over the same years."""

from dataclasses import dataclass
from functools import cache

import numpy as np

import climsketch_assets
from climsketch.emulator.emulator import Emulator
from climsketch.metrics.ipcc import WINDOW
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid
from climsketch.spatial.lookup import Where, weights_of

EARLY, LATE = (1951, 1980), (1999, 2018)
# The s.d. of the two periods' weather together, over that of one 20-year mean.
WEATHER_GAIN = sum(WINDOW / (last - first + 1) for first, last in (EARLY, LATE)) ** 0.5
LEAST_COVER = 0.5  # of the place


@dataclass(frozen=True)
class PastWarming:
    """From EARLY to LATE, in K."""

    observed: float | None  # None where too little of the place was observed
    best: float
    forced_sd: float  # over the emulator's samples


@cache
def observed_change() -> tuple[Grid, np.ndarray]:
    with np.load(climsketch_assets.OBSERVED_CHANGE) as stored:
        return Grid(stored["lat"], stored["lon"]), stored["change"].astype(float)


def the_past() -> Scenario:
    return Scenario.named("ssp245", until=LATE[1])


def past_warming(emulator: Emulator, place: Where) -> PastWarming:
    grid, change = observed_change()
    weights = np.where(np.isnan(change), 0, weights_of(place, grid)[1])
    cover = weights.sum()
    observed = float(np.nansum(change * weights) / cover) if cover >= LEAST_COVER else None
    samples = emulator.forced_samples(the_past(), place)
    early, late = (samples.sel(year=slice(*period)).mean("year").values for period in (EARLY, LATE))
    return PastWarming(observed, float(np.median(late - early)), float(np.std(late - early)))
