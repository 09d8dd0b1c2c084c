"""What would be fitted to a visitor's files, the fit itself, and the emulators that they hold."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path

from climsketch.disks import DiskFull
from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError
from climsketch.runs.study import Entry
from climsketch.runs.study.assembly import Pair
from climsketch_dashboard.views.upload import work
from climsketch_dashboard.views.upload.wording import for_the_page
from climsketch_dashboard.visitors import jobs, scratch
from climsketch_dashboard.visitors.names import file_stem, renamed, unused
from climsketch_dashboard.visitors.state import State
from climsketch_dashboard.visitors.visitor import Visitor

MAX_EMULATORS = 5


@dataclass(frozen=True)
class Own:
    """One of the visitor's emulators. One that they uploaded has no file here, and no sources."""

    emulator: Emulator
    folder: Path | None = None
    address: str = ""
    sources: frozenset[Path] = frozenset()
    doubts: tuple[str, ...] = ()


class Fitter:
    def __init__(self, visitor: Visitor, state: State, on_change: Callable[[], None]) -> None:
        self._visitor, self._state, self._on_change = visitor, state, on_change
        self._entries: list[Entry] = []
        self._folder: Path | None = None
        self.checking = False
        self.plan: work.Plan | None = None
        self.objection = ""  # why these files cannot be fitted together
        self.job: jobs.Job | None = None
        self.problem = ""  # why the last fit failed
        self.own: dict[str, Own] = {}

    def consider(self, entries: list[Entry]) -> None:
        """Plan for these entries. A check that is under way is repeated when it ends."""
        if entries == self._entries:
            return
        self._entries, self.problem = entries, ""
        if not self.checking:
            self._check()

    def _check(self) -> None:
        self.checking = bool(self._entries)
        if self.checking:
            ended = partial(self._checked, self._entries)
            self._visitor.start(jobs.QUICK, work.check, self._entries, on_end=ended)
        else:
            self.plan, self.objection = None, ""

    def _checked(self, entries: list[Entry], job: jobs.Job) -> None:
        if entries is self._entries:
            self.checking, self.plan = False, job.result
            self.objection = for_the_page(job.problem)
        else:
            self._check()
        self._on_change()

    def start(self, name: str, compare: bool) -> None:
        if self.job is not None or not self._entries:
            return
        self.problem = self._why_no_more()
        if self.problem:
            return
        if (output := self._new_file()) is None:
            return
        self._folder = output.parent
        self.job = self._visitor.start(
            jobs.HEAVY,
            work.fit,
            *(self._entries, name, self._names(), compare, output),
            on_progress=lambda job: self._on_change(),
            on_end=partial(self._ended, output, self._entries),
        )

    def _new_file(self) -> Path | None:
        try:
            return self._visitor.new_folder() / "emulator.nc"
        except DiskFull as error:
            self.problem = scratch.no_room(error.cause)
            return None

    def cancel(self) -> None:
        if self.job is not None and self._folder is not None:
            self._visitor.discard(self._folder, self.job)
            self.job = None

    def _ended(self, output: Path, entries: list[Entry], job: jobs.Job) -> None:
        self.job, self.problem = None, for_the_page(job.problem)
        if job.problem:
            self._visitor.discard(output.parent)
        else:
            fitted = job.result
            address = self._offer(output, fitted.emulator)
            sources = frozenset(entry.content.path for entry in entries)
            own = Own(fitted.emulator, output.parent, address, sources, tuple(fitted.doubts))
            self._keep(own, fitted.checksum, fitted.runs)
        self._on_change()

    def _offer(self, path: Path, emulator: Emulator) -> str:
        return self._visitor.offer(path, f"{file_stem(emulator.about.name)}-emulator.nc")

    def _names(self, but: str = "") -> list[str]:
        return [each.about.name for key, each in self._state.emulators.items() if key != but]

    def adopt(self, emulator: Emulator, checksum: str) -> None:
        if problem := self._why_no_more():
            raise InputError(problem)
        self._keep(Own(renamed(emulator, unused(emulator.about.name, self._names()))), checksum, [])

    def rename(self, key: str, name: str) -> None:
        """One that was fitted here is saved anew first, so that its download agrees."""
        if key not in self.own or not name:
            return
        emulator = renamed(self.own[key].emulator, unused(" ".join(name.split()), self._names(key)))
        if self.own[key].folder is None:
            return self._replace(key, Own(emulator))
        if (output := self._new_file()) is None:
            return
        saved = partial(self._saved, key, emulator, output)
        self._visitor.start(jobs.QUICK, work.save, emulator, output, on_end=saved)

    def _saved(self, key: str, emulator: Emulator, output: Path, job: jobs.Job) -> None:
        self.problem, own = for_the_page(job.problem), self.own.get(key)
        if job.problem or own is None or own.folder is None:
            self._visitor.discard(output.parent)
        else:
            self._visitor.discard(own.folder)
            address = self._offer(output, emulator)
            self._replace(
                key, replace(own, emulator=emulator, folder=output.parent, address=address)
            )
        self._on_change()

    def _replace(self, key: str, own: Own) -> None:
        self.own[key] = own
        self._state.emulators = self._state.emulators | {key: own.emulator}

    def _why_no_more(self) -> str:
        if len(self.own) + (self.job is not None) < MAX_EMULATORS:
            return ""
        return f"The page holds {MAX_EMULATORS} emulators of your own. Remove one first."

    def _keep(self, own: Own, checksum: str, runs: list[Pair]) -> None:
        """Its key comes from its contents, so a link opens on this emulator or on none."""
        state = self._state
        keys = (f"yours-{checksum[:12]}" + f"-{n}" * (n > 1) for n in count(1))
        key = next(key for key in keys if key not in state.emulators)
        self.own[key] = own
        self._visitor.has_emulators = True
        state.param.update(
            emulators=state.emulators | {key: own.emulator},
            runs=state.runs | ({key: runs} if runs else {}),
        )

    def forget(self, key: str) -> None:
        own, state = self.own.pop(key, None), self._state
        if own is None:
            return
        self._visitor.has_emulators = bool(self.own)
        if own.folder is not None:
            self._visitor.discard(own.folder)
        emulators = {name: each for name, each in state.emulators.items() if name != key}
        state.param.update(
            emulators=emulators,
            runs={name: runs for name, runs in state.runs.items() if name != key},
            model=state.model if state.model in emulators else next(iter(emulators)),
        )
        self.problem = ""

    def keep_runs_within(self, paths: set[Path]) -> None:
        """An emulator outlives the files that it was fitted to, but can no longer show them."""
        lost = {key for key, own in self.own.items() if not own.sources <= paths}
        if lost & self._state.runs.keys():
            self._state.runs = {k: runs for k, runs in self._state.runs.items() if k not in lost}
