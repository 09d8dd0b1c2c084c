"""Paths, folders and globs -> the NetCDF files and Zarr stores that they name."""

import glob
import os
import re
from collections.abc import Iterable
from pathlib import Path

from climsketch.errors import InputError, warn
from climsketch.files import PathLike, is_zarr
from climsketch.runs.reading import foreign

Paths = PathLike | Iterable[PathLike]

_SUFFIXES = {".nc", ".nc4", ".nc3", ".cdf", ".netcdf"}


def expand(paths: Paths, base: Path = Path()) -> list[Path]:
    """Absolute paths, which the NetCDF library can never take for an OPeNDAP address."""
    single = isinstance(paths, str | os.PathLike) or not isinstance(paths, Iterable)
    found: list[Path] = []
    for given in [paths] if single else paths:  # type: ignore[union-attr]
        if not isinstance(given, str | os.PathLike):
            raise InputError(f"Expected the path of a NetCDF file, not a {type(given).__name__}.")
        if "://" in str(given):
            raise InputError(f"{given} is an address. Download the file, and give its path.")
        try:
            matches = _matches(Path(given).expanduser(), base) if str(given) else []
            files = [file for match in matches for file in _readable(match)]
        except (OSError, RuntimeError, ValueError) as error:
            cause = getattr(error, "strerror", None) or "it is not a valid path"
            raise InputError(f"{given} cannot be read: {cause}. Check the path.") from error
        if not files:
            cause = "holds no NetCDF file or Zarr store" if matches else "does not exist"
            raise InputError(f"{str(given) or 'An empty path'} {cause}. Check the path.")
        found += [file.absolute() for file in files]
    if not found:
        raise InputError("No files were given. Name at least one NetCDF file or folder.")
    return found


def _matches(path: Path, base: Path) -> list[Path]:
    """As given, or else as meant: pasted with no-break spaces, or written on Windows."""
    meant = Path(re.sub(r"\s", " ", str(path)).replace("\\", "/"))
    for spelling in dict.fromkeys([path, meant]):
        if (base / spelling).exists() or (base / spelling).is_symlink():
            return [base / spelling]
        if found := glob.glob(str(spelling), root_dir=base, recursive=True):  # noqa: PTH207 - may be absolute
            return [base / match for match in sorted(found)]
    return []


def _readable(path: Path) -> list[Path]:
    """A folder with nothing else gives its GRIB files and archives, to be refused as such."""
    found = _within(path, ())
    if found == [path]:
        return found
    usual = [file for file in found if file.is_dir() or file.suffix.lower() in _SUFFIXES]
    others = [file for file in sorted(set(found) - set(usual)) if _is_foreign(file, bool(usual))]
    if not usual:
        return others
    converted = {name for file in usual for name in (file.name, file.stem)}
    if unread := [file.name for file in others if file.stem not in converted]:
        more = f" and {len(unread) - 1} more" * (len(unread) > 1)
        warn(f"Left out {unread[0]}{more}: only NetCDF files and Zarr stores are read.")
    return usual


def _is_foreign(file: Path, beside_netcdf: bool) -> bool:
    """An archive beside NetCDF files is most likely where they came from, unless it is of one."""
    if not file.is_file() or not os.access(file, os.R_OK):
        return False
    refusal = foreign.refusal_of(file)
    if refusal == foreign.ARCHIVE and beside_netcdf:
        return Path(file.stem).suffix.lower() in _SUFFIXES
    return refusal is not None


def _within(path: Path, above: tuple[Path, ...]) -> list[Path]:
    if not path.is_dir() or is_zarr(path):
        return [path]
    if path.resolve() in above:  # a link back to a folder that holds it
        return []
    visible = [entry for entry in sorted(path.iterdir()) if not entry.name.startswith(".")]
    return [file for entry in visible for file in _within(entry, (*above, path.resolve()))]
