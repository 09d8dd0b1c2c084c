"""Methane and sulphur, drawn with a real mouse. The page's arithmetic is held to Python's."""

from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from playwright.sync_api import expect

import climsketch as cs
from climsketch_dashboard.exports.offline import write_export
from climsketch_dashboard.style.limits import page_limits
from support import small
from support.browser import control, open_app, press
from support.explore import button, choose, download, draw, load, open_link, plan, read, settle

FIXTURE = (Path(__file__).parent / "link-format-3-gases.txt").read_text().strip()
OWN = cs.Scenario.from_emissions(
    [2010, 2050, 2100], [37, 20, 0], methane=[340, 300, 150], sulphur=[120, 40, 10], name="Ours"
)


def assert_shows(page, scenario, model=None):
    years = scenario.years.size
    np.testing.assert_allclose(read(page, "scene.run.co2"), scenario.co2, atol=0.01)
    for part in ("other", "aerosol"):
        shown = read(page, f"scene.run.pathway.{part}")[:years]
        np.testing.assert_allclose(shown, getattr(scenario, f"{part}_forcing"), atol=1e-4)
    warming = small.bundled(model or read(page, "state.model")).global_mean(scenario)
    start = warming[0] if scenario.idealised else warming.sel(year=slice(1850, 1900)).mean()
    np.testing.assert_allclose(read(page, "scene.run.warming"), warming - start, atol=0.01)


def saved(page):
    return cs.Scenario.parse(download(page, "Scenario (CSV)").path().read_bytes())


def in_year(page, series, year):
    return read(page, f"scene.run.{series}[{year} - scene.run.first]")


def test_methane_is_drawn_in_the_same_editor_and_co2_is_left_alone(visitor):
    before, co2 = in_year(visitor, "warming", 2100), read(visitor, "scene.run.co2")
    expect(button(visitor, "Draw methane")).to_be_hidden()
    press(visitor, "Draw methane")
    expect(visitor.get_by_role("heading", name="Draw a future for methane")).to_be_visible()
    draw(visitor, (2033, 300), (2060, 150), (2099, 100))
    assert in_year(visitor, "gases.methane", 2060) == pytest.approx(150, abs=15)
    assert in_year(visitor, "warming", 2100) < before - 0.15
    np.testing.assert_array_equal(read(visitor, "scene.run.co2"), co2)
    assert read(visitor, "scene.run.title").endswith("SSP2-4.5, methane drawn")
    expect(visitor.locator(".notes")).to_contain_text("but for the scenario's own methane")

    methane = read(visitor, "scene.run.gases.methane")
    button(visitor, "Back to CO₂").click()
    plan(visitor, "Net zero 2050")
    np.testing.assert_array_equal(read(visitor, "scene.run.gases.methane"), methane)
    visitor.wait_for_url("**emissions,2050**")
    visitor.reload()
    settle(visitor)
    expected = cs.Scenario.from_emissions([2025, 2050, 2100], [41, 0, 0])
    assert_shows(visitor, expected.with_gases(methane=methane))
    press(visitor, "Reset")
    settle(visitor)
    assert in_year(visitor, "warming", 2100) == before


def test_a_nudge_to_sulphur_changes_only_its_own_stretches(visitor):
    press(visitor, "Draw sulphur")
    settle(visitor)
    before = read(visitor, "scene.run.gases.sulphur")
    handle = visitor.get_by_role("slider", name="Sulphur in 2055")
    handle.press("ArrowUp")
    settle(visitor)
    change = read(visitor, "scene.run.gases.sulphur") - before
    assert change[2055 - 1850] == pytest.approx(5)
    assert not change[: 2040 - 1850].any() and not change[2070 - 1850 :].any()
    for _ in range(2):
        handle.press("Shift+ArrowDown")
    settle(visitor)
    assert read(visitor, "scene.run.gases.sulphur").min() == 0


def test_current_policies_head_the_menu_and_the_pledge_cuts_their_methane(visitor):
    options = control(visitor, "combobox", "Pathway").locator("option")
    assert options.all_inner_texts()[:2] == ["Current policies", "Pledges"]
    assert read(visitor, "state.sketch.base") == "ssp245"
    choose(visitor, "Pathway", "current-policies")
    expect(visitor.locator(".assumes")).to_contain_text("Stylised, after NGFS")
    assert_shows(visitor, cs.Scenario.named("current-policies"))
    assert saved(visitor) == cs.Scenario.named("current-policies")
    before = in_year(visitor, "warming", 2050)

    press(visitor, "Methane pledge", "switch")
    settle(visitor)
    assert read(visitor, "scene.run.title") == "Current policies, with the methane pledge"
    pledged = read(visitor, "scene.run.gases.methane")
    np.testing.assert_allclose(pledged[2030 - 1850 :], 0.7 * pledged[2020 - 1850])
    assert 0.1 < before - in_year(visitor, "warming", 2050) < 0.2

    # A plan is the same whatever it began from, and the pledge never raises its methane.
    plan(visitor, "Net zero 2050")
    with_pledge = read(visitor, "scene.run.gases.methane")
    press(visitor, "Methane pledge", "switch")
    settle(visitor)
    assert (with_pledge <= read(visitor, "scene.run.gases.methane")).all()
    assert_shows(visitor, cs.Scenario.from_emissions([2025, 2050, 2100], [41, 0, 0]))


