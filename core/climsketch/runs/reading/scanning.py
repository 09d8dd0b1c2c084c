"""Paths -> the temperatures and land fractions in them, less what is old or of no use."""

import os
from collections import defaultdict

from climsketch.errors import warn
from climsketch.runs.reading.inspection import Unusable, checked_for_wrapping, contents
from climsketch.runs.reading.sorting import as_member
from climsketch.runs.reading.sources import Land, Source
from climsketch.runs.reading.temperature_kinds import USUAL
from climsketch.runs.reading.versions import File


def scan(files: list[File], variable: str | None) -> tuple[list[Source], list[Land]]:
    """Near-surface air temperature if any file holds it, or else whatever temperature does."""
    sources: list[Source] = []
    lands: list[Land] = []
    unusable: dict[str, Unusable] = {}
    for file in files:
        match contents(file, variable):
            case Land() as land:
                lands.append(land)
            case Unusable() as refused:
                unusable[file.name] = refused
            case found:
                sources += found
    air = [source for source in sources if not source.quantity]
    chosen = [source for source in air if not source.is_guessed] or air or sources
    wanted = {(source.variable, source.quantity) for source in chosen}
    # Of the refusals, that of a temperature says more than that of, say, a rainfall.
    for refused in sorted(unusable.values(), key=lambda refused: not refused.variable):
        if not chosen or (refused.variable, refused.quantity) in wanted:
            raise refused.error
    kept = set(chosen)
    if left_out := list(dict.fromkeys([*unusable, *(s.name for s in sources if s not in kept)])):
        listed = ", ".join(left_out[:5]) + f" and {len(left_out) - 5} more" * (len(left_out) > 5)
        warn(f"Left out {listed}: another quantity than {chosen[0].variable}.")
    if variable is None and len(wanted) == 1:
        _say_what_was_read(chosen[0])
    chosen = [checked_for_wrapping(source) for source in chosen]
    for jump in {source.file: source.jump for source in chosen if source.jump}.values():
        warn(jump)
    return _told_apart(chosen), lands


def _say_what_was_read(source: Source) -> None:
    if source.quantity:
        warn(
            f"{source.name}: it holds {source.quantity}, not mean {USUAL}, and the results will "
            "be of that and say so. For the usual warming, use files of tas."
        )
    elif source.is_guessed:
        warn(
            f"{source.name}: its variable {source.variable} was taken for {USUAL}, though the "
            "file does not say which temperature it is."
        )


def _told_apart(sources: list[Source]) -> list[Source]:
    """In run1/tas.nc and run2/tas.nc, only the folder names the member."""
    folders = defaultdict(set)
    for source in sources:
        if not source.identity.member_is_stated:
            folders[source.path.name, source.steps.year.min()].add(source.path.parent)
    alike = {folder for same in folders.values() if len(same) > 1 for folder in same}
    if not alike:
        return sources
    root = os.path.commonpath(list(alike))
    return [
        as_member(s, s.path.parent.relative_to(root).as_posix())
        if s.path.parent in alike and not s.identity.member_is_stated
        else s
        for s in sources
    ]
