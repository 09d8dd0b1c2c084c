"""What web/climate/ needs to work out any place's own climate.

There are 39,000 named places and no end of points, so a site holds the observed climate itself, in
tiles, and for each named place only the spots that stand for it.
"""

from collections.abc import Iterator
from functools import reduce
from typing import Any, cast

import numpy as np

from climsketch.climate.normals import FINE_GRID, LOCAL, STEPS, observed_climate
from climsketch.climate.spots import people_in_cells, positions_of
from climsketch.emulator.emulator import Emulator
from climsketch.metrics import past_warming
from climsketch.quantities.record import TODAY
from climsketch.quantities.seasons import ANNUAL, SEASONS
from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response.earth.counts import error_scores, mapped_cells
from climsketch.response.earth.level_maps import level_maps
from climsketch.response.earth.local_change import MONTHS_FROM_SEASONS, monthly_slopes
from climsketch.response.earth.response import EarthResponse
from climsketch.spatial.coasts import landmass_shares, landmasses
from climsketch.spatial.gazetteer import gazetteer
from climsketch.spatial.grid import Grid
from climsketch.spatial.heights import metres
from climsketch.spatial.rasters import interpolated
from climsketch.spatial.weights import area_weights, town_weights
from climsketch_dashboard.exports.site.cards import axes_of
from climsketch_dashboard.exports.site.explore import key_of
from climsketch_dashboard.exports.site.folder import Folder
from climsketch_dashboard.packets.outlook import PAST_PERIODS

_TILE_ROWS = 12  # of 15° each
_MARGIN = 0.5  # degrees of latitude; beyond it a settlement has no say in a spot's climate
_SHELVES = 127  # files of places. web/site/outlook.js finds a place's by its key


def emulator_files(folder: Folder, model: str, emulator: Emulator) -> dict[str, str]:
    if not any(quantity.count for quantity in emulator.quantities.values()):
        return {}
    earth, grid = cast(EarthResponse, emulator.response["extended"]), emulator.grid
    land, shares = landmass_shares(grid)
    shares = shares.tocoo()
    warming = [earth.field(Selection(ANNUAL_TEMPERATURE.quantity, season)) for season in SEASONS]
    climate = {
        "since": TODAY,
        "grid": axes_of(grid),
        "monthlySlopes": list(monthly_slopes(np.stack([field.mean.ravel() for field in warming]))),
        "monthsFromSeasons": list(MONTHS_FROM_SEASONS),
        "errorScores": error_scores(earth.n_worlds),
        "land": land,
        "landmasses": {f"{a} {b}": x for a, b, x in zip(*shares.coords, shares.data, strict=True)},
        **_measures(earth),
        "past": _past(earth),
        "warmth": folder.add(level_maps(earth.counter, ANNUAL_TEMPERATURE, mapped_cells())),
        "tiles": [*map(folder.add, _tiles())],
        "shelves": [*map(folder.add, _shelves(grid))],
    }
    return {key_of("climate", model): folder.add(climate)}


def _measures(earth: EarthResponse) -> dict[str, Any]:
    """Those of `outlook_of`."""
    fields = [field.selection for field in earth._fields.values()]
    warming, *others = (each.quantity for each in fields if each.season == ANNUAL)
    rain = next(quantity for quantity in others if quantity.amount)
    assert rain.amount is not None
    least = rain.amount.scarce_below
    return {
        "warming": warming.name,
        "rain": rain.name,
        "regional": [quantity.name for quantity in others if quantity is not rain],
        "counts": [
            {"variable": name, "of": count.of, "above": count.above}
            | {"thresholds": count.thresholds, "leastDays": count.least_days}
            for name, quantity in earth.quantities.items()
            if (count := quantity.count)
        ],
        "seasons": [
            {"name": name, "months": season.months, "scarceBelow": least * season.days / 365}
            for name, season in SEASONS.items()
        ],
    }


def _past(earth: EarthResponse) -> dict[str, Any]:
    """Each world's driver and its ramp, from the early years to the late; and what was observed."""
    scenario, (grid, change) = past_warming.the_past(), past_warming.observed_change()
    early, late = (
        (scenario.years >= first) & (scenario.years <= last)
        for first, last in (past_warming.EARLY, past_warming.LATE)
    )
    driver = earth.warming(scenario)
    moved = [x[:, late].mean(axis=1) - x[:, early].mean(axis=1) for x in (driver, np.tanh(driver))]
    return {"periods": PAST_PERIODS, "moved": moved, "grid": axes_of(grid), "change": change}


