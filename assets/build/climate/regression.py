"""How stations depart from ERA5: a regression on the predictors, then kriging of what is left."""

import warnings
from dataclasses import dataclass

import numpy as np
import scipy.linalg
import xarray as xr
from predictors import Predictors
from scipy.spatial.distance import cdist
from sklearn.base import RegressorMixin
from sklearn.ensemble import HistGradientBoostingRegressor, VotingRegressor
from sklearn.exceptions import ConvergenceWarning
from sklearn.kernel_approximation import RBFSampler
from sklearn.linear_model import Ridge
from sklearn.neural_network import MLPRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer, StandardScaler

from climsketch.climate.normals import LAPSE, MONTHLY_STEPS, RAIN_FLOOR
from climsketch.spatial.rasters import kilometres

# A month's extreme lies this many s.d. from its mean. For 30 independent normal days it would be
# 2.04, but days come in spells, and highs are skewed.
HIGH_EXTREME, LOW_EXTREME = 1.62, 1.9
# The covariance of what the regression leaves: each share fades over its km. The rest is noise.
_COVARIANCE = ((0.3, 40.0), (0.15, 400.0), (0.2, 2000.0))
_OUTLIER = 3.0  # robust s.d.


@dataclass(frozen=True)
class Spots:
    lat: np.ndarray
    lon: np.ndarray
    names: list[str]  # of the predictors
    predictors: np.ndarray  # (month, spot, predictor)
    first_guess: dict[str, np.ndarray]  # ERA5's own, of the maps that it has

    @classmethod
    def at(cls, known: Predictors, lat: np.ndarray, lon: np.ndarray, height: np.ndarray) -> "Spots":
        found = known.at(lat, lon, height)
        guess = {"sea_level_tas": found["tas"] + LAPSE * height, "log_rain": found["rain"]}
        return cls(lat, lon, [*found], np.stack([*found.values()], -1, dtype="f4"), guess)

    @property
    def position(self) -> np.ndarray:
        return kilometres(self.lat, self.lon)

    @property
    def rows(self) -> np.ndarray:
        return self.predictors.reshape(-1, self.predictors.shape[-1])


def measured(stations: xr.Dataset) -> dict[str, np.ndarray]:
    """The stations' values of the monthly maps, (month, station). Impossible ones are missing."""
    seen = {name: stations[name].values.T.astype(float) for name in map(str, stations.data_vars)}

    def within(values: np.ndarray, least: float, most: float) -> np.ndarray:
        return np.where((values > least) & (values < most), values, np.nan)

    def log_sd(excursion: np.ndarray, extreme: float, between_years: np.ndarray) -> np.ndarray:
        return np.log(np.hypot(within(excursion, 0.3, 18) / extreme, within(between_years, 0, 7)))

    return {
        "sea_level_tas": seen["tas"] + LAPSE * stations["height"].values,
        "rise": within(seen["tasmax"] - seen["tas"], 0.5, 13),
        "fall": within(seen["tas"] - seen["tasmin"], 0.5, 13),
        "log_rain": np.log(seen["pr"] + RAIN_FLOOR),
        "log_high_sd": log_sd(seen["txx"] - seen["tasmax"], HIGH_EXTREME, seen["tasmax_sd"]),
        "log_low_sd": log_sd(seen["tasmin"] - seen["tnn"], LOW_EXTREME, seen["tasmin_sd"]),
    }


def _learner(seed: int) -> RegressorMixin:
    """The mean of three unlike kinds, which did better than any one of them."""
    trees = HistGradientBoostingRegressor(
        loss="absolute_error",
        max_iter=300,
        learning_rate=0.06,
        max_leaf_nodes=12,
        min_samples_leaf=100,
        max_features=0.2,
        max_bins=63,
        early_stopping=False,
        random_state=seed,
    )
    kernel = make_pipeline(RBFSampler(gamma=0.008, n_components=600, random_state=seed), Ridge(0.8))
    networks = [
        MLPRegressor(
            hidden_layer_sizes=(64, 32),
            alpha=0.4,
            max_iter=25,
            batch_size=256,
            learning_rate_init=2e-3,
            random_state=seed + number,
        )
        for number in range(2)
    ]
    members = [(str(number), each) for number, each in enumerate([trees, kernel, *networks])]
    return make_pipeline(
        StandardScaler(),
        FunctionTransformer(lambda z: np.clip(z, -4, 4)),
        VotingRegressor(members, weights=[2, 1.5, 1, 1]),
    )


def covariance(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    distance = cdist(a, b).astype("f4")
    return np.sum([share * np.exp(-distance / km) for share, km in _COVARIANCE], axis=0)


def _robust_sd(values: np.ndarray) -> float:
    return float(1.48 * np.nanmedian(np.abs(values - np.nanmedian(values))))


class Departure:
    """Of one map from its first guess."""

    def __init__(self, spots: Spots, seen: np.ndarray, among: np.ndarray, seed: int) -> None:
        self.centre, self.scale = np.nanmedian(seen), _robust_sd(seen)
        scaled = (seen - self.centre) / self.scale
        known = np.isfinite(scaled)
        with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
            self.learner = _learner(seed).fit(
                spots.predictors[known], np.clip(scaled[known], -4, 4).astype("f4")
            )
        left = scaled - self.learner.predict(spots.rows).reshape(seen.shape)
        left = np.clip(left, *(_OUTLIER * _robust_sd(left) * np.array([-1, 1])))
        used = known.sum(axis=0) >= 9
        system = among[np.ix_(used, used)].astype(float)
        np.fill_diagonal(system, 1)
        self.weights = np.zeros(seen.shape, "f4")
        self.weights[:, used] = scipy.linalg.solve(
            system, np.nan_to_num(left[:, used]).T, assume_a="pos"
        ).T

    def at(self, spots: Spots, to_stations: np.ndarray) -> np.ndarray:
        scaled = self.learner.predict(spots.rows).reshape(12, -1) + self.weights @ to_stations
        return self.centre + self.scale * scaled


class Regression:
    def __init__(self, known: Predictors, stations: xr.Dataset, seed: int) -> None:
        spots = Spots.at(known, *(stations[name].values for name in ("lat", "lon", "height")))
        self._position, seen = spots.position, measured(stations)
        among = covariance(spots.position, spots.position)
        self._departures = {
            name: Departure(spots, seen[name] - spots.first_guess.get(name, 0), among, seed)
            for name in MONTHLY_STEPS
        }

    def at(self, spots: Spots) -> dict[str, np.ndarray]:
        """The monthly maps' values, (month, spot)."""
        to_stations = covariance(self._position, spots.position)
        return {
            name: spots.first_guess.get(name, 0) + departure.at(spots, to_stations)
            for name, departure in self._departures.items()
        }
