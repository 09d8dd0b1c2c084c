"""A card as the plain data that web/diagnostics draws, and its CSV download."""

import re
from typing import Any

import numpy as np

from climsketch_dashboard.figures.content import Film, Map, Note, Plot, Table
from climsketch_dashboard.figures.drawing.items import Parts, figure_of
from climsketch_dashboard.figures.wording import method_phrase
from climsketch_dashboard.style import labels

# Some spreadsheets also begin a new cell at a semicolon or a tab.
_FORMULA_START = re.compile(r'(^|[;\t\r\n])(?=[\s"]*[=+@-])')


def face_of(content: Note, method: str | None = None, parts: Parts | None = None) -> dict[str, Any]:
    """Its types are in web/plots/types.js. Colours stay names, so one face serves both themes.

    The Bokeh item and the backdrop that its figure names are added to `parts`.
    """
    face: dict[str, Any] = {
        "kind": type(content).__name__.lower(),
        "title": content.title,
        "reading": content.reading,
        "click": getattr(content, "click", ""),
        "width": content.width,
        "file": "-".join(re.findall(r"[a-z0-9]+", content.title.lower()))[:100] or "climsketch",
        "method": _method_line(content, method),
    }
    if isinstance(content, Plot | Map):
        face |= {"figure": figure_of(content, parts), "legend": _legend(content)}
    if isinstance(content, Map):
        face |= _map(content)
    elif isinstance(content, Table):
        face["columns"] = [str(name) for name in content.rows.columns]
        face["rows"] = [[_cell(v) for v in row] for row in content.rows.itertuples(index=False)]
        face["highlight"] = [int(row) for row in content.highlight]
    return face


def _method_line(content: Note, method: str | None) -> str:
    """For a saved figure, unless the card itself says which method it is of."""
    in_title = any(method_phrase(each) in content.title for each in labels.METHODS)
    in_rows = isinstance(content, Table) and "Method" in content.rows.columns
    return "" if method is None or in_title or in_rows else f"Method: {labels.METHODS[method]}."


def _legend(content: Plot | Map) -> list[dict[str, str]]:
    """One entry for each label. `swatch` is the kind of its mark, or a line's dash."""
    marks = content.outlines if isinstance(content, Map) else content.marks
    entries = {}
    for mark in marks:
        if getattr(mark, "legend", True):
            swatch = getattr(mark, "dash", type(mark).__name__.lower())
            entries[mark.label] = {"label": mark.label, "colour": mark.colour, "swatch": swatch}
    return [*entries.values()]


def _map(content: Map) -> dict[str, Any]:
    face: dict[str, Any] = {}
    if content.scale and content.values is not None:
        if np.ptp(content.grid.lat_edges) < 180:
            face["reading"] = f"{content.reading} The blank polar bands were left out of the fit."
        ticks = [_cell(float(tick)) for tick in content.scale.ticks]
        face["scale"] = {"label": content.scale.label, "ticks": ticks}
    if isinstance(content, Film):
        face["frames"] = [*map(str, content.labels)]
    return face


def _cell(value: object) -> str:
    if isinstance(value, float | np.floating):
        return "–" if np.isnan(value) else f"{value:.4g}".replace("-", "−")
    return str(value)


def csv_of(content: Note) -> str | None:
    table = content.data()
    if table is None:
        return None
    words = table.select_dtypes(exclude=["number", "bool"]).columns
    table = table.assign(**{name: table[name].map(_inert) for name in words})
    return table.rename(columns=_inert).to_csv(index=False, float_format="%.7g")


def _inert(cell: object) -> object:
    """Keep a spreadsheet from running a name as a formula."""
    return _FORMULA_START.sub(r"\1'", cell) if isinstance(cell, str) else cell
