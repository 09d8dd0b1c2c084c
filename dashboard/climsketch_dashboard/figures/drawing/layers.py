"""A figure as layers, each of which becomes one HoloViews element and so one Bokeh glyph.

They are plain arrays, so the page can put new ones into a figure that is already built.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from climsketch_dashboard.figures.axes import limits_for, ticks_of
from climsketch_dashboard.figures.content import (
    Axis,
    Band,
    ColourScale,
    Infinite,
    Line,
    Mark,
    Plot,
    Points,
    Stripes,
)
from climsketch_dashboard.figures.drawing.projection import Backdrop

Kind = Literal["stripes", "band", "line", "whiskers", "dots", "names"]
# In the order in which they are painted, each with the properties of its glyph that hold data.
COLUMNS: dict[Kind, tuple[str, ...]] = {
    "stripes": ("x0", "x1"),
    "band": ("x", "y"),
    "line": ("x", "y"),
    "whiskers": ("x0", "y0", "x1", "y1"),
    "dots": ("x", "y"),
    "names": ("x", "y", "text"),
}
_SHADING = 0.22
_DASHES = {"solid": [], "dashed": [6, 4], "dotted": [2, 3]}
_MOST_APART = 8  # more lines of one label are joined into one, since each glyph is slow to build
_BELOW_THE_TOP = 0.045  # of the axis, where arrowheads stand


@dataclass(frozen=True, eq=False)
class Layer:
    kind: Kind
    columns: Sequence[Any]  # as COLUMNS lists them; a band's run along its top and back
    look: Mapping[str, Any]  # properties of the glyph, with colours by name
    label: str = ""  # what its tooltip begins with; with none it has no tooltip
    entry: str = ""  # the legend's entry that hides it
    shared: str = ""  # its name among the backdrop's lines, which travel once


@dataclass(frozen=True, eq=False)
class Drawing:
    """Its axes have their limits and ticks. A map's has a backdrop, under which `values` lie."""

    x: Axis
    y: Axis
    layers: Sequence[Layer]
    backdrop: Backdrop | None = None
    values: np.ndarray = field(default_factory=lambda: np.empty(0))  # (frame, lat, lon)
    scale: ColourScale | None = None


def in_painting_order(layers: Sequence[Layer]) -> list[Layer]:
    return sorted(layers, key=lambda layer: [*COLUMNS].index(layer.kind))


def stroke(colour: str, width: float, alpha: float = 1, dash: Sequence[int] = ()) -> dict[str, Any]:
    return {"line_color": colour, "line_width": width, "line_alpha": alpha, "line_dash": [*dash]}


def shading(colour: str, alpha: float = _SHADING) -> dict[str, Any]:
    return {"fill_color": colour, "fill_alpha": alpha, "line_alpha": 0}


def outline_of_band(x: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> list[np.ndarray]:
    known = np.isfinite(x + lower + upper)
    return [np.append(x[known], x[known][::-1]), np.append(upper[known], lower[known][::-1])]


def drawing_of_plot(plot: Plot) -> Drawing:
    x, y = (
        Axis(axis.label, axis.log, limits, ticks_of(axis, *limits))
        for axis, limits in zip(
            (plot.x, plot.y), limits_for(plot.x, plot.y, plot.marks), strict=True
        )
    )
    entries = [mark.label for mark in plot.marks if mark.legend]
    layers: list[Layer] = []
    for mark in plot.marks:
        # "2° apart, fitted" is hidden along with "2° apart".
        led = (entry for entry in entries if mark.label.startswith(f"{entry}, "))
        layers += _layers(mark, mark.label if mark.legend else next(led, ""), y)
    return Drawing(x, y, layers)


def _layers(mark: Mark, entry: str, y: Axis) -> Iterator[Layer]:
    if isinstance(mark, Stripes):
        spans = np.reshape(np.asarray(mark.spans, float), (-1, 2)).T
        yield Layer("stripes", [*spans], shading(mark.colour), entry=entry)
        return
    x = np.asarray(mark.x, float)

    def along(values: Any) -> np.ndarray:
        return np.broadcast_to(np.asarray(values, float), x.shape)

    if isinstance(mark, Band):
        lower, upper = (_within_reach(along(end), y) for end in (mark.lower, mark.upper))
        yield Layer("band", outline_of_band(x, lower, upper), shading(mark.colour), entry=entry)
    elif isinstance(mark, Line):
        look = stroke(mark.colour, mark.width, mark.alpha, _DASHES[mark.dash])
        lines = [np.array([x, line]) for line in np.atleast_2d(np.asarray(mark.y, float))]
        if len(lines) > _MOST_APART:
            lines = [np.hstack([np.insert(line, x.size, np.nan, axis=1) for line in lines])]
        yield from (Layer("line", [*line], look, mark.label, entry) for line in lines)
    elif isinstance(mark, Infinite):
        look = _dots(mark.colour, 11, "triangle")
        yield Layer("dots", [x, along(_height(y, 1 - _BELOW_THE_TOP))], look, mark.label, entry)
    else:
        yield from _points(mark, x, along(mark.y), entry)
        if mark.lower is not None and mark.upper is not None:
            lower, upper = (_within_reach(along(end), y) for end in (mark.lower, mark.upper))
            look = {"line_color": mark.colour, "line_width": 1.3, "line_alpha": 0.65}
            yield Layer("whiskers", [x, lower, x, upper], look, entry=entry)


def _points(mark: Points, x: np.ndarray, y: np.ndarray, entry: str) -> Iterator[Layer]:
    yield Layer("dots", [x, y], _dots(mark.colour, mark.size, "circle"), mark.label, entry)
    if mark.names is not None:
        edge, sign = ("top", 1) if mark.names_below else ("bottom", -1)
        look = {"text_color": "ink", "text_baseline": edge, "y_offset": sign * (2 + mark.size / 2)}
        yield Layer("names", [x, y, [*map(str, mark.names)]], look, entry=entry)


def _dots(colour: str, size: float, marker: str) -> dict[str, Any]:
    return {"fill_color": colour, "line_alpha": 0, "size": size, "marker": marker}


def _height(axis: Axis, share: float) -> float:
    assert axis.limits is not None
    low, high = axis.limits
    return low * (high / low) ** share if axis.log else low + share * (high - low)


def _within_reach(ends: np.ndarray, axis: Axis) -> np.ndarray:
    """A canvas drops a line that is endless, or that goes below zero on a logarithmic axis."""
    return np.clip(ends, _height(axis, -9), _height(axis, 10))
