"""The spots that stand for a place: a town or a point itself, or an area's settlements."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from climsketch.climate.normals import FINE_GRID, Normals, fine_cell, observed_climate
from climsketch.spatial.gazetteer import Location
from climsketch.spatial.lookup import WORLD, weights_of
from climsketch.spatial.people import settlements_of
from climsketch.spatial.rasters import cell_of, kilometres

MOST_SPOTS = 8000
# Errors at two stations share this much of their variance, fading over this distance.
_SHARED_ERROR, _SHARED_ERROR_KM = 0.3, 1500.0
_ERROR_BLOCK_ROWS = 36


@dataclass(frozen=True, eq=False)
class Months:
    """In °C and mm: (month,), or (sample, month)."""

    tas: np.ndarray
    tasmax: np.ndarray
    tasmin: np.ndarray
    pr: np.ndarray


@dataclass(frozen=True, eq=False)
class Spots:
    lat: np.ndarray
    lon: np.ndarray
    height: np.ndarray  # m
    share: np.ndarray  # of the place's people or, if it has none, of its area
    people: float  # in all. A bare point has those of its 0.5° cell
    normals: Normals

    @property
    def months(self) -> Months:
        normals = self.normals
        parts = (normals.tas, normals.tasmax, normals.tasmin, normals.pr)
        return Months(*(part @ self.share for part in parts))

    def attrs(self, place: Location) -> dict[str, object]:
        """What an answer for these spots stands for."""
        if place.is_point:
            return {"place": place.name, "height_m": round(float(self.height[0]))}
        return {"place": place.name, "weighted_by": "people" if self.people else "area"}

    def error_of_mean(self, errors: np.ndarray, weights: np.ndarray) -> float:
        """The s.d. of a weighted mean of the spots' errors. Within a cell they are one error."""
        amounts = errors * weights
        own = np.sum(np.bincount(fine_cell(self.lat, self.lon), amounts) ** 2)
        rows, columns = cell_of(_ERROR_BLOCK_ROWS, self.lat, self.lon)
        _, first, block = np.unique(rows * 2 * _ERROR_BLOCK_ROWS + columns, True, True)
        position, totals = kilometres(self.lat[first], self.lon[first]), np.bincount(block, amounts)
        apart = np.linalg.norm(position[:, None] - position, axis=-1)
        shared = totals @ np.exp(-apart / _SHARED_ERROR_KM) @ totals
        return float(np.sqrt((1 - _SHARED_ERROR) * own + _SHARED_ERROR * shared))


@cache
def people_in_cells() -> np.ndarray:
    """Flat, over FINE_GRID."""
    return settlements_of(WORLD).on(FINE_GRID).ravel()


@lru_cache(maxsize=8)
def spots_of(place: Location) -> Spots:
    lat, lon, height, share, people = positions_of(place)
    return Spots(lat, lon, height, share, people, observed_climate().at(lat, lon, height))


def positions_of(place: Location) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, float]:
    """All of its Spots but their normals."""
    climate, homes = observed_climate(), settlements_of(place)
    lat, lon, height, amount = homes.lat, homes.lon, homes.height, homes.people
    people = float(amount.sum())
    if place.kind == "point":
        lat, lon = np.array([place.lat]), np.array([place.lon])
        height, amount = climate.terrain.height(lat, lon), np.ones(1)
        people = float(people_in_cells()[fine_cell(lat, lon)][0])
    elif place.kind == "town":
        amount = np.ones(1)
    elif not people:
        area = weights_of(place, FINE_GRID)[1]
        rows, columns = np.nonzero(area)
        lat, lon = FINE_GRID.lat[rows], FINE_GRID.lon[columns]
        height, amount = climate.height[rows, columns], area[rows, columns]
    kept, share = _thinned(amount / amount.sum(), np.lexsort([lon, np.floor(lat)]))
    return lat[kept], lon[kept], height[kept], share, people


def _thinned(shares: np.ndarray, order: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """At most MOST_SPOTS: the homes of people picked at even steps as `order` crosses the map."""
    if shares.size <= MOST_SPOTS:
        return order, shares[order]
    picked = np.searchsorted(np.cumsum(shares[order]), (np.arange(MOST_SPOTS) + 0.5) / MOST_SPOTS)
    kept, times = np.unique(order[picked], return_counts=True)
    return kept, times / MOST_SPOTS
