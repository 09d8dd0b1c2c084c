"""Drawing emissions, with a real mouse. The page's carbon cycle is held to Python's."""

from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from playwright.sync_api import expect

import climsketch as cs
from support import small
from support.browser import choose_model, control, open_app, press
from support.explore import (
    button,
    centre_of,
    choose,
    download,
    draw,
    load,
    on_co2_chart,
    open_link,
    plan,
    read,
    settle,
    wait_until,
)

KELVIN, PPM = 0.01, 0.01
FORMAT_2 = (Path(__file__).parent / "link-format-2.txt").read_text().strip()
NET_ZERO_2050 = cs.Scenario.from_emissions([2025, 2050, 2100], [41, 0, 0])


def axis_of(page):
    return page.locator(".app").evaluate(
        "({ app }) => [app.cards.co2.chart.plot.low, app.cards.co2.chart.plot.high]"
    )


def assert_shows(page, scenario, model=None):
    emulator = small.bundled(model or read(page, "state.model"))
    method = read(page, "state.method")
    years = scenario.years.size
    start = slice(1) if scenario.idealised else (scenario.years >= 1850) & (scenario.years <= 1900)
    np.testing.assert_allclose(read(page, "scene.run.co2"), scenario.co2, atol=PPM)
    np.testing.assert_allclose(read(page, "scene.run.emissions"), scenario.emissions, atol=0.001)
    other = read(page, "scene.run.pathway.other")[:years]
    np.testing.assert_allclose(other, scenario.other_forcing, atol=0.001)
    warming = emulator.global_mean(scenario, method).values
    expected = warming - warming[start].mean()
    np.testing.assert_allclose(read(page, "scene.run.warming"), expected, atol=KELVIN)
    field = emulator.mean(scenario, method).values
    expected = field[-1] - field[start].mean(0)
    np.testing.assert_allclose(read(page, "scene.map.values"), expected.ravel(), atol=KELVIN)


def test_a_new_visitor_draws_emissions_and_gets_python_s_answer(visitor):
    expect(control(visitor, "radio", "Emissions")).to_be_checked()
    expect(visitor.locator(".headline h1")).to_contain_text("SSP2-4.5”, the world is 2.7 °C warmer")
    assert visitor.evaluate("document.documentElement.scrollHeight <= innerHeight")
    axis = axis_of(visitor)
    assert axis[0] < 0

    draw(visitor, (2027, 45), (2045, 75), (2070, 0), (2095, -12), release=False)
    wait_until(visitor, "scene.run.emissions.at(-1) < -10")
    assert axis_of(visitor) == axis
    headline = visitor.locator(".headline").inner_text()
    visitor.mouse.up()
    settle(visitor)
    assert axis_of(visitor)[1] > 75
    assert visitor.locator(".headline").inner_text() == headline

    drawn = read(visitor, "scene.run.emissions")[2025 - 1850 :]
    scenario = cs.Scenario.from_emissions(range(2025, 2101), drawn)
    assert drawn[0] == 41
    assert_shows(visitor, scenario)
    bands = visitor.locator(".app").evaluate(
        "({ app }) => Object.values(app.cards.global.chart.picture.curves.edges).map((e) => [...e])"
    )
    samples = small.bundled("earth").forced_samples(scenario)
    np.testing.assert_allclose(
        bands, np.quantile(samples, [0.05, 0.17, 0.83, 0.95], 0), atol=KELVIN
    )
    expect(visitor.locator(".notes")).to_contain_text("the carbon cycle")

    choose_model(visitor, "ipsl")
    expect(visitor.locator(".notes")).to_contain_text("CO₂ is the best estimate")
    assert_shows(visitor, scenario)


def test_switching_changes_no_number_and_an_edit_can_be_undone(visitor):
    plan(visitor, "Net zero 2050")
    visitor.keyboard.press("Escape")
    assert_shows(visitor, NET_ZERO_2050)
    warming = read(visitor, "scene.run.warming")
    press(visitor, "In the air", "radio")
    expect(visitor.locator(".follower")).to_contain_text("CO₂ emitted: 0 Gt")
    np.testing.assert_array_equal(read(visitor, "scene.run.warming"), warming)

    visitor.get_by_role("slider", name="CO₂ in 2100").press("ArrowUp")
    settle(visitor)
    assert not read(visitor, "scene.run.emissionsGiven")
    np.testing.assert_allclose(read(visitor, "scene.run.warming"), warming, atol=0.06)
    assert_shows(visitor, NET_ZERO_2050.with_co2(read(visitor, "scene.run.co2")))
    button(visitor, "Undo").click()
    expect(visitor.locator(".headline h1")).to_contain_text("Under “Net zero 2050”")


