"""Points and cells of the globe as the short texts that links hold."""

import math

from climsketch.diagnostics.correlations import Cell, cell_at
from climsketch.spatial.grid import Grid

BETWEEN = "|"
MOST_CELLS = 12  # as many as one of a link's choices has room for


def number_in(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def points_in(text: str) -> list[tuple[float, float]]:
    """The (lat, lon) in a text such as "1.4,215|49,11"."""
    pairs = ([number_in(part) for part in each.split(",")] for each in text.split(BETWEEN))
    return [(p[0], p[1]) for p in pairs if len(p) == 2 and abs(p[0]) <= 90 and abs(p[1]) <= 360]


def cells_in(text: str, grid: Grid) -> dict[str, Cell]:
    """The last few distinct cells that hold those points, each by the text of its own centre."""
    cells = list(dict.fromkeys(cell_at(grid, *point) for point in points_in(text)))
    return {f"{grid.lat[b]:.2f},{grid.lon[c]:.2f}": (b, c) for b, c in cells[-MOST_CELLS:]}
