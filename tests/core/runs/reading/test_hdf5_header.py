"""Our reading of HDF5 headers, against that of the HDF5 library."""

import math

import h5py
import netCDF4
import numpy as np
import pytest

import climsketch_assets
from climsketch.errors import InputError
from climsketch.runs.reading.hdf5_header import unpacked_bytes

STYLES = [{"libver": "earliest"}, {"libver": "latest"}, {"libver": "v108", "track_order": True}]


def by_the_library(path):
    def add(_, item):
        if isinstance(item, h5py.Dataset):
            is_text = item.dtype.kind == "O"  # on disk, a length and a place in a heap
            values = max(math.prod(item.shape), math.prod(item.chunks or [0]))
            sizes.append(values * (16 if is_text else item.dtype.itemsize))

    sizes = []
    with h5py.File(path) as file:
        file.visititems(add)
    return sum(sizes)


def varied(path, style, n_variables, name_length=5):
    rng = np.random.default_rng(n_variables)
    with h5py.File(path, "w", **style) as file:
        file["pair"] = np.dtype([("a", "f4"), ("b", "i8")])
        inner = file.create_group("inner")
        for number in range(n_variables):
            shape = tuple(rng.integers(1, 300, rng.integers(4)))
            options = {"chunks": (400,) * len(shape), "maxshape": (None,) * len(shape)}
            (file if number % 5 else inner).create_dataset(
                f"{number:é>{name_length}}",
                shape,
                ["u1", "f8", file["pair"]][number % 3],
                **(options if 0 < len(shape) < 3 and number % 2 else {}),
            )
    return path


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(("n_variables", "name_length"), [(0, 5), (6, 5), (60, 5), (1700, 250)])
def test_every_variable_is_counted_and_every_link_seen(tmp_path, style, n_variables, name_length):
    # The largest has a B-tree of three levels, and a heap whose tables nest.
    path = varied(tmp_path / "file.h5", style, n_variables, name_length)
    assert unpacked_bytes(path) == by_the_library(path)
    for link in (h5py.SoftLink("/inner"), h5py.ExternalLink("other.h5", "/")):
        with h5py.File(path, "a") as file:
            if file.get("link", getlink=True):
                del file["link"]
            file["link"] = link
        with pytest.raises(InputError, match="refers to data in other files"):
            unpacked_bytes(path)


def test_netcdfs_own_types(tmp_path):
    with netCDF4.Dataset(tmp_path / "file.nc", "w") as file:
        file.createDimension("time", None)
        file.createVariable("text", str, "time")[3] = "four"
        sky = file.createEnumType("u1", "sky_t", {"clear": 0, "cloudy": 1})
        file.createGroup("inner").createVariable("sky", sky, "time", zlib=True)
    assert unpacked_bytes(tmp_path / "file.nc") == by_the_library(tmp_path / "file.nc")


def test_real_files(real_data):
    paths = [*climsketch_assets.EMULATORS.glob("*.nc"), *(real_data / "ipsl").rglob("*.nc")]
    assert len(paths := [*filter(h5py.is_hdf5, paths)]) > 4
    assert [*map(unpacked_bytes, paths)] == [*map(by_the_library, paths)]


@pytest.mark.parametrize("style", STYLES)
def test_damage_gives_a_size_or_a_refusal(tmp_path, style):
    path, rng, refused = varied(tmp_path / "file.h5", style, 14), np.random.default_rng(0), 0
    whole = np.fromfile(path, np.uint8)
    for _ in range(100):
        damaged = whole.copy()
        damaged[rng.choice(np.flatnonzero(whole), 3)] = rng.integers(256, size=3)
        damaged.tofile(path)
        try:
            assert unpacked_bytes(path) >= 0
        except (InputError, OSError):
            refused += 1
    assert 10 < refused < 100
