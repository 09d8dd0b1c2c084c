"""Scenarios as the page names them: a pathway to start from, a last year, and what is drawn.

A pathway's id is a catalogue name or, for any other scenario, "~" and its compressed CSV. An id is
thus all that a link needs, and is never a path or an address.
"""

import base64
import zlib
from dataclasses import replace
from functools import cache, lru_cache

from climsketch import limits
from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError, whole_number
from climsketch.physics.gases import GASES
from climsketch.scenarios import pathways
from climsketch.scenarios.saving import without_credit
from climsketch.scenarios.scenario import Scenario

NAMED = (*pathways.POLICIES, *pathways.FUTURES, *pathways.IDEALISED)
CALENDAR_HORIZONS = (2100, 2300, 2500)
IDEALISED_SPANS = (150, 300, 500)
_MAX_CSV_BYTES = 200 * limits.MAX_PAGE_YEARS
MAX_NAME = 120  # a typed one has 80, and may get a number or its other gases added


def _within_limit(scenario: Scenario) -> Scenario:
    span = int(scenario.years[-1] - scenario.years[0])
    if span > limits.MAX_PAGE_YEARS:
        raise InputError(
            f"The page shows up to {limits.MAX_PAGE_YEARS:,} years, and this scenario spans "
            f"{span:,}. Shorten it, or run it with `climsketch emulate`."
        )
    return scenario


def pathway_id(scenario: Scenario) -> str:
    _within_limit(scenario)
    if scenario.name in NAMED and scenario == _named(scenario.name).until(scenario.years[-1]):
        return scenario.name
    text = without_credit(replace(scenario, name=scenario.name[:MAX_NAME]).to_csv())
    return "~" + base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def pathway(identifier: object) -> Scenario:
    """The scenario with this id, which may have come from anyone's link."""
    if identifier in NAMED:
        return _named(identifier)
    damaged = InputError("The link's scenario is damaged or unknown. Copy the whole link again.")
    if not isinstance(identifier, str) or not identifier.startswith("~"):
        raise damaged
    inflater = zlib.decompressobj()
    try:
        text = inflater.decompress(base64.urlsafe_b64decode(identifier[1:] + "=="), _MAX_CSV_BYTES)
    except (ValueError, zlib.error) as error:
        raise damaged from error
    if not inflater.eof:
        raise damaged
    return _within_limit(Scenario.parse(text))


@cache
def _named(name: str) -> Scenario:
    return Scenario.named(name)


def horizons(scenario: Scenario) -> list[int]:
    """The last years that the page offers for a pathway. Beyond its own end it is held level."""
    first, last = int(scenario.years[0]), int(scenario.years[-1])
    usual = [first + span for span in IDEALISED_SPANS] if scenario.idealised else CALENDAR_HORIZONS
    own = [last] if last >= earliest_horizon(scenario) else []
    ends = sorted({*usual, *own})
    while scenario.emissions_given and len(ends) > 1 and _held_until(scenario, ends[-1]) is None:
        ends.pop()
    return ends


def longest(scenario: Scenario) -> Scenario:
    """The pathway up to its last horizon."""
    last = horizons(scenario)[-1]
    return (scenario.emissions_given and _held_until(scenario, last)) or scenario.until(last)


@lru_cache(maxsize=32)
def _held_until(scenario: Scenario, year: int) -> Scenario | None:
    """Emissions that are held for centuries can take CO2 out of its limits."""
    try:
        return scenario.until(year)
    except InputError:
        return None


def last_fixed_year(scenario: Scenario) -> int:
    """History, or the starting state of an experiment, cannot be drawn on."""
    return int(scenario.years[0]) if scenario.idealised else pathways.LAST_PAST_YEAR


def earliest_horizon(scenario: Scenario) -> int:
    return last_fixed_year(scenario) + 20


def sketch_of(scenario: Scenario) -> dict[str, object]:
    """What the page must be told in order to show `scenario`."""
    last = int(scenario.years[-1])
    horizon = last if last >= earliest_horizon(scenario) else horizons(scenario)[0]
    return {
        "sketch": {"base": pathway_id(scenario), "knots": None},
        "horizon": horizon,
        "draws": "emissions" if scenario.emissions_given else "co2",
    }


def opening_of(emulator: Emulator, scenario: Scenario) -> dict[str, object]:
    """As `sketch_of`. A named future opens on its emissions if the carbon cycle has a range."""
    emitting = emulator.response["extended"].has_carbon_cycle and scenario.name in pathways.FUTURES
    return sketch_of(scenario) | ({"draws": "emissions"} if emitting else {})


def drawn_on(
    base: Scenario,
    horizon: object,
    co2: object,
    name: object,
    emissions: object = None,
    others: object = None,
    gases: object = None,
) -> Scenario:
    """The scenario that the page shows. What the visitor has not changed is None.

    `gases` has a list of yearly emissions for each gas that is given, and for no other.
    """
    last = whole_number(horizon, "The last year", earliest_horizon(base), horizons(base)[-1])
    name = str(name)[:MAX_NAME]
    scenario = replace(base.until(last), name=name)
    if others is not None:
        scenario = scenario.with_other_forcing(str(others)[:MAX_NAME])
    if gases is not None:
        scenario = _with_only(scenario, gases, name)
    drawn = co2 if emissions is None else emissions
    if drawn is None:
        return scenario
    if not isinstance(drawn, list):
        raise InputError("Drawn CO₂ must be a list with one value a year.")
    return (scenario.with_co2 if emissions is None else scenario.with_emissions)(drawn, name=name)


def _with_only(scenario: Scenario, gases: object, name: str) -> Scenario:
    if not isinstance(gases, dict) or not gases.keys() <= GASES.keys():
        raise InputError(f"Drawn gases must be lists, under the names {', '.join(GASES)}.")
    emitting = scenario.emissions_given
    return (Scenario.from_emissions if emitting else Scenario.from_co2)(
        scenario.years,
        scenario.emissions if emitting else scenario.co2,
        other_forcing=scenario.other_forcing_source,
        idealised=scenario.idealised,
        name=name,
        **gases,
    )


def opening_scenario(emulator: Emulator) -> Scenario:
    """A middling future, of the kind that the emulator was trained on."""
    if emulator.about.idealised:
        return Scenario.named("moderate")
    return Scenario.named("ssp245", until=2100)
