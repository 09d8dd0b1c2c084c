"""Equations (1) and (2): members share one mean, so their differences are weather alone."""

from functools import cached_property

import numpy as np
import xarray as xr

from climsketch.diagnostics.cells import real_global_means
from climsketch_dashboard.figures.axes import fitted_limits
from climsketch_dashboard.figures.content import Axis, Line, Note, Plot
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages.cell import ANOMALY, runs_label, year_axis

_MOST_OFFERED = 5


class MembersPage(Page):
    title = "Members"

    @cached_property
    def case(self) -> int:
        return int(self.emulator.validation["members"].values.argmax())

    @cached_property
    def runs(self) -> xr.DataArray:
        """(run, year) global means of the largest ensemble."""
        return real_global_means(self.emulator, self.case)

    def controls(self) -> list[Control]:
        others = {run: f"Member {run + 1}" for run in range(1, len(self.runs))[:_MOST_OFFERED]}
        options = {None: "Nothing"} | others
        return [Control("minus", "From member 1, subtract", options, 1, "buttons")] * bool(others)

    @cached_property
    def remainder(self) -> np.ndarray:
        """The first member, less the one that is chosen."""
        other, values = self.choice("minus"), self.runs.values
        return values[0] if other is None else values[0] - values[other]

    def contents(self) -> list[Note]:
        if len(self.runs) < 2:
            lacking = (
                "No scenario here has two members, so variability was estimated from "
                f"{self.emulator.summaries['spectra'].attrs['estimated_from']}."
            )
            return [Note("Differences between members", lacking, width="full")]
        years, values, other = self.runs["year"].values, self.runs.values, self.choice("minus")
        x = year_axis(self.emulator, self.case)
        y = Axis(ANOMALY.label, limits=fitted_limits([values, values[0] - values], log=False))
        others_show = other is None or len(values) > 2
        marks = [
            Line(runs_label(self.emulator), years, values, "grey", width=1, legend=others_show),
            Line("Member 1", years, values[0], "blue"),
        ]
        name = "Member 1"
        if other is not None:
            marks.append(Line(f"Member {other + 1}", years, values[other], "red"))
            name += f" minus member {other + 1}"
        together = Plot(
            f"Global mean of {len(values)} members: {self.emulator.cases[self.case].name}",
            "The same model under the same forcing, each started from different weather.",
            x,
            y,
            marks,
        )
        zero = Line("Zero", years[[0, -1]], [0, 0], "grey", "dashed", 1, legend=False)
        reading = "A difference of two members has no trend, and twice the variance of the weather."
        if other is None:
            reading = "The forced mean and this member's own weather, together."
        left = Line(name, years, self.remainder, "blue" if other is None else "green")
        return [together, Plot(name, reading, x, y, [zero, left])]
