"""Small synthetic ensembles, and emulators of them, that are quick to make."""

from functools import cache

import numpy as np
import xarray as xr

import climsketch as cs
from climsketch.runs import synthetic

GRID = synthetic.regular_grid(8, 12)
bundled = cache(cs.load)


def as_runs(values, years, grid=GRID):
    coords = {"year": np.asarray(years), "lat": grid.lat, "lon": grid.lon}
    return xr.DataArray(values, coords, ("member", "year", "lat", "lon"))


@cache
def pair(name, members=3):
    return cs.Scenario.named(name), synthetic.demo_runs(name, members=members, grid=GRID)


@cache
def emulator():
    return cs.fit([pair("drop"), pair("high")], pair("piControl")[1], held_out=[pair("slow")])
