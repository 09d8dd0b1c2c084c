"""What HoloViews has no option for, set on the Bokeh figure that it has built."""

from typing import Any

from bokeh import models

from climsketch_dashboard.figures.content import Axis
from climsketch_dashboard.figures.drawing.layers import COLUMNS, Drawing
from climsketch_dashboard.web import loader

_REACH = 64  # pixels across the unseen dot that carries the tooltip
_TICKS = """
const {start, end, range} = cb_data
const still = start === range.reset_start && end === range.reset_end
return (still ? usual : free).get_ticks(start, end, range, 0).major
"""
_TICK_LABEL = """
if (!log || (Math.min(...ticks) > 1e-4 && Math.max(...ticks) < 1e5))
  return String(Number(tick.toPrecision(10))).replace(/^-/, "−")
const [digits, power] = Number(tick.toPrecision(10)).toExponential().split("e")
const raised = [...String(Number(power))].map((each) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[each] ?? "⁻").join("")
return `${digits === "1" ? "" : `${digits}·`}10${raised}`
"""


def finish(drawing: Drawing, plot: Any, _: object) -> None:
    """A HoloViews hook. Elements that a user has laid over the figure stay on top."""
    figure, first = plot.state, int(drawing.backdrop is not None)
    if figure.select(name="probe"):
        return
    own = dict(zip(figure.renderers[first:], drawing.layers, strict=False))
    for renderer, layer in own.items():
        renderer.update(name=layer.label or None, selection_glyph=None, nonselection_glyph=None)
        renderer.muted_glyph = None
        if layer.kind == "names":
            renderer.glyph.update(y_offset=layer.look.get("y_offset", 0), text_font_size="9pt")
        if layer.kind == "line":
            renderer.glyph.update(line_join="round", line_cap="round" if first else "butt")
    order = sorted(own, key=lambda renderer: [*COLUMNS].index(own[renderer].kind))
    figure.renderers = [*figure.renderers[:first], *order, *figure.renderers[first + len(own) :]]
    for legend in figure.legend:
        legend.click_policy = "hide"
        for item in legend.items:
            if (lead := own.get(item.renderers[0])) is not None:
                rest = [r for r, layer in own.items() if layer.entry == lead.entry]
                item.renderers = [*dict.fromkeys([*item.renderers, *rest])]
    figure.update(output_backend="canvas", lod_threshold=None, outline_line_color=None)
    if first:
        figure.frame_align = False  # or in a grid its neighbours' axes would push it out of sight
    # What a user has set with `.opts` stands.
    if not first and plot.xticks is None and plot.xformatter is None:
        _set_ticks(figure.xaxis[0], figure.xgrid[0], figure.x_range, drawing.x)
    if not first and plot.yticks is None and plot.yformatter is None:
        _set_ticks(figure.yaxis[0], figure.ygrid[0], figure.y_range, drawing.y)
    _set_tools(figure, is_map=bool(first))


def _set_ticks(axis: Any, grid: Any, span: Any, wanted: Axis) -> None:
    """The figure's own ticks, until it is zoomed or moved."""
    span.update(reset_start=span.start, reset_end=span.end)
    log, tickers = isinstance(axis, models.LogAxis), {"free": axis.ticker, "usual": axis.ticker}
    if ((span.start, span.end), log) == (wanted.limits, wanted.log):
        tickers["usual"] = models.FixedTicker(ticks=[*(wanted.ticks or ())])
    axis.update(
        ticker=models.CustomJSTicker(args=tickers, major_code=_TICKS),
        formatter=models.CustomJSTickFormatter(args={"log": log}, code=_TICK_LABEL),
        major_label_policy=models.NoOverlap(min_distance=3),
        axis_label_text_font_style="normal",
        axis_line_color=None,
        major_tick_line_color=None,
        major_tick_in=0,
        major_tick_out=0,
    )
    grid.ticker = axis.ticker


def _set_tools(figure: Any, *, is_map: bool) -> None:
    """One tooltip serves all the layers: web/plots/probe.js moves its dot to the nearest value."""
    source = models.ColumnDataSource({"x": [], "y": [], "words": []})
    dot = models.Scatter(x="x", y="y", size=_REACH, fill_color=None, line_color=None)
    probe = figure.add_glyph(source, dot, name="probe", level="overlay")
    follow = models.CustomJS(args={"probe": probe}, code=loader.source("plots/probe.js"))
    figure.js_on_event("mousemove", follow)
    pan = models.PanTool()
    wheel = models.WheelZoomTool(modifiers={"ctrl": True}, zoom_on_axis=not is_map)
    tools = [
        pan,
        models.BoxZoomTool(match_aspect=is_map),
        wheel,
        models.ZoomInTool(factor=0.4),
        models.ZoomOutTool(factor=0.4),
        models.ResetTool(),
        models.HoverTool(renderers=[probe], tooltips="@words", visible=False),
    ]
    tools += [tool for tool in figure.tools if type(tool) not in map(type, tools)]
    figure.toolbar.update(tools=tools, active_drag=pan, active_scroll=wheel)
