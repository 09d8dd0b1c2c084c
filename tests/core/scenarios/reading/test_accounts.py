"""Each sheet, column and row is used or set aside aloud. All values are made up."""

import io
import warnings

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import climsketch as cs
from climsketch.scenarios.scenario_files import parse
from support.scenario_samples import CARBON

pytestmark = pytest.mark.filterwarnings("error::climsketch.InputWarning")
IAMC = "Model,Scenario,Region,Variable,Unit,2025,2050,2100\n"


def iamc(*rows, labels="M,Plan,World"):
    return IAMC + "".join(f"{labels},{row}\n" for row in rows)


def book(**sheets):
    workbook, stream = openpyxl.Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name.replace("_", " "))
        for row in rows:
            sheet.append(row)
    workbook.save(stream)
    return stream.getvalue()


def emitted(scenario, years=(2025, 2050, 2100)):
    return scenario.emissions.sel(year=list(years)).values


def aside(account):
    return {name: part.reason for part in account.set_aside for name in part.names}


def plan(last):
    return [["Year", "Emissions (Gt CO2/yr)"], [2025, 41], [2050, last], [2100, last]]


BLOCK = (
    " {}\n YEARS FossilCO2 OtherCO2 C2F6\n Yrs GtC GtC kt\n 2025 {} 1 2\n 2050 2 1 2\n 2100 1 0 2\n"
)
MAGICC = " 3\n 41\n PLAN\n DATE: 03/02/2021 09:15:00; model of 12 January 2021\n\n"
OF_CARBON = CARBON * np.array([11, 3, 1])
READ = {
    "MAGICC": (MAGICC + BLOCK.format("WORLD", 10), OF_CARBON),
    "MAGICC's regions": (
        MAGICC + BLOCK.format("R5ASIA", 4) + BLOCK.format("WORLD", 10) + BLOCK.format("BUNKERS", 1),
        OF_CARBON,
    ),
    "Hector": (
        "; notes,,,\n; UNITS:,  PgC year-1,  PgC year-1,  Tg year-1\n"
        "Date,ffi_emissions,luc_emissions,BC_emissions\n2025,10,1,8\n2050,2,1,3\n2100,1,0,1",
        OF_CARBON,
    ),
    "REMIND": (
        "Model;Scenario;Region;Variable;Unit;2010;2025;2050;2100;\n"
        "M;P;GLO;Emi|CO2;Mt CO2/yr;N/A;40000;5000;-3000;\n"
        "M;P;GLO;Emi|CO2|+|Energy;Mt CO2/yr;N/A;34000;5000;-2000;\n",
        [40, 5, -3],
    ),
    "other species": (
        iamc(
            "CO2 FFI,Gt CO2/yr,36,6,-1",
            "CO2 AFOLU,Gt CO2/yr,4,-1,-2",
            "C2F6,kt C2F6/yr,2,1,1",
            "c-C4F8,kt cC4F8/yr,1,1,1",
            "BC,Mt C/yr,8,4,2",
            "OC,Tg C/yr,30,20,9",
            "CO,Mt/yr,9,8,7",
        ),
        [40, 5, -3],
    ),
    **{
        f"the suffix {suffix}": (
            iamc(
                f"X|Emissions|CO2|AFOLU|{suffix},Gt CO2/yr,4,-1,-2",
                f"X|Emissions|CO2|{suffix},Gt CO2/yr,40,5,-3",
            ),
            [40, 5, -3],
        )
        for suffix in ("Unharmonized", "Draft 2")
    },
    "the model's land use beside the inventory's": (
        iamc(
            "Emissions|CO2|AFOLU [NGHGI],Gt CO2/yr,-2,-5,-4",
            "Emissions|CO2|AFOLU,Gt CO2/yr,4,-1,-2",
            "Emissions|CO2|Energy and Industrial Processes,Gt CO2/yr,36,6,-1",
        ),
        [40, 5, -3],
    ),
    "a column a country": (
        "In Gt CO2\nYear,Chile,World\n2025,1,40\n2050,1,5\n2100,0,-3",
        [40, 5, -3],
    ),
    "years across, with no word for them": (
        "Gt CO2\nScenario,2025,2050,2100\nLow,40,5,-3",
        [40, 5, -3],
    ),
    "a column of carbon that is not ppm": (
        "year,Gt CO2,carbon stock\n2025,40,450\n2050,5,440\n2100,-3,430",
        [40, 5, -3],
    ),
    "the reported beside the harmonised": (
        iamc("X|Harmonized|Emissions|CO2,Gt CO2/yr,41,6,0", "Emissions|CO2,Gt CO2/yr,40,5,-3"),
        [40, 5, -3],
    ),
    "a suffix in brackets": (iamc("Emissions|CO2 [Harmonized],Gt CO2/yr,40,5,-3"), [40, 5, -3]),
    "a header on each page": ("year,Gt CO2\n2025,40\n2050,5\nyear,Gt CO2\n2100,-3", [40, 5, -3]),
    "a total beside fuels": (
        "year,coal (Gt CO2),gas (Gt CO2),total (Gt CO2)\n2025,15,8,40\n2050,1,1,5\n2100,0,0,-3",
        [40, 5, -3],
    ),
}


