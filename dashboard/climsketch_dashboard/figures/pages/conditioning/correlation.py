"""One cell's correlation with the whole globe, under both models and in the runs."""

from functools import cached_property, partial
from typing import Any

import numpy as np

from climsketch.diagnostics import correlations
from climsketch.diagnostics.correlations import PLACES, Cell
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.background import Job, shared_job
from climsketch_dashboard.figures.content import ColourScale, Map, Note
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.pages.cell import outline_of
from climsketch_dashboard.figures.pages.conditioning.preparation import preparation, waiting_for

_CLICKED = "As clicked"
_SCALE = ColourScale("Correlation", "diverging", [-1, -0.5, 0, 0.5, 1])
READING = "With {place}. {about}"
MISS = " It differs from the runs by {miss:.2f} (RMS)."
IDEAS = {
    "paper": "Axial symmetry gives every cell of a latitude the same shape.",
    "extended": "Each cell has a shape of its own, and distant links.",
}


class CorrelationPage(Page):
    title = "One cell's correlations"

    def controls(self) -> list[Control]:
        places = [*PLACES, *[_CLICKED] * ("clicked" in self.chosen)]
        return [Control("centre", "Cell", dict(zip(places, places, strict=True)), places[0])]

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        return {"centre": _CLICKED, "clicked": (y, x)}

    @cached_property
    def cell(self) -> Cell:
        place = self.choice("centre")
        point = self.chosen["clicked"] if place == _CLICKED else PLACES[place]
        return correlations.cell_at(self.emulator.grid, *point)

    @cached_property
    def stored(self) -> correlations.Measured | None:
        return correlations.stored(self.emulator.summaries.get("correlations"), self.cell)

    @cached_property
    def _reading_runs(self) -> Job | None:
        runs = [runs for _, runs in self.given if correlations.has_members_to_compare(runs)]
        if self.stored or not runs:
            return None
        work = partial(correlations.of_given, runs=runs, cell=self.cell)
        key = "correlation", tuple(map(id, runs)), self.cell
        return shared_job(self.emulator, key, "Reading the runs", work, reads_files=True)

    def jobs(self) -> list[Job]:
        return [preparation(self.emulator, "extended"), *filter(None, [self._reading_runs])]

    def contents(self) -> list[Note]:
        runs = self.stored or (self._reading_runs.result if self._reading_runs else None)
        return [*(self._of_model(method, runs) for method in IDEAS), self._of_runs(runs)]

    def _of_model(self, method: str, runs: correlations.Measured | None) -> Map:
        whose, job = wording.method_phrase(method), preparation(self.emulator, "extended")
        if method == "extended" and job.result is None:
            return self._map(whose, waiting_for(job), None)
        values = correlations.of_model(self.emulator.variability[method], self.cell)
        reading = IDEAS[method]
        if runs:
            miss = np.sqrt(self.emulator.grid.global_mean((values - runs.values) ** 2))
            reading += MISS.format(miss=miss)
        return self._map(whose, reading, values)

    def _of_runs(self, runs: correlations.Measured | None) -> Map:
        whose = "the synthetic runs" if self.emulator.about.synthetic else "the runs"
        return self._map(whose, self.about_runs(runs), runs.values if runs else None)

    def about_runs(self, runs: correlations.Measured | None) -> str:
        if runs:
            return (
                f"From {runs.n_fields:,} years of {runs.source}. Chance alone gives "
                f"±{2 / np.sqrt(runs.n_fields):.2f} or more."
            )
        if self._reading_runs:
            return waiting_for(self._reading_runs)
        kept = "correlations" in self.emulator.summaries
        where = "the menu's cells only" if kept else "no cell, as it is an older one"
        return (
            f"Not known here: the emulator's file keeps this map for {where}. Give two or "
            "more members to climsketch serve, and any cell has it."
        )

    def _map(self, whose: str, reading: str, values: np.ndarray | None) -> Map:
        grid = self.emulator.grid
        marked = outline_of(grid, self.cell)
        return Map(
            f"Correlation: {whose}",
            READING.format(place=marked.label, about=reading),
            grid,
            np.full(grid.shape, np.nan) if values is None else values,
            _SCALE,
            [marked],
            "Click a cell.",
            width="third",
        )
