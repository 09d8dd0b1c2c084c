"""Work between visitors: getting ready for the first, and giving back the memory of the last."""

import asyncio
import contextlib
import ctypes
import gc
import threading
from collections.abc import Callable, Iterable, Iterator

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.packets import supply
from climsketch_dashboard.views.explore import boards

_SECONDS_BETWEEN_LOOKS = 2
_SECONDS_FOR_THE_FIRST_GLOBE = 2  # which has the processor to itself
_M_ARENA_MAX = -8


@contextlib.contextmanager
def warming_up(emulators: Iterable[Emulator]) -> Iterator[None]:
    """Do in the background what a first visitor would otherwise wait for."""
    stopped, served = threading.Event(), [*emulators]

    def work() -> None:
        supply.warm(served[:1])
        stopped.wait(_SECONDS_FOR_THE_FIRST_GLOBE)
        boards.warm_first_pages(served[0], stopped)
        for emulator in served[1:]:
            if not stopped.is_set():
                supply.warm([emulator])
        boards.warm_other_pages(served[0], stopped)

    thread = threading.Thread(target=work, name="climsketch-warm-up", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopped.set()
        thread.join()  # Python does not end cleanly while a thread is importing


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
