"""The static site, from a sub-path of a plain server. It is slow to write, so one file tests it."""

import os
import re
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from playwright.sync_api import expect

import climsketch as cs
from climsketch.runs import synthetic
from climsketch.spatial.gazetteer import gazetteer
from climsketch.spatial.lookup import locate
from climsketch_dashboard.cli import main
from climsketch_dashboard.exports.site import write_site
from climsketch_dashboard.exports.site.folder import PACKETS
from climsketch_dashboard.figures import catalogue
from climsketch_dashboard.figures.drawing.projection import Projection, backdrop_of
from climsketch_dashboard.figures.tour.steps import STEPS
from climsketch_dashboard.packets import sketch
from climsketch_dashboard.packets.outlook import outlook_packet
from support import boards, driving, other_browsers, small
from support.boards import board, card, click_at, settled, turn_to
from support.browser import TIMEOUT_SECONDS, choose_model, open_app, open_tab, press, watched_page
from support.explore import (
    button,
    choose,
    download,
    draw,
    find_place,
    load,
    on_globe,
    open_link,
    plan,
    read,
    settle,
    wait_until,
    weather_switch,
)
from support.packets import unpacked
from support.site_boards import faults_in, wander
from support.static_site import ask, differences, web_space

LESSON = Path(__file__).parents[2] / "docs/using/statistics-lesson.md"
MINE = "my model #2"  # its key, from its file's name


def with_constant_poles():
    """As many climate models have, on a grid with an odd number of columns."""
    grid = synthetic.regular_grid(10, 15)

    def pair(name):
        runs = synthetic.demo_runs(name, members=3, n_years=120, grid=grid)
        runs.values[:, :, [0, -1]] = runs.values[:, :, [0, -1], :1]
        return cs.Scenario.named(name), runs

    return cs.fit([pair("drop"), pair("high")], pair("piControl")[1], held_out=[pair("slow")])


@pytest.fixture(scope="module")
def own_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("own") / f"{MINE}.nc"
    with_constant_poles().save(path)
    return path


@pytest.fixture(scope="module")
def emulators(own_file):
    return {"earth": small.bundled("earth"), "ipsl": small.bundled("ipsl"), MINE: cs.load(own_file)}


@pytest.fixture(scope="module")
def folder(tmp_path_factory, own_file):
    path = tmp_path_factory.mktemp("space") / "site"
    with pytest.raises(SystemExit) as ended:
        main(["site", "earth", "ipsl", str(own_file), "-o", str(path)])
    assert ended.value.code == 0
    return path


@pytest.fixture(scope="module")
def space(folder):
    with web_space(folder) as running:
        yield running


@pytest.fixture(scope="module")
def asking(browser, space):
    """A page whose host is asked directly."""
    with watched_page(browser) as page:
        open_app(page, space.url)
        yield page


@pytest.fixture
def visitor(page, space):
    space.sent.clear()
    open_app(page, space.url)
    settle(page)
    return page


def test_the_first_screen_takes_under_4_mb_and_no_file_is_too_large_for_git(visitor, space, folder):
    expect(visitor.locator(".headline h1")).to_contain_text("2.7")
    assert 1e6 < sum(size for _, size in space.sent) < 4e6
    assert max(path.stat().st_size for path in folder.rglob("*")) < 25e6


@pytest.mark.parametrize(("model", "moves"), [("earth", 1), (MINE, 4)])
def test_every_page_and_step_answers_as_the_server_does(asking, emulators, model, moves):
    emulator, rng = emulators[model], np.random.default_rng(2013)
    starts = [
        {"view": view, "figures": {view: catalogue.key_of(kind)}, "step": 0}
        for view in catalogue.PAGES
        for kind in catalogue.pages_of(view, emulator)
    ]
    starts += [
        {"view": step.view, "figures": {step.view: step.page, **step.start}, "step": number}
        for number, step in enumerate(STEPS, 1)
    ]
    faults = []
    for start in starts:
        request = {
            "kind": "board",
            "model": model,
            "method": str(rng.choice(["paper", "extended"])),
        }
        faults += wander(asking, emulator, request | start, rng, moves)
    assert faults == []


