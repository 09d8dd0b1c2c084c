"""Every statistical view of an emulator as one HTML file that needs no Python and no network."""

import gzip
from base64 import b64encode
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

from bokeh.util.paths import static_path

from climsketch.emulator.emulator import Emulator
from climsketch.files import PathLike, atomic_write, writable_path
from climsketch_dashboard.figures import wording
from climsketch_dashboard.figures.card import csv_of, face_of
from climsketch_dashboard.figures.catalogue import source_of, whose_runs
from climsketch_dashboard.figures.content import Part
from climsketch_dashboard.figures.drawing.items import Parts
from climsketch_dashboard.figures.page import credit_line
from climsketch_dashboard.figures.pages import assumptions, covariances, earth, latitudes, trust
from climsketch_dashboard.packets.encoding import pack
from climsketch_dashboard.style import labels
from climsketch_dashboard.style.theme import ICON_URL, THEME_CSS
from climsketch_dashboard.web import loader

CHAPTERS = {
    "Trust": trust.report_parts,
    "Latitudes": latitudes.report_parts,
    "Covariances": covariances.report_parts,
    "Assumptions": assumptions.report_parts,
}
_BOKEH = static_path() / "js" / "bokeh.min.js"
_TEMPLATE = Path(__file__).with_suffix(".html").read_text(encoding="utf-8")


def write_report(
    emulator: Emulator, path: PathLike, *, progress: Callable[[str, float], None] | None = None
) -> None:
    """If the writing is interrupted, any older file at `path` stays whole."""
    writable_path(path)
    chapters, source = {}, source_of(emulator)
    shared: Parts = {}
    for number, (title, parts) in enumerate(CHAPTERS.items()):
        if progress is not None:
            progress(f"Drawing {title}", number / len(CHAPTERS))
        chapters[title] = [_part(part, emulator, source, shared) for part in parts(source)]
    if source is not emulator:
        chapters["Trust"][:0] = [
            _part(part, emulator, emulator, shared, "extended")
            for part in earth.report_parts(emulator)
        ]
    with atomic_write(path) as scratch:
        scratch.write_text(_page(emulator, chapters, shared), encoding="utf-8")


def _page(emulator: Emulator, chapters: dict[str, list[dict]], shared: Parts) -> str:
    about = emulator.about
    facts = {
        emulator.response["extended"].caveats.source: about.model,
        **({"Variable": about.quantity} if about.quantity else {}),
        "Grid": "{} × {} cells".format(*emulator.grid.shape),
        "Trained on": about.trained_on,
        "Held out": about.held_out or "Nothing",
        "Notes": " ".join(about.notes),
    }
    for method, name in wording.METHOD_NAMES.items():
        if method in emulator.response and (cautions := emulator.cautions(method)):
            facts[f"Caution, {name}"] = " ".join(cautions)
    data = {"chapters": list(chapters.values()), "parts": shared}
    numbered = list(enumerate(chapters))
    return _TEMPLATE.format(
        name=escape(about.name),
        subject=escape(about.model) if about.borrowed_runs else "this model",
        icon=ICON_URL,
        style=THEME_CSS
        + loader.styles(*(f"diagnostics/{name}.css" for name in ("card", "board", "report"))),
        warning=labels.SYNTHETIC * about.synthetic,
        facts="".join(f"<dt>{term}</dt><dd>{escape(fact)}</dd>" for term, fact in facts.items()),
        links="".join(f'<a href="#chapter-{n}">{title}</a>' for n, title in numbered),
        chapters="".join(f'<article id="chapter-{n}"><h2>{t}</h2></article>' for n, t in numbered),
        credit=escape(credit_line(emulator)),
        data=b64encode(gzip.compress(pack(data), 6, mtime=0)).decode(),
        bokeh=_BOKEH.read_text(encoding="utf-8"),
        scripts=loader.page_scripts("host/report.js"),
    )


def _part(
    part: Part, chosen: Emulator, shown: Emulator, shared: Parts, method: str | None = None
) -> dict[str, Any]:
    choices = list(part.choices)
    return {
        "title": part.title,
        "menu": part.menu,
        "credit": credit_line(shown),
        "caution": "" if shown is chosen else whose_runs(chosen, shown),
        "choices": choices,
        "first": choices.index(part.first) if part.first else 0,
        "cards": [
            [
                face_of(content, method, shared) | {"click": "", "csv": csv_of(content)}
                for content in contents
            ]
            for contents in part.choices.values()
        ],
    }
