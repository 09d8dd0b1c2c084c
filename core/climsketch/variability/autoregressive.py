"""The paper's equation (5), ε_t = Φ ε_(t-1) + η_t, with any covariance of the innovations η.

Φ is one coefficient over the ocean and another over land, and ε is temperature over `scale`.
"""

from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np
import xarray as xr

from climsketch.spatial.grid import Sites
from climsketch.variability.base import Variability
from climsketch.variability.departures import Departures, Stretch
from climsketch.variability.innovations import Innovations

_YEARS_AT_A_TIME = 32


class Autoregressive(Variability):
    """`parameters` holds `ar_ocean`, `ar_land`, `land` and `scale`, besides those of η."""

    @abstractmethod
    def _make_innovations(self) -> Innovations: ...

    @cached_property
    def _innovations(self) -> Innovations:
        return self._make_innovations()

    @property
    def _ar_pair(self) -> tuple[float, float]:
        return float(self.parameters["ar_ocean"]), float(self.parameters["ar_land"])

    @cached_property
    def _ar(self) -> np.ndarray:
        """The diagonal of Φ, (lat, lon)."""
        return np.array(self._ar_pair)[self.parameters["land"].values.astype(int)]

    @property
    def _scale(self) -> np.ndarray:
        return self.parameters["scale"].values

    @property
    def _n_ar(self) -> int:
        return np.unique(self.parameters["land"]).size

    def _described(self) -> dict[str, str]:
        return {
            "Parameters": f"{self.n_parameters:,}",
            "Persistence": "{:.3f} over the ocean, {:.3f} over land".format(*self._ar_pair),
        }

    def cell_sd(self) -> np.ndarray:
        return self._scale * np.sqrt(self._innovations.nearby(0, 0) / (1 - self._ar**2))

    def _log_density(self, departures: Departures) -> float:
        innovations, pack = self._innovations, self._sites.pack
        squares = partial(_squares, innovations=innovations, ar=self._ar, scale=self._scale)
        constant = innovations.log_determinant() + np.log(2 * np.pi * pack(self._scale) ** 2).sum()
        return float(-(departures.n_fields * constant + departures.total(squares)) / 2)

    def _draw(self, n_years: int, rng: np.random.Generator) -> np.ndarray:
        shape = self._sites.grid.shape
        fields, last = np.empty((n_years, *shape), np.float32), np.zeros(shape)
        for start in range(0, n_years, _YEARS_AT_A_TIME):
            # Always a whole block, so that rounding does not depend on how many years are wanted.
            block = self._innovations.colour(rng.standard_normal((_YEARS_AT_A_TIME, *shape)))
            for year, innovation in enumerate(block[: n_years - start], start):
                last = self._ar * last + innovation
                fields[year] = last * self._scale
        return fields

    def _covariances(self, chosen: np.ndarray) -> np.ndarray:
        """Summing the years, cov(ε_i, ε_j) = cov(η_i, η_j) / (1 - φ_i φ_j)."""
        sites = self._sites
        units = np.zeros((chosen.size, sites.is_site.size))
        units[np.arange(chosen.size), np.flatnonzero(sites.is_site)[chosen]] = 1
        rows = sites.pack(self._innovations.covariance_with(units.reshape(-1, *sites.grid.shape)))
        ar, scale = sites.pack(self._ar), sites.pack(self._scale)
        return rows * np.outer(scale[chosen], scale) / (1 - np.outer(ar[chosen], ar))

    def _variances(self) -> np.ndarray:
        return self._sites.pack(self.cell_sd()) ** 2

    def _draw_year(self, rng: np.random.Generator) -> np.ndarray:
        """1 / (1 - φ_i φ_j) has rank two, so two draws of η make an exactly stationary year."""
        first, second = self._innovations.colour(rng.standard_normal((2, *self._ar.shape)))
        ocean, ar = self._ar_pair[0], self._ar
        mixed = np.sqrt(1 - ocean**2) * first + (ar - ocean) / np.sqrt(1 - ar**2) * second
        return self._sites.pack(self._scale * mixed / (1 - ocean * ar))


def shared_parameters(
    departures: Departures,
    sites: Sites,
    land: np.ndarray,
    ar: np.ndarray,
    scale: np.ndarray | None = None,
) -> xr.Dataset:
    """What every such model stores. `ar` is (ocean, land)."""
    variables = {
        "ar_ocean": ar[0],
        "ar_land": ar[1],
        "land": (("lat", "lon"), land),
        "scale": (("lat", "lon"), np.ones(land.shape) if scale is None else scale),
        "single_valued": ("lat", sites.single_valued),
    }
    return xr.Dataset(variables, sites.grid.coords, {"estimated_from": departures.source})


def years_and_lags(stretch: Stretch, scale: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Blocks of ε_t and ε_(t-1). The paper's first year has no predecessor, so H_1 = D_1."""
    for series in stretch.series():
        for start in range(stretch.n_lags, len(series), _YEARS_AT_A_TIME):
            years = series[max(start - 1, 0) : start + _YEARS_AT_A_TIME] / scale
            if start == 0:
                years = np.concatenate([np.zeros_like(years[:1]), years])
            yield years[1:], years[:-1]


def innovations_of(stretch: Stretch, ar: np.ndarray, scale: np.ndarray) -> Iterator[np.ndarray]:
    """Blocks of the paper's H, for the diagonal of Φ given as (lat, lon)."""
    return (now - ar * before for now, before in years_and_lags(stretch, scale))


def quadratic_forms(
    departures: Departures, innovations: Innovations, land: np.ndarray, scale: np.ndarray
) -> np.ndarray:
    """Σ x' Σ_s⁻¹ y, (3, 3), among this year, and last year over the ocean and over land."""
    return departures.total(partial(_forms, innovations=innovations, land=land, scale=scale))


def _forms(
    stretch: Stretch, innovations: Innovations, land: np.ndarray, scale: np.ndarray
) -> np.ndarray:
    total = np.zeros((3, 3))
    for now, before in years_and_lags(stretch, scale):
        parts = now, before * ~land, before * land
        white = np.array([innovations.whiten(part).ravel() for part in parts])
        total += white @ white.T
    return total


def _squares(
    stretch: Stretch, innovations: Innovations, ar: np.ndarray, scale: np.ndarray
) -> float:
    return sum(np.square(innovations.whiten(h)).sum() for h in innovations_of(stretch, ar, scale))
