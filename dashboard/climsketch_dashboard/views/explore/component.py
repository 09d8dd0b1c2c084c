"""The Panel component that answers the page, and keeps it and the State in step."""

import asyncio
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any

import panel as pn
import param
from panel.custom import Child, JSComponent

from climsketch.disks import DiskFull
from climsketch.errors import InputError
from climsketch.quantities.catalogue import QUANTITIES
from climsketch_dashboard.packets import sketch
from climsketch_dashboard.packets.encoding import pack
from climsketch_dashboard.views.explore.fields import FieldsWriter
from climsketch_dashboard.views.explore.movie_button import MovieButton
from climsketch_dashboard.views.explore.opening import offer
from climsketch_dashboard.views.explore.parcels import MAX_MESSAGE_BYTES, parcel_of
from climsketch_dashboard.views.explore.requests import Request, Responder, checked_seed
from climsketch_dashboard.views.explore.sites_file import SitesWriter
from climsketch_dashboard.views.explore.worker_file import WorkerFile
from climsketch_dashboard.visitors import scratch
from climsketch_dashboard.visitors.delivery import change_page
from climsketch_dashboard.visitors.state import State
from climsketch_dashboard.visitors.visitor import Visitor
from climsketch_dashboard.web import loader

_SHARED = ("model", "method", "seed", "theme", "view")
_SHOWN = ("season", "units", "reference")  # what downloads follow


class Explorer(JSComponent):
    """The browser sends {id, kind, ...}, and gets back its id with a packet, parcel or error."""

    movie = Child(doc="The control that renders a movie, shown among the downloads.")

    _esm = loader.source("host/bridge.js")

    def __init__(self, state: State, tabs: dict[str, str]) -> None:
        super().__init__(movie=MovieButton(state).__panel__(), margin=0)
        self._document = pn.state.curdoc
        self._state, self._tabs = state, tabs
        self._pathway = lru_cache(maxsize=2)(sketch.pathway)
        self._fields, self._sites = FieldsWriter(state), SitesWriter()
        self._slides = WorkerFile(
            "climsketch_dashboard.exports.slides:write_slides", "The slides are still being made."
        )
        self._reported: dict[str, Any] = {}
        state.param.watch(self._push, ["emulators", "scenario", *_SHARED])

    def _push(self, *events: param.parameterized.Event) -> None:
        """Tell the page of changes that did not come from it."""
        news = {e.name: e.new for e in events if self._reported.get(e.name) is not e.new}
        changes = {name: news[name] for name in _SHARED if name in news}
        if "scenario" in news:
            changes |= sketch.sketch_of(news["scenario"])
        if news:
            models = offer(self._state, self._tabs)["models"] if "emulators" in news else None
            self._tell({"changes": changes, "models": models})

    def _handle_msg(self, data: Any) -> None:
        if isinstance(data, dict) and self._document is not None:
            change_page(self._document, self._obey, data)

    def _obey(self, data: Request) -> None:
        reply = partial(self._reply, data.get("id"))
        with _refusing(reply):
            if data.get("kind") == "report":
                self._hear(data)
                reply()
            elif data.get("kind") == "hello":
                reply(packet=pack(offer(self._state, self._tabs)))
            elif data.get("kind") == "sites-file":
                self._sites.start(Responder(self._state.emulators), data, reply)
            elif data.get("kind") == "slides":
                self._slides.write(str(data.get("name")), "slides.pptx", reply, data.get("deck"))
            elif data.get("kind") == "netcdf":
                self._fields.start(str(data.get("name")), reply)
            else:
                responder = Responder(self._state.emulators, self._state.runs)
                pn.state.execute(partial(_answer, responder, data, reply, Visitor.current()))

    def _reply(self, identifier: object, **answer: object) -> None:
        self._tell({"id": identifier, **answer})

    def _tell(self, message: dict[str, object]) -> None:
        if self._document is not None:
            change_page(self._document, self._send_msg, message)

    def _hear(self, report: Request) -> None:
        offered = {
            "model": list(self._state.emulators),
            "method": self._state.param.method.objects,
            "theme": self._state.param.theme.objects,
            "view": list(self._tabs),
        }
        offered |= {name: self._state.param[name].objects for name in _SHOWN if name in report}
        if "variable" in report:
            emulators = self._state.emulators.values()
            offered["variable"] = [name for each in emulators for name in each.quantities]
        if "threshold" in report:
            counts = (each.count for each in QUANTITIES.values() if each.count)
            offered["threshold"] = [None, *(t for count in counts for t in count.thresholds)]
        if wrong := [name for name, choices in offered.items() if report.get(name) not in choices]:
            raise InputError(f"This server does not offer that {wrong[0]}. Choose another.")
        base = self._pathway(str(report.get("base")))
        drawn = map(report.get, ["horizon", "co2", "name", "emissions", "others", "gases"])
        scenario = sketch.drawn_on(base, *drawn)
        self._reported = {name: report[name] for name in offered}
        self._reported |= {"seed": checked_seed(report), "scenario": scenario}
        self._reported["title"] = str(report.get("title") or "")[: sketch.MAX_NAME]
        try:
            self._state.param.update(**self._reported)
        finally:
            self._reported = {}


async def _answer(
    responder: Responder, request: Request, reply: Callable[..., None], visitor: Visitor
) -> None:
    with _refusing(reply):
        packet = await asyncio.to_thread(responder.answer, request)
        if len(packet) > MAX_MESSAGE_BYTES:
            reply(parcel=await parcel_of(packet, visitor))
        else:
            reply(packet=packet)


@contextmanager
def _refusing(reply: Callable[..., None]) -> Iterator[None]:
    """Every request gets an answer, or the page would wait for ever."""
    try:
        yield
    except InputError as error:
        reply(error=str(error))
    except DiskFull as error:
        reply(error=scratch.no_room(error.cause))
    except Exception:
        logging.getLogger(__name__).exception("A request from the page failed")
        reply(error="The server could not do that. Its log says why.")
