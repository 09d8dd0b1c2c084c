"""Open a NetCDF file or Zarr store, once its header shows it to be whole and self-contained."""

import errno
import mmap
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import xarray as xr
from xarray.backends import NetCDF4DataStore

from climsketch.errors import InputError
from climsketch.files import NETCDF_LOCK, is_zarr
from climsketch.runs.reading import foreign
from climsketch.runs.reading.classic_header import promised_length
from climsketch.runs.reading.hdf5_header import unpacked_bytes

if TYPE_CHECKING:
    import netCDF4

NEEDS_SCALE_EXTRA = 'Run `pip install ".[scale]"` in the climsketch folder.'
_COPY_AGAIN = "Download or copy it again."
_HDF5_MAGIC = b"\x89HDF"
_FAULTS_OF_THE_MACHINE = (errno.EIO, errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ESTALE)


@contextmanager
def blamed_on(file: Path | str) -> Iterator[None]:
    """Name the file in any error about it."""
    name = file.name if isinstance(file, Path) else file
    try:
        yield
    except InputError as error:
        raise type(error)(f"{name}: {error}") from error
    # A damaged or unusual header surfaces as any of these, from deep inside the libraries.
    except (OSError, RuntimeError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError(f"{name}: {_explained(error)}") from error


def _explained(error: Exception) -> str:
    """Only a failure to get at the bytes is called damage. The libraries' words help nobody."""
    if isinstance(error, PermissionError):
        return "it may not be read. Check its permissions, and close any program that holds it."
    if isinstance(error, FileNotFoundError):
        return "it is no longer there. Put it back, and keep it until the work is done."
    if (number := getattr(error, "errno", None)) in _FAULTS_OF_THE_MACHINE:
        cause = os.strerror(number)
        return f"this machine could not read it ({cause}). Try again, or copy it to a local disk."
    said = getattr(error, "strerror", None) or str(error)
    if re.search(r"filter|codec not available", said, re.IGNORECASE):
        return (
            "its compression is not supported here. Rewrite it with `nccopy -F none`, on a machine "
            "that can read it."
        )
    if isinstance(error, OSError | RuntimeError | UnicodeError):
        return f"it is truncated or damaged. {_COPY_AGAIN}"
    return (
        "its contents could not be understood. If other programs open it, rewrite it with "
        "`cdo copy`; if not, download it again."
    )


@contextmanager
def opened(path: Path) -> Iterator[xr.Dataset]:
    """The dataset with nothing loaded, not even its coordinates, and with times as numbers."""
    options: dict[str, Any] = {
        "decode_times": False,
        "decode_timedelta": False,
        "cache": False,
        "create_default_indexes": False,
    }
    if is_zarr(path):
        require_zarr()
        with xr.open_dataset(path, engine="zarr", consolidated=False, **options) as dataset:
            yield dataset
    else:
        with netcdf_file(path) as file:
            yield xr.open_dataset(NetCDF4DataStore(file), **options)


@contextmanager
def netcdf_file(path: Path) -> Iterator["netCDF4.Dataset"]:
    """The file, for reading, whoever else has it open.

    Given a path, HDF5 obeys other programs' locks, and shares its state with any handle that this
    program holds; with text variables, that crashes. Given the file mapped into memory, it does
    neither, and still reads only what is asked for.
    """
    import netCDF4

    with NETCDF_LOCK, path.open("rb") as stream:
        image = None
        if stream.read(4) == _HDF5_MAGIC:
            with suppress(OSError, OverflowError):  # not every file system can map a file
                image = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
        try:
            with netCDF4.Dataset(path, memory=image) as file:
                yield file
        finally:
            if image is not None:
                with suppress(BufferError):  # a failed opening keeps its view for a while
                    image.close()


def require_zarr() -> None:
    try:
        import zarr  # noqa: F401
    except ImportError as error:
        raise InputError(f"Zarr is not installed. {NEEDS_SCALE_EXTRA}") from error


def decoded_bytes(path: Path, name: str = "") -> int:
    """The size of a NetCDF file's values once unpacked, from its header alone.

    Refuses a file that is not NetCDF, is truncated, or takes values from other files. Call it
    before the NetCDF library sees the file, since that follows links while it opens one.
    """
    with blamed_on(name or path):
        if path.is_symlink() and not path.exists():
            raise InputError(
                f"it is a link to {path.readlink()}, which does not exist. Fetch that, or remove "
                "the link."
            )
        if not path.is_file():
            raise InputError("it is not a file. Check the path.")
        with path.open("rb") as stream:
            magic = stream.read(4)
            if magic in (b"CDF\x01", b"CDF\x02", b"CDF\x05"):
                size = path.stat().st_size
                if size < promised_length(stream, version=magic[3]):
                    raise InputError(
                        f"it is truncated: shorter than its header says. {_COPY_AGAIN}"
                    )
                return size
        if magic == _HDF5_MAGIC:
            return unpacked_bytes(path)
        raise InputError(
            foreign.refusal_of(path) or f"it is not a NetCDF file, or is empty. {_COPY_AGAIN}"
        )
