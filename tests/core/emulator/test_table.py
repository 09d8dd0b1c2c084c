"""Many scenarios and places as one table, checked against one question at a time."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import climsketch as cs
from climsketch.emulator.table import answers
from climsketch.emulator.table.sites import parse_sites
from climsketch.emulator.table.spreadsheets import table_bytes
from climsketch.spatial.lookup import weights_of

pytestmark = pytest.mark.filterwarnings("error::climsketch.InputWarning")
STATISTICS = ["median", "p05", "p17", "p83", "p95"]
LOW = cs.Scenario.named("ssp126", until=2100)
HIGH = cs.Scenario.from_emissions([2025, 2100], [41, 150], name="High")


@pytest.fixture(scope="module")
def earth():
    return cs.load("earth")


def one_at_a_time(emulator, scenario, place, period, **asked):
    samples = emulator.forced_samples(scenario, place, **asked).sel(year=slice(*period))
    return np.percentile(samples.mean("year"), [50, 5, 17, 83, 95])


def test_every_quantity_is_as_its_samples_give_it(earth):
    asked = {name: {"variable": name} for name in earth.quantities}
    asked["pr:JJA"] = {"variable": "pr", "season": "JJA"}
    asked["hot_days:40"] = {"variable": "hot_days", "threshold": 40}
    places, periods = ["Portugal", (37.0, -6.3)], [(2041, 2060), (2100, 2100)]
    table = earth.table([LOW, HIGH], places, list(asked), periods)
    found = table[STATISTICS].to_numpy().reshape(2, 2, 2, len(asked), 5)
    for s, scenario in enumerate([LOW, HIGH]):
        period = periods[s]
        for p, place in enumerate(places):
            expected = [one_at_a_time(earth, scenario, place, period, **a) for a in asked.values()]
            np.testing.assert_allclose(found[s, s, p], expected, rtol=1e-5, atol=1e-6)
    row = table.iloc[-1]
    assert row[["scenario", "period", "quantity", "unit"]].tolist() == [
        "High", "2100-2100", "Days that reach 40 °C", "days a year",
    ]  # fmt: skip
    assert "humidity" in table.attrs["caveats"][row["quantity"]]
    assert "ERA5" in table.attrs["credits"]


def test_a_fitted_model_and_small_batches_give_the_same(ipsl, monkeypatch):
    monkeypatch.setattr(answers, "_YEARS_AT_ONCE", 20)
    table = ipsl.table({"A": LOW, "B": HIGH}, "Spain")
    expected = [one_at_a_time(ipsl, each, "Spain", (2081, 2100)) for each in (LOW, HIGH)]
    np.testing.assert_allclose(table[STATISTICS], expected, rtol=1e-6)
    assert table["scenario"].tolist() == ["A", "B"]


def test_what_has_no_answer_says_why_and_the_rest_goes_on(earth):
    short = cs.Scenario.named("ssp245", until=2060)
    with pytest.warns(cs.InputWarning) as given:
        table = earth.table(
            [LOW, short], ["Lisbon", "Lisbbon", (0, -150)], ["tas", "soil_moisture"], (2081, 2100)
        )
    assert "Left out 'Lisbbon'" in str(given[0].message)
    assert table["median"].notna().tolist() == [True, True, True, False] + [False] * 4
    assert "not given over" in table["note"][3]
    assert set(table["note"][4:]) == {"The scenario lacks these years."}
    assert list(table.attrs["unplaced"]) == ["'Lisbbon'"]


@pytest.mark.parametrize(
    ("asked", "cause"),
    [({"places": ["Nowhereville"]}, "No place was found"), ({"places": []}, "no places"),
     ({"periods": (2100, 2081)}, "first and a last year"), ({"periods": "soon"}, "a last year"),
     ({"variables": "tas:40"}, "no threshold"), ({"variables": "snow"}, "no variable"),
     ({"scenarios": []}, "at least one scenario"), ({"scenarios": 3}, "A scenario is")],
)  # fmt: skip
def test_a_bad_question_is_refused(earth, asked, cause):
    with pytest.raises(cs.InputError, match=cause):
        earth.table(**{"scenarios": LOW} | asked)


def test_scenarios_that_share_a_name_are_both_kept(earth):
    twins = [cs.Scenario.from_co2([2030, 2100], [440, ppm]) for ppm in (500, 500, 700)]
    assert earth.table(twins)["scenario"].tolist() == ["custom", "custom (2)"]


@pytest.mark.parametrize(
    "text",
    ["name,lat,lon\nCais do Sodré,38.75,-9.25",
     "Our sites\n\nLongitude;Site name;Latitude (°N)\n−9,25;Cais do Sodré;38,75\n",
     "Cais do Sodré\t38°45′N\t9°15′W", "Cais do Sodré 38.75 -9.25",
     "name,lat,lon\nCais do Sodré,３８．７５,(9.25)\nTotal,38.75,-9.25",
     'Facility,Coordinates\nCais do Sodré,"38.75, -9.25"',
     "Standort,Y,X\nCais do Sodré,38.75,9.25 W".encode("utf-16")],
)  # fmt: skip
def test_a_site_is_read_however_it_was_written(text):
    (site,) = parse_sites(text).placed
    assert (site.name, site.place.lat, site.place.lon) == ("Cais do Sodré", 38.75, -9.25)


@pytest.mark.parametrize(
    "text",
    ["Portland, Maine\nNew York", "place\nPortland, Maine\nNew York",
     "site,city,state\nPlant 1,Portland,Maine\nPlant 2,New York,"],
)  # fmt: skip
def test_names_are_looked_up(text):
    assert [round(site.place.lat) for site in parse_sites(text).placed] == [44, 41]


def test_each_row_that_cannot_be_placed_is_reported_with_its_line():
    sites = parse_sites("name,lat,lon\nA,95,10\nB,x,3\nC,0,0\nD,1,2\n,,\nE,38,7,-9,1\nF,4,")
    assert [site.name for site in sites.placed] == ["D"]
    assert [row[:6] for row, _ in sites.unplaced] == [f"line {n}" for n in (2, 3, 4, 7, 8)]


@given(
    st.lists(
        st.lists(
            st.sampled_from(["lat", "lon", "name", "city", "1,5", "40", "", "nan", '"']), max_size=4
        ),
        max_size=4,
    )
)
def test_any_list_gives_sites_or_a_refusal(rows):
    try:
        sites = parse_sites("\n".join(map(";".join, rows)))
    except cs.InputError:
        return
    assert all(abs(site.place.lat) <= 90 for site in sites.placed)


def test_files_keep_text_as_text_and_carry_the_small_print(earth):
    names = ["=1+1", "@cmd", "#N/A", "007", "'s-Hertogenbosch"]
    sites = pd.DataFrame(
        {"name": [*names, "Lost"], "lat": [50] * 5 + [99], "lon": 5, "owner": "-x"}
    )
    with pytest.warns(cs.InputWarning, match="Lost"):
        table = earth.table(LOW, sites)
    book = openpyxl.load_workbook(io.BytesIO(table_bytes(table, ".xlsx")))
    cells = [row[1] for row in book["Table"].iter_rows(min_row=2, max_row=6)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names]
    assert table.attrs["credits"] in {cell.value for cell in book["About"]["B"]}

    read = pd.read_csv(io.BytesIO(table_bytes(table, ".csv")), dtype={"place": str})
    assert read["place"][:2].tolist() == ["'=1+1", "'@cmd"] and read["owner"][0] == "'-x"
    np.testing.assert_allclose(read["median"][:5], table["median"], atol=1e-4)
    assert (
        "Leaves out weather" in read["caveats"][0] and table.attrs["credits"] in read["credits"][0]
    )
    assert read["note"][5].startswith("Not placed") and "Lost" in read["place"][5]


@pytest.mark.parametrize("place", ["Spain", "world"])
def test_a_places_simulation_is_its_mean_in_the_maps(earth, place):
    scenario = cs.Scenario.named("ssp245", until=1880)
    maps, series = (earth.simulate(scenario, 2, 7, place=where) for where in (None, place))
    expected = np.tensordot(maps.values, weights_of(place, earth.grid)[1])
    np.testing.assert_allclose(series, expected, atol=1e-5)
    assert series.dims == ("member", "year") and series.attrs["seed"] == 7
    assert series["ecs"].equals(maps["ecs"])
