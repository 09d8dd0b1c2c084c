"""How earth answers for one selection. Each kind of quantity keeps this one interface."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from climsketch.climate.rain import monthly_rain
from climsketch.climate.spots import spots_of
from climsketch.quantities.catalogue import PRECIPITATION
from climsketch.quantities.seasons import SEASONS
from climsketch.quantities.selection import Selection
from climsketch.response.base import Backdrop
from climsketch.response.caveats import OF_COUNTS, OF_WORLDS
from climsketch.response.earth import portable
from climsketch.response.earth.counts import MAP_GRID, Counter, mapped_cells, on_map
from climsketch.response.earth.field import Field, per_cent_change
from climsketch.response.earth.level_maps import level_maps
from climsketch.response.earth.local_change import SinceToday
from climsketch.response.periods import Samples
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.gazetteer import Location
from climsketch.spatial.grid import Grid
from climsketch.spatial.lookup import weights_of


class Answers(ABC):
    """`warming` is always the scenario's global warming, (sample, year)."""

    grid: Grid  # of its maps

    @property
    @abstractmethod
    def is_linear(self) -> bool:
        """If so, `at` of the drivers' mean over some years is the mean of `at`."""

    @property
    @abstractmethod
    def backdrop(self) -> Backdrop: ...

    @abstractmethod
    def drivers(self, scenario: Scenario, warming: np.ndarray) -> np.ndarray:
        """All that any place needs of the scenario, (driver, sample, year)."""

    @abstractmethod
    def at(self, drivers: np.ndarray, place: Location) -> Samples: ...

    @abstractmethod
    def maps(self, scenario: Scenario, warming: np.ndarray, world: int | None) -> np.ndarray: ...

    @abstractmethod
    def portable(self) -> dict[str, object]: ...


@dataclass(eq=False)
class FieldAnswers(Answers):
    field: Field
    grid: Grid

    @property
    def is_linear(self) -> bool:
        return not self.field.selection.quantity.is_share

    @property
    def backdrop(self) -> Backdrop:
        return self.field.backdrop

    def drivers(self, scenario: Scenario, warming: np.ndarray) -> np.ndarray:
        driver = self.field.driver(scenario, warming)
        return np.stack([driver, np.tanh(driver)])

    def at(self, drivers: np.ndarray, place: Location) -> Samples:
        selection, weights = self.field.selection, weights_of(place, self.grid)[1]
        attrs = {"uncertainty": OF_WORLDS.samples, **self.field.attrs_at(weights)}
        if selection.quantity == PRECIPITATION:  # a cell's amount may be far from the place's own
            fallen = monthly_rain(place)[SEASONS[selection.season].months].sum()
            attrs |= selection.amount_attrs(float(fallen))
        x = SinceToday(*drivers)(*self.field.at(weights))
        return Samples(x if self.is_linear else per_cent_change(x), attrs | {"place": place.name})

    def maps(self, scenario: Scenario, warming: np.ndarray, world: int | None) -> np.ndarray:
        return self.field.maps(scenario, warming, world)

    def portable(self) -> dict[str, object]:
        return portable.field_of(self.field)


@dataclass(eq=False)
class CountAnswers(Answers):
    counter: Counter
    selection: Selection
    grid = MAP_GRID

    @property
    def is_linear(self) -> bool:
        return False

    @cached_property
    def backdrop(self) -> Backdrop:
        return Backdrop(masked=np.isnan(on_map(np.zeros(mapped_cells().size))))

    def drivers(self, scenario: Scenario, warming: np.ndarray) -> np.ndarray:
        since = SinceToday.of(warming, scenario)
        return np.stack([since.linear, since.eased])

    def at(self, drivers: np.ndarray, place: Location) -> Samples:
        spots = spots_of(place)
        curve = self.counter.curve(spots, self.selection)
        about = {"uncertainty": OF_COUNTS, "today": float(curve(0)), "people": round(spots.people)}
        return Samples(curve.samples(SinceToday(*drivers)), about | spots.attrs(place))

    def maps(self, scenario: Scenario, warming: np.ndarray, world: int | None) -> np.ndarray:
        return self.counter.maps(scenario, warming, self.selection, world)

    def portable(self) -> dict[str, object]:
        return level_maps(self.counter, self.selection, mapped_cells())
