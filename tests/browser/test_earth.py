"""The page on the real world. Its numbers are held to Python's."""

import re
from functools import cache

import numpy as np
import pytest
from playwright.sync_api import expect

import climsketch as cs
from climsketch.metrics.observed import observed_warming
from climsketch.response.earth.portable import weather_scores
from climsketch_dashboard.exports.offline import write_export
from support import answers, ranges, small
from support.browser import choose_method, open_app, press
from support.explore import (
    button,
    choose,
    draw,
    find_place,
    open_link,
    pixels_of,
    read,
    settle,
    weather_switch,
)
from support.outcomes import Mixture

KELVIN = 0.01
EDGES = [0.05, 0.17, 0.83, 0.95]
SSP126, SSP245 = (cs.Scenario.named(name, until=2100) for name in ("ssp126", "ssp245"))


@pytest.fixture
def show(page, url):
    return lambda **state: open_link(page, url, **{"model": "earth", "sketch": "ssp245"} | state)


@cache
def earth():
    return small.bundled("earth")


def since(values, first, last):
    return values - values.sel(year=slice(first, last)).mean("year")


def late(samples):
    return samples.sel(year=slice(2081, 2100)).mean("year")


def curves(page, card):
    found = page.locator(".app").evaluate(
        """({ app }, card) => {
          const { mean, edges, shares, simulations } = app.cards[card].chart.picture.curves;
          const bands = Object.values(edges);
          const lists = (curves) => (curves ?? []).map((curve) => [...curve]);
          const found = { mean: [...mean], bands: lists(bands), shares: lists(shares) };
          return { ...found, simulations: lists(simulations) };
        }""",
        card,
    )
    return {name: np.array(values, float) for name, values in found.items()}


def assert_map(page, expected, tolerance=KELVIN):
    settle(page)
    known = np.isfinite(np.ravel(expected))
    assert known.mean() > 0.7
    found = read(page, "scene.map.values")
    np.testing.assert_allclose(found[known], np.ravel(expected)[known], atol=tolerance)


def test_it_opens_on_earth_and_an_old_link_on_ipsl(page, url):
    open_app(page, url)
    settle(page)
    assert read(page, "state.model") == "earth"
    expect(page.locator(".headline")).to_contain_text("Very likely")
    open_link(page, url, sketch="ssp245")
    expect(page.locator(".headline h1")).to_contain_text("3.7 °C warmer")
    expect(page.locator(".quantity")).to_be_hidden()


@pytest.mark.parametrize(
    ("link", "reference"),
    [
        ({"sketch": "ssp370,2040:2500,2050:150,2140:4000", "horizon": 2500}, (1850, 1900)),
        ({"sketch": "rcp45,2060:500", "horizon": 2100, "reference": "1995-2014"}, (1995, 2014)),
        ({"sketch": "drop,1:900,90:120", "horizon": 300}, (0, 0)),
    ],
)
def test_a_drawn_path_s_ranges_are_python_s(page, show, link, reference):
    show(place="WCE", **link)
    last = link["horizon"]
    draw(page, (last - 50, 500), (last - 30, 560), (last - 10, 480))
    base = cs.Scenario.named(link["sketch"].split(",")[0]).until(last)
    scenario = base.with_co2(read(page, "scene.run.co2"))
    world, place = curves(page, "global"), curves(page, "place")

    samples = since(earth().forced_samples(scenario), *reference)
    np.testing.assert_allclose(world["bands"], np.quantile(samples, EDGES, 0), atol=KELVIN)
    np.testing.assert_allclose(
        world["mean"], since(earth().global_mean(scenario), *reference), atol=KELVIN
    )
    assert_map(page, since(earth().mean(scenario), *reference).sel(year=last))
    assert read(page, "scene.run.extrapolated") == list(earth().extrapolated(scenario).values)

    forced = since(earth().forced_samples(scenario, "WCE"), *reference).values
    sd20 = read(page, "scene.place.sd20")
    whole = forced + sd20 * weather_scores(len(forced))[:, None]
    np.testing.assert_allclose(place["bands"], np.quantile(whole, EDGES, 0), atol=KELVIN)
    np.testing.assert_allclose(place["shares"].sum(axis=0), 1)
    assert place["shares"][2, -1] == pytest.approx(
        sd20**2 / (sd20**2 + forced[:, -1].var()), rel=0.2
    )


