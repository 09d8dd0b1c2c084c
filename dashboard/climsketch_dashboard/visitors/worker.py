"""The program of a worker process: it does one pickled job after another until its input ends."""

import contextlib
import os
import pickle
import pkgutil
import signal
import sys
import time
import traceback
from pathlib import Path
from typing import Any, BinaryIO

from climsketch.disks import DiskFull, naming_full_temporary_disk
from climsketch.errors import InputError
from climsketch_dashboard.pipes import is_closed_pipe
from climsketch_dashboard.visitors import scratch

PROGRESS, RESULT, PROBLEM, NO_ROOM = "progress", "result", "problem", "no room"
_SECONDS_BETWEEN_REPORTS = 0.2


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not land among the answers
    _give_way_to_the_server()
    with contextlib.suppress(EOFError, pickle.UnpicklingError):  # the server is gone
        while True:
            _send(answers, *_outcome(answers, *pickle.load(sys.stdin.buffer)))


def _give_way_to_the_server() -> None:
    """For the processor, and as the first to be ended if memory runs out."""
    with contextlib.suppress(AttributeError, OSError):
        os.nice(5)
        Path("/proc/self/oom_score_adj").write_text("1000")


def _outcome(answers: BinaryIO, function: Any, arguments: tuple, options: dict) -> tuple[str, Any]:
    last_step, last_time = "", 0.0

    def progress(step: str, fraction: float) -> None:
        nonlocal last_step, last_time
        if step != last_step or time.monotonic() - last_time > _SECONDS_BETWEEN_REPORTS:
            last_step, last_time = step, time.monotonic()
            _send(answers, PROGRESS, (step, float(fraction)))

    try:
        with naming_full_temporary_disk():
            if isinstance(function, str):
                function = pkgutil.resolve_name(function)
            return RESULT, function(*arguments, **options, progress=progress)
    except DiskFull as error:
        return NO_ROOM, scratch.no_room(error.cause)
    except InputError as error:
        return PROBLEM, str(error)
    except MemoryError:
        return PROBLEM, "The server ran out of memory. Try less, or use the command line."
    except Exception:
        traceback.print_exc()
        return PROBLEM, "Something went wrong on the server. Its log has the cause."


def _send(answers: BinaryIO, kind: str, content: Any) -> None:
    try:
        pickle.dump((kind, content), answers, pickle.HIGHEST_PROTOCOL)
        answers.flush()
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        os._exit(0)  # the server is gone


if __name__ == "__main__":
    main()
