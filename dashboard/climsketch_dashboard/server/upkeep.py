"""Work between visitors: getting ready for the first, and giving back the memory of the last."""

import asyncio
import contextlib
import ctypes
import gc
import threading
from collections.abc import Callable, Iterable, Iterator

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.packets import contents

_HEAD_START_SECONDS = 3  # for a browser that opens with the server to get its globe
_SECONDS_BETWEEN_LOOKS = 2
_M_ARENA_MAX = -8


@contextlib.contextmanager
def warming_up(emulators: Iterable[Emulator]) -> Iterator[None]:
    """Do in the background what a first visitor would otherwise wait for."""
    stopped = threading.Event()

    def work() -> None:
        for emulator in emulators:
            if not stopped.is_set():
                contents.warm([emulator])
        if not stopped.wait(_HEAD_START_SECONDS):
            _warm_up_plotting()

    thread = threading.Thread(target=work, name="climsketch-warm-up", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopped.set()
        thread.join()  # Python does not end cleanly while a thread is importing


def _warm_up_plotting() -> None:
    """Pay the seconds that HoloViews' import and first plot cost, before a visitor has to."""
    from climsketch_dashboard.figures import frames, projection
    from climsketch_dashboard.views.diagnostics import tabs  # noqa: F401

    for log_y in (False, True):
        frames.PlotFrame(log_x=False, log_y=log_y)
    frames.MapFrame()
    projection.coastlines()


async def return_memory(count_visitors: Callable[[], int]) -> None:
    """A page is full of reference cycles, and glibc keeps freed memory unless asked for it."""
    before = 0
    while True:
        await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        count = count_visitors()
        if count < before:
            gc.collect()
            _ask_glibc("malloc_trim", 0)
        before = count


def share_one_heap() -> None:
    """Call it before any thread starts: glibc gives each a heap, and cannot trim those fully."""
    _ask_glibc("mallopt", _M_ARENA_MAX, 1)


def _ask_glibc(function: str, *arguments: int) -> None:
    with contextlib.suppress(AttributeError, OSError, TypeError):  # on any other system
        getattr(ctypes.CDLL(None), function)(*arguments)
