from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from typer.testing import CliRunner

import climsketch as cs
from climsketch.errors import collected_warnings
from climsketch.physics.gases import GASES, Departure
from climsketch.scenarios import pathways, policies
from climsketch.scenarios.saving import without_credit
from climsketch_dashboard.cli import app
from support import gas_checks

pytestmark = pytest.mark.filterwarnings("error::climsketch.InputWarning")
YEARS, GTCO2 = [2025, 2050, 2100], [41, 20, 0]


def test_methanes_box_solves_its_differential_equation():
    gas, emitted = GASES["methane"], np.random.default_rng(0).uniform(100, 800, 30)
    box, burden = Departure(gas, 300, 300), 300 + gas.natural
    for mt in emitted:
        year = solve_ivp(
            lambda _, b, mt=mt: (mt + gas.natural - b) / gas.lifetime, (0, 1), [burden], rtol=1e-9
        )
        burden = year.y[0, -1]
        expected = gas.forcing(burden) - gas.forcing(300 + gas.natural)
        assert box.step(mt, 300) == pytest.approx(expected, abs=1e-6)


def test_the_ssps_left_out_of_the_fit_are_within_the_target():
    def mean_error(**gases):
        names = gas_checks.NAMES
        return np.mean(
            [gas_checks.forcing_error(n, gas_checks.as_reported(n, **gases)) for n in names]
        )

    assert mean_error(methane=1, sulphur=1) < 0.15 < mean_error()


def test_cutting_methane_by_30_percent_cools_2050_as_assessed():
    assert 0.08 < gas_checks.cooling_by_a_cut(cs.load("earth")) < 0.14


@pytest.mark.parametrize("name", ["ssp126", "ssp434", "rcp85"])
def test_a_pathways_own_gases_change_nothing(name):
    pathway = cs.Scenario.named(name, until=2200)
    own = pathway.with_gases(**pathways.gases(name).loc[:2200])
    np.testing.assert_allclose(own.other_forcing, pathway.other_forcing, atol=1e-6)


def test_sulphur_is_an_aerosol_and_acts_at_once_and_methane_is_not_and_lingers():
    pathway, usual = cs.Scenario.named("ssp245", until=2100), pathways.gases("ssp245").loc[:2100]
    pulse = 50.0 * (usual.index == 2050)
    hazy, warm = (pathway.with_gases(**{gas: usual[gas] + pulse}) for gas in ("sulphur", "methane"))
    for part in ("other_forcing", "aerosol_forcing"):
        change = getattr(hazy, part) - getattr(pathway, part)
        np.testing.assert_allclose(change, GASES["sulphur"].per_mt * pulse, atol=1e-6)
    np.testing.assert_array_equal(warm.aerosol_forcing, pathway.aerosol_forcing)
    more = (warm.other_forcing - pathway.other_forcing).to_series()
    assert more[2049] == 0
    assert more[2059] / more[2050] == pytest.approx(1 / np.e, rel=0.05)


def test_methanes_warming_weakens_the_sinks():
    low, high = (cs.Scenario.from_emissions(YEARS, GTCO2, methane=[390, m, m]) for m in (100, 800))
    assert 2 < high.co2[-1] - low.co2[-1] < 20


@pytest.mark.parametrize(("first", "step"), [(2005, 5), (2010, 10), (2015, 5)])
def test_another_inventory_is_tied_to_the_record_and_keeps_its_own_end(first, step):
    ours = gas_checks.as_reported("ssp460", first, step, methane=1, sulphur=1)
    theirs = gas_checks.as_reported("ssp460", first, step, methane=0.85, sulphur=1.25)
    np.testing.assert_allclose(theirs.other_forcing, ours.other_forcing, atol=0.02)
    record = pathways.gases("ssp245").loc[:2015]
    for gas in GASES:
        np.testing.assert_array_equal(theirs.gases[gas].loc[:2015], record[gas])
        assert theirs.gases[gas][-1] == gas_checks.LEFT_OUT.loc["ssp460", 2100][gas]


def test_a_plan_from_today_is_taken_as_typed_and_a_far_one_is_flagged():
    plan = cs.Scenario.from_emissions(YEARS, GTCO2, methane=[370, 200, 150])
    assert plan.gases["methane"].sel(year=YEARS).values.tolist() == [370, 200, 150]
    assert list(plan.gases) == ["methane"]
    with pytest.warns(
        cs.InputWarning, match="Methane in 2020 is 800 Mt CH₄ a year, far from.* 388"
    ):
        far = cs.Scenario.from_emissions([2020, 2100], 41, methane=800)
    assert far.gases["methane"].sel(year=2030) == 800


def test_a_gas_may_lack_years():
    gappy = cs.Scenario.from_emissions(
        [2025, 2030, 2040, 2050, 2100], 41, sulphur=[np.nan, 60, np.nan, 20, np.nan]
    )
    assert gappy.gases["sulphur"].sel(year=[2040, 2100]).values.tolist() == [40, 20]


def test_gases_stay_through_every_change_and_count_once():
    plan = cs.Scenario.from_emissions(YEARS, GTCO2, methane=[390, 200, 150], sulphur=[80, 70, 60])
    assert plan.with_emissions(plan.emissions) == plan == plan.until(2200).until(2100)
    assert plan.with_other_forcing("ssp370").with_other_forcing("in-step") == plan
    as_ppm = plan.with_co2(plan.co2)
    assert as_ppm.gases.identical(plan.gases)
    np.testing.assert_allclose(as_ppm.other_forcing, plan.other_forcing, atol=1e-5)


