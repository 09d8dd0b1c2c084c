"""A card's face (title, line on how to read it, legend, table) and its CSV download."""

import re
from typing import Any

import numpy as np

from climsketch_dashboard.figures.content import Band, Line, Map, Note, Plot, Points, Stripes, Table
from climsketch_dashboard.style.palettes import resolve
from climsketch_dashboard.style.ramps import palette

_SWATCHES = {Points: "points", Band: "band", Stripes: "band"}
# Some spreadsheets also begin a new cell at a semicolon or a tab.
_FORMULA_START = re.compile(r'(^|[;\t\r\n])(?=[\s"]*[=+@-])')


def face_of(content: Note, theme: str) -> dict[str, Any]:
    """Everything on a card but its figure, in the form that card.js draws."""
    face: dict[str, Any] = {
        "kind": type(content).__name__.lower(),
        "title": content.title,
        "reading": content.reading,
        "width": content.width,
        "file": "-".join(re.findall(r"[a-z0-9]+", content.title.lower()))[:60] or "climsketch",
        "legend": [],
    }
    if isinstance(content, Plot):
        for mark in content.marks:
            shape = mark.dash if isinstance(mark, Line) else _SWATCHES[type(mark)]
            face["legend"] += [[mark.label, resolve(mark.colour, theme), shape]] * mark.legend
    elif isinstance(content, Map):
        face["legend"] = [[o.label, resolve(o.colour, theme), "points"] for o in content.outlines]
        if content.scale and np.ptp(content.grid.lat_edges) < 180:
            face["reading"] += " The blank polar bands were left out of the fit."
        if scale := content.scale:
            face["scale"] = {
                "label": scale.label,
                "colours": list(palette(scale.palette)[::8] + palette(scale.palette)[-1:]),
                "ticks": [_cell(float(tick)) for tick in scale.ticks],
            }
    elif isinstance(content, Table):
        face["columns"] = [str(name) for name in content.rows.columns]
        face["rows"] = [[_cell(v) for v in row] for row in content.rows.itertuples(index=False)]
        face["highlight"] = [int(row) for row in content.highlight]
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
