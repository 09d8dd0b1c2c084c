"""The address holds the whole state, and no address can do harm."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from playwright.sync_api import expect

from climsketch_dashboard.style.limits import page_limits
from support.browser import choose_model, open_app, switch_theme
from support.explore import button, choose, draw, on_globe, open_link, read, settle, weather_switch

LIMITS = page_limits()
FORMAT_1 = (Path(__file__).parent / "link-format-1.txt").read_text().strip()
FORMAT_3 = (Path(__file__).parent / "link-format-3.txt").read_text().strip()
PARTS = FORMAT_1.split("&") + FORMAT_3.split("&")[1:]


def test_a_link_of_format_1_still_means_the_same(page, server_url):
    open_app(page, f"{server_url}#{FORMAT_1}")
    settle(page)
    expected = {
        "model": "pcm", "method": "paper", "horizon": 2300, "seed": 42, "theme": "dark",
        "year": 2070, "map": "difference", "weather": True, "level": 3, "threshold": 2.5,
        "scale": 4, "units": "F", "reference": "1961-1990", "whole": True, "place": [48.85, 2.35],
        "flat": True, "cells": True, "lon": -30.5, "lat": 10, "zoom": 1.5, "against": 1,
    }  # fmt: skip
    state = read(page, "state")
    assert {name: state[name] for name in expected} == expected
    assert read(page, "scene.pins.map((pin) => pin.title)") == [
        "Fossil-fuelled boom, SSP5-8.5",
        "Our plan",
    ]
    assert read(page, "scene.against.co2[2060 - scene.against.first]") == 420
    co2 = read(page, "scene.run.co2")[np.array([2050, 2075, 2100, 2300]) - 1850]
    np.testing.assert_array_equal(co2, [520.5, 475.313, 400, 400])


def test_a_link_of_format_3_is_written_as_it_was_read(call):
    state = call("state/link.js", "readLink", FORMAT_3, LIMITS)
    assert call("state/link.js", "writeLink", state, LIMITS) == FORMAT_3


def test_a_reload_and_a_pasted_link_bring_everything_back(app, new_page):
    button(app, "Pin this scenario to compare").click()
    draw(app, (2035, 470), (2060, 640), (2090, 420))
    weather_switch(app).click()
    button(app, "New simulation").click()
    app.mouse.click(*on_globe(app, 10, 20))
    choose(app, "Map", "absolute")
    switch_theme(app)
    choose_model(app, "synthetic")
    app.wait_for_url("**model=synthetic**")
    settle(app)
    state, field = read(app, "state"), read(app, "scene.map.values")

    other = new_page()
    open_app(other, app.url)
    app.reload()
    for each in (app, other):
        settle(each)
        assert read(each, "state") == state
        np.testing.assert_array_equal(read(each, "scene.map.values"), field)


def test_a_link_pasted_as_the_page_rewrites_its_address_is_followed(app):
    app.evaluate("""() => new Promise((resolve) => {
      addEventListener("hashchange", () => resolve());
      location.hash = "v=1&sketch=ssp585&end";
      history.replaceState(null, "", "#v=1&sketch=ssp245&end");
    })""")
    assert read(app, "state.sketch.base") == "ssp585"


def test_a_bad_link_is_refused_and_the_page_keeps_its_state(page, server_url):
    open_link(page, server_url, sketch="ssp126,2060:500")
    state = read(page, "state")
    for link, complaint in [
        ({"sketch": "ssp245,2050:99999"}, "“sketch” is damaged"),
        ({"sketch": "~AAAA"}, "damaged or unknown"),
        ({"sketch": "constructor"}, "damaged or unknown"),
        ({"place": "x" * 64_000}, "limit of 64,000 characters"),
    ]:
        open_link(page, server_url, **link)
        expect(page.locator(".toast")).to_contain_text(complaint)
        assert read(page, "state") == state
        button(page, "Dismiss").click()


@pytest.mark.parametrize(
    ("link", "complaint"),
    [("v=1&sketch=nowhere&end", "damaged or unknown"), ("v=4&end", "newer climsketch"),
     ("v=1&model=%3Cb%3Egone&end", "no model called “<b>gone”")],
)  # fmt: skip
def test_a_page_that_opens_on_a_bad_link_still_opens(page, server_url, link, complaint):
    open_app(page, f"{server_url}#{link}")
    expect(page.locator(".toast")).to_contain_text(complaint)
    expect(page.locator(".headline h1")).to_contain_text("Under “Middle of the road, SSP2-4.5”")


def test_links_that_are_valid_but_odd_all_draw(page, server_url):
    for link in [
        {"horizon": -5, "year": 99999, "place": "Atlantis", "map": "difference", "against": 3},
        {"sketch": "ssp585,1000:100,190000:10000", "horizon": 9999, "map": "level", "tour": 1},
        {"sketch": "piControl", "horizon": 2100, "year": -3, "pins": "5*ssp119;5*drop", "tour": 3},
        {"sketch": "1pctCO2,1:100", "horizon": 0, "place": "-90,180", "zoom": 8, "tour": 2},
        {"sketch": "ssp119", "horizon": 2100, "place": "90,-180", "flat": 1, "lat": 90, "zoom": 8},
    ]:
        open_link(page, server_url, **link)
        assert np.isfinite(read(page, "scene.map.values")).all()
        assert not any(word in page.locator("main").inner_text() for word in ("NaN", "undefined"))


@given(st.integers(0, len(FORMAT_1) - 1))
def test_a_link_that_is_cut_short_is_never_half_believed(call, length):
    assert "refused" in call("state/link.js", "readLink", FORMAT_1[:length], LIMITS)


_VALUES = st.text(max_size=12) | st.text("0123456789.,:;*~-e%", max_size=20)
_FIELDS = st.builds("{}={}".format, st.sampled_from([p.split("=")[0] for p in PARTS]), _VALUES)


@settings(max_examples=200)
@given(st.text() | st.lists(_FIELDS | st.sampled_from(PARTS), max_size=4).map("&".join))
def test_any_link_gives_a_state_or_an_input_error(call, text):
    state = call("state/link.js", "readLink", f"v=1&{text}&end", LIMITS)
    if "refused" not in state:
        whole = call("state/link.js", "readLink", FORMAT_1, LIMITS) | state
        rewritten = call("state/link.js", "writeLink", whole, LIMITS)
        again = call("state/link.js", "readLink", rewritten, LIMITS)
        assert call("state/link.js", "writeLink", again, LIMITS) == rewritten
        assert again["sketch"] == whole["sketch"]
