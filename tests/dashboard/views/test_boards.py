"""The server's answers to the statistical tabs."""

import gc
import json
import math
import threading
import weakref
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import climsketch as cs
from climsketch_dashboard.figures import catalogue
from climsketch_dashboard.figures.board import Board
from climsketch_dashboard.views.explore import boards
from climsketch_dashboard.views.explore.requests import Responder
from support import small


def ask(emulator, view="latitudes", **request):
    request = {"kind": "board", "model": "m", "method": "extended", "view": view, **request}
    packet = Responder({"m": emulator}).answer(request)
    return json.loads(packet[4 : 4 + int.from_bytes(packet[:4], "little")])


def titles(answer):
    return [card["title"] for card in answer["cards"]]


def test_a_latitude_means_the_nearest_band_on_any_grid_and_stale_choices_are_passed_over():
    figures = {"band": "-33", "other": "none", "gone": "1", "latitudes": "no-such-page"}
    assert "Spectrum at 31.5°S" in titles(ask(small.bundled("ipsl"), figures=figures))
    assert "Spectrum at 32.1°S" in titles(ask(small.bundled("pcm"), figures=figures))


def test_links_keep_their_names_for_pages():
    keys = {view: [*map(catalogue.key_of, pages)] for view, pages in catalogue.PAGES.items()}
    assert keys["latitudes"] == [
        *("each-latitude", "ring-to-spectrum", "between-latitudes"),
        *("coherence-by-latitude", "land-and-ocean", "playground"),
    ]
    assert keys["covariances"] == [
        *("model-comparison", "score-against-parameters"),
        *("one-cell-s-correlations", "hold-a-region-warm"),
    ]
    assert keys["assumptions"] == [
        *("memory-and-extremes", "early-and-late-years", "scenarios", "members", "axial-symmetry")
    ]


@pytest.mark.parametrize("view", catalogue.PAGES)
def test_every_option_survives_a_link(view):
    emulator = small.bundled("ipsl")
    for key, _ in ask(emulator, view)["pages"]:
        for control in ask(emulator, view, figures={view: key})["controls"]:
            assert len(set(control["tokens"])) == len(control["options"])
            last = {view: key, control["name"]: control["tokens"][-1]}
            again = {c["name"]: c for c in ask(emulator, view, figures=last)["controls"]}
            assert again[control["name"]]["chosen"] == [len(control["options"]) - 1]


NAMES = st.sampled_from(["band", "other", "clicked", "place", "case", "models", "xi", "waves"])
TEXTS = st.sampled_from(["nan", "inf,0", "91,0", "As clicked", "1e999", "", "|"]) | st.text()


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.sampled_from([*catalogue.PAGES]), st.dictionaries(NAMES, TEXTS))
def test_any_choices_give_a_page(view, figures):
    assert ask(small.bundled("ipsl"), view, figures=figures)["cards"]


def test_a_click_gives_the_choices_that_show_its_cell():
    emulator = small.bundled("ipsl")
    figures = ask(emulator, "trust", click=[0, 18.2, -13.0])
    assert titles(ask(emulator, "trust", figures=figures))[2].startswith(
        "The cell at 13.5°S 18.0°E"
    )
    assert ask(emulator, "trust", click=[99, 0, 0]) == {}


@pytest.mark.parametrize(
    "wrong", [{"view": "x"}, {"figures": [1]}, {"step": 10}, {"csv": 99}, {"click": [0, "a", 1]}]
)
def test_a_request_that_the_page_would_not_make_is_refused(wrong):
    with pytest.raises(cs.InputError):
        ask(small.bundled("ipsl"), **wrong)


def test_a_class_shares_one_drawing_which_goes_with_its_emulator(monkeypatch):
    emulator, made, drawn = replace(small.emulator()), [], Board.drawn
    monkeypatch.setattr(Board, "drawn", lambda board: made.append(1) or drawn(board))
    answers = [ask(emulator, figures={"place": f"of another tab {n}"}) for n in range(3)]
    assert len(made) == 1 and answers[0] == answers[2]
    assert ask(emulator, figures={"band": "-80"}) != answers[0]
    alive = weakref.ref(emulator)
    del emulator
    gc.collect()
    assert alive() is None


def test_an_item_or_a_backdrop_travels_only_to_a_page_that_lacks_it():
    first = ask(small.bundled("ipsl"))
    figures = [card["figure"] for card in first["cards"]]
    assert set(first["parts"]) == {f[key] for f in figures for key in {"item", "backdrop"} & {*f}}
    clicked = ask(small.bundled("ipsl"), figures={"band": "31.5"}, has=[*first["parts"]])
    assert not any(key.startswith(("linear", "log", "map")) for key in clicked["parts"])
    assert ask(small.bundled("ipsl")) == first


@pytest.mark.parametrize("visited", [False, True])
def test_first_pages_are_built_ahead_and_the_rest_only_once_someone_has_come(monkeypatch, visited):
    emulator, built, stopped = small.bundled("ipsl"), [], threading.Event()
    monkeypatch.setattr(boards, "_build", lambda *page: built.append(page[1:]))
    monkeypatch.setattr(boards, "_last_asked", -math.inf if visited else math.inf)
    monkeypatch.setattr(stopped, "wait", lambda _: True)
    boards.warm_first_pages(emulator, stopped)
    boards.warm_other_pages(emulator, stopped)
    assert built[:4] == [(view, "first") for view in catalogue.PAGES]
    assert len(built) == (sum(map(len, catalogue.PAGES.values())) if visited else 4)


def test_slow_work_is_reported_and_then_drawn():
    emulator = replace(small.bundled("ipsl"))
    first = ask(emulator, "trust")
    assert first["progress"] == ["Simulating", 0]
    assert "cards" not in ask(emulator, "trust", awaited=1)
    for job in Board(emulator, "extended", "trust", {}).page.jobs():
        job.start(emulator).result()
    last = ask(emulator, "trust", awaited=1)
    assert last["progress"] is None
    assert [entry["label"] for entry in last["cards"][2]["legend"]] == [
        "Simulation",
        "Emulated mean",
    ]


@pytest.mark.parametrize("view", catalogue.PAGES)
def test_earth_shows_pcms_runs_and_says_so(view):
    figures = {"trust": "runs"}
    earth, pcm = (ask(small.bundled(name), view, figures=figures) for name in ("earth", "pcm"))
    assert titles(earth) == titles(pcm) and earth["credit"] == pcm["credit"]
    assert "runs of NCAR PCM" in earth["caution"] and not pcm["caution"]
