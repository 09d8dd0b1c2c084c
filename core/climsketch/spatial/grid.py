"""The latitude-longitude grid that an emulator lives on."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import xarray as xr

from climsketch.errors import InputError

# Coordinates that were rounded to two decimals still name the same grid.
ROUNDING_DEGREES = 0.011


@dataclass(frozen=True, eq=False)
class Grid:
    """Ascending latitudes, not necessarily even, and even longitudes right round the globe."""

    lat: np.ndarray
    lon: np.ndarray

    @classmethod
    def of(cls, data: xr.DataArray | xr.Dataset) -> "Grid":
        return cls(np.asarray(data["lat"], float), np.asarray(data["lon"], float))

    @property
    def shape(self) -> tuple[int, int]:
        return self.lat.size, self.lon.size

    @property
    def coords(self) -> dict[str, xr.Variable]:
        north = {"standard_name": "latitude", "units": "degrees_north", "axis": "Y"}
        east = {"standard_name": "longitude", "units": "degrees_east", "axis": "X"}
        return {
            "lat": xr.Variable("lat", self.lat, north),
            "lon": xr.Variable("lon", self.lon, east),
        }

    @cached_property
    def lat_edges(self) -> np.ndarray:
        """Band boundaries. An outermost band reaches the pole unless bands were trimmed there."""
        steps = np.diff(self.lat)
        south, north = self.lat[0] - steps[0] / 2, self.lat[-1] + steps[-1] / 2
        south = -90.0 if south + 90 < 0.75 * steps[0] else south
        north = 90.0 if 90 - north < 0.75 * steps[-1] else north
        return np.concatenate([[south], self.lat[:-1] + steps / 2, [north]])

    @cached_property
    def weights(self) -> np.ndarray:
        """Each cell's share of the modelled area, (lat, lon)."""
        bands = np.diff(np.sin(np.radians(self.lat_edges)))
        return np.outer(bands / bands.sum(), np.full(self.lon.size, 1 / self.lon.size))

    def global_mean(self, fields: np.ndarray) -> np.ndarray:
        """The area-weighted mean over the last two axes, in double precision."""
        return fields.sum(axis=-1, dtype=float) @ self.weights[:, 0]

    @cached_property
    def unit_vectors(self) -> np.ndarray:
        """Cell centres on the unit sphere, (lat, lon, 3)."""
        lat, lon = np.meshgrid(np.radians(self.lat), np.radians(self.lon), indexing="ij")
        return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], -1)

    def band_of(self, lat: np.ndarray | float) -> np.ndarray:
        return np.searchsorted(self.lat_edges[1:-1], lat, side="right")

    def column_of(self, lon: np.ndarray | float) -> np.ndarray:
        steps = (np.asarray(lon) - self.lon[0]) * self.lon.size / 360
        return np.floor(steps + 0.5).astype(int) % self.lon.size

    def matches(self, other: "Grid") -> bool:
        return self.shape == other.shape and all(
            np.allclose(mine, theirs, rtol=0, atol=ROUNDING_DEGREES)
            for mine, theirs in [(self.lat, other.lat), (self.lon, other.lon)]
        )

    def require_match(self, other: "Grid", what: str) -> None:
        if not self.matches(other):
            raise InputError(
                f"{what} is on a different grid: {other}, not {self}. "
                "Regrid everything to one grid, for example with `cdo remapcon`."
            )

    def __str__(self) -> str:
        return (
            f"{self.lat.size}x{self.lon.size} "
            f"(from latitude {self.lat[0]:.5g}, longitude {self.lon[0]:.5g})"
        )


@dataclass(frozen=True, eq=False)
class Sites:
    """The distinct values of a field: every cell, except that a constant pole row is one site."""

    grid: Grid
    single_valued: np.ndarray  # (lat,) bool

    @classmethod
    def of_field(cls, grid: Grid, fields: np.ndarray) -> "Sites":
        """Find the pole rows in which `fields`, (time, lat, lon), do not vary with longitude."""
        single_valued = np.zeros(grid.lat.size, bool)
        for row in (0, -1):
            # Regridding leaves rounding noise along a row that was constant.
            single_valued[row] = np.ptp(fields[:, row], axis=-1).max() < 1e-3 * np.ptp(
                fields[:, row]
            )
        return cls(grid, single_valued)

    @cached_property
    def is_site(self) -> np.ndarray:
        mask = np.ones(self.grid.shape, bool)
        mask[self.single_valued, 1:] = False
        return mask

    @cached_property
    def site_of_cell(self) -> np.ndarray:
        return np.cumsum(self.is_site).reshape(self.grid.shape) - 1

    @property
    def count(self) -> int:
        return int(self.is_site.sum())

    @cached_property
    def weights(self) -> np.ndarray:
        return np.bincount(self.site_of_cell.ravel(), self.grid.weights.ravel())

    def pack(self, fields: np.ndarray) -> np.ndarray:
        """(..., lat, lon) -> (..., site)"""
        if not self.single_valued.any():
            return fields.reshape(*fields.shape[:-2], -1)
        return fields[..., self.is_site]

    def unpack(self, values: np.ndarray) -> np.ndarray:
        """(..., site) -> (..., lat, lon)"""
        if not self.single_valued.any():
            return values.reshape(*values.shape[:-1], *self.grid.shape)
        return values[..., self.site_of_cell]

    def uniform(self, field: np.ndarray) -> np.ndarray:
        """`field` with each single-valued row set to its first entry."""
        return self.unpack(self.pack(field))
