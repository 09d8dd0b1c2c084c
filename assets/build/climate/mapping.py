"""From a regression to the maps that are bundled."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import xarray as xr
from predictors import Predictors
from regression import Regression, Spots
from terrain import Cells

from climsketch.climate.normals import (
    FINE_GRID,
    LOCAL,
    MONTHLY_STEPS,
    STEPS,
    WAVES,
    ObservedClimate,
)
from climsketch.spatial.heights import Terrain
from climsketch.spatial.rasters import centres, corners, interpolated

_CHUNK = 5000
_OFFSHORE_ROWS = 45  # far from land the regression is read only every 4°
Maps = dict[str, np.ndarray]


@dataclass(frozen=True)
class Mapper:
    known: Predictors
    terrain: Terrain
    cells: Cells

    def everywhere(self, regression: Regression, errors: Maps) -> ObservedClimate:
        cells, settlements = (
            np.arange(self.cells.lat.size),
            np.arange(len(self.terrain.settlements)),
        )
        return self._climate(regression, cells, settlements, errors)

    def around(self, regression: Regression, lat: np.ndarray, lon: np.ndarray) -> ObservedClimate:
        """The same maps, but worked out only where they will be read for these points."""
        settlements = np.unique(self.terrain.nearby(lat, lon)[0])
        near_lat, near_lon, _ = self.terrain.settlements[settlements].T
        rows, columns, _ = corners(FINE_GRID.lat.size, np.r_[lat, near_lat], np.r_[lon, near_lon])
        cells = np.unique(np.ravel_multi_index((rows, columns), FINE_GRID.shape))
        return self._climate(regression, cells, settlements, {})

    def each(self, work: Callable[[Spots], Maps], *where: np.ndarray) -> Maps:
        """`work` at spots of these latitudes, longitudes and heights, a chunk at a time."""
        parts = [
            work(Spots.at(self.known, *(x[start : start + _CHUNK] for x in where)))
            for start in range(0, where[0].size, _CHUNK)
        ]
        return {name: np.concatenate([part[name] for part in parts], -1) for name in parts[0]}

    def in_cells(self, work: Callable[[Spots], Maps], cells: np.ndarray) -> Maps:
        return self.each(
            work, *(x[cells] for x in (self.cells.lat, self.cells.lon, self.cells.height))
        )

    def _climate(
        self, regression: Regression, cells: np.ndarray, settlements: np.ndarray, errors: Maps
    ) -> ObservedClimate:
        size = self.cells.lat.size
        flat = {name: np.zeros((12, size) if name in MONTHLY_STEPS else size) for name in STEPS}
        flat |= errors | {"height": self.cells.height, "land": self.cells.land}
        offshore = self.cells.offshore[cells]
        for chosen, work in (
            (cells[~offshore], regression.at),
            (cells[offshore], self._at_sea(regression)),
        ):
            for name, values in self.in_cells(work, chosen).items() if chosen.size else ():
                flat[name][:, chosen] = values
        maps = {
            name: np.round(x / STEPS[name]).astype("i2").reshape(*x.shape[:-1], *FINE_GRID.shape)
            for name, x in flat.items()
        }

        lat, lon, height = self.terrain.settlements[settlements].T
        found = self.each(regression.at, lat, lon, height)
        own = np.stack([found[name] / STEPS[name] for name in LOCAL])
        of_settlements = np.zeros((len(LOCAL), 3, len(self.terrain.settlements)), "i1")
        of_settlements[..., settlements] = _waves(
            own - np.stack([interpolated(maps[name], lat, lon) for name in LOCAL])
        )
        shares = self.cells.shares[:, settlements]
        in_cells = np.stack([maps[name].reshape(12, -1) for name in LOCAL])
        of_people = _waves(np.stack([x @ shares.T for x in own]) - in_cells * shares.sum(axis=1))
        return ObservedClimate(self.terrain, maps, of_settlements, of_people)

    def _at_sea(self, regression: Regression) -> Callable[[Spots], Maps]:
        """ERA5's means and rain as they are, with the daily range and spread of an islet."""
        lat, lon = (x.ravel() for x in np.meshgrid(*centres(_OFFSHORE_ROWS), indexing="ij"))
        islets = self.each(regression.at, lat, lon, 0 * lat)
        coarse = {name: x.reshape(12, _OFFSHORE_ROWS, -1) for name, x in islets.items()}
        return lambda spots: (
            {name: interpolated(x, spots.lat, spots.lon) for name, x in coarse.items()}
            | spots.first_guess
        )


def _waves(monthly: np.ndarray) -> np.ndarray:
    return np.clip(np.round(np.linalg.pinv(WAVES) @ monthly), -127, 127).astype("i1")


def stored_climate(climate: ObservedClimate) -> xr.Dataset:
    stored = xr.Dataset(
        {
            name: (("month", "row", "column")[-x.ndim :], np.diff(x, prepend=np.int16(0)))
            for name, x in climate.maps.items()
        }
    )
    stored["of_settlements"] = ("local", "wave", "settlement"), climate.of_settlements
    stored["of_people"] = ("local", "wave", "cell"), climate.of_people
    return stored
