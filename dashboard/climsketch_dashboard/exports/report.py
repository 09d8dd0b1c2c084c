"""Every statistical view of an emulator as one HTML file that needs no Python and no network."""

import gzip
import json
from base64 import b64encode
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

from bokeh.embed import json_item
from bokeh.models import CustomJS
from bokeh.resources import Resources

from climsketch.emulator.emulator import Emulator
from climsketch.files import PathLike, atomic_write, writable_path
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.card import csv_of, face_of
from climsketch_dashboard.figures.content import Note, Part
from climsketch_dashboard.figures.frames import build_frame, frame_kind
from climsketch_dashboard.figures.page import credit_line
from climsketch_dashboard.figures.pages import assumptions, comparison, latitudes, trust
from climsketch_dashboard.style import labels
from climsketch_dashboard.style.theme import ICON_URL, THEME_CSS
from climsketch_dashboard.web import loader

CHAPTERS = {
    "Trust": trust.report_parts,
    "Latitudes": latitudes.report_parts,
    "Model comparison": comparison.report_parts,
    "Assumptions": assumptions.report_parts,
}
_TEMPLATE = Path(__file__).with_suffix(".html").read_text(encoding="utf-8")
_THEME = "light"  # it prints well
_REPLAY = "for (const [model, values] of changes[cb_obj.name]) model.setv(values)"


def write_report(
    emulator: Emulator, path: PathLike, *, progress: Callable[[str, float], None] | None = None
) -> None:
    """If the writing is interrupted, any older file at `path` stays whole."""
    writable_path(path)
    chapters = {}
    for number, (title, parts) in enumerate(CHAPTERS.items()):
        if progress is not None:
            progress(f"Drawing {title}", number / len(CHAPTERS))
        chapters[title] = [_part(part) for part in parts(emulator)]
    with atomic_write(path) as scratch:
        scratch.write_text(_page(emulator, chapters), encoding="utf-8")


def _page(emulator: Emulator, chapters: dict[str, list[dict]]) -> str:
    about = emulator.about
    facts = {
        "Climate model": about.model,
        "Grid": "{} × {} cells".format(*emulator.grid.shape),
        "Trained on": about.trained_on,
        "Held out": about.held_out or "Nothing",
        "Notes": " ".join(about.notes),
    }
    for method, name in wording.METHOD_NAMES.items():
        if method in emulator.response and (cautions := emulator.cautions(method)):
            facts[f"Caution, {name}"] = " ".join(cautions)
    data = {"credit": credit_line(emulator), "chapters": list(chapters.values())}
    numbered = list(enumerate(chapters))
    return _TEMPLATE.format(
        name=escape(about.name),
        icon=ICON_URL,
        style=THEME_CSS
        + loader.styles(*(f"diagnostics/{name}.css" for name in ("card", "board", "report"))),
        warning=labels.SYNTHETIC * about.synthetic,
        facts="".join(f"<dt>{term}</dt><dd>{escape(fact)}</dd>" for term, fact in facts.items()),
        links="".join(f'<a href="#chapter-{n}">{title}</a>' for n, title in numbered),
        chapters="".join(f'<article id="chapter-{n}"><h2>{t}</h2></article>' for n, t in numbered),
        credit=escape(credit_line(emulator)),
        bokeh="\n".join(Resources("inline", components=["bokeh"], log_level="warn").js_raw),
        # With no "<" in it, nothing in the data can close its script element.
        data=json.dumps(data, ensure_ascii=False).replace("<", "\\u003c"),
        scripts=loader.page_scripts("diagnostics/report.js"),
    )


def _part(part: Part) -> dict[str, Any]:
    choices = list(part.choices)
    first = choices.index(part.first) if part.first else 0
    slots: dict[tuple, dict[int, Note]] = {}
    for choice, contents in enumerate(part.choices.values()):
        for position, content in enumerate(contents):
            slots.setdefault((position, frame_kind(content)), {})[choice] = content
    return {
        "title": part.title,
        "menu": part.menu,
        "choices": choices,
        "first": first,
        "cards": [_card(key[1], slots[key], first) for key in sorted(slots, key=lambda k: k[0])],
    }


def _card(kind: tuple | None, contents: dict[int, Note], first: int) -> dict[str, Any]:
    """One card, with its face and its data under each choice for which it is shown."""
    card: dict[str, Any] = {}
    identity = {}
    if kind is not None:
        frame = build_frame(kind)
        frame.figure.name = str(first)
        frame.show(contents.get(first) or next(iter(contents.values())), _THEME)
        changes = dict(
            zip(map(str, contents), frame.varying(contents.values(), _THEME), strict=True)
        )
        frame.figure.js_on_change("name", CustomJS(args={"changes": changes}, code=_REPLAY))
        card["figure"], identity = json_item(frame.figure), {"figure_id": frame.figure.id}
    card["faces"] = {choice: face_of(c, _THEME) | identity for choice, c in contents.items()}
    tables = json.dumps({choice: csv_of(content) for choice, content in contents.items()})
    card["tables"] = b64encode(gzip.compress(tables.encode(), 6, mtime=0)).decode()
    return card
