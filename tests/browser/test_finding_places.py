"""Finding a place on the page, which must read names and weigh cells as Python does."""

import json

import numpy as np
import pytest
from playwright.sync_api import expect

import climsketch_assets
from climsketch.spatial.gazetteer import gazetteer
from climsketch.spatial.lookup import locate, weights_of
from climsketch.spatial.search import search
from climsketch.spatial.spelling import typed_point
from climsketch_dashboard.exports.offline import write_export
from support import small
from support.browser import open_app
from support.explore import button, find_place, open_link, read, settle

TYPED = [
    "UK", "Ukra", "DEU", "SAU", "Korea", "Republic of Korea", "Türkiye", "TÜRKİYE", "the Hague",
    "London, UK", "london ont", "Phoenix, Ari", "Paris, Germany", "Springfield", "Saint Louis",
    "Porto", "Washington State", "Georgia", "Lodnon", "Germny", "北京", "Αθήνα", "Москва", "Gießen",
    "Xi’an", "Trinidad & Tobago", "san", "new", "e", "", ",,", "constructor", "__proto__",
    "38.7, -9.1", "38,7; −9,1", "9.1w 38.7n", "N38.7 W9.1", "38°43′N 9°08′30″W", "38N 9N", "1 2 3",
]  # fmt: skip
_IN_THE_PAGE = """async ([zipped, typed, points]) => {
  const { unzipped } = await import("climsketch/shared/zipped.js");
  const { createGazetteer } = await import("climsketch/gazetteer/gazetteer.js");
  const { searchOf } = await import("climsketch/gazetteer/search.js");
  const { typedPoint } = await import("climsketch/gazetteer/spelling.js");
  const bytes = Uint8Array.from(zipped.match(/../g), (pair) => parseInt(pair, 16));
  const places = createGazetteer(await unzipped(bytes).json());
  const search = searchOf(places);
  return JSON.stringify({
    keys: places.names.map((_, number) => places.key(number)),
    lost: places.names.filter((_, number) => search.meanings(places.key(number))[0] !== number),
    found: typed.map((text) =>
      [search.meanings(text), search.suggestions(text, 12), typedPoint(text)]),
    nearest: points.map((point) => places.nearestTown(...point).number),
  });
}"""


def box(page):
    return page.get_by_role("combobox", name="Place", exact=True)


def enter(page, text):
    page.keyboard.type(text)
    page.keyboard.press("Enter")
    settle(page)


def test_the_page_reads_names_as_python_does(modules):
    places, rng = gazetteer(), np.random.default_rng(3)
    drawn = [places.names[number] for number in rng.choice(len(places.names), 90)]
    misspelt = [name[:2] + name[3:] for name in drawn[80:]]
    typed = [*TYPED, *drawn[:60], *(name[:4] for name in drawn[60:80]), *misspelt]
    points = rng.uniform([-60, -180], [80, 180], (30, 2)).tolist()
    zipped = climsketch_assets.GAZETTEER.read_bytes().hex()
    page = json.loads(modules.evaluate(_IN_THE_PAGE, [zipped, typed, points]))

    assert page["keys"] == [places.location(number).key for number in range(len(places.names))]
    assert page["lost"] == []
    assert page["nearest"] == [places.nearest_town(*point)[0].number for point in points]
    for text, found in zip(typed, page["found"], strict=True):
        point = typed_point(text)
        expected = [search().meanings(text), search().suggestions(text, 12), point and list(point)]
        assert found == expected, text


def test_any_kind_of_place_has_pythons_name_and_weights(page, url):
    open_link(page, url, v=3)
    assert read(page, "scene.gazetteer") is None
    grid = small.bundled("earth").grid
    box(page).focus()
    for typed in [
        "UK",
        "Lisbon",
        "Phoenix AZ",
        "Texas",
        "Africa",
        "Tuvalu",
        "MED",
        "6th of October City",
    ]:
        enter(page, typed)  # with no click between: each search replaces the last
        name, weights = weights_of(typed, grid)
        expect(box(page)).to_have_value(name)
        expect(box(page)).to_be_focused()
        assert locate(read(page, "state.place")).name == name
        shown = np.zeros(weights.size)
        shown[read(page, "[...scene.place.cells]")] = read(page, "[...scene.place.weights]")
        np.testing.assert_allclose(shown, weights.ravel(), atol=1e-6)
    page.reload()
    settle(page)
    expect(box(page)).to_have_value(name)
    button(page, "Close this place").click()
    expect(page.locator(".global").get_by_role("combobox", name="Place")).to_be_focused()


