"""earth's sea level, as a program meets it."""

from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

import climsketch as cs
from climsketch.emulator.output import write_emulation
from climsketch.metrics.assessed_sea import sea_level_table
from climsketch_dashboard.cli import app
from support import small

SCENARIO = cs.Scenario.named("ssp245", until=2100)
KNOTS = [2025, 2030, 2050, 2075, 2100, 2200, 2300]
CITATIONS = ["10.1017/9781009157896.011", "10.5194/gmd-16-7461-2023", "10.5281/zenodo.5914709"]
drawn = st.lists(st.floats(-15, 120), min_size=6, max_size=6)
extra = st.lists(st.floats(0, 60), min_size=6, max_size=6)


@pytest.fixture(scope="module")
def earth():
    return small.bundled("earth")


def sea(scenario=SCENARIO, place=None):
    return small.bundled("earth").forced_samples(scenario, place, variable="sea_level")


def says_what_it_leaves_out(text):
    return all(words in text for words in ["ice cliffs", "2 m by 2100", "surges", "streets"])


def test_the_pathways_left_out_of_the_fit_meet_table_9_9(earth):
    table = sea_level_table(earth.response["extended"]).query("not fitted").set_index("year")
    assert sorted(table.loc[2100, "pathway"]) == ["ssp119", "ssp245", "ssp370"]
    gap = {end: abs(table[end] - table[f"ipcc_{end}"]) for end in ("median", "lower", "upper")}
    assert gap["median"][2100].max() < 0.04 and gap["median"][2150].max() < 0.10
    assert max(gap["lower"][2100].max(), gap["upper"][2100].max()) < 0.07
    own = sea().sel(year=2100).quantile([0.5, 0.17, 0.83])
    row = table.query("pathway == 'ssp245'").loc[2100]
    np.testing.assert_allclose(row[["median", "lower", "upper"]].astype(float), own)


@settings(max_examples=12)
@given(drawn, extra)
def test_more_emissions_never_give_a_lower_sea(gtco2, more):
    """With the other gases alike: in step, more CO2 can bring less of their forcing at first."""
    low, high = (
        sea(cs.Scenario.from_emissions(KNOTS, [42, *path], other_forcing="ssp245"))
        for path in (gtco2, np.add(gtco2, more))
    )
    assert (high.median("sample") - low.median("sample")).min() >= -1e-12


@settings(max_examples=12)
@given(drawn, st.floats(0.01, 60))
def test_with_the_other_gases_in_step_they_give_a_higher_sea_by_2050(gtco2, more):
    low, high = (
        sea(cs.Scenario.from_emissions(KNOTS, [42, *path])).sel(year=slice(2050, None))
        for path in (gtco2, np.add(gtco2, more))
    )
    assert (high.median("sample") > low.median("sample")).all()


def test_no_world_has_a_lower_sea_for_one_warmer_year(earth):
    answers, scenario = earth.response["extended"].sea, cs.Scenario.named("ssp245", until=2300)
    warming = earth.response["extended"].warming(scenario)
    warmer = warming + 0.1 * (scenario.years == 2030)
    rise = (answers.drivers(scenario, warmer) - answers.drivers(scenario, warming)).sum(0)
    assert rise[:, scenario.years >= 2030].min() > 0


@settings(max_examples=8)
@given(drawn, st.sampled_from([None, "Miami", "Sweden", (0, -140)]))
def test_the_parts_add_up_to_the_total(gtco2, place):
    scenario = cs.Scenario.from_emissions(KNOTS, [42, *gtco2])
    parts, total = small.bundled("earth").sea_level_parts(scenario, place), sea(scenario, place)
    assert parts.sizes["part"] == (7 if place else 5)
    np.testing.assert_allclose(parts.sum("part", skipna=False), total, atol=1e-12)
    assert np.isfinite(total.sel(year=slice(1995, None))).all()


def test_after_net_zero_the_warming_stops_and_the_sea_does_not(earth):
    scenario = cs.Scenario.from_emissions([2025, 2060, 2300], [42, 0, 0])
    warming, level = earth.global_mean(scenario), sea(scenario).median("sample")
    assert warming.sel(year=2200) < warming.sel(year=2060)
    assert (level.sel(year=slice(2025, None)).diff("year") > 0).all()
    assert level.sel(year=2200) > 2 * level.sel(year=2060)


def test_it_is_counted_from_1995_2014_and_flagged_after_2150(earth):
    found = sea(cs.Scenario.named("ssp585", until=2300), "Manila")
    np.testing.assert_allclose(found.sel(year=slice(1995, 2014)).mean("year"), 0, atol=1e-9)
    assert found.sel(year=1994).isnull().all() and found.attrs["units"] == "m"
    assert (found["extrapolated"] == (found["year"] > 2150)).all()
    assert sea(cs.Scenario.from_co2([2025, 2080, 2150], [425, 3000, 3000]))["extrapolated"][-1]
    assert says_what_it_leaves_out(found.attrs["comment"])
    assert "ice cliffs" in found.attrs["uncertainty"]
    assert all(doi in found.attrs["credit"] for doi in CITATIONS)


