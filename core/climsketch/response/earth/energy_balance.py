"""Earth's global warming: equally weighted parameter sets of an energy balance."""

from dataclasses import fields
from functools import cached_property

import numpy as np
import xarray as xr

from climsketch.physics.carbon import Sinks, emitting, resting_ppm
from climsketch.physics.heat import Climate
from climsketch.scenarios.scenario import Scenario

BASELINE_YEARS = (1850, 1900)


class EnergyBalance:
    """`parameters` holds the fields of `Climate` and of `Sinks`, along `sample` and `box`."""

    def __init__(self, parameters: xr.Dataset) -> None:
        self.parameters = parameters

    def __len__(self) -> int:
        return self.parameters.sizes["sample"]

    def _columns(self, kind: type) -> dict[str, np.ndarray]:
        columns = (self.parameters[field.name].transpose(..., "sample") for field in fields(kind))
        return {str(column.name): np.ascontiguousarray(column, float) for column in columns}

    @cached_property
    def climate(self) -> Climate:
        return Climate(**self._columns(Climate))

    @cached_property
    def sinks(self) -> Sinks:
        return Sinks(**self._columns(Sinks))

    @cached_property
    def ecs(self) -> np.ndarray:
        """Each sample's equilibrium climate sensitivity, in K."""
        return self.climate.ecs

    @cached_property
    def tcr(self) -> np.ndarray:
        """Each sample's transient climate response, in K."""
        return self.climate.tcr

    def warming(self, scenario: Scenario) -> np.ndarray:
        """(sample, year) K since the sample's own 1850-1900, or the unforced state if idealised."""
        warming = self._run(scenario)[1]
        if not scenario.idealised:
            warming -= warming[_baseline(scenario.years)].mean(0)
        return np.ascontiguousarray(warming.T)

    def co2(self, scenario: Scenario) -> np.ndarray:
        """(sample, year) ppm. The samples differ only if emissions were given."""
        return np.ascontiguousarray(self._run(scenario)[0].T)

    def _run(self, scenario: Scenario) -> tuple[np.ndarray, np.ndarray]:
        parts = (scenario.other_forcing, scenario.aerosol_forcing, scenario.volcanic_forcing)
        forcing = np.column_stack([part.values for part in parts])
        if scenario.emissions_given:
            ppm = resting_ppm(scenario.years[0], scenario.idealised)
            return emitting(self.climate, self.sinks, ppm, scenario.emissions.values, forcing)
        co2 = scenario.co2.values
        warming = self.climate.warming(co2, forcing)
        return np.broadcast_to(co2[:, None], warming.shape), warming


def _baseline(years: np.ndarray) -> np.ndarray:
    """As much of 1850-1900 as there is; the last year of a scenario that ends before it."""
    first, last = BASELINE_YEARS
    return (years >= min(first, years[-1])) & (years <= last)
