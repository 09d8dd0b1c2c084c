"""Anomalies that come with the climatology they depart from, as Berkeley Earth's do."""

import numpy as np
import xarray as xr

from climsketch.runs.reading.grids import Layout
from climsketch.runs.reading.timing.steps import Steps

_PARTS_OF_A_YEAR = (1, 12, 365, 366)


def is_climatology(data: xr.DataArray) -> bool:
    """An anomaly's description may mention its climatology too."""
    said = f"{data.name} {data.attrs.get('long_name', '')}".lower()
    return "climatolog" in said and "anomal" not in said


def beside(dataset: xr.Dataset, layout: Layout, time_dim: str) -> str | None:
    """The file's one climatology on this grid: for the whole year, each month or each day."""
    horizontal, cells = {layout.lat_dim, layout.lon_dim}, layout.rows.size
    found = [
        str(name)
        for name, data in dataset.data_vars.items()
        if is_climatology(data) and horizontal <= set(data.dims) and time_dim not in data.dims
        if data.size // (cells * data.sizes[layout.lon_dim]) in _PARTS_OF_A_YEAR
    ]
    return found[0] if len(found) == 1 else None


def during(
    climatology: xr.Variable, layout: Layout, steps: Steps, positions: np.ndarray
) -> np.ndarray:
    """(step, lat, lon) in the file's own order, or one field that holds for every step."""
    fields = climatology.load().transpose(..., layout.lat_dim, layout.lon_dim).values
    fields = fields.reshape(-1, *fields.shape[-2:])
    if steps.a_year == 1:
        return fields.mean(axis=0)
    return fields[(steps.middle[positions] % 1 * len(fields)).astype(int)]