HOLD, CORRELATIONS = "hold-a-region-warm", "one-cell-s-correlations"
TOO_MANY_CELLS = "|".join(f"9,{20 * n}" for n in range(15))


@pytest.mark.parametrize("method", ["paper", "extended"])
@pytest.mark.parametrize(
    ("model", "view", "step", "figures"),
    [
        (MINE, "covariances", 0, f"covariances:{HOLD};region:none;cells:90,0|90,100"),
        (MINE, "covariances", 0, f"covariances:{HOLD};region:europe;cells:45,0|27,24"),
        (MINE, "covariances", 0, f"covariances:{HOLD};region:none;cells:x|,|99,0"),
        ("ipsl", "covariances", 0, f"covariances:{HOLD};cells:{TOO_MANY_CELLS}"),
        (MINE, "covariances", 0, f"covariances:{CORRELATIONS};centre:As clicked;clicked:-90,50"),
        (MINE, "covariances", 0, f"covariances:{CORRELATIONS};centre:As clicked"),
        (MINE, "covariances", 5, "models:"),
        (MINE, "trust", 0, "trust:first;case:1;place:Worst fit"),
        ("ipsl", "trust", 0, "trust:no such page;case:held-out/other"),
        ("ipsl", "latitudes", 3, "latitudes:last;whole:1;nu_factor:1e9;band:"),
        ("ipsl", "latitudes", 3, "latitudes:each-latitude;whole:1;band:85;other:76"),
        ("ipsl", "assumptions", 8, "assumptions:members"),
    ],
)
def test_odd_links_mean_the_same_too(asking, emulators, model, method, view, step, figures):
    request = {"kind": "board", "model": model, "method": method, "view": view, "step": step}
    request["figures"] = dict(choice.split(":") for choice in figures.split(";"))
    assert faults_in(asking, emulators[model], request)[1] == []


def test_a_globe_turned_to_a_clicked_cell_is_cartopys(asking):
    figures = {"covariances": HOLD, "region": "none", "cells": "-31,126"}
    request = {"kind": "board", "model": "ipsl", "method": "paper", "view": "covariances"}
    cells, coasts = asking.locator(".app").evaluate(
        """async ({ app }, request) => {
          const { pixelsOf } = await import("climsketch/plots/raster.js");
          const { cards, parts } = await app.host.ask(request);
          const backdrop = parts[cards[0].figure.backdrop];
          return [(await pixelsOf(backdrop)).cells.join(), backdrop.lines.coasts.y.join()];
        }""",
        request | {"figures": figures},
    )
    expected = backdrop_of(Projection((-30, 120), 560), small.bundled("ipsl").grid)
    assert np.mean(np.array(cells.split(","), int) != expected.cells().ravel()) < 1e-3  # the rim
    heights = np.array(coasts.split(","), float)
    assert heights == pytest.approx(expected.lines["coasts"][1], abs=10, nan_ok=True)  # metres


def test_numbers_are_written_as_python_writes_them(asking):
    rng = np.random.default_rng(1)
    values = [
        0.0,
        1e-5,
        9.9999996,
        *rng.integers(-4000, 4000, 300) / 16,
        *rng.standard_cauchy(300) ** 5,
    ]
    cases = [
        [float(x), spec]
        for x in values
        for spec in (".1f", "+z.2f", ",.0f", ".1%", ".0e", ".3g", ".7g")
    ]
    script = """async (cases) => {
      const { formatted } = await import("climsketch/figures/wording.js");
      return cases.map(([value, spec]) => formatted(value, spec));
    }"""
    assert asking.evaluate(script, cases) == [format(*case) for case in cases]


def test_any_places_own_climate_is_pythons(asking):
    rng, places = np.random.default_rng(7), gazetteer()
    kinds = [locate(name).key for name in ("Lisbon", "Spain", "Fiji", "MED", "Svalbard", "Texas")]
    drawn = [*rng.integers(len(places.areas), size=4), *rng.integers(places.lat.size, size=6)]
    points = [
        [90, 0],
        [-90, 10],
        [0, -180],
        [-16.8, 179.99],
        [64.5, 359.9],
        [45, 15],
        [46.55, 7.98],
    ]

    def within(path):
        """The worlds' patterns come from the fields' packets, at two bytes a value."""
        return 5e-3 if path.lower().endswith(("slopes", "offsets")) else 2e-4

    for place in [*kinds, *(places.location(int(number)).key for number in drawn), *points]:
        expected = unpacked(outlook_packet(small.bundled("earth"), place))
        found = ask(asking, kind="outlook", model="earth", place=place)
        assert differences(found, expected, within) == [], place


