"""The fields on show as a NetCDF file, written by a worker and fetched like any download."""

from collections.abc import Callable

from climsketch.errors import InputError
from climsketch_dashboard.views.explore.worker_file import WorkerFile
from climsketch_dashboard.visitors.state import State

_MAX_VALUES = 100_000_000  # of the forced mean; with one simulation, 800 MB


class FieldsWriter:
    def __init__(self, state: State) -> None:
        self._state = state
        self._file = WorkerFile(
            "climsketch.emulator.output:write_emulation", "The fields are still being written."
        )

    def start(self, name: str, reply: Callable[..., None]) -> None:
        state = self._state
        selection = state.emulator.selection(state.variable, state.season, state.method)
        grid = state.emulator.response[state.method].grid_of(selection)
        if grid.weights.size * state.scenario.years.size > _MAX_VALUES:
            raise InputError(
                "These fields are too large to download. Choose an earlier last year, or save "
                "the scenario as CSV and run `climsketch emulate` on it."
            )
        self._file.write(
            name,
            "fields.nc",
            reply,
            *(state.emulator, state.titled_scenario),
            method=state.method,
            seed=state.seed,
            variable=state.variable,
            season=state.season,
            threshold=state.threshold,
        )
