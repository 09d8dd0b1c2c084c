"""python-pptx's plain template, made wide and given the page's look.

The look is in the master and the theme, so a slide that someone adds matches the others.
"""

import copy
import re

import pptx
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.enum.text import MSO_ANCHOR
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.presentation import Presentation
from pptx.slide import Slide, SlideLayout, SlideMaster
from pptx.util import Pt

from climsketch_dashboard.exports.slides.words import Part, fill, place, unpadded
from climsketch_dashboard.style.palettes import THEMES
from climsketch_dashboard.style.slides import SLIDE

_LAYOUTS = {"subtitle": "Title Slide", "list": "Title and Content", None: "Title Only"}
_THEME_COLOURS = {"dk1": "ink", "dk2": "muted", "lt2": "line", "accent1": "accent"}
_LEFTOVERS = (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.PRINTER_SETTINGS)
_AT_THE_FOOT = (PP_PLACEHOLDER.FOOTER, PP_PLACEHOLDER.SLIDE_NUMBER)


def blank(footer: Part) -> Presentation:
    presentation = pptx.Presentation()
    presentation.slide_width, presentation.slide_height = Pt(SLIDE["width"]), Pt(SLIDE["height"])
    del presentation.element.sldSz.attrib["type"]  # which says 4:3
    _drop_leftovers(presentation)
    _restyle(presentation.slide_master)
    _arrange(presentation.slide_master)
    for layout in [*presentation.slide_layouts]:
        if layout.name not in _LAYOUTS.values():
            presentation.slide_layouts.remove(layout)
    for layout in presentation.slide_layouts:
        _adapt(layout, footer)
    _list_notes_master(presentation)
    return presentation


def _drop_leftovers(presentation: Presentation) -> None:
    """The template has a thumbnail of another deck, and the settings of someone's printer."""
    for owner in (presentation.part, presentation.part.package):
        for name, relation in [*owner._rels.items()]:
            if relation.reltype in _LEFTOVERS:
                owner._rels.pop(name)


def _adapt(layout: SlideLayout, footer: Part) -> None:
    left, _, width, _ = SLIDE["title"]
    for shape in [*layout.placeholders]:
        match shape.placeholder_format.type:
            case PP_PLACEHOLDER.FOOTER:
                fill(shape, footer)
            case PP_PLACEHOLDER.DATE:
                shape.element.getparent().remove(shape.element)
            case PP_PLACEHOLDER.CENTER_TITLE | PP_PLACEHOLDER.SUBTITLE:
                place(shape, [left, shape.top.pt, width, shape.height.pt])
                for level in shape.element.xpath(".//a:lvl1pPr"):
                    level.set("algn", "l")


def _list_notes_master(presentation: Presentation) -> None:
    """python-pptx leaves it out of the list, and Keynote then refuses a deck with notes."""
    part = presentation.part
    relation = part.relate_to(part.notes_master_part, RELATIONSHIP_TYPE.NOTES_MASTER)
    entry = f'<p:notesMasterId r:id="{relation}"/>'
    listed = parse_xml(f"<p:notesMasterIdLst {nsdecls('p', 'r')}>{entry}</p:notesMasterIdLst>")
    presentation.element.sldMasterIdLst.addnext(listed)


def _restyle(master: SlideMaster) -> None:
    theme = master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
    text = theme.blob.decode().replace('"Calibri"', f'"{SLIDE["font"]}"')
    for slot, name in _THEME_COLOURS.items():
        colour = f'<a:srgbClr val="{THEMES["light"][name][1:].upper()}"/>'
        text = re.sub(f"(?<=<a:{slot}>).*?(?=</a:{slot}>)", colour, text)
    theme.blob = text.encode()

    (title,) = master.element.xpath(".//p:titleStyle/a:lvl1pPr")
    title.set("algn", "l")
    title.find("{*}defRPr").attrib.update({"sz": str(100 * SLIDE["titleSize"]), "b": "1"})
    for font in master.element.xpath(".//p:bodyStyle//a:defRPr"):
        font.set("sz", str(100 * SLIDE["listSize"]))
    (point,) = master.element.xpath(".//p:bodyStyle/a:lvl1pPr")
    point.attrib.update({"marL": str(Pt(SLIDE["indent"])), "indent": str(-Pt(SLIDE["indent"]))})
    point.find(".//{*}spcPct").set("val", str(round(100_000 * SLIDE["spacing"] / SLIDE["leading"])))


def _arrange(master: SlideMaster) -> None:
    left, top, width, height = SLIDE["title"]
    title, body, date, footer, number = master.shapes
    date.element.getparent().remove(date.element)
    boxes = [
        SLIDE["title"],
        [left, top + height, width, SLIDE["footer"][1] - 2 * top - height],
        SLIDE["footer"],
        SLIDE["number"],
    ]
    for shape, box in zip((title, body, footer, number), boxes, strict=True):
        place(shape, box)
        unpadded(shape.text_frame)
        shape.text_frame.vertical_anchor = MSO_ANCHOR.TOP
    footer.element.xpath(".//a:lvl1pPr")[0].set("algn", "l")
    number.element.xpath(".//a:lvl1pPr/a:defRPr")[0].set("sz", str(100 * SLIDE["footerSize"]))


def new_slide(presentation: Presentation, body: str | None) -> Slide:
    """`body` is what it has besides a title: "subtitle", "list" or None."""
    return presentation.slides.add_slide(presentation.slide_layouts.get_by_name(_LAYOUTS[body]))


def add_footer(slide: Slide) -> None:
    """And the slide's number. PowerPoint shows a layout's only on slides that repeat them."""
    for shape in slide.slide_layout.shapes:
        if shape.placeholder_format.type in _AT_THE_FOOT:
            element = copy.deepcopy(shape.element)
            number = max(each.shape_id for each in slide.shapes) + 1
            element.xpath(".//p:cNvPr")[0].set("id", str(number))
            slide.shapes.element.append(element)
