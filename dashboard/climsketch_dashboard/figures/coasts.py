"""The bundled coastlines, as the figures' maps draw them."""

import json
from functools import cache

import numpy as np

import climsketch_assets


@cache
def coastlines() -> tuple[np.ndarray, np.ndarray]:
    """(lon, lat) of every coast as one line, broken by NaN between islands and at the date line."""
    lines = json.loads(climsketch_assets.COASTLINES.read_text())
    lon, lat = np.concatenate([[*line, np.nan, np.nan] for line in lines]).reshape(-1, 2).T
    wraps = np.flatnonzero(np.abs(np.diff(lon)) > 180) + 1
    return np.insert(lon, wraps, np.nan), np.insert(lat, wraps, np.nan)
