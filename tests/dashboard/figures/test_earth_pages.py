"""The Trust pages of earth show its own numbers, whole."""

from itertools import product

import numpy as np
import pytest

import climsketch as cs
from climsketch_dashboard.figures.board import Board
from climsketch_dashboard.figures.card import csv_of, face_of
from climsketch_dashboard.figures.choices import texts_after_click
from climsketch_dashboard.figures.content import Map, Plot, Points
from climsketch_dashboard.figures.pages import earth as pages
from support import small


@pytest.fixture(scope="module")
def earth():
    return small.bundled("earth")


@pytest.mark.parametrize("kind", pages.PAGES)
def test_every_card_is_whole_under_every_choice(earth, kind):
    controls = kind(earth).controls()
    for choices in product(*(control.options for control in controls)):
        chosen = {control.name: choice for control, choice in zip(controls, choices, strict=True)}
        for card in kind(earth, **chosen).contents():
            assert face_of(card) and csv_of(card).count("\n") > 1
            assert "nan" not in card.reading
            if isinstance(card, Map):
                # Stations are on land, and few of them ever see 40 °C.
                least = 0.05 if kind is pages.StationsPage else 0.3
                assert np.isfinite(card.values).mean() > least
            for mark in card.marks if isinstance(card, Plot) else []:
                if isinstance(mark, Points) and mark.upper is not None:
                    assert card.y.limits[0] <= min(mark.lower) < max(mark.upper) < card.y.limits[1]


def test_the_ranges_are_those_of_the_samples_in_the_years_chosen(earth):
    plot, *_, table = pages.WorldPage(earth, period="2041-2060").contents()
    samples = earth.forced_samples(cs.Scenario.named("ssp245", until=2100))
    expected = samples.sel(year=slice(2041, 2060)).mean("year").quantile([0.05, 0.5, 0.95])
    own, ipcc = plot.marks
    np.testing.assert_allclose([own.lower[2], own.y[2], own.upper[2]], expected)
    assert (ipcc.lower[2], ipcc.y[2], ipcc.upper[2]) == (1.6, 2.0, 2.5)
    assert len(table.rows) == 5 and "2041–2060" in plot.title


@pytest.mark.parametrize("method", ["extended", "paper"])
def test_the_lack_of_fit_map_follows_the_method(earth, method):
    (card,) = (c for c in pages.WorldPage(earth, method).contents() if isinstance(c, Map))
    np.testing.assert_array_equal(card.values, earth.validation["index"].sel(approach=method)[0])


def test_a_click_on_the_first_lack_of_fit_map_shows_that_cells_simulations(earth):
    opening = Board(earth, "extended", "trust", {})
    assert [key for key, _ in opening.drawn()["pages"][:2]] == ["the-world", "runs"]
    texts = texts_after_click(opening.page, 2, 90, 40.5)
    *_, misfit, cell, _ = Board(earth, "extended", "trust", texts).page.finished().contents()
    assert misfit.outlines[0].label == "40.5°N 90.0°E" and "40.5°N 90.0°E" in cell.title
    simulations, mean = cell.marks
    expected = earth.mean(earth.cases[0]).sel(lat=40.5, lon=90, method="nearest")
    np.testing.assert_allclose(mean.y, expected.sel(year=mean.x), atol=1e-4)
    sd = earth.variability["extended"].cell_sd()[earth.grid.band_of(40.5), 32]
    assert np.std(simulations.y - mean.y.values) == pytest.approx(sd, rel=0.2)


def test_every_saved_card_names_its_method(earth):
    for key, _ in Board(earth, "paper", "trust", {}).drawn()["pages"]:
        for card in Board(earth, "paper", "trust", {"trust": key}).drawn()["cards"]:
            own = "the paper's method" in card["title"] or "Method" in card.get("columns", ())
            assert card["method"] == ("" if own else "Method: Extended.")


def test_the_seas_check_is_of_the_pathways_that_it_was_not_fitted_to(earth):
    plot, record, table, _ = pages.SeaPage(earth, by="2150").contents()
    checked, fitted, ipcc = plot.marks
    samples = earth.forced_samples(cs.Scenario.named("ssp245", until=2150), variable="sea_level")
    expected = 100 * samples.sel(year=2150).quantile([0.17, 0.5, 0.83])
    np.testing.assert_allclose([checked.lower[1], checked.y[1], checked.upper[1]], expected)
    assert (len(checked.y), len(fitted.y), ipcc.y[2]) == (3, 2, pytest.approx(92))
    assert list(table.rows["Role"]) == ["Check", "Fitted", "Check", "Check", "Fitted"]
    assert "ice cliffs" in plot.reading and "4.0 was observed" in record.reading
