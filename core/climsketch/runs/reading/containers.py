"""Open a NetCDF file or Zarr store, once its header shows it to be whole and self-contained."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import xarray as xr

from climsketch import limits
from climsketch.errors import InputError
from climsketch.files import NETCDF_LOCK, is_zarr

NEEDS_SCALE_EXTRA = 'Run `pip install ".[scale]"` in the climsketch folder.'
_COPY_AGAIN = "Download or copy it again."
_CLASSIC_TYPE_BYTES = dict(enumerate([1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8], start=1))


@contextmanager
def blamed_on(path: Path) -> Iterator[None]:
    """Name the file in any error about it."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{path.name}: {error}") from error
    except PermissionError as error:
        raise InputError(f"{path.name}: it may not be read. Check its permissions.") from error
    # A damaged header surfaces as any of these, from deep inside the libraries.
    except (OSError, RuntimeError, ValueError, LookupError, TypeError, AttributeError) as error:
        raise InputError(
            f"{path.name}: it is truncated or damaged "
            f"({getattr(error, 'strerror', None) or error}). {_COPY_AGAIN}"
        ) from error


@contextmanager
def opened(path: Path) -> Iterator[xr.Dataset]:
    """The dataset with nothing loaded, not even its coordinates, and with times as numbers."""
    engine = "zarr" if is_zarr(path) else "netcdf4"
    if engine == "zarr":
        require_zarr()
    with (
        NETCDF_LOCK,
        xr.open_dataset(
            path,
            engine=engine,
            decode_times=False,
            decode_timedelta=False,
            cache=False,
            create_default_indexes=False,
            backend_kwargs={"consolidated": False} if engine == "zarr" else {},
        ) as dataset,
    ):
        yield dataset


def require_zarr() -> None:
    try:
        import zarr  # noqa: F401
    except ImportError as error:
        raise InputError(f"Zarr is not installed. {NEEDS_SCALE_EXTRA}") from error


def decoded_bytes(path: Path) -> int:
    """The size of a NetCDF file's values once unpacked, from its header alone.

    Refuses a file that is not NetCDF, is truncated, or takes values from other files. Call it
    before the NetCDF library sees the file, since that follows links while it opens one.
    """
    with blamed_on(path):
        if not path.is_file():
            raise InputError("it is not a file. Check the path.")
        with path.open("rb") as stream:
            magic = stream.read(4)
            if magic in (b"CDF\x01", b"CDF\x02", b"CDF\x05"):
                size = path.stat().st_size
                if size < _classic_length(stream, version=magic[3]):
                    raise InputError(
                        f"it is truncated: shorter than its header says. {_COPY_AGAIN}"
                    )
                return size
        if magic == b"\x89HDF":
            return _hdf5_bytes(path)
        if magic == b"GRIB":
            raise InputError("it is a GRIB file. Convert it with `cdo -f nc copy`.")
        raise InputError(f"it is not a NetCDF file, or is empty. Unpack it, or: {_COPY_AGAIN}")


def _hdf5_bytes(path: Path) -> int:
    import h5py

    elsewhere = InputError(
        "it refers to data in other files, which climsketch does not follow. "
        "Make a self-contained copy with `nccopy`."
    )
    total, seen = 0, set()
    with h5py.File(path, "r", locking=False) as file:
        groups = [file]
        while groups:
            group = groups.pop()
            if group.id in seen:
                raise InputError(f"its groups form a loop. {_COPY_AGAIN}")
            seen.add(group.id)
            for name in group:
                if not isinstance(group.get(name, getlink=True), h5py.HardLink):
                    raise elsewhere
                item = group[name]
                if isinstance(item, h5py.Group):
                    groups.append(item)
                elif isinstance(item, h5py.Dataset):
                    if item.external or item.is_virtual:
                        raise elsewhere
                    chunk = math.prod(item.chunks or (0,)) * item.dtype.itemsize
                    if chunk > limits.MAX_CHUNK_BYTES:
                        raise InputError(
                            f"it is stored in chunks of {chunk / 1e9:.1f} GB. "
                            "Rewrite it with `nccopy -c time/1`."
                        )
                    total += max(math.prod(item.shape or (0,)) * item.dtype.itemsize, chunk)
    return total


def _classic_length(stream: BinaryIO, version: int) -> int:
    """The length that a NetCDF-3 header promises. The library pads a shorter file with zeros."""
    count_bytes, offset_bytes = (8 if version == 5 else 4), (4 if version == 1 else 8)

    def number(width: int = count_bytes) -> int:
        if len(raw := stream.read(width)) < width:
            raise ValueError("its header is cut short")
        return int.from_bytes(raw)

    def skip(item_bytes: int = 1) -> None:
        stream.seek(min(-(-number() * item_bytes // 4) * 4, 2**40), 1)

    def named_items() -> Iterator[None]:
        number(4)  # the list's tag
        for _ in range(number()):
            skip()
            yield

    def skip_attributes() -> None:
        for _ in named_items():
            skip(_CLASSIC_TYPE_BYTES[number(4)])

    records = number()
    sizes = [number() for _ in named_items()]
    skip_attributes()
    end, in_records = 0, []
    for _ in named_items():
        shape = [sizes[number()] for _ in range(number())]
        skip_attributes()
        length = _CLASSIC_TYPE_BYTES[number(4)] * math.prod(size or 1 for size in shape)
        number()  # the stated length, which overflows for a large variable
        start = number(offset_bytes)
        if shape and shape[0] == 0:
            in_records.append((start, length))
        else:
            end = max(end, start + length)
    record = sum(length + (-length % 4 if len(in_records) > 1 else 0) for _, length in in_records)
    last_record = [start + (records - 1) * record + length for start, length in in_records]
    return max([end, *last_record]) if records else end
