"""Files as CDO and NCO really leave them."""

import pytest

import climsketch as cs
from climsketch.runs import study
from support.model_files import assert_reads_as, monthly, outline, saved, weighted_years
from support.tools import run_tool

LABELS = [f"r{number}i1p1f1" for number in (1, 2, 3)]


def member(folder, experiment, label, first):
    dataset = monthly(
        first, 2, units="days since 1850-01-01", seed=[*(experiment + label).encode()]
    )
    dataset.attrs = {"source_id": "M", "experiment_id": experiment, "variant_label": label}
    path = folder / f"tas_Amon_M_{experiment}_{label}_gn_{first}01-{first + 1}12.nc"
    return saved(dataset, path, unlimited_dims=["time"]), weighted_years(dataset)


@pytest.fixture
def members(tmp_path):
    return dict(member(tmp_path / "runs", "historical", label, 2013) for label in LABELS)


@pytest.mark.parametrize(
    "steps",
    [
        ["cdo ensmean"],
        ["cdo ensmean", "cdo yearmonmean"],
        ["nces"],
        ["ncecat", "ncwa -a record"],
        ["ncecat", "ncra"],
    ],
)
def test_an_ensemble_mean_is_warned_of_alone_and_left_out_beside_members(tmp_path, members, steps):
    made = list(members)
    for number, step in enumerate(steps):
        run_tool(*step.split(), *made, tmp_path / f"out{number}.nc")
        made = [tmp_path / f"out{number}.nc"]
    with pytest.warns(
        cs.InputWarning, match="ensemble mean.*variability fitted to it is too small"
    ):
        assert_reads_as(cs.read_runs(made), sum(members.values()) / 3)
    with pytest.warns(cs.InputWarning, match="Left out out.*ensemble mean") as caught:
        assert_reads_as(cs.read_runs([*members, *made]), list(members.values()))
    assert len(caught) == 1


@pytest.mark.parametrize("merge", ["cdo mergetime", "cdo cat", "ncrcat"])
def test_history_merged_with_its_scenario(tmp_path, merge):
    past, early = member(tmp_path, "historical", LABELS[0], 2013)
    for name in ("ssp126", "ssp585"):
        future, late = member(tmp_path, name, LABELS[0], 2015)
        run_tool(*merge.split(), past, future, tmp_path / f"merged-{name[-1]}.nc")
    with pytest.warns(cs.InputWarning, match="from the files that were merged"):
        found = study.assemble(study.describe([tmp_path / "merged*", past])).training
    assert sorted(outline(found)) == [(n, LABELS[:1], 2013, 2016) for n in ("ssp126", "ssp585")]
    assert_reads_as(cs.read_runs(tmp_path / "merged-5.nc"), [*early, *late])


@pytest.mark.parametrize("options", [[], ["-u", "sim"], ["-h"]])
@pytest.mark.filterwarnings("error::climsketch.InputWarning")
def test_stacked_members(tmp_path, members, options):
    run_tool("ncecat", *options, *members, tmp_path / "all.nc")
    runs = cs.read_runs(tmp_path / "all.nc")
    assert_reads_as(runs, list(members.values()))
    assert (runs["member"].values.tolist() == LABELS) == (options != ["-h"])


@pytest.mark.parametrize(
    ("other", "options", "cause"),
    [
        (("ssp585", LABELS[1], 2013), [], "different experiments.*historical, ssp585"),
        (("historical", LABELS[0], 2011), [], "different times.*ncrcat"),
        (("historical", "r9i1p1f1", 2013), ["--gag"], "groups are not read"),
    ],
)
def test_stacks_that_are_no_ensemble(tmp_path, members, other, options, cause):
    run_tool("ncecat", *options, min(members), member(tmp_path, *other)[0], tmp_path / "all.nc")
    with pytest.raises(cs.InputError, match=cause):
        cs.read_runs(tmp_path / "all.nc")


def test_real_runs_merged_are_the_runs_joined(real_data, tmp_path):
    parts = [next(real_data.glob(f"ipsl/*{name}_r1*")) for name in ("historical", "ssp585")]
    run_tool("cdo", "mergetime", *parts, tmp_path / "out.nc")
    merged = cs.read_runs(tmp_path / "out.nc")
    assert merged.attrs["experiment"] == "ssp585"
    assert_reads_as(merged, cs.read_runs(parts))
