"""Tables whose cells can be edited."""

from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.shapes.shapetree import SlideShapes
from pptx.util import Pt

from climsketch_dashboard.exports.slides.words import Part, describe, lengths, write
from climsketch_dashboard.style.slides import SLIDE

_UNSTYLED = "{2D5ABB26-0587-4C30-8999-92F81FD0307C}"  # PowerPoint's "No Style, No Grid"
_RULE = (
    f'<a:lnB {nsdecls("a")} w="9525"><a:solidFill><a:schemeClr val="bg2"/></a:solidFill></a:lnB>'
)
_MOST_CELLS = 400


def add_table(shapes: SlideShapes, content: Part) -> None:
    heights, widths, size = lengths(content["heights"]), lengths(content["widths"]), content["size"]
    if len(heights) * len(widths) > _MOST_CELLS:
        raise ValueError("No slide has room for this table.")
    frame = shapes.add_table(len(heights), len(widths), *lengths(content["box"]))
    describe(frame, content["description"])
    table = frame.table
    table.first_row, table.horz_banding = bool(content["headings"]), False
    frame.element.xpath(".//a:tableStyleId")[0].text = _UNSTYLED
    for i, width in enumerate(widths):
        table.columns[i].width = width
    for i, height in enumerate(heights):
        table.rows[i].height = height

    across, down = lengths(SLIDE["cellPadding"])
    for cell in table.iter_cells():
        cell.margin_left = cell.margin_right = across
        cell.margin_top = cell.margin_bottom = down
        cell.vertical_anchor = MSO_ANCHOR.MIDDLE
    for each in content["cells"]:
        last_row, last_column = each["row"] + each["down"] - 1, each["column"] + each["across"] - 1
        cell = table.cell(each["row"], each["column"])
        if each["down"] > 1 or each["across"] > 1:
            cell.merge(table.cell(last_row, last_column))
        write(cell.text_frame, each["paragraphs"], size)
        for paragraph in cell.text_frame.paragraphs:
            paragraph.alignment = PP_ALIGN.LEFT if each.get("left") else PP_ALIGN.CENTER
        if last_row in content["rules"]:
            cell._tc.get_or_add_tcPr().append(parse_xml(_RULE))
    # An empty cell would have 18 points, and make its row taller.
    for paragraph in frame.element.xpath(".//a:p[not(a:r)]"):
        paragraph.get_or_add_endParaRPr().sz = Pt(float(size)).centipoints
