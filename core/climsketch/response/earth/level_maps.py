"""Fine maps of land at a few levels of global warming, between which the page interpolates."""

import numpy as np

from climsketch.climate.normals import FINE_GRID
from climsketch.climate.spots import people_in_cells
from climsketch.quantities.record import TODAY
from climsketch.quantities.selection import Selection
from climsketch.response.earth.counts import Counter

LEVELS = np.array([-1.5, -0.75, 0, 0.6, 1.2, 1.8, 2.5, 3.25, 4, 5, 6.5, 8.5, 11.5, 16])  # K
_STEP_OF_DAYS, _STEP_OF_DEGREE_DAYS, _STEP_OF_KELVIN = 0.25, 5.0, 0.05


def level_maps(counter: Counter, selection: Selection, cells: np.ndarray) -> dict[str, object]:
    """Of a count or else of the annual mean temperature, in these cells of FINE_GRID."""
    if count := selection.quantity.count:
        values = counter.at_warming(selection, LEVELS, cells)
        step = _STEP_OF_DEGREE_DAYS if count.of == "mean" else _STEP_OF_DAYS
    else:
        land, step = counter.land(cells), _STEP_OF_KELVIN
        values = land.normals.tas.mean(axis=0) + LEVELS[:, None] * land.slopes.mean(axis=0)
    exposed = None
    if count and count.least_days:
        people = people_in_cells()[cells].astype(np.float32)
        exposed = {"people": people, "leastDays": count.least_days}
    return {
        "fine": {"rows": FINE_GRID.lat.size, "cells": cells.astype(np.int32)},
        "since": TODAY,
        "levels": LEVELS.tolist(),
        # Each is its rise over the one before, which compresses well.
        "rises": list(np.diff(np.rint(values / step), axis=0, prepend=0).astype(np.int16)),
        "step": step,
        "exposed": exposed,
    }
