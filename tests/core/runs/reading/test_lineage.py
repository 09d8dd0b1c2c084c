"""Each run is joined to the run that it continues, and to no other."""

import numpy as np
import pytest

import climsketch as cs
from climsketch.runs import study
from support.model_files import annual, assert_reads_as, cmip, outline, saved, values_in

R1 = "r1i1p1f1"


def cmip7(folder, experiment, first, n_years, parent="piControl"):
    attrs = {"mip_era": "CMIP7", "parent_experiment_id": parent}
    return cmip(folder, experiment, 1, first, n_years, **attrs)


@pytest.mark.parametrize(
    ("past", "future"),
    [
        ("tas_Amon_M_historical_r00{}i1850p3.nc", "tas_Amon_M_rcp85_r00{}i2005p3.nc"),
        ("NHIST_0{}_f19_tn14_20190801.nc", "NSSP245frc2_0{}_f19_tn14_20191014.nc"),
        ("v2.LR.historical_0{}01.eam.h0.nc", "v2.LR.SSP370_0{}01.eam.h0.nc"),
        ("tas_Amon_M_historical_r{}i1p1f1.nc", "tas_Amon_M_scenarioSSP5-85_r{}i1p1f1.nc"),
        ("b.e21.BHIST.f_g.CMIP6-historical.00{}.nc", "b.e21.BSSP126.f_g.CMIP6-SSP1-2.6.00{}.nc"),
    ],
)
def test_members_whose_labels_change_on_the_way(tmp_path, past, future):
    paths = [
        [
            saved(annual(2003 + 12 * i, seed=[i, member]), tmp_path / name.format(member))
            for i, name in enumerate((past, future))
        ]
        for member in (2, 3)
    ]
    assert_reads_as(cs.read_runs(tmp_path), [values_in(*pair) for pair in paths])


def test_dated_cases_are_one_member_in_sequence_and_two_side_by_side(tmp_path):
    def case(date, first):
        return saved(annual(first, seed=date), tmp_path / f"NHIST_f19_tn14_{date}.cam.h0.T.nc")

    early, late, rival = case(20190625, 1850), case(20190710, 1862), case(20200101, 1850)
    assert_reads_as(cs.read_runs([early, late]), values_in(early, late))
    assert_reads_as(cs.read_runs([early, rival]), [values_in(early), values_in(rival)])


@pytest.mark.filterwarnings("ignore:.*driven by emissions")
@pytest.mark.parametrize("past, esm", [("historical", ""), ("esm-hist", "esm-")])
def test_cmip7_from_its_history_to_an_extension(tmp_path, past, esm):
    paths = [
        cmip7(tmp_path, past, 2000, 22),
        cmip7(tmp_path, f"{esm}scen7-h", 2022, 10, past),
        cmip7(tmp_path, f"{esm}scen7-h-ext", 2032, 5, f"{esm}scen7-h"),
    ]
    assert_reads_as(cs.read_runs(tmp_path), values_in(*paths))
    entries = study.describe(tmp_path)
    with pytest.raises(cs.InputError, match=r"CMIP7's, whose CO₂.*--scenario"):
        study.assemble(entries)
    mine = cs.Scenario.from_co2([2022, 2040], [419, 500], name="high")
    ((_, runs),) = study.assemble(study.with_scenario(entries, mine)).training
    assert_reads_as(runs, values_in(*paths))


def test_history_ends_where_its_era_ends_it(tmp_path):
    new, old = (
        cmip7(tmp_path / "7", "historical", 2000, 22),
        cmip(tmp_path, "historical", 1, 2000, 22),
    )
    ((scenario, runs),) = study.assemble(study.describe(new)).training
    assert_reads_as(runs, values_in(new))
    assert scenario.until(2014).co2.equals(cs.Scenario.named("historical").co2)
    assert scenario.co2.sel(year=2021) == pytest.approx(414.7, abs=0.5)  # NOAA's global mean
    with pytest.warns(
        cs.InputWarning, match=rf"left out 2015-2021.*--scenario '{old.name}=ssp245'"
    ):
        assert outline(study.assemble(study.describe(old)).training)[0][-1] == 2014
    for pattern in (old.name, None):
        named = study.with_scenario(study.describe(old), "ssp245", pattern)
        assert outline(study.assemble(named).training) == [("ssp245", [R1], 2000, 2021)]


