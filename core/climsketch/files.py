"""Writing files so that an interruption leaves no half of one, and a finished one is kept."""

import errno
import os
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path
from threading import RLock

from climsketch import partials
from climsketch.disks import disk_of, naming_full_disk
from climsketch.errors import InputError

PathLike = str | os.PathLike[str]
Move = Callable[[Path, Path], object]

NETCDF_LOCK = RLock()  # the NetCDF library is not safe in two threads at once

_WAITS = (0.05, 0.15, 0.4)  # seconds: a virus scanner on Windows holds a new file for a moment
_CANNOT_SYNC = (errno.EINVAL, errno.ENOTSUP)  # some shared folders


def is_zarr(path: Path) -> bool:
    return any((path / marker).is_file() for marker in ("zarr.json", ".zgroup"))


def writable_path(path: PathLike) -> Path:
    """`path`, once it is known that a file can be put there. Call it before long work."""
    target = Path(path).expanduser()
    if target.is_dir():
        raise InputError(f"{target} is a folder. Give a file name to write to.")
    if target.exists() and not target.is_file():
        raise InputError(f"{target} is not an ordinary file. Give a file name to write to.")
    return _in_writable_folder(target)


def _in_writable_folder(target: Path) -> Path:
    if not target.parent.is_dir():
        raise InputError(
            f"The folder {target.parent} does not exist. Create it, or write elsewhere."
        )
    if not os.access(target.parent, os.W_OK):
        raise InputError(f"The folder {target.parent} is not writable. Write elsewhere.")
    return target


def require_room(path: PathLike, n_bytes: int) -> None:
    """Refuse now what would fill the disk later."""
    folder = _in_writable_folder(Path(path).expanduser()).parent
    partials.sweep(folder)
    if n_bytes > (free := shutil.disk_usage(folder).free):
        raise InputError(
            f"The output needs {_in_words(n_bytes)}, and {disk_of(folder)} has {_in_words(free)} "
            "free. Make room, or ask for fewer members or years."
        )


def _in_words(n_bytes: int) -> str:
    return f"{n_bytes / 1e9:.1f} GB" if n_bytes >= 1e8 else f"{n_bytes / 1e6:.1f} MB"


@contextmanager
def atomic_write(path: PathLike) -> Iterator[Path]:
    """Yield a scratch path that replaces `path` only if the block finishes.

    If `path` cannot be replaced then, the finished file stays beside it, and the error says where.
    """
    target = writable_path(path).resolve()
    with _replacing(target, Path.replace) as scratch:
        yield scratch
        _sync(scratch)
        with suppress(OSError):  # there is no older file, or the disk keeps no permissions
            shutil.copymode(target, scratch)


@contextmanager
def atomic_store(path: PathLike) -> Iterator[Path]:
    """As `atomic_write`, for a Zarr store. It replaces nothing but another store."""
    target = _in_writable_folder(Path(path).expanduser()).resolve()
    if target.exists() and not is_zarr(target):
        raise InputError(f"{target} exists and is not a Zarr store. Write elsewhere.")
    with _replacing(target, _replace_folder) as scratch:
        yield scratch


@contextmanager
def _replacing(target: Path, move: Move) -> Iterator[Path]:
    with ExitStack() as stack:
        with naming_full_disk(target):
            scratch = stack.enter_context(partials.partial_beside(target))
        try:
            with naming_full_disk(target, scratch):
                yield scratch
        except BaseException:
            partials.remove(scratch)
            raise
        _put_in_place(scratch, target, move)


def _sync(path: Path) -> None:
    try:
        with path.open("rb+") as written:
            os.fsync(written.fileno())
    except OSError as error:
        if not isinstance(error, PermissionError) and error.errno not in _CANNOT_SYNC:
            raise


def _replace_folder(new: Path, target: Path) -> None:
    old = new.with_name(f"{new.name}.old")
    try:
        if target.exists():
            target.rename(old)  # a folder cannot be renamed over another
        new.rename(target)
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
        shutil.rmtree(old, ignore_errors=True)


def _put_in_place(finished: Path, target: Path, move: Move) -> None:
    """Windows will not replace a file that any program has open."""
    for wait in (0, *_WAITS):
        time.sleep(wait)
        try:
            move(finished, target)
            return
        except OSError as error:
            failure = error
    numbered = (target.with_stem(f"{target.stem}-{number}") for number in count(2))
    with suppress(OSError):
        finished = finished.rename(next(path for path in numbered if not os.path.lexists(path)))
    raise OSError(
        f"{target} could not be replaced ({failure.strerror or failure}); another program may have "
        f"it open. The result is whole in {finished}. Close that program, then rename it."
    ) from failure
