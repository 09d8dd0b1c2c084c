"""The forced part of each member of a simulation. Its weather is the variability's to draw."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response.base import Response
from climsketch.scenarios.scenario import Scenario

# The members' weather takes the streams below MAX_MEMBERS. Any other would do for their worlds.
# With this one the page's opening seed, 1, begins on a world of middling warming.
_STREAM = limits.MAX_MEMBERS + 1


@dataclass(eq=False)
class ForcedMembers:
    """Each member is one of the response's worlds. A fitted mean has only one."""

    response: Response
    scenario: Scenario
    seed: int
    selection: Selection = ANNUAL_TEMPERATURE
    _latest: tuple[int, np.ndarray] | None = None

    def fields(self, member: int) -> np.ndarray:
        """(year, lat, lon) in single precision."""
        world, latest = int(self.worlds[member]), self._latest
        if latest is None or latest[0] != world:
            latest = self._latest = world, self.response.maps(self.scenario, self.selection, world)
        return latest[1]

    def records(self, members: np.ndarray | int) -> dict[str, xr.Variable]:
        """Which world each member is, and its sensitivity."""
        dims, traits = ("member",) * np.ndim(members), self.response.traits(self.worlds[members])
        return {name: xr.Variable(dims, *trait) for name, trait in traits.items()}

    @cached_property
    def worlds(self) -> np.ndarray:
        """Of every possible member. None comes twice until all have come once."""
        rng = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(_STREAM,)))
        return np.resize(rng.permutation(self.response.n_worlds), limits.MAX_MEMBERS)