def test_a_place_says_where_its_figure_is_from(earth):
    miami, dhaka = sea(place="Miami").attrs, sea(place="Dhaka").attrs
    assert miami["note"] == "At the tide gauge Virginia Key, 5 km away."
    assert miami["gauge"] == "Virginia Key" and 4 < miami["gauge_km"] < 6
    assert "local sinking is poorly known" in dhaka["note"] and "gauge" not in dhaka
    assert "Gauges near it disagree" in sea(place="Kolkata").attrs["note"]
    with pytest.raises(cs.InputError, match=r"Nepal is inland.*For the global mean"):
        sea(place="Nepal")


def test_the_land_rises_at_stockholm_and_sinks_in_the_mississippi_delta(earth):
    def land(place):
        parts = earth.sea_level_parts(SCENARIO, place)
        return float(parts.sel(part="land_motion", year=2100).mean())

    assert land("Stockholm") < -0.4 and land((29.26, -89.96)) > 0.6
    rate = sea(place="Stockholm").attrs["land_sinking_mm_a_year"]
    assert land("Stockholm") == pytest.approx(rate / 1e3 * (2100 - 2004.5), abs=1e-3)


def test_a_countrys_span_holds_its_towns(earth):
    sweden = sea(place="Sweden").sel(year=2100)
    north, south = (sea(place=town).sel(year=2100).median() for town in ("Umeå", "Malmö"))
    assert sweden["coast_lowest"] - 0.02 < north < sweden.median() < south
    assert south < sweden["coast_highest"] + 0.02
    assert "coast_lowest" not in sea(place="Malmö").coords


def test_the_map_is_of_the_ocean_and_agrees_with_its_points(earth):
    last = earth.mean(SCENARIO, variable="sea_level").sel(year=2100)
    for lat, lon in [(0, 220), (-40, 60), (30, 320)]:
        cell = last.sel(lat=lat, lon=lon, method="nearest")
        point = sea(place=(float(cell["lat"]), float(cell["lon"]))).sel(year=2100).median()
        assert float(cell) == pytest.approx(float(point), abs=0.025)
    assert last.sel(lat=[20, 42], lon=[10, 51], method="nearest").isnull().values.diagonal().all()


def test_a_table_holds_the_means_of_the_samples_and_their_notes(earth):
    long = cs.Scenario.named("ssp585", until=2200)
    with pytest.warns(cs.InputWarning, match="no value"):
        table = earth.table(
            long, ["Miami", "Sweden", "Nepal"], "sea_level", [(2141, 2150), (2191, 2200)]
        )
    rows = table.set_index(["place", "period"])
    expected = sea(long, "Sweden").sel(year=slice(2141, 2150)).mean("year")
    found = rows.loc["Sweden", "2141-2150"]
    np.testing.assert_allclose(
        found[["p05", "median"]].astype(float), expected.quantile([0.05, 0.5])
    )
    assert "It spans" in found["note"] and "beyond" not in found["note"]
    assert rows.loc[("Miami", "2191-2200"), "note"].endswith(
        "km away. These years are beyond the evidence."
    )
    assert "inland" in rows.loc[("Nepal", "2141-2150"), "note"]
    assert says_what_it_leaves_out(" ".join(table.attrs["caveats"].values()))
    assert all(doi in table.attrs["credits"] for doi in CITATIONS)


def test_a_file_holds_each_members_own_sea(earth, tmp_path):
    write_emulation(earth, SCENARIO, tmp_path / "sea.nc", members=2, seed=1, variable="sea_level")
    written = xr.load_dataset(tmp_path / "sea.nc", decode_times=False)
    cell = written["forced_sample"].isel(time=-1).sel(lat=0, lon=220, method="nearest")
    point = sea(place=(float(cell["lat"]), float(cell["lon"]))).sel(year=2100)
    np.testing.assert_allclose(cell, point[written["sample"].values], atol=0.01)
    assert says_what_it_leaves_out(written.attrs["comment"])
    assert all(doi in written.attrs["credit"] for doi in CITATIONS)


def test_a_places_series_names_its_gauge_and_its_extrapolated_years(tmp_path):
    options = (
        f"--scenario ssp245 --until 2200 --variable sea_level --place Miami -o {tmp_path}/m.csv"
    )
    assert CliRunner().invoke(app, ["emulate", "earth", *options.split()]).exit_code == 0
    text = (tmp_path / "m.csv").read_text("utf-8-sig")
    assert "Virginia Key, 5 km" in text and "Extrapolated years: 2151-2200" in text
    assert says_what_it_leaves_out(text) and all(doi in text for doi in CITATIONS)


@pytest.mark.parametrize(
    "source, scenario, reason",
    [
        ("ipsl", SCENARIO, "has no sea level"),
        (Path(__file__).with_name("format-2-earth.nc"), SCENARIO, "its file is older"),
        ("earth", cs.Scenario.named("drop"), "does not cover those years"),
    ],
)
def test_what_lacks_it_says_why(source, scenario, reason):
    with pytest.raises(cs.InputError, match=reason):
        small.bundled(source).sea_level_parts(scenario)
