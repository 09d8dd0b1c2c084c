"""The one place that every request passes, the websocket's included, before it is routed."""

import asyncio
import re
import secrets
import socket
from typing import Any
from urllib.parse import unquote

from bokeh.application import Application
from bokeh.server.connection import ServerConnection
from bokeh.server.session import ServerSession
from bokeh.server.tornado import BokehTornado
from bokeh.util.token import generate_jwt_token, generate_session_id
from tornado.httpserver import HTTPServer
from tornado.httputil import HTTPServerRequest
from tornado.ioloop import IOLoop
from tornado.routing import Router
from tornado.web import RedirectHandler, RequestHandler

from climsketch_dashboard.server.access import Access
from climsketch_dashboard.server.notices import Login, Password, Refusal
from climsketch_dashboard.server.routes import Packets, Rejoin
from climsketch_dashboard.views.explore.requests import Responder
from climsketch_dashboard.visitors.transfers import CHUNK_BYTES, Transfer
from climsketch_dashboard.visitors.visitor import holds_work

MAX_VISITORS = 300
LINGER_SECONDS = 10  # for which a session is kept with no websocket
RETURN_SECONDS = 3600  # or, if it holds files and its page vanished without closing
_MAX_BODY_BYTES = 16_384  # of any request but an upload that has been arranged

# Bokeh and Panel have further routes, for embedding and for reading files beside any loaded
# module. The page needs none of them. No part of a static path may be empty or start with a dot.
_READABLE = re.compile(
    r"/|/ws|/session|/favicon\.ico|/static(/[\w@][\w@^.-]*)+|/files/[\w-]+|/packets/.+", re.ASCII
)
_WRITABLE = re.compile(r"/files/[\w-]+", re.ASCII)

Detour = tuple[type[RequestHandler], dict[str, Any]]


class Gate(BokehTornado):
    def __init__(
        self,
        page: Application,
        responder: Responder,
        access: Access,
        password: Password | None,
        *,
        uploads: bool,
    ) -> None:
        self._access, self._password, self._uploads = access, password, uploads
        self._awaited: dict[ServerSession, asyncio.TimerHandle] = {}
        super().__init__(
            page,
            extra_patterns=[
                (r"/files/([\w-]+)", Transfer),
                (r"/packets/(atlas)", Packets, {"responder": responder}),
                (r"/packets/(kit)/(\w+)/(.+)", Packets, {"responder": responder}),
                (r"/session", Rejoin, {"token_for": self._token_for}),
            ],
            extra_websocket_origins=["*"],  # `Access` has judged the origin by then
            sign_sessions=True,  # or a visitor could choose a session's id, and pass it on
            secret_key=secrets.token_bytes(32),
            include_headers=[],
            include_cookies=[],
            use_index=False,
            check_unused_sessions_milliseconds=1000,
            unused_session_lifetime_milliseconds=1000 * LINGER_SECONDS,
        )

    def open(self) -> None:
        """Call it on the event loop that will serve."""
        self.initialize(IOLoop.current())
        self.start()

    def close(self) -> None:
        """For a program that carries on: end every session, which frees its files, and stop."""
        for connection in list(self._clients):
            connection._socket.close(1001)
        for session in self.get_sessions("/"):
            self._stop_awaiting(session)
            session.request_expiration()
        asyncio.get_running_loop().call_later(LINGER_SECONDS, self.stop)

    @property
    def visitor_count(self) -> int:
        return len(self.get_sessions("/"))

    def _token_for(self, session_id: Any) -> str | None:
        """For that session if it is still here, or for a new one if there is room."""
        if not any(session.id == session_id for session in self.get_sessions("/")):
            if self.visitor_count >= MAX_VISITORS:
                return None
            session_id = generate_session_id(self.secret_key, signed=True)
        return generate_jwt_token(session_id, self.secret_key, signed=True)

    def client_lost(self, connection: ServerConnection) -> None:
        """A page that is closed says so with a code. One on a sleeping laptop may come back."""
        session = connection.session
        super().client_lost(connection)
        self._stop_awaiting(session)
        if connection._socket.close_code is None and holds_work(session.document):
            session.block_expiration()
            later = asyncio.get_running_loop().call_later
            self._awaited[session] = later(RETURN_SECONDS, self._stop_awaiting, session)

    def _stop_awaiting(self, session: ServerSession) -> None:
        if timer := self._awaited.pop(session, None):
            timer.cancel()
            session.unblock_expiration()

    def find_handler(self, request: HTTPServerRequest, **kwargs: Any) -> Any:
        if detour := self._detour(request):
            return self.get_handler_delegate(request, *detour)
        # The libraries obey arguments such as bokeh-absolute-url, which redirects the page's
        # scripts. The page's own state is in the fragment, so it takes no argument at all.
        if request.path in ("/", "/ws"):
            request.arguments.clear()
            request.query_arguments.clear()
        return super().find_handler(request, **kwargs)

    def _detour(self, request: HTTPServerRequest) -> Detour | None:
        if not self._access.answers_to(request.host):
            return _not_listed(request.host)
        origin = request.headers.get("Origin")
        if origin is not None and not self._access.trusts(origin, request.host):
            return _not_listed(origin)
        if self._password is not None:
            if request.path == "/login":
                return Login, {"password": self._password}
            if not self._password.was_given(request):
                if request.path == "/":
                    return RedirectHandler, {"url": "login", "permanent": False}
                status = 401 if request.path == "/session" else 403
                return _refusal(
                    status, "This page has a password", "Open the front page to give it."
                )
        elif request.path == "/login":
            return RedirectHandler, {"url": "./", "permanent": False}
        reads = request.method in ("GET", "HEAD") and _READABLE.fullmatch(unquote(request.path))
        writes = request.method == "PUT" and self._uploads and _WRITABLE.fullmatch(request.path)
        if not (reads or writes):
            return _refusal(404, "There is no such page", "Check the link.")
        if request.path == "/" and self.visitor_count >= MAX_VISITORS:
            text = f"It takes {MAX_VISITORS} visitors at a time. Try again in a minute."
            return _refusal(503, "This server is full", text)
        return None

    def log_request(self, handler: RequestHandler) -> None:
        """A transfer's address is its secret, and a refused visitor has been told why."""
        if handler.get_status() == 500:
            super().log_request(handler)


def listen(router: Router, sockets: list[socket.socket]) -> HTTPServer:
    server = HTTPServer(router, max_body_size=_MAX_BODY_BYTES, chunk_size=CHUNK_BYTES)
    server.add_sockets(sockets)
    return server


def _refusal(status: int, heading: str, text: str) -> Detour:
    return Refusal, {"status": status, "heading": heading, "text": text}


def _not_listed(name: str) -> Detour:
    text = f"Whoever runs the server can allow it with --allow-origin {name[:200]}"
    return _refusal(403, "This address is not allowed", text)
