"""A page's choices as the short texts that links hold, and back.

A text that means nothing on this emulator is passed over, so its control keeps its default.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.page import Control, Page
from climsketch_dashboard.figures.points import BETWEEN, cells_in, number_in, points_in


def tokens_of(control: Control) -> list[str]:
    """The text of each option."""
    if control.names is not None:
        return list(control.names)
    if control.positions is None:
        return ["none" if value is None else str(value) for value in control.options]
    return ["none" if math.isnan(position) else f"{position:g}" for position in control.positions]


def page_from(
    kind: type[Page], emulator: Emulator, method: str, texts: Mapping[str, str], given: Sequence
) -> Page:
    page = kind(emulator, method)
    page.given = given
    if points := points_in(texts.get("clicked", "")):
        page.chosen["clicked"] = points[0]
    if cells := cells_in(texts.get("cells", ""), emulator.grid):
        page.chosen["cells"] = BETWEEN.join(cells)
    for control in page.controls():
        if control.name in texts:
            page.chosen |= _read(control, texts[control.name])
    return page


def texts_after_click(page: Page, card: int, x: float, y: float) -> dict[str, str]:
    contents = page.contents()
    if card not in range(len(contents)) or not getattr(contents[card], "click", ""):
        return {}
    made = page.click(contents[card], x, y)
    after = type(page)(page.emulator, page.method, **page.chosen | made)
    texts = {"clicked": "{:.2f},{:.2f}".format(*made["clicked"])} if "clicked" in made else {}
    for control in after.controls():
        if control.name in made:
            texts[control.name] = tokens_of(control)[[*control.options].index(made[control.name])]
    return texts


def respelled(page: Page, texts: Mapping[str, str]) -> dict[str, str]:
    """The names of what an older link chose by position, which misleads on another emulator."""
    return {
        control.name: control.names[[*control.options].index(page.choice(control.name))]
        for control in page.controls()
        if control.names is not None and texts.get(control.name, "").isdecimal()
    }


def describe(page: Page, control: Control) -> dict[str, Any]:
    """In the form that controls.js draws."""
    choice = page.chosen.get(control.name, control.default)
    chosen = choice if control.look == "toggles" else [choice]
    return {
        "name": control.name,
        "label": control.label,
        "look": control.look,
        "options": list(control.options.values()),
        "tokens": tokens_of(control),
        "chosen": [index for index, value in enumerate(control.options) if value in chosen],
    }


def _read(control: Control, text: str) -> dict[str, Any]:
    values = dict(zip(tokens_of(control), control.options, strict=True))
    if control.look == "toggles":
        picked = text.split(BETWEEN)
        return {control.name: [value for token, value in values.items() if token in picked]}
    if text in values:
        return {control.name: values[text]}
    if control.names is not None:
        kind = f"{text.partition('/')[0]}/"
        alike = [value for name, value in values.items() if name.startswith(kind)]
        alike += [value for value in control.options if str(value) == text]  # as older links do
        return {control.name: alike[0]} if alike else {}
    if control.positions is not None:
        distances = np.abs(np.array(control.positions) - number_in(text))
        if np.isfinite(distances).any():
            return {control.name: [*control.options][np.nanargmin(distances)]}
    return {}
