"""Reading fine global maps at points. A raster's cells run from the south and from 180°W."""

from collections.abc import Callable

import numpy as np

EARTH_RADIUS_KM = 6371.0


def kilometres(lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
    """Positions in space, (..., 3), so that short chords are distances on the ground."""
    lat, lon = np.broadcast_arrays(np.radians(lat), np.radians(lon))
    ring = np.cos(lat)
    return EARTH_RADIUS_KM * np.stack([ring * np.cos(lon), ring * np.sin(lon), np.sin(lat)], -1)


def centres(n_rows: int) -> tuple[np.ndarray, np.ndarray]:
    """The latitudes and longitudes of a raster's square cells."""
    step = 180 / n_rows
    return (np.arange(n_rows) + 0.5) * step - 90, (np.arange(2 * n_rows) + 0.5) * step - 180


def cell_of(n_rows: int, lat: np.ndarray, lon: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The row and column that hold each point."""
    row = np.clip(np.floor((lat + 90) * n_rows / 180), 0, n_rows - 1).astype(int)
    return row, np.floor((lon + 180) * n_rows / 180).astype(int) % (2 * n_rows)


def corners(n_rows: int, lat: np.ndarray, lon: np.ndarray) -> tuple[np.ndarray, ...]:
    """The rows, columns and bilinear weights of the four cells around each point: (..., 4)."""
    y = np.clip((np.asarray(lat) + 90) * n_rows / 180 - 0.5, 0, n_rows - 1)[..., None]
    x = ((np.asarray(lon) + 180) * n_rows / 180 - 0.5)[..., None]
    rows, columns = np.minimum(np.floor(y), n_rows - 2) + [0, 0, 1, 1], np.floor(x) + [0, 1, 0, 1]  # noqa: RUF005
    weights = (1 - np.abs(y - rows)) * (1 - np.abs(x - columns))
    return rows.astype(int), columns.astype(int) % (2 * n_rows), weights


def interpolated(
    raster: np.ndarray,
    lat: np.ndarray,
    lon: np.ndarray,
    decoded: Callable[[np.ndarray], np.ndarray] = np.asarray,
) -> np.ndarray:
    """Bilinearly: (..., lat, lon) -> (..., point). Only the cells that are read are decoded."""
    rows, columns, weights = corners(raster.shape[-2], lat, lon)
    return (decoded(raster[..., rows, columns]) * weights).sum(axis=-1)
