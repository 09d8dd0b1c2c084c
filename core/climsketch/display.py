"""The HTML with which objects show themselves in a notebook. All text is escaped here."""

from collections.abc import Iterable, Sequence
from html import escape

import numpy as np
from numpy.typing import ArrayLike

_WIDTH, _HEIGHT = 250, 120
_LEFT, _RIGHT, _TOP, _BOTTOM = 44, 240, 26, 100
_MOST_POINTS = 600
_CELL = "text-align: left; vertical-align: top"


def card(title: str, facts: Iterable[tuple[str, str]], charts: Sequence[str] = ()) -> str:
    """A title, the facts that are not empty, and any results of `chart`."""
    rows = "".join(
        f'<tr><th scope="row" style="{_CELL}; white-space: nowrap">{escape(term)}</th>'
        f'<td style="{_CELL}">{escape(text)}</td></tr>'
        for term, text in facts
        if text
    )
    # The classes keep Jupyter from typesetting what stands between two dollar signs.
    return (
        '<div class="tex2jax_ignore mathjax_ignore" style="max-width: 56em">'
        f'<strong>{escape(title)}</strong><table style="margin: 0.4em 0; table-layout: auto">'
        f"{rows}</table>{''.join(charts)}</div>"
    )


def chart(title: str, x: ArrayLike, y: ArrayLike) -> str:
    """A small curve in the notebook's own ink, with the ends of both axes labelled."""
    x, y = np.asarray(x, float), np.asarray(y, float)
    x, y = x[np.isfinite(y)], y[np.isfinite(y)]
    if x.size < 2:
        return ""
    low, high = y.min(), y.max()
    across = np.interp(x, (x[0], x[-1]), (_LEFT, _RIGHT))
    up = np.interp(y, (low, high), (_BOTTOM, _TOP))
    kept = np.unique(np.linspace(0, x.size - 1, _MOST_POINTS).round().astype(int))
    points = " ".join(f"{across[i]:.1f},{up[i]:.1f}" for i in kept)
    ends = {_TOP: high, _BOTTOM: low} if high > low else {_TOP: high}
    words = [
        (_LEFT, 14, "start", title),
        (_LEFT, _HEIGHT - 5, "start", f"{x[0]:.0f}"),
        (_RIGHT, _HEIGHT - 5, "end", f"{x[-1]:.0f}"),
        *((_LEFT - 5, at + 4, "end", _short(value)) for at, value in ends.items()),
    ]
    texts = "".join(
        f'<text x="{left}" y="{top}" text-anchor="{anchor}">{escape(text)}</text>'
        for left, top, anchor, text in words
    )
    return (
        f'<svg role="img" aria-label="{escape(title)}" width="{_WIDTH}" height="{_HEIGHT}" '
        f'font-size="11" fill="currentColor">{texts}<g fill="none" stroke="currentColor">'
        f'<path d="M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}" opacity="0.3"/>'
        f'<polyline points="{points}" stroke-width="1.6"/></g></svg>'
    )


def _short(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 10 else f"{round(value, 2) + 0:.2g}"
