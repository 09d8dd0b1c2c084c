"""earth's means over periods. What is of the scenarios, and of each place, is worked out once."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from climsketch.quantities.selection import Selection
from climsketch.response.earth.answers import Answers
from climsketch.response.periods import Period, Periods, Samples
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.gazetteer import Location


class EarthPeriods(Periods):
    def __init__(
        self,
        answers: Callable[[Selection], Answers],
        warming: Callable[[Scenario], np.ndarray],
        periods: Sequence[Period],
    ) -> None:
        self._answers, self.periods = answers, periods
        scenarios = {id(period.scenario): period.scenario for period in periods}
        self._warming = {key: warming(scenario) for key, scenario in scenarios.items()}
        self._lengths = np.array([period.last - period.first + 1 for period in periods])
        self._drivers = cache(self._drivers_of)

    def means(self, selection: Selection, place: Location) -> Samples:
        answers = self._answers(selection)
        found = answers.at(self._drivers(selection), place)
        return found if answers.is_linear else found._replace(values=self._mean(found.values))

    def _mean(self, yearly: np.ndarray) -> np.ndarray:
        """(..., each period's years in turn) -> (..., period)"""
        starts = np.cumsum(self._lengths) - self._lengths
        return np.add.reduceat(yearly, starts, axis=-1) / self._lengths

    def _drivers_of(self, selection: Selection) -> np.ndarray:
        """In each year of the periods or, where that gives the same, averaged over each."""
        answers = self._answers(selection)
        yearly = np.concatenate(
            [
                answers.drivers(each.scenario, self._warming[id(each.scenario)])[
                    ..., each.years
                ].copy()
                for each in self.periods
            ],
            axis=-1,
        )
        return self._mean(yearly) if answers.is_linear else yearly
