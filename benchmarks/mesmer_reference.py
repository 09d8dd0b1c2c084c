"""MESMER, calibrated and drawn from through its own public functions.

Settings: LOWESS global trend over 50 years; global AR order by BIC, up to 12; local regression on
trend and global variability; AR(1) residuals; Gaspari-Cohn localisation chosen by cross-validation,
which stops at the first radius that scores worse. Every cell is used, ocean too.
"""

from dataclasses import dataclass

import mesmer
import numpy as np
import xarray as xr
from scipy.linalg import cholesky, solve_triangular, toeplitz
from statsmodels.tsa.arima_process import arma_acovf

from climsketch.spatial.grid import Grid

RADII_KM = (1500, 2000, 3000, 4000, 5500, 7500)
K_FOLDS = 15
BUFFER_YEARS = 50
SETTINGS = (
    f"MESMER {mesmer.__version__}: LOWESS over 50 years, global AR order by BIC up to 12, local "
    f"AR(1), localisation radii {RADII_KM} km until one scores worse, "
    f"{K_FOLDS}-fold cross-validation, {BUFFER_YEARS}-year buffer, all cells"
)


@dataclass
class Calibration:
    trend: xr.DataArray
    global_ar: xr.Dataset
    regression: "mesmer.stats.LinearRegression"
    local_ar: xr.Dataset
    covariance: xr.DataArray  # of the local AR process's innovations
    radius_km: float


def calibrate(runs: xr.DataArray) -> Calibration:
    grid = Grid.of(runs)
    anomalies = (runs - runs[:, :50].mean(("member", "year"))).astype(float).rename(year="time")
    cells = anomalies.stack(gridcell=("lat", "lon"), create_index=False)
    global_mean = cells.dot(xr.DataArray(grid.weights.ravel(), dims="gridcell"))
    trend = mesmer.stats.lowess(global_mean.mean("member"), "time", n_steps=50)
    wobble = global_mean - trend

    by_member = {"dim": "time", "ens_dim": "member"}
    order = mesmer.stats.select_ar_order_scen_ens(wobble, maxlag=12, ic="bic", **by_member)
    lags = int(order.fillna(1))  # it is missing when white noise fits best
    global_ar = mesmer.stats.fit_auto_regression_scen_ens(wobble, lags=lags, **by_member)

    def samples(data: xr.DataArray) -> xr.DataArray:
        return data.stack(sample=("member", "time"), create_index=False)

    predictors = {"trend": samples(trend.broadcast_like(wobble)), "wobble": samples(wobble)}
    regression = mesmer.stats.LinearRegression()
    regression.fit(predictors, samples(cells), "sample")
    residuals = regression.residuals(predictors, samples(cells)).transpose("sample", "gridcell")
    series = cells.copy(data=residuals.values.reshape(cells.shape))
    local_ar = mesmer.stats.fit_auto_regression_scen_ens(series, lags=1, **by_member)

    distances = mesmer.geospatial.geodist_exact(cells["lon"], cells["lat"])
    localisers = mesmer.stats.gaspari_cohn_correlation_matrices(distances, RADII_KM)
    weights = xr.ones_like(predictors["wobble"])
    found = mesmer.stats.find_localized_empirical_covariance(
        residuals, weights, localisers, "sample", k_folds=K_FOLDS
    )
    covariance = mesmer.stats.adjust_covariance_ar1(found.localized_covariance, local_ar.coeffs)
    return Calibration(
        trend, global_ar, regression, local_ar, covariance, float(found.localization_radius)
    )


def emulate(model: Calibration, members: int, seed: int) -> xr.DataArray:
    size = {"time": model.trend["time"], "realisation": members, "buffer": BUFFER_YEARS}
    wobble = mesmer.stats.draw_auto_regression_uncorrelated(model.global_ar, seed=seed, **size)
    local = mesmer.stats.draw_auto_regression_correlated(
        model.local_ar, model.covariance, seed=seed + 1, **size
    )
    forced = model.regression.predict({"trend": model.trend, "wobble": wobble["samples"]})
    return forced["prediction"] + local["samples"]


def score(model: Calibration, pair: xr.DataArray) -> float:
    """The exact log-density of a pair's contrast under MESMER's variability, per value.

    Its variability is b g(t) + r(t): a global AR process g with loadings b, plus local AR(1)
    residuals r. Given g the residuals are independent in time, and g is integrated out.
    """
    contrast = (pair[0].values.astype(float) - pair[1].values).reshape(pair.shape[1], -1) / np.sqrt(
        2
    )
    n_years, n_cells = contrast.shape
    ar = model.local_ar["coeffs"].values.ravel()
    loading = model.regression.params["wobble"].values
    factor = cholesky(model.covariance.values, lower=True)
    innovations = contrast - ar * np.vstack([np.zeros(n_cells), contrast[:-1]])
    white = solve_triangular(factor, innovations.T, lower=True).T
    effects = solve_triangular(factor, np.column_stack([loading, -ar * loading]), lower=True)
    shifts = np.eye(n_years), np.eye(n_years, k=-1)
    gram = effects.T @ effects
    information = sum(gram[i, j] * shifts[i].T @ shifts[j] for i in (0, 1) for j in (0, 1))
    evidence = sum(shifts[i].T @ white @ effects[:, i] for i in (0, 1))
    polynomial = np.r_[1, -model.global_ar["coeffs"].values]
    prior = toeplitz(arma_acovf(polynomial, [1], n_years, float(model.global_ar["variance"])))
    inner = np.eye(n_years) + information @ prior
    quadratic = (white**2).sum() - evidence @ prior @ np.linalg.solve(inner, evidence)
    log_det = 2 * n_years * np.log(np.diag(factor)).sum() + np.linalg.slogdet(inner)[1]
    return float(-(np.log(2 * np.pi) + (log_det + quadratic) / contrast.size) / 2)
