"""Which of the sea's sites a place takes. A site is a tide gauge, or a cell of 1° of the ocean."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import scipy.sparse

import climsketch_assets
from climsketch.spatial.gazetteer import Location
from climsketch.spatial.rasters import cell_of, kilometres

GAUGE_REACH_KM = 50.0


class Shore(NamedTuple):
    sites: np.ndarray
    shares: np.ndarray  # they add up to one
    gauge: str = ""  # its name, if a point takes one
    km: float | None = None  # from a point to its site


@dataclass(frozen=True, eq=False)
class Shores:
    lat: np.ndarray  # (site): the gauges, and then the cells
    lon: np.ndarray
    gauges: list[str]
    coastal: np.ndarray  # a raster: true at sea, beside it, and on low land near it
    areas: scipy.sparse.csr_array  # (area of the gazetteer, site): shares of its coast

    def of(self, place: Location) -> Shore | None:
        """None inland."""
        if not place.is_point:
            row = self.areas[[place.number]]
            return Shore(row.indices, row.data / row.data.sum()) if row.nnz else None
        lat, lon = np.array([place.lat]), np.array([place.lon])
        if not self.coastal[cell_of(len(self.coastal), lat, lon)][0]:
            return None
        sites, km = self.nearest(lat, lon)
        gauge = self.gauges[sites[0]] if sites[0] < len(self.gauges) else ""
        return Shore(sites, np.ones(1), gauge, float(km[0]))

    def nearest(self, lat: np.ndarray, lon: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each point the nearest gauge within reach, or else cell; and how far that is."""
        gauge, to_gauge = _first_nearest(self._trees[0], lat, lon)
        cell, to_cell = self.nearest_cell(lat, lon)
        near = to_gauge <= GAUGE_REACH_KM
        return np.where(near, gauge, cell), np.where(near, to_gauge, to_cell)

    def gauges_near(self, place: Location) -> np.ndarray:
        centre = kilometres(np.array(place.lat), np.array(place.lon))
        return np.array(self._trees[0].query_ball_point(centre, GAUGE_REACH_KM), int)

    def nearest_cell(self, lat: np.ndarray, lon: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        cell, km = _first_nearest(self._trees[1], lat, lon)
        return len(self.gauges) + cell, km

    @cached_property
    def _trees(self) -> "list[scipy.spatial.KDTree]":
        positions = np.split(kilometres(self.lat, self.lon), [len(self.gauges)])
        return [scipy.spatial.KDTree(each, balanced_tree=False) for each in positions]


def _first_nearest(
    tree: "scipy.spatial.KDTree", lat: np.ndarray, lon: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """To the metre, and in a tie the first, so that the page's arithmetic finds the same."""
    km, sites = tree.query(kilometres(lat, lon), 4)
    km = km.round(3)
    return np.where(km == km[:, :1], sites, tree.n).min(axis=1), km[:, 0]


@cache
def stored_shores() -> dict[str, np.ndarray]:
    """The bundled arrays, as the page is sent them."""
    with np.load(climsketch_assets.SHORES) as stored:
        return dict(stored)


@cache
def shores() -> Shores:
    stored = stored_shores()
    shares = stored["shares"].astype(float), stored["sites"].astype(int), stored["starts"]
    return Shores(
        stored["lat"] / 100,
        stored["lon"] / 100,
        stored["gauges"].tolist(),
        np.unpackbits(stored["coastal"], axis=1).astype(bool),
        scipy.sparse.csr_array(shares, (stored["starts"].size - 1, stored["lat"].size)),
    )
