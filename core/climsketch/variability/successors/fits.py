"""The successors by name, from the least to the most flexible."""

from collections.abc import Callable

import numpy as np

from climsketch.spatial.grid import Sites
from climsketch.variability.autoregressive import Autoregressive
from climsketch.variability.departures import Departures
from climsketch.variability.successors.land import LandVariability, fit_land
from climsketch.variability.successors.smooth import SmoothVariability, fit_smooth
from climsketch.variability.successors.varying import VaryingVariability, fit_varying

SUCCESSORS: dict[str, Callable[[Departures, Sites, np.ndarray], Autoregressive]] = {
    VaryingVariability.name: fit_varying,
    SmoothVariability.name: fit_smooth,
    LandVariability.name: fit_land,
}