def test_with_no_other_forcing_a_gas_acts_alone():
    experiment = cs.Scenario.from_co2([0, 1, 50], 284.317, sulphur=[0, 100, 100])
    assert experiment.other_forcing.values[[0, -1]] == pytest.approx([0, -1.13])


@settings(max_examples=8)
@given(
    st.sampled_from([cs.Scenario.from_emissions, cs.Scenario.from_co2]),
    st.sampled_from([None, "ssp370", "none", "in-step"]),
    st.sampled_from([2005, 2020, 2025]),
    st.floats(0, 900),
    st.none() | st.floats(0, 200),
)
def test_a_saved_scenario_with_gases_reads_back_identically(make, source, first, methane, sulphur):
    co2 = [410, 500] if make == cs.Scenario.from_co2 else [38, 10]
    sulphurs = None if sulphur is None else [100, sulphur]
    with collected_warnings():  # some are far from the record
        scenario = make(
            [first, 2060], co2, other_forcing=source, methane=[350, methane], sulphur=sulphurs
        )
        again = cs.Scenario.parse(scenario.to_csv())
    assert again == scenario
    np.testing.assert_array_equal(again.other_forcing, scenario.other_forcing)


def test_a_format_3_file_reads_and_is_what_is_written():
    fixture = Path(__file__).with_name("format-3.csv")
    scenario = cs.Scenario.read(fixture)
    assert (scenario.name, scenario.other_forcing_source) == ('CH₄, "cut"', "ssp370")
    assert scenario.emissions.sel(year=2030) == 30
    assert scenario.gases.sel(year=2030).to_array().values.tolist() == [250.5, 40]
    assert float(scenario.other_forcing[-1]) == pytest.approx(0.8275, abs=1e-3)
    assert without_credit(scenario.to_csv()) == fixture.read_text("utf-8")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"methane": [390_000, 1, 1]}, "Methane in year 2025 is 390000.*Mt CH₄ a year"),
        ({"sulphur": [80, -1, 0]}, "Sulphur in year 2050 is -1"),
        ({"sulphur": [80, np.inf, 0]}, "Sulphur in year 2050 is inf"),
        ({"methane": [390, 300]}, "one emissions and methane value"),
        ({"methane": "lots"}, "methane must be numbers"),
        ({"methane": [np.nan] * 3}, "No year has a value for methane"),
        ({"methane": 390, "other_forcing": [0.5, 0.6, 0.7]}, "already holds that of methane"),
        ({"other_forcing": "pledges"}, "only from an SSP or RCP"),
    ],
)
def test_bad_gases_are_refused_with_the_cure(options, message):
    with pytest.raises(cs.InputError, match=message):
        cs.Scenario.from_emissions(YEARS, GTCO2, **options)


def test_an_unknown_gas_is_refused():
    with pytest.raises(cs.InputError, match=r"'ozone' is not a gas.*methane, sulphur"):
        cs.Scenario.named("ssp245").with_gases(ozone=[])


def test_current_policies_and_pledges_lie_between_the_middle_pathways():
    earth = cs.load("earth")
    names = ["ssp126", "Pledges", "Current policies", "ssp370"]
    warming = [float(earth.global_mean(cs.Scenario.named(name, until=2100))[-1]) for name in names]
    assert warming == sorted(warming)
    pledges = cs.Scenario.named("pledges")
    shares = [s[-1] / s.sel(year=2025) for s in (pledges.emissions, *pledges.gases.values())]
    assert list(map(float, shares)) == pytest.approx([0.43, 0.77, 0.30])


def test_the_command_line_takes_gases_and_its_file_says_what_it_was_given(tmp_path):
    output = tmp_path / "out.nc"
    result = CliRunner().invoke(
        app, ["emulate", "ipsl", "--scenario", "pledges", "-o", str(output)]
    )
    assert result.exit_code == 0, result.output
    with xr.open_dataset(output, decode_times=False) as file:
        for gas, mt in cs.Scenario.named("pledges").gases.items():
            np.testing.assert_array_equal(file[f"{gas}_emissions"], mt)
        assert file.attrs["other_forcing_source"].endswith("with its own methane and sulphur")
        assert "stylised, after NGFS" in file.attrs["scenario_note"]


def test_an_iamc_file_s_gases_reach_the_answer():
    def scenario(methane):
        rows = [
            "Model,Scenario,Region,Variable,Unit,2005,2010,2020,2050,2100",
            "M,S,World,Emissions|CO2,Mt CO2/yr,34000,36000,40000,20000,0",
            f"M,S,World,Emissions|CH4,Mt CH4/yr,330,340,370,{methane},{methane}",
            "M,S,World,Emissions|Sulfur,Mt SO2/yr,,115,95,40,15",
        ]
        return cs.Scenario.parse("\n".join(rows))

    low, high = (float(cs.load("earth").global_mean(scenario(mt))[-1]) for mt in (100, 800))
    assert 0.8 < high - low < 1.5
    assert list(scenario(100).gases) == ["methane", "sulphur"]


def test_only_our_own_emissions_are_credited_to_ngfs():
    renamed = cs.Scenario.named("current-policies", until=2050).with_gases(name="Mine")
    assert "“Current policies” is stylised" in policies.stylised_note(renamed.emissions)
    namesake = cs.Scenario.from_emissions(YEARS, GTCO2, name="pledges")
    for other in (namesake, cs.Scenario.named("1pctCO2"), cs.Scenario.named("historical")):
        assert not policies.stylised_note(other.emissions)
