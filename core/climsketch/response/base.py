"""What every model of the forced response is: a few maps, each times a series in time."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import xarray as xr

from climsketch.response.forcing import Forcing
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid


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


class Response(ABC):
    """A fitted response, wholly described by `parameters`. Component 0 is constant in time."""

    draws_worlds = False  # whether each simulated member has a forced change of its own

    def __init__(self, parameters: xr.Dataset) -> None:
        self.parameters = parameters

    @property
    @abstractmethod
    def patterns(self) -> np.ndarray:
        """(component, lat, lon), such that `series @ patterns` is the anomaly in K."""

    @abstractmethod
    def linear_series(self, forcing: Forcing) -> np.ndarray:
        """(year, component), leaving the bend's component at zero."""

    @property
    def bend(self) -> Bend | None:
        return None

    @property
    def has_uncertainty(self) -> bool:
        return False

    def sample_curves(self, scenario: Scenario, weights: np.ndarray) -> np.ndarray:
        """(sample, year), averaged with (lat, lon) `weights`. With no uncertainty, the one mean."""
        return (self.series(scenario) @ np.tensordot(self.patterns, weights))[None]

    @cached_property
    def pattern_means(self) -> np.ndarray:
        return Grid.of(self.parameters).global_mean(self.patterns)

    def series(self, scenario: Scenario) -> np.ndarray:
        """(year, component)"""
        linear = self.linear_series(Forcing.of(scenario))
        return linear if self.bend is None else self.bend.apply(linear)

    def fields(self, scenario: Scenario, years: np.ndarray | None = None) -> np.ndarray:
        """The anomaly, (year, lat, lon), in all the scenario's years or some of them."""
        series = self.series(scenario)
        rows = slice(None) if years is None else years - scenario.years[0]
        return np.tensordot(series[rows], self.patterns, 1)

    def impulse(self, n_years: int) -> np.ndarray:
        """(lag, component): the change in the linear series after ln CO2 is 1 higher for a year."""
        pulse, calm = np.zeros((2, n_years + 1))
        pulse[1] = 1
        with_pulse = self.linear_series(Forcing(pulse, calm, calm, calm))
        return (with_pulse - self.linear_series(Forcing(calm, calm, calm, calm)))[1:]

    def lasting(self) -> np.ndarray:
        """(component,): the change in the linear series if ln CO2 has always been 1 higher."""
        calm = np.zeros(2)
        raised = self.linear_series(Forcing(calm + 1, calm, calm, calm))
        return (raised - self.linear_series(Forcing(calm, calm, calm, calm)))[0]
