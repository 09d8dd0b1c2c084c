"""Answers for the statistical tabs. They keep nothing of a visitor, so a class shares each one."""

import math
import threading
import time
from collections.abc import Hashable, Sequence
from functools import cache
from typing import Any
from weakref import WeakKeyDictionary

from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError, whole_number
from climsketch_dashboard.figures import catalogue, choices
from climsketch_dashboard.figures.board import Board, common
from climsketch_dashboard.figures.card import csv_of
from climsketch_dashboard.figures.tour.steps import STEPS
from climsketch_dashboard.packets.encoding import pack
from climsketch_dashboard.visitors.figure_jobs import in_a_worker

_KEPT_PER_EMULATOR = 48
_PAUSE_SECONDS = 2.0
_MISMATCH = "The page and the server do not match. Reload the page."
# One at a time: threads would only take turns at the interpreter, and slow the event loop.
_WORKING = threading.Lock()
_drawn: WeakKeyDictionary[Emulator, dict[Hashable, dict[str, Any]]] = WeakKeyDictionary()
_last_asked = math.inf  # until someone has


@cache
def common_packet() -> bytes:
    return pack(common())


def answer(request: dict[str, Any], emulator: Emulator, method: str, given: Sequence) -> bytes:
    """The board itself; or with `click`, the choices that makes; or with `csv`, a card's data.

    `has` lists the Bokeh items and backdrops that the page holds, which are not sent again.
    """
    global _last_asked
    _last_asked = time.monotonic()
    view, texts = str(request.get("view")), request.get("figures") or {}
    if view not in catalogue.PAGES or not isinstance(texts, dict):
        raise InputError(_MISMATCH)
    step = whole_number(request.get("step", 0), "The tour's step", 0, len(STEPS))
    if step and STEPS[step - 1].view != view:  # as after a change of view made in Python
        step = 0
    with _WORKING:
        board = Board(emulator, method, view, {k: str(v) for k, v in texts.items()}, given, step)
        if "click" in request:
            return pack(choices.texts_after_click(board.page, *_click(request["click"])))
        if "csv" in request:
            contents = board.page.contents()
            card = whole_number(request["csv"], "The card", 0, len(contents) - 1)
            return pack({"csv": csv_of(contents[card]) or ""})
        shown, held = _shown(board, request.get("awaited")), request.get("has")
    if "parts" in shown and isinstance(held, list):
        shown["parts"] = {key: part for key, part in shown["parts"].items() if key not in held}
    return pack(shown)


def warm_first_pages(emulator: Emulator, stopped: threading.Event) -> None:
    for view in catalogue.PAGES:
        if not stopped.is_set():
            _build(emulator, view, "first")


def warm_other_pages(emulator: Emulator, stopped: threading.Event) -> None:
    """Build them ahead in the pauses of someone who has come."""
    for view in catalogue.PAGES:
        for kind in [*catalogue.pages_of(view, emulator)][1:]:
            while time.monotonic() < _last_asked + _PAUSE_SECONDS:
                if stopped.wait(_PAUSE_SECONDS / 2):
                    return
            if not stopped.is_set():
                _build(emulator, view, catalogue.key_of(kind))


def _build(emulator: Emulator, view: str, page: str) -> None:
    with _WORKING:
        _shown(Board(emulator, "extended", view, {view: page}), None)


def _shown(board: Board, awaited_before: object) -> dict[str, Any]:
    """During slow work the page asks again, and hears only of progress until a job ends."""
    page, jobs = board.page, board.page.jobs()
    ended = tuple(job.done for job in jobs)
    awaited = [job for job, done in zip(jobs, ended, strict=True) if not done]
    waiting: dict[str, Any] = {"awaited": len(awaited), "progress": None}
    if awaited:
        waiting |= {"progress": [awaited[0].doing, awaited[0].fraction]}
    if awaited and len(awaited) == awaited_before:
        for job in awaited:  # only now, so that they do not slow the first drawing
            job.start(page.emulator, apart=in_a_worker)
        return waiting
    key = board.key(), ended
    kept = _drawn.setdefault(board.emulator, {})
    kept[key] = kept.pop(key) if key in kept else board.drawn()
    if len(kept) > _KEPT_PER_EMULATOR:
        del kept[next(iter(kept))]
    return waiting | kept[key] | {"respelled": board.respelled}


def _click(given: Any) -> tuple[int, float, float]:
    match given:
        case [int(card), int(x) | float(x), int(y) | float(y)] if math.isfinite(x + y):
            return card, x, y
    raise InputError(_MISMATCH)
