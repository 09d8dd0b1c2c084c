"""Drawing, turning, pinching and scrolling on a phone."""

import numpy as np
import pytest
from playwright.sync_api import expect

from support.explore import button, centre_of, draw, on_co2_chart, open_link, read, settle
from support.touch import fingers, touch

STROKE = [(2035, 30), (2050, 12), (2070, 4), (2095, -8)]


@pytest.fixture
def phone(new_page, url):
    page = new_page(viewport={"width": 390, "height": 750}, has_touch=True, is_mobile=True)
    open_link(page, url, v=3, draws="emissions", place="Kenya")
    return page


def along(page, points):
    return [on_co2_chart(page, *point) for point in points]


def swipe_up(page, x, y):
    touch(page, *[[(x, y - moved)] for moved in range(0, 160, 20)])
    page.wait_for_function("scrollY > 50")


def test_a_finger_draws_what_a_mouse_does_and_one_tap_undoes_it(phone):
    opening = read(phone, "state.sketch")
    draw(phone, *STROKE, steps=1)
    by_mouse = read(phone, "scene.run.emissions")
    button(phone, "Undo").tap()
    settle(phone)

    first, second, *rest = along(phone, STROKE)
    with fingers(phone) as move:
        move(first)
        move(second)
        palm = rest[-1][0], first[1]
        for point in [second, *rest]:
            move(point, palm)
    assert by_mouse[-1] < 0
    np.testing.assert_allclose(read(phone, "scene.run.emissions"), by_mouse, atol=0.3)
    assert phone.evaluate("[scrollY, visualViewport.scale]") == [0, 1]
    expect(phone.locator(".draws .tip")).to_be_hidden()
    button(phone, "Undo").tap()
    assert read(phone, "state.sketch") == opening


def test_a_finger_moves_a_handle(phone):
    handle = phone.locator(".draws .handle").last
    before, (x, y) = float(handle.get_attribute("aria-valuenow")), centre_of(handle)
    touch(phone, *[[(x, y - moved)] for moved in (0, 20, 40)])
    assert float(handle.get_attribute("aria-valuenow")) > before + 10
    assert phone.evaluate("scrollY") == 0


def test_pinching_the_chart_draws_nothing(phone):
    opening, (x, y) = read(phone, "state.sketch"), on_co2_chart(phone, 2062, 20)
    touch(phone, *[[(x - apart, y), (x + apart, y)] for apart in (15, 35, 55)])
    assert read(phone, "[state.sketch, state.editing]") == [opening, False]


def test_a_pinch_zooms_the_globe_alone_and_the_last_finger_turns_it(phone):
    (x, y), before = centre_of(phone.locator(".globe")), read(phone, "state")
    with fingers(phone) as move:
        for apart in (25, 50, 75):
            move((x - apart, y), (x + apart, y))
        move((x - 75, y))
        phone.wait_for_function("document.querySelector('.app').app.store.state.zoom > 2.9")
        assert read(phone, "[state.lat, state.lon]") == [before["lat"], before["lon"]]
        move((x - 95, y))
    after = read(phone, "state")
    assert after["zoom"] == pytest.approx(3 * before["zoom"], rel=0.02)
    assert 1 < after["lon"] - before["lon"] < 10
    assert (after["place"], after["turning"]) == (before["place"], False)
    assert phone.evaluate("[scrollY, visualViewport.scale]") == [0, 1]

    touch(phone, *[[(x - apart, y), (x + apart, y)] for apart in (75, 50, 25)])
    assert read(phone, "state.zoom") == pytest.approx(before["zoom"], rel=0.02)
    phone.touchscreen.tap(x, y)
    settle(phone)
    assert read(phone, "state.place") == pytest.approx([after["lat"], after["lon"]], abs=1)


def test_scrolling_over_the_charts_changes_nothing(phone):
    opening = read(phone, "[state.sketch, scene.year]")
    swipe_up(phone, *on_co2_chart(phone, 1960, 20))
    chart = phone.locator(".chart.scrubs").first
    chart.scroll_into_view_if_needed()
    (x, y), top = centre_of(chart), phone.evaluate("scrollY")
    touch(phone, *[[(x, y + moved)] for moved in range(0, 120, 20)])
    phone.wait_for_function(f"scrollY < {top}")
    assert read(phone, "[state.sketch, scene.year]") == opening


def test_a_tap_or_a_slide_on_the_warming_chart_chooses_a_year(phone):
    chart = phone.locator(".chart.scrubs").first
    chart.tap()
    settle(phone)
    tapped, (x, y) = read(phone, "scene.year"), centre_of(chart)
    assert tapped < 2050
    touch(phone, *[[(x + moved, y)] for moved in (0, 30, 60)])
    assert read(phone, "scene.year") > tapped + 20
