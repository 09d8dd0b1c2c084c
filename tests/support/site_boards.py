"""Wander through a site's statistical tabs, and compare each answer with the server's."""

import io

import numpy as np
import pandas as pd

from climsketch_dashboard.figures.board import Board
from climsketch_dashboard.figures.pages.cell import SIMULATION
from climsketch_dashboard.views.explore import boards
from support.packets import unpacked
from support.static_site import ask, differences

_ROUNDED = (SIMULATION, "Synthetic model's run")  # to a byte a value


def served(emulator, request):
    method, view, texts = (request[name] for name in ("method", "view", "figures"))
    Board(emulator, method, view, texts, (), request["step"]).page.finished()
    return unpacked(boards.answer(request, emulator, method, ()))


def _comparable(answer):
    """Empty layers only fill a figure up, and a turned globe's backdrop has a key of its own."""
    parts = answer.pop("parts")
    for card in answer["cards"]:
        if figure := card.get("figure"):
            assert figure.pop("item") in parts
            assert "backdrop" not in figure or figure["backdrop"] in parts
            if card["kind"] == "film":
                del figure["backdrop"]
            layers = [layer for layer in figure["layers"] if layer["look"]]
            figure["layers"] = {f"{n} {layer['label']}": layer for n, layer in enumerate(layers)}
            for layer in layers if "backdrop" in figure or card["kind"] == "film" else []:
                # Metres on a map, where 1e-4 of the radius is a hundredth of a pixel.
                layer["columns"] = {name: np.r_[x, 6e6] for name, x in layer["columns"].items()}
            if any(layer["label"] in _ROUNDED for layer in layers):
                lines = np.concatenate([layer["columns"].pop("y") for layer in layers])
                ends = [figure["y"].pop(end) for end in ("start", "end")]
                card["rounded"] = np.r_[lines, ends]
                del figure["y"]["ticks"]  # one at the very end may come or go
    return answer


def _within(path):
    """A byte errs by 1/254 of the largest weather, which is a line less its mean."""
    return 2 / 254 if path.endswith("/rounded") else 1e-4


def faults_in(page, emulator, request):
    found, expected = ask(page, **request), served(emulator, request)
    return found, differences(_comparable(found), _comparable(expected), _within)


def csv_faults(page, emulator, request, card):
    request = request | {"csv": card["index"]}
    texts = ask(page, **request)["csv"], served(emulator, request)["csv"]
    if texts[0] == texts[1]:
        return []
    tables = [pd.read_csv(io.StringIO(text)) for text in texts]
    columns = [
        [[name, x.to_numpy() if x.dtype.kind in "fi" else [*x.fillna("")]] for name, x in t.items()]
        for t in tables
    ]
    return differences(*columns, lambda _: _within("/rounded" * ("rounded" in card)), "csv")


def wander(page, emulator, request, rng, moves):
    """Use a random control or click a random card, that many times. Returns every fault."""
    faults = []
    for move in range(moves + 1):
        answer, found = faults_in(page, emulator, request)
        if move == moves:
            found += [x for c in answer["cards"] for x in csv_faults(page, emulator, request, c)]
        faults += [f"{request}: {fault}" for fault in found]
        changes = {}
        for control in answer["controls"]:
            count = rng.integers(4) if control["look"] == "toggles" else 1
            if rng.random() < 0.6 and control["name"] != "cells":
                changes[control["name"]] = "|".join(rng.choice(control["tokens"], count))
        clickable = [card["index"] for card in answer["cards"] if card["click"]]
        if clickable and move % 3 < 2:
            click = request | {"click": [int(rng.choice(clickable)), *rng.uniform(-88, 88, 2)]}
            changes |= (made := ask(page, **click))
            faults += differences(made, served(emulator, click), _within, str(click))
        if not answer["controls"]:
            moves = min(moves, move + 1)
        if move == moves:
            break
        request = request | {"figures": request["figures"] | changes}
    return faults
