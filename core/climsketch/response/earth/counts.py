"""Counts of days, degree days and people: the observed climate, warmed as each world warms.

    count = curve(local annual warming since 2000-2025 + the world's score x today's error)

Each month warms by a fixed multiple of the annual warming, so one curve serves all the worlds.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import scipy
from scipy.special import ndtri

from climsketch.climate import days
from climsketch.climate.normals import FINE_GRID, Normals, observed_climate
from climsketch.climate.spots import Spots, people_in_cells
from climsketch.quantities.selection import Selection
from climsketch.response.earth.field import Field
from climsketch.response.earth.local_change import SinceToday, monthly_slopes
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.coasts import land_cells
from climsketch.spatial.grid import Grid

WARMINGS = np.arange(-150, 501) / 10  # K since 2000-2025, at which a place's curve is tabulated
# The curves of an area's many spots are worked out only at these.
_FEW_WARMINGS = np.r_[-15:-3:2.0, -3:6:0.5, 6:12:1.0, 12:20:2.0, 20:51:5.0]
_TYPICAL_WARMING = 3.0  # over which a spot's part in a count's change is measured
_MAP_STEP, _MOST_MAPS = 0.3, 40  # K of global warming between the maps that are worked out
_STEP_WIDTH = 1e-9

# Maps are given out with longitudes from 0 to 360, as earth's others are.
MAP_GRID = Grid(FINE_GRID.lat, FINE_GRID.lon + 180)

_KERNELS: dict[tuple[str, bool], tuple[Callable[..., np.ndarray], str]] = {
    ("high", True): (days.hot_days, "high_error"),
    ("low", True): (days.warm_nights, "low_error"),
    ("low", False): (days.frost_days, "low_error"),
    ("mean", True): (days.cooling_degree_days, "tas_error"),
    ("mean", False): (days.heating_degree_days, "tas_error"),
}


def error_scores(count: int) -> np.ndarray:
    """A standard normal score for each world, evenly spread and in no relation to their order."""
    ranks = np.argsort(np.argsort(np.arange(count) * 2**0.5 % 1))
    return ndtri((ranks + 0.5) / count)


@dataclass(frozen=True, eq=False)
class CountCurve:
    """All that one count at one place needs of the observed climate and of the worlds' patterns."""

    warmings: np.ndarray  # ascending, K
    counts: np.ndarray  # linear between them, and level beyond
    error: float  # the s.d. of today's climate's error, as K of annual warming
    slope: np.ndarray  # (sample,): of the local annual warming, as in a Field
    offset: np.ndarray

    def __call__(self, warming: np.ndarray | float) -> np.ndarray:
        return np.interp(warming, self.warmings, self.counts)

    def samples(self, since: SinceToday) -> np.ndarray:
        shift = self.error * error_scores(self.slope.size)[:, None]
        return self(since(self.slope, self.offset) + shift)


@dataclass(frozen=True, eq=False)
class Ground:
    """Spots with their observed climate, and the cell of earth whose change each takes."""

    normals: Normals
    cells: np.ndarray
    slopes: np.ndarray  # (month, spot): the mean pattern's, for a degree of global warming

    @cached_property
    def shape(self) -> np.ndarray:
        """Each month's warming for a degree of the spot's own annual warming."""
        return self.slopes / self.slopes.mean(axis=0)

    def count(self, selection: Selection, warmer: days.Warmer) -> np.ndarray:
        """For a count of people, that of the days which they are counted by."""
        return _kernel(selection)[0](self.normals, selection.threshold, warmer)

    def errors(self, selection: Selection) -> np.ndarray:
        """As K of annual warming: more, where the months that count warm less than the year."""
        near, shape = np.array([-1.0, 1.0])[:, None, None], self.shape
        even, shaped = (
            np.ptp(self.count(selection, _TYPICAL_WARMING / 2 * shape + near * each), axis=0) + 1e-3
            for each in (1, shape)
        )
        return getattr(self.normals, _kernel(selection)[1]) * even / shaped


def _kernel(selection: Selection) -> tuple[Callable[..., np.ndarray], str]:
    count = selection.quantity.count
    assert count is not None
    return _KERNELS[count.of, count.above]


def _least_days(selection: Selection) -> int | None:
    count = selection.quantity.count
    return count.least_days if count else None


@cache
def mapped_cells() -> np.ndarray:
    """The cells of FINE_GRID that have land or people."""
    polar = FINE_GRID.lat[:, None] < -84  # the map of heights has a gap there
    return np.flatnonzero(((observed_climate().land > 0) | polar).ravel() | (people_in_cells() > 0))


