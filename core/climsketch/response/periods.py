"""Means over periods of several scenarios, for one place after another."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from climsketch.quantities.selection import Selection
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.gazetteer import Location

Sampler = Callable[[Scenario, Selection, Location], tuple[np.ndarray, dict[str, object]]]


class Period(NamedTuple):
    scenario: Scenario
    first: int
    last: int

    @property
    def years(self) -> slice:
        """Its place among the scenario's."""
        start = int(self.scenario.years[0])
        return slice(self.first - start, self.last - start + 1)


class Means(NamedTuple):
    values: np.ndarray  # (period, sample)
    attrs: dict[str, object]  # as those of the place's samples


class Periods:
    """The plain way, which suits any response: average its yearly samples."""

    def __init__(self, samples: Sampler, periods: Sequence[Period]) -> None:
        self._samples, self.periods = samples, periods

    def means(self, selection: Selection, place: Location) -> Means:
        rows, attrs = [], dict[str, object]()
        for period in self.periods:
            values, attrs = self._samples(period.scenario, selection, place)
            rows.append(values[:, period.years].mean(axis=1))
        return Means(np.array(rows), attrs)
