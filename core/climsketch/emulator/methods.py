"""The two methods that every emulator holds, and the classes that each is made of."""

from collections.abc import Callable

import xarray as xr

from climsketch.errors import InputError
from climsketch.response.base import Response
from climsketch.response.earth.response import WORLDS_GROUP, EarthResponse
from climsketch.response.paper.response import DistributedLagResponse
from climsketch.response.two_box.response import TwoBoxResponse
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


def response_from(groups: dict[str, xr.Dataset], method: str) -> Response:
    """The one place that tells the kinds of response apart, by what their files hold."""
    prefix = f"{method}/"
    own = {path.removeprefix(prefix): g for path, g in groups.items() if path.startswith(prefix)}
    if WORLDS_GROUP in own:
        return EarthResponse.from_groups(own)
    return RESPONSES[method](own["response"])


def checked_method(method: str) -> str:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"There is no method {method!r}. Use 'extended' or 'paper'.")
    return method
