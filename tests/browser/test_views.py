import re

import numpy as np
import pytest
from playwright.sync_api import expect

from climsketch.runs import synthetic
from climsketch_dashboard.style.palettes import THEMES
from support import small
from support.boards import (
    board,
    card,
    cards,
    click_at,
    dots,
    download,
    downloaded_table,
    drawn_titles,
    face,
    glyphs,
    lines,
    open_view,
    page_titles,
    position_of,
    settled,
    turn_to,
)
from support.browser import choose_method, choose_model, open_app, switch_theme, watched_page

FEWEST_FIGURES = {"Latitudes": 16, "Covariances": 4, "Assumptions": 13, "Trust": 4}


def lines_named(figure, label):
    return [y for name, _, y in lines(figure) if name == label]


def use_latitudes(page, emulator):
    band = int(emulator.grid.band_of(-32))
    click_at(
        card(page, "Smoothness"),
        emulator.grid.lat[band],
        emulator.variability["paper"].parameters["nu"].quantile(0.25),
    )
    name = f"{-emulator.grid.lat[band]:.1f}°S"
    expect(card(page, "Spectrum at")).to_contain_text(f"Spectrum at {name} and")
    expect(card(page, "Where the bands lie")).to_contain_text(name)
    stored = emulator.summaries["spectra"]["periodogram"].values[band]
    np.testing.assert_allclose(dots(card(page, "Spectrum at"))[1][: stored.size], stored)


def use_models(page, emulator):
    before = len(lines(card(page, "East-west")))
    board(page).locator(".toggles [aria-pressed=true]").first.click()
    settled(page)
    assert len(lines(card(page, "East-west"))) == before - 1


def use_assumptions(page, emulator):
    table = downloaded_table(card(page, "Skewness"))
    stored = emulator.summaries["normality"]["skewness"].values
    np.testing.assert_allclose(table["Skewness"], stored.ravel(), rtol=1e-5)


def use_trust(page, emulator):
    grid, case = emulator.grid, int(emulator.validation["held_out"].values.argmax())
    band, column = int(grid.band_of(-25)), int(grid.column_of(134))
    click_at(card(page, "Lack of fit"), grid.lon[column], grid.lat[band])
    cell = card(page, "The cell at")
    expect(cell).to_contain_text(f"{-grid.lat[band]:.1f}°S {grid.lon[column]:.1f}°E")
    settled(page)
    years = lines(cell)[-1][1]
    expected = emulator.mean(emulator.cases[case])[:, band, column].sel(year=years)
    np.testing.assert_allclose(lines_named(cell, "Emulated mean")[0], expected, atol=1e-4)
    assert len(lines_named(cell, "Simulation")) == 3
    grey = lines_named(cell, "Synthetic model's run")
    assert len(grey) == 5 * emulator.about.synthetic
    if grey:
        first_year = next(synthetic.demo_years("slow")) - emulator.baseline.values
        np.testing.assert_allclose(np.array(grey)[:, 0], first_year[:, band, column], atol=0.01)
    members = int(emulator.validation["members"][case])
    assert len(lines(card(page, "Global mean"))) == members + 1


USES = {
    "Latitudes": use_latitudes,
    "Covariances": use_models,
    "Assumptions": use_assumptions,
    "Trust": use_trust,
}


@pytest.fixture(scope="module")
def visitor(browser, server_url):
    """One page for all three emulators, so that each after the first is an update in place."""
    with watched_page(browser) as page:
        open_app(page, server_url)
        yield page


@pytest.mark.parametrize("view", USES)
@pytest.mark.parametrize("name", ["ipsl", "pcm", "synthetic"])
def test_every_view_works_on_every_bundled_emulator(visitor, name, view):
    emulator = small.bundled(name)
    choose_model(visitor, name)
    open_view(visitor, view)
    expect(board(visitor).locator("footer")).to_contain_text(emulator.about.name)
    drawn = []
    for title in page_titles(visitor)[::-1]:
        turn_to(visitor, title)
        drawn += drawn_titles(visitor)
    assert len(drawn) >= FEWEST_FIGURES[view]
    USES[view](visitor, emulator)


def test_a_dragged_slider_redraws_the_field_and_prices_the_change(visitor):
    open_view(visitor, "Latitudes")
    turn_to(visitor, "Playground")
    field, verdict = card(visitor, "One year of weather"), card(visitor, "Log-likelihood")
    before = np.array(face(field)["figure"]["field"]["values"])
    box = visitor.get_by_role("slider", name="Level").bounding_box()
    visitor.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    visitor.mouse.down()
    visitor.mouse.move(box["x"] + box["width"] + 20, box["y"], steps=12)
    expect(verdict).not_to_contain_text("lost: 0 ")  # while the button is still down
    visitor.mouse.up()
    settled(visitor)
    # With four times the variance, each value loses (ln 4 + 1/4 - 1) / 2, if the model fits well.
    lost = float(re.search(r"lost: [\d,]+ \(([\d.]+) per", verdict.inner_text())[1])
    assert lost == pytest.approx(0.318, abs=0.03)
    np.testing.assert_allclose(
        np.array(face(field)["figure"]["field"]["values"]), 2 * before, rtol=1e-5
    )
    visitor.get_by_role("button", name="Back to the fit").click()
    expect(verdict).to_contain_text("lost: 0 ")
    expect(visitor.get_by_role("slider", name="Level")).to_have_value("20")


def test_trust_follows_the_method_the_scenario_and_the_theme(visitor):
    choose_model(visitor, "ipsl")
    open_view(visitor, "Trust")
    misfit, curve = card(visitor, "Lack of fit"), card(visitor, "Global mean")
    expect(misfit).to_contain_text("ssp126 (held out), the extended method")
    ink = glyphs(curve, "Line")[-1]["colour"]
    choose_method(visitor, "paper")
    switch_theme(visitor)
    board(visitor).get_by_label("Scenario", exact=True).select_option(index=0)
    expect(misfit).to_contain_text("ssp585 (in-sample), the paper's method")
    expect(card(visitor, "Validation").locator(".highlight")).to_contain_text("ssp585in-sample2013")
    assert (ink, glyphs(curve, "Line")[-1]["colour"]) == tuple(t["ink"] for t in THEMES.values())
    stored = small.bundled("ipsl").validation["index"].sel(approach="paper").values[0]
    np.testing.assert_allclose(downloaded_table(misfit)["Index I"], stored.ravel(), rtol=1e-5)
    assert download(misfit, "PNG").path().read_bytes().startswith(b"\x89PNG")


def test_the_second_of_two_quick_clicks_counts(visitor):
    choose_model(visitor, "ipsl")
    open_view(visitor, "Trust")
    misfit = card(visitor, "Lack of fit")
    for x, y in [position_of(misfit, 18, lat) for lat in (49.5, -13.5)]:
        visitor.mouse.click(x, y)
    expect(card(visitor, "The cell at")).to_contain_text("13.5°S 18.0°E")


def test_the_cards_stack_on_a_phone_and_answer_a_tap(new_page, server_url):
    page = new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    open_app(page, server_url)
    open_view(page, "Trust")
    boxes = [each.bounding_box() for each in cards(page).all()]
    assert {round(box["x"]) for box in boxes} == {round(boxes[0]["x"])}
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.touchscreen.tap(*position_of(card(page, "Lack of fit"), 90, 40.5))
    expect(card(page, "The cell at")).to_contain_text("40.5°N 90.0°E")
