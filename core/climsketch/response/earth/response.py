"""earth's forced change: each world's global warming, times its own draw of the models' patterns.

The best estimate is the worlds' median warming in each year, times the mean pattern.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import chain

import numpy as np
import scipy.sparse
import xarray as xr

from climsketch.climate.spots import Months, spots_of
from climsketch.errors import InputError
from climsketch.quantities.catalogue import PRECIPITATION, SEA_LEVEL, TEMPERATURE
from climsketch.quantities.counts import COUNTS
from climsketch.quantities.record import Quantity
from climsketch.quantities.seasons import SEASONS
from climsketch.quantities.selection import ANNUAL_TEMPERATURE, Selection
from climsketch.response.base import Backdrop, Response, Sensitivity
from climsketch.response.caveats import OF_WORLDS, Caveats
from climsketch.response.earth import portable
from climsketch.response.earth.answers import Answers, CountAnswers, FieldAnswers
from climsketch.response.earth.counts import CountCurve, Counter
from climsketch.response.earth.energy_balance import EnergyBalance
from climsketch.response.earth.field import Field
from climsketch.response.earth.local_change import SinceToday, years_within
from climsketch.response.earth.outlook import outlook_of
from climsketch.response.earth.periods import EarthPeriods
from climsketch.response.earth.place_climate import PlaceClimate
from climsketch.response.earth.sea import DRIVERS, SeaLevel
from climsketch.response.earth.stored_fields import joint_fields, own_fields
from climsketch.response.periods import Period, Periods, Samples
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.grid import Grid
from climsketch.spatial.lookup import Where, locate

WORLDS_GROUP = "global_ensemble"  # only earth's kind of file has it
_QUANTITY_GROUPS = "quantities/"
_SEA_GROUP = "sea"


class EarthResponse(Response):
    colour_steps = "widening"
    has_carbon_cycle = True

    def __init__(
        self,
        parameters: xr.Dataset,
        balance: EnergyBalance,
        further: Mapping[str, xr.Dataset] | None = None,
        sea: xr.Dataset | None = None,
    ) -> None:
        """`further` holds the group of each quantity that is not in `parameters`, by name."""
        super().__init__(parameters)
        self.balance, self.further = balance, dict(further or {})
        self.sea = None if sea is None else SeaLevel(sea, balance)
        fields = chain(
            joint_fields(parameters), *map(own_fields, self.further, self.further.values())
        )
        self._fields = {field.selection.key: field for field in fields}
        self.counter = Counter(self.grid, self._seasons_of(TEMPERATURE))
        self._latest: tuple[Scenario, np.ndarray] | None = None

    @classmethod
    def from_groups(cls, groups: Mapping[str, xr.Dataset]) -> "EarthResponse":
        further = {
            path.removeprefix(_QUANTITY_GROUPS): group
            for path, group in groups.items()
            if path.startswith(_QUANTITY_GROUPS)
        }
        balance = EnergyBalance(groups[WORLDS_GROUP])
        return cls(groups["response"], balance, further, groups.get(_SEA_GROUP))

    def groups(self) -> dict[str, xr.Dataset]:
        further = {_QUANTITY_GROUPS + name: group for name, group in self.further.items()}
        sea = {_SEA_GROUP: self.sea.parameters} if self.sea else {}
        return super().groups() | {WORLDS_GROUP: self.balance.parameters} | further | sea

    def field(self, selection: Selection = ANNUAL_TEMPERATURE) -> Field:
        if selection.key not in self._fields:
            raise InputError(f"{selection.quantity.label} is taken at a place, and is no field.")
        return self._fields[selection.key]

    def answers(self, selection: Selection) -> Answers:
        if selection.quantity.count:
            return CountAnswers(self.counter, selection)
        if self.sea and selection.quantity == SEA_LEVEL:
            return self.sea
        return FieldAnswers(self.field(selection), self.grid)

    def _seasons_of(self, quantity: Quantity) -> list[Field]:
        return [self.field(Selection(quantity, season)) for season in SEASONS]

    def count_curve(self, selection: Selection, place: Where) -> CountCurve:
        return self.counter.curve(spots_of(locate(place)), selection)

    def place_climate(self, place: Where) -> PlaceClimate:
        rain = self._seasons_of(PRECIPITATION)
        return PlaceClimate.of(spots_of(locate(place)), self.counter, self.field(), rain)

    @property
    def selections(self) -> list[Selection]:
        others = map(Selection, [*COUNTS, *[SEA_LEVEL] * bool(self.sea)])
        return [*(field.selection for field in self._fields.values()), *others]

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
        return self.answers(selection).maps(scenario, self.warming(scenario), world)

    def grid_of(self, selection: Selection) -> Grid:
        return self.answers(selection).grid

    def sample_curves(
        self, scenario: Scenario, weights: np.ndarray, selection: Selection = ANNUAL_TEMPERATURE
    ) -> np.ndarray:
        return self.field(selection).curves(scenario, self.warming(scenario), weights)

    def samples(self, scenario: Scenario, selection: Selection, place: Where) -> Samples:
        place, answers = locate(place), self.answers(selection)
        return answers.at(answers.drivers(scenario, self.warming(scenario)), place)

    def sea_level_parts(self, scenario: Scenario, place: Where) -> tuple[list[str], Samples]:
        assert self.sea is not None
        found = self.sea.parts_at(self.sea.drivers(scenario, self.warming(scenario)), locate(place))
        return list(DRIVERS[: len(found.values)]), found

    def over(self, periods: Sequence[Period]) -> Periods:
        return EarthPeriods(self.answers, self.warming, periods)

    def months(
        self, place: Where, scenario: Scenario | None, period: tuple[int, int] | None
    ) -> tuple[Months, dict[str, object]]:
        place = locate(place)
        climate = self.place_climate(place)
        attrs = spots_of(place).attrs(place) | {"error_of_today_K": round(climate.error, 2)}
        if scenario is None or period is None:
            return climate.today, attrs
        warming = self.warming(scenario)
        warmer, years = SinceToday.of(warming, scenario), years_within(scenario, period)
        wetter = SinceToday.of(
            self.field(Selection(PRECIPITATION)).driver(scenario, warming), scenario
        )
        return climate.during(years, warmer, wetter), attrs | {"uncertainty": self.caveats.samples}

    def global_range(self, scenario: Scenario, selection: Selection) -> np.ndarray:
        return self.samples(scenario, selection, None).values

    def backdrop(self, selection: Selection) -> Backdrop:
        return self.answers(selection).backdrop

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
        return self.answers(selection).portable()

    def portable_place(self, place: Where) -> dict[str, object]:
        offered = {each: self._fields.get(each.key) for each in self.selections}
        return outlook_of(
            locate(place), self.place_climate(place), self.counter, self.grid, offered
        )

    def portable_series(self, scenario: Scenario) -> None:
        return None
