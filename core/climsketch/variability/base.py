"""What every model of variability can do."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np
import xarray as xr

from climsketch import display, limits
from climsketch.errors import InputError, whole_number
from climsketch.runs.reading.runs import DIMS, checked_runs
from climsketch.spatial.grid import Grid, Sites
from climsketch.variability.departures import Departures, between_members

_MAX_VALUES_IN_MEMORY = 4_000_000_000


def resolve_seed(seed: int | None) -> int:
    """The seed itself, or a fresh one that can be recorded and typed back in."""
    if seed is None:
        return int(np.random.default_rng().integers(2**31))
    return whole_number(seed, "The seed", 0, limits.MAX_SEED)


class Variability(ABC):
    """A fitted Gaussian model of year-to-year variability, wholly described by `parameters`."""

    _title = "A model of variability"

    def __init__(self, parameters: xr.Dataset) -> None:
        self.parameters = parameters

    @cached_property
    def _sites(self) -> Sites:
        return Sites(Grid.of(self.parameters), self.parameters["single_valued"].values)

    def loglik(self, runs: xr.DataArray) -> float:
        """The restricted log-likelihood (the paper's Result 1) of two or more members, in K."""
        runs = checked_runs(runs)
        self._sites.grid.require_match(Grid.of(runs), "The ensemble")
        departures = between_members(runs)
        return self._log_density(departures) - self._sites.count * departures.contrast_log_jacobian

    def simulate(self, n_years: int, members: int = 1, seed: int | None = None) -> xr.DataArray:
        """Draw (member, year, lat, lon) in K, with years counted from 0.

        For one seed, member k and its first years are the same however many are asked for.
        """
        n_years = whole_number(n_years, "The number of years", 1, limits.MAX_YEARS + 1)
        members = whole_number(members, "The number of members", 1, limits.MAX_MEMBERS)
        seed, grid = resolve_seed(seed), self._sites.grid
        if members * n_years * grid.weights.size > _MAX_VALUES_IN_MEMORY:
            raise InputError(
                "That many members and years would take over 16 GB of memory. Ask for fewer, or "
                "use `climsketch emulate`, which writes them to disk one at a time."
            )
        if members == 1:
            values = self._member(n_years, seed, 0)[None]
        else:
            values = np.empty((members, n_years, *grid.shape), np.float32)
            for member in range(members):
                values[member] = self._member(n_years, seed, member)
        coords = {"member": np.arange(members), "year": np.arange(n_years), **grid.coords}
        return xr.DataArray(values, coords, DIMS, attrs={"units": "K", "seed": seed})

    def _member(self, n_years: int, seed: int, member: int) -> np.ndarray:
        stream = np.random.SeedSequence(seed, spawn_key=(member,))
        return self._draw(n_years, np.random.Generator(np.random.SFC64(stream)))

    def _described(self) -> dict[str, str]:
        """The facts that a notebook shows for this kind of model alone."""
        return {}

    def _repr_html_(self) -> str:
        grid, sd = self._sites.grid, self.cell_sd()
        facts = {
            "Grid": "{} × {} cells".format(*grid.shape),
            "Estimated from": str(self.parameters.attrs.get("estimated_from", "")),
            "A cell's s.d.": f"{sd.min():.2f} to {sd.max():.2f} K",
        }
        zonal = display.chart("Mean s.d. (K) by latitude", grid.lat, sd.mean(axis=1))
        return display.card(self._title, (facts | self._described()).items(), [zonal])

    def __repr__(self) -> str:
        return "<{}: {}x{}>".format(self._title, *self._sites.grid.shape)

    @abstractmethod
    def cell_sd(self) -> np.ndarray:
        """The stationary standard deviation of each cell, (lat, lon) in K."""

    @abstractmethod
    def _log_density(self, departures: Departures) -> float:
        """The joint log-density of the independent series."""

    @abstractmethod
    def _draw(self, n_years: int, rng: np.random.Generator) -> np.ndarray:
        """One (year, lat, lon) series in float32. Random numbers are used in order of year."""
