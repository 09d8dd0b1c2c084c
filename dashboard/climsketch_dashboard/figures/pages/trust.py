"""Figure 5: where the emulator follows the climate model, and where it does not."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from climsketch.diagnostics.cells import real_global_means
from climsketch.diagnostics.validation import LATE_YEARS
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import METHODS
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.background import Job
from climsketch_dashboard.figures.content import (
    ColourScale,
    Line,
    Map,
    Note,
    Outline,
    Part,
    Plot,
    Table,
)
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages.cell import (
    ANOMALY,
    CellSeries,
    outline_of,
    runs_label,
    year_axis,
)
from climsketch_dashboard.style.limits import WORST_MISFIT

# The paper's example is in the middle of the Pacific.
_PLACES = {
    "Mid-Pacific": (1, 201),
    "Central Europe": (49, 11),
    "Barents Sea": (76, 41),
    "Southern Ocean": (-59, 61),
}
_WORST, _CLICKED = "Worst fit", "As clicked"
_LONGEST_NAME = 100  # of a scenario in a link
_SCORES = {
    "rmse": ("Late error, RMSE (K)", ".2f"),
    "bias": ("Late bias (K)", "+z.2f"),
    "median_index": ("Median lack of fit I", ".2f"),
    "coverage": ("Inside the 90% band", ".1%"),
    "total_coverage": ("With the mean's error", ".1%"),
}


def case_options(emulator: Emulator) -> dict[int, str]:
    table = emulator.validation
    names = [str(name) for name in table["scenario"].values]
    return {
        case: f"{name}{f' #{case + 1}' * (names.count(name) > 1)} ({_status(held_out)})"
        for case, (name, held_out) in enumerate(zip(names, table["held_out"].values, strict=True))
    }


def _status(held_out: bool) -> str:
    return "held out" if held_out else "in-sample"


def _case_menu(emulator: Emulator) -> Control:
    table, options = emulator.validation, case_options(emulator)
    names = [
        f"{_status(held_out).replace(' ', '-')}/{' '.join(str(name).split())[:_LONGEST_NAME]}"
        for name, held_out in zip(table["scenario"].values, table["held_out"].values, strict=True)
    ]
    names = [name + f"/{n}" * (name in names[:n]) for n, name in enumerate(names)]
    return Control("case", "Scenario", options, int(table["held_out"].values.argmax()), names=names)


class CellPage(Page):
    """A page on whose maps a cell is picked, to see its conditional simulations."""

    @property
    def case(self) -> int:
        return 0

    def controls(self) -> list[Control]:
        places = [*_PLACES, _WORST, *[_CLICKED] * ("clicked" in self.chosen)]
        return [Control("place", "Cell", dict(zip(places, places, strict=True)), places[0])]

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        return {"place": _CLICKED, "clicked": (y, x)}

    def jobs(self) -> list[Job]:
        return self.series.jobs

    @cached_property
    def series(self) -> CellSeries:
        grid, place = self.emulator.grid, self.choice("place")
        if place == _WORST:
            cell = divmod(int(np.nanargmax(self._scored["index"].values)), grid.lon.size)
        else:
            lat, lon = self.chosen["clicked"] if place == _CLICKED else _PLACES[place]
            cell = int(grid.band_of(lat)), int(grid.column_of(lon))
        return CellSeries(self.emulator, self.method, self.case, cell, self.given)

    @cached_property
    def _scored(self) -> xr.Dataset:
        return self.emulator.validation.isel(case=self.case).sel(approach=self.method)

    def marked(self) -> list[Outline]:
        return [outline_of(self.emulator.grid, self.series.cell)]


class TrustPage(CellPage):
    title = "Trust"

    @property
    def case(self) -> int:
        return self.choice("case")

    @property
    def method_shown(self) -> str:
        return self.method

    def controls(self) -> list[Control]:
        return [_case_menu(self.emulator), *super().controls()]

    def simulations(self) -> Plot:
        return self.series.plot(case_options(self.emulator)[self.case])

    def contents(self) -> list[Note]:
        return [*self.maps(self.marked()), self.simulations(), self.global_means(), self.table()]

    def maps(self, marked: Sequence[Outline] = ()) -> list[Map]:
        return [self._lack_of_fit(marked), self._variability(marked)]

    def _lack_of_fit(self, marked: Sequence[Outline]) -> Map:
        case, index = self.choice("case"), self._scored["index"].values
        alone = " One member: measured against the training runs' variance."
        return Map(
            f"Lack of fit of the mean: {case_options(self.emulator)[case]}, "
            f"{wording.method_phrase(self.method)}",
            f"Near 1, the emulated mean is as close to the runs as their own average. "
            f"{(index > WORST_MISFIT).sum():,} of {index.size:,} cells are above {WORST_MISFIT}, "
            f"where the colours stop; the maximum is {index.max():.1f}."
            + alone
            * (int(self._scored["members"]) == 1),
            self.emulator.grid,
            index,
            ColourScale("Index I", "amount", np.linspace(1, WORST_MISFIT, 5).tolist()),
            marked,
            click="Click a cell.",
        )

    def _variability(self, marked: Sequence[Outline]) -> Map:
        spread = self.emulator.summaries["spread"]
        held_out = bool(self._scored["held_out"]) and "held out" in spread["runs"].values
        found = spread.sel(runs="held out" if held_out else "training", approach=self.method)
        source = "the held-out members" if held_out else spread.attrs["estimated_from"]
        chance = 2 / np.sqrt(2 * int(found["n_fields"]))
        return Map(
            f"Simulated over real variability ({_status(held_out)}), "
            f"{wording.method_phrase(self.method)}",
            f"Above 1, simulated years vary too much. The real s.d., from "
            f"{source}, is uncertain by ±{chance:.0%} or more."
            + " The fit has seen it, so this is a weak test."
            * (not held_out),
            self.emulator.grid,
            found["ratio"].values,
            ColourScale("Ratio of s.d.", "ratio", [0.6, 0.8, 1, 1.2, 1.4]),
            marked,
            click="Click a cell.",
        )

    def global_means(self) -> Plot:
        emulator, case = self.emulator, self.choice("case")
        real = real_global_means(emulator, case)
        years = real["year"].values
        mean = emulator.global_mean(emulator.cases[case], self.method).sel(year=years)
        return Plot(
            f"Global mean: {case_options(emulator)[case]}, {wording.method_phrase(self.method)}",
            "The emulated mean should pass through the middle of the grey runs.",
            year_axis(emulator, case),
            ANOMALY,
            [
                Line(runs_label(emulator), years, real, "grey", width=1),
                Line("Emulated mean", years, mean),
            ],
        )

    def table(self) -> Table:
        validation = self.emulator.validation
        scores = {name: each for name, each in _SCORES.items() if name in validation}
        numbers = validation[list(scores)].to_dataframe(["case", "approach"]).reset_index()
        rows = pd.DataFrame(
            {
                "Scenario": numbers["scenario"],
                "Runs": numbers["held_out"].map(_status),
                "Method": numbers["approach"].map(wording.METHOD_NAMES),
                "Members": numbers["members"],
                "Years": [f"{a}–{b}" for a, b in numbers[["first_year", "last_year"]].to_numpy()],
            }
            | {
                title: [wording.number(value, form) for value in numbers[name]]
                for name, (title, form) in scores.items()
            }
        )
        shown = (numbers["case"] == self.choice("case")) & (numbers["approach"] == self.method)
        unseen = "Only held-out rows test a prediction."
        if not numbers["held_out"].any():
            unseen = "No runs were held out of this fit, so these scores flatter it."
        return Table(
            "Validation against the model's runs",
            f"{unseen} Late error and bias are of the last {LATE_YEARS} years' mean map. Pattern "
            "scaling is handed the true global mean, and has no band. The band is of weather alone."
            + " The last column widens it by the extended mean's own uncertainty."
            * ("total_coverage" in scores),
            rows,
            numbers.drop(columns="case"),
            np.flatnonzero(shown).tolist(),
            width="full",
        )


def report_parts(emulator: Emulator) -> list[Part]:
    cases, opening = case_options(emulator), TrustPage(emulator)
    overviews: dict[str, list[Note]] = {}
    examples: dict[str, list[Note]] = {}
    for method in METHODS:
        name = wording.METHOD_NAMES[method]
        for case, label in cases.items():
            page = TrustPage(emulator, method, case=case)
            overviews[f"{label} · {name}"] = [*page.maps(), _widened(page.global_means())]
        for place in (*_PLACES, _WORST):
            page = TrustPage(emulator, method, place=place).finished()
            examples[f"{place} · {name}"] = [_widened(page.simulations())]
    first = f"{cases[opening.choice('case')]} · {wording.METHOD_NAMES[opening.method]}"
    return [
        Part("Where it fits", overviews, "Scenario and method", first),
        Part("One cell", examples, "Place and method"),
        Part("Scores", {"": [replace(opening.table(), highlight=())]}),
    ]


def _widened(plot: Plot) -> Plot:
    return replace(plot, width="full")
