"""What one visitor holds outside their page: files, transfers and jobs. All go when they leave."""

import asyncio
import re
import shutil
import unicodedata
from collections.abc import Callable
from concurrent.futures import wait
from functools import partial
from pathlib import Path
from typing import Any

import panel as pn
from bokeh.document import Document

from climsketch_dashboard.visitors import jobs, scratch, transfers
from climsketch_dashboard.visitors.delivery import change_page
from climsketch_dashboard.visitors.jobs import Job, Lane
from climsketch_dashboard.visitors.names import file_safe

_MAX_NAME_CHARACTERS = 180
_present: dict[Document, "Visitor"] = {}


def plain_name(name: str) -> str:
    """`name` in ASCII, with nothing that a file system, a glob or a header gives a meaning to."""
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.sub(r"[^\w.-]+", "_", letters)[-_MAX_NAME_CHARACTERS:].strip("._-") or "file"


class Visitor:
    """Use it from the server's thread. It calls back there too, with the page locked."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._loop = asyncio.get_running_loop()
        self._jobs: set[Job] = set()
        self._folders: dict[Path, list[str]] = {}  # with the addresses of their transfers
        self.has_emulators = False  # of their own, in memory

    @classmethod
    def current(cls) -> "Visitor":
        """The visitor whose message or page the server is handling."""
        document = pn.state.curdoc
        assert document is not None
        if document not in _present:
            visitor = _present[document] = cls(document)
            document.on_session_destroyed(lambda context: visitor.leave())
        return _present[document]

    def new_folder(self) -> Path:
        folder = scratch.new_folder()
        self._folders[folder] = []
        return folder

    def discard(self, folder: Path, *writers: Job) -> None:
        """Remove a folder, after cancelling the jobs that may be writing to it."""
        for address in self._folders.pop(folder, []):
            transfers.withdraw(address)
        for job in writers:
            self.cancel(job)
        running = [job.future for job in writers if not job.future.cancelled()]

        def remove() -> None:
            wait(running)
            shutil.rmtree(folder, ignore_errors=True)

        self._loop.run_in_executor(None, remove)

    def expect(self, path: Path, size: int, on_end: Callable[[str], None]) -> str:
        """The address to PUT `size` bytes to. `on_end` is told what went wrong, or ""."""
        upload = transfers.Upload(path, size, lambda problem: self._soon(on_end, problem))
        return self._arrange(upload)

    def offer(self, path: Path, name: str) -> str:
        """The address from which `path` downloads under `name`."""
        return self._arrange(transfers.Download(path, file_safe(name)[-250:] or path.name))

    def _arrange(self, transfer: transfers.Upload | transfers.Download) -> str:
        address = transfers.arrange(transfer)
        self._folders[transfer.path.parent].append(address)
        return address

    def start(
        self,
        lane: Lane,
        function: Callable | str,
        *arguments: Any,
        on_end: Callable[[Job], None],
        on_progress: Callable[[Job], None] = lambda job: None,
        **options: Any,
    ) -> Job:
        """Run `function(*arguments, **options, progress=...)` in a worker process.

        A function named as "module:name" is only imported there. A cancelled job says no more.
        """

        def report(job: Job) -> None:
            if job not in self._jobs:
                return
            if job.done:
                self._jobs.remove(job)
                on_end(job)
            else:
                on_progress(job)

        job = Job(lane, (function, arguments, options), partial(self._soon, report))
        self._jobs.add(job)
        return job

    def cancel(self, job: Job) -> None:
        self._jobs.discard(job)
        job.cancel()

    def leave(self) -> None:
        _present.pop(self._document, None)
        running = list(self._jobs)
        for job in running:
            self.cancel(job)
        for folder in list(self._folders):
            self.discard(folder, *running)

    def _soon(self, callback: Callable, *arguments: Any) -> None:
        """Safe from any thread."""

        def schedule() -> None:
            if self._document in _present:
                change_page(self._document, callback, *arguments)

        if self._document in _present:
            self._loop.call_soon_threadsafe(schedule)


def holds_work(document: Document) -> bool:
    """Whether the server has files, jobs or emulators that the page could not restore."""
    visitor = _present.get(document)
    return visitor is not None and bool(visitor._folders or visitor._jobs or visitor.has_emulators)


def see_everyone_out() -> None:
    """Stop every job and remove every file, as the server ends."""
    running = [job.future for visitor in _present.values() for job in visitor._jobs]
    for visitor in list(_present.values()):
        visitor.leave()
    wait([future for future in running if not future.cancelled()])
    jobs.dismiss_idle()
    scratch.clear()
