"""Figure 5(a): one cell's emulated mean and simulations, over the climate model's own runs."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from climsketch.diagnostics import cells
from climsketch.emulator.emulator import Emulator
from climsketch.spatial.grid import Grid
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.background import Job, shared_job
from climsketch_dashboard.figures.content import Axis, Line, Mark, Outline, Plot

ANOMALY = Axis("Anomaly (K)")
SIMULATION = "Simulation"


def year_axis(emulator: Emulator, case: int) -> Axis:
    return Axis("Year of the experiment" if emulator.cases[case].idealised else "Year")


def runs_label(emulator: Emulator) -> str:
    return "Synthetic model's run" if emulator.about.synthetic else "Climate model's run"


def outline_of(grid: Grid, cell: tuple[int, int]) -> Outline:
    band, column = cell
    lon, half = (grid.lon[column] + 180) % 360 - 180, 180 / grid.lon.size
    edges = *grid.lat_edges[band : band + 2], lon - half, lon + half
    return Outline(wording.place(grid.lat[band], lon), "green", *edges)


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
        if named := [pair for pair in given if pair[0].name == emulator.cases[self.case].name]:
            most = max(runs.size for _, runs in named) // emulator.grid.weights.size + 1
            bands = cells.block_of(emulator, band, most)
            work = partial(cells.given_block, case=self.case, given=named, bands=bands)
            key = "given", self.case, *(id(runs) for _, runs in named), bands
            return shared_job(emulator, key, "Reading the runs", work, reads_files=True)
        if cells.may_regenerate(emulator, self.case):
            bands = cells.block_of(emulator, band, n_fields)
            rerun = partial(cells.regenerated_block, case=self.case, bands=bands)
            return shared_job(emulator, (self.case, bands), "Rerunning the synthetic model", rerun)
        return None

    def plot(self, case_name: str = "") -> Plot:
        case_name = case_name or self.emulator.cases[self.case].name
        emulator, (band, column) = self.emulator, self.cell
        mean = cells.mean_at(emulator, self.case, self.method, band, column).sel(year=self.years)
        marks: list[Mark] = []
        if self.runs and self.runs.result is not None:
            real = self.runs.result.sel(band=band).isel(column=column)
            label = runs_label(emulator) + ", not scored" * (not real.attrs.get("scored", True))
            marks.append(Line(label, real["year"], _double(real), "grey", width=1))
        if self.simulations.result is not None:
            drawn = mean.values + _double(
                self.simulations.result.sel(band=band).isel(column=column)
            )
            marks.append(Line(SIMULATION, self.years, drawn, "red", width=1, alpha=0.5))
        place = wording.place(emulator.grid.lat[band], emulator.grid.lon[column])
        return Plot(
            f"The cell at {place}: {case_name}, {wording.method_phrase(self.method)}",
            f"The thick line is the emulated mean. The {cells.N_SIMULATIONS} thin orange ones are "
            f"conditional simulations: that mean plus weather. {self._state_of_runs()}".strip(),
            year_axis(emulator, self.case),
            ANOMALY,
            [*marks, Line("Emulated mean", self.years, mean, width=2)],
            spare_lines=cells.N_SIMULATIONS * (self.simulations.result is None),
        )

    def _state_of_runs(self) -> str:
        for job in self.jobs:
            if job.problem:
                return f"{job.doing} failed. {job.problem}"
        if self.runs and (self.runs.result is not None or not self.runs.done):
            return "They should look like the grey runs."
        if self.emulator.about.borrowed_runs:
            return ""
        return "The model's own runs, if given to climsketch serve, are grey."


def _double(values: object) -> np.ndarray:
    return np.asarray(values, float)
