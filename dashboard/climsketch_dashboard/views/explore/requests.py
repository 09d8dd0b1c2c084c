"""The server's answers to what the Explore screen asks for. Each is a packet, made off the loop."""

import base64
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from climsketch import limits
from climsketch.emulator.emulator import Emulator
from climsketch.emulator.methods import checked_method
from climsketch.errors import InputError, whole_number
from climsketch.scenarios.reading.statements import Stated
from climsketch_dashboard.exports.offline import export_html
from climsketch_dashboard.packets import places, preview, sites, supply
from climsketch_dashboard.packets.encoding import pack
from climsketch_dashboard.packets.outlook import outlook_packet
from climsketch_dashboard.packets.sea import shores_packet
from climsketch_dashboard.style.limits import MAX_PINS, MAX_SEED
from climsketch_dashboard.views.explore import boards

Request = dict[str, Any]


@dataclass(frozen=True)
class Responder:
    """Answers from the emulators that a visitor had at the moment of asking."""

    emulators: dict[str, Emulator]
    runs: dict[str, list] = field(default_factory=dict)  # the climate models' own, by key

    def answer(self, request: Request) -> bytes:
        answers: dict[str, Callable[[Request], bytes]] = {
            "atlas": lambda _: supply.atlas_packet(),
            "kit": lambda _: supply.emulator_packet(*self._chosen(request)),
            "pathway": lambda _: supply.pathway_packet(*self._chosen(request), request.get("base")),
            "field": lambda _: supply.field_packet(
                self.emulator(request), *map(request.get, ["variable", "season", "threshold"])
            ),
            "outlook": lambda _: outlook_packet(self.emulator(request), request.get("place")),
            "gazetteer": lambda _: places.gazetteer_packet(),
            "shores": lambda _: shores_packet(),
            "towns": lambda _: places.towns_packet(self.emulator(request).grid),
            "areas": lambda _: places.areas_packet(*self._chosen(request)),
            "weather": self._weather,
            "boards": lambda _: boards.common_packet(),
            "board": lambda _: boards.answer(
                request, *self._chosen(request), self.runs.get(str(request["model"]), ())
            ),
            "parse": self._parse,
            "sites": self._sites,
            "export": self._export,
        }
        if (kind := str(request.get("kind"))) not in answers:
            raise InputError("The page and the server do not match. Reload the page.")
        return answers[kind](request)

    def emulator(self, request: Request) -> Emulator:
        key = str(request.get("model"))
        if key not in self.emulators:
            raise InputError(f"This server has no model called {key[:40]!r}. Choose another.")
        return self.emulators[key]

    def _chosen(self, request: Request) -> tuple[Emulator, str]:
        return self.emulator(request), checked_method(str(request.get("method")))

    def _weather(self, request: Request) -> bytes:
        n_years = whole_number(request.get("years"), "Years", 1, limits.MAX_PAGE_YEARS + 1)
        return supply.weather_packet(*self._chosen(request), checked_seed(request), n_years)

    def _parse(self, request: Request) -> bytes:
        content, stated, pins = (
            content_of(request),
            request.get("stated", {}),
            request.get("pins", []),
        )
        if not isinstance(stated, dict) or not isinstance(pins, list) or len(pins) > MAX_PINS:
            raise InputError("The page and the server do not match. Reload the page.")
        said = Stated(*(stated.get(key) or None for key in ("select", "sheet", "kind", "unit")))
        return pack(preview.preview_of(content, str(request.get("name")), said, [*map(str, pins)]))

    def _sites(self, request: Request) -> bytes:
        asked = str(request.get("scenario")), str(request.get("variable")), request.get("period")
        return pack(sites.ranking_of(self.emulator(request), content_of(request), *asked))

    def _export(self, request: Request) -> bytes:
        link, bases = str(request.get("link")), request.get("bases")
        if (
            len(link) > limits.MAX_LINK_CHARACTERS
            or not isinstance(bases, list)
            or len(bases) > MAX_PINS + 1
        ):
            raise InputError("The page holds too much to export. Remove a pinned scenario.")
        emulator, method = self._chosen(request)
        page = export_html(
            emulator,
            method,
            checked_seed(request),
            link=link,
            bases=bases,
            place=request.get("place"),
            shown=(request.get("variable"), request.get("threshold")),
        )
        return pack({"content": np.frombuffer(page.encode(), np.uint8)})


def content_of(request: Request) -> bytes:
    try:
        return base64.b64decode(str(request.get("content")), validate=True)
    except ValueError as error:
        raise InputError("The file did not arrive whole. Try again.") from error


def checked_seed(request: Request) -> int:
    return whole_number(request.get("seed"), "The seed", 0, MAX_SEED)