def test_plans_their_budgets_and_their_pins(visitor):
    total = visitor.locator(".total")
    plan(visitor, "Stay as today")
    expect(total).to_have_text("No net zero: 3,120 Gt by 2100")  # 76 years of 41
    steady = read(visitor, "scene.run.warming")
    button(visitor, "Pin this scenario to compare").click()
    plan(visitor, "Stop today")
    expect(total).to_have_text("Net zero in 2026, after 40 Gt")
    expect(visitor.locator(".pins")).to_contain_text("Stay as today")
    np.testing.assert_array_equal(read(visitor, "scene.pins[0].warming"), steady)

    slider = visitor.get_by_role("slider", name="Net zero in")
    box = slider.bounding_box()
    visitor.mouse.move(*centre_of(slider))
    visitor.mouse.down()
    visitor.mouse.move(box["x"] + box["width"] + 20, box["y"], steps=4)
    visitor.mouse.up()
    expect(total).to_have_text("Net zero in 2100, after 1,560 Gt")
    visitor.get_by_role("slider", name="Peak in").press("ArrowRight")
    visitor.get_by_role("slider", name="Then remove").press("End")
    settle(visitor)
    knots = [knot[:2] for knot in read(visitor, "state.sketch.knots")]
    assert knots == [[2026, 41.3], [2100, 0], [2125, -20]]
    for _ in range(3):
        button(visitor, "Undo").click()
    expect(visitor.locator(".headline h1")).to_contain_text("Under “Stop today”")

    plan(visitor, "Stay as today")
    press(visitor, "Carbon budget")
    rows = visitor.locator(".budget tr")
    expect(rows.nth(1)).to_have_text("1.5 °C130 Gtin 2028<5%")
    expect(rows.nth(2)).to_contain_text("2 °C1,050 Gtin 2050")
    expect(visitor.get_by_role("img", name="Warming against cumulative emissions")).to_be_visible()


def test_equal_drawings_give_one_answer_until_other_gases_are_chosen(visitor):
    answers = []
    for pathway in ("ssp119", "rcp85"):
        choose(visitor, "Pathway", pathway)
        press(visitor, "Edit as a table, or load a file")
        while (removers := button(visitor, "Remove this row")).count() > 1:
            removers.last.click()
        visitor.get_by_label("Year", exact=True).fill("2050")
        visitor.get_by_label("Emissions in Gt a year").fill("0")
        button(visitor, "Apply").click()
        settle(visitor)
        answers.append(read(visitor, "scene.run.warming"))
    np.testing.assert_array_equal(*answers)

    choose(visitor, "Other gases and aerosols", "ssp370")
    expect(visitor.locator(".notes")).to_contain_text("follow SSP3-7.0")
    assert read(visitor, "scene.run.warming.at(-1)") > answers[0][-1] + 0.4
    visitor.mouse.click(*on_co2_chart(visitor, 2062, 10))
    settle(visitor)
    assert read(visitor, "state.sketch.others") == "ssp370"


@pytest.mark.parametrize("model", ["earth", "ipsl"])
def test_the_saved_scenario_is_what_the_page_shows_for_every_kind_of_sketch(page, url, model):
    for link in [
        {"sketch": "ssp585,others:ssp126"},
        {"sketch": "ssp370,others:in-step,2060:500,2100:420", "horizon": 2300},
        {"sketch": "rcp45,others:ssp585,emissions,2040:90,2041:-15,2080:30", "method": "paper"},
        {"sketch": "piControl,emissions,1:37,100:37,101:0", "horizon": 150},
        {"sketch": "ssp245,others:in-step,emissions,2060:-40", "horizon": 2300},
    ]:
        open_link(page, url, v=2, **{"model": model, "method": "extended", "horizon": 2100} | link)
        saved = cs.Scenario.parse(download(page, "Scenario (CSV)").path().read_bytes())
        assert saved.emissions_given == ("emissions" in link["sketch"])
        assert saved.other_forcing_source == read(page, "scene.run.pathway.otherSource")
        assert_shows(page, saved)
    expect(page.locator(".notes")).to_contain_text("Emissions are cut back from")
    expect(page.locator(".toast")).to_be_hidden()


