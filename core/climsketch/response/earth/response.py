"""earth's forced change: each world's global warming, times its own draw of the models' patterns.

The best estimate is the worlds' median warming in each year, times the mean pattern.
"""

from collections.abc import Mapping
from functools import cached_property
from itertools import chain

import numpy as np
import scipy.sparse
import xarray as xr

from climsketch.quantities.record import Quantity
from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response.base import Backdrop, Response, Samples, Sensitivity
from climsketch.response.caveats import OF_WORLDS, Caveats
from climsketch.response.earth import portable
from climsketch.response.earth.energy_balance import EnergyBalance
from climsketch.response.earth.field import Field
from climsketch.response.earth.stored_fields import joint_fields, own_fields
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.lookup import Where, weights_of

WORLDS_GROUP = "global_ensemble"  # only earth's kind of file has it
_QUANTITY_GROUPS = "quantities/"


class EarthResponse(Response):
    colour_steps = "widening"
    has_carbon_cycle = True

    def __init__(
        self,
        parameters: xr.Dataset,
        balance: EnergyBalance,
        further: Mapping[str, xr.Dataset] | None = None,
    ) -> None:
        """`further` holds the group of each quantity that is not in `parameters`, by name."""
        super().__init__(parameters)
        self.balance, self.further = balance, dict(further or {})
        fields = chain(
            joint_fields(parameters), *map(own_fields, self.further, self.further.values())
        )
        self._fields = {field.selection.key: field for field in fields}
        self._latest: tuple[Scenario, np.ndarray] | None = None

    @classmethod
    def from_groups(cls, groups: Mapping[str, xr.Dataset]) -> "EarthResponse":
        further = {
            path.removeprefix(_QUANTITY_GROUPS): group
            for path, group in groups.items()
            if path.startswith(_QUANTITY_GROUPS)
        }
        return cls(groups["response"], EnergyBalance(groups[WORLDS_GROUP]), further)

    def groups(self) -> dict[str, xr.Dataset]:
        further = {_QUANTITY_GROUPS + name: group for name, group in self.further.items()}
        return super().groups() | {WORLDS_GROUP: self.balance.parameters} | further

    def field(self, selection: Selection = ANNUAL_TEMPERATURE) -> Field:
        return self._fields[selection.key]

    @property
    def selections(self) -> list[Selection]:
        return [field.selection for field in self._fields.values()]

    @property
    def quantities(self) -> dict[str, Quantity]:
        return {each.quantity.name: each.quantity for each in self.selections}

    @property
    def caveats(self) -> Caveats:
        return OF_WORLDS

    @cached_property
    def patterns(self) -> np.ndarray:
        mean = self.field().mean
        return np.stack([np.zeros_like(mean), mean])

    def series(self, scenario: Scenario) -> np.ndarray:
        median = np.median(self.warming(scenario), axis=0)
        return np.column_stack([np.ones_like(median), median])

    def warming(self, scenario: Scenario) -> np.ndarray:
        """Global, (sample, year). Kept, since one scenario is often asked about many places."""
        latest = self._latest
        if latest is None or latest[0] is not scenario:
            latest = self._latest = scenario, np.asarray(self.balance.warming(scenario))
        return latest[1]

    def maps(
        self,
        scenario: Scenario,
        selection: Selection = ANNUAL_TEMPERATURE,
        world: int | None = None,
    ) -> np.ndarray:
        return self.field(selection).maps(scenario, self.warming(scenario), world)

    def sample_curves(
        self, scenario: Scenario, weights: np.ndarray, selection: Selection = ANNUAL_TEMPERATURE
    ) -> np.ndarray:
        return self.field(selection).curves(scenario, self.warming(scenario), weights)

    def samples(self, scenario: Scenario, selection: Selection, place: Where) -> Samples:
        name, weights = weights_of(place, self.grid)
        attrs = {"uncertainty": self.caveats.samples, **self.field(selection).attrs_at(weights)}
        return Samples(self.sample_curves(scenario, weights, selection), attrs | {"place": name})

    def global_range(self, scenario: Scenario, selection: Selection) -> np.ndarray:
        return self.samples(scenario, selection, None).values

    def backdrop(self, selection: Selection) -> Backdrop:
        return self.field(selection).backdrop

    @property
    def n_worlds(self) -> int:
        return len(self.balance)

    def traits(self, worlds: np.ndarray) -> dict[str, tuple[np.ndarray, dict[str, str]]]:
        def sensitivity(values: np.ndarray, words: str) -> tuple[np.ndarray, dict[str, str]]:
            return np.asarray(values)[worlds], {"long_name": f"{words} of the member", "units": "K"}

        number = {"long_name": "Number of the member's world among the forced samples"}
        return {
            "sample": (np.asarray(worlds, np.int32), number),
            "ecs": sensitivity(self.balance.ecs, "Equilibrium climate sensitivity"),
            "tcr": sensitivity(self.balance.tcr, "Transient climate response"),
        }

    def sensitivity(self) -> Sensitivity:
        return Sensitivity(*(float(np.median(x)) for x in (self.balance.tcr, self.balance.ecs)))

    def cautions(self) -> list[str]:
        """None: every world conserves energy."""
        return []

    def portable(self, places: scipy.sparse.csr_array) -> dict[str, object]:
        return {"kind": "worlds", **portable.worlds_of(self.balance)}

    def portable_field(self, selection: Selection) -> dict[str, object]:
        return portable.field_of(self.field(selection))

    def portable_series(self, scenario: Scenario) -> None:
        return None
