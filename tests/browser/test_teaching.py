"""The statistical tabs in a lecture: the paper's tour, links, presenting and saved figures."""

from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

from support.boards import board, card, click_at, download, open_view, settled, turn_to
from support.browser import choose_model, open_app, open_tab, watched_page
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
    follow(page, server_url, tour=7)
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
        lambda: button(page, "sp-smooth").click(),
    ]
    for number, task in enumerate(tasks, 1):
        expect(board(page).locator(".count")).to_have_text(f"{number} of 9")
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
    for title in ("neighbouring bands", "Land and ocean", "One year of weather", "East-west"):
        lecturer.keyboard.press("PageDown")
        expect(card(lecturer, title)).to_be_in_viewport(ratio=0.99)
    lecturer.keyboard.press("Escape")
    expect(button(lecturer, "Present full screen")).to_have_attribute("aria-pressed", "false")


def test_a_clicker_passes_over_no_page_that_a_tab_was_left_on(lecturer, server_url):
    follow(lecturer, server_url, view="assumptions", figures="assumptions:members")
    open_view(lecturer, "Trust")
    button(lecturer, "Present full screen").click()
    tab = board(lecturer)

    def press_until(key, view):
        for _ in range(20):
            lecturer.keyboard.press(key)
            settled(lecturer, work=False)
            if tab.get_attribute("data-view") == view:
                return tab.get_attribute("data-page")

    assert press_until("PageUp", "assumptions") == "axial-symmetry"
    open_view(lecturer, "Covariances")
    assert press_until("PageDown", "assumptions") == "memory-and-extremes"
    lecturer.keyboard.press("Escape")


def test_the_tour_opens_the_whole_tab_and_is_taken_up_where_it_was_left(lecturer, server_url):
    page, tour = lecturer, button(lecturer, "Take the tour of the paper")
    follow(page, server_url, view="latitudes", paperTour=3)
    slide(page, "Level", 0.9)
    words = board(page).locator(".words").inner_text()
    button(page, "Whole tab").click()
    expect(card(page, "Log-likelihood lost")).to_be_visible()
    turn_to(page, "Each latitude")
    expect(card(page, "Smoothness ν by latitude")).to_be_visible()
    button(page, "Whole tab").click()
    for leave in (button(page, "Leave the tour").click, lambda: open_view(page, "Covariances")):
        leave()
        expect(board(page).locator(".paper-tour")).to_be_hidden()
        tour.click()
        expect(board(page).locator(".count")).to_contain_text("3 of")
        expect(board(page).locator(".words")).to_have_text(words)
        settled(page)
    button(page, "Leave the tour").click()


def test_a_held_out_scenario_stays_held_out_on_another_model(lecturer, server_url):
    follow(lecturer, server_url, view="trust", figures="case:1")  # as a released link has it
    expect(card(lecturer, "Lack of fit")).to_contain_text("ssp126 (held out)")
    choose_model(lecturer, "synthetic")
    expect(card(lecturer, "Lack of fit")).to_contain_text("slow (held out)")
    svg = ElementTree.parse(download(card(lecturer, "The cell at"), "SVG").path()).getroot()
    assert "slow (held out), the extended method" in " ".join(svg.itertext())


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
