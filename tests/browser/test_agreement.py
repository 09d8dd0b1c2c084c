"""The browser does its own arithmetic. These tests hold it to Python's."""

from dataclasses import asdict
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from playwright.sync_api import expect
from scipy.interpolate import PchipInterpolator

import climsketch as cs
from climsketch.metrics.spread import estimate_spread
from climsketch.spatial.places import all_places, place_weights
from support import answers, small
from support.browser import revealed
from support.explore import (
    button,
    choose,
    draw,
    find_place,
    open_link,
    read,
    settle,
    weather_switch,
)

KELVIN = 0.01
WILD = "2040:2500,2050:150,2140:4000,2141:300"


@cache
def ipsl_spread():
    emulator = small.bundled("ipsl")
    return estimate_spread(emulator.variability["extended"], place_weights(emulator.grid))


def shown_scenario(page):
    base, last = read(page, "[state.sketch.base, scene.run.last]")
    return cs.Scenario.named(base).until(last).with_co2(read(page, "scene.run.co2"))


def since(values, first, last):
    return values - values.sel(year=slice(first, last)).mean("year")


@pytest.mark.parametrize("model", ["ipsl", "pcm", "synthetic"])
def test_a_drawn_path_s_response_is_python_s(page, server_url, model):
    emulator = small.bundled(model)
    for method, link, reference in [
        ("extended", {"sketch": f"ssp370,{WILD}", "horizon": 2500, "year": 2150}, (1850, 1900)),
        ("paper", {"sketch": f"rcp45,{WILD}", "horizon": 2300, "year": 2060}, (1850, 1900)),
        ("extended", {"sketch": "drop,1:900,90:120", "horizon": 300, "year": 100}, (0, 0)),
    ]:
        open_link(page, server_url, model=model, method=method, **link)
        draw(page, *[(link["year"] + later, 700 + 9 * later) for later in (20, 45, 70)])
        scenario = shown_scenario(page)
        curve = since(emulator.global_mean(scenario, method), *reference)
        field = since(emulator.mean(scenario, method), *reference).sel(year=link["year"])
        np.testing.assert_allclose(read(page, "scene.run.curve"), curve, atol=KELVIN)
        np.testing.assert_allclose(read(page, "scene.map.values"), field.values.flat, atol=KELVIN)
        assert read(page, "scene.run.extrapolated") == list(emulator.extrapolated(scenario).values)


def test_the_headline_is_the_core_s_answer(page, server_url):
    open_link(page, server_url, sketch="ssp245,2060:560,2100:400", horizon=2300, units="F")
    scenario, sd20 = shown_scenario(page), ipsl_spread().globe[1]
    warming = since(small.bundled("ipsl").global_mean(scenario), 1850, 1900)
    late_century = 1.8 * float(warming.sel(year=slice(2081, 2100)).mean())
    expect(page.locator(".headline p")).to_contain_text(f"In 2081–2100 it is {late_century:.1f} °F")
    last = 1.8 * float(warming[-20:].mean())
    expect(page.locator(".headline h1")).to_contain_text(f"{last:.1f} °F warmer in 2281–2300")
    low, high = last + 1.8 * 1.645 * sd20 * np.array([-1, 1])
    expect(page.locator(".headline p")).to_contain_text(f"{low:.1f}–{high:.1f} °F")

    tiles = page.locator(".headline dl div")
    year, most = answers.peak(scenario.years, warming.values)
    expect(tiles.nth(0)).to_have_text(f"Warmest 20 years{1.8 * most:.1f} °F{year - 9}–{year + 10}")
    found = answers.crossing(scenario.years, warming.values, 2, sd20)
    expect(tiles.nth(2)).to_have_text(f"Passes 3.6 °F{found.year}{found.earliest}–{found.latest}")


def test_every_kind_of_map(page, server_url):
    emulator, scenario = small.bundled("ipsl"), cs.Scenario.named("ssp245", until=2100)
    open_link(page, server_url, year=2040, seed=11, reference="1961-1990")
    mean = emulator.mean(scenario)

    def check(expected, tolerance=KELVIN):
        settle(page)
        np.testing.assert_allclose(
            read(page, "scene.map.values"), np.ravel(expected), atol=tolerance
        )

    anomaly = since(mean, 1961, 1990).sel(year=2040)
    check(anomaly)
    choose(page, "Map", "chance")
    with revealed(page.get_by_label("Threshold")) as threshold:
        threshold.fill("2.5")
    check(answers.exceedance_chance(anomaly, 2.5, emulator.variability["extended"].cell_sd()), 1e-4)

    choose(page, "Map", "level")
    choose(page, "Warming level", "3")
    warming = since(emulator.global_mean(scenario), 1850, 1900).values
    middle = answers.crossing(scenario.years, warming, 3, 0).year
    check(since(mean, 1850, 1900).sel(year=slice(middle - 9, middle + 10)).mean("year"))
    choose(page, "Pathway", "ssp119")
    expect(page.locator(".map .reading")).to_contain_text("stays below 3 °C")
    button(page, "Undo").click()

    choose(page, "Map", "absolute")
    weather_switch(page).click()
    check(emulator.baseline + emulator.simulate(scenario, seed=11).sel(member=0, year=2040))
    choose(page, "Map", "misfit")
    check(emulator.validation["index"].sel(approach="extended").isel(case=-1))


