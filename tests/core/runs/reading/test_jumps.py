import numpy as np
import pandas as pd
import pytest
import xarray as xr

import climsketch as cs
from climsketch.runs import chunks
from climsketch.runs.ensembles import moments_of
from climsketch.runs.reading import jumps
from support.model_files import annual, monthly, saved

YEARS = np.arange(40)


def with_change(change, first=1850, **attrs):
    dataset = annual(first, YEARS.size, **attrs)
    dataset["tas"].values += np.asarray(change, float)[:, None, None]
    return dataset


@pytest.mark.parametrize("step", [1.0, -2.0, 15.0])
def test_a_step_between_files_names_both_and_the_year(tmp_path, step):
    dataset = with_change(step * (YEARS >= 20) + 0.02 * YEARS)
    saved(dataset.isel(time=slice(20)), tmp_path / "early.nc")
    saved(dataset.isel(time=slice(20, None)), tmp_path / "late.nc")
    said = r"late\.nc: the global mean jumps by .* in 1870, where it follows early\.nc"
    with pytest.warns(cs.InputWarning, match=said):
        cs.read_runs(tmp_path)


def test_a_fit_of_lazy_runs_finds_the_jump_and_keeps_it_in_its_notes(tmp_path):
    path = saved(with_change(6.0 * (YEARS >= 20), first=101), tmp_path / "run.nc")
    with pytest.warns(cs.InputWarning, match=r"run\.nc: .* in 121"):
        emulator = cs.fit([(cs.Scenario.named("1pctCO2"), cs.read_runs(path, lazy=True))])
    assert "in 121" in emulator.about.notes[-1]


def test_one_wild_year_and_a_few_wild_cells_are_noticed(tmp_path):
    with pytest.warns(cs.InputWarning, match=r"jumps by -9\.\d K in 1857"):
        cs.read_runs(saved(with_change(-9.0 * (YEARS == 7)), tmp_path / "year.nc"))
    dataset = annual()
    dataset["tas"].values[11:, 0, 0] += 40
    with pytest.warns(cs.InputWarning, match=r"cells\.nc: some cells jump by 4\d K in 1861"):
        cs.read_runs(saved(dataset, tmp_path / "cells.nc"))


@pytest.mark.parametrize(
    ("step", "first", "last"), [(2, 37, 39), (-2, 36, 39), (3, 2, 39), (3, 10, 14), (-2, 10, 15)]
)
def test_a_step_near_an_end_or_into_a_stretch_of_years(tmp_path, step, first, last):
    dataset = with_change(step * ((first <= YEARS) & (last >= YEARS)))
    with pytest.warns(cs.InputWarning, match=rf"run\.nc: the global mean .* in {1850 + first}"):
        cs.read_runs(saved(dataset, tmp_path / "run.nc"))


def test_a_single_wrapped_month_is_noticed(tmp_path):
    dataset = monthly(n_years=4)
    values = dataset["tas"].values
    scale, offset = (np.ptp(values) + 1) / 65535, (values.max() + values.min()) / 2
    values[24, 2, 0] += 3
    packed = np.round((values - offset) / scale).astype(np.int64).astype(np.int16)
    attrs = {"units": "K", "scale_factor": scale, "add_offset": offset}
    path = saved(dataset.assign(tas=(dataset["tas"].dims, packed, attrs)), tmp_path / "run.nc")
    with pytest.warns(cs.InputWarning, match=r"run\.nc: .* in 1852.*wrap round") as caught:
        cs.read_runs(path)
    assert len(caught) == 1


def test_units_that_change_within_a_file_are_not_called_missing_values(tmp_path):
    path = saved(with_change(-273.15 * (YEARS >= 20)), tmp_path / "run.nc")
    with pytest.raises(cs.InputError, match=r"run\.nc: .* 1870: the units seem to change"):
        cs.read_runs(path)


SINCE = np.maximum(YEARS - 15, 0)
REAL = {
    "Pinatubo": (-0.6 * np.exp(-SINCE / 2) * (YEARS >= 15), "historical"),
    "one cold year": (-3.0 * (YEARS == 15), "historical"),
    "Samalas": (-3.0 * np.exp(-SINCE / 5) * (YEARS >= 15), "past1000"),
    "a supereruption": (-8.0 * np.exp(-SINCE / 3) * (YEARS >= 15), "volc"),
    "an eruption at the very end": (-2.0 * (YEARS >= 38), "historical"),
    "an eruption just before the start": (-3.0 * np.exp(-YEARS / 1.2), "past1000"),
    "two cold years": (-2.0 * np.isin(YEARS, [15, 16]), "historical"),
    "quadrupling after a control": (6 * (1 - np.exp(-SINCE / 3)), "unnamed"),
    "an instant answer to quadrupling": (5.0 * (YEARS >= 15), "abrupt-4xCO2"),
}


@pytest.mark.parametrize("event", REAL)
def test_eruptions_and_abrupt_forcing_pass(tmp_path, recwarn, event):
    change, experiment = REAL[event]
    cs.read_runs(saved(with_change(change, experiment_id=experiment), tmp_path / "run.nc"))
    assert not recwarn.list


def test_no_cmip6_run_is_accused(real_data):
    table = pd.read_csv(real_data / "cmip6" / "global.csv.gz").dropna(subset="tas")
    accused = [
        key
        for key, run in table.groupby(["model", "experiment", "member"])
        if jumps._unexplained(run["tas"].to_numpy(), np.zeros(len(run) - 1)).any()
    ]
    assert accused == []


@pytest.mark.parametrize("pattern", ["ipsl/*.nc", "pcm/*.nc", "access/tas*.nc"])
def test_no_real_field_is_accused(real_data, recwarn, pattern):
    paths = sorted(real_data.glob(pattern))
    assert len(paths) > 1
    for path in paths:
        cs.read_runs(path)
    assert [str(each.message) for each in recwarn if "jump" in str(each.message)] == []


def test_changes_are_measured_across_the_edges_of_chunks(tmp_path, monkeypatch):
    runs = cs.read_runs(saved(annual(), tmp_path / "run.nc"))
    monkeypatch.setattr(chunks, "CHUNK_VALUES", 5 * 6 * 8)
    moments = moments_of(runs)
    expected = abs(runs.diff("year")).max(["lat", "lon"])
    np.testing.assert_allclose(moments.largest_changes, expected)
    np.testing.assert_allclose(moments.mean, runs[0])


def test_runs_that_know_their_files_can_still_be_saved(tmp_path):
    runs = cs.read_runs(saved(annual(), tmp_path / "run.nc"))
    runs.to_netcdf(tmp_path / "copy.nc")
    runs.to_zarr(tmp_path / "copy.zarr", zarr_format=2, consolidated=False)
    xr.testing.assert_identical(xr.load_dataarray(tmp_path / "copy.nc"), runs)
