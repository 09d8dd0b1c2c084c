"""Where the sea is: which of AR6's sites to keep, which places are coastal, each area's coast."""

import re
from dataclasses import replace

import numpy as np
import scipy.ndimage
import scipy.sparse
import xarray as xr
from scipy.spatial import KDTree

from climsketch.spatial.gazetteer import gazetteer
from climsketch.spatial.geography import bundled_raster
from climsketch.spatial.grid import Grid
from climsketch.spatial.heights import SEA, bundled_terrain, height_at
from climsketch.spatial.rasters import cell_of, centres, kilometres
from climsketch.spatial.shores import Shores
from climsketch.spatial.weights import area_weights

_BESIDE_THE_SEA_KM, _BESIDE_A_GAUGE_KM = 45, 25
# Lower land is coastal further from the sea: heights in m, and how far in km. The lowest counts
# its distance from tidal rivers too.
_LOW_METRES, _REACH_KM = (15, 30, 150, 300), (110, 90, 60, 0)
_DELTA_KM = _REACH_KM[0]
_SHORE_KM = 30  # from a cell of the raster to its neighbour
_SEASIDE_KM = 20  # from a town on the shore to the middle of a cell of sea
_ESTUARY_KM = 50  # further from the open sea, the raster's water is a river
_FIRST_OCEAN_REGION = 46


