"""Figure 5(a): one cell's emulated mean and simulations, over the climate model's own runs."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from climsketch.diagnostics import cells
from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.background import Job, shared_job
from climsketch_dashboard.figures.content import Axis, Line, Mark, Plot

ANOMALY = Axis("Anomaly (K)")


def year_axis(emulator: Emulator, case: int) -> Axis:
    return Axis("Year of the experiment" if emulator.cases[case].idealised else "Year")


def runs_label(emulator: Emulator) -> str:
    return "Synthetic model's run" if emulator.about.synthetic else "Climate model's run"


class CellSeries:
    def __init__(
        self, emulator: Emulator, method: str, case: int, cell: tuple[int, int], given: Sequence
    ) -> None:
        self.emulator, self.method, self.case, self.cell = emulator, method, case, cell
        stored = cells.real_global_means(emulator, case)
        self.years = stored["year"].values
        self.simulations = self._simulation_job()
        self.runs = self._runs_job(given, stored.size)
        self.jobs = [job for job in (self.simulations, self.runs) if job]

    def _simulation_job(self) -> Job:
        n_years = self.years.size
        bands = cells.block_of(self.emulator, self.cell[0], cells.N_SIMULATIONS * n_years)
        work = partial(cells.simulated_block, method=self.method, n_years=n_years, bands=bands)
        return shared_job(self.emulator, (self.method, n_years, bands), "Simulating", work)

    def _runs_job(self, given: Sequence, n_fields: int) -> Job | None:
        emulator, band = self.emulator, self.cell[0]
        if pair := cells.given_runs(emulator, self.case, given):
            bands = cells.block_of(emulator, band, pair[1].size // emulator.grid.weights.size + 1)
            work = partial(cells.real_block, pair=pair, bands=bands)
            key = "given", id(pair[1]), bands
            return shared_job(emulator, key, "Reading the runs", work, reads_files=True)
        if cells.may_regenerate(emulator, self.case):
            bands = cells.block_of(emulator, band, n_fields)
            rerun = partial(cells.regenerated_block, case=self.case, bands=bands)
            return shared_job(emulator, (self.case, bands), "Rerunning the synthetic model", rerun)
        return None

    def plot(self) -> Plot:
        emulator, (band, column) = self.emulator, self.cell
        mean = cells.mean_at(emulator, self.case, self.method, band, column).sel(year=self.years)
        marks: list[Mark] = []
        if self.runs and self.runs.result is not None:
            real = self.runs.result.sel(band=band).isel(column=column)
            marks.append(Line(runs_label(emulator), real["year"], _double(real), "grey", width=1))
        if self.simulations.result is not None:
            drawn = mean.values + _double(
                self.simulations.result.sel(band=band).isel(column=column)
            )
            marks.append(Line("Simulation", self.years, drawn, "red", width=1, alpha=0.5))
        place = wording.place(emulator.grid.lat[band], emulator.grid.lon[column])
        return Plot(
            f"The cell at {place}: {emulator.cases[self.case].name}",
            self._state_of_runs(),
            year_axis(emulator, self.case),
            ANOMALY,
            [*marks, Line("Emulated mean", self.years, mean, width=2)],
        )

    def _state_of_runs(self) -> str:
        for job in self.jobs:
            if job.problem:
                return f"{job.doing} failed. {job.problem}"
        if self.runs and (self.runs.result is not None or not self.runs.done):
            return "A good emulator's simulations look like the grey runs."
        return "The model's own runs appear in grey if they are given to climsketch serve."


def _double(values: object) -> np.ndarray:
    return np.asarray(values, float)
