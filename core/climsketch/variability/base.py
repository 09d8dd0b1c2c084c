"""What every model of variability can do."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np
import xarray as xr
from scipy.sparse import csr_array, eye_array

from climsketch import display, limits
from climsketch.errors import InputError, whole_number
from climsketch.runs.reading.runs import DIMS, checked_runs
from climsketch.spatial.grid import Grid, Sites
from climsketch.variability.conditioning.known import known_sites, site_at
from climsketch.variability.conditioning.kriging import Kriging
from climsketch.variability.departures import Departures, between_members

_MAX_VALUES_IN_MEMORY = 4_000_000_000
_COVARIANCES_AT_A_TIME = 2_000_000


def resolve_seed(seed: int | None) -> int:
    """The seed itself, or a fresh one that can be recorded and typed back in."""
    if seed is None:
        return int(np.random.default_rng().integers(2**31))
    return whole_number(seed, "The seed", 0, limits.MAX_SEED)


def stream(seed: int, member: int) -> np.random.Generator:
    """The random numbers of one member, independent of every other's."""
    return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=(member,))))


class Variability(ABC):
    """A fitted Gaussian model of year-to-year variability, wholly described by `parameters`."""

    @property
    @abstractmethod
    def name(self) -> str:
        """As in the table of scores."""

    @property
    @abstractmethod
    def _title(self) -> str: ...

    @property
    @abstractmethod
    def n_parameters(self) -> int:
        """How many numbers were fitted."""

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

    def covariance(self, point: tuple[float, float]) -> xr.DataArray:
        """Every cell's covariance with the one at (lat, lon), in the same year: (lat, lon) in K².

        It is that of the stationary process, which a simulation reaches within a few years.
        """
        row = self._covariances(np.array([site_at(self._sites, point)]))[0]
        grid, attrs = self._sites.grid, {"units": "K2"}
        return xr.DataArray(self._sites.unpack(row), grid.coords, DIMS[2:], "covariance", attrs)

    def condition(
        self, year: xr.DataArray | np.ndarray, members: int = 0, seed: int | None = None
    ) -> xr.Dataset:
        """What the known cells of one year say about the rest of it.

        `year` is (lat, lon): departures from the forced mean in K, and NaN where unknown. The
        result has each cell's `mean` and `sd` given those, and `members` `draws` that agree with
        them. For one seed, draw k is the same however many are asked for.
        """
        members = whole_number(members, "The number of members", 0, limits.MAX_MEMBERS)
        seed, sites = resolve_seed(seed), self._sites
        chosen, values = known_sites(sites, year)
        known = eye_array(sites.count, format="csr")[chosen]
        kriging = Kriging(known, self._covariances_with(known))
        mean, variance = kriging.mean(values), self._variances() - kriging.explained()
        draws = np.empty((members, sites.count))
        for member in range(members):
            draws[member] = kriging.obeying(self._draw_year(stream(seed, member)), values)
        # Rounding would leave the known cells a little off, and a little uncertain.
        mean[chosen], variance[chosen], draws[:, chosen] = values, 0, values
        found = {"mean": mean, "sd": np.sqrt(np.maximum(variance, 0)), "draws": draws}
        dims = "member", "lat", "lon"
        return xr.Dataset(
            {
                name: (dims[-1 - each.ndim :], sites.unpack(each), {"units": "K"})
                for name, each in found.items()
            },
            {"member": np.arange(members), **sites.grid.coords},
            {"seed": seed},
        )

    def _covariances_with(self, known: csr_array) -> np.ndarray:
        """Every site's with each weighted sum of sites that is a row of `known`: (row, site)."""
        used, cross = np.unique(known.indices), np.zeros(known.shape)
        step = max(_COVARIANCES_AT_A_TIME // self._sites.count, 1)
        for start in range(0, used.size, step):
            part = known[:, used[start : start + step]]
            rows = np.flatnonzero(np.diff(part.indptr))
            cross[rows] += part[rows] @ self._covariances(used[start : start + step])
        return cross

    def _member(self, n_years: int, seed: int, member: int) -> np.ndarray:
        return self._draw(n_years, stream(seed, member))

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

    @abstractmethod
    def _draw_year(self, rng: np.random.Generator) -> np.ndarray:
        """One year of the stationary process, by site."""

    @abstractmethod
    def _covariances(self, chosen: np.ndarray) -> np.ndarray:
        """These sites' rows of the stationary covariance within a year, (chosen, site)."""

    @abstractmethod
    def _variances(self) -> np.ndarray:
        """The exact diagonal of that covariance."""
