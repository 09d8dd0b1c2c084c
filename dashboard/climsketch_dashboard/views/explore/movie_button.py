"""Buttons that film the page's scenario in a worker process, and download the result."""

from functools import partial
from pathlib import Path
from typing import Any, ClassVar

import panel as pn

from climsketch.disks import DiskFull
from climsketch.quantities.selection import ANNUAL_TEMPERATURE
from climsketch_dashboard.views.snapshot import SnapshotComponent
from climsketch_dashboard.visitors import jobs, scratch
from climsketch_dashboard.visitors.names import file_stem
from climsketch_dashboard.visitors.state import State
from climsketch_dashboard.visitors.visitor import Visitor
from climsketch_dashboard.web import loader

_AT_REST = {"progress": None, "problem": "", "address": "", "name": ""}


class MovieControl(SnapshotComponent):
    _esm = loader.component_script("downloads/movie-button.js")
    _importmap: ClassVar = loader.import_map("downloads/movie-button.js")
    _stylesheets: ClassVar = [loader.styles("shared/parts.css", "downloads/movie-button.css")]


class MovieButton(pn.viewable.Viewer):
    def __init__(self, state: State) -> None:
        super().__init__()
        self._state = state
        self._folder: Path | None = None
        self._job: jobs.Job | None = None
        self._component = MovieControl(self._obey, _AT_REST)

    def __panel__(self) -> MovieControl:
        return self._component

    def _obey(self, message: dict[str, Any]) -> None:
        """Any message ends the film before it, so a visitor has one at most."""
        visitor, state = Visitor.current(), self._state
        if self._folder is not None:
            visitor.discard(self._folder, *filter(None, [self._job]))
        self._folder = self._job = None
        self._component.snapshot = _AT_REST
        if message.get("film") not in ("mp4", "gif"):
            return
        scenario = state.titled_scenario
        try:
            self._folder = visitor.new_folder()
        except DiskFull as error:
            self._component.snapshot = _AT_REST | {"problem": scratch.no_room(error.cause)}
            return
        path = self._folder / f"globe.{message['film']}"
        shown = [
            each for each in (state.variable, state.season) if each not in ANNUAL_TEMPERATURE.key
        ]
        stems = map(file_stem, [scenario.name, state.emulator.about.name])
        name = "-".join(filter(None, ["climsketch", *stems, *shown])) + path.suffix
        self._job = visitor.start(
            jobs.HEAVY,
            "climsketch_dashboard.exports.movie:write_movie",
            *(state.emulator, scenario, path),
            method=state.method,
            seed=state.seed,
            variable=state.variable,
            season=state.season,
            threshold=state.threshold,
            units=state.units,
            reference=state.reference,
            theme=state.theme,
            forced_mean=message.get("forcedMean") is True,
            on_progress=self._show_progress,
            on_end=partial(self._ended, path, name),
        )
        self._show_progress(self._job)

    def _show_progress(self, job: jobs.Job) -> None:
        self._component.snapshot = _AT_REST | {"progress": [job.step, job.fraction]}

    def _ended(self, path: Path, name: str, job: jobs.Job) -> None:
        address = "" if job.problem else Visitor.current().offer(path, name)
        self._component.snapshot = _AT_REST | {
            "problem": job.problem,
            "address": address,
            "name": name,
        }
