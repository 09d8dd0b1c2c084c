"""A card's content as HoloViews objects, for notebooks."""

from collections.abc import Iterator, Sequence
from typing import Any

import holoviews as hv
import holoviews.plotting.bokeh  # without it, a plot's options are unknown
import numpy as np

from climsketch_dashboard.figures.axes import limits_for
from climsketch_dashboard.figures.coasts import coastlines
from climsketch_dashboard.figures.content import Band, Line, Map, Mark, Plot, Points, Stripes
from climsketch_dashboard.style.palettes import MAP, resolve
from climsketch_dashboard.style.ramps import palette

_TITLE_SIZE = {"title": "10pt", "legend": "8pt"}


def layout_of(plots: Sequence[Plot], columns: int) -> hv.Layout:
    layout = hv.Layout([overlay_of(plot, width=900 // columns) for plot in plots])
    return _styled(layout, shared_axes=False).cols(columns)


def overlay_of(plot: Plot, *, width: int = 620) -> hv.Overlay:
    x_limits, y_limits = limits_for(plot.x, plot.y, plot.marks)
    x, y = hv.Dimension(plot.x.label), hv.Dimension(plot.y.label)
    layers = [layer for mark in plot.marks for layer in _layers(mark, x, y, y_limits)]
    return _styled(
        hv.Overlay(layers),
        title=_literal(plot.title),
        logx=plot.x.log,
        logy=plot.y.log,
        xlim=x_limits,
        ylim=y_limits,
        width=width,
        frame_height=240,
        show_grid=True,
        legend_position="bottom",
        legend_cols=max(width // 200, 1),
        fontsize=_TITLE_SIZE,
    )


def map_of(content: Map) -> hv.Overlay:
    """On longitude and latitude, so that anything else in degrees can be laid over it."""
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
    colours = {"cmap": list(palette(scale.palette)), "clim": (scale.ticks[0], scale.ticks[-1])}
    coasts = hv.Path([coastlines()], mesh.kdims)
    return _styled(
        _styled(mesh, colorbar=True, clabel=scale.label, tools=["hover"], **colours)
        * _styled(coasts, color=MAP["ink"], line_width=0.6),
        title=_literal(content.title),
        frame_width=560,
        frame_height=280,
        fontsize=_TITLE_SIZE,
    )


def _layers(
    mark: Mark, x: hv.Dimension, y: hv.Dimension, y_limits: tuple[float, float]
) -> Iterator[hv.Element]:
    colour, named = resolve(mark.colour, "light"), {"label": _literal(mark.label)}
    look = {"color": colour, "show_legend": mark.legend}
    if isinstance(mark, Stripes):
        boxes = [(west, y_limits[0], east, y_limits[1]) for west, east in mark.spans]
        corners = [x, y, "x1", "y1"]
        yield _styled(hv.Rectangles(boxes, corners, **named), alpha=0.2, line_width=0, **look)
        return
    at = np.asarray(mark.x, float)
    if isinstance(mark, Band):
        area = hv.Area((at, *_floats(mark.lower, mark.upper)), x, [y, "upper"], **named)
        yield _styled(area, alpha=0.2, line_width=0, **look)
    elif isinstance(mark, Line):
        stroke = {"line_dash": mark.dash, "line_width": mark.width, "alpha": mark.alpha}
        for line in np.atleast_2d(*_floats(mark.y)):
            yield _styled(hv.Curve((at, line), x, y, **named), **stroke, **look)
    elif isinstance(mark, Points):
        dots = hv.Scatter((at, *_floats(mark.y)), x, y, **named)
        yield _styled(dots, size=mark.size, tools=["hover"], **look)
        if mark.lower is not None and mark.upper is not None:
            lower, upper = np.clip(_floats(mark.lower, mark.upper), *y_limits)
            yield _styled(hv.Segments((at, lower, at, upper), [x, y, "x1", "y1"]), color=colour)
    else:
        tips = hv.Scatter((at, np.full(at.size, y_limits[1])), x, y, **named)
        yield _styled(tips, marker="triangle", size=16, **look)


def _floats(*arrays: Any) -> list[np.ndarray]:
    return [np.asarray(values, float) for values in arrays]


def _styled(item: Any, **options: Any) -> Any:
    return item.opts(backend="bokeh", **options)


def _literal(text: str) -> str:
    """HoloViews reads braces in a title as fields, and Bokeh reads $$...$$ as TeX."""
    return text.translate(str.maketrans("{}", "()")).replace("$$", "$ $")
