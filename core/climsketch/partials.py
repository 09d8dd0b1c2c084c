"""Hidden names for files that are being written, and removing those whose writer was killed.

A writer holds `.<token>.lock` while it works on `.<token>.partial*`. The system lets go of a lock
however its holder ends, so a lock that can be taken marks files that nobody will finish.
"""

import platform
import re
import shutil
import sys
import time
import uuid
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_THIS_MACHINE = f"{zlib.crc32(platform.node().encode()):08x}"
_LOCK = re.compile(r"\.([0-9a-f]{8})-[0-9a-f]{12}\.lock")
# Some shared disks do not show one machine's locks to another.
_OTHER_MACHINES_SECONDS = 7 * 24 * 3600

_held: set[Path] = set()


@contextmanager
def partial_beside(target: Path) -> Iterator[Path]:
    """An unused path with the same ending. What is still there after the block stays for good."""
    sweep(target.parent)
    lock = target.with_name(f".{_THIS_MACHINE}-{uuid.uuid4().hex[:12]}.lock")
    try:
        _held.add(lock)
        with lock.open("xb") as held:
            with suppress(OSError):  # a disk without locks, where no sweep can take one either
                _take(held, wait=True)
            yield lock.with_suffix(f".partial{target.suffix}")
    finally:
        remove(lock)
        _held.discard(lock)


def abandon() -> None:
    """Remove all that this program is writing, before it ends abruptly."""
    for lock in list(_held):
        _clear(lock)


def sweep(folder: Path) -> None:
    """Remove what killed writers left in `folder`."""
    for lock in folder.glob(".*.lock"):
        if not (named := _LOCK.fullmatch(lock.name)):
            continue
        with suppress(OSError):
            age = time.time() - lock.stat().st_mtime
            if named[1] == _THIS_MACHINE or age > _OTHER_MACHINES_SECONDS:
                _clear_if_abandoned(lock)


def _clear_if_abandoned(lock: Path) -> None:
    if sys.platform == "win32":
        lock.unlink()  # refused while its holder has it open
        return _clear(lock)
    with lock.open("rb+") as held:
        _take(held, wait=False)
        _clear(lock)


def _clear(lock: Path) -> None:
    for path in [*lock.parent.glob(f"{lock.stem}.partial*"), lock]:
        remove(path)


def _take(lock: IO[bytes], *, wait: bool) -> None:
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(lock, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)


def remove(path: Path) -> None:
    """A file or a folder, as far as it can be."""
    shutil.rmtree(path, ignore_errors=True)
    with suppress(OSError):
        path.unlink()
