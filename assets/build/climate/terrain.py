"""The bundled heights, and the spot that stands for each 0.5° cell."""

from dataclasses import dataclass

import numpy as np
import xarray as xr
from inputs import Inputs
from predictors import blurred, coarsened
from scipy import ndimage
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from climsketch.climate.normals import FINE_GRID, fine_cell
from climsketch.spatial.heights import SEA, Terrain, codes_of, metres
from climsketch.spatial.rasters import centres, interpolated, kilometres

# People and stations keep to the valleys, so a height leans this far to the lowest one around it.
_TO_VALLEY = 0.2
_COASTAL_KM = 70.0  # a sea cell this near land is read for points on the coast
_FINER = 6  # cells of 5′ along a side of one of 0.5°


def mended_heights(inputs: Inputs) -> np.ndarray:
    """The source averages the sea bed into its shores, and gives the bedrock under the ice sheets.

    The first is raised to sea level. The second is smoothed, which leaves ERA5's temperature as is.
    """
    lat, lon = np.meshgrid(*centres(inputs.codes.shape[0]), indexing="ij")
    summer = np.kron(inputs.tas.max(axis=0), np.ones((3, 3), "f4"))
    frozen = ((lat < -60) & (summer < -6)) | ((lat > 60) & (abs(lon + 42) < 31) & (summer < -0.5))
    frozen &= (inputs.codes != SEA) | (summer < -10) | (lat > 0)
    smooth = interpolated(blurred(metres(inputs.codes), 100), lat[frozen], lon[frozen])
    codes = inputs.codes.copy()
    codes[frozen] = codes_of(np.maximum(smooth, 0))
    shore = ndimage.maximum_filter(codes == SEA, 7, mode=("nearest", "wrap"))
    return np.where(shore & (metres(codes) < 0), codes_of(np.zeros(1)), codes)


def terrain_of(inputs: Inputs) -> tuple[Terrain, np.ndarray]:
    """With the people of each of its settlements."""
    height = metres(inputs.codes)
    valley = ndimage.minimum_filter(height, 3, mode=("nearest", "wrap"))
    codes = np.where(inputs.codes == SEA, SEA, codes_of(height + _TO_VALLEY * (valley - height)))
    # Of settlements that round to one position, the largest stands.
    table = inputs.settlements.sort_values("people", ascending=False, kind="stable").round(2)
    table = table.drop_duplicates(["lat", "lon"])
    # In this order each is near the one before, so that they compress well.
    table = table.iloc[np.lexsort([table["lon"], np.floor(table["lat"])])]
    known = table[["lat", "lon", "height"]].to_numpy(float)
    # GeoNames gives no population for many villages.
    return Terrain(codes.astype("u1"), known), table["people"].to_numpy() + 1000.0


def stored_terrain(terrain: Terrain) -> xr.Dataset:
    lat, lon, height = terrain.settlements.T
    lat, lon = (np.diff(np.round(100 * x), prepend=0) for x in (lat, lon))
    return xr.Dataset(
        {
            "code_steps": (("row", "column"), np.diff(terrain.codes, prepend=np.uint8(0))),
            "lat_steps": ("settlement", lat.astype("i2")),
            "lon_steps": ("settlement", ((lon + 18000) % 36000 - 18000).astype("i2")),
            "height": ("settlement", height.astype("i2")),
        }
    )


@dataclass(frozen=True)
class Cells:
    """Each is flat, over the cells of FINE_GRID."""

    lat: np.ndarray  # of the land nearest its centre
    lon: np.ndarray
    height: np.ndarray  # of its people or, if there are none, of its land
    land: np.ndarray
    offshore: np.ndarray  # far from any land
    shares: csr_array  # (cell, settlement): of the cell's people

    @classmethod
    def of(cls, terrain: Terrain, people: np.ndarray) -> "Cells":
        ashore = terrain.codes != SEA
        rows, columns = np.nonzero(ashore)
        fine_lat, fine_lon = centres(ashore.shape[0])
        land_lat, land_lon = fine_lat[rows], fine_lon[columns]
        lat, lon = (x.ravel() for x in np.meshgrid(FINE_GRID.lat, FINE_GRID.lon, indexing="ij"))
        distance, nearest = KDTree(kilometres(land_lat, land_lon)).query(
            kilometres(lat, lon), distance_upper_bound=_COASTAL_KM
        )
        moved = np.isfinite(distance) & (interpolated(ashore, lat, lon) < 0.5)
        lat[moved], lon[moved] = land_lat[nearest[moved]], land_lon[nearest[moved]]

        land = coarsened(ashore, _FINER).ravel()
        height = coarsened(metres(terrain.codes), _FINER).ravel() / np.maximum(land, 1e-6)
        height[land == 0] = interpolated(terrain.codes, lat[land == 0], lon[land == 0], metres)
        cell = fine_cell(*terrain.settlements.T[:2])
        total = np.bincount(cell, people, land.size)
        shares = csr_array(
            (people / total[cell], (cell, np.arange(cell.size))), (land.size, cell.size)
        )
        height = np.where(total > 0, shares @ terrain.settlements[:, 2], height)
        # An islet that the map lacks is land all the same, if people live there.
        land = np.maximum(land, 0.01 * (total > 0))
        return cls(lat, lon, height, land, ~np.isfinite(distance) & (total == 0), shares)
