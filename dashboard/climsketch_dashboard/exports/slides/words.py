"""Words and boxes on a slide."""

import re
from typing import Any

from pptx.dml.color import RGBColor
from pptx.enum.dml import MSO_THEME_COLOR
from pptx.shapes.base import BaseShape
from pptx.shapes.shapetree import SlideShapes
from pptx.text.text import TextFrame
from pptx.util import Length, Pt

from climsketch_dashboard.style.palettes import THEMES

Part = dict[str, Any]  # of a deck, as the page sent it

# The page's colours go by the theme's names, so that they follow a deck into another template.
_THEMED = {
    THEMES["light"]["muted"]: MSO_THEME_COLOR.TEXT_2,
    THEMES["light"]["accent"]: MSO_THEME_COLOR.ACCENT_1,
}
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def legible(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


def rgb(colour: str) -> RGBColor:
    return RGBColor.from_string(colour.removeprefix("#"))


def lengths(points: list[float]) -> list[Length]:
    return [Pt(float(each)) for each in points]


def place(shape: BaseShape, box: list[float]) -> None:
    shape.left, shape.top, shape.width, shape.height = lengths(box)


def describe(shape: BaseShape, description: str) -> None:
    """Give it alternative text, for which python-pptx has no property."""
    shape.element.xpath(".//p:cNvPr")[0].set("descr", legible(description))


def unpadded(frame: TextFrame) -> None:
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = Pt(0)
    frame.word_wrap = True


def write(frame: TextFrame, paragraphs: list[list[Part]], size: float) -> None:
    frame.clear()
    for i, pieces in enumerate(paragraphs):
        paragraph = frame.add_paragraph() if i else frame.paragraphs[0]
        for piece in pieces:
            run = paragraph.add_run()
            run.text = legible(piece["text"])
            run.font.size, run.font.bold = Pt(float(size)), bool(piece.get("bold"))
            if (colour := piece.get("colour")) in _THEMED:
                run.font.color.theme_color = _THEMED[colour]
            elif colour:
                run.font.color.rgb = rgb(colour)


def fill(shape: Any, text: Part) -> None:
    place(shape, text["box"])
    write(shape.text_frame, text["paragraphs"], text["size"])


def add_text(shapes: SlideShapes, text: Part) -> None:
    shape = shapes.add_textbox(*lengths(text["box"]))
    unpadded(shape.text_frame)
    write(shape.text_frame, text["paragraphs"], text["size"])
