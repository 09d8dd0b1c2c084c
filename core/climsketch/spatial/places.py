"""The AR6 regions and the countries, as area weights on any grid."""

import json
from dataclasses import dataclass
from functools import cache

import numpy as np
import scipy.sparse

import climsketch_assets
from climsketch.spatial.geography import bundled_raster
from climsketch.spatial.grid import Grid

EARTH_AREA_KM2 = 510.06e6


@dataclass(frozen=True)
class Place:
    key: str  # an AR6 acronym, or a country's name
    name: str
    kind: str  # "region" or "country"
    area: float  # km2
    centre: list[float]  # longitude, latitude
    outline: list[list[float]]  # rings of longitude, latitude, longitude, ...


@cache
def all_places() -> tuple[Place, ...]:
    return tuple(Place(**entry) for entry in json.loads(climsketch_assets.PLACES.read_text()))


def place_weights(grid: Grid) -> scipy.sparse.csr_array:
    """The share of each place that lies in each cell, (place, cell).

    A row sums to one, or is empty if the place lies wholly in bands that were trimmed.
    """
    places = all_places()
    raster = bundled_raster()
    lat, lon = raster["lat"].values[:, None], raster["lon"].values
    cell, area = np.broadcast_arrays(*cell_and_area(grid, lat, lon))

    region, country = raster["region_index"].values, raster["country_index"].values
    ashore = country >= 0
    country = country[ashore].astype(int) + raster.sizes["region"]
    # A country that falls between the raster's points is taken to lie at its centre.
    tiny = np.setdiff1d(np.arange(raster.sizes["region"], len(places)), country)
    tiny_lon, tiny_lat = np.array([places[number].centre for number in tiny]).T
    tiny_cell, tiny_area = cell_and_area(grid, tiny_lat, tiny_lon)

    rows = np.concatenate([region.ravel(), country, tiny])
    cells = np.concatenate([cell.ravel(), cell[ashore], tiny_cell])
    areas = np.concatenate([area.ravel(), area[ashore], tiny_area])
    return shares(scipy.sparse.csr_array((areas, (rows, cells)), (len(places), grid.weights.size)))


def shares(weights: scipy.sparse.csr_array) -> scipy.sparse.csr_array:
    """Scales each row, in place, to sum to one."""
    weights.eliminate_zeros()
    weights.data /= np.repeat(weights.sum(axis=1), np.diff(weights.indptr))
    return weights


def smaller_than_a_cell(grid: Grid) -> np.ndarray:
    """For each place, whether the cell at its centre is larger than it is."""
    places = all_places()
    bands = grid.band_of(np.array([place.centre[1] for place in places]))
    band_area = np.diff(np.sin(np.radians(grid.lat_edges))) / 2 * EARTH_AREA_KM2
    return np.array([place.area for place in places]) < band_area[bands] / grid.lon.size


def cell_and_area(grid: Grid, lat: np.ndarray, lon: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    modelled = (lat >= grid.lat_edges[0]) & (lat <= grid.lat_edges[-1])
    cell = grid.band_of(lat) * grid.lon.size + grid.column_of(lon)
    return cell, np.cos(np.radians(lat)) * modelled
