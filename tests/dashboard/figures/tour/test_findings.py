import re
from pathlib import Path

import numpy as np
import pytest

from climsketch.diagnostics.cells import real_global_means
from climsketch_dashboard.figures import choices
from climsketch_dashboard.figures.board import Board
from climsketch_dashboard.figures.tour.steps import STEPS
from climsketch_dashboard.web import loader
from support import small
from support.paper_tour import board_at, bold_at, told_at


def click_on_largest(number, name):
    page = board_at(number, name).page
    first = page.contents()[0]
    band, column = np.unravel_index(first.values.argmax(), first.values.shape)
    return choices.texts_after_click(page, 0, first.grid.lon[column], first.grid.lat[band])


@pytest.mark.parametrize("name", ["earth", "ipsl", "synthetic"])
def test_every_task_begins_undone_and_can_be_done(name):
    moves = [
        {"minus": "1"},
        {"waves": "999"},
        {"phi_factor": "3", "alpha_factor": "3", "nu_factor": "3"},
        {"xi": "-20"},
        {"models": "mat|sp"},
        *(click_on_largest(number, name) for number in (6, 7, 8)),
        {"successor": "sp-smooth"},
    ]
    for number, move in enumerate(moves, 1):
        before, after = told_at(number, name), told_at(number, name, **move)
        assert (before["done"], after["done"]) == (False, True), number
        assert not re.search(r"\b(nan|inf)\b", before["words"] + after["words"])


def test_a_fit_without_rivals_or_held_out_runs_has_every_step():
    for number, step in enumerate(STEPS, 1):
        drawn = Board(small.emulator(), "paper", step.view, step.start, (), number).drawn()
        assert drawn["open"] == step.page and len(drawn["cards"]) == len(step.cards)
        assert not re.search(r"\b(nan|inf)\b", drawn["told"]["words"])


def test_the_page_knows_how_many_steps_there_are():
    store = (Path(loader.__file__).parent / "state" / "store.js").read_text("utf-8")
    assert f"PAPER_TOUR_STEPS = {len(STEPS)};" in store


def test_the_weather_comes_from_the_difference_of_two_members():
    first, _, third, _ = real_global_means(small.bundled("pcm"), 0).values
    assert bold_at(1, minus="2")[1] == f"{np.std(first - third) / 2**0.5:.2f} K"


def test_the_share_of_the_waves_is_that_of_a_regression_on_them():
    page = board_at(2).page
    angles = np.outer(np.arange(128) * 2 * np.pi / 128, range(1, 6))
    design = np.column_stack([np.ones(128), np.cos(angles), np.sin(angles)])
    left = np.linalg.lstsq(design, page.ring)[1][0]
    assert bold_at(2, waves="5") == [f"{1 - left / 128 / page.ring.var():.1%}"]


def test_the_correlations_are_those_of_the_papers_spectrum():
    page = board_at(3, alpha_factor="7", nu_factor="-4").page
    band, angle = page.choice("band"), 2 * np.pi * np.arange(128) / 128
    f = (page.trial.alpha[band] ** 2 + 4 * np.sin(angle / 2) ** 2) ** -(page.trial.nu[band] + 0.5)
    expected = [f"{(f * np.cos(lag * angle)).sum() / f.sum():.2f}" for lag in (16, 1)]
    assert bold_at(3, alpha_factor="7", nu_factor="-4")[:3] == ["1.00", *expected]
