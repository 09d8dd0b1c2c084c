"""Simulated years in which the mean of each of a few areas is held at a chosen value."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.sparse import csr_array, vstack

from climsketch.variability.base import Variability, stream
from climsketch.variability.conditioning.kriging import Kriging

_AREAS_KEPT = 64

Area = tuple[tuple[int, int], ...]  # its cells, each as (band, column)


@dataclass(frozen=True)
class Held:
    values: np.ndarray  # of each area's mean, K
    mean: np.ndarray  # of all such years, (lat, lon)
    years: np.ndarray  # (year, lat, lon)


class Holding:
    """The same free years are bent to each request, so only what is held differs between two."""

    def __init__(self, model: Variability, n_years: int, seed: int) -> None:
        self._sites = sites = model._sites
        self._free = [model._draw_year(stream(seed, year)) for year in range(n_years)]

        @lru_cache(_AREAS_KEPT)
        def mean_of(area: Area) -> tuple[csr_array, np.ndarray]:
            """Its weights, and its covariance with every site."""
            cells = tuple(np.transpose(area))
            weights = sites.grid.weights[cells]
            by_site = np.bincount(sites.site_of_cell[cells], weights / weights.sum(), sites.count)
            known = csr_array(by_site[None])
            return known, model._covariances_with(known)

        self._mean_of = mean_of

    def held(self, areas: Sequence[Area], in_sd: float) -> Held:
        """Each area's mean is that many times its own standard deviation."""
        parts = [self._mean_of(area) for area in areas]
        known = vstack([csr_array((0, self._sites.count)), *(w for w, _ in parts)], "csr")
        cross = np.reshape([row for _, row in parts], known.shape)
        values = in_sd * np.sqrt((known @ cross.T).diagonal())
        kriging, unpack = Kriging(known, cross), self._sites.unpack
        years = np.array([kriging.obeying(year, values) for year in self._free])
        return Held(values, unpack(kriging.mean(values)), unpack(years))

    def free_years(self) -> np.ndarray:
        """Those in which nothing is held, (year, lat, lon)."""
        return self._sites.unpack(np.array(self._free))

    def covariance_of(self, area: Area) -> np.ndarray:
        """Of its mean with every cell, (lat, lon)."""
        return self._sites.unpack(self._mean_of(area)[1][0])
