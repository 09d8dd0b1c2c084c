"""A mean fitted to one climate model: a few maps, each times a series that is linear in forcing."""

from abc import abstractmethod
from dataclasses import asdict, dataclass

import numpy as np
import scipy.sparse

from climsketch import limits
from climsketch.errors import warn
from climsketch.quantities.catalogue import TEMPERATURE
from climsketch.quantities.record import Quantity
from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response import behaviour
from climsketch.response.base import Backdrop, Response, Sensitivity
from climsketch.response.caveats import OF_A_MEAN, Caveats
from climsketch.response.forcing import Forcing
from climsketch.response.periods import Samples
from climsketch.scenarios.best_estimate import FORCING
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.lookup import Where, weights_of


@dataclass(frozen=True)
class Bend:
    """A component that depends on how warm it is: its series is a table look-up of the others."""

    component: int
    weights: np.ndarray  # (component,): the sum of series that is looked up
    levels: np.ndarray
    values: np.ndarray

    def apply(self, series: np.ndarray) -> np.ndarray:
        bent = series.copy()
        bent[:, self.component] = np.interp(series @ self.weights, self.levels, self.values)
        return bent


class LinearResponse(Response):
    """It has annual temperature alone, and one world, which all members share."""

    @abstractmethod
    def linear_series(self, forcing: Forcing) -> np.ndarray:
        """(year, component), leaving the bend's component at zero."""

    @property
    def bend(self) -> Bend | None:
        return None

    @property
    def quantities(self) -> dict[str, Quantity]:
        return {TEMPERATURE.name: TEMPERATURE}

    @property
    def selections(self) -> list[Selection]:
        return [ANNUAL_TEMPERATURE]

    @property
    def caveats(self) -> Caveats:
        return OF_A_MEAN

    def series(self, scenario: Scenario) -> np.ndarray:
        linear = self.linear_series(Forcing.of(scenario))
        return linear if self.bend is None else self.bend.apply(linear)

    def maps(
        self,
        scenario: Scenario,
        selection: Selection = ANNUAL_TEMPERATURE,
        world: int | None = None,
    ) -> np.ndarray:
        if world is None:
            return self.fields(scenario)
        series = self.series(scenario).astype(np.float32)
        return np.tensordot(series, self.patterns.astype(np.float32), 1)

    def sample_curves(
        self, scenario: Scenario, weights: np.ndarray, selection: Selection = ANNUAL_TEMPERATURE
    ) -> np.ndarray:
        return (self.series(scenario) @ np.tensordot(self.patterns, weights))[None]

    def samples(self, scenario: Scenario, selection: Selection, place: Where) -> Samples:
        name, weights = weights_of(place, self.grid)
        if self.error is None:
            warn(self.caveats.samples)
        attrs: dict[str, object] = {"uncertainty": self.caveats.samples, "place": name}
        return Samples(self.sample_curves(scenario, weights), attrs)

    def backdrop(self, selection: Selection) -> Backdrop:
        return Backdrop()

    @property
    def n_worlds(self) -> int:
        return 1

    def traits(self, worlds: np.ndarray) -> dict[str, tuple[np.ndarray, dict[str, str]]]:
        return {}

    def global_range(self, scenario: Scenario, selection: Selection) -> None:
        return None

    def sensitivity(self) -> Sensitivity:
        return behaviour.sensitivity_of(self)

    def cautions(self) -> list[str]:
        return behaviour.cautions_about(self.impulse(10) @ self.pattern_means, self.sensitivity())

    def impulse(self, n_years: int, part: str = "log_co2") -> np.ndarray:
        """(lag, component): the change in the linear series after `part` is 1 higher for a year."""
        return self._change(part, np.where(np.arange(n_years + 1) == 1, 1.0, 0.0))[1:]

    def lasting(self, part: str = "log_co2") -> np.ndarray:
        """(component,): the change in the linear series if `part` has always been 1 higher."""
        return self._change(part, np.ones(2))[0]

    def _change(self, part: str, values: np.ndarray) -> np.ndarray:
        calm = dict.fromkeys(["log_co2", *FORCING], np.zeros(values.size))
        forced = self.linear_series(Forcing(**calm | {part: values}))
        return forced - self.linear_series(Forcing(**calm))

    def portable(self, places: scipy.sparse.csr_array) -> dict[str, object]:
        n_years = limits.MAX_PAGE_YEARS + 1
        return {
            "kind": "oneModel",
            "impulse": self.impulse(n_years),
            "lasting": self.lasting(),
            "forcingResponses": {
                part: {"impulse": impulse.astype(np.float32), "lasting": self.lasting(part)}
                for part in FORCING
                if (impulse := self.impulse(n_years, part)).any()
            },
            "bend": self.bend and asdict(self.bend),
            "meanError": None,
        }

    def portable_field(self, selection: Selection) -> dict[str, object]:
        return {}

    def portable_place(self, place: Where) -> None:
        return None

    def portable_series(self, scenario: Scenario) -> np.ndarray:
        return self.series(scenario).astype(np.float32)
