"""PCM's variability, made as large in each region as the CMIP6 models' is."""

import numpy as np
import xarray as xr
from evidence import Evidence
from maps import Sphere

from climsketch.variability.base import Variability
from climsketch.variability.local import ExtendedVariability

# Stretches of the runs, each taken about a cubic. The two sets share no year.
FITTED_YEARS = [("ssp126", 2015, 2100), ("ssp245", 2015, 2100)]
CHECKED_YEARS = [("ssp585", 1850, 1900), ("ssp585", 1950, 2014)]
Stretches = list[tuple[str, int, int]]

_BATCHES, _BATCH_YEARS = 4, 1032
_ROUNDS = 3


def variance_about_trend(series: np.ndarray, degree: int = 3) -> np.ndarray:
    """Along the second-to-last axis, which is years. Missing if any year is."""
    n_years = series.shape[-2]
    basis = np.linalg.qr(np.vander(np.linspace(-1, 1, n_years), degree + 1))[0]
    residuals = series - basis @ (basis.T @ series)
    return np.square(residuals).sum(axis=-2) / (n_years - degree - 1)


def models_sd(evidence: Evidence, stretches: Stretches) -> np.ndarray:
    """The median model's, for each region and then the world."""
    annual = evidence.series.sel(season="annual")
    variances = [
        variance_about_trend(annual.sel(experiment=name, year=slice(first, last)).values)
        for name, first, last in stretches
    ]
    return np.nanmedian(np.sqrt(np.mean(variances, axis=0)), axis=0)


def regional_weather(model: Variability, sphere: Sphere, seed: int) -> np.ndarray:
    """A long simulation, (year, region), with the world last."""
    weights = np.concatenate([sphere.region_weights, sphere.grid.weights[None]]).astype(np.float32)
    batches = (model.simulate(_BATCH_YEARS, seed=seed + n).values[0] for n in range(_BATCHES))
    return np.vstack([np.tensordot(fields, weights, ([1, 2], [1, 2])) for fields in batches])


def in_stretches(weather: np.ndarray, n_years: int) -> np.ndarray:
    return weather[: len(weather) // n_years * n_years].reshape(-1, n_years, weather.shape[1])


def simulated_sd(weather: np.ndarray, stretches: Stretches) -> np.ndarray:
    """Measured as the models' is, since a trend takes some of the slow variability with it."""
    lengths = [last - first + 1 for _, first, last in stretches]
    variances = [variance_about_trend(in_stretches(weather, n)).mean(axis=0) for n in lengths]
    return np.sqrt(np.mean(variances, axis=0))


def rescaled(model: Variability, factor: np.ndarray) -> ExtendedVariability:
    """The extended model whose local regressions and large-scale modes are those of factor x."""
    p, f = model.parameters, factor.ravel().astype(np.float32)
    return ExtendedVariability(
        p.assign(
            weights=p["weights"] * f[:, None] / f[p["neighbours"].values],
            conditional_sd=p["conditional_sd"] * f,
            mode_weights=p["mode_weights"] / f,
            sd=p["sd"] * f.reshape(factor.shape),
        )
    )


def matched_weather(model: Variability, evidence: Evidence, seed: int) -> ExtendedVariability:
    sphere, target = evidence.sphere, models_sd(evidence, FITTED_YEARS)
    log_factor, matched = np.zeros(sphere.grid.shape), rescaled(model, np.ones(sphere.grid.shape))
    for _ in range(_ROUNDS):
        found = simulated_sd(regional_weather(matched, sphere, seed), FITTED_YEARS)
        log_factor += sphere.smoothed(sphere.lifted(np.log(target / found)[:-1]), 400.0)
        matched = rescaled(model, np.exp(log_factor))
    rescaling = xr.Variable(("lat", "lon"), np.exp(log_factor).astype(np.float32))
    return ExtendedVariability(matched.parameters.assign(rescaling=rescaling))
