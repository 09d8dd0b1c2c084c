"""A cell's correlations, and holding places warm, with the mouse."""

import numpy as np
import pytest
from playwright.sync_api import expect

from support.boards import board, card, click_at, downloaded_table, drawn_titles, settled, turn_to
from support.explore import open_link


def test_a_clicked_cell_is_the_centre_of_both_models_maps(page, server_url):
    open_link(page, server_url, v=3, model="pcm", view="covariances")
    settled(page)
    turn_to(page, "One cell's correlations")
    assert len(drawn_titles(page)) == 3
    expect(card(page, "the runs")).to_contain_text("From 330 years")
    click_at(card(page, "the runs"), 78.75, 20.9)
    expect(card(page, "the runs")).to_contain_text("With 20.9°N 78.8°E. Not known here")
    for whose in ("paper's", "extended"):
        table = downloaded_table(card(page, whose))
        top = table.loc[table["Correlation"].idxmax()]
        assert list(top) == pytest.approx([20.93, 78.75, 1], abs=0.01)


def test_held_cells_are_obeyed_by_the_film_and_outlast_a_reload(page, server_url):
    open_link(page, server_url, v=3, model="ipsl", view="covariances")
    settled(page)
    turn_to(page, "Hold a region warm")
    film, cells = card(page, "Simulations"), board(page).get_by_label("Cells held")
    expect(film.get_by_role("slider")).not_to_have_value("0")  # it plays by itself
    click_at(card(page, "in common"), 18, 49.5)
    expect(film).to_contain_text("49.5°N 18.0°E at")
    click_at(film, -126, 31.5)
    page.wait_for_function("location.hash.includes('234.00')")
    page.reload()
    expect(film).to_contain_text("31.5°N 126.0°W at")
    settled(page)

    years = downloaded_table(film).set_index(["lat", "lon"])
    assert years.shape[1] == 12
    assert np.ptp(years.loc[49.5, 18]) < 1e-6 < 0.3 < np.ptp(years.loc[49.5, 90])
    expect(film).to_contain_text(f"49.5°N 18.0°E at +{years.loc[49.5, 18].iloc[0]:.2f} K")
    click_at(card(page, "in common"), 18, 49.5)
    expect(film).not_to_contain_text("49.5°N")
    cells.select_option("None")
    expect(film).not_to_contain_text("31.5°N")
