"""The fields on show as a NetCDF file, written by a worker and fetched like any download."""

from collections.abc import Callable
from pathlib import Path

from climsketch.errors import InputError
from climsketch_dashboard.packets.encoding import pack
from climsketch_dashboard.visitors import jobs
from climsketch_dashboard.visitors.state import State
from climsketch_dashboard.visitors.visitor import Visitor

_MAX_VALUES = 100_000_000  # of the forced mean; with one simulation, 800 MB


class FieldsWriter:
    """A visitor has one such file at a time."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._folder: Path | None = None
        self._job: jobs.Job | None = None

    def start(self, name: str, reply: Callable[..., None]) -> None:
        state, visitor = self._state, Visitor.current()
        if self._job is not None and not self._job.done:
            raise InputError("The fields are still being written. Wait for that download first.")
        if state.emulator.baseline.size * state.scenario.years.size > _MAX_VALUES:
            raise InputError(
                "These fields are too large to download. Choose an earlier last year, or save "
                "the scenario as CSV and run `climsketch emulate` on it."
            )
        if self._folder is not None:
            visitor.discard(self._folder)
        self._folder = visitor.new_folder()
        path = self._folder / "fields.nc"

        def ended(job: jobs.Job) -> None:
            if job.problem:
                reply(error=job.problem)
            else:
                reply(packet=pack({"url": visitor.offer(path, name)}))

        self._job = visitor.start(
            jobs.HEAVY,
            "climsketch.emulator.output:write_emulation",
            *(state.emulator, state.titled_scenario, path),
            method=state.method,
            seed=state.seed,
            variable=state.variable,
            season=state.season,
            threshold=state.threshold,
            on_end=ended,
        )
