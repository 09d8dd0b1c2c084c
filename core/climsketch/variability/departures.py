"""Independent samples of internal variability, taken from runs a chunk at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import reduce
from operator import add
from typing import TypeVar

import numpy as np
import xarray as xr

from climsketch.errors import InputError
from climsketch.parallel import ordered_map
from climsketch.runs.chunks import member_fields, year_chunks
from climsketch.runs.variants import by_variant
from climsketch.spatial.grid import Sites

Total = TypeVar("Total")

BETWEEN_MEMBERS = "differences between members"
FROM_CONTROL = "the control run, less its drift"
ABOUT_FITTED_MEAN = "residuals about the fitted mean"
ABOUT_TREND = "residuals about a cubic trend"


class Sums(tuple[np.ndarray, ...]):
    """Several arrays that `Departures.total` adds up side by side."""

    def __add__(self, other: "Sums") -> "Sums":  # type: ignore[override]
        return Sums(map(add, self, other))


@dataclass(frozen=True)
class Stretch:
    """Consecutive years of some members that share one forced response."""

    runs: xr.DataArray
    has_lag: bool = False  # the first year is counted elsewhere, and is here only as a predecessor
    mean: np.ndarray | None = None  # the forced response, if known: (year, lat, lon)
    inflation: float = 1.0  # makes up for the degrees of freedom that estimating `mean` used
    further_lags: int = 0  # more such years, for a model with a longer memory

    @property
    def n_lags(self) -> int:
        return self.has_lag + self.further_lags

    @property
    def n_years(self) -> int:
        return self.runs.sizes["year"] - self.n_lags

    @property
    def n_series(self) -> int:
        return self.runs.sizes["member"] - (self.mean is None)

    def series(self) -> Iterator[np.ndarray]:
        """Independent (year, lat, lon) series, each distributed like one member's variability.

        Without a known mean these are the Helmert contrasts. They are an orthonormal basis of the
        paper's D, so they give the same quadratic forms from one pass over the members.
        """
        members = member_fields(self.runs)
        if self.mean is not None:
            for fields in members:
                yield (fields - self.mean) * self.inflation
            return
        running_mean = next(members).astype(float)
        for seen, fields in enumerate(members, start=1):
            contrast = fields - running_mean
            running_mean += contrast / (seen + 1)
            contrast *= np.sqrt(seen / (seen + 1))
            yield contrast

    def by_site(self, sites: Sites, lags: int) -> Iterator[np.ndarray]:
        """Each series as (lags + year, site). Predecessors that are not known are zero."""
        for series in self.series():
            known = sites.pack(series[max(self.n_lags - lags, 0) :])
            missing = lags - self.n_lags
            yield np.pad(known, [(missing, 0), (0, 0)]) if missing > 0 else known

    def years(self, start: int, stop: int, lags: int = 1) -> "Stretch":
        """The years at these positions, with those just before as their lags."""
        lags = min(lags, start)
        part = slice(start - lags, stop)
        return replace(
            self,
            runs=self.runs.isel(year=part),
            mean=None if self.mean is None else self.mean[part],
            has_lag=lags > 0,
            further_lags=max(lags - 1, 0),
        )


@dataclass(frozen=True)
class Departures:
    stretches: list[Stretch]
    source: str  # in words, for the user

    @property
    def n_fields(self) -> int:
        return sum(stretch.n_years * stretch.n_series for stretch in self.stretches)

    @property
    def contrast_log_jacobian(self) -> float:
        """Result 1's T log(R) / 2, to be multiplied by the number of sites."""
        between = (s for s in self.stretches if s.mean is None)
        return sum(s.n_years * np.log(s.runs.sizes["member"]) / 2 for s in between)

    def total(
        self, summarise: Callable[[Stretch], Total], lags: int = 1, enlarged: int = 1
    ) -> Total:
        """The sum of `summarise` over chunks, of `enlarged` times the usual size."""
        chunks = (
            stretch.years(part.start, part.stop, lags)
            for stretch in self.stretches
            for part in year_chunks(stretch.runs, stretch.n_lags, enlarged)
        )
        return reduce(add, ordered_map(summarise, chunks))

    def variance(self) -> np.ndarray:
        """Each cell's variance, (lat, lon)."""
        return self.checked_variance(self.total(_sum_of_squares))

    def checked_variance(self, sum_of_squares: np.ndarray) -> np.ndarray:
        variance = sum_of_squares / self.n_fields
        if not (variance > 1e-12).all():
            raise InputError(
                f"{(variance <= 1e-12).sum()} cells never vary in {self.source}. Check that the "
                "members are different runs, and that no cell holds a constant fill value."
            )
        return variance


def _sum_of_squares(stretch: Stretch) -> np.ndarray:
    counted = (series[int(stretch.has_lag) :] for series in stretch.series())
    return reduce(add, (np.einsum("tmn,tmn->mn", fields, fields) for fields in counted))


def within_variants(runs: xr.DataArray, has_lag: bool = False) -> list[Stretch]:
    """A stretch for each version of the physics and forcing that has members to compare."""
    alike = by_variant(runs).values()
    return [Stretch(members, has_lag) for members in alike if members.sizes["member"] > 1]


def between_members(runs: xr.DataArray) -> Departures:
    if not (stretches := within_variants(runs)):
        alike = " of the same physics and forcing" * (runs.sizes["member"] > 1)
        raise InputError(
            f"The restricted likelihood compares members, so it needs at least two{alike}. "
            "Add another run."
        )
    return Departures(stretches, BETWEEN_MEMBERS)


def about_polynomial(runs: xr.DataArray, degree: int, source: str) -> Departures:
    """Each member less its own least-squares polynomial in time, cell by cell."""
    n_years = runs.sizes["year"]
    basis = np.linalg.qr(np.vander(np.linspace(-1, 1, n_years), degree + 1))[0]
    inflation = np.sqrt(n_years / (n_years - degree - 1))
    stretches = []
    for member, fields in enumerate(member_fields(runs)):
        trend = np.tensordot(basis, np.tensordot(basis.T, fields, 1), 1)
        stretches.append(Stretch(runs.isel(member=[member]), mean=trend, inflation=inflation))
    return Departures(stretches, source)
