"""earth's sea level, for the globe and relative to the land at any coast.

    sea level = Σ weight x driver

The seven drivers are a world's five global parts, the settling of the currents, and the years since
1995-2014, whose weight is the rate at which the land sinks. A site has a weight for each. The three
in UNCERTAIN have an s.d. too, which each world multiplies by a score of its own.
"""

import re
from dataclasses import asdict, fields
from functools import cached_property
from typing import Any

import numpy as np
import xarray as xr

from climsketch.errors import InputError
from climsketch.physics import sea as physics
from climsketch.physics.sea import PARTS, REFERENCE, Sea, at_median, since_reference
from climsketch.quantities.catalogue import SEA_LEVEL
from climsketch.response.base import Backdrop
from climsketch.response.caveats import OF_THE_SEA
from climsketch.response.earth.answers import Answers
from climsketch.response.earth.energy_balance import EnergyBalance
from climsketch.response.earth.field import require_reference
from climsketch.response.periods import Samples
from climsketch.scenarios.scenario import Scenario
from climsketch.spatial.gazetteer import Location
from climsketch.spatial.grid import Grid
from climsketch.spatial.lookup import WORLD
from climsketch.spatial.shores import GAUGE_REACH_KM, Shore, shores, stored_shores

DRIVERS = (*PARTS, "currents", "land_motion")
UNCERTAIN = [0, 5, 6]
# A site's numbers are its weights and then its s.d.s.
OF_THE_GLOBE = np.array([1.0] * len(PARTS) + [0.0] * (2 + len(UNCERTAIN)))
SETTLING_YEARS = 20.0  # in AR6 the currents shift early, and alike under every pathway
NOTABLE_SPREAD = 0.003  # m a year, between the land's motion at neighbouring gauges
_N_PARTS, _N_DRIVERS = len(PARTS), len(DRIVERS)
_CURRENTS, _LAND = DRIVERS.index("currents"), DRIVERS.index("land_motion")


