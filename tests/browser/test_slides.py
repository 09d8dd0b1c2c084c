"""Slides: for PowerPoint from a server, and printed without one."""

import io
import re
from itertools import combinations
from urllib.parse import quote

import numpy as np
import openpyxl
import pptx
import pytest
from PIL import Image
from playwright.sync_api import expect
from pptx.enum.shapes import MSO_SHAPE_TYPE

import climsketch as cs
from climsketch.credits import SCENARIO_CREDIT
from climsketch_dashboard.exports.offline import write_export
from support import small
from support.browser import open_app
from support.explore import button, download, find_place, open_link, read, settle

HOSTILE = '=HYPERLINK("x") <img src=x> &amp ' + "W" * 40
# The words of each part stay in its box, each part on its slide, and no two parts meet.
_UNTIDY = """(slides) => slides.flatMap((slide, n) => {
  const whole = slide.getBoundingClientRect();
  const parts = [...slide.children].map((part) => [part, part.getBoundingClientRect()]);
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  return parts.filter(([part, box], i) => part.scrollHeight > part.clientHeight + 3
    || part.scrollWidth > part.clientWidth + 1 || box.bottom > whole.bottom
    || box.right > whole.right || parts.slice(i + 1).some(([, other]) => meet(box, other)),
  ).map(([part]) => `slide ${n + 1}: ${part.outerHTML.slice(0, 200)}`);
})"""


def slides_of(page):
    file = download(page, "Slides (PowerPoint)")
    return file.suggested_filename, pptx.Presentation(io.BytesIO(file.path().read_bytes()))


def preview(page):
    button(page, "Share and download").click()
    button(page, "Slides (PDF)").click()
    slides = page.get_by_role("dialog", name="Slides").locator(".slide")
    slides.first.wait_for()
    assert slides.evaluate_all(_UNTIDY) == []
    return slides


def titled(deck, words):
    return next(slide for slide in deck.slides if words in slide.shapes.title.text)


def pictures(slide):
    return [shape for shape in slide.shapes if shape.shape_type == MSO_SHAPE_TYPE.PICTURE]


def rows(slide):
    (table,) = [shape.table for shape in slide.shapes if shape.has_table]
    return [[cell.text for cell in row.cells] for row in table.rows]


def chart(deck):
    return next(shape.chart for shape in deck.slides[1].shapes if shape.has_chart)


def words(slide):
    return " ".join(shape.text for shape in slide.shapes if shape.has_text_frame)


def assert_well_made(deck):
    assert deck.slide_width / deck.slide_height == pytest.approx(16 / 9)
    titles = [slide.shapes.title.text for slide in deck.slides]
    assert len({*titles}) == len(titles) and all(titles)
    for slide in deck.slides:
        assert len({shape.shape_id for shape in slide.shapes}) == len(slide.shapes)
        for shape in slide.shapes:
            assert shape.text if shape.has_text_frame else shape.element.xpath(".//@descr")[0]
            assert 0 < shape.left < shape.left + shape.width < deck.slide_width
            assert 0 < shape.top < shape.top + shape.height < deck.slide_height
        for a, b in combinations(slide.shapes, 2):
            apart = [a.left >= b.left + b.width, b.left >= a.left + a.width]
            assert any([*apart, a.top >= b.top + b.height, b.top >= a.top + a.height])
        for shape in pictures(slide):
            assert shape.image.size == (3 * shape.width.pt, 3 * shape.height.pt)


def test_the_deck_holds_the_page_s_sentences_and_python_s_numbers(page, url):
    # The film's year and the dice must not reach the maps.
    open_link(
        page, url, v=3, sketch="ssp370", pins="1*ssp126", place="Madrid", year=1960, units="F"
    )
    name, deck = slides_of(page)
    assert name == "climsketch-Regional-rivalry-SSP3-7.0-Earth-slides.pptx"
    assert_well_made(deck)
    titles = [slide.shapes.title.text for slide in deck.slides]
    assert page.locator(".headline h1").text_content() in titles

    earth = small.bundled("earth")
    futures = [cs.Scenario.named(each, until=2100) for each in ("ssp370", "ssp126")]
    for series, future in zip(chart(deck).plots[0].series, futures, strict=True):
        np.testing.assert_allclose(series.values, future.co2.sel(year=slice(1950, None)), atol=0.01)
    high, low = (float(earth.global_mean(each)[-20:].mean()) for each in futures)
    assert rows(titled(deck, "Against"))[2][1].startswith(f"{1.8 * (high - low):.1f}\xa0°F cooler")

    maps = pictures(titled(deck, "Warming in 2100, under"))
    hot, mild = (np.mean(Image.open(io.BytesIO(each.image.blob)).getchannel("G")) for each in maps)
    assert hot < mild - 20 and maps[0].top == maps[1].top

    today = float(earth.climate("Madrid")["tas"].mean())
    _, observed, *_ = rows(titled(deck, "today and later"))[2]
    assert float(observed.removesuffix("\xa0°F")) == pytest.approx(32 + 1.8 * today, abs=0.2)
    for credit in (earth.about.credit, SCENARIO_CREDIT, "ERA5", "GeoNames"):
        assert credit in words(titled(deck, "Credits"))

    page.keyboard.press("Escape")
    assert preview(page).locator("h2").all_text_contents() == titles
    button(page, "Close").click()
    button(page, "Its own climate").click()
    expect(page.locator(".outlook h1")).to_have_text(titles[5])
    page.goto("about:blank")
    open_app(page, re.search(r"http\S+", deck.slides[0].notes_slide.notes_text_frame.text)[0])
    assert read(page, "[scene.run.title, state.place]") == [titles[0], "Madrid"]