@pytest.mark.parametrize("layout", READ)
def test_layouts_that_are_read_with_no_warning(layout):
    text, expected = READ[layout]
    np.testing.assert_allclose(emitted(cs.Scenario.parse(text)), expected)


ALOUD = {
    "Subtracted.*daccs_uptake.*luc_uptake": (
        "; UNITS:,PgC/yr,PgC/yr,PgC/yr,PgC/yr\n"
        "Date,ffi_emissions,luc_emissions,daccs_uptake,luc_uptake\n"
        "2025,10,1,0,0\n2050,2,1,0.5,0.5\n2100,1,0,3,0",
        CARBON * np.array([11, 2, -2]),
    ),
    "Subtracted.*'CDR'": (
        "In Gt CO2\nYear,Emissions,CDR\n2025,40,0\n2050,9,-4\n2100,2,-5",
        [40, 5, -3],
    ),
    "NGHGI": (
        iamc(
            "Emissions|CO2|AFOLU [NGHGI],Gt CO2/yr,-1,-1,-2",
            "Emissions|CO2|Fossil,Gt CO2/yr,41,6,-1",
        ),
        [40, 5, -3],
    ),
    "different sources: A, B": (
        IAMC
        + "A,h,World,Emissions|CO2|AFOLU,Gt CO2/yr,4,-1,-2\n"
        + "B,h,World,Emissions|CO2|Fossil,Gt CO2/yr,36,6,-1",
        [40, 5, -3],
    ),
    "industrial processes are missing": (
        iamc("Emissions|CO2|AFOLU,Gt CO2/yr,4,-1,-2", "Emissions|CO2|Energy,Gt CO2/yr,36,6,-1"),
        [40, 5, -3],
    ),
    "Cement' may or may not": (
        iamc(
            "Emissions|CO2|AFOLU,Gt CO2/yr,4,-1,-2",
            "Emissions|CO2|Fossil,Gt CO2/yr,36,6,-1",
            "Emissions|CO2|Cement,Gt CO2/yr,2,1,0",
        ),
        [40, 5, -3],
    ),
    "'cement' was taken to be counted": (
        "year,emissions (Gt CO2),cement\n2025,40,2\n2050,5,1\n2100,-3,0",
        [40, 5, -3],
    ),
    "Our World in Data": (
        "country,year,iso_code,cement_co2,co2,co2_including_luc,land_use_change_co2\n"
        "Chile,2025,CHL,1,80,90,10\nWorld,2025,,1500,36000,40000,4000\n"
        "World,2050,,1500,6000,5000,-1000\nWorld,2100,,0,-1000,-3000,-2000",
        [40, 5, -3],
    ),
    "leaves out land use": (
        '"Data Source","X",\n\n"Last Updated Date","2024-01-15",\n\n'
        '"Country Name","Country Code","Indicator Name","Indicator Code","2025","2050","2100",\n'
        '"Chile","CHL","CO2 emissions (kt)","X","86000","9","",\n'
        '"World","WLD","CO2 emissions (kt)","X","36000000","6000000","0",\n',
        [36, 6, 0],
    ),
    "title speaks of fossil": (
        "Fossil CO2 emissions\nyear,Gt CO2\n2025,36\n2050,6\n2100,0",
        [36, 6, 0],
    ),
    "'offsets' was taken to be counted": (
        "year,Gt CO2,offsets\n2025,40,0\n2050,5,1\n2100,-3,2",
        [40, 5, -3],
    ),
    "no CO₂ value: 2030": ("year,Gt CO2\n2025,40\n2030,N/A\n2050,5\n2100,-3", [40, 5, -3]),
    "Line 4: the year 2400": ("year,Gt CO2\n2025,40\n2030,9\n2400,0\n2050,5\n2100,-3", [40, 5, -3]),
}


