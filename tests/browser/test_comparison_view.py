import numpy as np
import pytest
from playwright.sync_api import expect

from climsketch.emulator.storage import FITTED
from support import small
from support.boards import (
    board,
    card,
    cards,
    dots,
    downloaded_table,
    drawn_titles,
    lines,
    open_view,
    settled,
)
from support.browser import choose_model, open_app, served, switch_theme

PLOTS = {
    "East-west": "east-west",
    "North-south": "north-south",
    "Variance": "variance",
    "Laplacian": "laplacian",
}


def drawn(plot):
    return {label: y for label, _, y in lines(plot)}


def toggle(page, label):
    board(page).get_by_role("button", name=label, exact=True).click()
    settled(page)


def test_every_bundled_emulator_shows_its_own_table_and_figure(app):
    open_view(app, "Covariances")
    for name in FITTED:
        choose_model(app, name)
        summaries = small.bundled(name).summaries
        table, stored = card(app, "Table 2"), summaries["comparison"]
        expect(table).to_contain_text(f"{stored['n_parameters'].values[-1]:,}")
        settled(app)
        expect(table.locator("tbody tr")).to_have_count(stored.sizes["model"])
        expect(table.locator("th", has_text="Held out")).to_have_count(int(name != "ipsl"))
        h10 = table.locator("tbody tr").nth(3).locator("td").all_text_contents()
        assert f"{stored['delta_loglik'].values[3]:+.3f}".replace("-", "−") in h10
        assert h10[-3:] == ["26", "379 h", "−0.03"]
        np.testing.assert_allclose(downloaded_table(table)["loglik"], stored["loglik"], rtol=1e-6)
        for title, contrast in PLOTS.items():
            expected = summaries["comparison_contrasts"]["variance"].sel(contrast=contrast)
            curves = drawn(card(app, title))
            assert list(curves) == ["mat", "h10", "sp", "sp-smooth", "Extended"]
            np.testing.assert_allclose(curves["h10"], expected.sel(source="h10"))
            runs = expected.sel(source="empirical").dropna("lat")
            np.testing.assert_allclose(dots(card(app, title))[1], runs)
        assert len(drawn_titles(app)) == len(PLOTS)


def test_models_switch_and_the_download_and_colours_follow(app):
    open_view(app, "Covariances")
    plot = card(app, "Laplacian")
    for label in ("h3,2", "mat", "h10"):
        toggle(app, label)
    assert list(drawn(plot)) == ["h3,2", "sp", "sp-smooth", "Extended"]
    rows = downloaded_table(plot).groupby("series", sort=False)["Variance (K²)"].apply(np.array)
    assert list(rows.index) == ["The runs", "h3,2", "sp", "sp-smooth", "Extended"]
    stored = small.bundled("ipsl").summaries["comparison_contrasts"]["variance"]
    np.testing.assert_allclose(rows["h3,2"], stored.sel(source="h3,2", contrast="laplacian"), 1e-6)

    for label in ("h3,2", "sp", "sp-smooth", "Extended"):
        toggle(app, label)
    assert drawn(plot) == {}
    assert len(dots(plot)[1]) == 18

    swatch = plot.locator(".entry circle")
    light = swatch.evaluate("(mark) => getComputedStyle(mark).fill")
    switch_theme(app)
    expect(swatch).not_to_have_css("fill", light)


@pytest.fixture
def without_rivals(tmp_path):
    small.emulator().save(tmp_path / "mine.nc")
    with served("-m", "climsketch", "serve", tmp_path / "mine.nc", "--no-browser") as url:
        yield url


def test_without_rivals_a_sentence_stands_for_the_table(without_rivals, page):
    open_app(page, without_rivals)
    open_view(page, "Covariances")
    expect(card(page, "Table 2")).to_contain_text("--compare")
    expect(cards(page).locator("tbody tr")).to_have_count(0)
    for title in PLOTS:
        assert list(drawn(card(page, title))) == ["2013 paper", "Extended"]
