import contextlib

import h5py
import netCDF4
import numpy as np
import pytest

import climsketch as cs
from climsketch import limits
from climsketch.runs.reading.containers import decoded_bytes
from support.model_files import annual, monthly, saved

CLASSIC = ["NETCDF3_CLASSIC", "NETCDF3_64BIT", "NETCDF3_64BIT_DATA"]


@pytest.mark.parametrize("kind", [*CLASSIC, "NETCDF4"])
@pytest.mark.parametrize("unlimited", [[], ["time"]])
def test_a_file_that_lacks_even_its_last_value_is_refused(tmp_path, kind, unlimited):
    # In °C, the zeros that the library pads a short file with would pass for temperatures.
    dataset = monthly().assign_attrs(history="long " * 500)
    dataset["tas"] = (dataset["tas"] - 273.15).assign_attrs(units="degC")
    options = {"format": kind, "engine": "netcdf4", "unlimited_dims": unlimited}
    path = saved(dataset, tmp_path / "run.nc", **options)
    whole = path.read_bytes()
    assert cs.read_runs(path).sizes["year"] == 3
    for length in (len(whole) - 4, len(whole) // 2, 100, 10):
        path.write_bytes(whole[:length])
        with pytest.raises(cs.InputError, match=r"run\.nc: it is truncated.*again"):
            cs.read_runs(path)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "not a NetCDF"), (b"<html>Log in</html>", "not a NetCDF"), (b"GRIB....", "cdo -f nc")],
)
def test_other_kinds_of_file(tmp_path, content, cause):
    (tmp_path / "run.nc").write_bytes(content)
    with pytest.raises(cs.InputError, match=rf"run\.nc: .*{cause}"):
        cs.read_runs(tmp_path)


@pytest.mark.filterwarnings("ignore")
def test_a_damaged_classic_header_gives_runs_or_an_input_error(tmp_path):
    path = saved(monthly(), tmp_path / "run.nc", format="NETCDF3_CLASSIC")
    whole, rng, refused = path.read_bytes(), np.random.default_rng(0), 0
    for _ in range(80):
        damaged = bytearray(whole)
        damaged[rng.integers(600)] = rng.integers(256)
        path.write_bytes(damaged)
        refused += 1
        with contextlib.suppress(cs.InputError):
            assert np.isfinite(cs.read_runs(path)).all()
            refused -= 1
    assert 20 < refused < 80


def _external_link(file, other):
    file["more"] = h5py.ExternalLink(str(other), "/tas")


def _external_storage(file, other):
    file.create_group("inner").create_dataset("more", (4,), "u1", external=[(str(other), 0, 4)])


def _virtual_dataset(file, other):
    layout = h5py.VirtualLayout((12, 6, 8), "f8")
    layout[:] = h5py.VirtualSource(str(other), "tas", (12, 6, 8))
    file.create_virtual_dataset("more", layout)


@pytest.mark.parametrize("refer", [_external_link, _external_storage, _virtual_dataset])
def test_a_file_that_refers_to_another_is_refused_before_it_is_opened(tmp_path, monkeypatch, refer):
    other, path = saved(annual(), tmp_path / "private.nc"), saved(annual(), tmp_path / "run.nc")
    with h5py.File(path, "a") as file:
        refer(file, other)
    monkeypatch.setattr("xarray.open_dataset", lambda *_, **__: pytest.fail("it was opened"))
    with pytest.raises(cs.InputError, match=r"run\.nc: it refers to data in other files"):
        cs.read_runs(path)


def test_groups_that_contain_themselves(tmp_path):
    path = saved(annual(), tmp_path / "run.nc")
    with h5py.File(path, "a") as file:
        file.create_group("inner")["outer"] = file["/"]
    with pytest.raises(cs.InputError, match="loop"):
        cs.read_runs(path)


def header_only(path, chunks=None, **sizes):
    """A file of a few kilobytes that promises an array of any size."""
    sizes = {"member": 1, "time": 10, "lat": 6, "lon": 8} | sizes
    with netCDF4.Dataset(path, "w") as file:
        for dim, size in sizes.items():
            file.createDimension(dim, size)
            coordinate = file.createVariable(dim, "f8", (dim,), zlib=True)
            if size < 10_000:
                coordinate[:] = {
                    "lat": np.linspace(-80, 80, size),
                    "lon": np.arange(size) * 360 / size,
                }.get(dim, np.arange(size))
        file.createVariable("tas", "f4", tuple(sizes), zlib=True, chunksizes=chunks)
    assert path.stat().st_size < 100_000
    return path


def test_the_decoded_size_comes_from_the_header(tmp_path):
    path = header_only(tmp_path / "run.nc", member=100, time=3000, lat=192, lon=288)
    assert decoded_bytes(path) == pytest.approx(100 * 3000 * 192 * 288 * 4, rel=1e-5)
    assert decoded_bytes(path) > limits.MAX_DECODED_BYTES


@pytest.mark.parametrize(
    ("sizes", "cause"),
    [
        ({"time": 10**9}, "'time' is 1,000,000,000 long"),
        ({"lat": 2000, "lon": 4000}, "more than 300,000 cells"),
        ({"member": 1001}, "1 to 1,000 members"),
        ({"time": 5000, "lat": 360, "lon": 720, "chunks": (1, 3000, 360, 720)}, "chunks of 3.1 GB"),
    ],
)
def test_sizes_past_the_limits_are_refused_from_the_header(tmp_path, sizes, cause):
    with pytest.raises(cs.InputError, match=cause):
        cs.read_runs(header_only(tmp_path / "run.nc", **sizes))