def warming_and_heat(
    balance: EnergyBalance, scenario: Scenario, warming: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each is (year, sample) from 1995, and counted from 1995-2014."""
    require_reference(SEA_LEVEL, scenario)
    start, heat = REFERENCE[0] - int(scenario.years[0]), balance.climate.heat(warming.T)
    return since_reference(warming.T[start:]), since_reference(heat[start:])


def drivers_from(parts: np.ndarray) -> np.ndarray:
    """(driver, year, sample) from the global parts, which start in 1995."""
    years = np.arange(parts.shape[1], dtype=float)[:, None]
    clocks = since_reference(np.stack([-np.exp(-years / SETTLING_YEARS), years]))
    return np.concatenate([parts, np.broadcast_to(clocks, (2, *parts.shape[1:]))])


def weights_of_worlds(numbers: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """(..., driver, sample), from sites' (..., number) and the worlds' (uncertain, sample)."""
    weights = np.repeat(numbers[..., :_N_DRIVERS, None], scores.shape[1], axis=-1)
    weights[..., UNCERTAIN, :] += numbers[..., _N_DRIVERS:, None] * scores
    return weights


def site_numbers(sites: np.ndarray) -> np.ndarray:
    """(site, number)"""
    return stored_shores()["numbers"][:, sites].T * stored_shores()["steps"]


class SeaLevel(Answers):
    """`parameters` holds the fields of `Sea`, each world's `scores`, and `maps` of the numbers."""

    def __init__(self, parameters: xr.Dataset, balance: EnergyBalance) -> None:
        self.parameters, self._balance, self.grid = parameters, balance, Grid.of(parameters)
        self._scores, self._maps = parameters["scores"].values, parameters["maps"].values
        self._latest: tuple[np.ndarray, np.ndarray] | None = None

    @cached_property
    def worlds(self) -> Sea:
        stored: dict[str, Any] = {f.name: self.parameters[f.name].values[()] for f in fields(Sea)}
        return Sea(**stored)

    @property
    def is_linear(self) -> bool:
        return True

    @cached_property
    def backdrop(self) -> Backdrop:
        return Backdrop(masked=np.isnan(self._maps[0]), under_land=True)

    def drivers(self, scenario: Scenario, warming: np.ndarray) -> np.ndarray:
        """They are missing before 1995. Kept, since each member and each period asks again."""
        if (latest := self._latest) and latest[0] is warming:
            return latest[1]
        known = drivers_from(self.worlds.parts(*warming_and_heat(self._balance, scenario, warming)))
        drivers = np.full((_N_DRIVERS, *warming.shape), np.nan)
        drivers[..., -known.shape[1] :] = known.transpose(0, 2, 1)
        self._latest = warming, drivers
        return drivers

    def at(self, drivers: np.ndarray, place: Location) -> Samples:
        shore, numbers = _shore_and_numbers(place)
        values = np.einsum("ds,dsy->sy", weights_of_worlds(numbers, self._scores), drivers)
        span = None
        if shore and not place.is_point:
            apart = (site_numbers(shore.sites) - numbers)[:, :_N_DRIVERS] @ _best(drivers)
            span = np.median(values, axis=0) + np.stack([apart.min(0), apart.max(0)])
        return Samples(values, _attrs(place, shore, numbers), span)

    def parts_at(self, drivers: np.ndarray, place: Location) -> Samples:
        """(part, sample, year). Whatever of the expansion is not the globe's is the currents'."""
        shore, numbers = _shore_and_numbers(place)
        parts = weights_of_worlds(numbers, self._scores)[..., None] * drivers
        parts[_CURRENTS] += parts[0] - drivers[0]
        parts[0] = drivers[0]
        return Samples(parts if shore else parts[:_N_PARTS], _attrs(place, shore, numbers))

    def maps(self, scenario: Scenario, warming: np.ndarray, world: int | None) -> np.ndarray:
        drivers = self.drivers(scenario, warming)
        if world is None:
            return np.tensordot(_best(drivers), self._maps[:_N_DRIVERS], (0, 0))
        own = weights_of_worlds(np.moveaxis(self._maps, 0, -1), self._scores[:, [world]])[..., 0]
        return np.tensordot(drivers[:, world], own, (0, -1)).astype(np.float32)

    def portable(self) -> dict[str, object]:
        constants = {
            "last_quickening_year": physics.LAST_QUICKENING_YEAR,
            "all_glaciers": physics.ALL_GLACIERS,
            "settling_years": SETTLING_YEARS,
            "gauge_reach_km": GAUGE_REACH_KM,
            "notable_spread": NOTABLE_SPREAD,
        }
        climate = self._balance.climate
        boxes = {"gain": climate.gain, "memory": climate.memory}
        given = asdict(self.worlds) | boxes | {"scores": self._scores} | constants
        return {
            "worlds": _for_scripts({name: x for name, x in given.items() if np.ndim(x)}),
            "constants": _for_scripts({name: x for name, x in given.items() if not np.ndim(x)}),
            "drivers": DRIVERS,
            "uncertain": UNCERTAIN,
            "maps": list(np.nan_to_num(self._maps).astype(np.float32)),
            "masked": np.isnan(self._maps[0]).astype(np.uint8),
            "words": _for_scripts(asdict(OF_THE_SEA)),
        }


def _for_scripts(named: dict[str, Any]) -> dict[str, object]:
    """In camel case, and with a table as a list of its rows."""
    return {
        re.sub("_(.)", lambda match: match[1].upper(), name): list(x) if np.ndim(x) == 2 else x
        for name, x in named.items()
    }


def _best(drivers: np.ndarray) -> np.ndarray:
    """(driver, year), whose five parts add up to the worlds' median."""
    return np.concatenate([at_median(drivers[:_N_PARTS].swapaxes(1, 2)), drivers[_N_PARTS:, 0]])


def _shore_and_numbers(place: Location) -> tuple[Shore | None, np.ndarray]:
    if place == WORLD:
        return None, OF_THE_GLOBE
    if (shore := shores().of(place)) is None:
        inland = OF_THE_SEA.inland.format(place=place.name)
        raise InputError(f"{inland} For the global mean, ask for the place 'world'.")
    return shore, shore.shares @ site_numbers(shore.sites)


def _attrs(place: Location, shore: Shore | None, numbers: np.ndarray) -> dict[str, object]:
    if shore is None:
        return {"place": place.name, "uncertainty": OF_THE_SEA.global_range}
    attrs = {
        "place": place.name,
        "uncertainty": OF_THE_SEA.local_range,
        "land_sinking_mm_a_year": round(1e3 * float(numbers[_LAND]), 2),
    }
    if shore.km is None:
        return attrs | {"note": OF_THE_SEA.along_coast}
    if not shore.gauge:
        return attrs | {"note": OF_THE_SEA.at_cell}
    note = OF_THE_SEA.at_gauge.format(gauge=shore.gauge, distance=f"{shore.km:.0f} km")
    if (spread := np.ptp(site_numbers(shores().gauges_near(place))[:, _LAND])) > NOTABLE_SPREAD:
        note += " " + OF_THE_SEA.gauges_differ.format(spread=f"{1e3 * spread:.0f} mm")
    return attrs | {"note": note, "gauge": shore.gauge, "gauge_km": round(shore.km, 1)}
