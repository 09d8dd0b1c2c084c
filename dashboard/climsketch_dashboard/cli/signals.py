"""Ctrl-C, a closed terminal or a batch system ends a command, and leaves no half-written file."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from climsketch import partials

_ENDING = [each for each in signal.Signals if each.name in ("SIGINT", "SIGTERM", "SIGHUP")]
_SECONDS_TO_UNWIND = 5


@contextmanager
def tidying_when_ended() -> Iterator[None]:
    """The block unwinds, or failing that is cut off.

    Interrupted while it writes, xarray may wait for ever for a lock that it holds itself.
    """
    received: list[int] = []

    def cut_off() -> None:
        partials.abandon()
        os._exit(128 + received[0])

    def leave(number: int, _: object) -> None:
        if received:  # a closing terminal signals twice, which must not cut the tidying short
            return
        received.append(number)
        deadline.start()
        if number == signal.SIGINT:
            raise KeyboardInterrupt
        sys.exit(128 + number)

    deadline = threading.Timer(_SECONDS_TO_UNWIND, cut_off)
    with ExitStack() as stack:
        stack.callback(deadline.cancel)
        if threading.current_thread() is threading.main_thread():
            for number in _ENDING:
                if signal.getsignal(number) not in (signal.SIG_IGN, None):  # nohup ignores one
                    stack.callback(signal.signal, number, signal.signal(number, leave))
        yield
