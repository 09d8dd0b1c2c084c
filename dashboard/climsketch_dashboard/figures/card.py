"""A card as the plain data that web/plots and web/diagnostics draw, and its CSV download."""

import re
from dataclasses import fields
from typing import Any

import numpy as np

from climsketch_dashboard.figures.axes import limits_for, ticks_of
from climsketch_dashboard.figures.content import Axis, Line, Map, Mark, Note, Plot, Stripes, Table
from climsketch_dashboard.figures.wording import method_phrase
from climsketch_dashboard.style import labels
from climsketch_dashboard.style.ramps import palette

# Some spreadsheets also begin a new cell at a semicolon or a tab.
_FORMULA_START = re.compile(r'(^|[;\t\r\n])(?=[\s"]*[=+@-])')
_ARRAYS = ("x", "y", "lower", "upper")


def face_of(content: Note, method: str | None = None) -> dict[str, Any]:
    """Its types are in web/plots/types.js. Colours stay names, so one face serves both themes."""
    face: dict[str, Any] = {
        "kind": type(content).__name__.lower(),
        "title": content.title,
        "reading": content.reading,
        "click": getattr(content, "click", ""),
        "width": content.width,
        "file": "-".join(re.findall(r"[a-z0-9]+", content.title.lower()))[:100] or "climsketch",
        "method": _method_line(content, method),
    }
    if isinstance(content, Plot):
        x_limits, y_limits = limits_for(content.x, content.y, content.marks)
        face["x"], face["y"] = _axis(content.x, *x_limits), _axis(content.y, *y_limits)
        face["marks"] = [_mark(mark) for mark in content.marks]
    elif isinstance(content, Map):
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


def _axis(axis: Axis, start: float, end: float) -> dict[str, Any]:
    ticks = list(ticks_of(axis, start, end).items())
    return {"label": axis.label, "log": axis.log, "start": start, "end": end, "ticks": ticks}


def _mark(mark: Mark) -> dict[str, Any]:
    plain = {field.name: getattr(mark, field.name) for field in fields(mark)}
    plain |= {
        name: np.asarray(plain[name], float) for name in _ARRAYS if plain.get(name) is not None
    }
    if isinstance(mark, Line):
        plain["lines"] = list(np.atleast_2d(plain.pop("y")))
    elif isinstance(mark, Stripes):
        plain["spans"] = np.asarray(mark.spans, float).tolist()
    else:
        for name in {"lower", "upper"} & plain.keys():
            if plain[name] is not None:
                plain[name] = np.broadcast_to(plain[name], plain["x"].shape)
    return plain | {"kind": type(mark).__name__.lower()}


def _map(content: Map) -> dict[str, Any]:
    grid, scale = content.grid, content.scale
    face: dict[str, Any] = {"outlines": [vars(outline) for outline in content.outlines]}
    if scale and content.values is not None:
        if np.ptp(grid.lat_edges) < 180:
            face["reading"] = f"{content.reading} The blank polar bands were left out of the fit."
        face["field"] = {
            "values": np.asarray(content.values, np.float32),
            "edges": grid.lat_edges,
            "lon": np.asarray(grid.lon, float),
            "label": scale.label,
            "colours": [*palette(scale.palette)[::8], palette(scale.palette)[-1]],
            "low": scale.ticks[0],
            "high": scale.ticks[-1],
            "ticks": [_cell(float(tick)) for tick in scale.ticks],
        }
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
