"""The gazetteer, and its places' cells on an emulator's grid. They travel only when asked for."""

from functools import cache
from threading import Lock
from weakref import WeakKeyDictionary

import numpy as np
import scipy.sparse

import climsketch_assets
from climsketch.emulator.emulator import Emulator
from climsketch.metrics.spread import estimate_spread
from climsketch.spatial.gazetteer import gazetteer
from climsketch.spatial.grid import Grid
from climsketch.spatial.places import all_places
from climsketch.spatial.weights import area_weights, town_weights
from climsketch_dashboard.packets.encoding import pack

# Enough for a year's s.d. to 2% and a 20-year mean's to 6%, and short enough to wait for.
_SIMULATED_YEARS = 2_000
_AREAS: WeakKeyDictionary[Emulator, dict[str, bytes]] = WeakKeyDictionary()
_AREAS_LOCK = Lock()


def rows_of(weights: scipy.sparse.csr_array) -> dict[str, object]:
    return {
        "starts": weights.indptr.astype(np.int32),
        "cells": weights.indices.astype(np.int32),
        "weights": weights.data.astype(np.float32),
    }


@cache
def gazetteer_packet() -> bytes:
    return pack({"zipped": np.frombuffer(climsketch_assets.GAZETTEER.read_bytes(), np.uint8)})


def towns_packet(grid: Grid) -> bytes:
    places, first = gazetteer(), len(gazetteer().areas)
    return pack(rows_of(town_weights(grid, places.lat[first:], places.lon[first:])))


def areas_packet(emulator: Emulator, method: str) -> bytes:
    """The states, continents and small territories. The emulator's packet has the other areas."""
    with _AREAS_LOCK:
        packets = _AREAS.setdefault(emulator, {})
        if method not in packets:
            packets[method] = pack(_areas(emulator, method))
        return packets[method]


def _areas(emulator: Emulator, method: str) -> dict[str, object]:
    weights = area_weights(emulator.grid)[len(all_places()) :]
    spread = estimate_spread(emulator.variability[method], weights, _SIMULATED_YEARS)
    error = emulator.response[method].portable(weights).get("meanError")
    return rows_of(weights) | {
        "sds": list(spread.places.astype(np.float32)),
        "localVariances": error["places"].astype(np.float32) if isinstance(error, dict) else None,
    }
