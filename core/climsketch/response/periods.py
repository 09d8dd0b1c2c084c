"""Means over periods of several scenarios, for one place after another."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from climsketch.quantities.selection import Selection
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.gazetteer import Location


class Samples(NamedTuple):
    values: np.ndarray  # (sample, year or period)
    attrs: dict[str, object]  # the place's name, and what the spread includes
    span: np.ndarray | None = None  # the best estimate at the lowest and highest of a coast


Sampler = Callable[[Scenario, Selection, Location], Samples]


class Period(NamedTuple):
    scenario: Scenario
    first: int
    last: int

    @property
    def years(self) -> slice:
        """Its place among the scenario's."""
        start = int(self.scenario.years[0])
        return slice(self.first - start, self.last - start + 1)


class Periods:
    """The plain way, which suits any response: average its yearly samples."""

    def __init__(self, samples: Sampler, periods: Sequence[Period]) -> None:
        self._samples, self.periods = samples, periods

    def means(self, selection: Selection, place: Location) -> Samples:
        found = [self._samples(period.scenario, selection, place) for period in self.periods]
        pairs = zip(found, self.periods, strict=True)
        means = [each.values[:, period.years].mean(axis=1) for each, period in pairs]
        return Samples(np.column_stack(means), found[-1].attrs)
