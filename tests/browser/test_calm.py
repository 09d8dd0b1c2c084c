"""The first screen is calm, and each of its statements is true of one period."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import climsketch as cs
from support import small
from support.browser import choose_method, choose_model
from support.explore import (
    button,
    choose,
    load,
    open_link,
    pixels_of,
    read,
    settle,
    wait_until,
    weather_switch,
)

NET_ZERO = "ssp245,others:in-step,emissions,2050:0"
# Everything that can be operated, the handles on the curve included.
_CONTROLS = """() => [...document.querySelectorAll(
  "button, a[href], input, select, textarea, summary, [role=slider], [role=tab], [role=button]"
)].filter((each) => each.checkVisibility({ visibilityProperty: true }))
  .map((each) => each.ariaLabel || each.textContent)"""
_OVERLAPS = """(labels) => labels.map((label) => label.getBoundingClientRect()).filter((a, i, all) =>
  all.slice(0, i).some((b) => a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom)
).length"""  # noqa: E501


def type_size(page, part):
    return page.locator(part).first.evaluate("(it) => parseFloat(getComputedStyle(it).fontSize)")


def test_there_are_few_controls_and_fewer_in_present_whose_type_grows(visitor):
    usual = visitor.evaluate(_CONTROLS)
    assert 20 < len(usual) <= 28, usual
    assert {"Explore", "Trust", "Simulate weather", "Emissions in 2100"} <= set(usual)
    parts = [".headline h1", ".headline p", ".headline dt", ".co2 h2", ".pathway", ".scale span"]
    sizes = [type_size(visitor, part) for part in parts]

    button(visitor, "Present full screen").click()
    settle(visitor)
    assert len(few := visitor.evaluate(_CONTROLS)) <= 10, few
    growth = np.array([type_size(visitor, part) for part in parts]) / sizes
    assert growth[0] > 1.4 and growth.min() > 1.15, growth
    assert visitor.evaluate("document.documentElement.scrollHeight <= innerHeight")
    visitor.locator(".chart.draws").hover()
    expect(visitor.get_by_role("slider", name="Emissions in 2100")).to_be_visible()
    button(visitor, "Show all controls").click()
    assert set(usual) - set(visitor.evaluate(_CONTROLS)) == set()


def test_the_invitation_comes_first_and_leaves_with_the_first_edit(visitor):
    title = visitor.get_by_role("heading", name="Draw a future").bounding_box()
    assert title["x"] < 50 and title["y"] < 80
    assert type_size(visitor, ".co2 h2") >= type_size(visitor, ".headline h1")
    expect(visitor.locator(".invitation")).to_be_in_viewport(ratio=1)
    visitor.locator(".handle").first.press("ArrowDown")
    expect(visitor.locator(".invitation")).to_be_hidden()


def test_pathways_have_plain_names_and_say_what_they_assume(visitor):
    names = visitor.get_by_role("combobox", name="Pathway").locator("option").all_inner_texts()
    coded = [name for name in names if re.search("SSP|RCP", name)]
    assert "Middle of the road, SSP2-4.5" in coded and len(coded) == 12
    assert all(re.match("[A-Z][a-z].*, (SSP|RCP)", name) for name in coded)
    choose(visitor, "Pathway", "ssp585")
    expect(visitor.locator(".assumes")).to_contain_text("Emissions triple")
    emitted = read(visitor, "scene.run.emissions")
    assert round(emitted[-1] / emitted[2020 - 1850]) == 3


def test_one_menu_holds_the_model_and_the_method(visitor):
    menu = visitor.get_by_title("Model and method")
    choose_model(visitor, "ipsl")
    choose_method(visitor, "paper")
    expect(menu).to_have_text("Model: IPSL-CM6A-LR, 2013 paper")
    assert read(visitor, "[state.model, state.method]") == ["ipsl", "paper"]


def test_each_statement_is_of_one_period(visitor):
    expect(visitor.locator(".headline dl div").first).to_contain_text("2.7 °C2.1–3.62081–2100")
    expect(visitor.locator(".global .readout")).to_have_text("+2.7 °C in 2081–2100")
    expect(visitor.locator(".headline")).not_to_contain_text("if passed")

    choose(visitor, "Pathway", "ssp585")
    choose(visitor, "Last year", "2300")
    samples = small.bundled("earth").forced_samples(cs.Scenario.named("ssp585", until=2300))
    sooner, later = (
        "{:.1f}–{:.1f}".format(
            *np.quantile(samples.sel(year=slice(end - 19, end)).mean("year"), [0.05, 0.95])
        )
        for end in (2100, 2300)
    )
    expect(visitor.locator(".headline h1")).to_contain_text("warmer in 2281–2300")
    expect(visitor.locator(".headline p")).to_contain_text(
        re.compile(rf"10\) {later}\s°C\. In 2081–2100 it is \S+\s°C \({sooner}\)")
    )


@pytest.mark.parametrize(
    ("sketch", "horizon"),
    [(NET_ZERO, 2100), (NET_ZERO, 2300), ("ssp585", 2100), ("ssp585", 2300)],
)
def test_the_colours_tell_places_apart(page, url, sketch, horizon):
    open_link(page, url, v=2, sketch=sketch, horizon=horizon, flat=1)
    pixels = pixels_of(page.locator(".globe .colours"), step=4).reshape(-1, 4)
    _, counts = np.unique(pixels[pixels[:, 3] > 0, :3], axis=0, return_counts=True)
    assert (counts > 0.03 * counts.sum()).sum() >= 4, counts
    assert counts.max() < 0.4 * counts.sum(), counts


def test_the_season_can_be_chosen_when_a_pathway_has_no_rain(visitor):
    choose(visitor, "Variable", "pr")
    choose(visitor, "Pathway", "1pctCO2")
    choose(visitor, "Season", "DJF")
    expect(visitor.locator(".map .reading")).to_contain_text("Change in Dec–Feb")


def test_thin_air_is_flagged_and_an_early_start_is_not(visitor):
    for table, last_is_flagged in [
        ("year,emissions (GtCO2/yr)\n2025,41\n2040,-55\n2100,-55", True),
        ("year,co2\n1750,277\n1850,284\n2025,425\n2100,500", False),
    ]:
        load(visitor, table)
        scenario = cs.Scenario.parse(table)
        flags = small.bundled("earth").extrapolated(scenario).values.tolist()
        assert read(visitor, "scene.run.extrapolated") == flags
        assert flags[-1] == any(flags) == last_is_flagged == (scenario.co2[-1] < 230)
        assert ("Extrapolated" in visitor.locator(".notes").inner_text()) == last_is_flagged


def test_the_legend_never_overprints(page, url):
    open_link(page, url, v=2, units="F", flat=1)
    for width, flat in ((1366, 1), (400, 1), (400, 0)):
        page.set_viewport_size({"width": width, "height": 700})
        open_link(page, url, v=2, units="F", flat=flat)
        labels = page.locator(".scale span")
        assert labels.count() >= 5
        assert labels.evaluate_all(_OVERLAPS) == 0


def test_the_year_slider_leaves_a_warming_level(visitor):
    choose(visitor, "Map", "level")
    first, _ = read(visitor, "scene.map.years")
    slider = visitor.get_by_role("slider", name="Year on show")
    expect(slider).to_have_value(f"{first + 9}")
    slider.press("ArrowRight")
    expect(visitor.locator(".when b")).to_have_text(f"{first + 10}")


def test_the_film_waits_for_its_simulation(page, url):
    holding, held = [False], []

    def relay(socket):
        server = socket.connect_to_server()
        socket.on_message(lambda m: held.append((server, m)) if holding[0] else server.send(m))

    page.route_web_socket("**", relay)
    open_link(page, url, v=2, year=2000)
    holding[0] = True
    weather_switch(page).click()
    button(page, "Play").click()
    page.evaluate("async () => { for (let i = 0; i < 12; i++) await new Promise(requestAnimationFrame); }")  # fmt: skip # noqa: E501
    assert read(page, "[scene.moment, scene.weather, state.playing]") == [2000, None, True]
    holding[0] = False
    while held:
        server, message = held.pop(0)
        server.send(message)
    wait_until(page, "scene.moment > 2000 && scene.weather")

    holding[0] = True
    button(page, "New simulation").click()
    wait_until(page, "scene.state.seed === 2")
    assert read(page, "scene.weather.seed") == 1  # and not the mean, meanwhile