def test_enter_only_marks_a_look_alike(page, url):
    open_link(page, url, v=3)
    box(page).focus()
    for typed, offered in [("Sahel", "Sasel"), ("Lis", "Lisbon"), ("Paris, Germany", "Paris")]:
        enter(page, typed)
        expect(page.get_by_role("option", selected=True).filter(has_text=offered)).to_be_visible()
        assert read(page, "state.place") is None
        page.keyboard.press("Escape")
    enter(page, "Lisb")
    assert read(page, "state.place") == "Lisbon, Portugal"


def test_a_point_is_named_by_its_nearest_town(page, url):
    open_link(page, url, v=3)
    box(page).focus()
    enter(page, "47.3N 11.4E")
    expect(box(page)).to_have_value("Near Innsbruck, Austria (47.3°N 11.4°E)")
    assert read(page, "state.place") == [47.3, 11.4]
    open_link(page, url, v=3, place="-50,-120")
    expect(box(page)).to_have_value("50.0°S 120.0°W")


def test_old_links_keep_their_city_and_an_unknown_place_is_said(page, url):
    open_link(page, url, v=2, place="Washington,%20United%20States%20of%20America")
    assert read(page, "scene.place.centre") == [38.9, -77.04]
    open_link(page, url, v=3, place="Atlantis%20Major")
    expect(page.get_by_role("alert").filter(has_text="Atlantis Major")).to_be_visible()


def test_the_zoomed_globe_names_towns(page, url):
    page.add_init_script(
        """window.written = new Set();
        const { prototype } = CanvasRenderingContext2D, { fillText } = prototype;
        prototype.fillText = function (text, ...at) {
          written.add(text);
          fillText.call(this, text, ...at);
        }"""
    )
    open_link(page, url, v=3, lon=-4, lat=40)
    assert "Madrid" not in page.evaluate("[...written]")
    open_link(page, url, v=3, lon=-4, lat=40, zoom=6)
    assert {"Madrid", "Lisbon"} <= set(page.evaluate("[...written]"))


def test_the_offline_page_finds_towns_and_states(page, tmp_path):
    write_export(small.bundled("ipsl"), tmp_path / "talk.html")
    open_app(page, (tmp_path / "talk.html").as_uri())
    for typed in ("Bergen", "Bavaria"):
        find_place(page, typed)
        expect(box(page)).to_have_value(locate(typed).name)


@pytest.mark.parametrize(("width", "height"), [(1024, 700), (1366, 650)])
def test_a_places_result_is_whole_on_a_small_laptop(new_page, url, width, height):
    page = new_page(viewport={"width": width, "height": height})
    open_link(page, url, v=2, place="Lisbon,%20Portugal", variable="pr", pins="1*ssp126")
    card = page.locator(".card.place")
    for words in ("Precipitation", "%", "1995–2014", "2081–2100"):
        expect(card.locator(".verdict")).to_contain_text(words)
    expect(card).not_to_contain_text("NaN", use_inner_text=True)
    assert card.locator(".chart").bounding_box()["height"] >= 90
    clipped = """(card) => [card, ...card.querySelectorAll("p")]
      .filter((it) => it.scrollWidth > it.clientWidth + 1 || it.scrollHeight > it.clientHeight + 1)
      .map((it) => it.textContent)"""
    assert card.evaluate(clipped) == []
    expect(card.locator(".verdict")).to_be_in_viewport(ratio=1)


def test_on_a_phone_a_tap_shows_the_result(new_page, url):
    page = new_page(viewport={"width": 390, "height": 750}, has_touch=True, is_mobile=True)
    open_link(page, url, v=3)
    page.locator(".globe").tap()
    settle(page)
    verdict = page.locator(".place .verdict")
    expect(verdict).to_be_in_viewport(ratio=1)
    globe = page.locator(".stage").bounding_box()
    assert verdict.bounding_box()["y"] > globe["y"] + globe["height"]
