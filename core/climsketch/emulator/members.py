"""The forced part of each member of a simulation. Its weather is the variability's to draw."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.emulator.quantities import ANNUAL_TEMPERATURE, Quantity
from climsketch.response.base import Response
from climsketch.response.earth import EarthResponse
from climsketch.scenarios.scenario import Scenario

# The members' weather takes the streams below MAX_MEMBERS. Any other would do for their worlds.
# With this one the page's opening seed, 1, begins on a world of middling warming.
_STREAM = limits.MAX_MEMBERS + 1
_RECORDED = {
    "sample": {"long_name": "Number of the member's world among the forced samples"},
    "ecs": {"long_name": "Equilibrium climate sensitivity of the member", "units": "K"},
    "tcr": {"long_name": "Transient climate response of the member", "units": "K"},
}


@dataclass(frozen=True)
class ForcedMembers:
    """A fitted emulator's members share its mean. Each of earth's is another of its samples."""

    response: Response
    scenario: Scenario
    seed: int
    quantity: Quantity = ANNUAL_TEMPERATURE

    def fields(self, member: int) -> np.ndarray:
        """(year, lat, lon) in single precision."""
        if isinstance(self.response, EarthResponse):
            variable, season = self.quantity.variable, self.quantity.season
            return self.response.maps(self.scenario, variable, season, self._samples[member])
        return self._mean

    def records(self, members: np.ndarray | int) -> dict[str, xr.Variable]:
        """Which world each member is, and its sensitivity."""
        if not isinstance(self.response, EarthResponse):
            return {}
        samples, balance = self._samples[members], self.response.balance
        values = (
            np.int32(samples),
            np.asarray(balance.ecs)[samples],
            np.asarray(balance.tcr)[samples],
        )
        dims = ("member",) * np.ndim(members)
        return {
            name: xr.Variable(dims, value, attrs)
            for (name, attrs), value in zip(_RECORDED.items(), values, strict=True)
        }

    @cached_property
    def _samples(self) -> np.ndarray:
        """Of every possible member. None comes twice until all have come once."""
        rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(_STREAM,)))
        order = rng.permutation(self.response.parameters.sizes["sample"])
        return np.resize(order, limits.MAX_MEMBERS)

    @cached_property
    def _mean(self) -> np.ndarray:
        series = self.response.series(self.scenario).astype(np.float32)
        return np.tensordot(series, self.response.patterns.astype(np.float32), 1)
