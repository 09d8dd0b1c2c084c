"""What the page asks for over plain HTTP, at times when it has no websocket."""

import asyncio
from collections.abc import Callable

from tornado.web import HTTPError, RequestHandler

from climsketch.errors import InputError
from climsketch_dashboard.views.explore.requests import Responder
from climsketch_dashboard.views.page import EDITION


class Packets(RequestHandler):
    """The first globe's packets, for the emulators that every visitor has."""

    def initialize(self, responder: Responder) -> None:
        self._responder = responder

    def compute_etag(self) -> None:
        return None

    async def get(self, kind: str, method: str | None = None, model: str | None = None) -> None:
        request = {"kind": kind, "method": method, "model": model}
        try:
            packet = await asyncio.to_thread(self._responder.answer, request)
        except InputError as error:
            raise HTTPError(404) from error
        self.set_header("Content-Type", "application/octet-stream")
        self.set_header("Cache-Control", "no-store")
        self.write(packet)


class Rejoin(RequestHandler):
    """Gives a page that has lost its connection the token with which to open another."""

    def initialize(self, token_for: Callable[[str], str | None]) -> None:
        self._token_for = token_for

    def get(self) -> None:
        token = self._token_for(self.request.headers.get("Climsketch-Session", ""))
        if token is None:
            raise HTTPError(503)
        self.set_header("Cache-Control", "no-store")
        self.write({"token": token, "edition": EDITION})