def test_the_headline_s_range_and_chances(page, show):
    show(sketch="ssp126")
    samples = earth().forced_samples(SSP126)
    low, high = np.quantile(late(samples), [0.05, 0.95])
    best = late(earth().global_mean(SSP126))
    expect(page.locator(".headline h1")).to_contain_text(f"{best:.1f} °C warmer")
    expect(page.locator(".headline p")).to_contain_text(f"{low:.1f}–{high:.1f} °C")
    expect(page.locator(".headline p")).to_contain_text("IPCC assesses 1.8 °C (1.3–2.4)")

    tiles = page.locator(".headline dl div")
    _, most = answers.peak(SSP126.years, earth().global_mean(SSP126).values)
    expect(tiles.nth(0)).to_contain_text(f"Warmest 20 years{most:.1f} °C")
    lowest, middle = (ranges.prospect(SSP126.years, samples.values, level) for level in (1.5, 2))
    expect(tiles.nth(1)).to_contain_text(f"passed around {lowest.year}")
    assert f"{lowest.earliest}" in tiles.nth(1).get_attribute("title")
    expect(tiles.nth(2)).to_contain_text(f"2 °C to 2100{5 * round(20 * middle.chance)}%")
    expect(tiles.nth(3)).to_contain_text(">95%very likely")
    show(sketch="ssp585")
    expect(tiles.nth(1)).to_contain_text("<5%very unlikely")


def test_the_observed_record_is_drawn_in_ink(page, show):
    show(theme="light")
    pixels = pixels_of(page.locator(".global canvas"))
    locate = """({ app }, [year, value]) => {
      const { x, y } = app.cards.global.chart.plot;
      return [x(year), y(value)];
    }"""
    for year in (1964, 1998, 2016):
        point = [year, float(observed_warming().sel(year=year))]
        x, y = map(round, page.locator(".app").evaluate(locate, point))
        near = pixels[y - 2 : y + 3, x - 2 : x + 3]
        assert ((near[..., :3].max(axis=-1) < 110) & (near[..., 3] > 150)).any()


def test_pins_are_compared_world_by_world(page, show):
    show(pins="1*ssp126", place="Kenya")
    gaps = [
        late(earth().forced_samples(SSP245, place) - earth().forced_samples(SSP126, place))
        for place in (None, "Kenya")
    ]
    for gap, words in zip(gaps, (".pins li", ".verdict"), strict=True):
        low, high = np.quantile(gap, [0.05, 0.95])
        expect(page.locator(words)).to_contain_text(f"({low:.1f}–{high:.1f})")
    assert gaps[0].std() < 0.6 * late(earth().forced_samples(SSP245)).std()
    page.locator(".pins li button").first.click()
    assert_map(page, since(earth().mean(SSP245) - earth().mean(SSP126), 1850, 1900)[-1])


def test_outcomes_chances_and_a_simulation(page, show):
    show(year=2060, seed=5)
    warming = earth().forced_samples(SSP245)
    ramp = since(np.tanh(warming), 1850, 1900).sel(year=2060).values
    field = earth().response["extended"].field()
    mixture = Mixture.of(field, warming.sel(year=2060).values, ramp)
    for name, share in (("Low", 0.05), ("High", 0.95)):
        press(page, name, "radio")
        settle(page)
        rows = np.s_[::9]  # a few bands are enough, and much quicker
        expected = Mixture(mixture.means[:, rows], mixture.sds[:, rows]).quantile(share)
        found = read(page, "scene.map.values").reshape(field.mean.shape)[rows]
        np.testing.assert_allclose(found, expected, atol=KELVIN)

    choose(page, "Map", "chance")
    assert_map(page, mixture.chance_above(2, earth().variability["extended"].cell_sd()), 0.003)

    choose(page, "Map", "absolute")
    weather_switch(page).click()
    drawn = earth().simulate(SSP245, seed=5)[0]
    assert_map(page, earth().baseline + drawn.sel(year=2060), 0.03)  # weather travels in fewer bits
    press(page, "Shown", "radio")
    settle(page)
    years = curves(page, "global")["simulations"]
    assert len(years) == 3
    np.testing.assert_allclose(years[0], earth().grid.global_mean(drawn.values), atol=KELVIN)


@pytest.mark.parametrize(("variable", "season"), [("tas", "DJF"), ("pr", "annual"), ("pr", "JJA")])
def test_rain_and_seasons(page, show, variable, season):
    show(place="MED", pins="1*ssp126")
    choose(page, "Variable", variable)
    choose(page, "Season", season)
    asked = {"variable": variable, "season": season}
    measured = (
        (lambda values: values) if variable == "pr" else lambda values: since(values, 1850, 1900)
    )
    mine, theirs = (measured(earth().mean(each, **asked))[-1] for each in (SSP245, SSP126))
    assert_map(page, mine, 0.02 if variable == "pr" else KELVIN)
    samples = measured(earth().forced_samples(SSP245, "MED", **asked))
    expected = np.quantile(samples, EDGES, 0)
    np.testing.assert_allclose(curves(page, "place")["bands"], expected, atol=KELVIN)
    assert read(page, "Boolean(scene.map.hatched)") == (variable == "pr")
    expect(weather_switch(page)).to_be_hidden()
    choose(page, "Map", "difference")
    assert_map(page, mine - theirs, 0.02)
    page.wait_for_url("**map=difference**")
    assert (f"season={season}" in page.url) == (season != "annual")


