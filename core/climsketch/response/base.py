"""The one interface of every model of the forced response."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np
import scipy.sparse
import xarray as xr

from climsketch.climate.spots import Months
from climsketch.errors import InputError
from climsketch.quantities.record import AGREEMENT, Quantity
from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response.caveats import Caveats
from climsketch.response.periods import Period, Periods, Samples
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid
from climsketch.spatial.lookup import Where


class Sensitivity(NamedTuple):
    """Global warming for doubled CO2, in K."""

    transient: float  # years 61-80 of a rise of 1% a year
    equilibrium: float


@dataclass(frozen=True)
class Backdrop:
    """The maps that go with a selection whatever the scenario. None where there is no such map."""

    # The share of models within 20% of the mean change, or with its sign: see Quantity.agreement.
    agreement: np.ndarray | None = None
    present: np.ndarray | None = None  # the amount that a change in % is a share of
    masked: np.ndarray | None = None
    under_land: bool = False  # a map of the sea: a cell that is partly land is grey just there

    @property
    def disputed(self) -> np.ndarray | None:
        """Where a map is hatched."""
        return None if self.agreement is None else self.agreement < np.float32(AGREEMENT - 1e-6)


class FitError(Protocol):
    def variance(self, series: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Of the fitted mean, as (year, term) times (term, lat, lon)."""


class Response(ABC):
    """The best estimate of annual temperature is `series @ patterns`, whose first is constant."""

    colour_steps = "even"  # the kind of colour scale that suits its maps
    has_carbon_cycle = False  # of its own; without one it takes the best estimate of CO2

    def __init__(self, parameters: xr.Dataset) -> None:
        self.parameters = parameters

    @property
    @abstractmethod
    def quantities(self) -> dict[str, Quantity]:
        """The records of those that it has, by name."""

    @property
    @abstractmethod
    def selections(self) -> list[Selection]:
        """All that it can be asked for. Annual temperature is first."""

    @property
    @abstractmethod
    def caveats(self) -> Caveats: ...

    @property
    @abstractmethod
    def patterns(self) -> np.ndarray:
        """(component, lat, lon)"""

    @abstractmethod
    def series(self, scenario: Scenario) -> np.ndarray:
        """(year, component)"""

    @abstractmethod
    def maps(
        self,
        scenario: Scenario,
        selection: Selection = ANNUAL_TEMPERATURE,
        world: int | None = None,
    ) -> np.ndarray:
        """(year, lat, lon) of the best estimate or, in single precision, of one world."""

    @abstractmethod
    def sample_curves(
        self, scenario: Scenario, weights: np.ndarray, selection: Selection = ANNUAL_TEMPERATURE
    ) -> np.ndarray:
        """(sample, year), averaged with (lat, lon) `weights`."""

    @abstractmethod
    def samples(self, scenario: Scenario, selection: Selection, place: Where) -> Samples: ...

    def over(self, periods: Sequence[Period]) -> Periods:
        """For the means of many places over the same periods."""
        return Periods(self.samples, periods)

    @abstractmethod
    def backdrop(self, selection: Selection) -> Backdrop: ...

    @property
    @abstractmethod
    def n_worlds(self) -> int:
        """How many forced changes the members of a simulation are drawn from."""

    @abstractmethod
    def traits(self, worlds: np.ndarray) -> dict[str, tuple[np.ndarray, dict[str, str]]]:
        """What tells these worlds apart: the values and the attributes of each coordinate."""

    @abstractmethod
    def global_range(self, scenario: Scenario, selection: Selection) -> np.ndarray | None:
        """Each world's global mean, (world, year). None if there is only one world."""

    @abstractmethod
    def sensitivity(self) -> Sensitivity: ...

    @abstractmethod
    def cautions(self) -> list[str]:
        """A sentence for each way in which the global mean can answer CO2 unphysically."""

    @abstractmethod
    def portable(self, places: scipy.sparse.csr_array) -> dict[str, object]:
        """The numbers from which the page's scripts work out any scenario's answer.

        `kind` names the script that reads them. `places` are weights, (place, cell).
        """

    @abstractmethod
    def portable_field(self, selection: Selection) -> dict[str, object]:
        """The same of one selection, which travels when it is first asked for."""

    @abstractmethod
    def portable_place(self, place: Where) -> dict[str, object] | None:
        """The same of one place's own climate, if it rests on observations."""

    @abstractmethod
    def portable_series(self, scenario: Scenario) -> np.ndarray | None:
        """The series that the scripts start from, if they do not work it all out."""

    def grid_of(self, selection: Selection) -> Grid:
        """That of its maps."""
        return self.grid

    def months(
        self, place: Where, scenario: Scenario | None, period: tuple[int, int] | None
    ) -> tuple[Months, dict[str, object]]:
        """A place's observed months or, given a scenario and a period, each world's; and attrs."""
        raise InputError(
            "This emulator follows one climate model, and has no observed climate. The bundled "
            "emulator 'earth' has it."
        )

    def sea_level_parts(self, scenario: Scenario, place: Where) -> tuple[list[str], Samples]:
        """Their names, and (part, sample, year). Only one that has sea level is asked."""
        raise NotImplementedError

    @property
    def error(self) -> FitError | None:
        return None

    def groups(self) -> dict[str, xr.Dataset]:
        """What an emulator's file holds of it."""
        return {"response": self.parameters}

    @cached_property
    def grid(self) -> Grid:
        return Grid.of(self.parameters)

    @cached_property
    def pattern_means(self) -> np.ndarray:
        return self.grid.global_mean(self.patterns)

    def fields(self, scenario: Scenario, years: np.ndarray | None = None) -> np.ndarray:
        """`series @ patterns`, (year, lat, lon), in all the scenario's years or some of them."""
        series = self.series(scenario)
        rows = slice(None) if years is None else years - scenario.years[0]
        return np.tensordot(series[rows], self.patterns, 1)
