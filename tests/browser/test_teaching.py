"""The statistical tabs in a lecture: the paper's tour, links, presenting and saved figures."""

from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

from support.boards import board, card, click_at, download, open_view, settled, turn_to
from support.browser import open_app, open_tab, watched_page
from support.explore import button, open_link, read


@pytest.fixture(scope="module")
def lecturer(browser, server_url):
    with watched_page(browser, permissions=["clipboard-read", "clipboard-write"]) as page:
        open_app(page, server_url)
        yield page


def follow(page, url, **state):
    open_link(page, url, v=2, **{"model": "ipsl", **state})
    if "view" in state:
        settled(page)


def slide(page, name, share):
    slider = board(page).get_by_role("slider", name=name)
    box = slider.bounding_box()
    slider.click(position={"x": share * box["width"], "y": box["height"] / 2})
    settled(page)


def copied_link(page):
    button(page, "Share and download").click()
    button(page, "Copy link").click()
    expect(page.get_by_text("Copied.")).to_be_visible()
    page.keyboard.press("Escape")
    return page.evaluate("navigator.clipboard.readText()")


def test_the_first_tour_leads_to_the_papers_and_each_task_can_be_done(lecturer, server_url):
    page = lecturer
    follow(page, server_url, tour=6)
    button(page, "On to the statistics").click()
    tasks = [
        lambda: button(page, "Member 2").click(),
        lambda: slide(page, "Waves", 0.95),
        lambda: [slide(page, name, 0.8) for name in ("Level", "range", "Smoothness")],
        lambda: slide(page, "Coherence ξ", 0.05),
        lambda: button(page, "sp").click(),
        lambda: board(page).get_by_label("Cell", exact=True).select_option("Worst fit"),
        lambda: click_at(card(page, "simulated years vary"), 40, 77),
        lambda: click_at(card(page, "over its ring's"), 0, 58),
    ]
    for number, task in enumerate(tasks, 1):
        expect(board(page).locator(".count")).to_have_text(f"{number} of 8")
        expect(board(page).locator(".tick")).to_have_text("Your turn")
        task()
        expect(board(page).locator(".tick")).to_have_text("✓ Done")
        assert page.evaluate("document.documentElement.scrollHeight") == 768
        board(page).locator(".next").click()
    expect(page.locator(".headline")).to_be_visible()
    assert read(page, "[state.method, state.figures]") == ["extended", {}]


def test_a_link_restores_the_page_latitude_cell_and_playground(lecturer, server_url, page):
    follow(lecturer, server_url, view="trust")
    click_at(card(lecturer, "Lack of fit"), 90, 40.5)
    expect(card(lecturer, "The cell at")).to_contain_text("40.5°N 90.0°E")
    open_view(lecturer, "Latitudes")
    click_at(card(lecturer, "Where the bands lie"), -25, -22)
    expect(card(lecturer, "Spectrum at")).to_contain_text("22.5°S")
    turn_to(lecturer, "Playground")
    slide(lecturer, "Smoothness", 0.2)
    shown = board(lecturer).inner_text()
    assert "Spectrum at 22.5°S with these" in shown and "lost: 0 " not in shown

    open_app(page, copied_link(lecturer))
    settled(page)
    assert board(page).inner_text() == shown
    open_view(page, "Trust", work=False)
    expect(card(page, "The cell at")).to_contain_text("40.5°N 90.0°E")
    open_tab(lecturer, "Your data")
    assert "view=upload" in copied_link(lecturer)


def test_an_old_link_to_models_opens_covariances(lecturer, server_url):
    open_link(lecturer, server_url, view="models")
    expect(card(lecturer, "Table 2")).to_be_visible()


def test_a_clicker_goes_through_every_page_and_on_to_the_next_tab(lecturer, server_url):
    follow(lecturer, server_url, view="latitudes", figures="latitudes:between-latitudes")
    type_size = "(node) => parseFloat(getComputedStyle(node).fontSize)"
    usual = board(lecturer).evaluate(type_size)
    button(lecturer, "Present full screen").click()
    settled(lecturer)
    assert board(lecturer).evaluate(type_size) > 1.15 * usual
    lecturer.keyboard.press("PageDown")
    expect(card(lecturer, "Phase by separation")).to_be_in_viewport(ratio=0.99)
    for title in ("One year of weather", "Table 2"):
        lecturer.keyboard.press("PageDown")
        expect(card(lecturer, title)).to_be_in_viewport(ratio=0.99)
    lecturer.keyboard.press("Escape")
    expect(button(lecturer, "Present full screen")).to_have_attribute("aria-pressed", "false")


def test_a_saved_figure_has_its_caption_settings_and_credit(lecturer, server_url):
    figures = "latitudes:playground;phi_factor:20"
    follow(lecturer, server_url, model="synthetic", view="latitudes", figures=figures)
    field = card(lecturer, "One year of weather")
    svg = ElementTree.parse(download(field, "SVG").path()).getroot()
    words = " ".join(svg.itertext())
    assert field.locator("p").inner_text() in words
    assert "Level ϕ: fit × 4.00." in words and "Synthetic" in words
    with Image.open(download(field, "PNG").path()) as png:
        assert png.size == (2 * int(svg.get("width")), 2 * int(svg.get("height")))
        assert png.convert("HSV").getchannel("S").crop((400, 200, 1400, 800)).getextrema()[1] > 150
