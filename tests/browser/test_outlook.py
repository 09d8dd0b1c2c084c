"""A place's own view, its briefing, and the counts on the globe, held to Python."""

import io
import re

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from playwright.sync_api import expect

import climsketch as cs
from climsketch.metrics.past_warming import past_warming
from support import small
from support.browser import open_app, press
from support.explore import button, choose, download, draw, find_place, open_link, read, settle

SSP245, SSP126 = (cs.Scenario.named(name, until=2100) for name in ("ssp245", "ssp126"))
LISBON = "Lisbon, Portugal"
FOUR_PINS = "1*ssp126;2*ssp370;3*ssp585;4*ssp119"


@pytest.fixture
def show(page, url):
    return lambda **state: open_link(page, url, 3, **{"model": "earth", "sketch": "ssp245"} | state)


def earth():
    return small.bundled("earth")


def ends(samples, first=2081, last=2100):
    return np.quantile(samples.sel(year=slice(first, last)).mean("year"), [0.5, 0.05, 0.95])


def numbers(text):
    return [
        float(n)
        for n in re.findall(r"(?<![\d.])-?[\d.]*\d", text.replace("−", "-").replace(",", ""))
    ]


def row(page, name):
    cells = page.locator(".measures tbody", has_text=name).first.locator("td").all_inner_texts()
    return [numbers(cell) for cell in cells]


def test_it_opens_on_one_sentence_of_pythons_numbers_and_follows_the_drawing(page, show):
    show(pins="1*ssp126")
    find_place(page, "Lisbon")
    button(page, "Its own climate").click()
    settle(page)
    expect(button(page, "Back to the globe")).to_be_focused()
    hot = earth().forced_samples(SSP245, LISBON, variable="hot_days")
    lead = page.locator(".quote h1")
    said = lead.inner_text()
    assert re.match(r"Lisbon has about \d+ days a year that reach 35\s°C\. With this future", said)
    assert numbers(said)[:5] == pytest.approx([hot.attrs["today"], 35, *ends(hot)], abs=0.6)

    today, _, late, pinned_middle, _ = row(page, "Temperature")
    observed = earth().climate(LISBON)
    assert today == pytest.approx([float(observed["tas"].mean())], abs=0.06)
    for cell, scenario, period in [
        (late, SSP245, (2081, 2100)),
        (pinned_middle, SSP126, (2041, 2060)),
    ]:
        warmer = (earth().climate(LISBON, scenario, period) - observed)["tas"].mean("month")
        assert cell == pytest.approx(np.quantile(warmer, [0.5, 0.05, 0.95]), abs=0.06)
    rain = earth().climate(LISBON, SSP245, (2081, 2100))["pr"].sum("month") / observed["pr"].sum()
    expected = 100 * (np.quantile(rain, [0.5, 0.05, 0.95]) - 1)
    assert row(page, "Precipitation")[2] == pytest.approx(expected, abs=0.6)

    draw(page, (2040, 700), (2100, 1300))
    assert numbers(lead.inner_text())[2] > 2 * numbers(said)[2]
    drawn = lead.inner_text()
    page.wait_for_url(re.compile("outlook=.*2100:"))
    page.reload()
    expect(lead).to_have_text(drawn)
    assert "place_mean" in download(page, "Series (CSV)").path().read_text("utf-8")
    assert download(page, "Map").path().stat().st_size > 50_000
    page.keyboard.press("Escape")
    button(page, "Back to the globe").click()
    expect(page.locator(".globe")).to_be_visible()
    expect(button(page, "Its own climate")).to_be_focused()


def test_its_months_are_pythons(page, show):
    show(place="India", outlook=1)
    months = page.locator(".app").evaluate(
        """async ({ app: { scene } }) => {
          const { monthsIn } = await import("climsketch/model/outlook.js");
          const { high, low, rain } = monthsIn(scene.outlook, scene.run, [2081, 2100]);
          return [high, low, rain].map((values) => [...values]);
        }"""
    )
    expected = earth().climate("India", SSP245, (2081, 2100)).median("sample")
    np.testing.assert_allclose(months[:2], [expected["tasmax"], expected["tasmin"]], atol=0.02)
    np.testing.assert_allclose(months[2], expected["pr"], rtol=0.02)
    expect(page.locator(".quote h1")).to_contain_text("People in India have")
    people = earth().forced_samples(SSP245, "India", variable="people_in_heat")
    assert row(page, "People with")[2][0] == pytest.approx(ends(people)[0] / 1e6, rel=0.05)


def test_it_lists_what_matters_there_and_the_observed_warming(page, show):
    table = page.locator(".measures")
    show(place="Singapore", outlook=1)
    expect(table).to_contain_text("Days that reach")
    expect(table).not_to_contain_text(re.compile("below"))
    find_place(page, "Yakutsk")
    expect(table).to_contain_text("Nights below 0")
    expect(page.locator(".quote h1")).to_contain_text("Yakutsk has")
    today, _, late = row(page, "Temperature")
    assert today[0] < -5 and 1 < late[0] < 5
    find_place(page, "Tromsø")
    expect(page.locator(".quote h1")).to_contain_text("nights a year below 0")
    find_place(page, "Bogotá")
    expect(page.locator(".quote h1")).to_contain_text("Bogotá averages 14")
    find_place(page, "Lima")
    expect(page.locator(".measures tbody", has_text="Precipitation")).not_to_contain_text("%")
    find_place(page, "Switzerland")
    past = past_warming(earth(), "Switzerland")
    said = page.locator(".past").inner_text()
    assert numbers(said)[4:6] == pytest.approx([past.observed, past.best], abs=0.051)
    assert "faster" in said


