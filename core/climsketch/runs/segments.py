"""The training runs cut into pieces, so that a history which scenarios share counts once."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import xarray as xr

from climsketch.errors import InputError
from climsketch.runs.ensembles import Ensemble, moments_of
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Sites

SAME_CO2 = 0.02  # CMIP5's and CMIP6's records of one history differ by less than this fraction


@dataclass(frozen=True, eq=False)
class Segment:
    """Consecutive years of some members of one scenario."""

    scenario: Scenario
    runs: xr.DataArray
    has_lag: bool  # the first year is counted elsewhere, and is here only as a predecessor
    mean: np.ndarray  # over the members: (year, lat, lon)
    sites: Sites

    @property
    def n_members(self) -> int:
        return self.runs.sizes["member"]

    @property
    def n_years(self) -> int:
        return self.runs.sizes["year"] - self.has_lag

    @property
    def rows(self) -> np.ndarray:
        """The position of each year, the predecessor too, among the scenario's years."""
        return self.runs["year"].values - self.scenario.years[0]


def distinct_segments(
    ensembles: list[Ensemble], sites: Sites, after: Iterable[Ensemble] = ()
) -> list[Segment]:
    """Every distinct year of every run, but for those in `after`.

    Shared years go to the ensemble with the most members.
    """
    co2_of_seen: dict[int, float] = {}
    for ensemble in after:
        _claim(ensemble, co2_of_seen)
    segments = []
    for ensemble in sorted(ensembles, key=lambda e: e.runs.shape[:2], reverse=True):
        is_new = _claim(ensemble, co2_of_seen)
        changes = np.flatnonzero((is_new[:, 1:] != is_new[:, :-1]).any(axis=0)) + 1
        for start, stop in pairwise([0, *changes, is_new.shape[1]]):
            members, years = np.flatnonzero(is_new[:, start]), slice(max(start - 1, 0), stop)
            runs, mean = ensemble.runs.isel(year=years), ensemble.moments.mean[years]
            if members.size == 0:
                continue
            if members.size < len(is_new):
                runs = runs.isel(member=members)
                mean = moments_of(runs).mean
            segments.append(Segment(ensemble.scenario, runs, bool(start > 0), mean, sites))
    return segments


def _claim(ensemble: Ensemble, co2_of_seen: dict[int, float]) -> np.ndarray:
    """Which (member, year) fields have not been seen before. They are added to those seen."""
    name, fingerprints = ensemble.scenario.name, ensemble.moments.fingerprints
    if len(np.unique(fingerprints, axis=0)) < len(fingerprints):
        raise InputError(f"Two members of {name} have identical values. Give each run once.")
    co2 = ensemble.scenario.co2.sel(year=ensemble.years).values
    is_new = np.zeros(fingerprints.shape, bool)
    for (member, year), fingerprint in np.ndenumerate(fingerprints):
        is_new[member, year] = int(fingerprint) not in co2_of_seen
        if abs(co2_of_seen.setdefault(int(fingerprint), co2[year]) / co2[year] - 1) > SAME_CO2:
            raise InputError(
                f"Year {ensemble.years[year]} of a {name} run was also given with a different CO₂ "
                "concentration. Pair each run with the one scenario that drove it."
            )
    return is_new
