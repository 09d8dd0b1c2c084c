"""The table of a visitor's sites as a file, written by a worker and fetched like any download."""

from collections.abc import Callable

from climsketch.emulator.table.spreadsheets import checked_ending
from climsketch.errors import InputError
from climsketch_dashboard.style.limits import MAX_PINS
from climsketch_dashboard.views.explore.requests import Request, Responder, content_of
from climsketch_dashboard.views.explore.worker_file import WorkerFile


class SitesWriter:
    def __init__(self) -> None:
        self._file = WorkerFile(
            "climsketch_dashboard.packets.sites:write_sites", "The table is still being written."
        )

    def start(self, responder: Responder, request: Request, reply: Callable[..., None]) -> None:
        name, given = str(request.get("name")), request.get("scenarios")
        if not isinstance(given, dict) or len(given) > MAX_PINS + 1:
            raise InputError("The page and the server do not match. Reload the page.")
        self._file.write(
            name,
            f"sites{checked_ending(name)}",
            reply,
            responder.emulator(request),
            content_of(request),
            {title: str(text) for title, text in given.items()},
            str(request.get("variable")),
            request.get("period"),
        )
