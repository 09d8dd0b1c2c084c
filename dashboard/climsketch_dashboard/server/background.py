"""Servers on a thread of their own, for programs that already have an event loop."""

import asyncio
import secrets
import socket
import threading
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from tornado.httpserver import HTTPServer
from tornado.httputil import HTTPMessageDelegate, HTTPServerRequest
from tornado.netutil import bind_sockets
from tornado.routing import Router

from climsketch_dashboard.server.gate import Gate, listen

Result = TypeVar("Result")


@cache
def _loop() -> asyncio.AbstractEventLoop:
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, name="climsketch-server", daemon=True).start()
    return loop


def _on_server_thread(work: Callable[[], Result]) -> Result:
    async def call() -> Result:
        return work()

    return asyncio.run_coroutine_threadsafe(call(), _loop()).result()


class BackgroundServer:
    """Serves at `url` until `stop` is called or Python ends."""

    def __init__(self, gate: Gate, sockets: list[socket.socket], url: str) -> None:
        self.url, self._gate = url, gate
        _on_server_thread(gate.open)
        self._server = _on_server_thread(lambda: listen(gate, sockets))

    def stop(self) -> None:
        _on_server_thread(self._server.stop)
        asyncio.run_coroutine_threadsafe(self._server.close_all_connections(), _loop()).result()
        _on_server_thread(self._gate.close)

    def __repr__(self) -> str:
        return f"<climsketch server at {self.url}>"


class PrivatePages(Router):
    """Many pages on one port of this machine. Each has an unguessable path, which is its lock."""

    def __init__(self) -> None:
        self._gates: dict[str, Gate] = {}
        sockets = bind_sockets(0, "127.0.0.1")
        self.port = int(sockets[0].getsockname()[1])
        self._server: HTTPServer = _on_server_thread(lambda: listen(self, sockets))

    def add(self, gate: Gate) -> str:
        """The page's path, with no slash at either end."""
        _on_server_thread(gate.open)
        self._gates[key := secrets.token_urlsafe(18)] = gate
        return key

    def remove(self, key: str) -> None:
        if gate := self._gates.pop(key, None):
            _on_server_thread(gate.close)

    def find_handler(self, request: HTTPServerRequest, **kwargs: Any) -> HTTPMessageDelegate | None:
        key, slash, rest = request.path.removeprefix("/").partition("/")
        if not slash or (gate := self._gates.get(key)) is None:
            return None  # which Tornado answers with 404
        request.path = request.uri = f"/{rest}"
        return gate.find_handler(request, **kwargs)
