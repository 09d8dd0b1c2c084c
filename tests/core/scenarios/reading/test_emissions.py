"""Tables of emissions: their units, their parts, and what is refused."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import climsketch as cs
from climsketch.scenarios.scenario_files import parse
from support.scenario_samples import CARBON, UNITS

YEARS, GT = [2025, 2050, 2100], np.array([40.5, 12.0, -5.25])
WIDE = "Model,Scenario,Region,Variable,Unit,2025,2050,2100\n"


def wide(*series):
    return WIDE + "".join(f"M,{labels},{','.join(map(str, values))}\n" for labels, values in series)


def long(*series):
    lines = (f"M,{s},{year},{v}" for s, each in series for year, v in zip(YEARS, each, strict=True))
    return "\n".join(["model,scenario,region,variable,unit,year,value", *lines])


def columns(header, *series, end=""):
    lines = (",".join(map(str, row)) + end for row in zip(YEARS, *series, strict=True))
    return "\n".join([header, *lines])


LAYOUTS = {
    "heading": lambda unit, values: columns(f"year,CO2 emissions ({unit})", values),
    "unit alone": lambda unit, values: columns(f"year,{unit}", values),
    "row of units": lambda unit, values: columns(f"Year,Emissions\n,{unit}", values),
    "column of units": lambda unit, values: columns("year,value,unit", values, end=f",{unit}"),
    "title": lambda unit, values: columns(f"Our plan in {unit}\n\nyear,emissions", values),
    "comment": lambda unit, values: columns(f"# Emissions in {unit}", values),
    "two rows": lambda unit, values: f"Year,2025,2050,2100\n{unit},{','.join(map(str, values))}",
    "wide": lambda unit, values: wide((f"S,World,Emissions|CO2,{unit}", values)),
    "long": lambda unit, values: long((f"S,World,Emissions|CO2,{unit}", values)),
}


def assert_reads(text, expected=GT, **options):
    found = parse(text, **options)
    assert found.years == YEARS, text
    np.testing.assert_allclose(found.columns["emissions"], expected, err_msg=text)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_unit_is_taken_from_the_file(layout):
    for unit, gigatonnes in UNITS.items():
        assert_reads(LAYOUTS[layout](unit, GT / gigatonnes))


@pytest.mark.parametrize(
    "cells",
    [("40,500", "12,000", "-5,250"), ("40.500", "12.000", "−5.250"), ("40 500", "12000", "-5'250"),
     ("40,500.0", "12,000", "(5,250)"), ("40500", "12000", "5250-"),
     ("40500,000", "12000,000", "-5250,000"),
     ("40500 Mt CO2", "12000 Mt CO2", "-5250 Mt CO2")],
)  # fmt: skip
def test_megatonnes_keep_their_thousands(cells):
    lines = (f"{year};{cell}" for year, cell in zip(YEARS, cells, strict=True))
    assert_reads("\n".join(["year;Mt CO2", *lines]))


def test_a_mark_in_megatonnes_is_read_as_the_other_values_allow():
    assert_reads('year,Mt CO2\n2025,"40,000"\n2050,"130,000"\n2100,–500', [40, 130, -0.5])
    assert_reads("year,Mt CO2\n2025,40000\n2050,12.345\n2100,0", [40, 0.012345, 0])
    with pytest.raises(cs.InputError, match="12,345 could be a decimal or a number of thousands"):
        parse("year;Mt CO2\n2025;40000\n2050;12,345")


def test_parts_share_one_decimal_mark():
    head = "year;fossil (Mt CO2);land (Mt CO2)\n"
    small_part = "2025;40487.655;12.345\n2050;12023.456;-23.456\n2100;-5251.125;1.125"
    assert_reads(head + small_part)
    assert_reads(head + "2025;36.399,5;4.100,5\n2050;11.500;500\n2100;-5.000;-250")


def test_gigatonnes_have_no_thousands():
    assert_reads("year;Gt CO2\n2025;40,500\n2050;12,000\n2100;-5,250")


def part(name, values, scenario="S", region="World"):
    return f"{scenario},{region},Emissions|CO2{name},Gt CO2/yr", values


LAND = np.array([4.0, 1.0, -2.0])
FOSSIL = GT - LAND
DETAILS = [
    part("|Energy|Supply", LAND),
    part("|AFOLU|Fires", LAND),
    part("", LAND, region="Asia"),
    ("S,World,Carbon Sequestration|CCS,Mt CO2/yr", LAND),
    ("S,World,Gross Emissions|CO2,Mt CO2/yr", LAND),
    ("S,World,Emissions|Kyoto Gases,Mt CO2-equiv/yr", LAND),
    ("S,World,Emissions|CO,Mt CO/yr", LAND),
]
PARTS = {
    "a total beside its parts": [part("|AFOLU", LAND), part("", GT), part("|Energy", LAND)],
    "RCMIP": [part("|MAGICC AFOLU", LAND), part("|MAGICC Fossil and Industrial", FOSSIL)],
    "AR6": [
        part("|Energy and Industrial Processes", FOSSIL),
        part("|Energy", LAND),
        part("|AFOLU", LAND),
    ],
    "sectors": [
        part("|Energy", FOSSIL - 3),
        part("|Industrial Processes", [2, 2, 2]),
        part("|Other", [1, 1, 1]),
        ("S,World,Emissions|CO2|Land Use,Mt C/yr", LAND * 1e3 / CARBON),
    ],
}


@pytest.mark.parametrize("layout", [wide, long])
@pytest.mark.parametrize("case", PARTS)
def test_parts_are_summed_once_when_there_is_no_total(layout, case):
    assert_reads(layout(*DETAILS, *PARTS[case]))


@pytest.mark.parametrize(
    "text",
    [columns("year,fossil (Gt CO2),land use (Gt CO2)", FOSSIL, LAND),
     columns("year,fossil_gtco2,land_gtco2,total_gtco2", LAND, LAND, GT),
     columns("In Gt CO2\nYear,Fossil fuels,Land-use change,Ocean sink", FOSSIL, LAND, LAND),
     columns("year,Gt CO2 excl. LULUCF,LULUCF Gt CO2", FOSSIL, LAND),
     columns("year,Gt CO2 incl. land use,Cumulative Gt CO2", GT, LAND),
     columns("year,Gt CO2 removals,net Gt CO2", LAND, GT),
     columns("All values in GtC/yr. For GtCO2 multiply by 3.664\nYear,fossil,land-use,land sink",
             FOSSIL / CARBON, LAND / CARBON, LAND),
     "year,source,Gt CO2\n" + "".join(
         f"{y},fossil,{f}\n{y},land use,{a}\n"
         for y, f, a in zip(YEARS, FOSSIL, LAND, strict=True)),
     columns("UNITS:,GtC/yr,GtC/yr,Mt/yr\nv YEARS/GAS >,FossilCO2,OtherCO2,NMVOC",
             FOSSIL / CARBON, LAND / CARBON, LAND)],
)  # fmt: skip
def test_columns_of_parts(text):
    assert_reads(text)


def test_parts_with_different_years_are_interpolated_before_they_are_summed():
    text = wide(part("|Fossil", [30, 20, 0]), part("|AFOLU", [3, "", 0]))
    assert_reads(text, [33, 22, 0])


def test_a_lone_part_is_taken_only_when_named():
    text = wide(part("|Energy and Industrial Processes", FOSSIL))
    with pytest.raises(cs.InputError, match=r"only part of the world's emissions.*select"):
        parse(text)
    assert_reads(text, FOSSIL, select="Emissions|CO2|Energy and Industrial Processes")


@pytest.mark.parametrize(
    "header",
    ["fossil,land,removals", "fossil,cement,land", "emissions,removals", "emissions reduction"],
)
def test_parts_that_may_not_add_up_to_the_total_are_not_guessed_at(header):
    names = [f"{name} (Gt CO2)" for name in header.split(",")]
    with pytest.raises(cs.InputError, match=r"only part of the world's emissions.*net total"):
        parse(columns(",".join(["year", *names]), *[GT] * len(names)))


def test_a_concentration_comes_first_and_select_chooses_among_scenarios():
    ppm = ("S,World,Atmospheric Concentrations|CO2,ppm", [425, 450, 430])
    text = wide(part("", GT), ppm, *(part(p, LAND, "Low") for p in ("|Fossil", "|AFOLU")))
    assert parse(text).columns == parse(text, "S").columns == {"co2": [425, 450, 430]}
    assert_reads(text, 2 * LAND, select="low")
    assert_reads(text, select="S emissions")


@pytest.mark.parametrize(
    "text",
    [columns("year,emissions", GT), columns("year,emissions (Gt)", GT), columns("year,co2", GT),
     columns("year,carbon emissions (Gt)", GT), wide(("S,World,Emissions|CO2,", GT)),
     columns("GtC or GtCO2\nyear,emissions", GT), columns("year,CO2 (Gt)", GT / CARBON),
     columns("year,emissions (thousand Mt CO2)", GT), columns("year,1000 Mt CO2", GT)],
)  # fmt: skip
@pytest.mark.filterwarnings("ignore::climsketch.InputWarning")
def test_emissions_with_no_clear_unit_are_refused_with_the_cure(text):
    with pytest.raises(cs.InputError, match=r"(?=.*3\.67)(?=.*Gt CO2/yr)"):
        parse(text)


def test_gigatonnes_of_a_column_named_co2_are_read_aloud():
    with pytest.warns(cs.InputWarning, match="tonnes of CO₂, not of carbon"):
        assert_reads(columns("year,CO2 emissions (Gt/yr)", GT))


@given(st.lists(st.floats(-40, 120), min_size=3, max_size=3), st.sampled_from(sorted(UNITS)))
def test_any_values_come_back_in_gigatonnes(values, unit):
    text = wide((f"S,World,Emissions|CO2,{unit}", [f"{v / UNITS[unit]:.6f}" for v in values]))
    np.testing.assert_allclose(parse(text).columns["emissions"], values, atol=1e-5)


def test_emissions_that_take_co2_out_of_its_limits_are_refused():
    with pytest.raises(cs.InputError, match="take CO₂ below its limits"):
        cs.Scenario.parse(columns("year,Gt CO2", [40, -150, -150]))


def test_a_table_arrives_as_emissions_and_is_saved_as_such():
    scenario = cs.Scenario.parse(columns("year,Mt CO2", 1e3 * GT))
    assert scenario == cs.Scenario.from_emissions(YEARS, GT)
    assert scenario.to_csv().startswith('"# format: 2"')
    again = cs.Scenario.parse(scenario.to_csv())
    assert again.emissions_given and again == scenario


def test_a_format_2_file_still_reads_and_is_still_what_is_written():
    """Never remake the file."""
    fixture = Path(__file__).parents[1] / "format-2.csv"
    scenario = cs.Scenario.read(fixture)
    assert (scenario.name, scenario.idealised) == ('CO₂e, "emitted"', True)
    assert scenario.emissions_given
    np.testing.assert_array_equal(scenario.emissions, [0, 40.125, -5.5])
    np.testing.assert_array_equal(scenario.other_forcing, [0, -1.5, 0.25])
    assert scenario.to_csv() == fixture.read_text("utf-8")