class Counter:
    def __init__(self, grid: Grid, temperature: list[Field]) -> None:
        """`temperature` is that of the year, of DJF and of JJA."""
        self._grid, self._annual = grid, temperature[0]
        self._slopes = monthly_slopes(np.stack([field.mean.ravel() for field in temperature]))

    def ground(self, normals: Normals, lat: np.ndarray, lon: np.ndarray) -> Ground:
        cells = land_cells(self._grid, lat, lon)
        return Ground(normals, cells, self._slopes[:, cells])

    def land(self, cells: np.ndarray) -> Ground:
        """In cells of FINE_GRID."""
        rows, columns = np.unravel_index(cells, FINE_GRID.shape)
        normals = observed_climate().in_cells(cells)
        return self.ground(normals, FINE_GRID.lat[rows], FINE_GRID.lon[columns])

    def weights(self, ground: Ground, shares: np.ndarray) -> np.ndarray:
        """On earth's own grid."""
        return np.bincount(ground.cells, shares, self._grid.weights.size).reshape(self._grid.shape)

    def curve(self, spots: Spots, selection: Selection) -> CountCurve:
        """An area's local warming is that of its spots, by their part in the count's change."""
        ground, least = self.ground(spots.normals, spots.lat, spots.lon), _least_days(selection)
        slopes = ground.slopes / (ground.slopes.mean(axis=0) @ spots.share)
        now, then = (ground.count(selection, k * slopes) for k in (0, _TYPICAL_WARMING))
        if least:
            now, then = (1 / (1 + (least / (x + 1e-9)) ** 3) for x in (now, then))
        part = spots.share * (np.abs(then - now) + 1e-9)
        part /= part.sum()
        slopes = ground.slopes / (ground.slopes.mean(axis=0) @ part)

        if spots.share.size == 1:
            nodes, table = WARMINGS, ground.count(selection, WARMINGS[:, None, None] * slopes)
        else:
            nodes = _FEW_WARMINGS
            table = np.stack([ground.count(selection, warming * slopes) for warming in nodes])
        if least:
            warmings, counts = _staircase(_reached_at(least, nodes, table), spots.share)
            counts = np.round(counts * spots.people)
        else:
            # Far in a tail the counts are too small for the interpolation's divisions.
            mean = np.round(table @ spots.share, 9)
            smooth = scipy.interpolate.PchipInterpolator(nodes, mean)
            warmings, counts = WARMINGS, smooth(WARMINGS).clip(min=0)
        error = spots.error_of_mean(ground.errors(selection) / slopes.mean(axis=0), part)
        return CountCurve(warmings, counts, error, *self._annual.at(self.weights(ground, part)))

    def at_warming(self, selection: Selection, levels: np.ndarray, cells: np.ndarray) -> np.ndarray:
        """The best estimate of `Ground.count` in cells of FINE_GRID, (level, cell).

        The levels are of global warming since 2000-2025.
        """
        land = self.land(cells)
        slopes = land.shape * self._annual.mean.ravel()[land.cells]
        return np.stack([land.count(selection, k * slopes) for k in levels], dtype=np.float32)

    def maps(
        self, scenario: Scenario, warming: np.ndarray, selection: Selection, world: int | None
    ) -> np.ndarray:
        """(year, lat, lon) on MAP_GRID, in single precision, and missing at sea.

        A map depends on its year only through the globe's warming, so few are worked out.
        """
        land, field = self.land(mapped_cells()), self._annual
        if world is None:
            driver, shift = np.median(warming, axis=0), 0
            patterns = np.stack([field.mean, field.offset_mean])
        else:
            driver, patterns = warming[world], field.maps_of(world)
            shift = error_scores(len(warming))[world] * land.errors(selection)
        since, shape = SinceToday.of(driver, scenario), land.shape
        today, eased_today = driver[0] - since.linear[0], np.tanh(driver[0]) - since.eased[0]
        slope, offset = (pattern.ravel()[land.cells] for pattern in patterns)

        count = np.clip(int(np.ptp(driver) / _MAP_STEP) + 2, 4, _MOST_MAPS)
        nodes = np.linspace(driver.min(), driver.max() + 1e-6, count)
        local = ((d - today) * slope + (np.tanh(d) - eased_today) * offset + shift for d in nodes)
        known = np.stack([land.count(selection, each * shape) for each in local], dtype=np.float32)
        shares = scipy.interpolate.CubicSpline(nodes, np.eye(count))(driver)
        values = shares.astype(np.float32) @ known
        np.clip(values, known.min(axis=0), known.max(axis=0), out=values)
        if least := _least_days(selection):
            values = (values >= least) * people_in_cells()[mapped_cells()].astype(np.float32)
        # Digits that mean nothing would more than double the size of a compressed file.
        return on_map(np.round(values * 64) / 64)


def on_map(values: np.ndarray) -> np.ndarray:
    """(..., cell of `mapped_cells`) -> (..., lat, lon) on MAP_GRID"""
    rows, columns = np.unravel_index(mapped_cells(), FINE_GRID.shape)
    maps = np.full((*values.shape[:-1], MAP_GRID.weights.size), np.nan, np.float32)
    width = MAP_GRID.lon.size
    maps[..., rows * width + (columns + width // 2) % width] = values
    return maps.reshape(*values.shape[:-1], *MAP_GRID.shape)


def _reached_at(least: float, nodes: np.ndarray, table: np.ndarray) -> np.ndarray:
    """The warming at which each spot's rising count, (node, spot), reaches `least`."""
    after, spots = (
        np.clip((table < least).sum(axis=0), 1, nodes.size - 1),
        np.arange(table.shape[1]),
    )
    low, high = table[after - 1, spots], table[after, spots]
    between = np.clip((least - low) / np.maximum(high - low, 1e-12), 0, 1)
    found = nodes[after - 1] + between * np.diff(nodes)[after - 1]
    return np.where(table[-1] < least, 2 * nodes[-1], found)


def _staircase(steps: np.ndarray, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The corners of the running total of `shares`, each of which joins at its own step."""
    steps, which = np.unique(np.round(steps, 6), return_inverse=True)
    totals = np.cumsum(np.r_[0, np.bincount(which, shares)])
    corners = np.column_stack([steps - _STEP_WIDTH, steps]).ravel()
    return corners, np.column_stack([totals[:-1], totals[1:]]).ravel()