def test_pins_and_places(page, server_url):
    emulator, spread = small.bundled("ipsl"), ipsl_spread()
    high, low = (cs.Scenario.named(name, until=2100) for name in ("ssp585", "ssp126"))
    gap = since(emulator.mean(low) - emulator.mean(high), 1850, 1900).values.reshape(251, -1)
    open_link(page, server_url, sketch="ssp585")
    for pathway in ("ssp370", "ssp245", "ssp119", "ssp126"):
        button(page, "Pin this scenario to compare").click()
        choose(page, "Pathway", pathway)
    expect(button(page, "Pin this scenario to compare")).to_be_disabled()

    def clear_by(weights, sd20):
        return f"clear of noise by {answers.emergence(low.years, gap @ weights, sd20) + 10}"

    chip = page.locator(".pins li button").first
    expect(chip).to_contain_text(clear_by(emulator.grid.weights.ravel(), spread.globe[1]))
    chip.click()
    settle(page)
    np.testing.assert_allclose(read(page, "scene.map.values"), gap[-1], atol=KELVIN)

    for key, is_small in [("Belgium", True), ("SAH", False)]:
        find_place(page, key)
        number = [place.key for place in all_places()].index(key)
        weights = place_weights(emulator.grid).toarray()[number]
        mean = since(emulator.mean(low), 1850, 1900).values.reshape(251, -1) @ weights
        noise = (emulator.simulate(low, seed=1)[0] - emulator.mean(low)).values.reshape(251, -1)
        curves = page.locator(".app").evaluate(
            """({ app }) => {
              const { mean, edges, simulations } = app.cards.place.chart.picture.curves;
              return [[...mean], edges.high[0] - mean[0], [...simulations[0]]];
            }"""
        )
        expected = [mean, answers.Z90 * spread.places[0, number], mean + noise @ weights]
        for found, wanted in zip(curves, expected, strict=True):
            np.testing.assert_allclose(found, wanted, atol=KELVIN)
        verdict = page.locator(".verdict").inner_text()
        assert clear_by(weights, spread.places[1, number]) in verdict
        assert ("Smaller than a grid cell" in verdict) == is_small


@given(seed=st.integers(0, 2**32), level=st.floats(-1, 3), sd=st.floats(0.01, 0.5))
def test_answers_on_any_curve(call, seed, level, sd):
    curve = np.cumsum(np.random.default_rng(seed).normal(0.01, 0.15, 120))
    years, values = 1900 + np.arange(120), curve.tolist()
    found = call("model/answers.js", "crossing", 1900, values, level, sd)
    assert found == asdict(answers.crossing(years, curve, level, sd))
    assert call("model/answers.js", "emergence", 1900, values, sd) == answers.emergence(
        years, curve, sd
    )
    peak = call("model/answers.js", "peak", 1900, values)
    assert (peak["year"], peak["value"]) == pytest.approx(answers.peak(years, curve), abs=1e-9)


@given(st.dictionaries(st.integers(11, 80), st.integers(100, 10_000), min_size=1, max_size=8))
def test_a_path_goes_through_its_points_and_never_beyond_them(call, points):
    knots = sorted(map(list, points.items()))
    history = list(range(300, 401))
    pathway = {"first": 0, "lastFixed": 10, "co2": history}
    co2 = np.array(call("model/path.js", "yearlyCo2", pathway, knots, 100))
    years, ppm = np.array([[10, 310], *knots]).T
    np.testing.assert_array_equal(co2[:11], history[:11])
    np.testing.assert_array_equal(co2[years], ppm)
    np.testing.assert_array_equal(co2[years[-1] :], ppm[-1])
    for start, end in pairwise(years):
        steps = np.diff(co2[start : end + 1])
        assert (steps >= 0).all() or (steps <= 0).all()
    inner = np.arange(years[1], years[-2])  # the two ends have rules of their own
    np.testing.assert_allclose(co2[inner], PchipInterpolator(years, ppm)(inner), atol=1e-3)
