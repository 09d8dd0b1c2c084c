"""`climsketch table`, `emulate --place`, and what the commands say of a scenario's table."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import climsketch as cs

PLANS = "Scenario,Variable,Unit,2025,2100\n" + "".join(
    f"{name},Emissions|CO2,Gt CO2/yr,41,0\n{name},Emissions|CH4,Mt CH4/yr,390,{methane}\n"
    f"{name},Emissions|N2O,kt N2O/yr,1,1\n"
    for name, methane in (("Low", 100), ("High", 800))
)


def test_a_table_of_files_and_names(climsketch):
    Path("plans.csv").write_text(PLANS)
    Path("sites.csv").write_text("name,lat,lon\nMill,50,5\nLost,,\n")
    said = climsketch(
        "table", "--scenario", "plans.csv", "ssp245", "--places", "sites.csv", "-33.9,18.4",
        "--variable", "tas", "pr:DJF", "--period", "2050", "--period", "2081-2100", "-o", "t.csv",
    )  # fmt: skip
    table = pd.read_csv("t.csv").dropna(subset="median")
    assert len(table) == 3 * 2 * 2 * 2 and "24 rows" in said.out
    warming = table.query("place == 'Mill' and variable == 'tas' and period == '2081-2100'")
    low, high, _ = warming["median"]
    assert high - low > 0.4
    assert "Left out line 3 (Lost)" in said.err and "Set aside: Emissions|N2O" in said.err


@pytest.mark.parametrize(
    ("output", "cause"), [("t.nc", ".csv or .xlsx"), ("s.csv", "also an input")]
)
def test_a_table_is_not_written_over_its_input_or_in_another_format(climsketch, output, cause):
    Path("s.csv").write_text("Lisbon")
    said = climsketch("table", "--scenario", "ssp245", "--places", "s.csv", "-o", output, code=2)
    assert cause in said.err and Path("s.csv").read_text() == "Lisbon"


def test_a_places_years_from_a_table_that_needed_explaining(climsketch):
    Path("plan.csv").write_text("Jahr;Einwohner;Ausstoß\n2025;8;41\n2040;9;20", "utf-8")
    command = ["emulate", "synthetic", "--scenario", "plan.csv", "--select", "Ausstoß", "--unit"]
    command += ["GtCO2", "--place", "Spain", "--members", 2, "--seed", 3, "-o"]
    said = climsketch(*command, "spain.csv")
    assert "'Ausstoß' as emissions in Gt CO2/yr" in said.err and "Einwohner" in said.err
    climsketch(*command, "spain.nc")
    plan = cs.Scenario.from_emissions([2025, 2040], [41, 20])
    expected = cs.load("synthetic").simulate(plan, 2, 3, place="Spain")
    table = pd.read_csv("spain.csv")
    np.testing.assert_allclose(table["value"], expected.values.ravel(), atol=1e-4)
    assert table["quantity"][0].startswith("SYNTHETIC")
    with xr.open_dataset("spain.nc") as written:
        np.testing.assert_allclose(written["tas"], expected)
