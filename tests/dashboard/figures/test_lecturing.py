"""What a lecturer relies on: the right runs, honest estimates, and choices that keep sense."""

import io
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import climsketch as cs
from climsketch.variability.search_limits import at_search_limit
from climsketch_dashboard.figures import catalogue, choices
from climsketch_dashboard.figures.board import Board
from climsketch_dashboard.figures.card import csv_of
from climsketch_dashboard.figures.pages.bands import BandsPage
from climsketch_dashboard.figures.pages.comparison import ComparisonPage
from climsketch_dashboard.figures.pages.playground import PlaygroundPage
from climsketch_dashboard.figures.pages.stability import YearsPage
from climsketch_dashboard.figures.pages.trust import TrustPage
from climsketch_dashboard.web import loader
from support import small
from support.paper_tour import board_at, told_at


def trust(name, method="extended", **texts):
    return Board(small.bundled(name), method, "trust", {"trust": "runs", **texts})


def titles(board):
    return [card["title"] for card in board.drawn()["cards"]]


def test_a_held_out_member_is_not_shown_as_the_training_run_of_the_same_scenario():
    scenario, runs = small.pair("high")
    given = [(scenario, runs[[member]]) for member in range(2)]
    emulator = cs.fit(given[:1], held_out=given[1:])
    for case, status in enumerate(["in-sample", "held out"]):
        page = TrustPage(emulator, case=case)
        page.given = given
        plot, (band, column) = page.finished().simulations(), page.series.cell
        table = pd.read_csv(io.StringIO(csv_of(plot))).set_index("series")
        real = (runs[case] - emulator.baseline.values)[:, band, column]
        np.testing.assert_allclose(
            table.loc["Synthetic model's run", "Anomaly (K)"], real, atol=5e-3
        )
        assert status in plot.title and "conditional simulations" in plot.reading


def test_ipsls_held_out_member_is_the_one_drawn(real_data):
    def run(member):
        parts = [real_data / "ipsl" / f"*_{part}_{member}i1*" for part in ("historical", "ssp585")]
        return cs.Scenario.named("ssp585"), cs.read_runs(parts)

    given = [run("r1"), run("r2")]
    emulator = cs.fit(given[:1], held_out=given[1:])
    for case, (_, runs) in enumerate(given):
        page = TrustPage(emulator, case=case, place="As clicked", clicked=(4.5, 18))
        page.given = given
        grey = page.finished().simulations().marks[0]
        assert grey.label == "Climate model's run"
        real = (runs - emulator.baseline).sel(lat=4.5, lon=18)
        np.testing.assert_allclose(grey.y, real, atol=0.005)
    assert np.diff(grey.y[0, -3:]) == pytest.approx([0.08, 0.79], abs=0.02)  # r1 has 0.50, -0.42


def test_no_page_gives_the_searchs_limit_as_an_estimate():
    emulator = small.bundled("ipsl")
    loose = at_search_limit(emulator.variability["paper"].parameters)
    assert loose[emulator.grid.band_of(-31.5)] and not loose.all()
    for band in range(1, loose.size - 1):
        spectrum = BandsPage(emulator, band=band, other=None).contents()[-1].reading
        played = PlaygroundPage(emulator, band=band).contents()[1].reading
        assert ("no finite estimate" in spectrum) == ("no finite estimate" in played) == loose[band]
        assert bool(re.search(r"ν is \S?\d", played)) != loose[band]


def test_python_marks_the_searchs_limit_wherever_it_gives_it():
    model = small.bundled("ipsl").variability["paper"]
    for lat, loose in [(-31.5, True), (85.5, False)]:
        band = model.parameters.sel(lat=lat)
        assert all(band[name].no_finite_estimate == loose for name in ("phi", "alpha", "nu"))
        assert band["nu_sd"].isnull() == band["alpha_interval"].isnull().all() == loose
    assert "31.5°S" in model._repr_html_() and "85.5°N" not in model._repr_html_()
    dots = YearsPage(small.bundled("ipsl")).contents()[2].marks[0]
    np.testing.assert_array_equal(np.isnan(dots.y), model.parameters["no_finite_estimate"])


@pytest.mark.parametrize("status", ["held out", "in-sample"])
def test_another_model_keeps_a_scenario_held_out_or_in_sample(status):
    names = ["ipsl", "pcm", "synthetic"]
    for source in names:
        menu = trust(source).page.controls()[0]
        for token, words in zip(choices.tokens_of(menu), menu.options.values(), strict=True):
            if status in words:
                assert words in titles(trust(source, case=token))[0]
                assert all(status in titles(trust(name, case=token))[0] for name in names)


def test_an_older_links_position_is_honoured_and_then_named():
    board = trust("ipsl", case="1")
    assert "ssp126 (held out)" in titles(board)[0]
    assert board.respelled == {"case": "held-out/ssp126"}
    assert trust("pcm", **board.respelled).respelled == {}


@pytest.mark.parametrize(("method", "named"), [("paper", "paper"), ("extended", "xtended")])
def test_every_saved_trust_figure_names_its_method(method, named):
    for card in trust("ipsl", method).drawn()["cards"]:
        assert named in card["title"] + card["method"] or "Method" in card["columns"]


def test_the_tour_offers_what_the_lessons_exercises_need():
    assert "band" in [control["name"] for control in board_at(2).drawn()["controls"]]  # 3
    assert "0.315 a value" in told_at(3, phi_factor="20")["words"]  # 6
    elsewhere = board_at(3, "ipsl", whole="1", latitudes="each-latitude")  # 7
    assert "Smoothness ν by latitude" in titles(elsewhere)
    assert elsewhere.drawn()["told"]["words"] == told_at(3, "ipsl")["words"]
    assert any("Table 2" in title for title in titles(board_at(5, whole="1")))  # 12
    assert not any("Table 2" in title for title in titles(board_at(5)))


@pytest.mark.parametrize("view", catalogue.PAGES)
def test_a_clicker_going_backwards_finds_a_tabs_last_page(view):
    board = Board(small.bundled("earth"), "extended", view, {view: "last"})
    drawn = board.drawn()
    assert drawn["open"] == drawn["pages"][-1][0] == board.respelled[view]


def test_the_advice_on_rivals_names_the_tick_box_that_the_page_has():
    quoted = re.search("“(.+)”", ComparisonPage(small.emulator()).table().reading)[1]
    assert quoted in (Path(loader.__file__).parent / "upload" / "fit.js").read_text("utf-8")
