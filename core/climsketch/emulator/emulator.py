"""A fitted emulator: the forced mean and the variability of one climate model."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.emulator import storage
from climsketch.emulator.about import About
from climsketch.emulator.methods import METHODS, RESPONSES, VARIABILITIES, checked_method
from climsketch.errors import whole_number
from climsketch.files import PathLike
from climsketch.response.base import Response
from climsketch.response.behaviour import Sensitivity, cautions_about, sensitivity_of
from climsketch.response.forcing import Forcing
from climsketch.response.lack_of_fit import misfit_of
from climsketch.runs.ensembles import paired, require_scenario
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid
from climsketch.variability.base import Variability, resolve_seed

_FORCING_MARGIN = 0.05  # W/m²: about a year's rise, so that rounding flags nothing


class TrainingRange(NamedTuple):
    lowest: float  # total forcing, W/m²
    highest: float
    n_years: int  # the longest time from a scenario's start to the end of its runs


@dataclass(frozen=True, eq=False, repr=False)
class Emulator:
    """Make one with `fit` or `load`. It gives anomalies in K: add `baseline` for absolute."""

    about: About
    baseline: xr.DataArray
    response: dict[str, Response]
    variability: dict[str, Variability]
    summaries: dict[str, xr.Dataset] = field(default_factory=dict)

    def mean(self, scenario: Scenario, method: str = "extended") -> xr.DataArray:
        """The forced response, (year, lat, lon)."""
        fields = self._response(scenario, method).fields(scenario)
        return self._labelled(fields, ("year", "lat", "lon"), scenario, method)

    def global_mean(self, scenario: Scenario, method: str = "extended") -> xr.DataArray:
        """The area-weighted mean of the forced response, (year,)."""
        response = self._response(scenario, method)
        curve = response.series(scenario) @ response.pattern_means
        return self._labelled(curve, ("year",), scenario, method)

    def simulate(
        self,
        scenario: Scenario,
        members: int = 1,
        seed: int | None = None,
        method: str = "extended",
    ) -> xr.DataArray:
        """Draws given the scenario and the fitted parameters, (member, year, lat, lon).

        Member k of a seed is the same however many are asked for. `attrs["seed"]` records the seed.
        """
        response = self._response(scenario, method)
        noise = self.variability[method].simulate(scenario.years.size, members, seed)
        values = noise.values
        values += _single_precision_mean(response, scenario)
        drawn = self._labelled(values, noise.dims, scenario, method)
        return drawn.assign_coords(member=noise["member"]).assign_attrs(seed=noise.attrs["seed"])

    def members(
        self,
        scenario: Scenario,
        members: int = 1,
        seed: int | None = None,
        method: str = "extended",
    ) -> Iterator[xr.DataArray]:
        """As `simulate`, but one (year, lat, lon) member at a time, for when memory is short."""
        mean = _single_precision_mean(self._response(scenario, method), scenario)
        count = whole_number(members, "The number of members", 1, limits.MAX_MEMBERS)
        chosen = resolve_seed(seed)

        def draw(member: int) -> xr.DataArray:
            values = self.variability[method]._member(len(mean), chosen, member) + mean
            drawn = self._labelled(values, ("year", "lat", "lon"), scenario, method)
            return drawn.assign_coords(member=member).assign_attrs(seed=chosen)

        return map(draw, range(count))

    def lack_of_fit(
        self, scenario: Scenario, runs: xr.DataArray, method: str = "extended"
    ) -> xr.DataArray:
        """The paper's index I for absolute temperatures, (lat, lon): near 1 is an excellent fit.

        One member has no spread of its own, so it is measured against the training runs'.
        """
        self._response(scenario, method)
        ensemble = paired(scenario, runs, self.grid)
        response = self.response[method]
        series = response.series(ensemble.scenario)[ensemble.years - ensemble.scenario.years[0]]
        misfit = misfit_of(ensemble.runs, self.baseline.values, [(series, response.patterns)])
        (index,) = misfit.index(self.summaries["training"]["variance"].values)
        return xr.DataArray(index, self.grid.coords, ("lat", "lon"), "lack_of_fit", {"units": "1"})

    def sensitivity(self, method: str = "extended") -> Sensitivity:
        """The transient and the equilibrium warming for doubled CO2 that the fit implies."""
        return sensitivity_of(self.response[checked_method(method)])

    def cautions(self, method: str = "extended") -> list[str]:
        """A sentence for each way in which this fit can answer CO2 unphysically."""
        return cautions_about(self.response[checked_method(method)])

    def extrapolated(self, scenario: Scenario) -> xr.DataArray:
        """True in the years that lie outside the training runs' range of forcing, or their span."""
        require_scenario(scenario)
        total, known = Forcing.of(scenario).total, self.training_range
        outside = (total < known.lowest) | (total > known.highest)
        outside |= scenario.years - scenario.years[0] > known.n_years
        return xr.DataArray(outside, {"year": scenario.years}, "year", "extrapolated")

    def save(self, path: PathLike) -> None:
        """Write one NetCDF file. If that is interrupted, any older file there stays whole."""
        groups = {"baseline": self.baseline.to_dataset(name="baseline")}
        groups |= {f"summaries/{name}": summary for name, summary in self.summaries.items()}
        for method in METHODS:
            groups[f"{method}/response"] = self.response[method].parameters
            groups[f"{method}/variability"] = self.variability[method].parameters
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

    def _response(self, scenario: Scenario, method: str) -> Response:
        require_scenario(scenario)
        return self.response[checked_method(method)]

    def _labelled(
        self, values: np.ndarray, dims: tuple, scenario: Scenario, method: str
    ) -> xr.DataArray:
        coords = {"year": scenario.years, **(self.grid.coords if "lat" in dims else {})}
        attrs = {
            "long_name": "Near-surface air temperature anomaly",
            "units": "K",
            "emulator": self.about.name,
            "scenario": scenario.name,
            "other_forcing": scenario.other_forcing_source if method == "extended" else "ignored",
            "method": method,
        }
        label = {"synthetic": "true"} if self.about.synthetic else {}
        return xr.DataArray(values, coords, dims, "tas", attrs | label)

    def __repr__(self) -> str:
        kind = "synthetic data, " * self.about.synthetic
        rows, columns = self.grid.shape
        return f"<Emulator {self.about.name!r}: {kind}{rows}x{columns}, {self.about.trained_on}>"


def _single_precision_mean(response: Response, scenario: Scenario) -> np.ndarray:
    series = response.series(scenario).astype(np.float32)
    return np.tensordot(series, response.patterns.astype(np.float32), 1)


def load(source: PathLike) -> Emulator:
    """A bundled emulator (ipsl, pcm or synthetic), or the one in a file."""
    with storage.read(source) as (about, groups):
        return Emulator(
            about,
            groups["baseline"]["baseline"],
            {method: RESPONSES[method](groups[f"{method}/response"]) for method in METHODS},
            {method: VARIABILITIES[method](groups[f"{method}/variability"]) for method in METHODS},
            {
                name.removeprefix("summaries/"): summary
                for name, summary in groups.items()
                if name.startswith("summaries/")
            },
        )