def _is_caspian(lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
    """It is a lake, whose level does not follow the ocean's."""
    return (lat > 36) & (lat < 48) & (lon > 45) & (lon < 56)


class Ocean:
    """The raster of land has wide rivers too. That of heights has only the open sea."""

    def __init__(self) -> None:
        self.raster = Grid.of(bundled_raster())
        self.lat, self.lon = np.meshgrid(self.raster.lat, self.raster.lon, indexing="ij")
        self.coarse = ~bundled_raster()["land"].values & ~_is_caspian(self.lat, self.lon)
        codes = bundled_terrain().codes
        lat, lon = np.meshgrid(*centres(len(codes)), indexing="ij")
        is_open = (codes == SEA) & ~_is_caspian(lat, lon) & (lat > -84)  # it has a gap there
        edge = is_open & ~scipy.ndimage.binary_erosion(is_open)
        water = kilometres(self.lat[self.coarse], self.lon[self.coarse])
        offshore = is_open[cell_of(len(codes), self.lat[self.coarse], self.lon[self.coarse])]
        shore = KDTree(kilometres(lat[edge], lon[edge]))
        is_sea = offshore | np.isfinite(shore.query(water, distance_upper_bound=_ESTUARY_KM)[0])
        self._water, self._sea = KDTree(water), KDTree(water[is_sea])

    def km_to_sea(self, lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
        """Infinite beyond the reach of a delta."""
        return self._sea.query(kilometres(lat, lon), distance_upper_bound=_DELTA_KM)[0]

    def km_to_water(self, lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
        return self._water.query(kilometres(lat, lon), distance_upper_bound=_DELTA_KM)[0]


def gauge_name(code: str) -> str:
    """CEDAR_KEY_II -> Cedar Key II"""
    name = " ".join(code.replace("_", " ").split()).title().replace("'S ", "'s ")
    name = re.sub(r"\b(Ii+|Iv|Dc)\b", lambda match: match[0].upper(), name)
    return re.sub(r"(?<= )(De|Del|Des|Das|Van|And|Aux)(?= )", lambda match: match[0].lower(), name)


def sites_at_sea(local: xr.Dataset, ocean: Ocean) -> xr.Dataset:
    """The gauges, and then the cells that hold some ocean: AR6's also reach far inland."""
    is_gauge = local["gauge"].values != ""
    is_wet = ocean.km_to_water(local["lat"].values, local["lon"].values) < 60
    return local.isel(location=np.r_[np.flatnonzero(is_gauge), np.flatnonzero(is_wet & ~is_gauge)])


def shores_of(sites: xr.Dataset, ocean: Ocean) -> Shores:
    lat, lon = (np.round(sites[axis].values.astype(float), 2) for axis in ("lat", "lon"))
    names = [gauge_name(code) for code in sites["gauge"].values if code]
    gauges = KDTree(kilometres(lat[: len(names)], lon[: len(names)]))
    to_gauge = gauges.query(kilometres(ocean.lat, ocean.lon), distance_upper_bound=100)[0]
    to_sea = ocean.km_to_sea(ocean.lat, ocean.lon)

    coastal = (to_sea <= _BESIDE_THE_SEA_KM) | (to_gauge <= _BESIDE_A_GAUGE_KM)
    to_water = ocean.km_to_water(ocean.lat, ocean.lon)
    doubtful, thirds = np.isfinite(to_water) & ~coastal, np.array([-1, 0, 1]) / 12
    heights = height_at(
        ocean.lat[doubtful, None] + np.repeat(thirds, 3),
        ocean.lon[doubtful, None] + np.tile(thirds, 3),
    )
    low = np.percentile(heights, 25, axis=-1)
    reach = np.interp(low, _LOW_METRES, _REACH_KM)
    coastal[doubtful] = (to_sea[doubtful] <= reach) | (low <= _LOW_METRES[0])
    from_date_line = np.roll(coastal, coastal.shape[1] // 2, axis=1)
    found = Shores(lat, lon, names, from_date_line, scipy.sparse.csr_array((0, lat.size)))
    at_shore = (to_sea <= _SHORE_KM) | (to_gauge <= _BESIDE_A_GAUGE_KM)
    return replace(found, areas=_coasts(found, ocean, at_shore))


def _coasts(shores: Shores, ocean: Ocean, at_shore: np.ndarray) -> scipy.sparse.csr_array:
    """(area, site): each cell of an area's shore takes a site as a point there would."""
    inside = area_weights(ocean.raster).tocoo()
    area, cell, size = inside.row, inside.col, inside.data
    is_region = np.array([each["kind"] == "region" for each in gazetteer().areas])[area]
    at_sea, is_ocean = ocean.coarse.ravel()[cell], is_region & (area >= _FIRST_OCEAN_REGION)
    kept = np.where(is_ocean, at_sea, at_shore.ravel()[cell] & ~(is_region & at_sea))
    kept &= (np.bincount(area)[area] > 1) | at_sea  # in a lone cell, it is for its towns to say
    points = [
        (area[kept], ocean.lat.ravel()[cell[kept]], ocean.lon.ravel()[cell[kept]], size[kept])
    ]
    points += _seaside_towns(set(range(inside.shape[0])) - set(area[kept].tolist()), ocean)
    area, lat, lon, size = map(np.hstack, zip(*points, strict=True))
    entries = size, (area, shores.nearest(lat, lon)[0])
    return scipy.sparse.csr_array(entries, (inside.shape[0], shores.lat.size))


def _seaside_towns(areas: set[int], ocean: Ocean) -> list[tuple]:
    """For areas whose coast is too short for the raster: each one's towns, and its own centre."""
    places = gazetteer()
    beside = np.flatnonzero(ocean.km_to_sea(places.lat, places.lon) <= _SEASIDE_KM).tolist()
    return [
        (area, places.lat[place], places.lon[place], 1.0)
        for place in beside
        for area in areas.intersection([place, *places.around(place)])
    ]


def on_grid(numbers: np.ndarray, shores: Shores, ocean: Ocean, grid: Grid) -> np.ndarray:
    """(number, lat, lon): the means over each cell's ocean, of the sites that are no gauges."""
    lat, lon = ocean.lat[ocean.coarse], ocean.lon[ocean.coarse]
    own = numbers[shores.nearest_cell(lat, lon)[0]]
    cell, size = grid.band_of(lat) * grid.lon.size + grid.column_of(lon), np.cos(np.radians(lat))
    area, *sums = (np.bincount(cell, size * x, grid.weights.size) for x in (1, *own.T))
    return (np.array(sums) / np.where(area > 0, area, np.nan)).reshape(-1, *grid.shape)


def as_stored(shores: Shores, numbers: np.ndarray, steps: np.ndarray) -> dict[str, np.ndarray]:
    areas = shores.areas
    return {
        "lat": np.rint(100 * shores.lat).astype(np.int16),
        "lon": np.rint(100 * shores.lon).astype(np.int16),
        "gauges": np.array(shores.gauges),
        "coastal": np.packbits(shores.coastal, axis=1),
        "starts": areas.indptr.astype(np.int32),
        "sites": areas.indices.astype(np.uint16),
        "shares": areas.data.astype(np.float32),
        "numbers": np.rint(numbers / steps).astype(np.int16).T.copy(),
        "steps": steps,
    }
