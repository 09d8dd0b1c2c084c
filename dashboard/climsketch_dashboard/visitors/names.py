"""Names that people chose: told apart, and made fit for a file. web/shared/names.js agrees."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import count
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from climsketch.emulator.emulator import Emulator

_STEM_BYTES = 90  # two stems and an ending stay within a file system's 255


def unused(name: str, taken: Collection[str]) -> str:
    """`name`, or else "name (2)" and so on."""
    folded = {each.casefold() for each in taken}
    candidates = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(each for each in candidates if each.casefold() not in folded)


def renamed(emulator: "Emulator", name: str) -> "Emulator":
    if name == emulator.about.name:
        return emulator
    return replace(emulator, about=replace(emulator.about, name=name))


def distinctly_named(emulators: "Mapping[str, Emulator]") -> "dict[str, Emulator]":
    named: dict[str, Emulator] = {}
    for key, emulator in emulators.items():
        taken = [each.about.name for each in named.values()]
        named[key] = renamed(emulator, unused(emulator.about.name, taken))
    return named


def file_safe(name: str) -> str:
    """The letters of any script, with hyphens for all that a file system or a shell might mind."""
    kept = "".join(each if _is_kept(each) else "-" for each in unicodedata.normalize("NFC", name))
    return re.sub(r"-+", "-", kept).strip("-.")


def _is_kept(character: str) -> bool:
    kind = unicodedata.category(character)
    return kind[0] in "LMN" or kind == "So" or character in "._+"


def file_stem(name: str) -> str:
    """A long name loses its middle, since its end is what tells it from its like."""
    stem = file_safe(name)
    if len(data := stem.encode()) <= _STEM_BYTES:
        return stem
    head, tail = data[: 2 * _STEM_BYTES // 3], data[-(_STEM_BYTES // 3 - 2) :]
    return f"{head.decode(errors='ignore')}..{tail.decode(errors='ignore')}"
