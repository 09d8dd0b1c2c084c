"""What the browser needs in order to emulate by itself, packed once and shared by all visitors."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from functools import cache
from threading import Lock
from weakref import WeakKeyDictionary

import numpy as np

import climsketch_assets
from climsketch import credits
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.members import ForcedMembers
from climsketch.errors import InputError
from climsketch.metrics.ipcc import IPCC_ASSESSED, IPCC_PERIODS
from climsketch.metrics.observed import observed_warming
from climsketch.metrics.stored_spread import spread_of
from climsketch.quantities.selection import Selection
from climsketch.response import caveats
from climsketch.response.forcing import CO2_FORCING
from climsketch.scenarios import pathways
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.geography import land_fraction
from climsketch.spatial.places import all_places, place_weights, smaller_than_a_cell
from climsketch_dashboard.packets import carbon, fields, sketch
from climsketch_dashboard.packets.encoding import pack
from climsketch_dashboard.packets.places import rows_of
from climsketch_dashboard.style import ramps, scales
from climsketch_dashboard.style.theme import BRIEFING_CSS, SLIDES_CSS

WEATHER_BYTES = 40_000_000  # a 192x288 grid to the year 2500, at one byte a value
_TWO_BYTE_WEATHER_VALUES = 2_500_000
_WEATHERS_KEPT = 3


@dataclass
class _Cache:
    """One emulator's packets. Holding a lock while packing lets a crowd share the one result."""

    emulators: dict[str, bytes] = field(default_factory=dict)
    weathers: dict[tuple, bytes] = field(default_factory=dict)
    fields: dict[Selection, bytes] = field(default_factory=dict)
    field_lock: Lock = field(default_factory=Lock)
    emulator_lock: Lock = field(default_factory=Lock)
    weather_lock: Lock = field(default_factory=Lock)


_CACHES: WeakKeyDictionary[Emulator, _Cache] = WeakKeyDictionary()


def warm(emulators: Iterable[Emulator]) -> None:
    """Pack ahead of the first visitor what each emulator's first globe needs."""
    atlas_packet()
    for emulator in emulators:
        emulator_packet(emulator, "extended")


@cache
def atlas_packet() -> bytes:
    coastlines = json.loads(climsketch_assets.COASTLINES.read_text())
    places = [vars(place) for place in all_places()]
    extras = {
        "briefingCss": BRIEFING_CSS,
        "slidesCss": SLIDES_CSS,
        "sources": [asdict(source) for source in credits.SOURCES.values()],
        "steps": {"stops": scales.STOPS, "colours": {n: scales.steps_of(n) for n in ramps.RAMPS}},
    }
    shades = {name: ramps.ramp(name) for name in ramps.RAMPS}
    return pack({"coastlines": coastlines, "places": places, "ramps": shades} | extras)


def emulator_packet(emulator: Emulator, method: str) -> bytes:
    cached = _CACHES.setdefault(emulator, _Cache())
    with cached.emulator_lock:
        if method not in cached.emulators:
            cached.emulators[method] = pack(_emulator(emulator, method))
        return cached.emulators[method]


def field_packet(
    emulator: Emulator, variable: object, season: object, threshold: object = None
) -> bytes:
    selection = emulator.selection(variable, season, threshold=threshold)
    count, kept = selection.quantity.count, _CACHES.setdefault(emulator, _Cache())
    if count and selection.threshold not in count.thresholds:
        raise InputError("The page does not offer that threshold. Choose another.")
    with kept.field_lock:
        if selection not in kept.fields:
            kept.fields[selection] = pack(fields.field_of(emulator.response["extended"], selection))
        return kept.fields[selection]


def pathway_packet(emulator: Emulator, method: str, identifier: object) -> bytes:
    return pack(_pathway(emulator, method, sketch.pathway(identifier), named=False))


def weather_packet(
    emulator: Emulator, method: str, seed: int, n_years: int, budget: int = WEATHER_BYTES
) -> bytes:
    cached, key = _CACHES.setdefault(emulator, _Cache()), (method, seed, n_years, budget)
    with cached.weather_lock:
        packet = cached.weathers.pop(key, None) or pack(weather_of(emulator, *key))
        cached.weathers = dict([*cached.weathers.items(), (key, packet)][-_WEATHERS_KEPT:])
        return packet


def _single(values: np.ndarray) -> np.ndarray:
    return np.asarray(values, np.float32)


