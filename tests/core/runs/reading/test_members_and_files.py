import shutil

import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

import climsketch as cs
from support.model_files import (
    annual,
    assert_reads_as,
    cmip,
    monthly,
    saved,
    values_in,
    weighted_years,
)


def members_of(runs):
    return runs["member"].values.tolist()


@pytest.mark.parametrize("kind", ["NETCDF3_CLASSIC", "NETCDF3_64BIT", "NETCDF4_CLASSIC", "NETCDF4"])
def test_netcdf_formats(read, kind):
    assert_reads_as(read(monthly(), format=kind), weighted_years(monthly()))


@pytest.mark.parametrize("zarr_format", [2, 3])
def test_zarr_stores(tmp_path, zarr_format):
    monthly().to_zarr(tmp_path / "run.zarr", zarr_format=zarr_format, consolidated=False)
    for given_as in (tmp_path / "run.zarr", tmp_path):
        assert_reads_as(cs.read_runs(given_as), weighted_years(monthly()))


def test_paths_folders_and_globs_agree_and_members_are_in_natural_order(tmp_path, monkeypatch):
    folder = tmp_path / "runs [new]"
    paths = [cmip(folder / "deep", "historical", member) for member in (1, 2, 10)]
    (folder / "notes.txt").write_text("not a run")
    (folder / "deep" / "loop").symlink_to(folder)
    monkeypatch.chdir(folder / "deep")
    for given_as in (paths[::-1], folder, str(folder), "*.nc", (path for path in paths)):
        runs = cs.read_runs(given_as)
        assert members_of(runs) == ["r1i1p1f1", "r2i1p1f1", "r10i1p1f1"]
        assert_reads_as(runs, [values_in(path) for path in paths])


@settings(max_examples=12)
@given(cuts=st.sets(st.integers(1, 35), max_size=3), overlap=st.integers(0, 1))
def test_a_run_reads_the_same_wherever_it_is_split(tmp_path_factory, cuts, overlap):
    folder, dataset = tmp_path_factory.mktemp("split"), monthly().assign_attrs(variant_label="r1")
    edges = [0, *sorted(cuts), 36]
    for piece, start in enumerate(edges[:-1]):
        stop = edges[piece + 1] + overlap * (edges[piece + 1] < 35)
        saved(dataset.isel(time=slice(start, stop)), folder / f"{9 - piece}.nc")
    assert_reads_as(cs.read_runs(folder), weighted_years(dataset))


def test_unlabelled_files_in_sequence_are_one_run(tmp_path):
    paths = [saved(annual(1850 + 12 * i, seed=i), tmp_path / f"part{i}.nc") for i in range(3)]
    assert_reads_as(cs.read_runs(tmp_path), values_in(*paths))


def test_members_named_only_by_their_folders(tmp_path):
    paths = [saved(annual(seed=i), tmp_path / f"run{i}" / "tas.nc") for i in range(2)]
    runs = cs.read_runs(tmp_path)
    assert members_of(runs) == ["run0", "run1"]
    assert_reads_as(runs, [values_in(path) for path in paths])


@pytest.mark.parametrize("dim", ["member", "member_id", "realization", "ens", "number"])
@pytest.mark.parametrize("labels", [None, [1, 2], ["a", "b"]])
def test_members_as_a_dimension(read, dim, labels):
    parts = [annual(seed=1), annual(seed=2)]
    dataset = xr.concat(parts, dim).transpose("time", dim, ...)
    runs = read(dataset.assign_coords({dim: labels}) if labels else dataset)
    assert members_of(runs) == ([str(label) for label in labels] if labels else ["run-0", "run-1"])
    assert_reads_as(runs, [part["tas"] for part in parts])


@pytest.mark.parametrize(
    ("pattern", "experiments", "described"),
    [
        ("tas_Amon_M_{}_r{}i1p1f1_gn.nc", ("historical", "ssp585"), ("M", "ssp585", "r2i1p1f1")),
        ("tas_Amon_M_{}_r{}i1p1_1-2.nc", ("historical", "rcp85"), ("M", "rcp85", "r2i1p1")),
        (
            "b.e11.{}.f09_g16.00{}.cam.h0.TREFHT.nc",
            ("B20TRC5CNBDRD", "BRCP85C5CNBDRD"),
            ("CESM e11", "rcp85", "002"),
        ),
        (
            "b.e21.{}.f09_g17.LE2-1001.00{}.cam.h0.TREFHT.nc",
            ("BHISTcmip6", "BSSP370cmip6"),
            ("CESM e21", "ssp370", "LE2-1001.002"),
        ),
        ("{}_run{}.nc", ("historical", "ssp245"), (None, "ssp245", "run2")),
    ],
)
def test_each_naming_joins_a_member_to_its_own_history(tmp_path, pattern, experiments, described):
    paths = [
        [
            saved(annual(1994 + 12 * i, seed=[i, member]), tmp_path / pattern.format(name, member))
            for i, name in enumerate(experiments)
        ]
        for member in (1, 2)
    ]
    runs = cs.read_runs(tmp_path)
    assert (runs.attrs.get("model"), runs.attrs["experiment"], members_of(runs)[1]) == described
    assert_reads_as(runs, [values_in(*pair) for pair in paths])


