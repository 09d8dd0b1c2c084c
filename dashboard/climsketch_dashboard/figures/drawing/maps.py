"""The layers of a world map, of the globe on which rings are lit, and of a film."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from climsketch_dashboard.figures.content import Axis, Film, Globe, Map, Outline
from climsketch_dashboard.figures.drawing.layers import (
    Drawing,
    Layer,
    outline_of_band,
    shading,
    stroke,
)
from climsketch_dashboard.figures.drawing.projection import Backdrop, Projection, backdrop_of
from climsketch_dashboard.style.palettes import MAP

_FLAT = Projection(None, 1024)
_ATLANTIC = -25  # with land on both sides
_CENTRE_STEP = 15  # degrees; each centre costs a backdrop
_MARGIN = 1.012
_RING = np.linspace(-180, 180, 181)


def drawing_of_map(content: Map) -> Drawing:
    backdrop = backdrop_of(projection_of(content), content.grid)
    _, _, right, top = backdrop.projection.bounds
    x, y = (Axis("", limits=(-_MARGIN * end, _MARGIN * end)) for end in (right, top))
    if isinstance(content, Globe):
        layers = [*_bare_globe(backdrop), *_rings(content.outlines, backdrop.projection)]
    else:
        ink = "muted" if content.scale is None else MAP["ink"]
        layers = [
            _shared(backdrop, "coasts", ink, 0.7),
            _shared(backdrop, "edge", "grey", 1),
            *_outlines(content.outlines, backdrop.projection),
        ]
    values = content.frames if isinstance(content, Film) else content.values
    if content.scale is None or values is None:
        return Drawing(x, y, layers, backdrop)
    return Drawing(
        x, y, layers, backdrop, np.reshape(values, (-1, *content.grid.shape)), content.scale
    )


def projection_of(content: Map) -> Projection:
    if isinstance(content, Film):
        lat, lon = (_CENTRE_STEP * round(degrees / _CENTRE_STEP) for degrees in content.centre)
        return Projection((lat, (lon + 180) % 360 - 180), 560)
    if isinstance(content, Globe):
        lean = _middle(content.outlines[0]) if content.outlines else 0.0
        tilt = 15 + 9 * min(int(abs(lean) // 30), 2)
        return Projection((-tilt if lean < 0 else tilt, _ATLANTIC), 240)
    return _FLAT


def _middle(outline: Outline) -> float:
    return (outline.south + outline.north) / 2


def _shared(backdrop: Backdrop, name: str, colour: str, width: float) -> Layer:
    return Layer("line", backdrop.lines[name], stroke(colour, width), shared=name)


def _bare_globe(backdrop: Backdrop) -> list[Layer]:
    height, across = backdrop.projection.eastern_edge  # a circle, so either way round
    return [
        Layer("band", outline_of_band(across, -height, height), shading("raised", 1)),
        _shared(backdrop, "edge", "line", 1),
        _shared(backdrop, "parallels", "line", 1),
        _shared(backdrop, "coasts", "muted", 0.7),
    ]


def _rings(outlines: Sequence[Outline], projection: Projection) -> Iterator[Layer]:
    for outline in outlines[::-1]:  # the first on top
        colour, entry = outline.colour, outline.label
        near, far = (
            side(_RING, _middle(outline)) for side in (projection.project, projection.far_side)
        )
        yield Layer("line", far, stroke(colour, 1.5, 0.45, (1, 4)), entry=entry)
        yield Layer("line", near, stroke(colour, 9.5, 0.25), entry=entry)
        yield Layer("line", near, stroke(colour, 3), entry=entry)


def _outlines(outlines: Sequence[Outline], projection: Projection) -> Iterator[Layer]:
    groups = defaultdict(list)
    for outline in outlines:
        groups[outline.label, outline.colour].append(outline)
    for (label, colour), boxes in groups.items():
        line = projection.project(*_boundary(boxes))
        yield Layer("line", line, stroke(MAP["halo"], 5), entry=label)  # to show on any colour
        yield Layer("line", line, stroke(colour, 2.5), entry=label)


def _boundary(boxes: Sequence[Outline]) -> np.ndarray:
    """(lon, lat) along the sides of the boxes, less those that two of them share."""
    sides: list[tuple] = []
    for box in boxes:
        corners = [(box.west, box.south), (box.west, box.north), (box.east, box.north)]
        sides += pairwise([*corners, (box.east, box.south), corners[0]])

    def middle(side: tuple) -> tuple[float, float]:
        lon, lat = np.mean(side, axis=0).round(3)
        return round(lon % 360, 3), lat

    count, pieces = Counter(map(middle, sides)), [np.empty((0, 2))]
    for start, end in (side for side in sides if count[middle(side)] == 1):
        steps = int(np.abs(np.subtract(end, start)).max() // 2) + 2
        pieces += [np.linspace(start, end, steps), np.full((1, 2), np.nan)]
    return np.vstack(pieces).T
