"""What one visitor has chosen. Every view reads it, and none keeps a copy."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import param

from climsketch.quantities.catalogue import DEFAULT_VARIABLE
from climsketch.scenarios.scenario import Scenario
from climsketch_dashboard.packets.sketch import opening_scenario
from climsketch_dashboard.style import labels
from climsketch_dashboard.style.limits import MAX_SEED
from climsketch_dashboard.style.palettes import THEMES

if TYPE_CHECKING:
    from climsketch.emulator.emulator import Emulator


class State(param.Parameterized):
    """To add an emulator and show it: `state.param.update(emulators={...}, model=key)`."""

    emulators = param.Dict(doc="The emulators on offer, by key. Replace the dict; never mutate it.")
    runs = param.Dict(doc="The climate model's own runs, [(scenario, runs), ...] by emulator key.")
    model = param.String(doc="The key of the emulator on show.")
    method: Any = param.Selector(default="extended", objects=list(labels.METHODS))
    scenario: Any = param.ClassSelector(class_=Scenario, doc="The scenario on the Explore screen.")
    title = param.String(doc="What the page calls the scenario, which downloads call it too.")
    seed = param.Integer(default=1, bounds=(0, MAX_SEED))
    variable = param.String(DEFAULT_VARIABLE, doc="The name of one of the emulator's quantities.")
    threshold = param.Number(None, allow_None=True, doc="Of a count, in °C.")
    season: Any = param.Selector(default="annual", objects=list(labels.SEASONS))
    units: Any = param.Selector(default="C", objects=["C", "F"])
    reference: Any = param.Selector(default=labels.REFERENCES[0], objects=labels.REFERENCES)
    theme: Any = param.Selector(default="light", objects=list(THEMES))
    view: Any = param.Selector(default="explore", objects=list(labels.VIEWS))

    def __init__(self, emulators: "dict[str, Emulator]", **params: Any) -> None:
        params.setdefault("model", next(iter(emulators)))
        params["runs"] = dict(params.get("runs") or {})
        params.setdefault("scenario", opening_scenario(emulators[params["model"]]))
        super().__init__(emulators=dict(emulators), **params)

    @property
    def emulator(self) -> "Emulator":
        """The emulator on show. It changes with `model`."""
        return self.emulators[self.model]

    @property
    def titled_scenario(self) -> Scenario:
        return replace(self.scenario, name=self.title or self.scenario.name)
