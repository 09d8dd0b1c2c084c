"""The two pages that are not the dashboard: the password form, and a refusal."""

import asyncio
import hmac
import secrets
from collections.abc import Hashable
from pathlib import Path
from typing import Any
from weakref import WeakValueDictionary

from jinja2 import Template
from tornado.httputil import HTTPServerRequest
from tornado.web import RequestHandler, stream_request_body

from climsketch_dashboard.server.access import forwarded_for
from climsketch_dashboard.style.theme import ICON_URL, THEME_CSS

_HERE = Path(__file__).parent
_PAGE = Template((_HERE / "notice.html").read_text(encoding="utf-8"), autoescape=True)
_CSS = THEME_CSS + (_HERE / "notice.css").read_text(encoding="utf-8")
_SECONDS_AFTER_WRONG_GUESS = 0.5


def _notice(heading: str, text: str, **more: Any) -> str:
    return _PAGE.render(css=_CSS, icon=ICON_URL, heading=heading, text=text, **more)


@stream_request_body
class Refusal(RequestHandler):
    """Answers from the headers alone, so that the body of a refused request is never read."""

    def initialize(self, status: int, heading: str, text: str) -> None:
        self._answer = status, _notice(heading, text)

    def prepare(self) -> None:
        self.set_status(self._answer[0])
        self.finish(self._answer[1])

    def data_received(self, chunk: bytes) -> None:
        pass


class Password:
    """Whoever gives it gets a cookie, which is good until the server stops."""

    def __init__(self, password: str, port: int) -> None:
        self._password = password.encode()
        # Cookies ignore ports, and two servers on one machine must not overwrite each other's.
        self.cookie_name = f"climsketch-{port}"
        self.cookie = secrets.token_urlsafe(32)
        self._guessing: WeakValueDictionary[Hashable, asyncio.Lock] = WeakValueDictionary()

    def was_given(self, request: HTTPServerRequest) -> bool:
        sent = request.cookies.get(self.cookie_name)
        return sent is not None and hmac.compare_digest(sent.value.encode(), self.cookie.encode())

    async def accepts(self, guess: bytes, sender: str, visitor: str = "") -> bool:
        """One sender's guesses wait in line, so sending many at once gains nothing.

        If the sender is a proxy, each of its visitors has one place in that line at a time. So
        one's guesses do not keep the others out, and making up visitors earns no more guesses.
        """
        async with (
            self._guessing.setdefault((sender, visitor), asyncio.Lock()),
            self._guessing.setdefault(sender, asyncio.Lock()),
        ):
            if hmac.compare_digest(guess, self._password):
                return True
            await asyncio.sleep(_SECONDS_AFTER_WRONG_GUESS)
            return False


class Login(RequestHandler):
    """Browsers carry a link's fragment through both redirects, so the shared state survives."""

    def initialize(self, password: Password) -> None:
        self._password = password

    def set_default_headers(self) -> None:
        self.set_header("Cache-Control", "no-store")

    def get(self) -> None:
        if self._password.was_given(self.request):
            self.redirect("./")
        else:
            self._ask(wrong=False)

    async def post(self) -> None:
        guess = self.request.body_arguments.get("password", [b""])[0]
        visitor = forwarded_for(self.request.headers)
        if not await self._password.accepts(guess, str(self.request.remote_ip), visitor):
            return self._ask(wrong=True)
        self.set_cookie(
            self._password.cookie_name,
            self._password.cookie,
            httponly=True,
            samesite="Lax",
            secure=self.request.headers.get("Origin", "").startswith("https:"),
        )
        self.redirect("./", status=303)

    def _ask(self, wrong: bool) -> None:
        text = "Draw a CO₂ future and watch a climate model's answer unfold on a globe."
        self.finish(_notice("This page has a password", text, form=True, wrong=wrong))
