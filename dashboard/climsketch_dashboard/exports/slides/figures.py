"""Pictures, and PowerPoint's own chart where plain lines are all that a picture shows."""

import base64
import io
from typing import Any

from pptx.chart.data import XyChartData
from pptx.enum.chart import XL_CHART_TYPE, XL_TICK_LABEL_POSITION, XL_TICK_MARK
from pptx.enum.dml import MSO_LINE, MSO_THEME_COLOR
from pptx.shapes.base import BaseShape
from pptx.shapes.shapetree import SlideShapes
from pptx.util import Pt

from climsketch_dashboard.exports.slides.words import Part, describe, legible, lengths, rgb

_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff")
_MOST_SERIES, _MOST_POINTS = 8, 2_000


def add_figure(shapes: SlideShapes, picture: Part) -> None:
    add = _chart if "lines" in picture else _picture
    describe(add(shapes, picture), picture["description"])


def _picture(shapes: SlideShapes, picture: Part) -> BaseShape:
    content = base64.b64decode(picture["image"].partition(";base64,")[2], validate=True)
    if not content.startswith(_SIGNATURES):
        raise ValueError("The page sends only PNG and JPEG.")
    return shapes.add_picture(io.BytesIO(content), *lengths(picture["box"]))


def _chart(shapes: Any, picture: Part) -> BaseShape:
    lines, data = picture["lines"], XyChartData()
    given = lines["series"]
    if len(given) > _MOST_SERIES or any(len(each["points"]) > _MOST_POINTS for each in given):
        raise ValueError("No chart of the page's is this large.")
    for each in given:
        # The chart's workbook would take a name that began with "=" for a formula.
        series = data.add_series(f"Under {legible(each['name'])}")
        for year, value in each["points"]:
            series.add_data_point(int(year), float(value))
    kind = XL_CHART_TYPE.XY_SCATTER_LINES_NO_MARKERS
    frame = shapes.add_chart(kind, *lengths(picture["box"]), data)
    chart = frame.chart
    chart.has_title = chart.has_legend = False
    chart.font.size, chart.font.color.theme_color = Pt(13), MSO_THEME_COLOR.TEXT_2
    for axis, ends in ((chart.category_axis, "years"), (chart.value_axis, "values")):
        axis.minimum_scale, axis.maximum_scale, axis.major_unit = map(float, lines[ends])
        axis.major_tick_mark = XL_TICK_MARK.NONE
        axis.tick_label_position = XL_TICK_LABEL_POSITION.LOW  # emissions may be negative
        axis.format.line.color.theme_color = MSO_THEME_COLOR.TEXT_2
    chart.value_axis.format.line.fill.background()
    chart.value_axis.major_gridlines.format.line.color.theme_color = MSO_THEME_COLOR.BACKGROUND_2
    for drawn, each in zip(chart.plots[0].series, given, strict=True):
        line = drawn.format.line
        line.color.rgb, line.width = rgb(each["colour"]), Pt(2 if each["dashed"] else 3)
        line.dash_style = MSO_LINE.DASH if each["dashed"] else MSO_LINE.SOLID
    return frame
