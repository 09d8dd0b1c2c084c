"""The table of a visitor's sites as a file, written by a worker and fetched like any download."""

from collections.abc import Callable
from pathlib import Path

from climsketch.emulator.table.spreadsheets import checked_ending
from climsketch.errors import InputError
from climsketch_dashboard.packets.encoding import pack
from climsketch_dashboard.style.limits import MAX_PINS
from climsketch_dashboard.views.explore.requests import Request, Responder, content_of
from climsketch_dashboard.visitors import jobs
from climsketch_dashboard.visitors.visitor import Visitor


class SitesWriter:
    """A visitor has one such file at a time."""

    def __init__(self) -> None:
        self._folder: Path | None = None
        self._job: jobs.Job | None = None

    def start(self, responder: Responder, request: Request, reply: Callable[..., None]) -> None:
        visitor, name, given = Visitor.current(), str(request.get("name")), request.get("scenarios")
        if self._job is not None and not self._job.done:
            raise InputError("The table is still being written. Wait for that download first.")
        if not isinstance(given, dict) or len(given) > MAX_PINS + 1:
            raise InputError("The page and the server do not match. Reload the page.")
        scenarios = {title: str(text) for title, text in given.items()}
        asked = responder.emulator(request), content_of(request), scenarios
        ending = checked_ending(name)
        if self._folder is not None:
            visitor.discard(self._folder)
        self._folder = visitor.new_folder()
        path = self._folder / f"sites{ending}"

        def ended(job: jobs.Job) -> None:
            if job.problem:
                reply(error=job.problem)
            else:
                reply(packet=pack({"url": visitor.offer(path, name)}))

        self._job = visitor.start(
            jobs.HEAVY,
            "climsketch_dashboard.packets.sites:write_sites",
            *(*asked, str(request.get("variable")), request.get("period"), path),
            on_end=ended,
        )
