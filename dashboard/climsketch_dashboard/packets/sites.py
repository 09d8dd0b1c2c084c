"""A visitor's list of sites, with one quantity at each: see web/sites/."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

import numpy as np

from climsketch import limits
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.table.sites import Site, Sites, parse_sites
from climsketch.emulator.table.spreadsheets import write_table
from climsketch.errors import InputError, collected_warnings
from climsketch.scenarios.scenario import Scenario
from climsketch_dashboard.packets.fields import record_of

_STATISTICS = ("median", "p05", "p95", "today")


@lru_cache(maxsize=4)  # a list comes again with each question, and names are slow to look up
def _read(content: bytes) -> tuple[Sites, list[str]]:
    with collected_warnings() as remarks:
        return parse_sites(content, most=limits.MAX_PAGE_SITES), remarks


def _where(site: Site) -> dict[str, object]:
    place = site.place
    lon = (place.lon + 180) % 360 - 180
    key = [place.lat, round(lon, 6)] if place.kind == "point" else place.key
    return {"name": site.name, "foundAs": place.name, "lat": place.lat, "lon": lon, "key": key}


def ranking_of(
    emulator: Emulator, content: bytes, scenario: str, variable: str, period: object
) -> dict[str, object]:
    """`scenario` is the text of its file."""
    sites, remarks = _read(content)
    with collected_warnings():  # the page lists the rows that are left out
        sites.report()
    listed: dict[str, object] = {
        "sites": [*map(_where, sites.placed)],
        "unplaced": sites.unplaced,
        "remarks": remarks,
        "quantities": [*map(record_of, emulator.quantities.values())],
    }
    try:
        with collected_warnings():
            table = emulator.table(Scenario.parse(scenario), sites, variable, [period])
    except InputError as error:
        return listed | {"problem": str(error)}
    meaning = table["quantity"][0]
    return listed | {
        **{name: table[name].to_numpy(np.float64) for name in _STATISTICS},
        "notes": table["note"].tolist(),
        "meaning": meaning,
        "caveat": table.attrs["caveats"][meaning],
    }


def write_sites(
    emulator: Emulator,
    content: bytes,
    scenarios: dict[str, str],
    variable: str,
    period: object,
    path: Path,
    progress: Callable[[str, float], None] | None = None,
) -> None:
    """Every quantity, beginning with the one on show, which may have a season or a threshold."""
    with collected_warnings():
        named = {name: Scenario.parse(text) for name, text in scenarios.items()}
        variables = [variable, *emulator.quantities]
        table = emulator.table(named, _read(content)[0], variables, [period], progress=progress)
    write_table(table, path)
