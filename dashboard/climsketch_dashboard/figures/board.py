"""All that a statistical tab shows under one set of choices, as plain data."""

from collections.abc import Mapping, Sequence
from typing import Any

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures import catalogue, choices
from climsketch_dashboard.figures.card import face_of
from climsketch_dashboard.figures.page import Page, credit_line
from climsketch_dashboard.figures.tour.steps import STEPS


class Board:
    """`texts` are the choices as a link holds them. Under the view's own name is its open page."""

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
        self._pages = catalogue.pages_of(view, emulator)
        wanted = self.step.page if self.step else texts.get(view)
        named = (kind for kind in self._pages if catalogue.key_of(kind) == wanted)
        kind = next(named, next(iter(self._pages)))
        source, self._open = self._pages[kind], catalogue.key_of(kind)
        if self.step and self.step.variant:
            kind = self.step.variant
        self.page: Page = choices.page_from(
            kind, source, method, texts, given if source is emulator else ()
        )

    def drawn(self) -> dict[str, Any]:
        """In the form that web/diagnostics/board.js draws."""
        page, step = self.page, self.step
        contents, controls = page.contents(), page.controls()
        widths = {index: content.width for index, content in enumerate(contents)}
        told = None
        if step:
            widths = {index: width for index, width in step.cards.items() if index in widths}
            controls = [control for control in controls if control.name in step.controls]
            told = {"title": step.title, "task": step.task, **step.tell(page)._asdict()}
        return {
            "view": self.view,
            "pages": [[catalogue.key_of(kind), catalogue.title_of(kind)] for kind in self._pages],
            "open": self._open,
            "controls": [choices.describe(page, control) for control in controls],
            "cards": [
                face_of(contents[index]) | {"index": index, "width": width}
                for index, width in widths.items()
            ],
            "credit": credit_line(page.emulator),
            "caution": catalogue.whose_runs(self.emulator, page.emulator),
            "remark": catalogue.REMARKS.get(self.view, ""),
            "told": told,
        }
