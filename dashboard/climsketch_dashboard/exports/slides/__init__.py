"""The page's deck as a PowerPoint file. web/slides/types.js describes a deck.

Only a worker imports this, so python-pptx does not slow the server's start.
"""

from datetime import UTC, datetime
from typing import Any

from pptx.presentation import Presentation

from climsketch.errors import InputError
from climsketch.files import PathLike, atomic_write
from climsketch_dashboard.exports.slides import figures, master, tables
from climsketch_dashboard.exports.slides.words import Part, add_text, fill, legible

_ADDERS = {"text": add_text, "picture": figures.add_figure, "table": tables.add_table}
_MALFORMED = (ArithmeticError, AttributeError, LookupError, OSError, TypeError, ValueError)
_MOST_SLIDES, _MOST_BLOCKS = 40, 12
_LONGEST_PROPERTY = 255


def write_slides(deck: Any, path: PathLike, *, progress: object = None) -> None:
    try:
        presentation = _presentation(deck)
    except _MALFORMED as error:
        raise InputError("The page and the server do not match. Reload the page.") from error
    with atomic_write(path) as scratch:
        presentation.save(str(scratch))


def _presentation(deck: Part) -> Presentation:
    slides = deck["slides"]
    if len(slides) > _MOST_SLIDES or any(len(each["blocks"]) > _MOST_BLOCKS for each in slides):
        raise ValueError("No deck of the page's is this large.")
    presentation = master.blank(deck["footer"])
    for each in slides:
        _add_slide(presentation, each)
    about = presentation.core_properties
    about.title = legible(deck["title"])[:_LONGEST_PROPERTY]
    about.author = about.last_modified_by = "climsketch"
    about.comments = ""
    about.created = about.modified = datetime.now(UTC)
    return presentation


def _add_slide(presentation: Presentation, content: Part) -> None:
    body = next((name for name in ("subtitle", "list") if name in content), None)
    slide = master.new_slide(presentation, body)
    fill(slide.shapes.title, content["title"])
    if body:
        fill(slide.placeholders[1], content[body])
    for block in content["blocks"]:
        _ADDERS[block["kind"]](slide.shapes, block)
    master.add_footer(slide)
    if content["notes"] and (frame := slide.notes_slide.notes_text_frame):
        frame.text = "\n".join(map(legible, content["notes"].split("\n")))
