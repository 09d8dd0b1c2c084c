"""What the values of runs say against their labels, at the time of a fit."""

import pytest
import xarray as xr

import climsketch as cs
from climsketch.fitting.training import prepare
from climsketch.runs import study
from support.model_files import cmip

HISTORY = cs.Scenario.named("historical")


def members(folder, *warmings, experiment="historical", **attrs):
    paths = [cmip(folder, experiment, n + 1, 1850, 40, w, **attrs) for n, w in enumerate(warmings)]
    return cs.read_runs(paths)


def doubts(runs, control=None, scenario=HISTORY):
    return " ".join(prepare([(scenario, runs)], control).doubts)


def mean_of(runs):
    return runs.mean("member").expand_dims(member=["mean"])


def test_sound_runs_raise_no_doubt(tmp_path):
    assert not doubts(members(tmp_path, 0.5, 0.5), members(tmp_path, 0, experiment="piControl"))


def test_a_mean_that_left_no_trace_is_known_by_its_calm(tmp_path):
    runs = members(tmp_path, *[0.5] * 9)
    assert "vary by only 0.10 K from year to year, against about" in doubts(mean_of(runs))
    beside = xr.concat([runs[:1], mean_of(runs[1:5])], "member")
    assert "member mean of historical vary by only 0.15 K" in doubts(beside)
    assert "K in member r1i1p1f1 of historical" in doubts(beside)


def test_a_member_of_another_forcing_is_known_by_its_warming(tmp_path):
    assert "r2i1p1f1 and r1i1p1f1 were both taken as" in doubts(members(tmp_path, 0.5, 1.6))


def test_a_control_from_python_is_checked_too(tmp_path):
    runs = members(tmp_path, 0.5, 0.5)
    found = doubts(runs, members(tmp_path, 1.5, experiment="hist-GHG"))
    assert "says that it ran hist-GHG" in found
    assert "warms by 1.4" in found
    assert "1.9 K warmer" in doubts(runs, members(tmp_path, 0, experiment="piControl") + 2)


def test_cmip7_history_fits_as_the_named_one_and_keeps_its_doubts(tmp_path):
    path = cmip(tmp_path, "historical", 1, 1990, 32, 1, mip_era="CMIP7", title="Ensemble mean")
    with pytest.warns(cs.InputWarning, match="ensemble mean"):
        cs.fit([(HISTORY, cs.read_runs(path))]).save(tmp_path / "emulator.nc")
    about = cs.load(tmp_path / "emulator.nc").about
    assert about.trained_on == "historical (1 member, 1990-2021)"
    assert sum("ensemble mean" in note for note in about.notes) == 1


@pytest.mark.filterwarnings("error::climsketch.InputWarning", "ignore:.*PCM case number")
@pytest.mark.parametrize("model", ["ipsl", "pcm", "access"])
def test_real_runs_raise_no_doubt(real_data, model):
    found = study.assemble(study.describe(real_data / model))
    assert prepare(found.training, found.control).doubts == []


def test_the_mean_of_real_runs_is_known_beside_one_of_them(real_data):
    runs = cs.read_runs([real_data / "pcm" / f"*B06.{n}.*" for n in (57, 59, 60, 61)])
    beside = xr.concat([runs[:1], mean_of(runs)], "member")
    assert "member mean of historical vary by only" in doubts(beside)
