import os
import shutil
import subprocess
import sys

import h5py
import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.runs import study
from support.model_files import annual, assert_reads_as, cmip, monthly, saved, weighted_years

NAME = "tas_Amon_TOY_historical_r1i1p1f1_gn_1850-1861.nc"
OLD, NEW = annual(seed=1), annual(seed=2)


def only_warning(paths, said):
    with pytest.warns(cs.InputWarning, match=said) as caught:
        runs = cs.read_runs(paths)
    assert len(caught) == 1
    return runs


@pytest.mark.parametrize("link", [os.symlink, os.link, shutil.copy])
@pytest.mark.parametrize(("stored", "inner"), [("d20190101", ""), ("tas_20190101", "tas")])
def test_several_paths_to_one_file_count_once(tmp_path, recwarn, link, stored, inner):
    real = saved(NEW, tmp_path / "files" / stored / NAME)
    (tmp_path / "v20190101" / inner).mkdir(parents=True)
    link(real, tmp_path / "v20190101" / inner / NAME)
    (tmp_path / "latest").symlink_to("v20190101")
    assert_reads_as(cs.read_runs([tmp_path, real]), NEW["tas"])
    assert len(study.describe(tmp_path)) == 1
    assert not recwarn.list


@pytest.mark.parametrize(
    ("old", "new"),
    [("v20190101", "v20200101"), ("v2", "v10"), ("v1", "v20120101"), ("v20190101", "latest")],
)
def test_the_newer_version_is_read_though_the_older_is_damaged(tmp_path, old, new):
    saved(OLD, tmp_path / old / NAME).write_bytes(b"broken")
    saved(NEW, tmp_path / new / NAME)
    assert_reads_as(only_warning(tmp_path, f"Left out {old}/.*newer version, {new},"), NEW["tas"])


def test_a_new_version_may_keep_some_old_files_and_split_others_anew(tmp_path):
    saved(OLD, tmp_path / "v20190101" / NAME)
    for first in (0, 6):
        part = NEW.isel(time=slice(first, first + 6))
        saved(part, tmp_path / "v20200101" / NAME.replace("1850-1861", f"{first}"))
    with pytest.warns(cs.InputWarning, match="newer version"):
        assert_reads_as(cs.read_runs(tmp_path), NEW["tas"])


def test_versions_of_a_zarr_store_and_versions_known_only_by_date(tmp_path):
    for version, dataset in [("v20190101", OLD), ("v20200101", NEW)]:
        dataset.to_zarr(tmp_path / "cloud" / version, zarr_format=2, consolidated=False)
    assert_reads_as(only_warning(tmp_path / "cloud", "Left out v20190101"), NEW["tas"])
    saved(NEW.assign_attrs(creation_date="2020-03-01T10:00:00Z"), tmp_path / "disk" / "a" / NAME)
    saved(OLD.assign_attrs(creation_date="2019-07-01T10:00:00Z"), tmp_path / "disk" / "b" / NAME)
    runs = only_warning(tmp_path / "disk", "Left out 1850-1861 of b/.*: a/.* newer version")
    assert_reads_as(runs, NEW["tas"])


def test_numbered_folders_outside_an_archive_are_members(tmp_path):
    saved(OLD, tmp_path / "v1" / "tas.nc")
    saved(NEW, tmp_path / "v2" / "tas.nc")
    assert_reads_as(cs.read_runs(tmp_path), [OLD["tas"], NEW["tas"]])


def test_messages_tell_namesakes_apart(tmp_path):
    saved(OLD, tmp_path / "mine" / NAME)
    yours = saved(NEW, tmp_path / "yours" / NAME)
    with pytest.raises(cs.InputError, match=f"mine/{NAME} and yours/{NAME} overlap"):
        cs.read_runs(tmp_path)
    entries = study.describe(tmp_path / "mine") + study.describe(yours)
    with pytest.raises(cs.InputError, match=f"mine/{NAME} and yours/{NAME} overlap"):
        study.assemble(entries)
    yours.unlink()
    yours.symlink_to("../gone.nc")
    with pytest.raises(cs.InputError, match=f"^yours/{NAME}: it is a link to ../gone.nc"):
        cs.read_runs(tmp_path)


def labelled(dataset, experiment):
    return dataset.assign_attrs(experiment_id=experiment, variant_label="r1i1p1")


@pytest.mark.parametrize(
    ("history_ends", "future_starts", "lost"),
    [(24, 23, "1 month of 2005"), (25, 24, "1 month of 2006"), (48, 24, "2006-2007")],
)
def test_a_scenario_takes_over_from_its_history(tmp_path, history_ends, future_starts, lost):
    past, future = monthly(2004, 5, seed=1), monthly(2004, 5, seed=2)
    saved(labelled(past, "historical").isel(time=slice(history_ends)), tmp_path / "z.nc")
    saved(labelled(future, "rcp85").isel(time=slice(future_starts, None)), tmp_path / "a.nc")
    future["tas"].values[:future_starts] = past["tas"].values[:future_starts]
    runs = only_warning(tmp_path, f"z.nc: left out historical {lost}, where rcp85")
    assert_reads_as(runs, weighted_years(future))


