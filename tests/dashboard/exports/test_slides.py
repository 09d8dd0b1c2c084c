"""The PowerPoint writer, on decks that no page would send. tests/browser has the real ones."""

import base64
import subprocess
import sys

import pptx
import pytest

import climsketch as cs
from climsketch_dashboard.exports.slides import write_slides

BOX = [40, 100, 400, 300]


def text(words):
    return {"kind": "text", "box": BOX, "size": 20, "paragraphs": [[{"text": words}]]}


def deck(*blocks, title="A title", count=1):
    slide = {"title": text(title), "blocks": list(blocks), "notes": title}
    return {"title": title, "footer": text("A footer"), "slides": [slide] * count}


def picture(content):
    image = "data:image/png;base64," + base64.b64encode(content).decode()
    return {"kind": "picture", "box": BOX, "image": image, "description": "A picture"}


def test_words_that_xml_cannot_hold_become_spaces(tmp_path):
    write_slides(deck(title="a\x00b\ud800c\uffff<d>&" + "e" * 300), tmp_path / "deck.pptx")
    written = pptx.Presentation(tmp_path / "deck.pptx")
    assert written.slides[0].shapes.title.text == "a b c <d>&" + "e" * 300
    assert written.core_properties.title.startswith("a b c <d>&")


def test_a_slide_that_is_added_later_is_wide_and_has_the_same_title(tmp_path):
    write_slides(deck(), tmp_path / "deck.pptx")
    written = pptx.Presentation(tmp_path / "deck.pptx")
    assert len(written.slide_layouts) == 3
    for layout in written.slide_layouts:
        title = written.slides.add_slide(layout).shapes.title
        assert (title.left.pt, title.width.pt) == (40, 880)


@pytest.mark.parametrize(
    "given",
    [
        None,
        {"slides": "many"},
        deck(count=1000),
        deck({"kind": "movie"}),
        deck(text("words") | {"size": float("inf")}),
        deck(picture(b"GIF89a")),
        deck(picture(b"\x89PNG and no more")),
        deck({"kind": "table", "size": 9, "widths": [1] * 900, "heights": [1] * 900}),
    ],
)
def test_what_is_no_deck_is_refused_and_leaves_no_file(given, tmp_path):
    with pytest.raises(cs.InputError, match="Reload the page"):
        write_slides(given, tmp_path / "deck.pptx")
    assert not [*tmp_path.iterdir()]


def test_the_server_starts_without_python_pptx():
    script = "import sys, climsketch_dashboard.server.application; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "climsketch_dashboard.views.explore.component" in loaded and "pptx" not in loaded
