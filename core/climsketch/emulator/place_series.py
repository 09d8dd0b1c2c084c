"""One place's simulated years."""

import numpy as np
import xarray as xr

from climsketch import limits
from climsketch.emulator.members import ForcedMembers
from climsketch.emulator.parts import Parts
from climsketch.emulator.table.answers import Report
from climsketch.errors import whole_number
from climsketch.quantities.selection import Selection
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.lookup import Where, weights_of
from climsketch.variability.base import resolve_seed


def place_series(
    emulator: Parts,
    scenario: Scenario,
    place: Where,
    selection: Selection,
    members: int,
    seed: int | None,
    method: str,
    progress: Report | None = None,
) -> xr.DataArray:
    """(member, year): the place's mean in the maps of the same seed, which are never all held."""
    response = emulator._response(scenario, method)
    numbers = np.arange(whole_number(members, "The number of members", 1, limits.MAX_MEMBERS))
    forced = ForcedMembers(response, scenario, resolve_seed(seed), selection)
    if selection.has_weather:
        name, weights = weights_of(place, emulator.grid)
        attrs: dict[str, object] = {"place": name}
        values = np.empty((numbers.size, scenario.years.size))
        for member in range(numbers.size):
            weather = emulator.variability[method]._member(scenario.years.size, forced.seed, member)
            values[member] = np.tensordot(weather + forced.fields(member), weights.astype("f4"))
            if progress:
                progress("Drawing simulations", (member + 1) / numbers.size)
    else:
        samples, attrs, _ = response.samples(scenario, selection, place)
        values = samples[forced.worlds[numbers]]
    drawn = emulator._labelled(values, ("member", "year"), scenario, method, selection)
    drawn = drawn.assign_coords({"member": numbers, **forced.records(numbers)})
    return drawn.assign_attrs(attrs, seed=forced.seed)
