"""What a NetCDF-4 file holds, from the HDF5 header alone."""

import math
from pathlib import Path

from climsketch import limits
from climsketch.errors import InputError


def unpacked_bytes(path: Path) -> int:
    import h5py

    elsewhere = InputError(
        "it refers to data in other files, which climsketch does not follow. "
        "Make a self-contained copy with `nccopy`."
    )
    total, seen = 0, set()
    # As a stream, since HDF5 will not open a path twice with different settings.
    with path.open("rb") as stream, h5py.File(stream, "r") as file:
        groups = [file]
        while groups:
            group = groups.pop()
            if group.id in seen:
                raise InputError("its groups form a loop. Download or copy it again.")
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