def _tiles() -> Iterator[dict[str, Any]]:
    """Row by row, from the south and from 180°W."""
    climate = observed_climate()
    codes, (lat, lon, height) = climate.terrain.codes, climate.terrain.settlements.T
    missed = height - interpolated(codes, lat, lon, metres)
    masses = landmasses()[1]
    rasters = {
        **climate.maps,
        "ground": metres(codes).astype(np.int16),
        "landmass": np.roll(masses, masses.shape[1] // 2, axis=1).astype(np.int16),
        "people": np.rint(people_in_cells()).astype(np.int32).reshape(FINE_GRID.shape),
    }
    size, northward = 180 / _TILE_ROWS, np.argsort(lat, kind="stable")
    for row in range(_TILE_ROWS):
        inside = northward[np.abs(lat[northward] + 90 - (row + 0.5) * size) < size / 2 + _MARGIN]
        reach = size / 2 + _MARGIN / np.cos(np.radians(lat[inside]))
        for column in range(2 * _TILE_ROWS):
            near = inside[np.abs((lon[inside] - (column + 0.5) * size) % 360 - 180) < reach]
            waves = zip(LOCAL, climate.of_settlements[..., near], strict=True)
            yield {
                "rasters": {
                    name: _window(values, row, column) | {"step": STEPS.get(name, 1)}
                    for name, values in rasters.items()
                },
                "settlements": {
                    "lat": _hundredths(lat[near]),
                    "lon": _hundredths(lon[near]),
                    "missed": missed[near].astype(np.float32),
                    "waves": {name: list(each) for name, each in waves},
                },
            }


def _window(raster: np.ndarray, row: int, column: int) -> dict[str, Any]:
    """With a cell more on every side. Each is its rise over the last, which compresses well."""
    n_rows = raster.shape[-2]
    size = n_rows // _TILE_ROWS
    rows, columns = (np.arange(size * n - 1, size * (n + 1) + 1) for n in (row, column))
    values = raster[..., rows.clip(0, n_rows - 1)[:, None], columns % (2 * n_rows)].ravel()
    rises = np.diff(values, prepend=0).astype(raster.dtype)
    return {"rows": n_rows, "south": rows[0], "west": columns[0], "side": size + 2, "rises": rises}


def _hundredths(degrees: np.ndarray) -> np.ndarray:
    return np.rint(100 * degrees).astype(np.int16)


def _shelves(grid: Grid) -> list[dict[str, Any]]:
    """Every named place, under its key."""
    places, (observed_grid, change) = gazetteer(), past_warming.observed_change()
    first_town = len(places.areas)
    towns = places.lat[first_town:], places.lon[first_town:]
    seen = np.isfinite(change.ravel())
    cover, total = (
        np.r_[area_weights(observed_grid) @ x, town_weights(observed_grid, *towns) @ x]
        for x in (seen.astype(float), np.nan_to_num(change.ravel()))
    )
    rain = area_weights(FINE_GRID) @ observed_climate().rain.reshape(12, -1).T
    weights = area_weights(grid)
    shelves: list[dict[str, Any]] = [{} for _ in range(_SHELVES)]
    for number in range(places.lat.size):
        place, covered = places.location(number), cover[number] >= past_warming.LEAST_COVER
        entry: dict[str, Any] = {"observed": total[number] / cover[number] if covered else None}
        if place.is_point:
            entry |= {"town": [place.lat, place.lon, place.height], "people": place.population}
        else:
            lat, lon, height, share, people = positions_of(place)
            own = slice(*weights.indptr[number : number + 2])
            entry |= {
                "spots": [_hundredths(lat), _hundredths(lon), height.astype(np.float32)],
                "shares": share,
                "people": people,
                "rain": rain[number],
                "cells": weights.indices[own].astype(np.int32),
                "weights": weights.data[own],
            }
        shelf = reduce(
            lambda sofar, byte: (31 * sofar + byte) % _SHELVES, str(place.key).encode(), 0
        )
        shelves[shelf][str(place.key)] = entry
    return shelves