def test_a_year_that_two_experiments_share_is_not_reported_as_dropped(tmp_path):
    whole = monthly(2003, 5, "360_day")
    saved(labelled(whole, "historical").isel(time=slice(11, 35)), tmp_path / "past.nc")
    saved(labelled(whole, "rcp85").isel(time=slice(35, None)), tmp_path / "future.nc")
    said = r"^past\.nc: dropped incomplete year\(s\) 2003\.$"
    assert_reads_as(only_warning(tmp_path, said), weighted_years(whole)[1:])
    with pytest.warns(cs.InputWarning, match=said) as caught:
        study.assemble(study.describe(tmp_path))
    assert len(caught) == 1


def test_annual_history_meets_a_monthly_scenario_that_starts_in_december(tmp_path):
    past, future = annual(2000, 6), monthly(2005, 3, seed=1)
    saved(labelled(past, "historical"), tmp_path / "past.nc")
    saved(labelled(future, "rcp85").isel(time=slice(11, None)), tmp_path / "future.nc")
    expected = np.concatenate([past["tas"], weighted_years(future)[1:]])
    assert_reads_as(cs.read_runs(tmp_path), expected)


def test_a_history_that_outruns_its_forcing_is_cut(tmp_path):
    entries = study.describe(cmip(tmp_path, "historical", first=2000, n_years=17))
    with pytest.warns(cs.InputWarning, match="left out 2015-2016, since the forcing"):
        ((_, runs),) = study.assemble(entries).training
    assert runs["year"].values[-1] == 2014


def test_a_month_that_the_next_file_begins_with_again(tmp_path):
    first, second = (labelled(monthly(2098, 4, seed=seed), "rcp85") for seed in (1, 2))
    saved(first.isel(time=slice(24)), tmp_path / "a.nc")
    saved(second.isel(time=slice(23, None)), tmp_path / "b.nc")
    second["tas"].values[:23] = first["tas"].values[:23]
    runs = only_warning(tmp_path, "Left out 1 month of 2099 of a.nc: b.nc")
    assert_reads_as(runs, weighted_years(second))


def test_one_run_at_two_frequencies(tmp_path):
    months = labelled(monthly(), "historical")
    saved(months, tmp_path / "months.nc")
    saved(labelled(annual(n_years=3, seed=5), "historical"), tmp_path / "years.nc")
    runs = only_warning(tmp_path, "years.nc: months.nc holds the same run at another frequency")
    assert_reads_as(runs, weighted_years(months))


@pytest.mark.filterwarnings("ignore:.*specification")
@pytest.mark.parametrize("zarr_format", [2, 3])
@pytest.mark.parametrize("kind", [object, "U8", "S8", np.dtypes.StringDType()])
def test_zarr_with_text_coordinates(tmp_path, zarr_format, kind):
    labels = np.array(["r1i1p1f1", "r2i1p1f1"], kind)
    both = xr.concat([OLD, NEW], "member_id").assign_coords(member_id=labels)
    both = both.expand_dims(source_id=np.array(["TOY"], kind))
    both.to_zarr(tmp_path / "run.zarr", zarr_format=zarr_format, consolidated=False)
    runs = cs.read_runs(tmp_path)
    assert runs["member"].values.tolist() == ["r1i1p1f1", "r2i1p1f1"]
    assert_reads_as(runs, [OLD["tas"], NEW["tas"]])


@pytest.mark.parametrize("mode", ["r", "a"])
def test_a_file_that_this_program_has_open(tmp_path, mode):
    path = saved(NEW, tmp_path / NAME)
    with h5py.File(path, mode):
        assert_reads_as(cs.read_runs(path), NEW["tas"])


def test_a_file_that_another_program_has_open_for_writing(tmp_path):
    path = saved(NEW, tmp_path / NAME)
    hold = "import netCDF4, sys; file = netCDF4.Dataset(sys.argv[1], 'a'); print(); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", hold, path], **pipes) as other:
        assert other.stdout.readline()
        assert_reads_as(cs.read_runs(path), NEW["tas"])


def test_a_file_with_text_variables_that_xarray_has_open(tmp_path):
    # Opened by its path, such a file crashes the NetCDF library.
    both = xr.concat([OLD, NEW], "member").assign_coords(member=["a", "b"], source="TOY")
    path = saved(both, tmp_path / "run.nc")
    with xr.open_dataset(path) as held:
        assert_reads_as(cs.read_runs(path), held["tas"])
