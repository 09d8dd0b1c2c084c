"""Sea level on the page, held to Python: the globe, the curves, a coast's view, and downloads."""

import re

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from playwright.sync_api import expect

import climsketch as cs
from climsketch.physics.sea import at_median
from climsketch_dashboard.exports.movie.story import story_of
from support import small
from support.browser import choose_model, open_app, press, watched_page
from support.explore import (
    button,
    choose,
    download,
    draw,
    on_globe,
    open_link,
    pixels_of,
    read,
    settle,
)

SEA = {"variable": "sea_level"}
SSP245, SSP126 = (cs.Scenario.named(name, until=2100) for name in ("ssp245", "ssp126"))
WITHIN = 0.002  # m
LIKELY = [0.5, 0.17, 0.83]
SHARES = {"low": 0.05, "likely_low": 0.17, "mean": 0.5, "likely_high": 0.83, "high": 0.95}
CITED = ("Fox-Kemper", "Kopp", "Garner")
OMITTED = "ice cliffs and shelves"


@pytest.fixture(scope="module")
def page(browser, url):
    with watched_page(browser) as shared:
        open_app(shared, url)
        yield shared


@pytest.fixture
def show(page, url):
    opening = {"model": "earth", "sketch": "ssp245", "horizon": 2100, "draws": "emissions"} | SEA
    return lambda **state: open_link(page, url, 3, **opening | state)


def earth():
    return small.bundled("earth")


def numbers(text):
    return [float(n) for n in re.findall(r"-?\d+", text.replace("−", "-"))]


def curves(page, card):
    """What a card's chart draws, by the names that a table gives them."""
    drawn = page.locator(".app").evaluate(
        """({ app }, card) => {
          const { mean, edges, pins, parts } = app.cards[card].chart.picture.curves;
          const all = { mean, ...edges, pin: pins[0]?.mean, ...parts?.map(({ curve }) => curve) };
          return Object.entries(all).flatMap(([name, x]) => (x ? [[name, [...x]]] : []));
        }""",
        card,
    )
    return {name: np.array(curve, float) for name, curve in drawn}


def assert_drawn(page, card, samples):
    drawn = curves(page, card)
    for name, share in SHARES.items():
        np.testing.assert_allclose(drawn[name], np.quantile(samples, share, axis=0), atol=WITHIN)


def drawn_scenario(page):
    scenario = cs.Scenario.read(download(page, "Scenario (CSV)").path())
    page.keyboard.press("Escape")
    return scenario


def test_nothing_of_the_sea_is_fetched_until_it_is_shown(new_page, url):
    page, asked = new_page(), []
    page.on("websocket", lambda socket: socket.on("framesent", lambda x: asked.append(str(x))))
    open_link(page, url, 3, model="earth", place="Portugal")
    assert read(page, "scene.sea") is None and not re.search("sea_level|shores", str(asked))
    expect(page.get_by_role("switch", name="Parts")).to_be_hidden()
    button(page, "Close this place").click()
    choose(page, "Variable", "sea_level")
    assert "sea_level" in str(asked) and "shores" not in str(asked)
    page.get_by_role("switch", name="Parts").click()
    page.mouse.click(*on_globe(page, 38.7, -9.3))
    expect(page.locator(".place .parts")).to_contain_text("The land's motion")
    settle(page)
    assert "shores" in str(asked)
    said = page.locator(".curves").inner_text()
    page.wait_for_url(re.compile("parts=1.*place=38"))
    page.reload()
    settle(page)
    assert page.locator(".curves").inner_text() == said


@pytest.mark.parametrize(("draws", "levels"), [("emissions", (60, -15)), ("co2", (700, 450))])
def test_a_drawing_has_pythons_sea_to_2300(page, show, draws, levels):
    show(draws=draws, horizon=2300, place="Miami", pins="1*ssp585", parts=1, year=2177)
    draw(page, *zip((2050, 2200), levels, strict=True))
    scenario, pin = drawn_scenario(page), cs.Scenario.named("ssp585", until=2300)
    for card, place in [("sea", None), ("place", "Miami")]:
        assert_drawn(page, card, earth().forced_samples(scenario, place, **SEA))
        drawn, pinned = curves(page, card), earth().forced_samples(pin, place, **SEA)
        np.testing.assert_allclose(drawn["pin"], np.median(pinned, axis=0), atol=WITHIN)
        parts = earth().sea_level_parts(scenario, place).transpose("part", "year", "sample")
        for k, part in enumerate(at_median(parts.values)):
            np.testing.assert_allclose(drawn[str(k)], part, atol=WITHIN)
    expected = earth().mean(scenario, **SEA).sel(year=2177).values.ravel()
    wet = np.isfinite(expected)
    np.testing.assert_allclose(read(page, "scene.map.values")[wet], expected[wet], atol=WITHIN)


