"""Where today's people live: the settlements of 1,000 or more, and the countryside about them.

Each country's people who live in no such settlement are shared among its settlements by the square
root of their size. The totals are GeoNames' populations of the countries, 7.6 billion in all.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

import climsketch_assets
from climsketch.spatial.gazetteer import Location, gazetteer
from climsketch.spatial.geography import bundled_raster
from climsketch.spatial.grid import Grid


@dataclass(frozen=True)
class Settlements:
    lat: np.ndarray
    lon: np.ndarray
    height: np.ndarray  # metres
    people: np.ndarray

    def on(self, grid: Grid) -> np.ndarray:
        """People in each cell, (lat, lon). Those in trimmed bands are left out."""
        modelled = (self.lat >= grid.lat_edges[0]) & (self.lat <= grid.lat_edges[-1])
        cell = grid.band_of(self.lat) * grid.lon.size + grid.column_of(self.lon)
        return np.bincount(cell, self.people * modelled, grid.weights.size).reshape(grid.shape)


@cache
def _stored() -> dict[str, np.ndarray]:
    with np.load(climsketch_assets.PEOPLE) as stored:
        return dict(stored)


def settlements_of(place: Location) -> Settlements:
    """A town is its own one settlement. A bare point, or an empty area, has none."""
    if place.kind == "town":
        values = (place.lat, place.lon, place.height, place.population)
        return Settlements(*(np.array([value], float) for value in values))
    stored, chosen = _stored(), lives_in(place)
    lat, lon = stored["lat"][chosen] / 100, stored["lon"][chosen] / 100
    return Settlements(lat, lon, *(stored[name][chosen] * 1.0 for name in ("height", "people")))


def lives_in(place: Location) -> np.ndarray:
    """Which of the world's settlements lie in an area."""
    stored = _stored()
    if place.number is None or place.is_point:
        return np.full(stored["lat"].size, place.kind == "world")
    if place.kind == "region":
        return _regions() == place.number
    if place.kind == "country":
        return stored["country"] == place.number
    return np.isin(stored["piece"], gazetteer().areas[place.number]["pieces"])


@cache
def _regions() -> np.ndarray:
    return region_at(_stored()["lat"] / 100, _stored()["lon"] / 100)


def region_at(lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
    raster = Grid.of(bundled_raster())
    return bundled_raster()["region_index"].values[raster.band_of(lat), raster.column_of(lon)]
