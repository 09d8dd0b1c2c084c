"""The two methods that every emulator holds, and the classes that each is made of."""

from collections.abc import Callable

import xarray as xr

from climsketch.errors import InputError
from climsketch.response.base import Response
from climsketch.response.distributed_lag import DistributedLagResponse
from climsketch.response.earth import EarthResponse
from climsketch.response.energy_balance import EnergyBalance
from climsketch.response.two_box import TwoBoxResponse
from climsketch.variability.base import Variability
from climsketch.variability.local import ExtendedVariability
from climsketch.variability.spectral import SpectralVariability

METHODS = ("extended", "paper")
RESPONSES: dict[str, Callable[[xr.Dataset], Response]] = {
    "extended": TwoBoxResponse,
    "paper": DistributedLagResponse,
}
VARIABILITIES: dict[str, Callable[[xr.Dataset], Variability]] = {
    "extended": ExtendedVariability,
    "paper": SpectralVariability,
}
GLOBAL_ENSEMBLE = "extended/global_ensemble"  # the group that only earth's kind of file has


def response_from(groups: dict[str, xr.Dataset], method: str) -> Response:
    parameters = groups[f"{method}/response"]
    if method == "extended" and GLOBAL_ENSEMBLE in groups:
        return EarthResponse(parameters, EnergyBalance(groups[GLOBAL_ENSEMBLE]))
    return RESPONSES[method](parameters)


def checked_method(method: str) -> str:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {method!r}. Use 'extended' or 'paper'.")
    return method