def test_cmip5_attributes_outrank_a_meaningless_name(read):
    attrs = {"model_id": "M", "experiment_id": "abrupt4xCO2", "realization": 3}
    runs = read(annual(**attrs))
    assert (runs.attrs["experiment"], members_of(runs)) == ("abrupt-4xCO2", ["r3i1p1"])


def test_a_stated_parent_is_followed_unless_every_member_claims_it(tmp_path):
    history = [cmip(tmp_path, "historical", member, 2003) for member in (1, 2)]
    futures = [
        cmip(tmp_path, "ssp585", m, 2015, parent_variant_label="r1i1p1f1") for m in (1, 2, 7)
    ]
    assert_reads_as(cs.read_runs([history[0], futures[2]]), values_in(history[0], futures[2]))
    expected = [values_in(*pair) for pair in zip(history, futures, strict=False)]
    assert_reads_as(cs.read_runs(history + futures[:2]), expected)


def test_history_that_nothing_continues_is_left_out_with_a_warning(tmp_path):
    for experiment, member, first in [
        ("historical", 1, 2003),
        ("historical", 2, 2003),
        ("ssp126", 1, 2015),
    ]:
        cmip(tmp_path, experiment, member, first)
    with pytest.warns(cs.InputWarning, match="Left out historical member.*r2i1p1f1"):
        assert cs.read_runs(tmp_path).shape[:2] == (1, 24)


def test_idealised_members_are_aligned_whatever_year_they_count_from(tmp_path):
    paths = [cmip(tmp_path, "1pctCO2", member, first) for member, first in [(1, 101), (2, 1850)]]
    assert_reads_as(cs.read_runs(paths), [values_in(path) for path in paths])


def test_members_of_unequal_length_keep_their_common_years_with_a_warning(tmp_path):
    paths = [cmip(tmp_path, "historical", member, n_years=10 + member) for member in (1, 2)]
    with pytest.warns(cs.InputWarning, match="kept only 1850-1860"):
        assert_reads_as(cs.read_runs(paths), [values_in(path)[:11] for path in paths])


def test_other_quantities_in_a_folder_are_left_out_with_a_warning(tmp_path):
    path = cmip(tmp_path, "historical")
    other = xr.load_dataset(path)
    saved(other.rename(tas="tasmax"), tmp_path / "tasmax.nc")
    saved(xr.Dataset({"pr": other["tas"].assign_attrs(units="mm")}), tmp_path / "pr.nc")
    with pytest.warns(cs.InputWarning, match=r"Left out pr\.nc, tasmax\.nc"):
        assert_reads_as(cs.read_runs(tmp_path), values_in(path))


def test_lazy_runs_read_only_what_is_indexed(tmp_path):
    paths = [cmip(tmp_path, "historical", member) for member in (1, 2)]
    whole, lazy = cs.read_runs(paths), cs.read_runs(paths, lazy=True)
    paths[0].unlink()
    for picks in [{"year": slice(None, None, -3)}, {"year": [5, 1, 1], "lon": [3, 0]}, {"lat": 2}]:
        xr.testing.assert_equal(lazy.isel(picks | {"member": 1}), whole.isel(picks | {"member": 1}))
    with pytest.raises(cs.InputError, match="r1i1p1f1"):
        lazy.load()


SECOND_FILES = {
    "mix climate models.*TOY.*OTHER": lambda f, _: cmip(f, "historical", 2, source_id="OTHER"),
    "b.nc is on a different grid.*remapcon": lambda f, _: saved(
        annual().isel(lon=slice(0, 8, 2)), f / "b.nc"
    ),
    "gap: 8 missing.*1862 to 1869": lambda f, _: cmip(f, "historical", first=1870),
    "overlap in 1860-1861 with different values": lambda f, _: cmip(f, "historical", first=1860),
    "the same member, r1i1p1f1, twice": lambda f, first: shutil.copy(first, f / "copy.nc"),
    "r1i1p1f1 and r2 have identical values": lambda f, first: saved(
        xr.load_dataset(first).assign_attrs(variant_label="r2"), f / "b.nc"
    ),
    "no year in common": lambda f, _: cmip(f, "historical", 2, first=1900),
    "several experiments: historical, piControl": lambda f, _: cmip(f, "piControl"),
}


@pytest.mark.parametrize("cause", SECOND_FILES)
def test_files_that_do_not_belong_together_are_refused(tmp_path, cause):
    first = cmip(tmp_path, "historical")
    with pytest.raises(cs.InputError, match=cause):
        cs.read_runs([first, SECOND_FILES[cause](tmp_path, first)])


@pytest.mark.parametrize(
    ("paths", "cause"),
    [
        ("absent.nc", "does not exist"),
        ("*.nc", "does not exist"),
        ("", "does not exist"),
        (".", "holds no NetCDF file"),
        ([], "No files"),
        (3, "not a int"),
        ([np.zeros(3)], "not a ndarray"),
        ("http://127.0.0.1:1/run.nc", "is an address"),
    ],
)
def test_paths_that_name_no_file(tmp_path, monkeypatch, paths, cause):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(cs.InputError, match=cause):
        cs.read_runs(paths)
