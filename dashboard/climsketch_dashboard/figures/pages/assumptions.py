"""What the paper assumes of variability (sections 5.1-5.3, Figure 4), checked against the runs."""

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.axes import fitted_limits
from climsketch_dashboard.figures.content import (
    Axis,
    Band,
    ColourScale,
    Line,
    Map,
    Mark,
    Note,
    Part,
    Plot,
    Points,
)
from climsketch_dashboard.figures.page import Page
from climsketch_dashboard.figures.pages.members import MembersPage
from climsketch_dashboard.figures.pages.stability import ScenariosPage, YearsPage
from climsketch_dashboard.figures.pages.symmetry import SymmetryPage

_SURFACE_COLOURS = {"land": "red", "ocean": "blue"}


class MemoryPage(Page):
    title = "Memory and extremes"

    def contents(self) -> list[Note]:
        return [*map(self._autocorrelation, _SURFACE_COLOURS), self._quantiles(), self._skewness()]

    def _autocorrelation(self, surface: str) -> Note:
        title = f"Residual autocorrelation over {surface}"
        found = self.emulator.summaries["persistence"].sel(surface=surface)
        if found["mean"].isnull().all():
            return Note(title, f"The runs have no {surface} cells, or no successive years.")
        lag, limit = found["lag"].values, found["limit"].values
        before, after = (found.sel(series=name) for name in ("departures", "residuals"))
        reach = fitted_limits(
            [after["lower"], after["upper"], before["mean"], limit, -limit], False
        )
        colour = _SURFACE_COLOURS[surface]
        return Plot(
            title,
            "If the paper's one year of memory is enough, the dots lie on zero and their whiskers, "
            "which hold 95% of cells, match the shading.",
            Axis("Lag (years)", limits=(0.6, lag[-1] + 0.4), ticks=lag.tolist()),
            Axis("Correlation (−1 to 1)", limits=reach),
            [
                Points(
                    "After AR(1)", lag, after["mean"], colour, after["lower"], after["upper"], 8
                ),
                Line("Before", lag, before["mean"], dash="dashed", width=1.5),
                Band("No memory, 95%", lag, -limit, limit),
            ],
        )

    def _quantiles(self) -> Plot:
        found = self.emulator.summaries["normality"]
        normal = found["normal"].values
        marks: list[Mark] = [
            Points(surface.capitalize(), normal, quantiles, colour)
            for surface, colour in _SURFACE_COLOURS.items()
            if np.isfinite(quantiles := found["quantile"].sel(surface=surface).values).any()
        ]
        return Plot(
            "Normal Q-Q plot of yearly temperatures",
            "Dots below the line on the left are cold extremes that the emulator underrates. "
            f"The data are {found.attrs['residuals']}, with all cells pooled.",
            Axis("Normal quantile (s.d.)"),
            Axis("Observed quantile (s.d.)"),
            [*marks, Line("Normal", normal[[0, -1]], normal[[0, -1]], width=1.5)],
        )

    def _skewness(self) -> Map:
        found = self.emulator.summaries["normality"]
        reach = 1.0 if np.abs(found["skewness"].values).max() > 0.5 else 0.5
        return Map(
            "Skewness of yearly temperatures",
            "Blue cells have sharper cold years than warm ones; simulations have no skew. "
            f"Chance gives ±{2 * found.attrs['skewness_sd']:.2f}.",
            self.emulator.grid,
            found["skewness"].values,
            ColourScale("Skewness", "diverging", np.linspace(-reach, reach, 5).tolist()),
        )


PAGES = (MemoryPage, YearsPage, ScenariosPage, MembersPage, SymmetryPage)


def report_parts(emulator: Emulator) -> list[Part]:
    return [Part(page.title, {"": page(emulator).contents()}) for page in PAGES]
