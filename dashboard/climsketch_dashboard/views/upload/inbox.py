"""One visitor's files, from the moment that they are announced until they are removed."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from climsketch import limits
from climsketch.disks import DiskFull, disk_of
from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError
from climsketch.runs import study
from climsketch.runs.study.entries import CONTROL, LAND, SKIP, TRAIN
from climsketch.scenarios import pathways
from climsketch.scenarios.scenario import Scenario
from climsketch_dashboard.views.upload import work
from climsketch_dashboard.views.upload.wording import for_the_page
from climsketch_dashboard.views.upload.work import size_in_words
from climsketch_dashboard.visitors import jobs, scratch, transfers
from climsketch_dashboard.visitors.visitor import Visitor, plain_name

MAX_FILES = 500
MAX_ROWS = 2_000  # one for each member in each file
MAX_TEXT = 200
_SPARE_DISK_BYTES = 500_000_000
_REFUSALS_KEPT = 50
_MOST_ATTEMPTS = 4
SENDING, READING, READY = "sending", "reading", "ready"


@dataclass(eq=False)
class File:
    key: str
    name: str  # the visitor's own, which is only ever shown
    size: int
    path: Path  # in a folder of its own. Its plain name is kept, since CMIP names carry meaning.
    variable: str = ""
    address: str = ""
    attempts: int = 0
    stage: str = SENDING
    job: jobs.Job | None = None
    reading: work.Reading = field(default_factory=work.Reading)


class Inbox:
    def __init__(
        self,
        visitor: Visitor,
        on_change: Callable[[], None],
        on_emulator: Callable[[Emulator, str], None],
    ) -> None:
        self._visitor, self._on_change, self._on_emulator = visitor, on_change, on_emulator
        self.files: dict[str, File] = {}
        self.refusals: list[dict[str, str]] = []
        self.heard = ""  # the last key announced, by which a page that was cut off knows the rest

    @property
    def entries(self) -> list[study.Entry]:
        return [entry for file in self.files.values() for entry in file.reading.entries]

    @property
    def scenarios(self) -> dict[str, Scenario]:
        """Those in the visitor's own scenario files, by the value that chooses them."""
        found = {f"file:{key}": file.reading.scenario for key, file in self.files.items()}
        return {value: scenario for value, scenario in found.items() if scenario is not None}

    @property
    def busy(self) -> bool:
        return any(file.stage != READY for file in self.files.values())

    def announce(self, key: str, name: str, size: int, variable: str) -> None:
        """Arrange the upload, or refuse it before a byte is sent."""
        name = name[:MAX_TEXT]
        if key in self.files:
            return
        try:
            if problem := self._objection(size):
                return self.refuse(name, problem)
            file = File(key, name, size, self._visitor.new_folder() / plain_name(name), variable)
        except DiskFull as error:
            return self.refuse(name, scratch.no_room(error.cause))
        self.files[key] = file
        self._expect(file)

    def _expect(self, file: File) -> None:
        file.attempts += 1
        arrived = partial(self._arrived, file, file.attempts)
        file.address = self._visitor.expect(file.path, file.size, arrived)

    def try_again(self, key: str, address: str) -> None:
        """Sending to `address` failed. The page still holds the file, and gets another."""
        file = self.files.get(key)
        if file is None or file.stage != SENDING or file.address != address:
            return
        if file.attempts >= _MOST_ATTEMPTS:
            return self.reject(file, transfers.BROKEN)
        self._visitor.discard(file.path.parent)
        try:
            file.path = self._visitor.new_folder() / file.path.name
        except DiskFull as error:
            return self.reject(file, scratch.no_room(error.cause))
        self._expect(file)

    def _objection(self, size: int) -> str:
        held = sum(file.size for file in self.files.values())
        if size <= 0:
            return "It is empty. Download or copy it again."
        if held + size > limits.MAX_UPLOAD_BYTES:
            others = f", your other files are {size_in_words(held)}" if held else ""
            return (
                f"It is {size_in_words(size)}{others}, and the limit for all your files is "
                f"{size_in_words(limits.MAX_UPLOAD_BYTES)}. Use annual means or fewer members, or "
                "run `climsketch fit` on your own machine."
            )
        if len(self.files) >= MAX_FILES:
            return f"The limit is {MAX_FILES} files. Join each run's files with `cdo mergetime`."
        if shutil.disk_usage(scratch.root()).free < size + _SPARE_DISK_BYTES:
            return scratch.no_room(f"{disk_of(scratch.root())} is nearly full")
        return ""

    def refuse(self, name: str, problem: str) -> None:
        self.refusals = [*self.refusals, {"name": name, "problem": problem}][-_REFUSALS_KEPT:]

    def reject(self, file: File, problem: str) -> None:
        self.remove(file.key)
        self.refuse(file.name, for_the_page(problem, file.path.name))

    def _arrived(self, file: File, attempt: int, problem: str) -> None:
        if self.files.get(file.key) is not file or file.attempts != attempt:
            return
        if problem == transfers.BROKEN:
            self.try_again(file.key, file.address)
        elif problem:
            self.reject(file, problem)
        else:
            file.stage = READING
            file.job = self._visitor.start(
                jobs.QUICK,
                work.read,
                file.path,
                file.variable or None,
                on_end=partial(self._read, file),
            )
        self._on_change()

    def _read(self, file: File, job: jobs.Job) -> None:
        file.job = None
        try:
            if job.problem:
                raise InputError(job.problem)
            self._accept(file, job.result)
        except InputError as error:
            self.reject(file, str(error))
        self._on_change()

    def _accept(self, file: File, reading: work.Reading) -> None:
        if reading.emulator is not None:
            self._on_emulator(reading.emulator, reading.checksum)
            return self.remove(file.key)
        work.require_room(reading.decoded, sum(f.reading.decoded for f in self.files.values()))
        if len(self.entries) + len(reading.entries) > MAX_ROWS:
            raise InputError(f"The table holds {MAX_ROWS:,} rows. Use `climsketch fit` for more.")
        file.stage, file.reading = READY, reading

    def remove(self, key: str) -> None:
        file = self.files.pop(key, None)
        if file is None:
            return
        self._visitor.discard(file.path.parent, *filter(None, [file.job]))
        if (gone := file.reading.scenario) is not None:
            for other in self.files.values():
                other.reading.entries = [
                    replace(entry, scenario=None) if entry.scenario is gone else entry
                    for entry in other.reading.entries
                ]

    def correct(self, row: str | None, column: str, value: str) -> None:
        """Change one row, named "<file's key>/<position>", or with None every row of runs."""
        for key, file in self.files.items():
            for position, entry in enumerate(file.reading.entries):
                is_runs = entry.role not in (LAND, SKIP)
                if row == f"{key}/{position}" or (row is None and is_runs):
                    file.reading.entries[position] = self._corrected(entry, column, value)

    def _corrected(self, entry: study.Entry, column: str, value: str) -> study.Entry:
        text = " ".join(value.split())[:MAX_TEXT]
        if column == "model":
            return replace(entry, model=text)
        if column == "member" and text:
            return replace(entry, member=text)
        if column == "role" and value in study.ROLES:
            return replace(entry, role=value)
        if column == "scenario" and (value in pathways.TITLES or value in self.scenarios):
            role = entry.role
            if role != SKIP and (value == "piControl") != (role == CONTROL):
                role = CONTROL if value == "piControl" else TRAIN
            scenario = self.scenarios.get(value, value)
            return replace(entry, scenario=scenario, role=role, confirmed=True)
        return entry
