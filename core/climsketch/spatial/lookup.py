"""A place as someone names it -> the share of it that lies in each cell."""

import difflib
import numbers
from functools import cache, lru_cache

import numpy as np
import scipy.sparse

from climsketch.errors import InputError
from climsketch.spatial.grid import Grid
from climsketch.spatial.places import all_cities, all_places, cities_named, folded, place_weights

Where = str | tuple[float, float] | None

_WORLD = ("world", "global", "globe")
_FORMS = "None for the world, an AR6 acronym such as 'MED', a country, a city, or (lat, lon)"
_OTHER_NAMES = {
    "Britain": "United Kingdom",
    "Burma": "Myanmar",
    "Cape Verde": "Cabo Verde",
    "Czech Republic": "Czechia",
    "DR Congo": "Democratic Republic of the Congo",
    "East Timor": "Timor-Leste",
    "Faroe Islands": "Faeroe Islands",
    "Great Britain": "United Kingdom",
    "Holland": "Netherlands",
    "Ivory Coast": "Côte d'Ivoire",
    "Swaziland": "eSwatini",
    "Türkiye": "Turkey",
    "UAE": "United Arab Emirates",
    "UK": "United Kingdom",
    "United States": "United States of America",
    "US": "United States of America",
    "USA": "United States of America",
}
_LONGEST_NAME = 100


def weights_of(place: Where, grid: Grid) -> tuple[str, np.ndarray]:
    """The place's proper name, and (lat, lon) weights that sum to one. A point is its cell."""
    if place is None or (isinstance(place, str) and folded(place) in _WORLD):
        return "World", grid.weights
    if not isinstance(place, str):
        lat, lon = _point(place)
        name = f"{abs(lat):g}°{'NS'[lat < 0]} {abs(lon):g}°{'EW'[lon < 0]}"
        return name, _cell(name, lat, lon, grid)
    if (number := _numbers().get(folded(place))) is not None:
        name = all_places()[number].name
        weights = _place_weights(grid)[[number]].toarray().reshape(grid.shape)
        if not weights.any():
            raise _trimmed(name, grid)
        return name, weights
    cities = cities_named(place)
    if len(cities) > 1:
        choices = " or ".join(repr(city.key) for city in cities)
        raise InputError(f"Several cities are called {place!r}. Use {choices}.")
    if not cities:
        raise _unknown(place[:_LONGEST_NAME])
    return cities[0].key, _cell(cities[0].key, cities[0].lat, cities[0].lon, grid)


@cache
def _numbers() -> dict[str, int]:
    """Keys outrank names, so that "New Zealand" is the country and "NZ" the region."""
    places = list(enumerate(all_places()))
    known = {folded(p.name): n for n, p in places} | {folded(p.key): n for n, p in places}
    return {folded(other): known[folded(name)] for other, name in _OTHER_NAMES.items()} | known


@lru_cache(maxsize=4)
def _place_weights(grid: Grid) -> scipy.sparse.csr_array:
    return place_weights(grid)


def _point(place: object) -> tuple[float, float]:
    pair = place.tolist() if isinstance(place, np.ndarray) else place
    if not (
        isinstance(pair, tuple | list)
        and len(pair) == 2
        and all(isinstance(x, numbers.Real) and not isinstance(x, bool) for x in pair)
    ):
        raise InputError(f"A place is {_FORMS}; not {repr(place)[:_LONGEST_NAME]}.")
    lat, lon = map(float, pair)
    if not (abs(lat) <= 90 and abs(lon) <= 360):
        raise InputError(
            f"({lat:g}, {lon:g}) is not on the globe. Give the latitude first, from -90 to 90, "
            "and then the longitude, from -180 to 360."
        )
    return lat, lon


def _cell(name: str, lat: float, lon: float, grid: Grid) -> np.ndarray:
    if not grid.lat_edges[0] <= lat <= grid.lat_edges[-1]:
        raise _trimmed(name, grid)
    weights = np.zeros(grid.shape)
    weights[grid.band_of(lat), grid.column_of(lon)] = 1
    return weights


def _trimmed(name: str, grid: Grid) -> InputError:
    return InputError(
        f"{name} is outside this emulator, which covers latitudes {grid.lat_edges[0]:.0f} to "
        f"{grid.lat_edges[-1]:.0f}. Choose another place, or fit it with no bands trimmed."
    )


def _unknown(text: str) -> InputError:
    names = {folded(city.name): city.key for city in reversed(all_cities())}
    names |= {spelling: all_places()[number].key for spelling, number in _numbers().items()}
    wanted = folded(text)
    containing = [spelling for spelling in names if len(wanted) > 3 and wanted in spelling]
    close = difflib.get_close_matches(wanted, names, n=4, cutoff=0.4)
    nearest = list(dict.fromkeys(names[s] for s in [*close[:1], *containing[:2], *close[1:]]))
    hint = f" The nearest names are {', '.join(map(repr, nearest))}." if nearest else ""
    return InputError(f"There is no place called {text!r}.{hint} A place is {_FORMS}.")
