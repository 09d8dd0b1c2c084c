"""Presentation mode, the tour, the keyboard, touch and small screens."""

from itertools import pairwise

import numpy as np
import pytest
from playwright.sync_api import expect

import climsketch as cs
from climsketch.spatial.geography import land_fraction
from support import small
from support.explore import (
    button,
    centre_of,
    draw,
    find_place,
    globe_brightness,
    on_co2_chart,
    open_link,
    read,
    settle,
    wait_until,
)
from support.touch import touch

OVERFLOW = """() => {
  const { scrollWidth, scrollHeight } = document.documentElement;
  return [scrollWidth - innerWidth, scrollHeight - innerHeight];
}"""


def type_size(page):
    return page.locator(".app").evaluate("(app) => parseFloat(getComputedStyle(app).fontSize)")


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (1366, 640), (1920, 1080)])
def test_the_idea_fits_on_one_screen(new_page, server_url, width, height):
    page = new_page(viewport={"width": width, "height": height})
    open_link(page, server_url)
    assert page.evaluate(OVERFLOW) == [0, 0]
    for part in (".headline h1", ".chart.draws", ".global .chart", ".globe", ".player"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    assert page.locator(".globe").bounding_box()["height"] > height / 2


def test_presenting_with_the_keyboard(app):
    settle(app)
    usual = type_size(app)
    button(app, "Present full screen").click()
    app.wait_for_function("document.fullscreenElement !== null")
    settle(app)
    assert type_size(app) > 1.2 * usual
    assert app.evaluate(OVERFLOW) == [0, 0]

    app.keyboard.press("ArrowLeft")
    expect(app.locator(".when b")).to_have_text("2095")
    app.keyboard.press("ArrowUp")
    expect(app.locator(".headline h1")).to_contain_text("SSP3-7.0")
    app.keyboard.press("Space")
    wait_until(app, "scene.year === 2100 && !state.playing")
    app.keyboard.press("Escape")
    expect(app.get_by_role("tab", name="Trust")).to_be_visible()


def test_the_tour_sets_the_page_and_computes_its_numbers(app):
    emulator = small.bundled("ipsl")
    draw(app, (2040, 500), (2090, 700))
    mine = read(app, "state.sketch")
    words = app.locator(".tour p")

    button(app, "Take the tour").click()
    settle(app)
    dropped = cs.Scenario.named("piControl", until=150).with_co2(read(app, "scene.run.co2"))
    warming = emulator.global_mean(dropped).values
    expect(words).to_contain_text(f"the world is {warming[110] - warming[0]:.1f} °C warmer")

    button(app, "Next").click()
    expect(words).to_contain_text("of 150 years are cooler than the one before")
    expect(app.locator(".place")).to_be_visible()

    button(app, "Next").click()
    mean = emulator.mean(cs.Scenario.named("ssp245", until=2100)).values
    on_land = emulator.grid.weights * land_fraction(emulator.grid)
    land = np.average(mean[-1] - mean[:51].mean(axis=0), weights=on_land)
    expect(words).to_contain_text(f"land has warmed {land:.1f} °C")

    button(app, "Next").click()
    index = emulator.validation["index"].sel(approach="extended").isel(case=-1)
    expect(words).to_contain_text(f"its squared error is {float(index.max()):.1f} times")
    button(app, "Next").click()
    expect(words).to_contain_text("These bands belong to one climate model")
    button(app, "Next").click()
    expect(words).to_contain_text("Steady emissions keep warming the world")
    button(app, "Next").click()
    expect(words).to_contain_text("This emulator has no sea level")
    button(app, "Finish").click()
    expect(app.locator(".headline")).to_be_visible()
    assert read(app, "state.sketch") == mine


def test_every_control_has_a_name_and_the_path_can_be_edited_by_keys(page, server_url):
    open_link(page, server_url, place="Kenya", pins="1*ssp126")
    tree = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    roles = {"button", "combobox", "slider", "radio", "tab", "image", "application"}
    controls = [node for node in tree if node.get("role", {}).get("value") in roles]
    assert len(controls) > 30
    assert all(node["name"]["value"] for node in controls)

    handle = page.get_by_role("slider", name="CO₂ in 2040")
    before = float(handle.get_attribute("aria-valuenow"))
    button(page, "What if: plan emissions").focus()
    page.keyboard.press("Tab")
    expect(handle).to_be_focused()
    expect(handle).to_have_css("outline-style", "solid")
    page.keyboard.press("Shift+ArrowUp")
    expect(handle).to_have_attribute("aria-valuenow", f"{before + 50:g}")
    page.keyboard.press("Control+z")
    wait_until(page, "state.sketch.knots === null")

    page.locator(".globe").focus()
    page.keyboard.press("Enter")
    assert read(page, "state.place") == pytest.approx([25, 10], abs=0.02)


@pytest.mark.parametrize("width", [360, 600, 820, 1024, 1180, 1200, 1366])
def test_the_chart_holds_still_under_the_pen(new_page, server_url, width):
    page = new_page(viewport={"width": width, "height": 900}, has_touch=True)
    open_link(page, server_url, v=2, draws="emissions")
    before = page.locator(".chart.draws").bounding_box()
    draw(page, (2030, 40), (2060, 0), (2095, -15), release=False)
    wait_until(page, "scene.run.emissions.at(-1) < -5")
    assert page.locator(".chart.draws").bounding_box() == pytest.approx(before, abs=0.5)


def test_fingers_draw_turn_and_pinch_on_a_sharp_tablet(new_page, server_url):
    page = new_page(viewport={"width": 1180, "height": 820}, has_touch=True, device_scale_factor=2)
    open_link(page, server_url)
    for canvas in page.locator(".globe canvas, .drawing canvas").all():
        pixels = canvas.evaluate("(canvas) => canvas.width")
        assert pixels == pytest.approx(2 * canvas.bounding_box()["width"], abs=2)

    touch(page, *[[on_co2_chart(page, year, 780)] for year in (2030, 2050, 2070, 2095)])
    assert read(page, "scene.run.co2[2080 - 1850]") == pytest.approx(780, abs=20)
    x, y = centre_of(page.locator(".globe"))
    touch(page, *[[(x - moved, y)] for moved in (0, 30, 60)])
    assert read(page, "state.lon") > 20
    touch(page, *[[(x - apart, y), (x + apart, y)] for apart in (30, 45, 60)])
    assert read(page, "state.zoom") == pytest.approx(2, abs=0.1)


@pytest.mark.parametrize(("width", "height"), [(360, 640), (390, 664), (768, 1024)])
def test_a_phone_shows_the_drawing_and_the_globe_together(new_page, server_url, width, height):
    page = new_page(viewport={"width": width, "height": height}, has_touch=True, is_mobile=True)
    open_link(page, server_url)
    globe, chart = page.locator(".globe"), page.locator(".chart.draws")
    for part in (globe, chart):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert globe.bounding_box()["height"] > height / 4
    before = globe_brightness(page)
    touch(page, *[[on_co2_chart(page, year, 780)] for year in (2030, 2050, 2070, 2095)])
    assert globe_brightness(page) < before - 3

    find_place(page, "South Georgia and the South Sandwich Islands")
    expect(globe).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("document.documentElement.scrollWidth") == width
    boxes = [page.locator(card).bounding_box() for card in (".co2", ".player", ".curves")]
    assert all(box["width"] > width - 40 for box in boxes)
    assert all(a["y"] + a["height"] <= b["y"] for a, b in pairwise(boxes))
