"""A file that a worker writes, and that is then fetched like any download."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from climsketch.errors import InputError
from climsketch_dashboard.packets.encoding import pack
from climsketch_dashboard.visitors import jobs
from climsketch_dashboard.visitors.visitor import Visitor


class WorkerFile:
    """A visitor has one of each kind at a time. `busy` is said if another is asked for."""

    def __init__(self, function: str, busy: str) -> None:
        self._function, self._busy = function, busy
        self._folder: Path | None = None
        self._job: jobs.Job | None = None

    def write(
        self, name: str, ending: str, reply: Callable[..., None], *given: object, **options: Any
    ) -> None:
        """The function gets `given`, and then the path."""
        visitor = Visitor.current()
        if self._job is not None and not self._job.done:
            raise InputError(f"{self._busy} Wait for that download first.")
        if self._folder is not None:
            visitor.discard(self._folder)
        self._folder = visitor.new_folder()
        path = self._folder / ending

        def ended(job: jobs.Job) -> None:
            if job.problem:
                reply(error=job.problem)
            else:
                reply(packet=pack({"url": visitor.offer(path, name)}))

        self._job = visitor.start(jobs.HEAVY, self._function, *given, path, on_end=ended, **options)
