"""Conditional simulation in space: hold a region or some cells warm, and see what follows."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from climsketch.diagnostics.correlations import Cell, cell_at
from climsketch.diagnostics.holding import Area, Held
from climsketch.spatial.grid import Grid
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.background import Job
from climsketch_dashboard.figures.content import ColourScale, Film, Map, Note, Outline
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages.cell import outline_of
from climsketch_dashboard.figures.pages.conditioning.preparation import (
    N_YEARS,
    preparation,
    waiting_for,
)
from climsketch_dashboard.figures.points import BETWEEN, MOST_CELLS, cells_in

REGIONS = {
    "el-nino": Outline("El Niño (Niño 3.4)", "green", -5, 5, -170, -120),
    "indian": Outline("Indian Ocean", "green", -10, 10, 55, 90),
    "atlantic": Outline("North Atlantic", "green", 45, 60, -50, -15),
    "europe": Outline("Europe", "green", 42, 56, 0, 30),
    "barents": Outline("Barents Sea", "green", 70, 80, 20, 60),
}
WORDS = {
    "film": "{held} The rest is weather, new each year.",
    "nothing": "Nothing is held.",
    "held": "Held in every year: {parts}.",
    "part": "{label} at {value} K",
    "effect": "The exact mean of all of them, in which the whole globe is {world} K from normal. "
    "It shows what goes with the held values, not what they cause.",
    "outline": "Held",
}
_AMOUNTS = (-3, -2, -1, 1, 2, 3)
_ROUND_LIMITS = np.array([0.2, 0.4, 0.6, 1, 1.5, 2, 3, 4, 6, 10])
_CLICK = "Click a cell to hold it too, or to free it."


class HeldPage(Page):
    title = "Hold a region warm"

    @property
    def method_shown(self) -> str:
        return self.method

    @property
    def cells(self) -> dict[str, Cell]:
        """The clicked cells, by the text that a link holds for each."""
        return cells_in(self.chosen.get("cells", ""), self.emulator.grid)

    def controls(self) -> list[Control]:
        regions = {key: box.label for key, box in REGIONS.items()} | {None: "No region"}
        amounts = {n: wording.number(n, "+d") for n in _AMOUNTS}
        cells = {BETWEEN.join(self.cells): str(len(self.cells))} | {"": "None"}
        return [
            Control("region", "Region", regions, "el-nino"),
            Control("amount", "Held at (s.d.)", amounts, 2, "buttons"),
            Control("cells", "Cells held", cells, ""),
        ]

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        held, clicked = list(self.cells), list(cells_in(f"{y},{x}", self.emulator.grid))
        after = [token for token in held + clicked if (token in held) != (token in clicked)]
        return {"cells": BETWEEN.join(after[-MOST_CELLS:])}

    def jobs(self) -> list[Job]:
        return [preparation(self.emulator, self.method)]

    @cached_property
    def areas(self) -> dict[Outline, Area]:
        grid, box = self.emulator.grid, REGIONS.get(self.choice("region"))
        areas = {box: _cells_in(box, grid)} if box else {}
        return areas | {outline_of(grid, cell): (cell,) for cell in self.cells.values()}

    @cached_property
    def held(self) -> Held | None:
        holding = self.jobs()[0].result
        return holding and holding.held(list(self.areas.values()), self.choice("amount"))

    def contents(self) -> list[Note]:
        grid, held, phrase = self.emulator.grid, self.held, wording.method_phrase(self.method)
        marked = [replace(outline, label=WORDS["outline"]) for outline in self.areas]
        blank = np.full((N_YEARS, *grid.shape), np.nan)
        usual = np.median(self.emulator.variability[self.method].cell_sd())
        waiting = waiting_for(self.jobs()[0])
        film = Film(
            f"Simulations, {phrase}",
            WORDS["film"].format(held=self._what_is_held(held)) if held else waiting,
            grid,
            scale=_scale(5 * usual),
            outlines=marked,
            click=_CLICK,
            frames=held.years if held else blank,
            labels=[f"Simulation {number + 1}" for number in range(N_YEARS)],
            centre=self._centre(),
            width="five-twelfths",
        )
        mean = Map(
            f"What such years have in common, {phrase}",
            self._effect(held) if held else waiting,
            grid,
            held.mean if held else blank[0],
            _scale(2.5 * usual),
            marked,
            _CLICK,
            width="seven-twelfths",
        )
        return [film, mean]

    def _centre(self) -> tuple[float, float]:
        """The region, or else the first cell: a globe that turned at each click would be lost."""
        first = next(iter(self.areas), REGIONS["el-nino"])
        return (first.south + first.north) / 2, (first.west + first.east) / 2

    def _what_is_held(self, held: Held) -> str:
        if not self.areas:
            return WORDS["nothing"]
        parts = [
            WORDS["part"].format(label=area.label, value=wording.number(value, "+.2f"))
            for area, value in zip(self.areas, held.values, strict=True)
        ]
        return WORDS["held"].format(parts=", ".join(parts))

    def _effect(self, held: Held) -> str:
        world = wording.number(float(self.emulator.grid.global_mean(held.mean)), "+z.2f")
        return WORDS["effect"].format(world=world)


def _cells_in(box: Outline, grid: Grid) -> Area:
    """Those whose centres it holds; on a grid too coarse for any, the one at its middle."""
    east = (grid.lon + 180) % 360 - 180
    bands = np.flatnonzero((grid.lat >= box.south) & (grid.lat <= box.north)).tolist()
    columns = np.flatnonzero((east >= box.west) & (east <= box.east)).tolist()
    middle = cell_at(grid, (box.south + box.north) / 2, (box.west + box.east) / 2)
    return tuple((b, c) for b in bands or middle[:1] for c in columns or middle[1:])


def _scale(reach: float) -> ColourScale:
    """It depends on the model alone, so it holds still whatever is held."""
    limit = _ROUND_LIMITS[np.abs(np.log(_ROUND_LIMITS / reach)).argmin()]
    ticks = np.linspace(-limit, limit, 5).tolist()
    return ColourScale("Departure from normal (K)", "diverging", ticks)