def test_long_and_hostile_names_stay_text_and_fit(page, url):
    named = [f"ssp245,name:{quote(HOSTILE)}{i},emissions,20{5 + i}0:0" for i in range(4)]
    pins = ";".join(f"{i}*{sketch}" for i, sketch in enumerate([*named[1:], "pledges"], 1))
    shown = {"variable": "pr", "season": "JJA", "place": "India", "horizon": 2300}
    open_link(page, url, v=3, sketch=named[0], pins=pins, theme="dark", **shown)
    _, deck = slides_of(page)
    assert_well_made(deck)
    assert deck.slides[0].shapes.title.text == f"{HOSTILE}0"
    book = openpyxl.load_workbook(io.BytesIO(chart(deck).part.chart_workbook.xlsx_part.blob))
    cells = [cell for row in book.active for cell in row]
    assert sum(HOSTILE in str(cell.value) for cell in cells) == 4
    assert {cell.data_type for cell in cells} == {"n", "s"}
    assert sum("Change in precipitation in 2300" in words(slide) for slide in deck.slides) == 4
    for caveat in ("Extrapolated beyond the evidence: 2101–2300", "“Pledges” is stylised"):
        assert caveat in words(titled(deck, "Assumptions"))
    page.keyboard.press("Escape")
    expect(preview(page).locator("img:not([alt])")).to_have_count(0)


def test_every_slide_of_synthetic_data_says_so(page, server_url):
    open_link(page, server_url, model="synthetic", sketch="high", pins="1*ssp245", horizon=500)
    _, deck = slides_of(page)
    assert_well_made(deck)
    assert all("SYNTHETIC DATA" in words(slide) for slide in deck.slides)
    assert "left out: Middle of the road" in words(deck.slides[1])
    assert len(pictures(titled(deck, "in year 250 and year 500"))) == 2
    assert "RCMIP" not in words(titled(deck, "Credits"))


@pytest.mark.parametrize("name", ["people_in_heat", "soil_moisture", "sea_level"])
def test_each_kind_of_quantity_has_its_place_s_sentence_and_its_credit(page, url, name):
    open_link(page, url, v=3, variable=name, place="Lisbon")
    verdict = page.locator(".verdict").text_content()
    slides = preview(page)
    expect(slides.locator("h2", has_text="Lisbon, Portugal. ")).to_contain_text(verdict[:40])
    assert not re.search("undefined|NaN|null|false", " ".join(slides.all_text_contents()))
    earth = small.bundled("earth")
    expect(slides.last).to_contain_text(earth.quantities[name].credit)

    # Whatever the globe shows, a coast has its sea.
    future = cs.Scenario.named("ssp245", until=2100)
    rise = earth.forced_samples(future, "Lisbon", variable="sea_level").sel(year=2100).median()
    cell = slides.filter(has_text="the sea at Lisbon").locator("td b").nth(1).text_content()
    assert float(cell.removesuffix("\xa0cm")) == pytest.approx(100 * float(rise), abs=1)


def test_without_a_server_they_print_one_to_a_wide_page(new_page, tmp_path):
    write_export(small.bundled("ipsl"), tmp_path / "talk.html")
    page = new_page(offline=True)
    open_app(page, (tmp_path / "talk.html").as_uri())
    settle(page)
    find_place(page, "Chile")
    expect(page.get_by_text("Slides (PowerPoint)")).to_have_count(0)
    count = preview(page).count()
    page.evaluate("addEventListener('beforeprint', () => (window.named = document.title))")
    pdf = page.pdf(prefer_css_page_size=True)
    assert re.findall(rb"/MediaBox \[0 0 (\d+) (\d+)\]", pdf) == [(b"960", b"540")] * count
    assert page.evaluate("named") == "climsketch-Middle-of-the-road-SSP2-4.5-IPSL-CM6A-LR-slides"
    page.keyboard.press("Escape")
    expect(page.locator(".slide")).to_have_count(0)