def test_a_run_driven_by_emissions_continues_only_its_like(tmp_path):
    cmip(tmp_path, "historical", 1, 2003)
    paths = [cmip(tmp_path, "esm-hist", 1, 2003), cmip(tmp_path, "esm-ssp585", 1, 2015)]
    with pytest.warns(cs.InputWarning, match="driven by emissions"):
        found = study.assemble(study.describe(tmp_path)).training
    assert outline(found) == [
        ("historical", [R1], 2003, 2014),
        ("ssp585", [f"esm-{R1}"], 2003, 2026),
    ]
    assert_reads_as(found[1][1], values_in(*paths))


def test_a_run_of_one_forcing_has_its_own_past(tmp_path):
    history, alone = cmip(tmp_path, "historical", 1, 2003), cmip(tmp_path, "hist-GHG", 1, 2003)
    future = cmip(tmp_path, "ssp245-GHG", 1, 2015, parent_experiment_id="hist-GHG")
    assert_reads_as(cs.read_runs([alone, future]), values_in(alone, future))
    entries = study.describe([history, alone])
    with pytest.raises(cs.InputError, match=r"only some of the forcings.*Leave it out"):
        study.assemble(entries)
    gases = cs.Scenario.from_co2([1850, 2014], [285, 480], other_forcing="none", name="gases")
    found = study.assemble(study.with_scenario(entries, gases)).training
    assert sorted(outline(found)) == [("gases", [R1], 2003, 2014), ("historical", [R1], 2003, 2014)]


def test_an_overshoot_is_read_through_the_scenario_that_it_left(tmp_path):
    history, high = cmip(tmp_path, "historical", 1, 2003), cmip(tmp_path, "ssp585", 1, 2015, 40)
    overshoot = cmip(tmp_path, "ssp534-over", 1, 2040, parent_experiment_id="ssp585")
    with pytest.warns(cs.InputWarning, match="ssp585 was read only as the past of ssp534-over"):
        runs = cs.read_runs(tmp_path)
    assert_reads_as(runs, np.concatenate([values_in(history, high)[:37], values_in(overshoot)]))


def test_a_parent_that_is_missing_is_named(tmp_path):
    cmip(tmp_path, "historical", 1, 2003)
    cmip(tmp_path, "ssp585", 1, 2015, parent_variant_label="r4i1p1f1")
    with pytest.warns(cs.InputWarning, match="continues historical r4i1p1f1, which is not among"):
        cs.read_runs(tmp_path)


def test_members_that_cannot_be_paired_get_advice_that_is_not_yet_followed(tmp_path):
    cmip(tmp_path, "historical", 10, 2003)
    cmip(tmp_path, "ssp585", 101, 2015)
    said = r"^No member of ssp585 \(r101i1p1f1\).*historical one \(r10i1p1f1\).*study file"
    with pytest.raises(cs.InputError, match=said):
        cs.read_runs(tmp_path)
    with pytest.warns(cs.InputWarning, match=said):
        study.assemble(study.describe(tmp_path))


def test_a_name_that_contradicts_the_attribute_is_warned_of_until_it_is_settled(tmp_path, recwarn):
    entries = study.describe(saved(annual(2015, experiment_id="ssp126"), tmp_path / "t_ssp585.nc"))
    assert study.assemble(study.with_scenario(entries, "ssp585")).training[0][0].name == "ssp585"
    assert not recwarn.list
    with pytest.warns(cs.InputWarning, match="name says ssp585, but it was taken as ssp126"):
        study.assemble(entries)


@pytest.mark.parametrize("written", ["historical;ssp585", "scenarioSSP5-85"])
def test_a_scenario_may_still_be_named_for_a_file_that_is_now_understood(tmp_path, written):
    entries = study.describe(saved(annual(2015, experiment_id=written), tmp_path / "t.nc"))
    for pattern in (None, written):
        assert study.with_scenario(entries, "ssp245", pattern)[0].scenario == "ssp245"
