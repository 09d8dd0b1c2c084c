"""Slow work that a page waits for: done off the event loop, once for all visitors."""

import logging
from collections.abc import Callable, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any
from weakref import WeakKeyDictionary

from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError

Work = Callable[[Emulator, Callable[[float], None]], Any]

_KEPT_PER_EMULATOR = 8
_WORKER = ThreadPoolExecutor(1, "climsketch-views")


class Job:
    """It holds no emulator, so its result goes when the emulator does."""

    def __init__(self, doing: str, work: Work, reads_files: bool = False) -> None:
        self.doing, self.work, self.reads_files = doing, work, reads_files
        self.fraction, self.done = 0.0, False
        self.result: Any = None
        self.problem = ""
        self._future: Future | None = None

    def start(self, emulator: Emulator, apart: "Launcher | None" = None) -> Future:
        """A server gives `apart`, to have files read outside its own process."""
        if self._future is None and apart is not None and self.reads_files:
            self._future = apart(self, emulator)
        self._future = self._future or _WORKER.submit(self._run, emulator)
        return self._future

    def _run(self, emulator: Emulator) -> None:
        try:
            self.result = self.work(emulator, lambda done: setattr(self, "fraction", done))
        except (InputError, OSError) as error:
            self.problem = str(error)
        except Exception:
            logging.getLogger(__name__).exception("%s failed", self.doing)
            self.problem = "The server's log has the cause."
        finally:
            self.done = True


Launcher = Callable[[Job, Emulator], Future]

_jobs: WeakKeyDictionary[Emulator, dict[Hashable, Job]] = WeakKeyDictionary()


def shared_job(
    emulator: Emulator, key: Hashable, doing: str, work: Work, *, reads_files: bool = False
) -> Job:
    """The job already made for this key, or a new one. The least recently wanted is dropped."""
    jobs = _jobs.setdefault(emulator, {})
    jobs[key] = jobs.pop(key) if key in jobs else Job(doing, work, reads_files)
    if len(jobs) > _KEPT_PER_EMULATOR:
        del jobs[next(iter(jobs))]
    return jobs[key]
