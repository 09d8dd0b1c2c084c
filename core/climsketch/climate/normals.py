"""Monthly normals at any spot, from the bundled 0.5° maps.

docs/how-it-works/climate.md gives the method.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cache, cached_property

import numpy as np
import xarray as xr

import climsketch_assets
from climsketch.files import NETCDF_LOCK
from climsketch.spatial.grid import Grid
from climsketch.spatial.heights import Terrain, bundled_terrain
from climsketch.spatial.rasters import cell_of, centres, interpolated

FINE_GRID = Grid(*centres(360))
MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
LAPSE = 6.5e-3  # K a metre
RAIN_FLOOR = 3.0  # mm a month, added before a logarithm is taken

# The stored maps are whole numbers of these steps.
MONTHLY_STEPS = {
    "sea_level_tas": 0.1,  # K, as if the ground were at sea level
    "rise": 0.1,  # K from the daily mean up to the high
    "fall": 0.1,  # and down to the low
    "log_rain": 0.03,
    "log_high_sd": 0.04,
    "log_low_sd": 0.04,
}
ANNUAL_STEPS = {
    "height": 5.0,  # m: where a cell's people live or, if there are none, its land's mean
    "land": 0.01,  # the cell's share
    "tas_error": 0.02,
    "high_error": 0.02,
    "low_error": 0.02,
}
STEPS = MONTHLY_STEPS | ANNUAL_STEPS
# A settlement, with its own shore, valley and size, differs from these maps by an annual wave.
LOCAL = ("sea_level_tas", "rise", "fall", "log_rain")
_PHASE = np.arange(12) * np.pi / 6
WAVES = np.column_stack([np.ones(12), np.cos(_PHASE), np.sin(_PHASE)])


@dataclass(frozen=True, eq=False)
class Normals:
    """Of 2000-2025, in °C and mm. Each is (month, spot), but an error is (spot,)."""

    tas: np.ndarray
    tasmax: np.ndarray
    tasmin: np.ndarray
    pr: np.ndarray
    high_sd: np.ndarray  # of single days about the month's normal
    low_sd: np.ndarray
    # The s.d., in K, of what these normals miss at a station that they have not seen.
    tas_error: np.ndarray
    high_error: np.ndarray
    low_error: np.ndarray

    def of(self, spots: np.ndarray | slice) -> "Normals":
        return Normals(*(getattr(self, field.name)[..., spots] for field in fields(self)))


def fine_cell(lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
    """The cells of FINE_GRID that hold these points, numbered row by row."""
    return np.ravel_multi_index(cell_of(FINE_GRID.lat.size, lat, lon), FINE_GRID.shape)


@dataclass(frozen=True, eq=False)
class ObservedClimate:
    """Maps on FINE_GRID, and how settlements differ from them. All is in whole STEPS."""

    terrain: Terrain
    maps: Mapping[str, np.ndarray]
    of_settlements: np.ndarray  # (name in LOCAL, wave, settlement)
    of_people: np.ndarray  # (name in LOCAL, wave, cell): the mean over each cell's people

    @cached_property
    def height(self) -> np.ndarray:
        return self.maps["height"] * STEPS["height"]

    @cached_property
    def land(self) -> np.ndarray:
        return self.maps["land"] * STEPS["land"]

    @cached_property
    def rain(self) -> np.ndarray:
        """In mm, (month, lat, lon)."""
        return _rain(self.maps["log_rain"] * np.float32(STEPS["log_rain"]))

    def at(self, lat: np.ndarray, lon: np.ndarray, height: np.ndarray | None = None) -> Normals:
        """At spots of these heights in m or, by default, of the terrain's."""
        nearest, say = self.terrain.nearby(lat, lon)
        return _normals(
            {name: interpolated(values, lat, lon) for name, values in self.maps.items()},
            (self.of_settlements[..., nearest] * say).sum(axis=-1),
            self.terrain.height(lat, lon) if height is None else height,
        )

    def in_cells(self, cells: np.ndarray) -> Normals:
        """Where the people of each cell live or, if it has none, on its land."""
        return _normals(
            {name: x.reshape(*x.shape[:-2], -1)[..., cells] for name, x in self.maps.items()},
            self.of_people[..., cells],
            self.height.ravel()[cells],
        )


def _rain(log_rain: np.ndarray) -> np.ndarray:
    return np.maximum(np.exp(log_rain) - RAIN_FLOOR, 0)


def _normals(steps: dict[str, np.ndarray], local: np.ndarray, height: np.ndarray) -> Normals:
    steps |= {name: steps[name] + WAVES @ waves for name, waves in zip(LOCAL, local, strict=True)}
    maps = {name: values * STEPS[name] for name, values in steps.items()}
    tas = maps["sea_level_tas"] - LAPSE * height
    return Normals(
        tas,
        tas + maps["rise"],
        tas - maps["fall"],
        _rain(maps["log_rain"]),
        np.exp(maps["log_high_sd"]),
        np.exp(maps["log_low_sd"]),
        maps["tas_error"],
        maps["high_error"],
        maps["low_error"],
    )


@cache
def observed_climate() -> ObservedClimate:
    with NETCDF_LOCK:
        stored = xr.load_dataset(climsketch_assets.CLIMATE, engine="netcdf4", mask_and_scale=False)
    return ObservedClimate(
        bundled_terrain(),
        # A cell is stored as its difference from the one to its west, which compresses well.
        {name: stored[name].values.cumsum(-1, dtype="i2") for name in STEPS},
        stored["of_settlements"].values,
        stored["of_people"].values,
    )
