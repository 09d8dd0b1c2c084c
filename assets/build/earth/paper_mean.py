"""The paper's CO2-lag mean, fitted to earth's best estimate under CO2 alone."""

import numpy as np
import xarray as xr
from scipy.optimize import minimize_scalar

from climsketch.response.base import Response
from climsketch.response.forcing import Forcing
from climsketch.response.paper.response import DistributedLagResponse, lag_regressors
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid

PATHWAYS = ("ssp126", "ssp245", "ssp585")


def fit_paper_mean(earth: Response, template: xr.Dataset) -> DistributedLagResponse:
    """`template` gives the regions and the scale. With no weather, plain least squares do."""
    scenarios = [Scenario.named(name, until=2100).with_other_forcing("none") for name in PATHWAYS]
    warming = np.concatenate([earth.series(scenario)[:, 1] for scenario in scenarios])

    def regressors(decay: float) -> np.ndarray:
        return np.vstack([lag_regressors(Forcing.of(s).log_co2, decay) for s in scenarios])

    def misfit(decay: float) -> float:
        return float(np.linalg.lstsq(regressors(decay), warming)[1][0])

    decay = float(minimize_scalar(misfit, bounds=(0.5, 0.999), method="bounded").x)
    design, scale, region = (
        regressors(decay),
        template["scale"].values,
        template["region_of_cell"].values,
    )
    standard, area = earth.patterns[1] / scale, Grid.of(template).weights * scale**2
    by_region = [np.bincount(region.ravel(), each.ravel()) for each in (area * standard, area)]
    beta2 = np.linalg.lstsq(design, warming)[0][2] * by_region[0] / by_region[1]
    # β0 and β1 are each cell's own, so they take up what they can of the rest.
    of_warming, of_lag = np.linalg.lstsq(design[:, :2], np.column_stack([warming, design[:, 2]]))[
        0
    ].T
    beta0, beta1 = np.multiply.outer(of_warming, standard) - np.multiply.outer(
        of_lag, beta2[region]
    )
    cells = ("lat", "lon")
    fitted = {"beta0": (cells, beta0), "beta1": (cells, beta1), "beta2": ("region", beta2)}
    return DistributedLagResponse(template.assign(fitted | {"lambda": decay, "lambda_sd": np.nan}))
