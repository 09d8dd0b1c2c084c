"""Writing files so that an interruption leaves no half of one, and a finished one is kept."""

import errno
import os
import shutil
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from threading import RLock

from climsketch.errors import InputError

PathLike = str | os.PathLike[str]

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
    if n_bytes > (free := shutil.disk_usage(folder).free):
        raise InputError(
            f"The output needs {n_bytes / 1e9:.1f} GB, and its disk has {free / 1e9:.1f} GB free. "
            "Ask for fewer members or years, or write elsewhere."
        )


def _scratch_beside(target: Path) -> Path:
    return target.with_name(f".{uuid.uuid4().hex[:12]}.partial{target.suffix}")


@contextmanager
def atomic_write(path: PathLike) -> Iterator[Path]:
    """Yield a scratch path that replaces `path` only if the block finishes.

    If `path` cannot be replaced then, the finished file stays beside it, and the error says where.
    """
    target = writable_path(path).resolve()
    scratch = _scratch_beside(target)
    try:
        yield scratch
        _sync(scratch)
    except BaseException:
        with suppress(OSError):
            scratch.unlink()
        raise
    with suppress(OSError):  # there is no older file, or the disk keeps no permissions
        shutil.copymode(target, scratch)
    _put_in_place(scratch, target, Path.replace)


@contextmanager
def atomic_store(path: PathLike) -> Iterator[Path]:
    """As `atomic_write`, for a Zarr store. It replaces nothing but another store."""
    target = _in_writable_folder(Path(path).expanduser()).resolve()
    if target.exists() and not is_zarr(target):
        raise InputError(f"{target} exists and is not a Zarr store. Write elsewhere.")
    scratch = _scratch_beside(target)
    try:
        yield scratch
    except BaseException:
        shutil.rmtree(scratch, ignore_errors=True)
        raise
    _put_in_place(scratch, target, _replace_folder)


def _sync(path: Path) -> None:
    try:
        with path.open("rb+") as written:
            os.fsync(written.fileno())
    except OSError as error:
        if not isinstance(error, PermissionError) and error.errno not in _CANNOT_SYNC:
            raise


def _replace_folder(new: Path, target: Path) -> None:
    old = _scratch_beside(target)
    try:
        if target.exists():
            target.rename(old)  # a folder cannot be renamed over another
        new.rename(target)
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
        shutil.rmtree(old, ignore_errors=True)


def _put_in_place(finished: Path, target: Path, move: Callable[[Path, Path], object]) -> None:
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
