"""The emulator file: plain NetCDF-4, with one group for each set of parameters or summaries."""

import hashlib
import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from importlib.metadata import version
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
import xarray as xr
from xarray.backends import NetCDF4DataStore

import climsketch_assets
from climsketch.emulator.about import About
from climsketch.errors import InputError
from climsketch.files import NETCDF_LOCK, PathLike, atomic_write
from climsketch.runs.reading.containers import decoded_bytes

_GET_ANOTHER = "Copy it again, or fit it anew."
FORMAT_NAME = "climsketch emulator"
FORMAT_VERSION = 2
BUNDLED = ("earth", "ipsl", "pcm", "synthetic")
FITTED = BUNDLED[1:]  # each to the runs of one model
_MAX_DECODED_BYTES = 2_000_000_000  # several times what the largest allowed grid needs

Groups = dict[str, xr.Dataset]


def write(path: PathLike, about: About, groups: Groups) -> None:
    attrs = {
        "format": FORMAT_NAME,
        "format_version": FORMAT_VERSION,
        "source": f"climsketch {version('climsketch')}",
        "checksum": _checksum(groups),
    }
    for field in fields(About):
        value = getattr(about, field.name)
        attrs[f"emulator_{field.name}"] = value if isinstance(value, str) else json.dumps(value)
    root = xr.Dataset(attrs=attrs)
    with atomic_write(path) as scratch, NETCDF_LOCK, netCDF4.Dataset(scratch, "w") as file:
        for name, group in {"": root, **groups}.items():
            store = NetCDF4DataStore(file.createGroup(name) if name else file, mode="w")
            group.drop_encoding().dump_to_store(store, encoding=_encoding(group))


def _encoding(group: xr.Dataset) -> dict[str, dict[str, object]]:
    """Lossless compression, and no fill values."""
    return {
        str(name): {"_FillValue": None}
        | ({"zlib": True, "shuffle": True} if array.size > 64 else {})
        for name, array in group.variables.items()
        if array.dtype.kind in "biuf"
    }


def _checksum(groups: Groups) -> str:
    """Of every variable's name and values, whatever type and compression they are stored in."""
    digest = hashlib.sha256()
    for path, group in sorted(groups.items()):
        for name in sorted(map(str, group.variables)):
            values = group.variables[name].values
            digest.update(f"{path}/{name}".encode())
            if values.dtype.kind in "biuf":
                digest.update(np.nan_to_num(values.astype("<f8"), nan=-np.pi).tobytes())
            else:
                digest.update("\0".join(map(str, values.ravel())).encode())
    return digest.hexdigest()


@contextmanager
def read(
    source: PathLike, is_wanted: Callable[[str], bool] = lambda group: True
) -> Iterator[tuple[About, Groups]]:
    """The file's contents. A part that the block finds missing is reported as damage.

    Only a bundled file can be read in part, since any other is compared with its checksum.
    """
    path = _located(source)
    bundled = path.parent == climsketch_assets.EMULATORS  # which the tests have checked
    try:
        # This also refuses a file that points at other files.
        if not bundled and decoded_bytes(path) > _MAX_DECODED_BYTES:
            raise ValueError("its header describes more values than any emulator holds")
        with NETCDF_LOCK, netCDF4.Dataset(path) as file:
            _check_header(file, path)
            groups = {
                group.path.strip("/"): xr.open_dataset(
                    NetCDF4DataStore(group), decode_times=False, decode_timedelta=False
                )
                .load()
                .drop_encoding()
                for group in _walk(file)
                if (group.variables or not group.groups) and is_wanted(group.path.strip("/"))
            }
            attrs = {name: file.getncattr(name) for name in file.ncattrs()}
        if not bundled and _checksum(groups) != attrs["checksum"]:
            raise InputError(
                f"{path.name} is damaged: its contents do not match their checksum. {_GET_ANOTHER}"
            )
        yield _about(attrs), groups
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError, LookupError, AttributeError, TypeError) as error:
        raise InputError(
            f"{path.name} is damaged, or is not an emulator file. {_GET_ANOTHER}"
        ) from error


def _located(source: PathLike) -> Path:
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"Expected an emulator's name or path, not a {type(source).__name__}.")
    if isinstance(source, str) and source in BUNDLED:
        return climsketch_assets.EMULATORS / f"{source}.nc"
    path = Path(source).expanduser()
    if not path.is_file():
        raise InputError(
            f"There is no emulator file {source}. Give the path of one that `climsketch fit` "
            f"wrote, or a bundled name: {', '.join(BUNDLED)}."
        )
    return path.absolute()


def _walk(group: netCDF4.Dataset) -> Iterator[netCDF4.Dataset]:
    yield group
    for child in group.groups.values():
        yield from _walk(child)


def _check_header(file: netCDF4.Dataset, path: Path) -> None:
    if str(getattr(file, "format", "")) != FORMAT_NAME:
        raise InputError(
            f"{path.name} is not an emulator file. If it holds climate-model runs, make an "
            "emulator from it with `climsketch fit`."
        )
    if int(file.format_version) > FORMAT_VERSION:
        raise InputError(
            f"{path.name} is in format {file.format_version}, from a newer climsketch; this one "
            f"reads up to format {FORMAT_VERSION}. Upgrade climsketch to open it."
        )


def _about(attrs: dict[str, Any]) -> About:
    attrs = {"emulator_borrowed_runs": "", "emulator_quantity": ""} | attrs  # not in format 1
    stored: dict[str, Any] = {f.name: str(attrs[f"emulator_{f.name}"]) for f in fields(About)}
    stored |= {name: bool(json.loads(stored[name])) for name in ("synthetic", "idealised")}
    stored["notes"] = tuple(map(str, json.loads(stored["notes"])))
    return About(**stored)
