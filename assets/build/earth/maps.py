"""Moving maps between grids and regions, and smoothing them on the sphere."""

from functools import cached_property

import numpy as np
import xarray as xr

from climsketch.spatial.geography import region_acronyms
from climsketch.spatial.grid import Grid
from climsketch.spatial.places import place_weights

N_LAND_REGIONS = 46
_RADIUS_KM = 6371.0
_LIFT_KM = 1200.0  # about half the width of an AR6 region


def _overlaps(edges: np.ndarray, source_edges: np.ndarray) -> np.ndarray:
    upper = np.minimum.outer(edges[1:], source_edges[1:])
    return np.clip(upper - np.maximum.outer(edges[:-1], source_edges[:-1]), 0, None)


def _lon_edges(grid: Grid) -> np.ndarray:
    return grid.lon[0] + (np.arange(grid.lon.size + 1) - 0.5) * 360 / grid.lon.size


class Sphere:
    """Operators on one grid's maps, which are the last two axes of an array."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.region_names = region_acronyms()
        regions = place_weights(grid)[: self.region_names.size].toarray()
        self.region_weights = regions.reshape(-1, *grid.shape)
        self._kernels: dict[float, np.ndarray] = {}

    def regridded(self, data: xr.DataArray) -> xr.DataArray:
        """Conservatively. A cell is missing if over half of it was."""
        source, grid = Grid.of(data), self.grid
        rows = _overlaps(*(np.sin(np.radians(each.lat_edges)) for each in (grid, source)))
        columns = np.sum(
            [_overlaps(_lon_edges(grid), _lon_edges(source) + turn) for turn in (-360, 0, 360)], 0
        )
        rows, columns = (each / each.sum(axis=1, keepdims=True) for each in (rows, columns))
        known = rows @ np.isfinite(data.values) @ columns.T
        values = (
            rows @ np.nan_to_num(data.values) @ columns.T / np.where(known > 0.5, known, np.nan)
        )
        return xr.DataArray(
            values, {**data.drop_vars(["lat", "lon"]).coords, **grid.coords}, data.dims
        )

    def regional(self, maps: np.ndarray) -> np.ndarray:
        """(..., region)"""
        return np.tensordot(maps, self.region_weights, ([-2, -1], [1, 2]))

    def centred(self, maps: np.ndarray) -> np.ndarray:
        return maps - self.grid.global_mean(maps)[..., None, None]

    def smoothed(self, maps: np.ndarray, km: float) -> np.ndarray:
        """Area-weighted means under a Gaussian kernel of that s.d."""
        area = self.grid.weights
        return self._convolved(maps * area, km) / self._convolved(area, km)

    def lifted(self, regional: np.ndarray) -> np.ndarray:
        """The smooth maps that have these regional means (kriging): (..., region) -> maps."""
        return np.tensordot(regional, self._lift, 1)

    @cached_property
    def _lift(self) -> np.ndarray:
        # Two scales, since one Gaussian alone overshoots between small neighbours.
        cross = sum(self._convolved(self.region_weights, km) for km in (_LIFT_KM / 2, _LIFT_KM * 2))
        return np.tensordot(np.linalg.inv(self.regional(np.asarray(cross))), cross, 1)

    def _convolved(self, maps: np.ndarray, km: float) -> np.ndarray:
        if km not in self._kernels:
            points = self.grid.unit_vectors
            squared_chord = 2 - 2 * np.einsum("ac,bnc->abn", points[:, 0], points)
            self._kernels[km] = np.fft.rfft(
                np.exp(-squared_chord * (_RADIUS_KM / km) ** 2 / 2)
            ).real
        spectra = np.einsum("abk,...bk->...ak", self._kernels[km], np.fft.rfft(maps))
        return np.fft.irfft(spectra, self.grid.lon.size)
