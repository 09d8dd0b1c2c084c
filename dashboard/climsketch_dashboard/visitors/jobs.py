"""Slow or risky work runs in worker processes, a few at a time.

A thread could not be cancelled, would slow every page, and would take the server with it if a
damaged file crashed the NetCDF library.
"""

import contextlib
import logging
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from climsketch_dashboard.visitors import worker

WAITING = "Waiting for other visitors' work to finish"
_IDLE_SECONDS = 60
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_STOPPED = "The work stopped short: a file may be damaged, or too much for the server's memory."


class Lane:
    """At most `width` of its jobs run at once, each for at most `seconds`."""

    def __init__(self, width: int, seconds: float) -> None:
        self.width, self.seconds = width, seconds
        self.threads = ThreadPoolExecutor(width, "climsketch-jobs")


QUICK = Lane(2, 300)  # reading headers, which must not queue behind a fit
HEAVY = Lane(min(max((os.cpu_count() or 1) - 1, 2), 4), 3600)

_lock = threading.Lock()
_idle: dict[subprocess.Popen, threading.Timer] = {}


class Job:
    """`request` is (function, arguments, options). `on_change` is called from another thread."""

    def __init__(self, lane: Lane, request: tuple, on_change: Callable[["Job"], None]) -> None:
        self.step, self.fraction = WAITING, 0.0
        self.done = self.cancelled = False
        self.result: Any = None
        self.problem = ""
        self._on_change = on_change
        self._process: subprocess.Popen | None = None
        self.future = lane.threads.submit(self._run, request, lane.seconds)

    def cancel(self) -> None:
        """Stop at once. `future` ends when the worker can no longer write anything."""
        self.cancelled = True
        self.future.cancel()
        self._kill()

    def _kill(self, problem: str = "") -> None:
        with _lock:
            if self._process is not None:
                self.problem = problem
                self._process.kill()

    def _run(self, request: tuple, seconds: float) -> None:
        too_slow = f"It took over {seconds / 60:.0f} minutes. Use the command line for this."
        deadline = _later(seconds, self._kill, too_slow)
        process, reusable = None, False
        try:
            self._process = process = _hire()
            if not self.cancelled:
                self._report("Starting", 0.0)
                # HDF5 keeps open a file that it could not finish, and with it the disk's room.
                reusable = self._converse(process, request) != worker.NO_ROOM
        except (EOFError, OSError, pickle.UnpicklingError):
            self.problem = self.problem or _STOPPED
        except Exception:
            logging.getLogger(__name__).exception("A job failed")
            self.problem = "Something went wrong on the server. Its log has the cause."
        deadline.cancel()
        with _lock:
            self._process = None
        if process is not None:
            (_rest if reusable and not self.cancelled else _dismiss)(process)
        self.done = True
        self._on_change(self)

    def _converse(self, process: subprocess.Popen, request: tuple) -> str:
        """Returns the kind of the last answer."""
        assert process.stdin and process.stdout
        process.stdin.write(_pickled(request))
        process.stdin.flush()
        kind, content = pickle.load(process.stdout)
        while kind == worker.PROGRESS:
            self._report(*content)
            kind, content = pickle.load(process.stdout)
        self.result, self.problem = (content, "") if kind == worker.RESULT else (None, content)
        return kind

    def _report(self, step: str, fraction: float) -> None:
        self.step, self.fraction = step, fraction
        self._on_change(self)


def _pickled(request: tuple) -> bytes:
    """An emulator is shared, and another thread may fill one of its caches midway."""
    for _ in range(10):
        with contextlib.suppress(RuntimeError):
            return pickle.dumps(request, pickle.HIGHEST_PROTOCOL)
    return pickle.dumps(request, pickle.HIGHEST_PROTOCOL)


def stand_by() -> None:
    """Have a worker ready, since starting one takes a second or two."""
    QUICK.threads.submit(lambda: _rest(_hire()))


def dismiss_idle() -> None:
    for process in list(_idle):
        _retire(process)


def _hire() -> subprocess.Popen:
    while True:
        with _lock:
            if not _idle:
                break
            process, retirement = _idle.popitem()
        retirement.cancel()
        if process.poll() is None:
            return process
        _dismiss(process)
    return subprocess.Popen(
        [sys.executable, "-P", "-m", worker.__name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=_ONE_THREAD | dict(os.environ),
        start_new_session=True,
    )


def _rest(process: subprocess.Popen) -> None:
    with _lock:
        _idle[process] = _later(_IDLE_SECONDS, _retire, process)


def _retire(process: subprocess.Popen) -> None:
    with _lock:
        retirement = _idle.pop(process, None)
    if retirement is not None:
        retirement.cancel()
        _dismiss(process)


def _dismiss(process: subprocess.Popen) -> None:
    process.kill()
    with contextlib.suppress(OSError), process:  # closes its pipes
        process.wait()


def _later(seconds: float, function: Callable, *arguments: Any) -> threading.Timer:
    timer = threading.Timer(seconds, function, arguments)
    timer.daemon = True
    timer.start()
    return timer
