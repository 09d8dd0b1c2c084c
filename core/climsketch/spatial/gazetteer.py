"""Every named place: the AR6 regions, countries, continents, states and towns.

The page reads the same file. Places are numbered: first those of `all_places()`, then the other
areas, then the towns from the largest down.
"""

import gzip
import json
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

import climsketch_assets
from climsketch.spatial.spelling import folded

EARTH_RADIUS_KM = 6371.0
# A town of a million people reaches about 5 km from its centre.
_KM_A_ROOT_PERSON = 0.005


@dataclass(frozen=True)
class Location:
    """A place, however it was named."""

    name: str  # with its state and country: "Phoenix, Arizona, United States of America"
    kind: str  # "world", "region" (of AR6), "continent", "country", "state", "town" or "point"
    lat: float  # for an area, of a point inside it
    lon: float
    key: str | tuple[float, float] | None  # finds this place and no other
    number: int | None = None  # in the gazetteer
    height: float | None = None  # of a town, in metres
    population: int | None = None  # of a town or a country

    @property
    def is_point(self) -> bool:
        return self.kind in ("town", "point")


class Gazetteer:
    def __init__(self, content: dict[str, Any]) -> None:
        self.areas: list[dict[str, Any]] = content["areas"]
        self.towns: dict[str, Any] = content["towns"]
        self.settled: dict[str, int] = content["settled"]  # names whose meaning never changes
        self.names: list[str] = self._column("name")
        self.parents: list[int] = self._column("parent")
        self.people: list[int] = self._column("people")
        self.aliases: list[str] = self._column("aliases")  # folded, with spaces between
        self.lat, self.lon = (np.array(self._column(axis)) / 100 for axis in ("lat", "lon"))

    def _column(self, name: str) -> list:
        return [area[name] for area in self.areas] + self.towns[name]

    def kind(self, number: int) -> str:
        return self.areas[number]["kind"] if number < len(self.areas) else "town"

    def around(self, number: int) -> list[int]:
        """The states that hold a place, from the smallest, and then its country."""
        parent = self.parents[number]
        return [] if parent < 0 else [parent, *self.around(parent)]

    def mark(self, number: int) -> str:
        """What tells a place from a namesake in the same state, if it needs that."""
        if number < len(self.areas):
            return self.areas[number].get("mark", "")
        return self.towns["marks"].get(str(number - len(self.areas)), "")

    def title(self, number: int) -> str:
        name, mark = self.names[number], self.mark(number)
        around = [self.names[area] for area in self.around(number)[-2:]]
        states = [state for state in around[:-1] if folded(state) != folded(name)]
        return ", ".join([f"{name} ({mark})" if mark else name, *states, *around[-1:]])

    def location(self, number: int) -> Location:
        kind, title = self.kind(number), self.title(number)
        return Location(
            title,
            kind,
            float(self.lat[number]),
            float(self.lon[number]),
            key=self.areas[number]["acronym"] if kind == "region" else title,
            number=number,
            height=self.towns["height"][number - len(self.areas)] if kind == "town" else None,
            population=self.people[number] if kind in ("town", "country") else None,
        )

    def kilometres(self, numbers: slice | int, lat: float, lon: float) -> np.ndarray:
        here, there = np.radians(lat), np.radians(self.lat[numbers])
        turn = np.cos(np.radians(self.lon[numbers] - lon))
        cosine = np.sin(here) * np.sin(there) + np.cos(here) * np.cos(there) * turn
        return EARTH_RADIUS_KM * np.arccos(np.clip(cosine, -1, 1))

    def nearest_town(self, lat: float, lon: float) -> tuple[Location, float]:
        """The town whose edge is nearest, so a city before its districts, and km to its centre."""
        distances = self.kilometres(slice(len(self.areas), None), lat, lon)
        town = int(np.argmin(distances - self._reach))
        return self.location(len(self.areas) + town), float(distances[town])

    @cached_property
    def _reach(self) -> np.ndarray:
        reach = _KM_A_ROOT_PERSON * np.sqrt(self.towns["people"])
        reach[self.towns["districts"]] = 0
        return reach


@cache
def gazetteer() -> Gazetteer:
    return Gazetteer(json.loads(gzip.decompress(climsketch_assets.GAZETTEER.read_bytes())))