@pytest.mark.parametrize("warning", ALOUD)
def test_what_could_change_the_answer_is_a_warning_and_is_kept(warning):
    text, expected = ALOUD[warning]
    with pytest.warns(cs.InputWarning, match=warning) as given:
        scenario = cs.Scenario.parse(text)
    np.testing.assert_allclose(emitted(scenario), expected)
    assert scenario.account.cautions == tuple(str(one.message) for one in given)


REFUSED = {
    "only Germany": "country,year,co2\nGermany,2018,420\nGermany,2019,421",
    "only France": "name,year,co2\nFrance,2030,400\nFrance,2050,300",
    "only Deutschland": "Land,Jahr,CO2\nDeutschland,2030,400\nDeutschland,2050,300",
    "Two columns are headed 'year'": "year,Low,year,High\n2030,440,2030,440\n2050,450,2060,600",
    "'engineered removals'.*no clear unit": "Year,2025,2050\nGt CO2,40,9\nEngineered removals,0,4",
    "only DEU": "iso_code,year,co2\nDEU,2018,420\nDEU,2019,421",
    "2018 is 690.*look like emissions": "year,co2\n2018,690\n2019,670\n2020,650",
    "2020 is 330.*look like emissions": "year,co2\n2018,380\n2019,365\n2020,330",
    "energy is missing": iamc(
        "Emissions|CO2|AFOLU,Gt CO2/yr,4,1,0", "Emissions|CO2|Industrial Processes,Gt CO2/yr,3,1,0"
    ),
    "only R5OECD, R5ASIA": "Fossil CO2\n&THISFILE_SPECIFICATIONS\n THISFILE_UNITS = GtC ,\n/\n"
    "COLCODE R5OECD R5ASIA\n2000 3.1 2.2\n2001 3.2 2.3\n2002 3.2 2.4",
    "no clear unit.*--unit": "Year,Fossil,Land-Use-Emissions,Land-Sink\n2016,9.5,1,3\n2017,9,1,3",
    "'cement'.* only part": "year,fossil (Gt CO2),land (Gt CO2),cement\n2025,36,4,2\n2050,6,1,1",
    "Line 3: the year 205 ": "year,co2\n2030,440\n205,500\n2100,600",
    "Line 3: 20500 is not": "year,co2\n2030,440\n20500,500\n2100,600",
    "Line 3: the year 3040": "year,co2\n2030,440\n3040,450\n2050,500\n2100,600",
    "Lines 2 and 3: the year 2030": "year,co2\n2030,440\n2030,450\n2050,500",
    "Line 3: '#REF!' is not a year": "year,co2\n2030,440\n#REF!,450\n2050,500",
    "Line 1: the year 205 ": iamc("Emissions|CO2,Gt CO2/yr,40,5,0").replace("2050", "205"),
    "heading 'NaN' is not": iamc("Emissions|CO2,Gt CO2/yr,40,5,0").replace("2025", "NaN"),
    "Line 2 has more cells": iamc("Emissions|CO2,Gt CO2/yr,40,5,5,0"),
    "are: Low, High": "Low\nyear,Gt CO2\n2025,40\n2050,0\nHigh\nyear,Gt CO2\n2025,40\n2050,50",
    "are: Baseline, Net zero": book(Baseline=plan(50), Net_zero=plan(0)),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_blame_the_right_thing(cause):
    with pytest.raises(cs.InputError, match=cause):
        cs.Scenario.parse(REFUSED[cause])


@pytest.mark.parametrize("heading", ["Coal phase-out", "CO2 with CCS", "CO2 (reduction plan)"])
def test_a_scenario_that_is_named_after_a_part_is_not_one(heading):
    assert parse(f"year,{heading}\n2030,440\n2050,450").columns == {"co2": [440, 450]}
    text = "year,Coal phase-out (Gt CO2),energy use\n2030,40,9\n2050,5,9"
    assert parse(text).columns == {"emissions": [40, 5]}


HEADINGS = ["population", "GDP ($)", "N2O (Mt)", "CO2e (Gt)", "CO2 per capita", "black carbon (Mt)",
            "cumulative CO2 (Gt)", "CH4 (ppb)", "coal (Gt CO2)", "CH4 (Mt)"]  # fmt: skip


@given(st.lists(st.sampled_from(HEADINGS), unique=True), st.integers(0, 11), st.booleans())
def test_every_series_is_in_the_account_once(others, at, across):
    headings = [*others[:at], "total (Gt CO2)", *others[at:]]
    rows = [
        ["year", 2025, 2050],
        *([h, 40, 5] if "total" in h else [h, 380, 300] for h in headings),
    ]
    text = "\n".join(
        ",".join(map(str, row)) for row in (rows if across else zip(*rows, strict=True))
    )
    found = parse(text)
    named = [part.name for part in found.account.used] + [*aside(found.account)]
    assert sorted(named) == sorted(headings)
    assert found.columns["emissions"] == [40, 5]


def test_the_account_names_sheets_regions_scenarios_and_notes():
    rows = ["Emissions|CO2,Mt CO2/yr,40000,5000,0", "Emissions|N2O,kt N2O/yr,9,8,7"]
    text = "Draft\n" + iamc(*rows) + f"M,Plan,Asia,{rows[0]}\nM,Other,World,{rows[0]}\nSource: us"
    content = book(Read_me=[["Hello"]], data=[line.split(",") for line in text.splitlines()])
    account = cs.Scenario.parse(content, select="Plan").account
    assert (account.sheet, account.series, account.kind) == ("data", "Plan", "emissions")
    assert account.summary.startswith(
        "Read 2025-2100 from sheet 'data': 'Emissions|CO2' as emissions in Mt CO2/yr.\n"
    )
    assert aside(account) == {
        "Emissions|N2O": "other gases are not read, but follow the other forcing",
        "Other": "another scenario",
        "Asia": "not the world",
        "Read me": "a sheet with no years and numbers",
        "line 1": "titles, notes or totals",
        "line 7": "titles, notes or totals",
    }


def test_a_sheet_is_chosen_by_sheet_or_by_select_and_a_broken_one_is_named():
    content = book(Baseline=plan(50), Net_zero=plan(0))
    for stated in ({"sheet": "net zero"}, {"select": "Net zero"}):
        assert emitted(cs.Scenario.parse(content, **stated))[1] == 0
    with pytest.raises(cs.InputError, match="sheets are: Baseline, Net zero"):
        cs.Scenario.parse(content, sheet="Other")
    with pytest.warns(cs.InputWarning, match="Sheet 'Broken' was set aside. Line 5: '2O60'"):
        cs.Scenario.parse(book(Good=plan(0), Broken=[*plan(5), ["2O60", 3]]))


@pytest.mark.parametrize(
    ("text", "stated"),
    [("Jahr;Einwohner;Ausstoß\n2025;8;40\n2050;9;5", {"select": "Ausstoß", "unit": "Gt CO2/yr"}),
     ("2025,40000\n2050,5000", {"unit": "MtCO₂"}),
     ("year,co2\n2025,40\n2050,5", {"kind": "emissions", "unit": "Gt CO2"}),
     ("year,fossil,land use emissions\n2025,36,4\n2050,6,-1", {"unit": "Gt CO2"}),
     ("year,ppm,Gt CO2\n2025,425,40\n2050,450,5", {"kind": "emissions"}),
     ("year,budget used\n2025,40\n2050,5", {"select": "budget used", "unit": "Gt CO2"}),
     ("In Gt CO2\nyear,fossil,cement,land,removals\n2025,34,2,4,0\n2050,7,1,0,3",
      {"select": "fossil + cement + land - removals"})],
)  # fmt: skip
def test_an_unknown_layout_is_read_once_the_user_says_what_it_is(text, stated):
    np.testing.assert_allclose(emitted(cs.Scenario.parse(text, **stated), (2025, 2050)), [40, 5])


def test_a_statement_overrules_the_file_aloud_but_never_makes_co2_of_another_gas():
    with pytest.warns(cs.InputWarning, match="says Gt CO2/yr, but was read in Gt C"):
        assert (
            emitted(cs.Scenario.parse("year,Gt CO2\n2025,11\n2050,1", unit="Gt C"), [2050])
            == CARBON
        )
    for heading, cause in (("CO2e", "equivalent"), ("methane", "not a CO₂")):
        with pytest.raises(cs.InputError, match=cause):
            cs.Scenario.parse(f"year,{heading}\n2025,40\n2050,5", select=heading, unit="Gt CO2")
    for stated in (
        {"unit": "Gt"},
        {"kind": "ppm"},
        {"kind": "emissions", "unit": "ppm"},
        {"sheet": "A"},
    ):
        with pytest.raises(cs.InputError, match=r"unit|kind is|no sheets"):
            cs.Scenario.parse("year,co2\n2025,425\n2050,450", **stated)


CO2 = "Emissions|CO2,Gt CO2/yr,40,5,0"
WITH_GASES = cs.Scenario.from_emissions(
    [2025, 2050, 2100], [40, 5, 0], methane=[380, 200, 100], sulphur=[80, np.nan, 20], name="Plan"
)


@pytest.mark.parametrize(
    "text",
    [
        iamc(
            CO2,
            "Emissions|CH4,Mt CH4/yr,380,200,100",
            "Emissions|CH4|AFOLU,Mt CH4/yr,1,1,1",
            "Emissions|Sulfur,Mt SO2/yr,80,,20",
            "Emissions|SF6,kt SF6/yr,9,9,9",
        ),
        iamc(
            CO2,
            "Emi|CH4,kt CH4/yr,380000,200000,100000",
            "Emi|SO2,Tg S/yr,40.0400,N/A,10.0100",
            "Infilled|Emissions|CH4,Mt CH4/yr,1,1,1",
        ),
        "year,CO2 (Gt CO2),Methane (Mt),SOx (MtS)\n"
        "2025,40,380,40.04\n2050,5,200,30.03\n2100,0,100,10.01",
    ],
)
def test_methane_and_sulphur_are_read_in_any_unit(text):
    scenario = cs.Scenario.parse(text)
    for gas in ("methane", "sulphur"):
        np.testing.assert_allclose(scenario.gases[gas], WITH_GASES.gases[gas], rtol=1e-4)
    assert [part.role for part in scenario.account.used] == ["emissions", "methane", "sulphur"]


@pytest.mark.parametrize(
    ("row", "why"),
    [("Emissions|CH4|Energy,Mt CH4/yr,99,9,9", "not the world's total"),
     ("Emissions|CH4,Mt CO2-equiv/yr,9000,5000,99", "in CO₂-equivalent"),
     ("Emissions|CH4,,380,200,100", "states no unit"),
     ("Emissions|CH4,Mt CH4/yr,380,2OO,100", "Line 3.*not a number")],
)  # fmt: skip
def test_methane_that_cannot_be_used_is_a_warning(row, why):
    with pytest.warns(cs.InputWarning, match=f"methane was not used.*{why}"):
        assert not cs.Scenario.parse(iamc(CO2, row)).gases


def test_read_all_gives_each_scenario_its_own_gases_and_goes_on_past_a_bad_one(tmp_path):
    rows = [f"M,{name},World,{row}" for name, ch4 in (("Low", 100), ("High", 800))
            for row in (CO2, f"Emissions|CH4,Mt CH4/yr,380,{ch4},{ch4}")]  # fmt: skip
    rows += [
        "M,Half,World,Emissions|CO2|AFOLU,Gt CO2/yr,4,1,0",
        "M,Typo,World,Emissions|CO2,Gt CO2/yr,40,x,0",
    ]
    (file := tmp_path / "many.csv").write_text(IAMC + "\n".join(rows))
    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always")
        found = cs.Scenario.read_all(file)
        assert all(cs.Scenario.read(file, select=name) == one for name, one in found.items())
    assert {name: one.gases["methane"].values[-1] for name, one in found.items()} == {
        "Low": 100,
        "High": 800,
    }
    assert [str(one.message)[:22] for one in given] == [
        "M Half was set aside. ",
        "Typo was set aside. Li",
    ]


def test_read_all_takes_sheets_columns_and_a_lone_scenario(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(book(Baseline=plan(50), Net_zero=plan(0)))
    (tmp_path / "b.csv").write_text("In Gt CO2\nyear,Low,High\n2025,40,40\n2050,0,50")
    (tmp_path / "c.csv").write_text("year,Gt CO2\n2025,40\n2050,7")
    found = {
        name: emitted(one, [2050])[0]
        for file in sorted(tmp_path.iterdir())
        for name, one in cs.Scenario.read_all(file).items()
    }
    assert found == {"Baseline": 50, "Net zero": 0, "Low": 0, "High": 50, "c": 7}
