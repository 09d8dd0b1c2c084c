"""Predicting each 10° box of stations without it, and the error that this shows.

A station is asked for by its position alone, as a user would, and its height is not given. The
methods were chosen within two thirds of the boxes. The rest, the untouched, took no part in that.
"""

from collections.abc import Callable
from dataclasses import fields

import numpy as np
import xarray as xr
from mapping import Mapper, Maps
from regression import Regression, Spots
from scipy.special import ndtri
from sklearn.linear_model import GammaRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

from climsketch.climate import days
from climsketch.climate.normals import Normals, fine_cell
from climsketch.spatial.rasters import cell_of, centres

N_FOLDS = 20
_ROWS = 18
_FEWEST_DAYS = 5  # a year, below which a relative error means nothing
_Z90 = float(ndtri(0.95))
_ERROR_PREDICTORS = ("relief", "land_20", "land_250", "annual_rain", "annual_range", "latitude")
# The stations' counts: how each is predicted, at what threshold, and which error its range has.
_COUNTS: dict[str, tuple[Callable[..., np.ndarray], float, str]] = {
    "days_30": (days.hot_days, 30, "high_error"),
    "days_35": (days.hot_days, 35, "high_error"),
    "days_40": (days.hot_days, 40, "high_error"),
    "frost_days": (days.frost_days, 0, "low_error"),
}


_CHECKS = {"tas": "mean", "tasmax": "highs", "tasmin": "lows", "pr": "rain", "frost_days": "frost"}


def _named(check: str) -> str:
    variable, inside, _ = check.partition("_inside")
    return _CHECKS.get(variable, variable) + inside


class LeftOut:
    def __init__(self, mapper: Mapper, stations: xr.Dataset, seed: int) -> None:
        self.mapper, self.stations = mapper, stations
        self.lat, self.lon = stations["lat"].values, stations["lon"].values
        self.box = np.ravel_multi_index(cell_of(_ROWS, self.lat, self.lon), (_ROWS, 2 * _ROWS))
        self.untouched = np.random.default_rng(1).permutation(2 * _ROWS**2)[self.box] % 3 == 0
        boxes, which = np.unique(self.box, return_inverse=True)
        fold = np.random.default_rng(seed).permutation(boxes.size)[which] % N_FOLDS
        parts = []
        for number in range(N_FOLDS):
            regression = Regression(mapper.known, stations.isel(station=fold != number), seed)
            where = self.lat[fold == number], self.lon[fold == number]
            parts.append(mapper.around(regression, *where).at(*where))
        self.predicted = Normals(
            *(np.concatenate([getattr(p, f.name) for p in parts], -1) for f in fields(Normals))
        ).of(np.argsort(np.argsort(fold, kind="stable")))

    def missed(self, name: str) -> np.ndarray:
        """(month, station)"""
        return getattr(self.predicted, name) - self.stations[name].values.T

    def observed(self, count: str) -> np.ndarray:
        total = self.stations[count].values.sum(axis=1)
        return np.where(total >= _FEWEST_DAYS, total, np.nan)

    def shift(self, count: str) -> np.ndarray:
        """The K by which each station's normals would have to move to give its own count."""
        predict, threshold, _ = _COUNTS[count]
        shifts, observed = np.linspace(-10, 10, 401), self.observed(count)
        counts = predict(self.predicted, threshold, shifts[:, None, None])
        best = shifts[np.abs(counts - np.nan_to_num(observed)).argmin(axis=0)]
        # A count of nearly every day says little of the shift.
        return np.where(observed < 365 - _FEWEST_DAYS, best, np.nan)

    def error_maps(self) -> Maps:
        """Their shape is that of the annual errors, and their size makes 90% ranges hold 90%.

        Both are fitted without the untouched boxes, so that those check them.
        """

        def terrain(spots: Spots) -> Maps:
            return {n: spots.predictors[0, :, spots.names.index(n)] for n in _ERROR_PREDICTORS}

        cells = np.arange(self.mapper.cells.lat.size)
        known = np.column_stack([*self.mapper.in_cells(terrain, cells).values()])
        held, maps = fine_cell(self.lat, self.lon), {}
        at_stations = known[held]
        known = np.clip(known, *np.percentile(at_stations, [1, 99], axis=0))
        for error, name in (
            ("tas_error", "tas"),
            ("high_error", "tasmax"),
            ("low_error", "tasmin"),
        ):
            annual = np.abs(self.missed(name).mean(axis=0))
            used = np.isfinite(annual) & ~self.untouched
            shape = make_pipeline(StandardScaler(), GammaRegressor(alpha=0.02))
            pattern = shape.fit(at_stations[used], annual[used].clip(0.05, 4)).predict(known)
            shifts = [self.shift(count) for count, (*_, its) in _COUNTS.items() if its == error]
            scores = np.abs(shifts or [annual])[:, ~self.untouched] / pattern[held][~self.untouched]
            maps[error] = pattern * np.nanquantile(scores, 0.9) / _Z90
        return maps

    def scores(self, errors: Maps) -> xr.Dataset:
        """Each check over all boxes, over the untouched ones, and in each box."""
        rain = self.stations["pr"].values.sum(axis=1)
        absolute = {
            "tas": np.abs(self.missed("tas").mean(axis=0)),
            "tasmax": np.abs(self.missed("tasmax")).mean(axis=0),
            "tasmin": np.abs(self.missed("tasmin")).mean(axis=0),
            "height": np.abs(
                self.mapper.terrain.height(self.lat, self.lon) - self.stations["height"].values
            ),
        }
        relative = {"pr": self.predicted.pr.sum(axis=0) / np.where(rain > 0, rain, np.nan)}
        held = fine_cell(self.lat, self.lon)
        standardised = {"tas": absolute["tas"] / errors["tas_error"][held]}
        for count, (predict, threshold, error) in _COUNTS.items():
            relative[count] = predict(self.predicted, threshold) / self.observed(count)
            standardised[count] = np.abs(self.shift(count)) / errors[error][held]
        checks = (
            {name: (values, np.mean) for name, values in absolute.items()}
            | {name: (100 * np.abs(ratio - 1), np.median) for name, ratio in relative.items()}
            | {
                f"{name}_inside": (np.where(np.isnan(z), np.nan, 100.0 * (z <= _Z90)), np.mean)
                for name, z in standardised.items()
            }
        )
        lat, lon = centres(_ROWS)
        return xr.concat(
            [self._scored(*check) for check in checks.values()], "check"
        ).assign_coords(check=[_named(name) for name in checks], lat=lat, lon=lon)

    def _scored(self, errors: np.ndarray, average: Callable[..., float]) -> xr.Dataset:
        known, by_box = np.isfinite(errors), np.full(2 * _ROWS**2, np.nan, "f4")
        for box in np.unique(self.box[known]):
            by_box[box] = average(errors[known & (self.box == box)])
        return xr.Dataset(
            {
                "score": average(errors[known]),
                "stations": known.sum(),
                "untouched_score": average(errors[known & self.untouched]),
                "untouched_stations": (known & self.untouched).sum(),
                "by_box": (("lat", "lon"), by_box.reshape(_ROWS, -1)),
            }
        )
