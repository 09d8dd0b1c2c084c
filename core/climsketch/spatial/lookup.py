"""A place as someone names it -> which place that is, and the share of it in each cell."""

import numbers

import numpy as np

from climsketch.errors import InputError
from climsketch.spatial.gazetteer import Location, gazetteer
from climsketch.spatial.grid import Grid
from climsketch.spatial.people import settlements_of
from climsketch.spatial.search import LONGEST_NAME, search
from climsketch.spatial.spelling import folded, point_name, typed_point
from climsketch.spatial.weights import area_weights, point_weights, town_weights

Where = str | tuple[float, float] | Location | None

WORLD = Location("World", "world", 0.0, 0.0, key=None)
_WORLD_NAMES = ("world", "global", "globe", "theworld")
_FORMS = (
    "None for the world, an AR6 acronym such as 'MED', a continent, a country, a state, "
    "a town of 15,000 people or more, or (lat, lon)"
)
# A shared name is taken for the largest place only if that has this many times the people.
_CLEAR_LEAD = 5
_SAME_PLACE_KM = 50
_MOST_OFFERED = 5


def locate(place: Where) -> Location:
    if isinstance(place, Location):
        return place
    if place is None or (isinstance(place, str) and folded(place) in _WORLD_NAMES):
        return WORLD
    if not isinstance(place, str):
        return _point(place)
    if (point := typed_point(place[:LONGEST_NAME])) is not None:
        return _point(point)
    meanings = search().weighed_meanings(place)
    if not meanings or len(place) > LONGEST_NAME:
        raise _unknown(place[:LONGEST_NAME])
    found = gazetteer().location(next(iter(meanings)))
    _require_one(place, found, meanings)
    return found


def weights_of(place: Where, grid: Grid) -> tuple[str, np.ndarray]:
    """The place's proper name, and (lat, lon) weights by area that sum to one."""
    found = locate(place)
    if found.kind == "world":
        return found.name, grid.weights
    if found.is_point:
        weigh = town_weights if found.kind == "town" else point_weights
        row = weigh(grid, np.array([found.lat]), np.array([found.lon]))
    else:
        row = area_weights(grid)[[found.number]]
    if not row.nnz:
        raise InputError(
            f"{found.name} is outside this emulator, which covers latitudes "
            f"{grid.lat_edges[0]:.0f} to {grid.lat_edges[-1]:.0f}. Choose another place, or fit "
            "it with no bands trimmed."
        )
    return found.name, row.toarray().reshape(grid.shape)


def people_weights(place: Where, grid: Grid) -> np.ndarray:
    """The share of a place's people in each cell, (lat, lon); of its area, if it has none."""
    people = settlements_of(locate(place)).on(grid)
    return people / people.sum() if people.any() else weights_of(place, grid)[1]


def _point(place: object) -> Location:
    pair = place.tolist() if isinstance(place, np.ndarray) else place
    if not (
        isinstance(pair, tuple | list)
        and len(pair) == 2
        and all(isinstance(x, numbers.Real) and not isinstance(x, bool) for x in pair)
    ):
        raise InputError(f"A place is {_FORMS}; not {repr(place)[:LONGEST_NAME]}.")
    lat, lon = map(float, pair)
    if not (abs(lat) <= 90 and abs(lon) <= 360):
        raise InputError(
            f"({lat:g}, {lon:g}) is not on the globe. Give the latitude first, from -90 to 90, "
            "and then the longitude, from -180 to 360."
        )
    return Location(point_name(lat, lon), "point", lat, lon, key=(lat, lon))


def _require_one(text: str, first: Location, meanings: dict[int, float]) -> None:
    """Refuse a name that distant places of like size share."""
    places, lead = gazetteer(), next(iter(meanings.values()))
    rivals = [
        number
        for number, weight in meanings.items()
        if weight * _CLEAR_LEAD > lead
        and places.kilometres(number, first.lat, first.lon) > _SAME_PLACE_KM
        and number not in places.around(next(iter(meanings)))
    ]
    if rivals:
        choices = " or ".join(repr(places.title(n)) for n in list(meanings)[:_MOST_OFFERED])
        raise InputError(f"Several places are called {text!r}. Use {choices}.")


def _unknown(text: str) -> InputError:
    offered = map(gazetteer().location, search().suggestions(text, _MOST_OFFERED))
    nearest = [repr(p.key) + (f" ({p.name})" if p.kind == "region" else "") for p in offered]
    hint = f" The nearest names are {', '.join(nearest)}." if nearest else ""
    return InputError(f"There is no place called {text!r}.{hint} A place is {_FORMS}.")