def test_every_place_that_the_page_can_choose_is_on_the_site(visitor):
    find_place(visitor, "Lima")
    lacking = visitor.locator(".app").evaluate(
        """async ({ app: { host, scene: { atlas, gazetteer } } }, folder) => {
          const { unpack } = await import("climsketch/host/packet.js");
          const { unzipped } = await import("climsketch/shared/zipped.js");
          const { shelves } = await host.ask({ kind: "climate", model: "earth" });
          const open = async (name) =>
            unpack(await unzipped(await (await fetch(`${folder}/${name}`)).blob()).arrayBuffer());
          const held = new Set((await Promise.all(shelves.map(open))).flatMap(Object.keys));
          const keys = atlas.places.map(({ key }) => key);
          gazetteer.names.forEach((_, number) => keys.push(gazetteer.key(number)));
          return [keys.length, keys.filter((key) => !held.has(key))];
        }""",
        PACKETS,
    )
    assert lacking[0] > 38_000 and lacking[1] == []


def test_the_climate_lesson(visitor, new_page):
    page, headline = visitor, visitor.locator(".headline")
    button(page, "Pin this scenario to compare").click()
    draw(page, (2030, 38), (2050, 10), (2065, 0), (2099, -2))
    assert read(page, "scene.run.emissions")[-5] < 2
    expect(headline).to_contain_text(re.compile(r"“Drawing 1”, the world is 1\.[5-9]"))
    plan(page, "Stop today")
    page.keyboard.press("Escape")
    expect(headline).to_contain_text("Stop today")

    choose(page, "Variable", "sea_level")
    find_place(page, "Miami")
    expect(page.locator(".card.place")).to_contain_text(re.compile(r"\d\scm higher.*tide gauge"))

    choose(page, "Variable", "tas")
    choose(page, "Pathway", "ssp370")
    choose(page, "Map", "level")
    choose(page, "Variable", "pr")
    choose(page, "Variable", "tas")
    choose(page, "Map", "anomaly")
    weather_switch(page).click()
    find_place(page, "Kenya")
    press(page, "New simulation")
    wait_until(page, "scene.weather?.seed === 2")
    scenario = cs.Scenario.named("ssp370", until=2100)
    noise = small.bundled("earth").variability["extended"].simulate(scenario.years.size, seed=2)
    shown = read(page, "scene.weather.values.slice(-8192)") * read(page, "scene.weather.step")
    assert shown == pytest.approx(noise.values[0, -1].ravel(), abs=0.05)
    choose(page, "Map", "chance")
    choose(page, "Last year", "2300")
    expect(page.get_by_text("Extrapolated").first).to_be_visible()

    press(page, "Briefing on a place")
    settle(page)
    briefing = page.get_by_role("dialog", name="Briefing")
    expect(briefing.locator(".measures")).to_contain_text("Temperature")
    page.wait_for_function("location.hash.includes('briefing')")
    teacher = new_page()
    open_app(teacher, page.url)
    settle(teacher)
    assert teacher.get_by_role("dialog", name="Briefing").inner_text() == briefing.inner_text()


