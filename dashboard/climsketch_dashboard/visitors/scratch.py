"""The private folder for visitors' files. It goes when the server does, even if that is killed."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# Its input ends when the server does, however that happens.
_SWEEP_AT_END = "import shutil, sys; sys.stdin.read(); shutil.rmtree(sys.argv[1], True)"

_current: tuple[Path, subprocess.Popen] | None = None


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


def clear() -> None:
    global _current
    if _current is not None:
        (folder, sweeper), _current = _current, None
        shutil.rmtree(folder, ignore_errors=True)
        sweeper.communicate()
