"""Where a plot's axes end, and where their ticks fall."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from climsketch_dashboard.figures.content import Axis, Line, Mark, Points


def limits_for(x: Axis, y: Axis, marks: Sequence[Mark]) -> list[tuple[float, float]]:
    """The ends of both axes: their own, or else those that hold the lines and points."""
    drawn = [mark for mark in marks if isinstance(mark, Line | Points)]
    heights = [mark.y for mark in drawn]
    # Intervals widen the axis, but an all but endless one must not flatten the rest.
    (low, high), room = (fitted_limits(heights, y.log, margin) for margin in (1.5, 0.3))
    for mark in drawn:
        if isinstance(mark, Points) and mark.lower is not None and mark.upper is not None:
            ends = np.append(mark.lower, mark.upper).astype(float)
            heights.append(np.where((low < ends) & (ends < high), ends, ends.clip(*room)))
    return [
        x.limits or fitted_limits([mark.x for mark in drawn], x.log, margin=0.02),
        y.limits or fitted_limits(heights, y.log),
    ]


def fitted_limits(values: list[ArrayLike], log: bool, margin: float = 0.06) -> tuple[float, float]:
    """Axis limits that hold every drawable value, with a margin."""
    joined = np.concatenate([[], *(np.ravel(part) for part in values)]).astype(float)
    joined = np.log(joined[joined > 0]) if log else joined
    joined = joined[np.isfinite(joined)]
    low, high = (joined.min(), joined.max()) if joined.size else (0.0, 0.0)
    limits = np.array([low, high]) + np.array([-1, 1]) * (margin * (high - low) or 0.5)
    start, end = np.exp(limits) if log else limits
    return float(start), float(end)


def ticks_of(axis: Axis, start: float, end: float) -> list[float]:
    ticks = axis.ticks or (axis.log and _log_ticks(start, end)) or _round_ticks(start, end)
    return [float(tick) for tick in ticks if start <= tick <= end]


def _round_ticks(start: float, end: float) -> list[float]:
    rough = (end - start) / 7
    step = min(s for s in 10 ** np.floor(np.log10(rough)) * np.array([1, 2, 5, 10]) if s >= rough)
    return (step * np.arange(np.ceil(start / step), np.floor(end / step) + 1) + 0.0).tolist()


def _log_ticks(start: float, end: float) -> list[float]:
    """None, if the axis is so short that even steps will do."""
    low, high = np.log10([start, end])
    digits = (1, 2, 5) if high - low < 2.2 else (1, 3) if high - low < 3.1 else (1,)
    powers = range(int(np.floor(low)), int(high) + 1, int((high - low) // 7) + 1)
    ticks = [float(f"{digit}e{power}") for power, digit in product(powers, digits)]
    inside = [tick for tick in ticks if start <= tick <= end]
    return inside if len(inside) > 2 else []
