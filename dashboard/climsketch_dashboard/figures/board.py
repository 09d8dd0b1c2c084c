"""All that a statistical tab shows under one set of choices, as plain data."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures import catalogue, choices
from climsketch_dashboard.figures.card import face_of
from climsketch_dashboard.figures.drawing.items import Parts
from climsketch_dashboard.figures.page import Page, credit_line
from climsketch_dashboard.figures.tour.steps import STEPS
from climsketch_dashboard.web import loader

_ENDS = {"first": 0, "last": -1}  # in place of a page's key, for a clicker that changes tab


def common() -> dict[str, Any]:
    """What every board needs, sent when the first one opens."""
    return {
        "styles": loader.styles(*(f"diagnostics/{n}.css" for n in ("card", "board", "tour"))),
        "steps": [{"view": s.view, "figures": {s.view: s.page, **s.start}} for s in STEPS],
    }


class Board:
    """`texts` are the choices as a link holds them. Under the view's own name is its open page.

    A step of the tour shows a part of one page. With the choice `whole`, the learner has all the
    tab's pages, controls and cards under the step's words.
    """

    def __init__(
        self,
        emulator: Emulator,
        method: str,
        view: str,
        texts: Mapping[str, str],
        given: Sequence = (),
        step: int = 0,
    ) -> None:
        self.emulator, self.view = emulator, view
        self.step = STEPS[step - 1] if step else None
        self.whole = self.step is None or texts.get("whole") == "1"
        self._pages = catalogue.pages_of(view, emulator)
        kinds = {catalogue.key_of(kind): kind for kind in self._pages}
        keys = [*kinds]

        def page_at(key: str, variant: type[Page] | None = None) -> Page:
            source = self._pages[kinds[key]]
            runs = given if source is emulator else ()
            return choices.page_from(variant or kinds[key], source, method, texts, runs)

        asked = texts.get(view, "")
        wanted = keys[_ENDS[asked]] if asked in _ENDS else asked
        self._open = wanted if wanted in kinds else self.step.page if self.step else keys[0]
        self._taught = page_at(self.step.page, self.step.variant) if self.step else None
        self.page: Page
        if self.step and self._taught and not self.whole:
            self._open, self.page = self.step.page, self._taught
        else:
            self.page = page_at(self._open)
        self.respelled = choices.respelled(self.page, texts)
        if asked in _ENDS:
            self.respelled[view] = self._open

    def key(self) -> Hashable:
        """Equal for two boards of one emulator that show the same."""
        pages = filter(None, (self.page, self._taught))
        shown = tuple((type(page), page.method, repr(page.chosen)) for page in pages)
        runs = tuple(id(pair[1]) for pair in self.page.given)
        return shown, runs, self.step and self.step.title, self.whole

    def drawn(self) -> dict[str, Any]:
        """In the form that web/diagnostics/board.js draws."""
        page, step = self.page, self.step
        contents, controls = page.contents(), page.controls()
        widths = {index: content.width for index, content in enumerate(contents)}
        told = None
        if step:
            told = {"title": step.title, "task": step.task, "whole": self.whole}
            told |= step.tell(self._taught)._asdict()
        if step and not self.whole:
            widths = {index: width for index, width in step.cards.items() if index in widths}
            controls = [control for control in controls if control.name in step.controls]
        parts: Parts = {}
        return {
            "view": self.view,
            "pages": [[catalogue.key_of(kind), catalogue.title_of(kind)] for kind in self._pages],
            "open": self._open,
            "controls": [choices.describe(page, control) for control in controls],
            "cards": [
                face_of(contents[index], page.method_shown, parts)
                | {"index": index, "width": width}
                for index, width in widths.items()
            ],
            "parts": parts,
            "credit": credit_line(page.emulator),
            "caution": catalogue.whose_runs(self.emulator, page.emulator),
            "remark": catalogue.REMARKS.get(self.view, ""),
            "told": told,
        }
