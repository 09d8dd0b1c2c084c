"""The regression behind the observed climate finds a known departure in synthetic stations."""

import sys
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[2] / "assets" / "build" / "climate"))
from regression import Departure, Spots, covariance


def test_a_known_curve_and_a_known_patch_are_found_despite_outliers():
    rng = np.random.default_rng(0)
    lat, lon = rng.uniform(30, 60, 700), rng.uniform(0, 40, 700)
    predictors = rng.standard_normal((12, 700, 3)).astype("f4")
    curve = np.abs(predictors[..., 0]) + 0.5 * predictors[..., 1]
    patch = np.exp(-((lat - 45) ** 2 + (lon - 20) ** 2) / 100)  # which no predictor shows
    seen = curve + patch + 0.2 * rng.standard_normal(curve.shape)
    seen[rng.random(seen.shape) < 0.01] = 90
    seen[rng.random(seen.shape) < 0.05] = np.nan
    known, new = (
        Spots(lat[part], lon[part], [], predictors[:, part], {})
        for part in (slice(600), slice(600, None))
    )
    fitted = Departure(known, seen[:, :600], covariance(known.position, known.position), 0)
    missed = fitted.at(new, covariance(known.position, new.position)) - (curve + patch)[:, 600:]
    assert np.abs(missed).mean() < 0.2  # the stations' own noise
    assert missed.mean(axis=0).std() < patch.std() / 2
