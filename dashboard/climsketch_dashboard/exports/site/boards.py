"""The statistical tabs of a site: each page's cards under every choice that its recipe stores."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
from bokeh.util.paths import static_path

from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import METHODS
from climsketch_dashboard.exports.site.cards import Cards
from climsketch_dashboard.exports.site.explore import key_of
from climsketch_dashboard.exports.site.folder import Folder
from climsketch_dashboard.exports.site.recipes import Recipe, recipe_for
from climsketch_dashboard.figures import catalogue, choices
from climsketch_dashboard.figures.board import common
from climsketch_dashboard.figures.drawing.projection import Projection
from climsketch_dashboard.figures.page import Control, Page, credit_line
from climsketch_dashboard.figures.tour import findings
from climsketch_dashboard.figures.tour.steps import STEPS

_EDGE_LATITUDES = np.linspace(-90, 90, 721)


class Boards:
    """Emulators that show the same runs, as earth and pcm do, share their pages."""

    def __init__(self, folder: Folder) -> None:
        self._folder, self._cards = folder, Cards()
        self._stocks: dict[tuple[type[Page], Emulator], dict[str, str]] = {}

    def emulator_files(self, model: str, emulator: Emulator) -> dict[str, str]:
        views: dict[str, list] = {view: [] for view in catalogue.PAGES}
        sources = {}
        for view, pages in views.items():
            for kind, source in catalogue.pages_of(view, emulator).items():
                key, title = catalogue.key_of(kind), catalogue.title_of(kind)
                caution, stocks = catalogue.whose_runs(emulator, source), self._of(kind, source)
                pages.append({"key": key, "title": title, "caution": caution, "stocks": stocks})
                sources[view, key] = kind, source
        taught = []
        for step in STEPS:
            kind, source = sources[step.view, step.page]
            taught.append(self._of(step.variant or kind, source))
        return {key_of("tabs", model): self._folder.add({"views": views, "taught": taught})}

    def shared_files(self) -> dict[str, str]:
        """Call it last: it has the parts of every figure so far."""
        steps = [
            {"view": step.view, "page": step.page, "title": step.title, "task": step.task}
            | {"finding": step.tell.__name__, "cards": [*step.cards.items()]}
            | {"controls": step.controls}
            for step in STEPS
        ]
        across, up = Projection(None, 1).project(180, _EDGE_LATITUDES)
        figures = {
            "steps": steps,
            "findings": findings.WORDS,
            "remarks": catalogue.REMARKS,
            "parts": {key: self._folder.add(part) for key, part in self._cards.parts.items()},
            "grids": self._cards.grids,
            "edge": {"x": across, "y": up},
        }
        script = np.frombuffer((static_path() / "js" / "bokeh.min.js").read_bytes(), np.uint8)
        packets = {"boards": common(), "figures": figures, "bokeh": {"script": script}}
        return {key: self._folder.add(packet) for key, packet in packets.items()}

    def _of(self, kind: type[Page], source: Emulator) -> dict[str, str]:
        """The name of the page's stock, under each method."""
        if (kind, source) not in self._stocks:
            differs = kind(source).method_shown is not None
            names = [self._stock(kind, source, method) for method in METHODS[: 1 + differs]]
            self._stocks[kind, source] = dict(zip(METHODS, [names[0], names[-1]], strict=True))
        return self._stocks[kind, source]

    def _stock(self, kind: type[Page], source: Emulator, method: str) -> str:
        """In the form of `Stock` in web/figures/types.js."""
        recipe = recipe_for(kind)
        first = kind(source, method, **recipe.widest(kind(source, method))).finished()
        controls = first.controls()
        for content in first.contents():  # for the figures of its shape
            self._cards.plain(content, None)
        stored = [control for control in controls if control.name not in recipe.free]
        variants = {
            key: self._variant(recipe, kind(source, method, **recipe.fixed(first) | chosen))
            for key, chosen in _combinations(stored)
        }
        return self._folder.add(
            {
                "script": recipe.script,
                "grid": self._cards.key_of(source.grid),
                "credit": credit_line(source),
                "controls": [_control(kind(source, method), control) for control in controls],
                "stored": [control.name for control in stored],
                "steered": _steered(first),
                "variants": variants,
                "data": recipe.data(first, self._folder),
            }
        )

    def _variant(self, recipe: Recipe, page: Page) -> dict[str, Any]:
        contents = [
            self._cards.plain(each, page.method_shown) for each in page.finished().contents()
        ]
        for content in contents:
            if recipe.fills_maps and content.get("field"):
                del content["field"]["values"]
        told = {
            step.tell.__name__: terms(page)
            if (terms := findings.TERMS.get(step.tell))
            else step.tell(page)._asdict()
            for step in STEPS
            if (
                type(page) is step.variant
                if step.variant
                else catalogue.key_of(type(page)) == step.page
            )
        }
        return {"contents": contents, "told": told, "facts": recipe.facts(page, self._folder)}


def _combinations(controls: list[Control]) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each under its options' numbers. A control left alone has none: the tour can tell."""
    each = [[("", {}), *((str(n), {c.name: v}) for n, v in enumerate(c.options))] for c in controls]
    for picks in product(*each):
        chosen = {name: value for _, pick in picks for name, value in pick.items()}
        yield ",".join(number for number, _ in picks), chosen


def _control(untouched: Page, control: Control) -> dict[str, Any]:
    positions = None if control.positions is None else np.asarray(control.positions, float)
    extras = {"values": [*control.options], "positions": positions, "named": bool(control.names)}
    return choices.describe(untouched, control) | extras


def _steered(page: Page) -> str | None:
    """The control that a click moves to the nearest latitude, if that is what a click does."""
    clickable = [each for each in page.contents() if getattr(each, "click", "")]
    made = page.click(clickable[0], 0, 0) if clickable else {}
    return next((c.name for c in page.controls() if c.name in made and c.positions), None)
