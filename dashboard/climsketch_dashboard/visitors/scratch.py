"""The private folder for visitors' files. It goes when the server does, even if that is killed."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from climsketch.disks import naming_full_temporary_disk

# Its input ends when the server does, however that happens.
_SWEEP_AT_END = "import shutil, sys; sys.stdin.read(); shutil.rmtree(sys.argv[1], True)"

_current: tuple[Path, subprocess.Popen] | None = None


@naming_full_temporary_disk()
def root() -> Path:
    global _current
    if _current is None:
        folder = tempfile.mkdtemp(prefix="climsketch-")
        command = [sys.executable, "-I", "-S", "-c", _SWEEP_AT_END, folder]
        sweeper = subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True)
        _current = Path(folder), sweeper
    # The system clears old temporary folders, which a long-running server's may be.
    _current[0].mkdir(mode=0o700, exist_ok=True)
    return _current[0]


@naming_full_temporary_disk()
def new_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=root()))


def no_room(cause: str) -> str:
    """A full disk, as a visitor is told of it."""
    return (
        f"The server has no room for the file: {cause}. Whoever runs it can make room, or set "
        "TMPDIR to a folder on another disk."
    )


def clear() -> None:
    global _current
    if _current is not None:
        (folder, sweeper), _current = _current, None
        shutil.rmtree(folder, ignore_errors=True)
        sweeper.communicate()
