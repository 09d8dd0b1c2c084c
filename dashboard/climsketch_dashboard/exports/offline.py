"""The Explore screen as one HTML file that needs no Python and no network."""

import base64
import gzip
import json
from collections.abc import Sequence
from pathlib import Path
from string import Template

from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import METHODS, checked_method
from climsketch.errors import InputError, whole_number
from climsketch.files import PathLike, atomic_write
from climsketch.quantities.seasons import ANNUAL
from climsketch.scenarios.scenario import Scenario
from climsketch_dashboard.packets import places, sketch, supply
from climsketch_dashboard.packets.menu import model_menu
from climsketch_dashboard.packets.outlook import outlook_packet
from climsketch_dashboard.packets.sea import shores_packet
from climsketch_dashboard.packets.sketch import opening_scenario
from climsketch_dashboard.style.limits import MAX_SEED, page_limits
from climsketch_dashboard.style.theme import ICON_URL, THEME_CSS
from climsketch_dashboard.web import loader

MAX_BYTES = 15_000_000  # earth's counts, shores and a place's climate come on top: under 5 MB
_PACKET_BYTES = (MAX_BYTES - 1_300_000) * 3 // 4  # what is left after the scripts and base64
_LEAST_WEATHER_BYTES = 500_000
_MOST_SEEDS = 4
_TEMPLATE = Template((Path(__file__).parent / "offline.html").read_text(encoding="utf-8"))


def write_export(
    emulator: Emulator,
    path: PathLike,
    *,
    scenario: Scenario | None = None,
    method: str = "extended",
    seed: int | None = None,
) -> None:
    """Write a page that opens on `scenario`, in which drawing, the globe and play all work."""
    seed = whole_number(1 if seed is None else seed, "The seed", 0, MAX_SEED)
    with atomic_write(path) as scratch:
        page = export_html(emulator, checked_method(method), seed, scenario=scenario)
        scratch.write_text(page, encoding="utf-8")


def export_html(
    emulator: Emulator,
    method: str,
    seed: int,
    *,
    scenario: Scenario | None = None,
    link: str = "",
    bases: Sequence[object] = (),
    place: object = None,
    shown: tuple[object, object] = (None, None),
) -> str:
    """The page opens on `link` if there is one. `bases` are the ids of the pathways it names.

    Of all places, it holds the own climate of `place` alone. `shown` is a variable and its
    threshold.
    """
    scenario = scenario or opening_scenario(emulator)
    own = {str(base) for base in [*bases, sketch.pathway_id(scenario)]} - set(sketch.NAMED)
    packets = {
        "atlas": supply.atlas_packet(),
        "gazetteer": places.gazetteer_packet(),
        "towns": places.towns_packet(emulator.grid),
    }
    # The other method comes along too, unless it would crowd out the simulation.
    spare = _PACKET_BYTES - sum(map(len, packets.values()))
    small = len(supply.emulator_packet(emulator, method)) < spare / 3
    methods = list(METHODS) if small else [method]
    for each in methods:
        packets[f"areas {each}"] = places.areas_packet(emulator, each)
        packets[f"kit {each}"] = supply.emulator_packet(emulator, each)
        packets |= {
            f"pathway {each} {id_}": supply.pathway_packet(emulator, each, id_) for id_ in own
        }
    for variable, season in emulator.fields()[1:] * ("extended" in methods):
        if not emulator.quantities[variable].count:
            packets[f"field {variable} {season}"] = supply.field_packet(emulator, variable, season)
    packets = {key: _zipped(packet) for key, packet in packets.items()}
    room = _PACKET_BYTES - sum(map(len, packets.values()))
    n_years = max(map(_longest_span, [sketch.NAMED[0], *own]))
    seeds, budget = _plan_weather(emulator, seed, n_years, room // len(methods))
    for each in methods:
        for drawn in seeds:
            packet = supply.weather_packet(emulator, each, drawn, n_years, budget)
            packets[f"weather {each} {drawn}"] = _zipped(packet, level=0)  # noise does not shrink
    if "extended" in methods:
        packets |= {key: _zipped(x) for key, x in _local_packets(emulator, place, shown).items()}

    cargo = {
        "models": model_menu({"model": emulator}),
        "icon": ICON_URL,
        "methods": methods,
        "seeds": seeds,
        "mostYears": n_years,
        "limits": page_limits(),
        "state": {"model": "model", "method": method, "seed": seed}
        | sketch.opening_of(emulator, scenario),
        "link": link,
        "heldPlace": place,
        "packets": {key: base64.b64encode(packet).decode() for key, packet in packets.items()},
    }
    return page_holding(json.dumps(cargo).replace("<", "\\u003c"))  # no text can close the element


def page_holding(cargo: str) -> str:
    return _TEMPLATE.substitute(
        icon=ICON_URL,
        styles=THEME_CSS + loader.styles("explore/css/*.css"),
        scripts=loader.page_scripts("host/offline.js"),
        cargo=cargo,
    )


def _local_packets(
    emulator: Emulator, place: object, shown: tuple[object, object]
) -> dict[str, bytes]:
    """A count's maps are large, so it holds the first count's and those of the one on show."""
    counts = [name for name, each in emulator.quantities.items() if each.count]
    packets = {"outlook": outlook_packet(emulator, place)} if counts and place is not None else {}
    if any(each.parts for each in emulator.quantities.values()):
        packets["shores"] = shores_packet()
    for variable, threshold in [*((name, None) for name in counts[:1]), shown]:
        if variable in counts:
            chosen = emulator.selection(variable, ANNUAL, threshold=threshold)
            key = f"field {variable} {ANNUAL} {chosen.threshold:g}"
            packets[key] = supply.field_packet(emulator, variable, ANNUAL, chosen.threshold)
    return packets


def _zipped(packet: bytes, level: int = 6) -> bytes:
    return gzip.compress(packet, level, mtime=0)


def _longest_span(identifier: str) -> int:
    pathway = sketch.pathway(identifier)
    return sketch.horizons(pathway)[-1] - int(pathway.years[0]) + 1


def _plan_weather(emulator: Emulator, seed: int, n_years: int, room: int) -> tuple[list[int], int]:
    """As many whole simulations as fit in `room` bytes, or else one on a thinned grid."""
    if room < _LEAST_WEATHER_BYTES:
        raise InputError(
            f"An emulator on a {emulator.grid} grid does not fit in a page of "
            f"{MAX_BYTES // 10**6} MB. Fit one to a coarser grid, or use `climsketch serve`."
        )
    with_steps = (n_years + 4) / n_years
    fitting = int(room // (emulator.baseline.size * n_years * with_steps + 10_000))
    count = min(max(fitting, 1), _MOST_SEEDS)
    budget = int((room // count - 10_000) / with_steps)
    return [(seed + step) % (MAX_SEED + 1) for step in range(count)], budget
