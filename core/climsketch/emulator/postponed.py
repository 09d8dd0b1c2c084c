"""Loading for a server that is starting. A bundled emulator's summaries are half of the work."""

from collections import UserDict
from dataclasses import replace
from typing import cast

import xarray as xr

from climsketch.emulator import storage
from climsketch.emulator.emulator import Emulator, assembled, load

# They say where the emulator can be trusted, which the first screen shows.
_AT_ONCE = ("summaries/training", "summaries/cases", "summaries/validation")


class _Summaries(UserDict[str, xr.Dataset | str]):
    """An unread one is held as the bundled emulator's name."""

    def __getitem__(self, name: str) -> xr.Dataset | str:
        if isinstance(source := self.data[name], str):
            whole = load(source).summaries
            self.data |= {key: whole[key] for key, it in self.data.items() if isinstance(it, str)}
        return self.data[name]


def load_postponing_summaries(source: str) -> Emulator:
    """A user's file is read whole, since it must be checked and may not stay where it is."""
    if source not in storage.BUNDLED:
        return load(source)
    unread: dict[str, str] = {}

    def is_wanted(group: str) -> bool:
        if postponed := group.startswith("summaries/") and group not in _AT_ONCE:
            unread[group.removeprefix("summaries/")] = source
        return not postponed

    with storage.read(source, is_wanted) as contents:
        emulator = assembled(*contents)
    summaries = _Summaries({**emulator.summaries, **unread})
    return replace(emulator, summaries=cast("dict[str, xr.Dataset]", summaries))
