"""Runs taken a few years at a time, so that memory does not grow with their size."""

from collections.abc import Iterator

import numpy as np
import xarray as xr

from climsketch.errors import InputError

CHUNK_VALUES = 2_500_000  # of one member, held at a time


def member_fields(runs: xr.DataArray) -> Iterator[np.ndarray]:
    """Each member's (year, lat, lon) in turn, read only now if the runs are lazy."""
    for member in range(runs.sizes["member"]):
        fields = runs.variable[member].values
        if not np.isfinite(fields.sum()):
            raise InputError(
                "The runs have missing or infinite values. Fill them, or drop those years."
            )
        yield fields


def year_chunks(runs: xr.DataArray, start: int = 0, enlarged: int = 1) -> Iterator[slice]:
    step = max(enlarged * CHUNK_VALUES // (runs.sizes["lat"] * runs.sizes["lon"]), 1)
    n_years = runs.sizes["year"]
    return (slice(first, min(first + step, n_years)) for first in range(start, n_years, step))
