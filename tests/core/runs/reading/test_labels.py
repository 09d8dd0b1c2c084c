"""Which run a file holds, from its name and attributes alone."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from climsketch.runs.reading.labels.identity import identify

CAM = ".cam.h0.TREFHT.201501-206412.nc"


def identified(name, last_year=2100, of_variable=None, **attrs):
    return identify(Path(name), attrs, of_variable or {}, last_year)


CASES = {
    "b.e21.BSSP245cmip6.f09_g17.CMIP6-SSP2-4.5.101": ("CESM e21", "ssp245", "101"),
    "b.e21.BHIST.f09_g17.CMIP6-historical.011": ("CESM e21", "historical", "011"),
    "b.e21.BSSP370smbb.f09_g17.LE2-1011.001": ("CESM e21", "ssp370", "LE2-1011.001"),
    "b.e21.BSSP534oscmip6.f09_g17.CMIP6-SSP5-3.4OS.001": ("CESM e21", "ssp534-over", "001"),
    "b.e21.BWSSP585cmip6.f09_g17.CMIP6-SSP5-8.5-WACCM.002": (
        "CESM e21 WACCM",
        "ssp585",
        "WACCM.002",
    ),
    "b.e21.BWHIST.f09_g17.CMIP6-historical-WACCM.002": (
        "CESM e21 WACCM",
        "historical",
        "WACCM.002",
    ),
    "b.e21.B1850.f09_g17.CMIP6-piControl.001": ("CESM e21", "piControl", "001"),
    "b.e21.B1850.f09_g17.CMIP6-1pctCO2.001": ("CESM e21", "1pctCO2", "001"),
    "b.e21.BCO2x4cmip6.f09_g17.CMIP6-abrupt4xCO2.001": ("CESM e21", "abrupt-4xCO2", "001"),
    "b.e21.B1850.f09_g17.CMIP6-DAMIP-hist-nat.003": ("CESM e21", "hist-nat", "003"),
    "b.e21.B1850.f09_g17.CMIP6-DAMIP-hist-ghg.003": ("CESM e21", "hist-GHG", "003"),
    "b.e21.B1850cmip6.f09_g17.CESM2-SF-AAER.004": (
        "CESM e21",
        "CESM2-SF-AAER",
        "CESM2-SF-AAER.004",
    ),
    "b.e21.B1850cmip6.f09_g17.CESM2-SF-EE-SSP370.101": (
        "CESM e21",
        "CESM2-SF-EE",
        "CESM2-SF-EE.101",
    ),
    "b.e11.B20TRLENS_RCP85.f09_g16.xghg.001": ("CESM e11", "xghg", "xghg.001"),
    "b.e11.B1850C5CN.f09_g16.005": ("CESM e11", "piControl", "005"),
    "NHIST_f19_tn14_20190710": ("NorESM", "historical", "01"),
    "NHISTfrc2_02_f09_tn14_20200427": ("NorESM", "historical", "02"),
    "NSSP585frc2_f19_tn14_20191014": ("NorESM", "ssp585", "01"),
    "N1850frc2_f09_tn14_20191001": ("NorESM", "piControl", "01"),
    "NHISTpiaer_f19_tn14_20190721": ("NorESM", "NHISTpiaer", "01"),
    "N1850ghgonly_f19_tn14_20190712": ("NorESM", "N1850ghgonly", "01"),
    "N20TRAERCN_f19_g16_03": ("NorESM", "historical", "03"),
    "n.n202.NSSP585frc2.f09_tn14.ssp585.001": ("NorESM", "ssp585", "001"),
    "v2.LR.historical_0101": ("E3SM v2.LR", "historical", "0101"),
    "v2.LR.SSP370_0101": ("E3SM v2.LR", "ssp370", "0101"),
    "v2.LR.historical-smbb_0111": ("E3SM v2.LR", "historical", "0111"),
    "v2_1.LR.piControl": ("E3SM v2_1.LR", "piControl", "0001"),
    "v2.LR.hist-GHG_0201": ("E3SM v2.LR", "hist-GHG", "0201"),
    "20180215.DECKv1b_H2.ne30_oEC.edison": ("E3SM v1", "historical", "2"),
    "20191019.DECKv1b_P2_SSP5-8.5.ne30_oEC.cori": ("E3SM v1", "ssp585", "2"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_case_is_known_from_its_attribute_or_from_the_file_name(case):
    for found in (identified(case + CAM), identified("TREFHT.nc", case=case)):
        assert (found.model, found.experiment, found.member) == CASES[case]


ARCHIVED = {
    "tas_tavg-h2m-hxy-u_mon_glb_g100_M_scen7-vl_r2i1p1f1_202201-210012.nc": "scen7-vl",
    "tas_tavg-h2m-hxy-u_mon_glb_g100_M_esm-scen7-hl-ext_r2i1p1f1.nc": "scen7-hl-ext",
    "tas_tavg-h2m-hxy-u_mon_glb_g100_M_esm-hist_r2i1p1f1.nc": "historical",
    "tas_Amon_M_esm-piControl_r2i1p1f1_gn.nc": "piControl",
    "tas_Amon_M_scenarioSSP5-85_r2i1p1f1_gr3_201501-210012.nc": "ssp585",
    "tas_Amon_M_historical_rcp85_r2i1p1f1_192001-210012.nc": "rcp85",
    "tas_Amon_M_historical+ssp126_r2i1p1f1.nc": "ssp126",
    "tas_Amon_M_ssp370-lowNTCF_r2i1p1f1.nc": "ssp370-lowNTCF",
    "tas_Amon_M_ssp245-GHG_r2i1p1f1.nc": "ssp245-GHG",
    "CMIP6_M_Amon_historical-ssp585_r2i1p1f1_tas_gn_1995-2040.nc": "ssp585",
    "CMIP6_M_Amon_historical-ssp585-ssp534-over_r2i1p1f1_tas_gn.nc": "ssp534-over",
}


@pytest.mark.parametrize("name", ARCHIVED)
def test_names_in_archives(name):
    found = identified(name)
    assert (found.model, found.experiment, found.member) == ("M", ARCHIVED[name], "r2i1p1f1")
    assert (found.era == "CMIP7") == ("tavg" in name)


def test_spear_as_the_model_writes_it():
    past = identified(
        "/a/pp_ens_02/t.nc", 2010, title="SPEAR_c192_o1_Hist_AllForc_IC1921_ens_01_03"
    )
    future = identified("t.nc", title="SPEAR_c192_o1_Scen_SSP585_IC2011_K50_ens_02")
    assert (past.experiment, future.experiment) == ("historical", "ssp585")
    assert (past.model, past.member) == (future.model, future.member) == ("SPEAR_c192_o1", "ens_02")


def test_a_case_of_no_known_habit_keeps_its_member_from_history_to_scenario():
    past, future = (identified("T.nc", case=f"our_{name}_07") for name in ("historical", "ssp126"))
    assert (past.experiment, future.experiment) == ("historical", "ssp126")
    assert past.member == future.member == "our_07"


@pytest.mark.parametrize("source_id", ["a1b2c3d4e5", "v2.0.0-12-ga1b2c3d"])
def test_a_commit_is_no_model(source_id):
    attrs = {"source_id": source_id, "git_version": "v2.0.0-12-ga1b2c3d"}
    assert identified("T.nc", case="v2.LR.historical_0101", **attrs).model == "E3SM v2.LR"


@pytest.mark.parametrize("joined", ["historical;ssp585", "historical ssp585", "ssp585, historical"])
def test_experiments_that_a_tool_joined(joined):
    found = identified("t.nc", experiment_id=joined, parent_experiment_id="historical;piControl")
    assert (found.experiment, found.parent_experiment, found.inferred_from) == (
        "ssp585",
        None,
        None,
    )


MERGE = "Mon Jan  1 2024: cdo mergetime old/historical/tas.nc old/{}/tas.nc out.nc"


@pytest.mark.parametrize(
    ("name", "last_year", "history", "experiment"),
    [
        ("tas_ssp585.nc", 2015, "", "ssp585"),
        ("tas_ssp585.nc", 2014, "", "historical"),
        ("tas_hist-rcp45.nc", 2010, "", "rcp45"),
        ("tas_scen7-m.nc", 2021, "", "historical"),
        ("out.nc", 2100, MERGE.format("SSP2-4.5"), "ssp245"),
        ("out.nc", 2100, MERGE.format("ssp126/tas.nc ssp245"), "historical"),
        ("out.nc", 2100, "cdo remapbil,g.txt a.nc /work/ssp585/out.nc", "historical"),
    ],
)
def test_history_is_a_future_only_if_a_clue_and_its_years_agree(
    name, last_year, history, experiment
):
    found = identified(name, last_year, experiment_id="historical", history=history)
    assert found.experiment == experiment
    assert not found.doubt_of_scenario


MONTHS = " ".join(f"run.cam.h0.1990-{month:02d}.nc" for month in range(1, 13))
MEMBERS = " ".join(f"tas_r{n}i1p1f1_185001-201412.nc" for n in range(1, 13))


@pytest.mark.parametrize(
    ("history", "is_mean"),
    [
        (f"cdo -O ensmean {MEMBERS} out.nc", True),
        ("cdo yearmean a.nc b.nc\nMon 2024: /opt/bin/cdo -s -ensavg m1.nc m2.nc a.nc", True),
        ("cdo enspctl,50 'tas_r*.nc' out.nc", True),
        ("cdo divc,2 -add one.nc two.nc out.nc", True),
        (f"ncea {MEMBERS} -o out.nc", True),
        ("nces LE2-1001.001.185001-201412.nc LE2-1011.001.185001-201412.nc out.nc", True),
        ("nces v2.LR.historical_0101.nc v2.LR.historical_0151.nc out.nc", True),
        ("nces -n 9,1,1 m1.nc out.nc", True),
        (f"ncrcat 1990.nc 1991.nc out.nc\nncea {MONTHS} 1990.nc", False),
        ("ncea t_jan.nc t_feb.nc t_mar.nc out.nc", False),
        ("nces -d time,0,11 in.nc out.nc", False),
        ("cdo yearmonmean -mergetime a.nc b.nc out.nc", False),
        ("cdo add base.nc -sub m1.nc -ensmean m1.nc m2.nc out.nc", False),
        ("cdo remapcon,ensmean_grid.txt /work/ensmean/in.nc out.nc", False),
    ],
)
def test_commands_that_average_members_and_those_that_do_not(history, is_mean):
    found = identified("out.nc", variant_label="r1i1p1f1", history=f"Mon 2024: {history}")
    assert any("ensemble mean" in doubt for doubt in found.doubts) == is_mean
    assert found.member_is_stated != is_mean


@pytest.mark.parametrize(
    ("name", "methods", "is_mean"),
    [
        ("MultiModelMean_historical_Amon_tas.nc", "", True),
        ("tas_ens_mean.nc", "", True),
        ("tas.nc", "time: mean realization: mean", True),
        ("tas.nc", "multi-model: mean", True),
        ("tas_LENS_mean_annual.nc", "area: time: mean", False),
    ],
)
def test_means_that_say_so(name, methods, is_mean):
    assert bool(identified(name, of_variable={"cell_methods": methods}).averaging) == is_mean


def test_other_doubts():
    assert "smoothed in time" in identified("t.nc", history="cdo runmean,11 a.nc t.nc").doubts[0]
    control = identified("t.nc", experiment_id="piControl", parent_experiment_id="historical")
    assert "continues historical" in control.doubts[0]
    assert not identified(
        "t.nc", experiment_id="piControl", parent_experiment_id="piControl-spinup"
    ).doubts
    assert not identified("tas_historical.nc", experiment_id="ssp126").doubt_of_scenario


WORDS = st.lists(
    st.sampled_from(
        [*"_.-; \n", "cdo ", "nces ", "-o ", "a.nc ", "ssp585", "historical", "r1i1p1f1", "b.e21.B"]
    )
    | st.text(max_size=3),
    max_size=12,
).map("".join)


@settings(max_examples=40)
@given(name=WORDS, case=WORDS, experiment=WORDS, history=WORDS)
def test_any_text_gives_a_member(name, case, experiment, history):
    assert identified(f"{name}.nc", case=case, experiment_id=experiment, history=history).member
