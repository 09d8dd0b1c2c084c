"""Definition 1: under axial symmetry every cell of a ring varies alike. Land and sea do not."""

from functools import cached_property
from typing import Any

import numpy as np

from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.content import (
    Axis,
    ColourScale,
    Line,
    Map,
    Mark,
    Note,
    Outline,
    Plot,
    Points,
)
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages import bands


class SymmetryPage(Page):
    title = "Axial symmetry"

    def controls(self) -> list[Control]:
        return [bands.band_menu(self.emulator)]

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        return {"band": bands.nearest_band(self.emulator, y)}

    @cached_property
    def sd(self) -> np.ndarray:
        """The runs' year-to-year s.d., (lat, lon) in K."""
        return np.sqrt(self.emulator.summaries["training"]["variance"].values)

    @cached_property
    def ring_sd(self) -> np.ndarray:
        """The one s.d. that symmetry allows each ring, (lat, 1)."""
        return np.sqrt((self.sd**2).mean(axis=1, keepdims=True))

    def contents(self) -> list[Note]:
        grid, band = self.emulator.grid, self.choice("band")
        name = wording.latitude(grid.lat[band])
        lon, order = bands.west_to_east(self.emulator)
        land = self.emulator.variability["paper"].parameters["land"].values[band, order]
        sd, even = self.sd[band, order], self.ring_sd[band, 0]
        marks: list[Mark] = [
            Points(label, lon[where], sd[where], colour, size=6)
            for label, where, colour in [("Land", land, "red"), ("Ocean", ~land, "blue")]
            if where.any()
        ]
        uneven = Map(
            "Each cell's variability over its ring's",
            "Axial symmetry would make this 1 everywhere.",
            grid,
            self.sd / self.ring_sd,
            ColourScale("Ratio of s.d.", "ratio", [0.2, 0.6, 1, 1.4, 1.8]),
            [Outline(name, "green", *grid.lat_edges[band : band + 2])],
            click="Click a latitude.",
        )
        along = Plot(
            f"Variability along {name}",
            "The paper divides each cell by its s.d. before emulating (section 6.1). That mends "
            "the variances, but not the correlations.",
            bands.LONGITUDE,
            Axis("Year-to-year s.d. (K)", limits=(0, 1.1 * float(sd.max()))),
            [*marks, Line("Axial symmetry", lon[[0, -1]], [even, even], dash="dashed")],
        )
        return [uneven, along]