def test_a_file_s_emissions_and_its_own_forcing(page, url):
    open_link(page, url, model="ipsl", sketch="ssp245")
    text = "year,emissions (GtC/yr),other_forcing_wm2\n1800,0,0.3\n2025,11,1\n2100,-8,0"
    scenario = cs.Scenario.parse(text)
    load(page, text)
    expect(control(page, "radio", "Emissions")).to_be_checked()
    assert_shows(page, scenario)
    assert read(page, "scene.run.pathway.horizons") == [2100, 2300]  # by 2500 CO2 is gone
    for others in ("ssp126", "in-step"):
        choose(page, "Other gases and aerosols", others)
        assert_shows(page, scenario.with_other_forcing(others))


def test_the_server_s_fields_and_the_offline_page_carry_emissions(visitor, new_page, tmp_path):
    choose_model(visitor, "ipsl")
    plan(visitor, "Net zero 2050")
    with xr.open_dataset(download(visitor, "Fields (NetCDF)").path(), decode_times=False) as file:
        np.testing.assert_allclose(file["co2_emissions"], NET_ZERO_2050.emissions, atol=0.001)
        expected = small.bundled("ipsl").mean(NET_ZERO_2050)
        np.testing.assert_allclose(file["forced_mean"], expected, atol=0.001)
    assert ",emissions_gtco2_per_year," in download(visitor, "Series (CSV)").path().read_text()

    download(visitor, "Offline page (HTML)").save_as(tmp_path / "talk.html")
    offline = new_page(offline=True)
    open_app(offline, (tmp_path / "talk.html").as_uri())
    settle(offline)
    assert_shows(offline, NET_ZERO_2050, "ipsl")
    plan(offline, "Stay as today")
    assert_shows(offline, cs.Scenario.from_emissions([2025, 2100], [41, 41]), "ipsl")


def test_a_link_of_format_2_still_means_the_same_and_an_old_one_means_ppm(page, url):
    open_app(page, f"{url}#{FORMAT_2}")
    settle(page)
    expected = {
        "model": "earth", "horizon": 2300, "draws": "emissions", "variable": "pr", "season": "JJA",
        "outcome": "high", "hatch": False, "singleYears": True, "place": "MED",
    }  # fmt: skip
    state = read(page, "state")
    assert {name: state[name] for name in expected} == expected
    titles = read(page, "scene.pins.map((pin) => pin.title)")
    assert titles == ["Net zero 2050", "Middle of the road, SSP2-4.5, other gases as SSP3-7.0"]
    emissions = read(page, "scene.run.emissions")[np.array([2025, 2035, 2070, 2300]) - 1850]
    assert emissions.tolist() == [41, 46.5, 0, -5]
    assert read(page, "scene.run.pathway.otherSource") == "in step with CO2"

    for version in (1, 2):
        open_link(page, url, v=version, sketch="ssp370,2100:500")
        expect(control(page, "radio", "In the air")).to_be_checked()
        assert read(page, "[scene.run.co2.at(-1), scene.run.pathway.otherSource]") == [
            500,
            "ssp370",
        ]
    for damaged in ("ssp245,emissions", "ssp245,others:drop", "ssp245,emissions,2050:-99999"):
        open_link(page, url, v=2, sketch=damaged)
        expect(page.locator(".toast")).to_contain_text("“sketch” is damaged")
        button(page, "Dismiss").click()


def test_the_tour_s_step_on_zero_emissions(visitor):
    button(visitor, "Take the tour").click()
    for _ in range(5):
        button(visitor, "Next").click()
    settle(visitor)
    scenario = cs.Scenario.from_emissions([0, 1, 75, 76, 150], [0, 41, 41, 0, 0])
    assert_shows(visitor, scenario)
    then, later = small.bundled("earth").global_mean(scenario).values[[76, 126]]
    assert later == pytest.approx(then, abs=0.1)
    expect(visitor.locator(".tour p")).to_contain_text(f"it is {then:.1f} °C warmer")
    expect(visitor.locator(".tour p")).to_contain_text(f"is then {later:.1f} °C warmer")