@pytest.mark.parametrize(
    "place",
    ["Stockholm", "Dhaka", "New Orleans", "Sweden", "Florida", "Tuvalu", "NEU", (-16.8, -179.99)],
)
def test_a_place_takes_pythons_gauge_cell_or_coast(page, show, place):
    show(place=place if isinstance(place, str) else "{},{}".format(*place))
    samples = earth().forced_samples(SSP245, place, **SEA)
    assert_drawn(page, "place", samples)
    caption = page.locator(".place .reading p").inner_text().replace("\xa0", " ")
    assert caption.startswith(samples.attrs["note"])
    said = numbers(page.locator(".verdict").inner_text())
    assert said[:3] == pytest.approx(100 * np.quantile(samples[:, -1], LIKELY), abs=0.6)
    if "coast_lowest" in samples.coords:
        span = [100 * float(samples[end][-1]) for end in ("coast_lowest", "coast_highest")]
        assert (numbers(caption)[-3:-1] or said[:1] * 2) == pytest.approx(span, abs=0.6)


@pytest.mark.parametrize("place", ["Madrid", "Bolivia"])
def test_an_inland_place_is_told_so_and_given_the_world_s(page, show, place):
    world = 100 * np.quantile(earth().forced_samples(SSP245, **SEA)[:, -1], LIKELY)
    for outlook, where in enumerate([".verdict", ".coast"]):
        show(place=place, outlook=outlook)
        expect(page.locator(where)).to_contain_text(f"{place} is inland")
        assert numbers(page.locator(where).inner_text())[:3] == pytest.approx(world, abs=0.6)
        expect(page.locator(".place .chart")).to_be_hidden()


def test_the_globe_maps_the_ocean_and_flags_the_years_after_2150(page, show):
    show(horizon=2300, year=2150, lon=10, lat=25, units="F", pins="1*ssp126", map="level")
    assert read(page, "scene.map.kind") == "anomaly"
    expect(page.locator(".when .flag")).to_be_hidden()
    box, pixels = page.locator(".globe").bounding_box(), pixels_of(page.locator(".globe .colours"))
    for (lat, lon), tip in [((22, 10), "Land"), ((20, -35), r"\+\d\d\sinches"), ((35, 18), "inch")]:
        x, y = on_globe(page, lat, lon)
        page.mouse.move(x, y)
        expect(page.locator(".globe .tip b")).to_contain_text(re.compile(tip))
        red, _, blue, _ = pixels[int(y - box["y"]), int(x - box["x"])]
        assert (blue > red + 50) == (tip != "Land")
    page.get_by_role("slider", name="Year on show").press("ArrowRight")
    expect(page.locator(".when .flag")).to_be_visible()
    expect(page.locator(".notes")).to_contain_text("sea level in 2151–2300")

    show(pins="1*ssp126")
    page.locator(".pins button").first.click()
    settle(page)
    gap = (earth().mean(SSP245, **SEA) - earth().mean(SSP126, **SEA)).values[-1].ravel()
    wet = np.isfinite(gap)
    np.testing.assert_allclose(read(page, "scene.map.values")[wet], gap[wet], atol=WITHIN)
    mine, theirs = (earth().forced_samples(each, **SEA)[:, -1] for each in (SSP245, SSP126))
    lower = [np.median(mine) - np.median(theirs), *np.quantile(mine - theirs, LIKELY[1:])]
    chip = page.locator(".pins span").inner_text()
    assert "lower" in chip and numbers(chip) == pytest.approx(100 * np.array(lower), abs=0.6)


def test_the_ipcc_s_figure_stands_beside_its_own_pathways_alone(page, show):
    show()
    context = page.locator(".headline p")
    expect(context).to_contain_text("the IPCC assesses 56\xa0cm (44–76)")
    draw(page, (2040, 30), (2080, 0))
    expect(context).not_to_contain_text("assesses")
    expect(context).to_contain_text(OMITTED)


