"""Figures as plain data for BokehJS: an item for each shape of figure, and the numbers for it.

HoloViews takes a fifth of a second to build a figure. So it builds one, empty, for each shape (the
kinds of its axes and layers), which every page, visitor and emulator then shares. A card carries
only the arrays and the styles, which web/plots/figure.js puts in.
"""

from functools import lru_cache
from itertools import groupby
from typing import Any

import numpy as np

from climsketch.spatial.grid import Grid
from climsketch_dashboard.figures.content import Axis, ColourScale, Map, Plot
from climsketch_dashboard.figures.drawing.drawings import drawing_of
from climsketch_dashboard.figures.drawing.layers import (
    COLUMNS,
    Drawing,
    Kind,
    Layer,
    in_painting_order,
)
from climsketch_dashboard.figures.drawing.projection import Backdrop, Projection, backdrop_of
from climsketch_dashboard.style.ramps import palette

Parts = dict[str, dict[str, Any]]  # the items and backdrops that cards name, by their keys
_SPARE = Layer("line", [np.empty(0)] * 2, {})
_SAMPLES = {"text": ["a"] * 4, "x": [1.0, 2.0, 2.0, 1.0], "y": [2.0, 2.0, 1.0, 1.0]}


def figure_of(content: Plot | Map, parts: Parts | None = None) -> dict[str, Any]:
    """In the form of `Figure` in web/plots/types.js. What it names is added to `parts`."""
    drawing = drawing_of(content)
    layers = in_painting_order([*drawing.layers, *[_SPARE] * getattr(content, "spare_lines", 0)])
    kinds = tuple(layer.kind for layer in layers)
    axes = "map" if drawing.backdrop else f"{_scale(drawing.x)}-{_scale(drawing.y)}"
    key = "-".join([axes, *(f"{kind}{len([*run])}" for kind, run in groupby(kinds))])
    figure = {
        "item": key,
        "x": _axis(drawing.x),
        "y": _axis(drawing.y),
        "layers": [_layer(layer) for layer in layers],
    }
    if parts is not None:
        parts[key] = _item(drawing.backdrop is not None, drawing.x.log, drawing.y.log, kinds)
    if drawing.backdrop:
        figure["backdrop"] = drawing.backdrop.key
        if parts is not None:
            parts[drawing.backdrop.key] = _backdrop(drawing.backdrop)
    if drawing.scale:
        figure["field"] = {
            "values": np.asarray(drawing.values, np.float32),
            "colours": palette(drawing.scale.palette),
            "low": drawing.scale.ticks[0],
            "high": drawing.scale.ticks[-1],
        }
    return figure


def _scale(axis: Axis) -> str:
    return "log" if axis.log else "linear"


def _axis(axis: Axis) -> dict[str, Any]:
    start, end = axis.limits or (0, 1)
    return {"label": axis.label, "start": start, "end": end, "ticks": [*(axis.ticks or ())]}


def _layer(layer: Layer) -> dict[str, Any]:
    columns = {} if layer.shared else dict(zip(COLUMNS[layer.kind], layer.columns, strict=True))
    return vars(layer) | {"columns": columns}


@lru_cache(maxsize=48)
def _backdrop(backdrop: Backdrop) -> dict[str, Any]:
    return {
        "bounds": backdrop.projection.bounds,
        "shape": backdrop.shape,
        "zippedCells": np.frombuffer(backdrop.zipped_cells, np.uint8),
        "lat": np.asarray(backdrop.grid.lat, float),
        "lon": np.asarray(backdrop.grid.lon, float),
        "lines": {
            name: {"x": x.astype(np.float32), "y": y.astype(np.float32)}
            for name, (x, y) in backdrop.lines.items()
        },
    }


@lru_cache(maxsize=256)
def _item(is_map: bool, log_x: bool, log_y: bool, kinds: tuple[Kind, ...]) -> dict[str, Any]:
    # Imported here, so that neither the server's start nor the first globe waits for them.
    import holoviews as hv
    from bokeh.document import Document
    from bokeh.embed import json_item

    from climsketch_dashboard.figures.drawing.elements import overlay_of_drawing

    layers = [
        Layer(kind, [np.array(_SAMPLES.get(name, [1.0] * 4)) for name in COLUMNS[kind]], {})
        for kind in kinds
    ]
    drawing = Drawing(Axis("x", log_x, (1, 2)), Axis("y", log_y, (1, 2)), layers)
    if is_map:
        grid = Grid(np.array([-60.0, 0.0, 60.0]), np.arange(4) * 90.0)
        backdrop, scale = backdrop_of(Projection(None, 8), grid), ColourScale("z", "ratio", [0, 1])
        drawing = Drawing(drawing.x, drawing.y, layers, backdrop, np.zeros((1, 3, 4)), scale)
    figure = hv.renderer("bokeh").get_plot(overlay_of_drawing(drawing), doc=Document()).state
    # The card has the title, the legend, the colour bar and the buttons, as text that can wrap,
    # be read aloud and take the keyboard.
    figure.update(title=None, toolbar_location=None, right=[], context_menu=None)
    figure.update(frame_width=None, frame_height=None, sizing_mode="fixed", width=300, height=200)
    figure.update(**{f"min_border_{side}": 0 for side in ("top", "right", "bottom", "left")})
    figure.update(background_fill_color=None, border_fill_color=None)
    if is_map:
        figure.renderers[0].glyph.color_mapper.palette = ["#000000"]
    return dict(json_item(figure))
