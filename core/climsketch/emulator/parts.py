"""What an emulator holds, and says of itself."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import xarray as xr

from climsketch.emulator import storage
from climsketch.emulator.about import About
from climsketch.emulator.methods import METHODS, checked_method
from climsketch.errors import InputError
from climsketch.files import PathLike
from climsketch.quantities.catalogue import DEFAULT_VARIABLE, QUANTITIES
from climsketch.quantities.record import Quantity
from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response.base import Response
from climsketch.response.forcing import Forcing
from climsketch.runs.ensembles import require_scenario
from climsketch.scenarios.pathways import FIRST_YEAR
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid
from climsketch.variability.base import Variability

_FORCING_MARGIN = 0.05  # W/m²: about a year's rise, so that rounding flags nothing
_LASTING_MARGIN = 0.3  # W/m²: enough for the air of 1750, and for each pathway's own aerosols


def _lasting(forcing: Forcing) -> np.ndarray:
    """The lower of CO2's own forcing and the total without volcanoes."""
    return forcing.total - np.maximum(forcing.other, forcing.volcanic)


class TrainingRange(NamedTuple):
    lowest: float  # total forcing, W/m²
    highest: float
    n_years: int  # the longest time from a scenario's start to the end of its runs
    lowest_lasting: float  # a year or two under a volcano says little of a world that stays cold
    first_year: int  # by the calendar, where that time is counted from

    def excludes(self, scenario: Scenario) -> np.ndarray:
        """For each year, whether it lies outside."""
        forcing, start = Forcing.of(scenario), scenario.years[0]
        outside = (forcing.total < self.lowest) | (forcing.total > self.highest)
        outside |= _lasting(forcing) < self.lowest_lasting
        origin = start if scenario.idealised else max(start, self.first_year)
        return outside | (scenario.years - origin > self.n_years)


@dataclass(frozen=True, eq=False, repr=False)
class Parts:
    about: About
    baseline: xr.DataArray
    response: dict[str, Response]
    variability: dict[str, Variability]
    summaries: dict[str, xr.Dataset] = field(default_factory=dict)

    @property
    def quantities(self) -> dict[str, Quantity]:
        """The record of each `variable` that it has, by name."""
        return self.response["extended"].quantities

    def fields(self, method: str = "extended") -> list[tuple[str, str]]:
        """The (variable, season) pairs that it has."""
        return [each.key for each in self.response[checked_method(method)].selections]

    def selection(
        self, variable: object, season: object, method: str = "extended", threshold: object = None
    ) -> Selection:
        """The variable and season, or the reason why it lacks them."""
        selection = Selection.named(variable, season, QUANTITIES | self.quantities)
        if selection.key in self.fields(method):
            return selection.with_threshold(threshold)
        quantity, words = selection.quantity, selection.words
        if selection.key in self.fields():
            raise InputError(
                f"The paper's method has no {words}: it models annual temperature only. Use the "
                "extended method."
            )
        if selection.season not in quantity.seasons:
            seasons = " or ".join(map(repr, quantity.seasons))
            raise InputError(f"{quantity.label} has no season {selection.season}. Use {seasons}.")
        lacking = "it was fitted to annual temperature only"
        if len(self.fields()) > 1:
            lacking = "its file is older than that"
        raise InputError(
            f"{self.about.name} has no {words}: {lacking}. The bundled emulator 'earth' has it."
        )

    def save(self, path: PathLike) -> None:
        """Write one NetCDF file. If that is interrupted, any older file there stays whole."""
        groups = {"baseline": self.baseline.to_dataset(name="baseline")}
        groups |= {f"summaries/{name}": summary for name, summary in self.summaries.items()}
        for method in METHODS:
            groups |= {f"{method}/{k}": v for k, v in self.response[method].groups().items()}
            groups[f"{method}/variability"] = self.variability[method].parameters
        storage.write(path, self.about, groups)

    @cached_property
    def grid(self) -> Grid:
        return Grid.of(self.baseline)

    @cached_property
    def training_range(self) -> TrainingRange:
        stored = self.summaries["training"]
        lowest, highest = stored["forcing_range"].values.tolist()
        coldest = min(float(_lasting(Forcing.of(case)).min()) for case in self.cases)
        starts = [int(case.years[0]) for case in self.cases if not case.idealised]
        return TrainingRange(
            lowest - _FORCING_MARGIN,
            highest + _FORCING_MARGIN,
            int(stored["longest_span"]),
            coldest - _LASTING_MARGIN,
            min(starts, default=FIRST_YEAR),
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
        return [self.response[checked_method(method)].caveats.carbon] * scenario.emissions_given

    def extrapolated(self, scenario: Scenario, *, variable: str = DEFAULT_VARIABLE) -> xr.DataArray:
        """True in the years that lie outside the training runs' range of forcing, or their span.

        Sea level is assessed for longer. Until 2150 it stays as it was at the end of that span.
        """
        require_scenario(scenario)
        span, years = self.training_range, scenario.years
        outside = span.excludes(scenario)
        quantity = Selection.named(variable, known=QUANTITIES | self.quantities).quantity
        if quantity.assessed_until:
            later = years > span.first_year + span.n_years
            outside[later] = (years[later] > quantity.assessed_until) | outside[~later][-1:].any()
        return xr.DataArray(outside, {"year": scenario.years}, "year", "extrapolated")

    def _response(self, scenario: Scenario, method: str) -> Response:
        require_scenario(scenario)
        return self.response[checked_method(method)]

    def _labelled(
        self,
        values: np.ndarray,
        dims: tuple,
        scenario: Scenario,
        method: str,
        selection: Selection = ANNUAL_TEMPERATURE,
    ) -> xr.DataArray:
        grid = self.response[method].grid_of(selection)
        coords = {"year": scenario.years, **(grid.coords if "lat" in dims else {})}
        if selection.quantity.assessed_until:
            coords["extrapolated"] = self.extrapolated(scenario, variable=selection.quantity.name)
        attrs = selection.attrs | {
            "emulator": self.about.name,
            "scenario": scenario.name,
            "other_forcing": scenario.other_forcing_in_words if method == "extended" else "ignored",
            "method": method,
        }
        if scenario.emissions_given:
            attrs["carbon_cycle"] = " ".join(self.carbon_notes(scenario, method))
        label = {"synthetic": "true"} if self.about.synthetic else {}
        if read := self.about.quantity:
            label |= {"long_name": f"Anomaly of {read}", "quantity": read}
        return xr.DataArray(values, coords, dims, selection.quantity.name, attrs | label)
