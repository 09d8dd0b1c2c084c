"""The scenarios, quantities and periods of a table, as people give them."""

import numbers
import re
from collections.abc import Iterable, Mapping
from itertools import count

from climsketch.emulator.parts import Parts
from climsketch.emulator.table.sites import is_file
from climsketch.errors import InputError, warn
from climsketch.quantities.record import TODAY
from climsketch.quantities.seasons import ANNUAL
from climsketch.quantities.selection import Selection
from climsketch.scenarios.scenario import Scenario

Years = tuple[int, int]
_USUAL_YEARS, _USUAL_END = 20, 2100
_PERIOD = re.compile(r"(\d{1,4})(?: ?(?:[-–:/]|to) ?(\d{1,4}))?")


def scenarios_from(given: object) -> dict[str, Scenario]:
    """Scenarios, their names or their files, or a mapping of one's own names to them."""
    found: dict[str, Scenario] = {}
    for name, scenario in _named(given):
        if not (name in found and found[name] == scenario):
            numbered = (f"{name} ({number})" if number > 1 else name for number in count(1))
            found[next(free for free in numbered if free not in found)] = scenario
    if not found:
        raise InputError("Give at least one scenario, such as 'ssp245'.")
    return found


def _named(given: object) -> Iterable[tuple[str, Scenario]]:
    if isinstance(given, Scenario):
        return [(given.name, given)]
    if is_file(given):
        return Scenario.read_all(given).items()  # type: ignore[arg-type]
    if isinstance(given, str):
        return _named(Scenario.named(given))
    if isinstance(given, Mapping):
        return [(str(name), one) for name, each in given.items() for _, one in _named(each)]
    if isinstance(given, Iterable):
        return [pair for each in given for pair in _named(each)]
    raise InputError(f"A scenario is a Scenario, a name or a file, not {repr(given)[:60]}.")


def selections_from(emulator: Parts, given: object) -> list[Selection]:
    """Each is a name, which may add a season or a threshold: "pr:JJA", "hot_days:40"."""
    texts = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not texts:
        raise InputError(f"Give at least one variable: {', '.join(emulator.quantities)}.")
    found = []
    for text in texts:
        name, _, detail = text.partition(":") if isinstance(text, str) else (text, "", "")
        if re.fullmatch(r"-?\d+(\.\d*)?", detail):
            found.append(emulator.selection(name, ANNUAL, threshold=float(detail)))
        else:
            found.append(emulator.selection(name, detail or ANNUAL))
    return list(dict.fromkeys(found))


def periods_from(given: object) -> list[Years] | None:
    """A pair of years is one period, and so is "2081-2100" or a single year."""
    if given is None:
        return None
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [_period(given)]
    parts = list(given)
    if isinstance(given, tuple) and len(parts) == 2 and all(map(_is_year, parts)):
        return [_period(given)]
    if not parts:
        raise InputError("Give at least one period, such as (2081, 2100).")
    return list(dict.fromkeys(map(_period, parts)))


def _is_year(value: object) -> bool:
    return isinstance(value, numbers.Real) and float(value).is_integer()


def _period(given: object) -> Years:
    pair: list = [given, given] if _is_year(given) else []
    if isinstance(given, str):
        match = _PERIOD.fullmatch(given.strip())
        pair = [int(match[1]), int(match[2] or match[1])] if match else []
    elif isinstance(given, Iterable):
        pair = list(given)
    if len(pair) != 2 or not all(map(_is_year, pair)) or pair[0] > pair[1]:
        raise InputError(
            f"A period is a first and a last year, such as 2081-2100, not {repr(given)[:60]}."
        )
    return int(pair[0]), int(pair[1])


def periods_of(name: str, scenario: Scenario, periods: list[Years] | None) -> list[Years]:
    """By default the twenty years to 2100, or the scenario's last twenty."""
    start, end = int(scenario.years[0]), int(scenario.years[-1])
    if periods is None:
        last = end if scenario.idealised or start >= _USUAL_END else min(end, _USUAL_END)
        return [(max(last - _USUAL_YEARS + 1, start), last)]
    for first, last in periods:
        if first < start or last > end:
            warn(f"{name} runs from {start} to {end}, so it has no values for {first}-{last}.")
    return periods


def cut(scenario: Scenario, last: int) -> Scenario:
    """Later years change nothing, and would be most of the work."""
    end = max(last, TODAY[1], int(scenario.years[0]) + 1)
    return scenario.until(end) if end < scenario.years[-1] else scenario