@pytest.mark.parametrize(("place", "units"), [("Miami", "F"), ("Stockholm", "C")])
def test_a_coast_s_view_and_briefing_reach_2150_whatever_the_last_year(page, show, place, units):
    show(place=place, outlook=1, variable="tas", units=units)
    draw(page, (2040, 50), (2090, 20))
    scenario = drawn_scenario(page).until(2150)
    rise = earth().forced_samples(scenario, place, **SEA)
    land = earth().sea_level_parts(scenario, place).sel(part="land_motion")
    factor = 100 if units == "C" else 1 / 0.0254
    cells = page.locator(".coast tbody td").all_inner_texts()
    expected = [
        factor * np.quantile(each.sel(year=year), LIKELY)
        for each in (rise, land)
        for year in (2050, 2100, 2150)
    ]
    np.testing.assert_allclose([numbers(cell) for cell in cells[:6]], expected, atol=0.6)
    for cell, level in zip(cells[6:], (0.25, 0.5, 1), strict=True):
        passed = (rise >= level).cumsum("year").astype(bool).mean("sample")
        years = [int(passed.year[passed >= x - 1e-9][0]) for x in LIKELY if passed[-1] >= x - 1e-9]
        assert cell.startswith("Not by 2150") == (passed[-1] < 0.5)
        assert numbers(cell.removeprefix("Not by 2150")) == pytest.approx(years, abs=1)
    told = page.locator(".coast").text_content()
    assert OMITTED in told and "emissions are held level" in told and rise.attrs["gauge"] in told
    expect(page.locator(".notes")).to_contain_text(OMITTED)

    button(page, "Briefing: one page about this place").click()
    paper = page.get_by_role("dialog", name="Briefing")
    expect(paper.locator(".coast")).to_have_text(told)
    assert all(name in paper.inner_text() for name in CITED)
    button(page, "Close").click()


def test_every_download_carries_it_with_its_citations(page, show):
    show(place="Lagos", pins="1*ssp126", units="F")
    path = download(page, "Series (CSV)").path()
    notes = [line for line in path.read_text().splitlines() if line.startswith('"#')]
    assert all(words in str(notes) for words in (*CITED, OMITTED, "poorly known", "inches"))
    table = 0.0254 * pd.read_csv(path, skiprows=len(notes), index_col="year")
    for prefix, place in [("sea", None), ("place", "Lagos")]:
        for column, scenario in [("mean", SSP245), ("pin1", SSP126)]:
            expected = np.median(earth().forced_samples(scenario, place, **SEA), axis=0)
            np.testing.assert_allclose(table[f"{prefix}_{column}"], expected, atol=WITHIN)
        parts = [f"{prefix}_{x}" for x in earth().sea_level_parts(SSP245, place)["part"].values]
        total = table[parts].sum(axis=1, skipna=False)
        np.testing.assert_allclose(total, table[f"{prefix}_mean"], atol=1e-4)

    with xr.open_dataset(download(page, "Fields (NetCDF)").path(), engine="netcdf4") as fields:
        assert fields["forced_mean"].attrs["units"] == "m"
        assert all(name in fields.attrs["credit"] for name in CITED)

    page.evaluate(
        """() => {
          const { prototype } = CanvasRenderingContext2D, { fillText } = prototype;
          prototype.fillText = function (text, ...at) {
            window.written += ` ${text}`;
            fillText.call(this, text, ...at);
          };
        }"""
    )
    for picture in ("Map", "Global sea level", "Place"):
        page.evaluate("window.written = ''")
        download(page, picture)
        written = page.evaluate("window.written")
        assert all(words in written for words in (*CITED, OMITTED, "inches")), picture
    page.keyboard.press("Escape")

    story = story_of(earth(), SSP245, "extended", 1, True, units="F", **SEA)
    assert read(page, "scene.map.high") / 0.0254 == pytest.approx(story.limit)
    colours = read(page, "scene.map.key").reshape(-1, 4)
    along = (np.arange(len(colours)) + 0.5) / len(colours)
    np.testing.assert_allclose(story.scale.colours(along, bytes=True), colours, atol=1)


def test_the_offline_page_has_every_coast(page, show, new_page, tmp_path):
    show()
    download(page, "Offline page (HTML)").save_as(tmp_path / "talk.html")
    page.keyboard.press("Escape")
    offline = new_page()
    open_link(offline, (tmp_path / "talk.html").as_uri(), 3, place="Manila", **SEA)
    assert_drawn(offline, "place", earth().forced_samples(SSP245, "Manila", **SEA))
    press(offline, "Its own climate")
    expect(offline.locator(".coast")).to_contain_text("Passes 25")


def test_the_tour_ends_on_a_sea_that_outlasts_the_warming(page, show):
    show(tour=6)
    button(page, "Next").click()
    words = page.locator(".tour p")
    expect(words).to_contain_text("So the warming stops, and the sea does not")
    for card in (".global", ".card.sea"):
        expect(page.locator(card)).to_be_in_viewport(ratio=0.99)
    rise = earth().forced_samples(drawn_scenario(page), **SEA).median("sample")
    said = [float(n) for n in re.findall(r"(\d+)\scm", words.inner_text())]
    assert said == pytest.approx(100 * rise.sel(year=[2050, 2150]).values, abs=0.6)
    choose_model(page, "ipsl")
    expect(words).to_contain_text("This emulator has no sea level")
    expect(page.locator(".card.sea")).to_be_hidden()
    button(page, "Leave the tour").click()
