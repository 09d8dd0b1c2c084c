"""What an emulator holds, and says of itself."""

from dataclasses import astuple, dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
import xarray as xr

from climsketch.emulator import storage
from climsketch.emulator.about import About
from climsketch.emulator.methods import (
    GLOBAL_ENSEMBLE,
    METHODS,
    checked_method,
)
from climsketch.emulator.quantities import ANNUAL_TEMPERATURE, Quantity, unavailable
from climsketch.files import PathLike
from climsketch.response.base import Response
from climsketch.response.earth import EarthResponse
from climsketch.response.earth_field import SEASON_DAYS, VARIABLES
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid
from climsketch.variability.base import Variability

_FORCING_MARGIN = 0.05  # W/m²: about a year's rise, so that rounding flags nothing


class TrainingRange(NamedTuple):
    lowest: float  # total forcing, W/m²
    highest: float
    n_years: int  # the longest time from a scenario's start to the end of its runs


@dataclass(frozen=True, eq=False, repr=False)
class Parts:
    about: About
    baseline: xr.DataArray
    response: dict[str, Response]
    variability: dict[str, Variability]
    summaries: dict[str, xr.Dataset] = field(default_factory=dict)

    def fields(self, method: str = "extended") -> list[tuple[str, str]]:
        """The (variable, season) pairs that it has."""
        if self.response[checked_method(method)].draws_worlds:
            return list(product(VARIABLES, SEASON_DAYS))
        return [("tas", "annual")]

    def quantity(self, variable: str, season: str, method: str = "extended") -> Quantity:
        """The variable and season, or the reason why it lacks them."""
        quantity = Quantity.named(variable, season)
        if astuple(quantity) not in self.fields(method):
            raise unavailable(
                quantity, self.about.name, by_method=astuple(quantity) in self.fields()
            )
        return quantity

    def save(self, path: PathLike) -> None:
        """Write one NetCDF file. If that is interrupted, any older file there stays whole."""
        groups = {"baseline": self.baseline.to_dataset(name="baseline")}
        groups |= {f"summaries/{name}": summary for name, summary in self.summaries.items()}
        for method in METHODS:
            groups[f"{method}/response"] = self.response[method].parameters
            groups[f"{method}/variability"] = self.variability[method].parameters
        if isinstance(earth := self.response["extended"], EarthResponse):
            groups[GLOBAL_ENSEMBLE] = earth.balance.parameters
        storage.write(path, self.about, groups)

    @cached_property
    def grid(self) -> Grid:
        return Grid.of(self.baseline)

    @cached_property
    def training_range(self) -> TrainingRange:
        stored = self.summaries["training"]
        lowest, highest = stored["forcing_range"].values.tolist()
        return TrainingRange(
            lowest - _FORCING_MARGIN, highest + _FORCING_MARGIN, int(stored["longest_span"])
        )

    @property
    def validation(self) -> xr.Dataset:
        """What `validate` gave for the training and held-out runs when the emulator was fitted."""
        return self.summaries["validation"]

    @cached_property
    def cases(self) -> list[Scenario]:
        """The scenario of each case in `validation`."""
        return [Scenario.parse(str(text)) for text in self.summaries["cases"]["csv"].values]

    def carbon_notes(self, scenario: Scenario, method: str) -> list[str]:
        """How emissions became CO2, if it is emissions that were given."""
        if not scenario.emissions_given:
            return []
        if self.response[checked_method(method)].draws_worlds:
            return ["Each sample turns the emissions into CO₂ with a carbon cycle of its own."]
        return [
            "This takes the best estimate of the CO₂ that follows from the emissions, and so "
            "leaves out the carbon cycle's uncertainty."
        ]

    def _labelled(
        self,
        values: np.ndarray,
        dims: tuple,
        scenario: Scenario,
        method: str,
        quantity: Quantity = ANNUAL_TEMPERATURE,
    ) -> xr.DataArray:
        coords = {"year": scenario.years, **(self.grid.coords if "lat" in dims else {})}
        attrs = quantity.attrs | {
            "emulator": self.about.name,
            "scenario": scenario.name,
            "other_forcing": scenario.other_forcing_source if method == "extended" else "ignored",
            "method": method,
        }
        if scenario.emissions_given:
            attrs["carbon_cycle"] = " ".join(self.carbon_notes(scenario, method))
        label = {"synthetic": "true"} if self.about.synthetic else {}
        if read := self.about.quantity:
            label |= {"long_name": f"Anomaly of {read}", "quantity": read}
        return xr.DataArray(values, coords, dims, quantity.variable, attrs | label)
