"""Archives keep several versions of a file, and several paths to each. Only one is to be read."""

import filecmp
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path, PurePath

from climsketch.errors import warn

# ESGF's folders: v20190101 or v2, and below files/, d20190101 or tas_20190101.
_DATED = re.compile(r"[vd](\d{8})")
_NUMBERED = re.compile(r"v(\d{1,7})|latest")
_BELOW_FILES = re.compile(r"(?:\w+_|[dv])?(\d+)")
_IN_NAME = re.compile(r"[._-]v(\d{8})(?=\.\w+$)")
_CMIP_MEMBER = re.compile(r"r\d+i\d+p\d+")
_LATEST = 10**9


@dataclass(frozen=True)
class File:
    """One file on disk, however many paths lead to it."""

    path: Path
    name: str  # as much of the path as tells it from the other files
    version: int = 0  # larger is newer, and 0 unknown


def distinct_names(paths: Iterable[Path]) -> dict[Path, str]:
    """Each file's name, after as many of its folders as tell it from its namesakes."""
    namesakes = defaultdict(set)
    for path in paths:
        namesakes[path.name].add(path)
    names: dict[Path, str] = {}
    for same in namesakes.values():
        depth = 1
        while len({path.parts[-depth:] for path in same}) < len(same):
            depth += 1
        names |= {path: PurePath(*path.parts[-depth:]).as_posix() for path in same}
    return names


def version_in(path: PurePath) -> tuple[int, PurePath]:
    """The version that a path states, and the path with no trace of it."""
    if dated := _IN_NAME.search(path.name):
        return int(dated[1]), path.with_name(_IN_NAME.sub("", path.name))
    # Outside an archive, v1/tas.nc and v2/tas.nc may well be two members.
    is_published, parts = _CMIP_MEMBER.search(path.as_posix()), path.parts
    for place in range(len(parts) - 1, max(len(parts) - 4, -1), -1):
        stored = place > 0 and parts[place - 1] == "files"
        forms = [_DATED, _BELOW_FILES if stored else _NUMBERED] if is_published else [_DATED]
        if found := next(filter(None, (form.fullmatch(parts[place]) for form in forms)), None):
            name = path.name if place < len(parts) - 1 else ""  # a Zarr store may be the folder
            return int(found[1] or _LATEST), PurePath(*parts[: place - stored], name)
    return 0, path


def version_stated(attrs: Mapping[str, object]) -> tuple[str, str]:
    """What a file says of its own age, as texts that sort by it."""
    published = re.fullmatch(r"v?(\d{8})", str(attrs.get("version", attrs.get("version_id"))))
    created = re.match(r"\d{4}-\d\d-\d\d(.\d\d:\d\d:\d\d)?", str(attrs.get("creation_date")))
    return published[1] if published else "", created[0] if created else ""


def newest(paths: list[Path]) -> list[File]:
    """Each file once, and of files that differ only in their version folder, the newest."""
    ways_to: dict[object, list[Path]] = defaultdict(list)
    for path in paths:
        ways_to[identity_on_disk(path)].append(path)
    editions: dict[PurePath, list[File]] = defaultdict(list)
    for ways in ways_to.values():
        stated = {way: version_in(way)[0] for way in ways}
        # A link called "latest" says nothing that the folder it leads to does not say better.
        path = max(ways, key=lambda way: (stated[way] % _LATEST, stated[way], not way.is_symlink()))
        version = stated[path] % _LATEST or version_in(path.resolve())[0] or stated[path]
        editions[version_in(path)[1]].append(File(path, "", version))
    names = distinct_names(file.path for files in editions.values() for file in files)
    kept, replaced = [], []
    for files in editions.values():
        kept.append(new := max(files, key=lambda file: file.version))
        old = [file for file in files if file is not new and not _is_copy(file, new)]
        replaced += [(file.path, new.path) for file in old]
    if replaced:
        old_path, new_path = replaced[0]
        folder = names[new_path].removesuffix(f"/{new_path.name}")
        warn(
            f"Left out {names[old_path]}: the newer version, {folder}, was read in its place"
            + f", and likewise for {len(replaced) - 1} more file(s)" * (len(replaced) > 1)
            + ". To read an older version, give only its folder."
        )
    names = distinct_names(file.path for file in kept)
    return [replace(file, name=names[file.path]) for file in kept]


def identity_on_disk(path: Path) -> object:
    """Equal for all the links to one file, hard or symbolic."""
    try:
        status = path.stat()
    except OSError:
        return path
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()


def _is_copy(one: File, other: File) -> bool:
    try:
        return filecmp.cmp(one.path, other.path, shallow=False)
    except OSError:
        return False
