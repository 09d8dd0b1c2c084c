"""The height of the ground: a 5′ map, corrected near settlements to their own known heights."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import scipy
import xarray as xr

import climsketch_assets
from climsketch.files import NETCDF_LOCK
from climsketch.spatial.rasters import interpolated, kilometres

SEA = 255  # the code of a cell with no land
_METRES_A_CODE, _LOWEST_METRES = 28.0, -450.0
_NEIGHBOURS = 6
_REACH_KM = 3.0  # a settlement's say falls by e over this distance
_SAY_OF_MAP = 0.1  # so the map prevails beyond about 7 km
_SAME_SPOT_KM = 1.0  # positions are rounded to about this


def metres(codes: np.ndarray) -> np.ndarray:
    """The sea is at zero."""
    return np.where(codes == SEA, 0, codes * np.float32(_METRES_A_CODE) + _LOWEST_METRES)


def codes_of(heights: np.ndarray) -> np.ndarray:
    return np.clip(np.round((heights - _LOWEST_METRES) / _METRES_A_CODE), 0, SEA - 1).astype("u1")


@dataclass(frozen=True, eq=False)
class Terrain:
    codes: np.ndarray  # (lat, lon), from the south and from 180°W
    settlements: np.ndarray  # (settlement, 3): latitude, longitude and height

    def nearby(self, lat: np.ndarray, lon: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The settlements around each point, and their say in it: (..., neighbour).

        At its own position a settlement has the whole say. What is left over is the map's.
        """
        distance, nearest = self._tree.query(kilometres(lat, lon), _NEIGHBOURS)
        say = np.exp(-distance / _REACH_KM) * (1 + (_SAME_SPOT_KM / (distance + 0.05)) ** 4)
        return nearest, say / (say.sum(-1, keepdims=True) + _SAY_OF_MAP)

    def height(self, lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
        """In m."""
        nearest, say = self.nearby(lat, lon)
        known_lat, known_lon, known = np.moveaxis(self.settlements[nearest], -1, 0)
        missed = known - self._mapped(known_lat, known_lon)
        return self._mapped(lat, lon) + (say * missed).sum(-1)

    def _mapped(self, lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
        return interpolated(self.codes, lat, lon, metres)

    @cached_property
    def _tree(self) -> "scipy.spatial.KDTree":
        return scipy.spatial.KDTree(kilometres(*self.settlements.T[:2]), balanced_tree=False)


@cache
def bundled_terrain() -> Terrain:
    with NETCDF_LOCK:
        stored = xr.load_dataset(climsketch_assets.HEIGHTS, engine="netcdf4", mask_and_scale=False)
    # Each is stored as steps from the one before, which compress to half the size.
    lat, lon = (np.cumsum(stored[name].values) / 100 for name in ("lat_steps", "lon_steps"))
    return Terrain(
        np.cumsum(stored["code_steps"].values, axis=1, dtype="u1"),
        np.column_stack([lat, (lon + 180) % 360 - 180, stored["height"].values]),
    )


def height_at(lat: float | np.ndarray, lon: float | np.ndarray) -> np.ndarray:
    """The height of the ground in m, and zero at sea."""
    return bundled_terrain().height(np.asarray(lat, float), np.asarray(lon, float))
