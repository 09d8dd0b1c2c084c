"""Words from outside, such as a scenario's name, set so that they can be read."""

import textwrap
import unicodedata
from functools import lru_cache

from matplotlib import font_manager, ft2font

_USUAL_FONT = "DejaVu Sans"  # which comes with matplotlib


def one_line(text: str) -> str:
    """With none of the control codes that a file's attributes may hold."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def lines_of(text: str, characters: int) -> list[str]:
    """Wrapped to the width of so many Latin letters. Those of East Asia are twice as wide."""
    text = one_line(text)
    wide = sum(unicodedata.east_asian_width(each) in "WF" for each in text)
    return textwrap.wrap(text, max(characters * len(text) // max(len(text) + wide, 1), 1))


@lru_cache(maxsize=64)
def fonts_for(text: str) -> list[str]:
    """The usual font, and then any of this machine's that have the letters which it lacks."""
    usual = font_manager.get_font(font_manager.findfont(_USUAL_FONT)).get_charmap()
    families, missing = [_USUAL_FONT], {ord(each) for each in text if each != "\n"} - usual.keys()
    for font in sorted(font_manager.fontManager.ttflist, key=lambda font: font.name):
        if not missing:
            break
        if font.name in families or font.name.startswith(("Last Resort", "STIX", "cm")):
            continue
        try:
            found = missing & ft2font.FT2Font(font.fname).get_charmap().keys()
        except (OSError, RuntimeError):  # removed or damaged since it was listed
            continue
        if found:
            families, missing = [*families, font.name], missing - found
    return families
