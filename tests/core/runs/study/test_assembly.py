import pickle
from dataclasses import replace

import numpy as np
import pytest
import xarray as xr

import climsketch as cs
from climsketch.runs import study
from support.model_files import LAT, LON, annual, assert_reads_as, cmip, outline, saved, values_in

R1, R2, R3 = (f"r{number}i1p1f1" for number in (1, 2, 3))


@pytest.fixture
def folder(tmp_path):
    for member in (1, 2, 3):
        cmip(tmp_path, "historical", member, 2003)
    for experiment, member in [("ssp585", 1), ("ssp585", 2), ("ssp126", 1)]:
        cmip(tmp_path, experiment, member, 2015)
    cmip(tmp_path, "piControl", first=400)
    percent = np.where(LON < 100, 80.0, 30.0) * np.ones((LAT.size, 1))
    fraction = xr.Dataset({"sftlf": (("lat", "lon"), percent)}, {"lat": LAT, "lon": LON})
    saved(fraction, tmp_path / "sftlf.nc")
    return tmp_path


def test_each_file_is_described(folder):
    rows = [
        (e.model, e.scenario, e.member, e.years, e.grid, e.role, e.note)
        for e in study.describe(folder)
    ]
    assert len(rows) == 8
    assert ("TOY", "ssp585", R2, "2015-2026", "6x8", "train", "") in rows
    assert ("TOY", "piControl", R1, "400-411", "6x8", "control", "") in rows
    assert ("", None, "", "", "6x8", "land", "") in rows


def test_files_are_sorted_into_the_arguments_of_a_fit(folder):
    found = study.assemble(study.held_out(study.describe(folder), "SSP1-2.6"))
    found = pickle.loads(pickle.dumps(found))
    assert outline(found.training) == [
        ("historical", [R3], 2003, 2014),
        ("ssp585", [R1, R2], 2003, 2026),
    ]
    assert outline(found.held_out) == [("ssp126", [R1], 2003, 2026)]
    files = [*folder.glob("*historical_r1*"), *folder.glob("*ssp126*")]
    assert_reads_as(found.held_out[0][1], values_in(*files))
    assert_reads_as(found.control, values_in(*folder.glob("*piControl*")))
    assert found.land.values.tolist() == [(LON < 100).tolist()] * 6


def test_a_held_out_member_takes_its_history_with_it(folder):
    found = study.assemble(study.held_out(study.describe(folder), R2))
    assert R2 not in [member for _, members, *_ in outline(found.training) for member in members]
    assert outline(found.held_out) == [("ssp585", [R2], 2003, 2026)]


def test_patterns_see_neither_the_control_run_nor_the_names_of_folders(folder):
    def roles(pattern):
        entries = study.held_out(study.describe(folder), pattern)
        return [entry.scenario for entry in entries if entry.role == "held out"]

    assert roles(R1) == ["historical", "ssp126", "ssp585"]
    assert roles(f"./{folder.name}/*126*") == roles(str(folder / "*126*")) == ["ssp126"]
    with pytest.raises(cs.InputError, match="matches no"):
        roles(f"*{folder.name}*")


def test_one_name_cannot_stand_for_two_scenarios(folder):
    mine = cs.Scenario.from_co2([2015, 2030], [400, 500], name="ssp585")
    with pytest.raises(cs.InputError, match="Two different scenarios are named ssp585"):
        study.assemble(study.with_scenario(study.describe(folder), mine, "ssp126"))


def test_history_shared_with_a_held_out_scenario_is_still_trained_on(folder):
    found = study.assemble(study.held_out(study.describe(folder), "ssp*"))
    assert outline(found.training) == [("historical", [R1, R2, R3], 2003, 2014)]


def test_corrections_regroup_the_files(tmp_path):
    first, second = (
        cmip(tmp_path, "historical", 1, 2003),
        cmip(tmp_path, "mine", 7, 2015, source_id="T0Y"),
    )
    history, future = study.describe([first, second])
    assert "mine, is not a scenario" in future.note
    with pytest.raises(cs.InputError, match="mix climate models"):
        study.assemble([history, future])
    future = replace(future, model="TOY")
    with pytest.raises(cs.InputError, match=r"mine_r7.*--scenario"):
        study.assemble([history, future])
    path = cs.Scenario.from_co2([2015, 2030], [400, 500], name="mine")
    ((scenario, runs),) = study.assemble(
        [history, replace(future, scenario=path, member=R1)]
    ).training
    assert scenario == path
    assert_reads_as(runs, values_in(first, second))
    skipped = study.assemble([history, replace(future, role="skip")])
    assert outline(skipped.training) == [("historical", [R1], 2003, 2014)]


