"""Working a Bokeh figure by hand: hover, zoom, pan, the legend, and saving what is on show."""

from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from support import small
from support.boards import (
    board,
    card,
    click_at,
    dots,
    download,
    downloaded_table,
    drawn,
    lines,
    open_view,
    position_of,
    settled,
    tooltip,
    turn_to,
    window,
)
from support.browser import open_app, switch_theme, watched_page
from support.explore import button, open_link, read


@pytest.fixture(scope="module")
def reader(browser, server_url):
    with watched_page(browser) as page:
        open_app(page, server_url)
        yield page


@pytest.fixture
def show(reader, server_url):
    def shown(view, title, **state):
        open_link(reader, server_url, v=2, model="pcm", view="assumptions", theme="light")
        settled(reader)
        open_link(reader, server_url, v=2, model="pcm", view=view, **state)
        settled(reader)
        return card(reader, title)

    return shown


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=4)
    page.mouse.up()


def test_a_plot_zooms_pans_keeps_its_view_under_a_click_and_resets(reader, show):
    plot = show("latitudes", "Smoothness")
    home = window(plot)
    reader.keyboard.down("Shift")
    drag(reader, position_of(plot, -40, 3), position_of(plot, 20, 1))
    reader.keyboard.up("Shift")
    np.testing.assert_allclose(window(plot), [[-40, 20], [1, 3]], rtol=0.03)
    drag(reader, position_of(plot, 0, 2), position_of(plot, -20, 2))
    np.testing.assert_allclose(window(plot)[0], [-20, 40], atol=1)
    assert read(reader, "state.figures") == {}  # neither drag was a click

    zoomed = window(plot)
    click_at(plot, 29.3, 2)
    expect(card(reader, "Spectrum at")).to_contain_text("29.3°N")
    switch_theme(reader)
    np.testing.assert_array_equal(window(drawn(plot)), zoomed)
    button(plot, "Reset the view").click()
    np.testing.assert_array_equal(window(plot), home)


def test_the_keyboard_zooms_and_pans_and_the_wheel_only_with_ctrl(reader, show):
    plot = show("covariances", "East-west")
    home = window(plot)
    reader.mouse.move(*position_of(plot, 30, 0.01))
    reader.mouse.wheel(0, 40)
    reader.wait_for_function("scrollY > 0")
    np.testing.assert_array_equal(window(plot), home)
    reader.mouse.move(*position_of(plot, 30, 0.01))
    reader.keyboard.down("Control")
    reader.mouse.wheel(0, -120)
    reader.keyboard.up("Control")
    expect(plot.locator(".zoomed")).to_be_visible()
    button(plot, "Reset the view").press("Enter")
    button(plot, "Zoom in").press("Enter")
    (left, right), _ = window(plot)
    assert home[0, 0] < left == pytest.approx(-right)
    reader.keyboard.press("Shift+ArrowRight")
    assert window(plot)[0, 0] > left + 10
    open_view(reader, "Latitudes")
    expect(board(reader).locator(".zoomed")).to_have_count(0)


def test_a_zoomed_map_keeps_its_shape_and_its_cells_answer(reader, show):
    misfit = show("trust", "Lack of fit")
    home = np.ptp(window(misfit), axis=1)
    for _ in range(2):
        button(misfit, "Zoom in").click()
    shrunk = np.ptp(window(misfit), axis=1) / home
    assert shrunk[0] == pytest.approx(shrunk[1]) and shrunk[0] < 0.5
    index = small.bundled("pcm").validation["index"].isel(case=1).sel(approach="extended")
    cell = index.sel(lat=9.8, lon=22.5, method="nearest")
    reader.mouse.move(*position_of(misfit, 22.5, 9.8), steps=2)
    expect(tooltip(reader)).to_have_text(f"{float(cell):.4g} at 9.8°N 22.5°E")
    click_at(misfit, 22.5, 9.8)
    expect(card(reader, "The cell at")).to_contain_text("9.8°N 22.5°E")
    expect(tooltip(reader)).to_have_count(0)  # a click may have changed the value under it
    np.testing.assert_allclose(np.ptp(window(drawn(misfit)), axis=1) / home, shrunk)


def test_a_legend_hides_a_curve_on_the_page_in_its_tooltip_and_in_the_saved_figure(reader, show):
    plot = show("latitudes", "Coherence by wavenumber", figures="latitudes:between-latitudes")
    x, y = dots(plot)[:, 40]
    reader.mouse.move(*position_of(plot, x, y), steps=2)
    expect(tooltip(reader)).to_have_text(f"2.8° apart: {y:.4g} at 40")

    entry = button(plot, "Show 2.8° apart")
    entry.press("Enter")
    expect(entry).to_have_attribute("aria-pressed", "false")
    assert [label for label, *_ in lines(plot)] == ["5.6° apart, fitted", "11.2° apart, fitted"]
    assert y not in dots(plot)[1]
    reader.mouse.move(*position_of(plot, x, y + 0.001), steps=2)
    expect(tooltip(reader).filter(has_text="2.8°")).to_have_count(0)
    saved = download(plot, "SVG").path().read_text("utf-8")
    assert "Not shown: 2.8° apart." in " ".join(ElementTree.fromstring(saved).itertext())
    blue, red = ("0072b2", "0,114,178"), ("d55e00", "213,94,0")
    assert [any(c in saved.replace(" ", "") for c in each) for each in (blue, red)] == [False, True]
    entry.press("Enter")
    assert len(lines(plot)) == 3


def test_a_click_changes_data_and_not_figures_and_old_figures_are_let_go(reader, show):
    show("covariances", "East-west")
    built = "Bokeh.documents.map((each) => (each.seen ??= Math.random()))"
    before = reader.evaluate(built)
    for name in ("ind", "h3", "mat"):
        button(reader, name).click()
        settled(reader)
    assert reader.evaluate(built) == before
    open_view(reader, "Latitudes")
    turn_to(reader, "Playground")
    assert len(reader.evaluate(built)) == len(before) - 1  # three figures, where there were four


def test_a_film_waits_under_reduced_motion_and_saves_the_frame_on_show(new_page, server_url):
    page = new_page(reduced_motion="reduce")
    open_link(page, server_url, v=2, view="covariances", figures="covariances:hold-a-region-warm")
    settled(page)
    film = card(page, "Simulations")
    expect(button(film, "Play the film")).to_be_visible()
    film.get_by_role("slider", name="Frame").fill("2")
    frames = downloaded_table(film).set_index(["lat", "lon"]).loc[22.5, 216]
    page.mouse.move(*position_of(film, -144, 22.5), steps=2)
    expect(tooltip(page)).to_contain_text("at 22.5°N 144.0°W")
    shown = float(tooltip(page).inner_text().split()[0].replace("−", "-"))
    assert shown == pytest.approx(frames.iloc[2], rel=1e-3)
    saved = ElementTree.parse(download(film, "SVG").path()).getroot()
    assert "Shown: Simulation 3." in " ".join(saved.itertext())
    button(film, "Play the film").click()
    expect(film.get_by_role("slider", name="Frame")).not_to_have_value("2")


def test_a_finger_scrolls_over_a_figure_until_it_is_zoomed(new_page, server_url):
    page = new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    open_link(page, server_url, v=2, view="covariances")
    plot = drawn(card(page, "East-west"))
    expect(plot.locator(".bk-events")).to_have_css("touch-action", "auto")
    button(plot, "Zoom in").tap()
    expect(plot.locator(".bk-events")).not_to_have_css("touch-action", "auto")
    button(plot, "Reset the view").tap()
    expect(plot.locator(".bk-events")).to_have_css("touch-action", "auto")