def test_doubtful_rain_is_hatched_and_said_and_a_desert_s_is_in_mm(page, show):
    show(variable="pr", place="Egypt", lon=20, lat=10)
    expect(page.locator(".verdict")).to_contain_text("mm")
    hatched = pixels_of(page.locator(".globe .colours"), step=2)
    button(page, "Options").click()
    page.get_by_role("radio", name="Plain").click()
    page.keyboard.press("Escape")
    settle(page)
    changed = (pixels_of(page.locator(".globe .colours"), step=2) != hatched).any(axis=-1)
    assert 0.005 < changed.mean() < 1 / 7

    for place in ("RAR", "CAU"):
        rising = float((late(earth().forced_samples(SSP245, place, variable="pr")) > 0).mean())
        find_place(page, place)
        assert ("uncertain" in page.locator(".verdict").inner_text()) == (0.2 < rising < 0.8)
    choose_method(page, "paper")
    expect(page.locator(".quantity")).to_be_hidden()


def test_a_city_is_found_however_it_is_typed(page, show):
    show()
    box = page.get_by_role("combobox", name="Place", exact=True)
    box.click()
    page.keyboard.type("shangrilaa la")
    expect(page.locator(".global .matches[role=status]")).to_contain_text("No such place")
    box.fill("SAO paulo")
    page.keyboard.press("Enter")
    settle(page)
    expect(page.locator(".place input")).to_have_value("São Paulo, Brazil")
    expect(page.locator(".place .reading")).to_contain_text("about 290 × 310 km")
    best = late(earth().mean(SSP245).sel(lat=-23.55, lon=313.36, method="nearest"))
    expect(page.locator(".verdict")).to_contain_text(f"+{best:.1f} °C")


def test_the_menu_the_card_and_the_paper_s_method_say_what_earth_is(page, show):
    show(weather=1, seed=5)
    world = float(earth().simulate(SSP245.until(2030), seed=5)["ecs"][0])
    expect(page.locator(".map .reading")).to_contain_text(f"of sensitivity {world:.1f} °C")
    purposes = page.locator(".model-card optgroup").evaluate_all("all => all.map(g => g.label)")
    assert ["one climate model" in line for line in purposes] == [False, True]
    assert "real world" in purposes[0]
    low, high = np.quantile(earth().response["extended"].balance.ecs, [0.05, 0.95])
    expect(page.locator(".model-card")).to_contain_text(f"({low:.1f}–{high:.1f}) in the end")
    choose_method(page, "paper")
    expect(page.locator(".cautions")).to_contain_text("from CO₂ alone")


def test_a_briefing_is_one_page_of_python_s_numbers(page, show):
    show(pins="1*ssp126;2*ssp370;3*ssp585;4*ssp119")
    button(page, "Share and download").click()
    button(page, "Briefing on a place").click()
    expect(page.locator(".downloads > .problem")).to_contain_text("Choose a place first")
    page.keyboard.press("Escape")
    find_place(page, "Spain")
    button(page, "Share and download").click()
    button(page, "Briefing on a place").click()

    paper = page.get_by_role("dialog", name="Briefing")
    summer = earth().forced_samples(SSP126, "Spain", season="JJA")
    low, high = np.quantile(late(since(summer, 1850, 1900)), [0.05, 0.95])
    expect(paper.get_by_role("region", name="Seasons")).to_contain_text(f"{low:.1f}–{high:.1f}")
    for size in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=size))) == 1

    link = paper.get_by_role("link").get_attribute("href")
    page.goto("about:blank")
    open_app(page, link)
    expect(paper.get_by_role("heading", name="Spain")).to_be_visible()


def test_the_offline_page_is_small_and_holds_the_rain(page, tmp_path):
    write_export(earth(), tmp_path / "talk.html", scenario=SSP245)
    assert (tmp_path / "talk.html").stat().st_size < 20e6
    open_app(page, (tmp_path / "talk.html").as_uri())
    choose(page, "Variable", "pr")
    choose(page, "Season", "DJF")
    assert_map(page, earth().mean(SSP245, variable="pr", season="DJF")[-1], 0.02)


@pytest.mark.parametrize(
    "heavy", [{"horizon": 2300}, {"place": "Spain"}, {"place": "Spain", "variable": "hot_days"}]
)
def test_a_heavy_drag_runs_fewer_worlds_and_release_brings_all_back(page, show, heavy):
    def worlds_in_2100():
        return read(page, "scene.run.samples.rows[2100 - scene.run.samples.first]")

    show(draws="emissions", **heavy)
    draw(page, (2032, 45), (2092, 20), release=False)
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    few = worlds_in_2100()
    page.mouse.up()
    settle(page)
    every = worlds_in_2100()
    assert (len(few), len(every)) == (100, 600)
    # The headline shows tenths of a degree.
    np.testing.assert_allclose(np.quantile(few, EDGES), np.quantile(every, EDGES), atol=0.1)
