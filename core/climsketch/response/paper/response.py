"""The paper's mean (section 6.1), for temperature T* standardised cell by cell:

    T* = β0 + β1 (x(t) + x(t-1)) / 2 + β2[region] Σ_(i≥2) λ^(i-2) (1 - λ) x(t-i),  x = ln CO2.

x is taken relative to pre-industrial CO2, which only moves β0.
"""

from functools import cached_property

import numpy as np

from climsketch.response.forcing import Forcing, delayed, relaxed
from climsketch.response.linear import LinearResponse


def lag_regressors(log_co2: np.ndarray, decay: float) -> np.ndarray:
    """(year, 3): what β0, β1 and β2 multiply when λ = `decay`."""
    short_term = (log_co2 + delayed(log_co2, 1)) / 2
    return np.column_stack([np.ones_like(log_co2), short_term, delayed(relaxed(log_co2, decay), 2)])


class DistributedLagResponse(LinearResponse):
    """T* = anomaly / `parameters.scale`."""

    @cached_property
    def patterns(self) -> np.ndarray:
        p = self.parameters
        long_term = p["beta2"].values[p["region_of_cell"].values]
        return np.stack([p["beta0"].values, p["beta1"].values, long_term]) * p["scale"].values

    def linear_series(self, forcing: Forcing) -> np.ndarray:
        return lag_regressors(forcing.log_co2, float(self.parameters["lambda"]))
