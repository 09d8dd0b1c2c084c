"""earth's means over periods. What is of the scenarios, and of each place, is worked out once."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Protocol

import numpy as np

from climsketch.quantities.selection import Selection
from climsketch.response.base import Samples
from climsketch.response.earth.counts import CountCurve, error_scores
from climsketch.response.earth.field import Field, per_cent_change
from climsketch.response.earth.local_change import SinceToday
from climsketch.response.periods import Means, Period, Periods
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.gazetteer import Location
from climsketch.spatial.grid import Grid
from climsketch.spatial.lookup import weights_of


class Earth(Protocol):
    """What is needed of an EarthResponse."""

    @property
    def grid(self) -> Grid: ...
    @property
    def n_worlds(self) -> int: ...
    def warming(self, scenario: Scenario) -> np.ndarray: ...
    def samples(self, scenario: Scenario, selection: Selection, place: Location) -> Samples: ...
    def has_field(self, selection: Selection) -> bool: ...
    def field(self, selection: Selection) -> Field: ...
    def field_attrs(self, selection: Selection, place: Location, weights: np.ndarray) -> dict: ...
    def count_curve(self, selection: Selection, place: Location) -> CountCurve: ...
    def count_attrs(self, curve: CountCurve, place: Location) -> dict: ...


class EarthPeriods(Periods):
    """Every quantity is a function of `linear` x slope + `eased` x offset, as in a Field."""

    def __init__(self, response: Earth, periods: Sequence[Period]) -> None:
        super().__init__(response.samples, periods)
        self.response = response
        scenarios = {id(period.scenario): period.scenario for period in periods}
        self._warming = {key: response.warming(scenario) for key, scenario in scenarios.items()}
        self._lengths = np.array([period.last - period.first + 1 for period in periods])
        self._scores = error_scores(response.n_worlds)
        self._drivers = cache(self._drivers_of)

    def means(self, selection: Selection, place: Location) -> Means:
        if selection.quantity.count:
            curve = self.response.count_curve(selection, place)
            local = self._drivers(selection)[0](curve.slope, curve.offset)
            local += curve.error * self._scores[:, None]
            return Means(self._mean(curve(local)).T, self.response.count_attrs(curve, place))
        if not self.response.has_field(selection):
            return super().means(selection, place)
        weights = weights_of(place, self.response.grid)[1]
        yearly, averaged = self._drivers(selection)
        pattern = self.response.field(selection).at(weights)
        if selection.quantity.is_share:
            values = self._mean(per_cent_change(yearly(*pattern)))
        else:
            values = averaged(*pattern)
        return Means(values.T, self.response.field_attrs(selection, place, weights))

    def _mean(self, yearly: np.ndarray) -> np.ndarray:
        """(sample, each period's years in turn) -> (sample, period)"""
        starts = np.cumsum(self._lengths) - self._lengths
        return np.add.reduceat(yearly, starts, axis=1) / self._lengths

    def _drivers_of(self, selection: Selection) -> tuple[SinceToday, SinceToday]:
        """In each year of the periods, and averaged over each."""

        def of_a_field(warming: np.ndarray, scenario: Scenario) -> SinceToday:
            driver = self.response.field(selection).driver(scenario, warming)
            return SinceToday(driver, np.tanh(driver))

        of: Callable[..., SinceToday] = SinceToday.of if selection.quantity.count else of_a_field
        linear, eased = [], []
        for period in self.periods:
            since = of(self._warming[id(period.scenario)], period.scenario)
            linear.append(since.linear[:, period.years].copy())
            eased.append(since.eased[:, period.years].copy())
        yearly = SinceToday(np.hstack(linear), np.hstack(eased))
        return yearly, SinceToday(self._mean(yearly.linear), self._mean(yearly.eased))
