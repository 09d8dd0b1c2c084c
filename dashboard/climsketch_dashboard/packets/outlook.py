"""A place's own climate, which travels when the page first shows it."""

from functools import lru_cache

from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError
from climsketch.metrics import past_warming
from climsketch.spatial.gazetteer import Location
from climsketch.spatial.lookup import locate
from climsketch_dashboard.packets.encoding import pack

PAST_PERIODS: dict[str, object] = {
    "early": past_warming.EARLY,
    "late": past_warming.LATE,
    "weatherGain": past_warming.WEATHER_GAIN,
}


def outlook_packet(emulator: Emulator, place: object) -> bytes:
    if not isinstance(place, str | list | tuple):
        raise InputError("The page and the server do not match. Reload the page.")
    return _packed(emulator, locate(place if isinstance(place, str) else tuple(place)))


@lru_cache(maxsize=16)  # a class asks for the same few places
def _packed(emulator: Emulator, found: Location) -> bytes:
    outlook = emulator.response["extended"].portable_place(found)
    if outlook is None:
        raise InputError(f"{emulator.about.name} has no observed climate. Choose Earth.")
    past = past_warming.past_warming(emulator, found)
    record = PAST_PERIODS | {
        "observed": past.observed,
        "best": past.best,
        "forcedSd": past.forced_sd,
    }
    return pack(outlook | {"past": record})
