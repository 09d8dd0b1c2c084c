"""The one definition of every figure: a HoloViews object, for notebooks, the page and reports."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # without it, a plot's options are unknown
import numpy as np

from climsketch_dashboard.figures.coasts import coastlines
from climsketch_dashboard.figures.content import Map, Plot
from climsketch_dashboard.figures.drawing.drawings import drawing_of
from climsketch_dashboard.figures.drawing.finish import finish
from climsketch_dashboard.figures.drawing.layers import Drawing, Layer
from climsketch_dashboard.style.palettes import MAP, resolve
from climsketch_dashboard.style.ramps import palette

_TYPE = {"title": "10pt", "legend": "8pt"}
_HEIGHT = 240


def layout_of(contents: Sequence[Plot | Map], columns: int) -> hv.Layout:
    layout = hv.Layout([overlay_of(content, width=900 // columns) for content in contents])
    return _styled(layout, shared_axes=False).cols(columns)


def overlay_of(content: Plot | Map, *, width: int = 620) -> hv.Overlay:
    return overlay_of_drawing(drawing_of(content), content.title, width)


def overlay_of_drawing(drawing: Drawing, title: str = "", width: int = 620) -> hv.Overlay:
    layers = [
        replace(layer, label=_literal(layer.label), entry=_literal(layer.entry))
        for layer in drawing.layers
    ]
    x, y = hv.Dimension(drawing.x.label or "x"), hv.Dimension(drawing.y.label or "y")
    if x == y:  # HoloViews tells columns apart by their names
        y = hv.Dimension(f"{y.name} ")
    elements = [_element(layer, x, y) for layer in layers]
    options: dict[str, Any] = {"width": width, "frame_height": _HEIGHT, "show_grid": True}
    if drawing.backdrop:
        elements.insert(0, _image(drawing, x, y))
        _, _, right, top = drawing.backdrop.projection.bounds
        across = min(width - 90, round(1.4 * _HEIGHT * right / top))
        options = {"frame_width": across, "frame_height": round(across * top / right)}
        options |= {"xaxis": None, "yaxis": None}
    options |= {"title": _literal(title), "fontsize": _TYPE}
    options |= {"logx": drawing.x.log, "xlim": drawing.x.limits}
    options |= {"logy": drawing.y.log, "ylim": drawing.y.limits}
    # Composing with `*` drops an overlay's options, and takes up its elements'.
    _styled(elements[0], **options)
    return _styled(
        hv.Overlay(elements),
        legend_position="bottom",
        legend_cols=max(width // 200, 1),
        hooks=[partial(finish, replace(drawing, layers=layers))],
        **options,
    )


def in_degrees(content: Map) -> hv.Overlay:
    """A map on longitude and latitude, so that anything else in degrees can be laid over it."""
    assert content.values is not None and content.scale is not None
    grid, scale = content.grid, content.scale
    lon = (grid.lon + 180) % 360 - 180
    order, half = np.argsort(lon), 180 / lon.size
    edges = np.append(lon[order] - half, lon.max() + half)
    mesh = hv.QuadMesh(
        (edges, grid.lat_edges, content.values[:, order]),
        [("lon", "Longitude (°E)"), ("lat", "Latitude (°N)")],
        [scale.label],
    )
    coasts = hv.Path([coastlines()], mesh.kdims)
    return _styled(
        _styled(mesh, tools=["hover"], **_colours(scale))
        * _styled(coasts, color=MAP["ink"], line_width=0.6),
        title=_literal(content.title),
        frame_width=560,
        frame_height=280,
        fontsize=_TYPE,
    )


def _element(layer: Layer, x: hv.Dimension, y: hv.Dimension) -> hv.Element:
    columns = tuple(layer.columns)
    label = layer.label or (layer.entry if layer.kind in ("stripes", "band", "line") else "")
    if layer.kind == "band":
        along, _ = np.split(columns[0], 2)
        upper, lower = np.split(columns[1], 2)
        element = hv.Area((along, lower[::-1], upper), x, [y, "upper"], label=label)
    else:
        kind, *dimensions = {
            "stripes": (hv.VSpans, [x, "x1"]),
            "line": (hv.Curve, x, y),
            "whiskers": (hv.Segments, [x, y, "x1", "y1"]),
            "dots": (hv.Scatter, x, y),
            "names": (hv.Labels, [x, y], "name"),
        }[layer.kind]
        element = kind(columns, *dimensions, label=label)
    look = {
        name: resolve(value, "light") if name.endswith("_color") else value
        for name, value in layer.look.items()
        if name != "y_offset"  # HoloViews has none in pixels, so `finish` sets it
    }
    if layer.kind == "dots" and label:
        look["tools"] = ["hover"]  # for a composition, which has no `finish`
    return _styled(element, show_legend=bool(label) and label == layer.entry, **look)


def _image(drawing: Drawing, x: hv.Dimension, y: hv.Dimension) -> hv.Image:
    """The first frame's value at each pixel, with the latitude and longitude of its cell."""
    assert drawing.backdrop is not None
    grid, scale, cells = drawing.backdrop.grid, drawing.scale, drawing.backdrop.cells()
    lat, lon = np.meshgrid(grid.lat, grid.lon, indexing="ij")
    fields = drawing.values[0] if scale else np.full(grid.shape, np.nan), lat, lon
    rasters = [np.append(field, np.nan).astype(np.float32)[cells[::-1]] for field in fields]
    image = hv.Image(
        np.dstack(rasters),
        [x, y],
        [scale.label if scale else hv.Dimension("none", range=(0, 1)), "lat", "lon"],
        bounds=drawing.backdrop.projection.bounds,
    )
    # With a hover tool, HoloViews sends the latitudes and longitudes too.
    return _styled(image, tools=["hover"], **(_colours(scale) if scale else {"clim": (0, 1)}))


def _colours(scale: Any) -> dict[str, Any]:
    return {
        "cmap": list(palette(scale.palette)),
        "clim": (scale.ticks[0], scale.ticks[-1]),
        "colorbar": True,
        "clabel": scale.label,
    }


def _styled(item: Any, **options: Any) -> Any:
    return item.opts(backend="bokeh", **options)


def _literal(text: str) -> str:
    """HoloViews reads braces in a title as fields, and Bokeh reads $$...$$ as TeX."""
    return text.translate(str.maketrans("{}", "()")).replace("$$", "$ $")
