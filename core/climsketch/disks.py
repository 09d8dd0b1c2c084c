"""Telling a full disk from other failures, and naming it."""

import errno
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

_STATES: dict[int | None, str] = {
    errno.ENOSPC: "is full",
    errno.EDQUOT: "has no room left in this user's quota",
    errno.EFBIG: "allows this user no larger file",
}
_TRIAL_BYTES = 1 << 20  # a write that failed may leave a few blocks free


class DiskFull(OSError):
    """`cause` names the disk and says what is wrong with it. The message adds the cure."""

    def __init__(self, message: str, cause: str = "") -> None:
        super().__init__(message)
        self.cause = cause


def disk_of(path: Path) -> str:
    """The disk that holds `path`, by where it is mounted or by its drive."""
    path = path.resolve()
    top = next((each for each in (path, *path.parents) if os.path.ismount(each)), path)
    return "the main disk" if top == Path("/") else f"the disk at {top}"


@contextmanager
def naming_full_disk(path: Path, scratch: Path | None = None) -> Iterator[None]:
    """Raise DiskFull if the block, which writes `path` by way of `scratch`, fails for lack of room.

    NetCDF calls that "HDF error" or "Permission denied", and ffmpeg only fails. So the disk itself
    is tried, while what was written is still on it.
    """
    try:
        yield
    except DiskFull:
        raise
    except (OSError, RuntimeError) as error:
        state, code = _tried(path.parent, scratch), getattr(error, "errno", None)
        if not state and code in _STATES and not _tried(_temporary_folder()):
            state = _STATES[code]  # room has come free since
        if not state:
            raise
        cause = f"{disk_of(path)} {state}"
        message = f"{path} was not written: {cause}. Make room, or write to another disk."
        raise DiskFull(message, cause) from error


@contextmanager
def naming_full_temporary_disk() -> Iterator[None]:
    """The same for the temporary folder, where libraries write without being asked."""
    try:
        yield
    except OSError as error:
        # With no room in any folder that it tries, `tempfile` reports a missing file with no name.
        no_folder = isinstance(error, FileNotFoundError) and error.filename is None
        if not (state := (no_folder or error.errno in _STATES) and _tried(_temporary_folder())):
            raise
        raise _temporary_disk_full(state) from error


@naming_full_temporary_disk()
def require_temporary_room(n_bytes: int) -> None:
    """Call it before a library that would not report a lack of room properly."""
    folder = Path(tempfile.gettempdir())
    if state := _tried(folder) or (shutil.disk_usage(folder).free < n_bytes and "is nearly full"):
        raise _temporary_disk_full(state)


def _temporary_disk_full(state: str) -> DiskFull:
    folder = _temporary_folder()
    cause = f"{disk_of(folder)} {state}"
    return DiskFull(
        f"The temporary folder {folder} cannot be written to: {cause}. Make room, or set TMPDIR "
        "to a folder on another disk.",
        cause,
    )


def _temporary_folder() -> Path:
    return Path(tempfile.tempdir or os.environ.get("TMPDIR") or "/tmp")


def _tried(folder: Path, spoiled: Path | None = None) -> str:
    """Why there is no room, or "". Lengthening the `spoiled` file also meets limits on its size."""
    try:
        with (
            spoiled.open("ab")
            if spoiled is not None and spoiled.is_file()
            else tempfile.TemporaryFile(dir=folder)
        ) as trial:
            trial.write(os.urandom(_TRIAL_BYTES))  # zeros take no room on a disk that compresses
            trial.flush()
            os.fsync(trial.fileno())
    except OSError as error:
        return _STATES.get(error.errno, "")
    return ""
