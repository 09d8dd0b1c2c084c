"""A refusal is in the project's own words, and its cure is one that is still to be tried."""

import gzip
import re
import shutil

import pytest
import xarray as xr

import climsketch as cs
from support.model_files import annual, cmip, monthly, saved


def refusal(paths):
    with pytest.raises(cs.InputError) as raised:
        cs.read_runs(paths)
    return str(raised.value)


@pytest.mark.parametrize("kind", ["zip", "tar", "gztar", "xztar", "grib", "bulletin"])
def test_a_folder_gets_the_advice_that_its_file_gets(tmp_path, kind):
    inner = tmp_path / "given" / "inner"
    inner.mkdir(parents=True)
    (inner / "README.txt").write_text("These are GRIB files.")
    if kind in ("grib", "bulletin"):
        file = inner / ("download" if kind == "grib" else "t2m.grb2")
        file.write_bytes(b"HEADING\r\n" * (kind == "bulletin") + b"GRIB\0\0\0\2")
    else:
        file = shutil.make_archive(inner / "runs", kind, cmip(tmp_path / "nc", "historical").parent)
    assert refusal(tmp_path / "given") == refusal(file)
    assert ("cdo -f nc copy" if kind in ("grib", "bulletin") else "Unpack it") in refusal(file)


def test_a_workbook_is_no_archive_of_runs(tmp_path):
    (tmp_path / "plans.xlsx").write_bytes(b"PK\3\4")
    assert "holds no NetCDF file" in refusal(tmp_path)


def test_only_what_is_still_packed_is_said_to_be_left_out(tmp_path, recwarn):
    path = cmip(tmp_path, "historical")
    path.with_suffix(".nc.gz").write_bytes(gzip.compress(path.read_bytes()))
    path.with_suffix(".grib").write_bytes(b"GRIB")
    (tmp_path / "download.zip").write_bytes(b"PK\3\4")
    cs.read_runs(tmp_path)
    assert not recwarn.list
    (tmp_path / "r2.nc.gz").write_bytes(gzip.compress(b""))
    with pytest.warns(cs.InputWarning, match=r"Left out r2\.nc\.gz: only NetCDF"):
        cs.read_runs(tmp_path)


@pytest.mark.parametrize("damage", ["cut", "header", "values"])
def test_damage_is_not_described_in_the_words_of_hdf5(tmp_path, damage):
    path = saved(monthly(), tmp_path / "run.nc", encoding={"tas": {"zlib": True}})
    whole = path.read_bytes()
    at = {"header": 48, "values": len(whole) - 4000}.get(damage)
    path.write_bytes(whole[:at] + bytes(200) + whole[at + 200 :] if at else whole[:5000])
    assert re.fullmatch(r"run\.nc: it[a-z ,.;`]+again\.", refusal(path), re.IGNORECASE)
    with pytest.raises(cs.InputError) as raised:
        cs.load(path)
    assert not re.search(r"HDF|NetCDF:|Errno|\(", refusal(path) + str(raised.value))


@pytest.mark.parametrize(
    ("dataset", "followed"),
    [
        (xr.concat([annual(), annual()], "level"), "Use near-surface"),
        (xr.concat([xr.concat([annual()] * 2, "level")] * 2, "member"), "name the dimension"),
        (annual().where(lambda d: d["lat"] < 70), "tas"),
        (annual(n_years=40).assign_coords(time=("time", range(40), {"units": "days"})), "series"),
        (monthly().assign_coords(time=lambda d: d["time"].assign_attrs(calendar="x")), "CF units"),
    ],
)
def test_advice_that_the_file_follows_already_is_not_given(tmp_path, dataset, followed):
    assert followed not in refusal(saved(dataset, tmp_path / "run.nc")).partition(". ")[2]
