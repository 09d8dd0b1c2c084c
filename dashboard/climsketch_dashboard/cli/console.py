"""What the commands say: results on stdout; progress, warnings and errors on stderr."""

import io
import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from typing import TextIO

from climsketch.disks import naming_full_temporary_disk
from climsketch.errors import InputError, InputWarning
from climsketch_dashboard.cli.signals import tidying_when_ended
from climsketch_dashboard.pipes import is_closed_pipe

Report = Callable[[str, float], None]


def printable(text: object) -> str:
    """Names from files may hold control codes, which a terminal would obey."""
    return "".join(c if c.isprintable() or c == "\n" else "?" for c in str(text))


def say(text: object) -> None:
    _write(text, sys.stdout)


def remark(kind: str, text: object) -> None:
    _write(f"{kind}: {text}", sys.stderr)


def _write(text: object, stream: TextIO) -> None:
    """A reader that leaves early, as `head` does, ends the talk and not the work."""
    try:
        print(printable(text), file=stream, flush=True)
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123 - a device
            os.dup2(nowhere.fileno(), stream.fileno())  # or Python's last flush fails too


@contextmanager
def plain_messages() -> Iterator[None]:
    """Bad input is one message and exit code 2; a full disk or the like is exit code 1."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        with tidying_when_ended(), naming_full_temporary_disk(), warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            # Reading and fitting may each notice the same thing.
            once = cache(partial(remark, "Warning"))
            warnings.showwarning = lambda message, *_, **__: once(str(message))
            yield
    except InputError as error:
        remark("Error", error)
        raise SystemExit(2) from None
    except (OSError, MemoryError) as error:
        remark("Error", str(error) or "The machine ran out of memory.")
        raise SystemExit(1) from None


@contextmanager
def progress() -> Iterator[Report]:
    """A bar on a terminal. In a log, a line for each step and for each tenth of the work."""
    with _bar() if sys.stderr.isatty() else _lines() as report:
        yield report


@contextmanager
def _bar() -> Iterator[Report]:
    from rich.console import Console
    from rich.progress import (
        BarColumn,
        Progress,
        TaskProgressColumn,
        TextColumn,
        TimeElapsedColumn,
    )

    step = TextColumn("{task.description}", markup=False)
    columns = step, BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=1)
        yield lambda step, done: bar.update(task, description=printable(step), completed=done)


@contextmanager
def _lines() -> Iterator[Report]:
    shown: set[tuple[str, int]] = set()

    def report(step: str, done: float) -> None:
        stage = "".join(c for c in step if not c.isdigit()), int(10 * done)
        if stage not in shown:
            shown.add(stage)
            _write(f"{done:4.0%} {step}", sys.stderr)

    yield report
