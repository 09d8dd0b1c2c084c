"""A place's forced samples, and what their spread does and does not hold."""

import numpy as np
import xarray as xr

from climsketch.emulator.quantities import Quantity
from climsketch.errors import warn
from climsketch.response.base import Response
from climsketch.response.earth import EarthResponse
from climsketch.response.earth_field import is_desert
from climsketch.scenarios.scenario import Scenario

_OF_EARTH = (
    "Includes the uncertainty of global sensitivity and forcing, and the climate models' "
    "differences in pattern. Leaves out weather, and errors that all models share."
)
_OF_A_FIT = (
    "Includes the uncertainty of the mean fitted to this one climate model. Leaves out weather, "
    "and how that model differs from the real world."
)
_OF_NONE = (
    "This emulator does not hold the uncertainty of its fitted mean, as no file of format 1 does, "
    "so its only sample is that mean. Fit it again to get a range."
)


def sampled(
    response: Response, scenario: Scenario, weights: np.ndarray, quantity: Quantity
) -> tuple[np.ndarray, dict[str, object]]:
    """(sample, year), and the attributes that go with it."""
    if not isinstance(response, EarthResponse):
        if not response.has_uncertainty:
            warn(_OF_NONE)
        meaning = _OF_A_FIT if response.has_uncertainty else _OF_NONE
        return response.sample_curves(scenario, weights), {"uncertainty": meaning}
    field = response.field(quantity.variable, quantity.season)
    attrs: dict[str, object] = {"uncertainty": _OF_EARTH}
    if field.present is not None:
        present = float(np.vdot(field.present, weights))
        attrs |= {"present_mm": present, "desert": str(is_desert(present, field.season)).lower()}
    return response.sample_curves(scenario, weights, quantity.variable, quantity.season), attrs


def in_millimetres(change: xr.DataArray) -> xr.DataArray:
    """Samples of precipitation in %, as amounts."""
    quantity = Quantity("pr", change.attrs["season"])
    return change.copy(data=change.attrs["present_mm"] * (1 + change.values / 100)).assign_attrs(
        standard_name="lwe_thickness_of_precipitation_amount",
        long_name=f"Forced total of {quantity.words}, from the climate models' mean for 1995-2014",
        units="mm",
    )
