"""Figures that are made once and then refilled.

A DynamicMap's update costs some 60 ms a plot, and one click changes five, so new content goes
straight to the layers' data sources. `settings` lists those changes without making them, which lets
the report replay them in the browser.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any

import numpy as np
from bokeh.model import Model
from numpy.typing import ArrayLike

from climsketch_dashboard.figures import projection
from climsketch_dashboard.figures.axes import _log_labels, _round_ticks, limits_for
from climsketch_dashboard.figures.content import (
    Axis,
    Band,
    Line,
    Map,
    Note,
    Plot,
    Stripes,
)
from climsketch_dashboard.figures.layouts import DOTS, FILLS, IMAGES, STROKES, blank_map, blank_plot
from climsketch_dashboard.style.palettes import MAP, resolve
from climsketch_dashboard.style.ramps import palette

Settings = list[tuple[Model, dict[str, Any]]]

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Frame(ABC):
    def __init__(self, figure: Any) -> None:
        self.figure = figure
        self._applied: dict[tuple[str, str], Any] = {}

    @abstractmethod
    def settings(self, content: Any, theme: str) -> Settings:
        """The property values with which the figure shows `content`."""

    def show(self, content: Note, theme: str) -> None:
        """Change only what differs, so that little is sent."""
        for model, values in self.settings(content, theme):
            changed = {
                name: value
                for name, value in values.items()
                if not _same(self._applied.get((model.id, name)), value)
            }
            self._applied |= {(model.id, name): value for name, value in changed.items()}
            model.update(**changed)

    def varying(self, contents: Iterable[Note], theme: str) -> list[Settings]:
        """The settings of each content, less those that all of them have in common."""
        every = [self.settings(content, theme) for content in contents]
        differs = [
            not all(_same(versions[0][1], values) for _, values in versions)
            for versions in zip(*every, strict=True)
        ]
        return [list(compress(settings, differs)) for settings in every]

    def _fill(self, layer: int, names: Sequence[str], rows: list[tuple]) -> tuple[Model, dict]:
        columns = {name: [row[index] for row in rows] for index, name in enumerate(names)}
        return self.figure.renderers[layer].data_source, {"data": columns}


class PlotFrame(Frame):
    def __init__(self, log_x: bool, log_y: bool) -> None:
        super().__init__(blank_plot(log_x, log_y))
        self._axes = [*self.figure.below, *self.figure.left]
        self._grids = sorted(self.figure.center, key=lambda grid: grid.dimension)

    def settings(self, content: Plot, theme: str) -> Settings:
        x_limits, y_limits = limits_for(content.x, content.y, content.marks)
        fills, strokes, dots = [], [], []
        for mark in content.marks:
            colour = resolve(mark.colour, theme)
            if isinstance(mark, Stripes):
                ribbons = (_ribbon(_floats(span), *y_limits) for span in mark.spans)
                fills += [_polygon(ribbon, colour, 0.22) for ribbon in ribbons]
                continue
            x = _floats(mark.x)
            if isinstance(mark, Band):
                fills.append(_polygon(_ribbon(x, mark.lower, mark.upper), colour, 0.22))
            elif isinstance(mark, Line):
                look = mark.label, colour, mark.alpha, mark.width, mark.dash
                strokes += [(x, y, *look) for y in np.atleast_2d(_floats(mark.y))]
            else:
                pairs = zip(x.tolist(), _floats(mark.y).tolist(), strict=True)
                dots += [(*at, mark.label, colour, mark.size) for at in pairs if np.isfinite(at[1])]
                if mark.lower is not None and mark.upper is not None:
                    whiskers = _whiskers(x, _floats(mark.lower), _floats(mark.upper))
                    strokes.append(
                        (*whiskers, f"{mark.label}, interval", colour, 0.65, 1.3, "solid")
                    )
        return [
            self._fill(0, FILLS, fills),
            self._fill(1, STROKES, strokes),
            self._fill(2, DOTS, dots),
            *self._axis(0, content.x, *x_limits, theme),
            *self._axis(1, content.y, *y_limits, theme),
        ]

    def _axis(self, index: int, axis: Axis, start: float, end: float, theme: str) -> Settings:
        text = resolve("muted", theme)
        labels = _log_labels(start, end) if axis.log else {}
        ticks = {"ticks": list(axis.ticks or labels or _round_ticks(start, end))}
        look = {"axis_label_text_color": text, "major_label_text_color": text}
        return [
            ((self.figure.x_range, self.figure.y_range)[index], {"start": start, "end": end}),
            (self._axes[index].ticker, ticks),
            (self._axes[index], {"axis_label": axis.label, "major_label_overrides": labels} | look),
            (self._grids[index], {"grid_line_color": resolve("grid", theme)}),
        ]


class MapFrame(Frame):
    def __init__(self) -> None:
        super().__init__(blank_map())
        self.figure.x_range.update(start=-1.005, end=1.005)
        top = 1.01 * projection.HALF_HEIGHT
        self.figure.y_range.update(start=-top, end=top)

    def settings(self, content: Map, theme: str) -> Settings:
        images, colouring = [], {}
        if content.values is not None and content.scale is not None:
            top, ticks = projection.HALF_HEIGHT, content.scale.ticks
            images = [(projection.raster(content.grid, content.values), -1, -top, 2, 2 * top)]
            colours = list(palette(content.scale.palette))
            colouring = {"palette": colours, "low": ticks[0], "high": ticks[-1]}
        coast = MAP["ink"] if images else resolve("muted", theme)
        geography = [
            (*projection.coastlines(), "", coast, 0.9, 0.7, "solid"),
            (*projection.box(-90, 90, -180, 180), "", resolve("grey", theme), 1, 1, "solid"),
        ]
        fills, edges = [], []
        for outline in content.outlines:
            ring = projection.box(outline.south, outline.north, outline.west, outline.east)
            colour = resolve(outline.colour, theme)
            fills.append(_polygon(ring, colour, 0 if images else 0.55))
            if images:  # a halo, to stand out on any colour
                edges += [
                    (*ring, "", MAP["halo"], 1, 6, "solid"),
                    (*ring, "", colour, 1, 3, "solid"),
                ]
        return [
            self._fill(0, IMAGES, images),
            self._fill(1, STROKES, geography),
            self._fill(2, FILLS, fills),
            self._fill(3, STROKES, edges),
            (self.figure.renderers[0].glyph.color_mapper, colouring),
        ]


def frame_kind(content: Note) -> tuple | None:
    """Contents of one kind can share a frame. Notes and tables need none."""
    if isinstance(content, Plot):
        return PlotFrame, content.x.log, content.y.log
    return (MapFrame,) if isinstance(content, Map) else None


def build_frame(kind: tuple) -> Frame:
    return kind[0](*kind[1:])


def _floats(values: ArrayLike) -> np.ndarray:
    return np.asarray(values, float)


def _polygon(ring: tuple[np.ndarray, np.ndarray], colour: str, opacity: float) -> tuple:
    """A row for the layer of polygons, in which each is a list of parts with their holes."""
    return [[ring[0]]], [[ring[1]]], colour, opacity


def _ribbon(x: np.ndarray, lower: ArrayLike, upper: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    x, lower, upper = np.broadcast_arrays(x, lower, upper)
    known = np.isfinite(lower + upper)
    return np.r_[x[known], x[known][::-1]], np.r_[lower[known], upper[known][::-1]]


def _whiskers(x: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    ends = np.column_stack([lower, upper, np.full(x.size, np.nan)])
    return np.repeat(x, 3), ends.clip(-1e6, 1e6).ravel()  # a canvas drops lines that are too long


def _same(old: Any, new: Any) -> bool:
    if isinstance(new, dict):
        return isinstance(old, dict) and _same([*old, *old.values()], [*new, *new.values()])
    if isinstance(new, list):
        return isinstance(old, list) and len(old) == len(new) and all(map(_same, old, new))
    if isinstance(new, np.ndarray):
        return isinstance(old, np.ndarray) and np.array_equal(old, new, equal_nan=True)
    return old == new
