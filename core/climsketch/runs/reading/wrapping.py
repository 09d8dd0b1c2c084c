"""Packed values that did not fit their integers, and came round from the other end."""

from collections.abc import Callable

import numpy as np
import xarray as xr

_OF_THE_RANGE = 0.6  # a wrap is the whole range, less whatever the weather did in that step
_SMALLEST_WRAP = 20.0  # K
_VALUES_PER_READ = 10_000_000


def packed_range(data: xr.DataArray) -> float:
    """The span of values that the variable's packing can hold, or 0 if it is not packed."""
    stored = np.dtype(data.encoding.get("dtype", float))
    if stored.kind not in "iu" or "scale_factor" not in data.encoding:
        return 0.0
    span = abs(float(data.encoding["scale_factor"])) * 256.0**stored.itemsize
    return span if span < 400 else 0.0  # no temperature reaches the ends of a wider one


def first_wrap(
    read: Callable[[np.ndarray], np.ndarray], n_steps: int, n_cells: int, span: float
) -> tuple[int, float] | None:
    """The first step in which some cell leaps across the packed range, and the size of the leap.

    Single steps are compared, since one wrapped month all but vanishes in an annual mean.
    """
    size = max(_VALUES_PER_READ // n_cells, 1)
    for start in range(0, n_steps - 1, size):
        leaps = abs(np.diff(read(np.arange(start, min(start + size + 1, n_steps))), axis=0))
        largest = leaps.max(axis=(1, 2))
        if (found := np.flatnonzero(largest > max(_OF_THE_RANGE * span, _SMALLEST_WRAP))).size:
            return start + int(found[0]) + 1, float(largest[found[0]])
    return None
