"""Cards before they are drawn, so that a site can change their numbers. web/figures/ draws them."""

import hashlib
from dataclasses import asdict
from typing import Any

import numpy as np

from climsketch.spatial.grid import Grid
from climsketch_dashboard.figures.card import csv_of, face_of
from climsketch_dashboard.figures.content import Axis, Film, Line, Map, Mark, Note, Plot
from climsketch_dashboard.figures.drawing.items import Parts
from climsketch_dashboard.figures.drawing.maps import projection_of

_NUMBERS = ("x", "y", "lower", "upper")


class Cards:
    """It gathers the Bokeh items, backdrops and grids that its cards need."""

    def __init__(self) -> None:
        self.parts: Parts = {}
        self.grids: dict[str, dict[str, Any]] = {}

    def plain(self, content: Note, method: str | None) -> dict[str, Any]:
        """In the form of `Content` in web/figures/types.js."""
        face = face_of(content, method, self.parts)
        figure = face.pop("figure", None)
        face |= {"reading": content.reading, "aside": face["reading"][len(content.reading) :]}
        if isinstance(content, Plot):
            marks = [*map(_mark, content.marks)]
            axes = {"x": _axis(content.x), "y": _axis(content.y)}
            return face | axes | {"marks": marks, "spareLines": content.spare_lines}
        if isinstance(content, Map):
            return face | self._map(content, figure)
        return face | {"csv": csv_of(content)}

    def _map(self, content: Map, figure: dict[str, Any]) -> dict[str, Any]:
        key, centre = self.key_of(content.grid), projection_of(content).centre
        view = "flat" if centre is None else "{:g},{:g}".format(*centre)
        self.grids[key]["backdrops"][f"{type(content).__name__.lower()} {view}"] = figure[
            "backdrop"
        ]
        values = content.frames if isinstance(content, Film) else content.values
        return {
            "grid": key,
            "outlines": [*map(asdict, content.outlines)],
            "centre": getattr(content, "centre", None),
            "field": figure.get("field")
            and figure["field"] | {"values": np.asarray(values, float)},
        }

    def key_of(self, grid: Grid) -> str:
        axes = axes_of(grid)
        key = hashlib.sha256(np.concatenate([*axes.values()]).tobytes()).hexdigest()[:12]
        if key not in self.grids:
            self.grids[key] = axes | {"bandWeights": grid.weights[:, 0], "backdrops": {}}
        return key


def axes_of(grid: Grid) -> dict[str, np.ndarray]:
    axes = {"lat": grid.lat, "lon": grid.lon, "edges": grid.lat_edges}
    return {name: np.asarray(values, float) for name, values in axes.items()}


def _axis(axis: Axis) -> dict[str, Any]:
    return vars(axis) | {"ticks": list(axis.ticks) if axis.ticks else None}


def _mark(mark: Mark) -> dict[str, Any]:
    plain = vars(mark) | {"kind": type(mark).__name__.lower()}
    for name in _NUMBERS:
        if plain.get(name) is not None:
            values = np.asarray(plain[name], float)
            if isinstance(mark, Line) and name == "y":
                plain[name] = list(np.atleast_2d(values))
            else:
                plain[name] = np.broadcast_to(values, np.shape(plain["x"]))
    if plain.get("names") is not None:
        plain["names"] = [*map(str, plain["names"])]
    if "spans" in plain:
        plain["spans"] = np.reshape(plain["spans"], (-1, 2)).tolist()
    return plain