def test_the_first_screen_fetches_none_of_it(page, show):
    show(place="Spain")
    assert read(page, "[scene.outlook, Boolean(scene.gazetteer)]") == [None, False]


def test_a_count_is_a_fine_map_with_its_threshold_in_every_download(page, show):
    show(place="Spain", horizon=2100)
    choose(page, "Variable", "hot_days")
    choose(page, "Counted at", "30")
    page.keyboard.press("Escape")
    expected = earth().mean(SSP245, variable="hot_days", threshold=30)[-1]
    from_180_west = np.roll(expected.values, expected.sizes["lon"] // 2, axis=1).ravel()
    cells, values = (np.array(read(page, f"[...scene.map.{x}]")) for x in ("fine.cells", "values"))
    gap = np.abs(values - from_180_west[cells.astype(int)])
    assert gap.mean() < 0.3 and gap.max() < 0.02 * 365
    expect(page.locator(".card.map .reading")).to_contain_text("Days that reach 30")

    samples = earth().forced_samples(SSP245, "Spain", variable="hot_days", threshold=30)
    said = numbers(page.locator(".card.place .verdict").inner_text())
    assert said[:4] == pytest.approx([30, *ends(samples)], abs=0.6)
    text = download(page, "Series (CSV)").path().read_text("utf-8")
    assert "days that reach 30 °C, in days a year, over its people" in text
    table = pd.read_csv(io.StringIO(re.sub('(?m)^"#.*\n', "", text)))
    np.testing.assert_allclose(table["place_low"], samples.quantile(0.05, "sample"), atol=0.05)

    show(variable="hot_days", countedAt=40, horizon=2050)
    fields = download(page, "Fields (NetCDF)")
    assert fields.suggested_filename.endswith("hot_days-40C-fields.nc")
    with xr.open_dataset(fields.path(), engine="netcdf4", decode_times=False) as written:
        assert written["forced_mean"].attrs["threshold"] == 40


def test_one_model_and_an_experiment_go_back_to_the_globe(page, show):
    for change in [{"model": "ipsl"}, {"sketch": "1pctCO2", "horizon": 150}]:
        show(place="Spain", outlook=1, variable="hot_days", **change)
        expect(page.locator(".globe")).to_be_visible()
        expect(button(page, "Its own climate")).to_be_hidden()


@pytest.mark.parametrize(
    "state", [{"pins": FOUR_PINS, "horizon": 2300}, {"pins": FOUR_PINS}, {"pins": "1*ssp126"}, {}]
)
def test_the_briefing_opens_with_the_sentence_and_fits_a_page(page, show, state):
    show(place="United States of America", outlook=1, units="F", **state)
    button(page, "Briefing: one page about this place").click()
    settle(page)
    paper = page.get_by_role("dialog", name="Briefing")
    expect(paper.locator(".lead")).to_have_text(page.locator(".quote h1").text_content())
    last = state.get("horizon", 2100)
    for table in paper.locator(".scroller > table").all():
        expect(table).to_contain_text(f"{last - 19}–{last}")
    for table in paper.locator(".scroller").all():
        assert table.evaluate("(box) => box.scrollWidth <= box.clientWidth")
    for size in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=size))) == 1
    button(page, "Close").click()
    expect(button(page, "Briefing: one page about this place")).to_be_focused()


def test_the_view_and_the_briefing_fit_a_phone(new_page, url):
    page = new_page(viewport={"width": 390, "height": 780})
    open_link(page, url, 3, model="earth", sketch="ssp245", place=LISBON, outlook=1, pins=FOUR_PINS)
    expect(page.locator(".quote h1")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    button(page, "Briefing: one page about this place").click()
    paper = page.get_by_role("dialog", name="Briefing")
    expect(paper.locator(".lead")).to_be_in_viewport(ratio=1)
    assert paper.evaluate("(dialog) => dialog.scrollWidth") <= 390
    assert (
        paper.locator("section").first.evaluate("(p) => parseFloat(getComputedStyle(p).fontSize)")
        > 12
    )


def test_the_briefing_appears_without_a_link_that_is_too_long(page, show):
    show(place="Spain")
    page.locator(".app").evaluate("({ app }) => (app.host.limits.linkLength = 40)")
    press(page, "Briefing on a place")
    paper = page.get_by_role("dialog", name="Briefing")
    expect(paper).to_contain_text("too long for a link")
    expect(paper.locator(".measures")).to_be_visible()


def test_the_offline_page_holds_the_chosen_places_climate(page, new_page, show, tmp_path):
    show(place="Oslo, Norway", outlook=1, variable="frost_days")
    said = page.locator(".quote h1").inner_text()
    download(page, "Offline page (HTML)").save_as(file := tmp_path / "talk.html")
    assert file.stat().st_size < 20e6
    offline = new_page(offline=True)
    open_app(offline, file.as_uri())
    expect(offline.locator(".quote h1")).to_have_text(said)
    find_place(offline, "Madrid")
    expect(offline.locator(".quote")).to_contain_text("Oslo, Norway alone")
    button(offline, "Back to the globe").click()
    expect(offline.locator(".card.map .reading")).to_contain_text("Nights below 0")
    choose(offline, "Variable", "hot_days")
    expect(offline.locator(".card.map .reading")).to_contain_text("Days that reach 35")
