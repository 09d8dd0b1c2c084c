"""A visitor's table of scenarios, as the page previews and loads it: see editor/file-form.js."""

import re
from functools import partial
from itertools import islice

from climsketch.errors import InputError, collected_warnings
from climsketch.scenarios.findings import accounted
from climsketch.scenarios.reading.account import Account, listed
from climsketch.scenarios.reading.statements import UNITS, Stated
from climsketch.scenarios.scenario import Scenario
from climsketch.scenarios.scenario_files import ScenarioFile
from climsketch_dashboard.packets import sketch

_MOST_OFFERED, _MOST_NAMED = 500, 100
# Advice for Python and the command line, and what the page has in their place.
_IN_THE_PAGE = [
    (r"unit= \(or --unit\)|unit=", "the Unit menu"),
    (r"select= \(or --select\): one part, or a sum.*", "the Series menu."),
    (r"select= \(or --select\)|select=", "the Series menu"),
    (r"Leave out kind= and the Unit menu", "Change the kind or the unit"),
]


def _for_the_page(message: str) -> str:
    for form, words in _IN_THE_PAGE:
        message = re.sub(form, words, message)
    return message


def preview_of(content: bytes, name: str, stated: Stated, pins: list[str]) -> dict[str, object]:
    """A table that cannot be read as it stands still has its options, with the problem."""
    file = ScenarioFile(content, stated)
    names = [*file.named]
    options = {
        "sheets": [sheet.name for sheet in file.sheets],
        "scenarios": names[:_MOST_OFFERED],
        "others": [*islice(file.candidates.others, _MOST_OFFERED)],
        "units": UNITS,
    }

    def scenario_called(select: str | None) -> Scenario:
        own = select if select in names and len(names) > 1 else None
        return accounted(Scenario, partial(file.one, select), own or name, None)

    unchosen = stated.select is None and len(names) > 1
    try:
        with collected_warnings() as remarks:
            if unchosen:
                file.scenarios()  # for its warnings of those that are left out
            scenario = scenario_called(names[0] if unchosen else stated.select)
            pinned = [sketch.sketch_of(scenario_called(pin))["sketch"] for pin in pins]
        shown = sketch.sketch_of(scenario)
    except InputError as error:
        taken = {"select": stated.select or next(iter(names), "")}
        return {"options": options, "taken": taken, "problem": _for_the_page(str(error))}
    if unchosen and not pins:
        remarks.append(f"This is {names[0]}. The file also holds {listed(names[1:])}.")
    account = scenario.account
    assert account is not None
    return shown | {
        "options": options,
        "taken": {"select": account.series, "kind": account.kind, "unit": account.used[0].unit},
        "account": _account(account),
        "curve": _curve(scenario, account),
        "remarks": [*map(_for_the_page, remarks)],
        "pins": pinned,
    }


def _account(account: Account) -> dict[str, object]:
    return {
        "used": [{"name": part.name, "words": part.words} for part in account.used],
        "setAside": [
            {"reason": part.reason, "names": part.names[:_MOST_NAMED], "count": len(part.names)}
            for part in account.set_aside
        ],
    }


def _curve(scenario: Scenario, account: Account) -> dict[str, object]:
    emitted = scenario.emissions_given
    return {
        "first": scenario.years[0],
        "given": account.years[0],
        "values": (scenario.emissions if emitted else scenario.co2).values,
        "unit": "Gt CO₂ a year" if emitted else "ppm",
    }