def test_the_first_tour_leads_to_the_statistics_lesson_and_its_answers(visitor):
    page, answers = visitor, LESSON.read_text("utf-8").partition("## Answers")[2]
    numbered = re.split(r"^\d+\. ", answers, flags=re.MULTILINE)

    def bold(number):
        return re.findall(r"\*\*(\d\S*?)\*\*", numbered[number])

    def shows(number, *which):
        """The page has those of the answer's bold numbers."""
        settled(page)
        for each in which:
            expect(board(page)).to_contain_text(bold(number)[each])

    def onward(to):
        board(page).locator(".next").click()
        expect(board(page).locator(".count")).to_have_text(f"{to} of 9")
        settled(page)

    def slide(name, key):
        board(page).get_by_role("slider", name=name).press(key)

    def pick(name, option):
        board(page).get_by_label(name, exact=True).select_option(option)
        settled(page)

    button(page, "Take the tour").click()
    while not button(page, "On to the statistics").is_visible():
        button(page, "Next").click()
        settle(page)
    button(page, "On to the statistics").click()
    button(page, "Member 2").click()
    shows(1, 0)
    onward(2)
    shows(2, 0)
    pick("Latitude", "46.0°N")
    for _ in range(9):
        expect(board(page).locator(".tick")).to_have_text("Your turn")
        slide("Waves", "ArrowRight")
        settled(page)
    expect(board(page).locator(".tick")).to_have_text("✓ Done")
    onward(3)
    slide("range", "End")
    shows(5, 0, 1)
    button(page, "Back to the fit").click()
    for key, lost in zip(("End", "Home"), bold(6)[2:], strict=True):
        slide("Level", key)
        expect(board(page)).to_contain_text(f"{float(lost):g} a value")
    choose_model(page, "ipsl")
    button(page, "Whole tab").click()
    turn_to(page, "Each latitude")
    table = boards.downloaded_table(card(page, "Smoothness ν by latitude"))
    assert (table["series"] == "No finite estimate").sum() == int(bold(7)[0])
    choose_model(page, "earth")
    onward(4)
    shows(8, 0, 1, 2, 3)
    onward(5)
    shows(11, 0, 3)
    for name in ("mat", "h10"):
        button(page, name).click()
        settled(page)
    shows(11, 1, 4)
    button(page, "Whole tab").click()
    shows(12, 0)
    onward(6)
    shows(13, 1)
    onward(7)
    pick("Cell", "Barents Sea")
    shows(14, 0)
    onward(8)
    click_at(card(page, "over its ring's"), 0, 7)
    expect(board(page).locator(".tick")).to_have_text("✓ Done")
    shows(15, 0, 1)
    onward(9)
    button(page, "sp-smooth").click()
    shows(16, 0, 2, 4)
    board(page).locator(".next").click()
    expect(page.locator(".headline")).to_be_visible()


def test_holding_cells_with_the_mouse_outlasts_a_reload(page, space):
    open_link(page, space.url, v=3, view="covariances", figures=f"covariances:{HOLD};region:none")
    settled(page)
    click_at(card(page, "in common"), 135, -26.5)
    film = card(page, "Simulations")
    expect(film).to_contain_text("26.5°S 135.0°E at")
    settled(page)
    click_at(film, 115.3, -32.1)  # on a globe that has turned to the first
    page.wait_for_function("location.hash.includes('115.31')")
    page.reload()
    expect(film).to_contain_text("32.1°S 115.3°E at")
    settled(page)
    assert len(boards.drawn_titles(page)) == 2
    years = boards.downloaded_table(film).round({"lat": 1}).set_index(["lat", "lon"])
    assert np.ptp(years.loc[-26.5, 135].to_numpy()) < 1e-5 < np.ptp(years.loc[26.5, 135].to_numpy())
    assert "Held" in boards.download(film, "SVG").path().read_text("utf-8")


def test_ones_own_scenario_and_a_clicked_point_reach_every_download(visitor, new_page, tmp_path):
    page = visitor
    load(page, "# scenario: Our plan\nyear,Gt CO2\n2025,41\n2050,0\n2100,-5\n")
    page.mouse.click(*on_globe(page, 12, 8))
    settle(page)
    button(page, "Its own climate").click()
    settle(page)
    said = page.locator(".quote h1").inner_text()
    assert "days a year" in said
    assert (
        cs.Scenario.parse(download(page, "Scenario (CSV)").path().read_text("utf-8")).name
        == "Our plan"
    )
    assert "place_mean" in download(page, "Series (CSV)").path().read_text("utf-8")
    assert download(page, "Map").path().stat().st_size > 50_000
    expect(page.locator(".downloads")).to_contain_text("need the server")

    expect(button(page, "Slides (PowerPoint)")).to_have_count(0)
    button(page, "Slides (PDF)").click()
    expect(page.get_by_role("dialog", name="Slides")).to_contain_text(said)
    page.keyboard.press("Escape")

    download(page, "Offline page (HTML)").save_as(copy := tmp_path / "talk.html")
    assert copy.stat().st_size < 20e6
    offline = new_page()
    open_app(offline, copy.as_uri())
    expect(offline.locator(".quote h1")).to_have_text(said)
    button(offline, "Back to the globe").click()
    weather_switch(offline).click()
    wait_until(offline, "scene.weather")
    choose(offline, "Variable", "sea_level")
    find_place(offline, "Lisbon")
    expect(offline.locator(".toast")).to_be_hidden()

    page.keyboard.press("Escape")
    open_tab(page, "Your data")
    expect(page.get_by_role("heading", name="Your own runs need the server")).to_be_visible()


