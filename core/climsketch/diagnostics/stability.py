"""Does the covariance change with the scenario, or with time? (Figure 4, sections 5.2 and 5.3)."""

from collections.abc import Iterable
from functools import reduce
from operator import add

import numpy as np
import xarray as xr
from scipy.special import ndtri

from climsketch.diagnostics.spectra import band_estimates
from climsketch.spatial.grid import Grid, Sites
from climsketch.variability.cross_spectra import CrossSpectra, cross_spectra
from climsketch.variability.departures import Departures, Stretch
from climsketch.variability.spectral_fit import fit_two_stage

BAND_PARAMETERS = ("log_phi", "alpha", "nu", "band_ar_land", "band_ar_ocean")
SHARED_PARAMETERS = ("xi", "tau", "ar_land", "ar_ocean")


def summarise_stability(
    departures: Departures, scenarios: dict[str, Departures], parameters: xr.Dataset
) -> xr.Dataset:
    """Differences between separate two-stage fits, with 95% Bonferroni limits about zero.

    Over `comparison`, whose `kind` is "time" (late years less early ones) or "scenario" (each less
    the first). Each parameter has `<name>` and `<name>_limit`. Limits hold jointly over latitudes
    for a band's parameter, and jointly over the four shared ones. With nothing to compare, the
    dataset is empty.
    """
    sites = Sites(Grid.of(parameters), parameters["single_valued"].values)
    first, middle, last = _year_range(departures)
    gathered: dict[tuple[int, bool], CrossSpectra | None] = {}

    def fit(stretches: Iterable[Stretch], halves: list[bool]) -> xr.Dataset:
        """Each half of a stretch is read once, whichever fits it serves."""
        keys = {(id(stretch.runs), late): stretch for stretch in stretches for late in halves}
        for key in keys.keys() - gathered.keys():
            gathered[key] = _half_statistics(keys[key], middle, key[1], parameters)
        fitted = fit_two_stage(reduce(add, filter(None, map(gathered.get, keys))), sites)
        return fitted.assign(band_estimates(fitted.assign(single_valued=parameters.single_valued)))

    rows = []
    if last > first:
        early, late = (fit(departures.stretches, [is_late]) for is_late in (False, True))
        rows += [("time", f"{middle}–{last}", f"{first}–{middle - 1}", _difference(late, early))]
    if len(scenarios) > 1:
        fits = {name: fit(part.stretches, [False, True]) for name, part in scenarios.items()}
        reference, *others = fits
        rows += [("scenario", n, reference, _difference(fits[n], fits[reference])) for n in others]
    if not rows:
        return xr.Dataset()
    kinds, names, references, differences = map(list, zip(*rows, strict=True))
    return xr.concat(differences, "comparison").assign_coords(
        kind=("comparison", kinds), name=("comparison", names), reference=("comparison", references)
    )


def _year_range(departures: Departures) -> tuple[int, int, int]:
    """The first year, the first of the later half of the fields, and the last."""
    years = np.concatenate(
        [np.repeat(s.runs["year"].values[s.n_lags :], s.n_series) for s in departures.stretches]
    )
    years.sort()
    return int(years[0]), int(max(years[years.size // 2], years[0] + 1)), int(years[-1])


def _half_statistics(
    stretch: Stretch, middle: int, late: bool, parameters: xr.Dataset
) -> CrossSpectra | None:
    years = stretch.runs["year"].values
    split = max(int(np.searchsorted(years, middle)), stretch.n_lags)
    start, stop = (split, years.size) if late else (stretch.n_lags, split)
    if start == stop:
        return None
    half = Departures([stretch.years(start, stop)], "")
    return cross_spectra(half, parameters["land"].values, parameters["scale"].values)


def _difference(one: xr.Dataset, other: xr.Dataset) -> xr.Dataset:
    columns = {}
    for name in BAND_PARAMETERS + SHARED_PARAMETERS:
        difference = one[name].values - other[name].values
        sd = np.hypot(one[f"{name}_sd"].values, other[f"{name}_sd"].values)
        known, dims = np.isfinite(sd), one[name].dims
        n_tests = known.sum() if dims else len(SHARED_PARAMETERS)
        columns[name] = dims, np.where(known, difference, np.nan)
        columns[f"{name}_limit"] = dims, -ndtri(0.025 / max(n_tests, 1)) * sd
    return xr.Dataset(columns, {"lat": one["lat"].values})