def test_a_scenario_named_by_a_file_is_never_taken_for_a_path(tmp_path):
    cs.Scenario.named("ssp245").save(tmp_path / "secret.csv")
    path = saved(annual(experiment_id=str(tmp_path / "secret.csv")), tmp_path / "run.nc")
    with pytest.raises(cs.InputError, match="not a scenario that climsketch knows"):
        study.assemble(study.describe(path))


def test_an_overshoot_passes_through_the_scenario_that_it_left(tmp_path):
    history, high = cmip(tmp_path, "historical", 1, 2003), cmip(tmp_path, "ssp585", 1, 2015, 40)
    overshoot = cmip(tmp_path, "ssp534-over", 1, 2040, parent_experiment_id="ssp585")
    runs = {s.name: runs for s, runs in study.assemble(study.describe(tmp_path)).training}
    before = values_in(history, high)[: 2040 - 2003]
    assert_reads_as(runs["ssp534-over"], np.concatenate([before, values_in(overshoot)]))


def test_a_member_without_history_does_not_cost_the_others_theirs(folder):
    cmip(folder, "ssp585", 9, 2015)
    assert outline(study.assemble(study.describe(folder)).training)[-2:] == [
        ("ssp585", [R1, R2], 2003, 2026),
        ("ssp585", ["r9i1p1f1"], 2015, 2026),
    ]


def unlabelled(folder, *warmings):
    for seed, warming in enumerate(warmings):
        saved(annual(1900, 60, seed, warming), folder / f"run{seed}.nc")
    return study.describe(folder)


def test_an_assumed_scenario_is_said_and_a_named_one_is_not(tmp_path, recwarn):
    entries = unlabelled(tmp_path, 0.7, 0.7)
    study.assemble(study.with_scenario(entries, "historical"))
    assert not recwarn.list
    with pytest.warns(cs.InputWarning, match="run0, run1 state no scenario.*historical.*years"):
        ((_, runs),) = study.assemble(entries).training
    assert "taken as historical" in runs.attrs["assumed"]


def test_different_forcings_are_never_pooled_silently(tmp_path):
    entries = unlabelled(tmp_path, 0.7, 0.7, 0.1)
    with pytest.raises(cs.InputError, match=r"and run2.*different forcings"):
        study.assemble(entries)
    with pytest.warns(cs.InputWarning, match="different forcings"):
        study.assemble(study.with_scenario(entries, "historical"))
    named = study.with_scenario(study.with_scenario(entries, "hist-nat", "run2*"), "historical")
    assert [pair[:2] for pair in outline(study.assemble(named).training)] == [
        ("historical", ["run0", "run1"]),
        ("hist-nat", ["run2"]),
    ]


def test_files_beyond_history_need_their_scenario_named(tmp_path):
    entries = study.describe(saved(annual(2020), tmp_path / "run.nc"))
    with pytest.raises(cs.InputError, match=r"run\.nc: It does not say which scenario"):
        study.assemble(entries)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda entries: study.held_out(entries, "ssp370"), "'ssp370' matches no scenario"),
        (lambda entries: study.held_out(entries, "*"), "nothing to train on"),
        (lambda entries: study.with_scenario(entries, "ssp245"), "Every file states its own"),
        (lambda entries: [replace(e, role="train") for e in entries], "holds a land fraction"),
        (lambda entries: [replace(e, role="test") for e in entries], "role must be one of"),
        (lambda entries: [replace(e, member="r1") for e in entries], "overlap.*member r1"),
    ],
)
def test_impossible_corrections(folder, change, cause):
    with pytest.raises(cs.InputError, match=cause):
        study.assemble(change(study.describe(folder)))


def test_pcm_is_sorted_by_case_number_and_its_natural_runs_are_noticed(real_data):
    entries = study.describe(real_data / "pcm")
    with pytest.warns(cs.InputWarning, match="from the PCM case number"):
        assert outline(study.assemble(entries).training) == [
            ("historical", ["B06.57", "B06.59", "B06.60", "B06.61"], 1890, 1999),
            ("hist-nat", ["B06.66", "B06.67"], 1890, 1999),
        ]
    with pytest.warns(cs.InputWarning, match=r"and B06\.6[67].*different forcings"):
        study.assemble(study.with_scenario(entries, "historical"))