def test_a_servers_link_opens_and_says_what_differs(page, space):
    own = replace(cs.Scenario.from_co2([2025, 2100], [425, 700]), name="From a file")
    open_link(page, space.url, v=3, sketch=sketch.pathway_id(own), seed=77, weather=1)
    assert read(page, "scene.run.co2")[-1] == pytest.approx(700)
    expect(page.locator(".toast")).to_contain_text("does not hold the link's simulation, number 77")
    open_link(page, space.url, v=3, model="synthetic")
    expect(page.locator(".toast")).to_contain_text("This site has no model called “synthetic”")


def test_a_tab_left_open_across_an_update_takes_its_work_to_the_new_site(
    new_page, emulators, folder, tmp_path
):
    page, mine = new_page(expected="404"), emulators[MINE]
    write_site({"ipsl": mine}, tmp_path)  # the update has another emulator under that key
    with web_space(tmp_path) as space:
        open_app(page, space.url)
        draw(page, (100, 500), (300, 900))
        drawing = read(page, "state.sketch")
        later = new_page(expected="404")  # whose cache will have the old page, and none of its data
        open_app(later, space.url)
        later.goto("about:blank")
        shutil.rmtree(tmp_path)
        shutil.copytree(folder, tmp_path, copy_function=os.link)

        open_tab(page, "Latitudes")
        expect(card(page, "Spectrum at")).to_be_visible()
        assert read(page, "[scene.kit.about.name, state.sketch]") == ["IPSL-CM6A-LR", drawing]
        open_app(later, f"{space.url}#v=3&model=ipsl&view=trust&end")
        expect(card(later, "Lack of fit")).to_contain_text("ssp126")
        assert read(later, "scene.kit.about.name") == "IPSL-CM6A-LR"

        shutil.move(tmp_path / PACKETS, tmp_path / "not yet uploaded")
        open_tab(page, "Assumptions")
        expect(board(page).locator(".problem")).to_contain_text("missing from its web space")
        shutil.move(tmp_path / "not yet uploaded", tmp_path / PACKETS)
        button(page, "Try again").click()
        expect(card(page, "Residual autocorrelation")).to_be_visible()


def test_opened_from_disk_it_says_what_to_do(page, folder):
    page.goto((folder / "index.html").as_uri())
    expect(page.get_by_role("main")).to_contain_text("python -m http.server")
    expect(page.get_by_text("is loading")).to_have_count(0)


def test_where_scripts_may_not_run_it_says_so(new_page, space):
    page = new_page(java_script_enabled=False)
    page.goto(space.url)
    expect(page.get_by_text("allow JavaScript")).to_be_visible()


@pytest.mark.parametrize("name", ["firefox", "webkit"])
def test_other_browsers(name, space):
    with getattr(other_browsers, name)() as driver:
        driver.command_executor.client_config.timeout = TIMEOUT_SECONDS
        driving.draw_and_play(driver, space.url, "earth")
        driver.execute_script("location.hash = 'v=3&place=Spain&outlook=1&end'")
        driving.wait_until(driver, "scene.outlook?.measures.length > 10")
        driving.visit_statistics(driver)
        figures = f"covariances:{HOLD};region:none;cells:49.5,18"
        driver.execute_script(f"location.hash = 'v=3&view=covariances&figures={figures}&end'")
        driving.wait_until(driver, "board.textContent.includes('48.8°N 16.9°E at +')")
        driving.settle(driver)
        assert driving.complaints(driver) == []
