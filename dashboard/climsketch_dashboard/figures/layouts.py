"""The two HoloViews overlays behind every figure: a plot and a map, with their layers empty.

Rendering an overlay costs over a tenth of a second, so each is rendered once and then copied.
"""

from functools import cache
from threading import Lock
from typing import Any

import holoviews as hv
import numpy as np
from bokeh.model import Model
from bokeh.models import BasicTickFormatter, FixedTicker, HoverTool, LinearColorMapper, Plot
from holoviews.plotting.bokeh import BokehRenderer

# The columns of each kind of layer.
STROKES = ("xs", "ys", "label", "colour", "opacity", "thickness", "dash")
FILLS = ("xs", "ys", "colour", "opacity")
DOTS = ("x", "y", "label", "colour", "diameter")
IMAGES = ("image", "x", "y", "dw", "dh")

_FONT = "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, 'Helvetica Neue', Arial, sans-serif"
_AXIS_LOOK = {
    "axis_label_text_font": _FONT,
    "axis_label_text_font_size": "12px",
    "axis_label_text_font_style": "normal",
    "axis_label_standoff": 4,
    "axis_line_color": None,
    "major_label_text_font": _FONT,
    "major_label_text_font_size": "12px",
    "major_tick_line_color": None,
    "major_tick_out": 0,
    "minor_tick_line_color": None,
}
_RENDERING = Lock()  # HoloViews keeps its options in global tables


def blank_plot(log_x: bool, log_y: bool) -> Plot:
    """Layers: fills, strokes, dots."""
    with _RENDERING:
        return _copied(_plot(log_x, log_y), {})


def blank_map() -> Plot:
    """Layers: an image, strokes for geography, then fills and strokes for what is marked."""
    with _RENDERING:
        return _copied(_map(), {})


@cache
def _plot(log_x: bool, log_y: bool) -> Plot:
    dots = hv.Points([]).opts(color="colour", size="diameter", backend="bokeh")
    figure = _rendered([_fills(), _strokes(), dots], logx=log_x, logy=log_y, show_grid=True)
    for axis, grid in zip(figure.axis, figure.grid, strict=True):
        grid.ticker = FixedTicker()
        axis.update(**_AXIS_LOOK, ticker=grid.ticker, formatter=BasicTickFormatter())
    figure.update(min_border=6, min_border_right=12)
    hover = HoverTool(
        renderers=figure.renderers[1:],
        tooltips="@label: $snap_y{%.4g} at $snap_x{%.4g}",
        formatters={"$snap_x": "printf", "$snap_y": "printf"},
        limit=1,
    )
    figure.add_tools(hover)
    return figure


@cache
def _map() -> Plot:
    image = hv.Image(np.zeros((2, 2))).opts(cmap=["#000000"], backend="bokeh")
    figure = _rendered([image, _strokes(), _fills(), _strokes()], xaxis=None, yaxis=None)
    figure.update(min_border=0, left=[], below=[], center=[])
    colours = LinearColorMapper(palette=["#000000"], nan_color="rgba(0,0,0,0)")
    figure.renderers[0].glyph.color_mapper = colours
    figure.add_tools(HoverTool(renderers=figure.renderers[:1], tooltips="@image{0.00}"))
    return figure


def _fills() -> hv.Element:
    return hv.Polygons([]).opts(
        fill_color="colour", fill_alpha="opacity", line_color=None, backend="bokeh"
    )


def _strokes() -> hv.Element:
    columns = {"color": "colour", "alpha": "opacity", "width": "thickness", "dash": "dash"}
    look = {f"line_{name}": column for name, column in columns.items()}
    return hv.Path([]).opts(**look, line_join="round", backend="bokeh")


def _rendered(layers: list[hv.Element], **options: Any) -> Any:
    overlay = hv.Overlay(layers).opts(
        responsive=True, show_legend=False, default_tools=[], backend="bokeh", **options
    )
    # WebGL would delay the first paint by over a second.
    figure = BokehRenderer.instance(webgl=False).get_plot(overlay).state
    unwanted = "title", "toolbar_location", "outline_line_color"
    backgrounds = "background_fill_color", "border_fill_color"  # the card's own shows through
    figure.update(tools=[], **dict.fromkeys(unwanted + backgrounds))
    figure.toolbar.update(active_drag=None, active_scroll=None)
    for layer in figure.renderers:  # nothing is ever selected or muted
        layer.update(selection_glyph=None, nonselection_glyph=None, muted_glyph=None)
    return figure


def _copied(value: Any, copies: dict[str, Model]) -> Any:
    """A copy in which each Bokeh model is new, and shared wherever the original was."""
    if isinstance(value, Model):
        if value.id not in copies:
            properties = _copied(value.properties_with_values(include_defaults=False), copies)
            copies[value.id] = (Plot if isinstance(value, Plot) else type(value))(**properties)
        return copies[value.id]
    if isinstance(value, list):
        return [_copied(item, copies) for item in value]
    if isinstance(value, dict):
        return {key: _copied(item, copies) for key, item in value.items()}
    return value