@pytest.mark.parametrize("model", ["earth", "ipsl"])
def test_python_agrees_with_every_kind_of_sketch(page, url, model):
    for sketch, horizon in [
        ("rcp45,pledge:1,sulphur:2050:150_2100:0", 2300),
        ("ssp585,others:in-step,methane:2060:900,2060:500,2100:420", 2100),
        ("pledges,sulphur:2030:0,emissions,2040:20:1,2100:17.6:1", 2300),
        ("pledges,others:ssp370", 2100),
        ("current-policies,others:in-step", 2100),
    ]:
        open_link(page, url, v=3, model=model, sketch=sketch, horizon=horizon)
        scenario = saved(page)
        assert_shows(page, scenario)
        if model == "ipsl":
            fields = download(page, "Fields (NetCDF)").path()
            with xr.open_dataset(fields, decode_times=False) as file:
                expected = small.bundled(model).mean(scenario)
                np.testing.assert_allclose(file["forced_mean"], expected, atol=0.001)
    assert not scenario.gases


def test_a_file_s_gases_can_be_seen_redrawn_and_set_aside(visitor):
    load(visitor, OWN.to_csv())
    assert_shows(visitor, OWN)
    press(visitor, "Draw sulphur")
    settle(visitor)
    draw(visitor, (2040, 90), (2099, 90))
    assert_shows(visitor, OWN.with_gases(sulphur=read(visitor, "scene.run.gases.sulphur")))
    press(visitor, "Reset")
    choose(visitor, "Other gases and aerosols", "in-step")
    assert_shows(visitor, cs.Scenario.from_emissions([2010, 2050, 2100], [37, 20, 0]))

    load(visitor, "year,co2,other forcing\n2025,425,0.5\n2100,500,1")
    expect(control(visitor, "button", "Draw methane")).to_be_disabled()


def test_the_offline_page_reads_saved_gases_and_flags_a_far_start(new_page, tmp_path):
    write_export(small.bundled("ipsl"), tmp_path / "page.html")
    page = new_page(offline=True)
    open_app(page, (tmp_path / "page.html").as_uri())
    experiment = cs.Scenario.from_co2([0, 10, 150], 400, sulphur=[20, 100, 50])
    borrowing = OWN.with_other_forcing("rcp85").with_gases(name="Borrowing")
    for scenario in (OWN, borrowing, experiment):
        load(page, scenario.to_csv())
        assert_shows(page, scenario, "ipsl")
        assert saved(page) == scenario

    text = "year,Gt CO2\n2020,11\n2100,0"
    with pytest.warns(cs.InputWarning) as said:
        cs.Scenario.parse(text)
    load(page, text)
    expect(page.locator(".toast")).to_contain_text(str(said[0].message))


def test_a_link_with_gases_is_written_as_it_was_read_and_means_the_same(page, url, call):
    state = call("state/link.js", "readLink", FIXTURE, page_limits())
    assert call("state/link.js", "writeLink", state, page_limits()) == FIXTURE
    open_app(page, f"{url}#{FIXTURE}")
    settle(page)
    assert [in_year(page, "gases.methane", year) for year in (2040, 2100)] == [300.5, 120]
    assert in_year(page, "gases.sulphur", 2060) == 40
    assert read(page, "scene.pins[0].gases.methane.at(-1)") == pytest.approx(271.67)
    for damaged in ("methane:2040:-1", "methane:2050:1_2040:1", "sulphur:", "pledge:0", "past:x"):
        link = f"v=3&sketch=ssp245,{damaged}&end"
        assert "refused" in call("state/link.js", "readLink", link, page_limits())


def test_a_released_link_keeps_its_past_and_a_new_drawing_has_the_measured_one(page, url):
    sketch = "ssp245,others:in-step,emissions,2050:0"
    past = cs.Scenario.named("ssp245", until=2024).emissions
    released = [*past.year.values, 2025, 2050, 2100], [*past.values, 41, 0, 0]
    open_link(page, url, v=2, model="earth", horizon=2100, sketch=sketch)
    button(page, "Pin this scenario to compare").click()
    page.wait_for_url("**v=3**")
    page.reload()
    settle(page)
    assert_shows(page, cs.Scenario.from_emissions(*released))
    plan(page, "Net zero 2050")
    assert in_year(page, "co2", 2024) == pytest.approx(422.79, abs=0.01)