def _emulator(emulator: Emulator, method: str) -> dict[str, object]:
    grid, response = emulator.grid, emulator.response[method]
    weights = place_weights(grid)
    spread = spread_of(emulator.variability[method], weights)
    observed = observed_warming()
    return response.portable(weights) | {
        "about": asdict(emulator.about),
        "credits": {"scenario": credits.SCENARIO_CREDIT, "places": credits.PLACES_CREDIT},
        "caveats": asdict(response.caveats)
        | {"synthetic": caveats.SYNTHETIC, "otherForcing": caveats.OTHER_FORCING},
        "quantities": [fields.record_of(each) for each in response.quantities.values()],
        "offered": emulator.fields(method),
        "field": fields.field_of(response, response.selections[0]),
        "method": method,
        "cautions": emulator.cautions(method),
        "sensitivity": emulator.sensitivity(method)._asdict(),
        "grid": {
            "lat": grid.lat,
            "lon": grid.lon,
            "edges": grid.lat_edges,
            "bandWeights": grid.weights[:, 0],
        },
        "baseline": _single(emulator.baseline.values),
        "land": np.round(100 * land_fraction(grid)).astype(np.uint8),
        "patterns": list(_single(response.patterns)),
        "carbon": carbon.carbon_cycle(),
        "trainingRange": emulator.training_range._asdict(),
        "co2Forcing": {"perLog": CO2_FORCING, "zeroAt": pathways.PREINDUSTRIAL_PPM},
        "places": rows_of(weights) | {"small": smaller_than_a_cell(grid).astype(np.uint8)},
        "spread": {
            "globe": spread.globe,
            "places": list(spread.places),
            "cells": list(_single(spread.cells)),
            "simulatedYears": spread.simulated_years,
        },
        "colourLimits": {
            kind: scales.limits_by_span(emulator, method, idealised=kind == "idealised")
            for kind in ("calendar", "idealised")
        },
        "colourSteps": response.colour_steps,
        "observed": {"first": observed["year"].values[0], "values": observed.values.astype(float)},
        "assessed": IPCC_PERIODS,
        "misfit": _misfit(emulator, method),
        "pathways": {
            name: _pathway(emulator, method, sketch.pathway(name), named=True)
            for name in sketch.NAMED
        },
    }


def _in_plain_words(name: str) -> dict[str, str]:
    if name in pathways.POLICIES:
        return {"assumes": pathways.POLICIES_ASSUME[name]}
    if name not in pathways.IN_PLAIN_WORDS:
        return {}
    return {"code": pathways.TITLES[name], "assumes": pathways.IN_PLAIN_WORDS[name][1]}


def _pathway(emulator: Emulator, method: str, own: Scenario, *, named: bool) -> dict[str, object]:
    horizons = sketch.horizons(own)
    whole, response = sketch.longest(own), emulator.response[method]
    return {
        "name": own.name,
        "title": pathways.full_title(own.name) if named else own.name,
        **(_in_plain_words(own.name) if named else {}),
        "named": named,
        "idealised": own.idealised,
        "first": own.years[0],
        "ownLast": own.years[-1],
        "lastFixed": sketch.last_fixed_year(own),
        "earliestHorizon": sketch.earliest_horizon(own),
        "horizons": horizons,
        "otherSource": own.other_forcing_source,
        "assessed": IPCC_ASSESSED.get(own.name) if named else None,
        "co2": whole.co2.values,
        "emissions": whole.emissions.values if own.emissions_given else None,
        "other": whole.other_forcing.values,
        "aerosol": whole.aerosol_forcing.values,
        "volcanic": whole.volcanic_forcing.values,
        "gases": {gas: emitted.values for gas, emitted in whole.gases.items()},
        "series": response.portable_series(whole),
    }


def _misfit(emulator: Emulator, method: str) -> dict[str, object]:
    """The sternest test on file: a held-out scenario if there is one."""
    table = emulator.validation.sel(approach=method)
    case = table.isel(case=int(table["held_out"].values.argmax()))
    name = str(case["scenario"].values)
    title, against = pathways.TITLES.get(name, name), emulator.validation.attrs.get("against")
    return {
        "scenario": title,
        "heldOut": bool(case["held_out"]),
        "evidence": against or f"the model's own {title} runs",
        "runs": against or f"the model's {'held-out' if case['held_out'] else 'training'} runs",
        "index": _single(case["index"].values),
    }


def weather_of(
    emulator: Emulator, method: str, seed: int, n_years: int, budget: int
) -> dict[str, object]:
    """The variability in `emulator.simulate(seed=seed)`, as integers times a step for each cell.

    If even one byte a value would pass the budget, only every `stride`-th row and column is kept.
    """
    noise = emulator.variability[method].simulate(n_years, seed=seed).values[0]
    globe = emulator.grid.global_mean(noise)
    stride = next(n for n in range(1, 100) if noise[:, ::n, ::n].size <= budget)
    kept = noise[:, ::stride, ::stride]
    kind = np.int16 if kept.size <= min(_TWO_BYTE_WEATHER_VALUES, budget // 2) else np.int8
    largest = np.maximum(kept.max(axis=0), -kept.min(axis=0)).clip(min=1e-6)
    step = largest / np.iinfo(kind).max
    values = np.rint(np.divide(kept, step, out=kept), out=kept).astype(kind)
    forced = ForcedMembers(emulator.response[method], sketch.opening_scenario(emulator), seed)
    return {
        "seed": seed,
        "sample": forced.worlds[0],
        "stride": stride,
        "step": _single(step),
        "values": values,
        "globe": globe,
    }
