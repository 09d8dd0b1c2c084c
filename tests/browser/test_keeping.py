"""Nothing that a visitor made is lost to a reload, to Back, or to the Tour."""

import re

import pytest
from playwright.sync_api import expect

from support.browser import open_app, open_tab
from support.explore import button, draw, open_link, read, settle, wait_until

WORK = "[state.sketch, state.pins]"


def draw_and_pin(page):
    """With no pause at the end, and no wait for a page that may never come to rest."""
    for peak in (520, 700):
        draw(page, (2040, 480), (2090, peak), release=False)
        page.mouse.up()
        wait_until(page, "scene.state.sketch === state.sketch")
        button(page, "Pin this scenario to compare").click()
    work = read(page, WORK)
    assert len(work[1]) == 2
    return work


@pytest.mark.parametrize("motion", ["spinning", "playing"])
def test_work_done_while_the_globe_moves_outlasts_reload_back_and_forward(app, server_url, motion):
    start = f"({{ app }}) => app.store.set({{ {motion}: true, year: 1950, weather: true }})"
    app.locator(".app").evaluate(start)
    work = draw_and_pin(app)
    assert read(app, f"state.{motion}")
    app.reload()
    settle(app)
    assert read(app, WORK) == work

    app.locator(".app").evaluate(start)
    before = app.url
    app.wait_for_url(lambda url: url != before and ("lon=" in url or "year=195" not in url))
    button(app.locator(".pins"), re.compile("Unpin")).first.click()
    work = read(app, WORK)
    app.goto("about:blank")
    app.go_back()
    settle(app)
    assert read(app, WORK) == work

    app.goto(f"{server_url}#v=2&sketch=ssp119&end")
    wait_until(app, "state.sketch.base === 'ssp119' && !state.pins.length")
    app.go_back()
    wait_until(app, "state.pins.length")
    assert read(app, WORK) == work
    app.go_forward()
    wait_until(app, "state.sketch.base === 'ssp119'")


def test_going_back_to_a_bare_address_shows_the_opening_page(app, server_url):
    settle(app)
    opening = read(app, "state")
    assert app.url == server_url
    app.goto(f"{server_url}#v=2&model=pcm&units=F&pins=1*ssp126&sketch=ssp585,2060:500&end")
    wait_until(app, "state.model === 'pcm'")
    app.go_back()
    wait_until(app, "state.model === 'ipsl'")
    assert read(app, "state") == opening


def test_a_bad_link_does_not_take_the_address_from_the_work(app, server_url):
    work = draw_and_pin(app)
    app.goto(f"{server_url}#v=2&sketch=ssp1")
    expect(app.locator(".toast")).to_contain_text("cut short")
    app.reload()
    settle(app)
    assert read(app, WORK) == work


def test_work_too_long_for_a_link_still_outlasts_a_reload(app):
    app.locator(".app").evaluate("({ app }) => (app.host.limits.linkLength = 120)")
    work = draw_and_pin(app)
    expect(app.locator(".toast")).to_contain_text("longer than the limit")
    assert app.url.endswith("#")
    app.reload()
    settle(app)
    assert read(app, WORK) == work


def test_the_tour_gives_back_the_page_after_a_reload(app):
    work = draw_and_pin(app)
    button(app, "Take the tour").click()
    button(app, "Next").click()
    app.reload()
    expect(app.locator(".tour")).to_contain_text("2 of 7")
    button(app, "Next").click()
    app.reload()
    button(app, "Leave the tour").click()
    assert read(app, WORK) == work
    app.reload()
    settle(app)
    assert read(app, WORK) == work


def test_the_tour_of_the_paper_gives_back_the_page_after_a_reload(app):
    open_tab(app, "Trust")
    button(app, "Take the tour of the paper").click()
    wait_until(app, "state.paperTour === 1 && state.method === 'paper'")
    app.reload()
    button(app, "Leave the tour").click()
    wait_until(app, "!state.paperTour")
    assert read(app, "[state.view, state.method]") == ["trust", "extended"]


def test_the_tours_edits_stay_out_of_the_visitors_history(app):
    untouched = read(app, "state.sketch")
    draw(app, (2040, 480), (2090, 700))
    button(app, "Take the tour").click()
    settle(app)
    step = read(app, "state.sketch")
    app.keyboard.press("Control+z")
    assert read(app, "state.sketch") == step
    for ppm in (500, 600):
        draw(app, (100, ppm), (140, ppm))
    for _ in range(2):
        assert read(app, "state.sketch") != step
        app.keyboard.press("Control+z")
    assert read(app, "state.sketch") == step
    draw(app, (100, 400), (140, 400))
    button(app, "Leave the tour").click()
    app.keyboard.press("Control+z")
    assert read(app, "[state.sketch, state.horizon]") == [untouched, 2100]


def test_the_tours_conclusion_on_zero_emissions_follows_its_numbers(app):
    button(app, "Take the tour").click()
    for _ in range(5):
        button(app, "Next").click()
    words = app.locator(".tour p")
    expect(words).to_contain_text("the warming goes on after emissions end")
    then, later = map(float, re.findall(r"([\d.]+)\s°C warmer", words.inner_text()))
    assert later > then + 0.2
    expect(words).not_to_contain_text("stop the warming")


@pytest.mark.parametrize("size", [(390, 844), (360, 640), (844, 390)])
def test_on_a_phone_the_tours_words_and_their_subject_are_seen_together(new_page, server_url, size):
    page = new_page(viewport=dict(zip(("width", "height"), size, strict=True)), has_touch=True)
    open_app(page, server_url)
    button(page, "Take the tour").click()
    uncovered = """(selector) => {
      const subject = document.querySelector(selector);
      const { left, top, width, height } = subject.getBoundingClientRect();
      const at = (share) => document.elementFromPoint(left + width / 2, top + share * height);
      return [0.25, 0.9].every((share) => subject.contains(at(share)));
    }"""
    chart, slider = ".chart.draws", ".player input"
    for subject in [".global .chart", ".player .play", ".stage", ".stage", slider, chart]:
        settle(page)
        page.wait_for_function(uncovered, arg=subject)
        expect(page.locator(".tour h1")).to_be_in_viewport(ratio=1)
        expect(page.locator(".tour p")).to_be_in_viewport(ratio=0.99)
        page.locator(".tour .primary").tap()


def test_a_link_is_copied_where_the_browser_withholds_its_clipboard(page, server_url):
    page.add_init_script("delete Navigator.prototype.clipboard")  # as on plain http
    open_link(page, server_url, sketch="ssp126,2060:500")
    for tab in ("Explore", "Trust"):
        open_tab(page, tab)
        button(page, "Share and download").click()
        button(page, "Copy link").click()
        expect(page.locator(".downloads")).to_contain_text(re.compile("Copied.*only on this comp"))
        page.keyboard.press("Escape")
        page.evaluate("document.body.appendChild(document.createElement('textarea')).focus()")
        page.keyboard.press("Control+v")
        assert page.locator("body > textarea").last.input_value() == page.url
