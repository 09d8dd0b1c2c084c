"""An emulator: the forced mean and the variability of one climate model, or of the real world."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

from climsketch import display, limits
from climsketch.emulator import storage
from climsketch.emulator.about import About
from climsketch.emulator.members import ForcedMembers
from climsketch.emulator.methods import (
    METHODS,
    VARIABILITIES,
    checked_method,
    response_from,
)
from climsketch.emulator.months import checked_period, labelled_months
from climsketch.emulator.parts import Parts
from climsketch.emulator.place_series import place_series
from climsketch.emulator.table.answers import Report, tabulate
from climsketch.emulator.table.questions import periods_from, scenarios_from, selections_from
from climsketch.emulator.table.sites import sites_from
from climsketch.errors import InputError, whole_number
from climsketch.files import PathLike
from climsketch.quantities.catalogue import DEFAULT_VARIABLE, PRECIPITATION, SEA_LEVEL
from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response.base import Sensitivity
from climsketch.response.lack_of_fit import misfit_of
from climsketch.response.periods import Samples
from climsketch.runs.ensembles import paired, require_scenario
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.lookup import Where
from climsketch.variability.base import resolve_seed

_SEA = Selection(SEA_LEVEL)


@dataclass(frozen=True, eq=False, repr=False)
class Emulator(Parts):
    """Make one with `fit` or `load`. It gives anomalies in K: add `baseline` for absolute."""

    def mean(
        self,
        scenario: Scenario,
        method: str = "extended",
        *,
        variable: str = DEFAULT_VARIABLE,
        season: str = "annual",
        threshold: float | None = None,
    ) -> xr.DataArray:
        """The best estimate of the forced response, (year, lat, lon), in the quantity's unit.

        A count, such as hot days, is mapped at 0.5° over land. `threshold` is its own, in °C.
        """
        response = self._response(scenario, method)
        selection = self.selection(variable, season, method, threshold)
        fields = response.maps(scenario, selection)
        return self._labelled(fields, ("year", "lat", "lon"), scenario, method, selection)

    def forced_samples(
        self,
        scenario: Scenario,
        place: Where = None,
        *,
        variable: str = DEFAULT_VARIABLE,
        season: str = "annual",
        threshold: float | None = None,
    ) -> xr.DataArray:
        """Equally likely draws of the forced change, with no weather, (sample, year).

        `place` is None (the world), an AR6 acronym, a country, a city or (lat, lon). Sample k is
        the same world for every place, variable, season and scenario, so differences are paired.
        A count of days is not a change but the number itself, and an area's is a mean over people.
        Sea level at a place is relative to its land; an area's is the mean along its coast, and
        has the coordinates `coast_lowest` and `coast_highest`.
        """
        response = self._response(scenario, "extended")
        selection = self.selection(variable, season, threshold=threshold)
        return self._sampled(response.samples(scenario, selection, place), scenario, selection)

    def sea_level_parts(self, scenario: Scenario, place: Where = None) -> xr.DataArray:
        """What `forced_samples` of sea level is the sum of, (part, sample, year) in m.

        The globe has five parts. A coast also has its currents and its land's motion.
        """
        response, selection = self._response(scenario, "extended"), self.selection(*_SEA.key)
        names, parts = response.sea_level_parts(scenario, place)
        return self._sampled(parts, scenario, selection, "part").assign_coords(part=names)

    def _sampled(
        self, samples: Samples, scenario: Scenario, selection: Selection, *leading: str
    ) -> xr.DataArray:
        dims = (*leading, "sample", "year")
        drawn = self._labelled(samples.values, dims, scenario, "extended", selection)
        drawn = drawn.assign_coords(sample=np.arange(drawn.sizes["sample"]))
        if samples.span is not None:
            lowest, highest = (("year", end) for end in samples.span)
            drawn = drawn.assign_coords(coast_lowest=lowest, coast_highest=highest)
        return drawn.assign_attrs(samples.attrs)

    def rainfall(
        self, scenario: Scenario, place: Where = None, *, season: str = "annual"
    ) -> xr.DataArray:
        """As `forced_samples` of precipitation, but what falls, in mm a year or a season."""
        change = self.forced_samples(scenario, place, variable=PRECIPITATION.name, season=season)
        return _as_amount(change, self.selection(PRECIPITATION.name, season))

    def climate(
        self,
        place: Where = None,
        scenario: Scenario | None = None,
        period: tuple[int, int] | None = None,
    ) -> xr.Dataset:
        """A place's observed months of 2000-2025: tas, tasmax and tasmin in °C, and pr in mm.

        With a scenario they are each world's, (sample, month), in the years `period` or else the
        scenario's last twenty. An area's are means over its people.
        """
        attrs: dict[str, object] = {"emulator": self.about.name}
        if scenario is not None:
            require_scenario(scenario)
            period = checked_period(scenario, period)
            attrs["scenario"] = scenario.name
        elif period is not None:
            raise InputError(
                "A period needs a scenario. Give both, or neither for today's climate."
            )
        months, about = self.response["extended"].months(place, scenario, period)
        return labelled_months(months, period, attrs | about)

    def table(
        self,
        scenarios: object,
        places: object = None,
        variables: str | Sequence[str] = DEFAULT_VARIABLE,
        periods: object = None,
        *,
        progress: Report | None = None,
    ) -> pd.DataFrame:
        """A row for each scenario, place, variable and period: the median and the percentiles of
        `forced_samples`, each averaged over the period. `attrs` has the caveats and credits.

        Each argument is one, or a list. A scenario is a Scenario, a name or a file; so is a place
        a name, (lat, lon) or a file of sites, and either may be a dict by one's own names. A
        variable may add a season or a threshold: "pr:JJA", "hot_days:40". A period is
        (first, last), by default the twenty years to 2100. A place that is not found is left out
        with a warning. `progress` is called with a step's words and the share that is done.
        """
        selections, years = selections_from(self, variables), periods_from(periods)
        sites = sites_from(places)
        return tabulate(self, scenarios_from(scenarios), sites, selections, years, progress)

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
        *,
        place: Where = None,
    ) -> xr.DataArray:
        """Draws given the scenario and the fitted parameters, (member, year, lat, lon).

        Each of earth's members has its own pattern and sensitivity too: see `ecs` and `sample`.
        Member k of a seed is the same however many are asked for. `attrs["seed"]` records the seed.
        With a `place`, or "world", they are its mean in those maps, (member, year), and the maps
        are not kept.
        """
        if place is not None:
            return place_series(self, scenario, place, ANNUAL_TEMPERATURE, members, seed, method)
        response = self._response(scenario, method)
        noise = self.variability[method].simulate(scenario.years.size, members, seed)
        forced, numbers = (
            ForcedMembers(response, scenario, noise.attrs["seed"]),
            noise["member"].values,
        )
        for member, values in enumerate(noise.values):
            values += forced.fields(member)
        drawn = self._labelled(noise.values, noise.dims, scenario, method)
        return drawn.assign_coords({"member": numbers, **forced.records(numbers)}).assign_attrs(
            seed=forced.seed
        )

    def members(
        self,
        scenario: Scenario,
        members: int = 1,
        seed: int | None = None,
        method: str = "extended",
    ) -> Iterator[xr.DataArray]:
        """As `simulate`, but one (year, lat, lon) member at a time, for when memory is short."""
        forced = ForcedMembers(self._response(scenario, method), scenario, resolve_seed(seed))
        count = whole_number(members, "The number of members", 1, limits.MAX_MEMBERS)

        def draw(member: int) -> xr.DataArray:
            values = self.variability[method]._member(scenario.years.size, forced.seed, member)
            values += forced.fields(member)
            drawn = self._labelled(values, ("year", "lat", "lon"), scenario, method)
            return drawn.assign_coords({"member": member, **forced.records(member)}).assign_attrs(
                seed=forced.seed
            )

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
        return self.response[checked_method(method)].sensitivity()

    def cautions(self, method: str = "extended") -> list[str]:
        """A sentence for each way in which this fit can answer CO2 unphysically."""
        return self.response[checked_method(method)].cautions()

    def _repr_html_(self) -> str:
        about, (transient, equilibrium) = self.about, self.sensitivity()
        facts = {
            "Source": about.model + " (synthetic data, not a real climate model)" * about.synthetic,
            "Trained on": about.trained_on,
            "Held out": about.held_out or "Nothing: every test is in-sample",
            "Grid": "{} × {} cells".format(*self.grid.shape),
            "Doubled CO₂": f"{transient:.1f} K at the time, and {equilibrium:.1f} K in the end",
            "Cautions": " ".join(self.cautions()),
            "Notes": " ".join(about.notes),
            "Credit": about.credit,
        }
        return display.card(f"Emulator: {about.name}", facts.items())

    def __repr__(self) -> str:
        kind = "synthetic data, " * self.about.synthetic
        kind += self.about.quantity and f"{self.about.quantity}, "
        rows, columns = self.grid.shape
        return f"<Emulator {self.about.name!r}: {kind}{rows}x{columns}, {self.about.trained_on}>"


def _as_amount(change: xr.DataArray, selection: Selection) -> xr.DataArray:
    """Samples in % of an amount, in the amount's own unit."""
    amount = selection.quantity.amount
    assert amount is not None
    totals = change.attrs[f"present_{amount.unit}"] * (1 + change.values / 100)
    return change.copy(data=totals).assign_attrs(
        standard_name=amount.standard_name,
        long_name=f"Forced total of {selection.words}, from the observed amount",
        units=amount.unit,
    )


def load(source: PathLike) -> Emulator:
    """A bundled emulator (earth, ipsl, pcm or synthetic), or the one in a file."""
    with storage.read(source) as contents:
        return assembled(*contents)


def assembled(about: About, groups: storage.Groups) -> Emulator:
    return Emulator(
        about,
        groups["baseline"]["baseline"],
        {method: response_from(groups, method) for method in METHODS},
        {method: VARIABILITIES[method](groups[f"{method}/variability"]) for method in METHODS},
        {
            name.removeprefix("summaries/"): summary
            for name, summary in groups.items()
            if name.startswith("summaries/")
        },
    )
