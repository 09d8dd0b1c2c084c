"""What a POSIX shell does to arguments, and the shells of Windows leave to the program."""

import glob
from collections.abc import Iterable
from pathlib import Path

from climsketch.errors import InputError


def unquoted(text: str) -> str:
    """To cmd.exe, single quotes are part of the argument."""
    is_quoted = len(text) > 2 and text[0] == text[-1] == "'"
    return text[1:-1] if is_quoted and not Path(text).exists() else text


def expanded(names: Iterable[str]) -> list[str]:
    """The files that each wildcard matches. A name that exists, or matches nothing, stays."""
    found = []
    for name in map(unquoted, names):
        path = Path(name).expanduser()
        is_pattern = any(sign in name for sign in "*?[") and not path.exists()
        matches = glob.glob(str(path), recursive=True) if is_pattern else []  # noqa: PTH207 - may be absolute
        found += sorted(matches) or [name]
    return found


def the_one(name: str) -> str:
    """The file that a wildcard matches, where the command takes only one."""
    first, *others = expanded([name])
    if others:
        raise InputError(f"{name} matches {len(others) + 1} files, such as {first}. Name one.")
    return first
