"""Serve the dashboard."""

import asyncio
import contextlib
import errno
import gc
import os
import signal
import socket
import threading
import warnings
import webbrowser
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import panel as pn
from bokeh.application import Application
from bokeh.core.validation import silence
from bokeh.core.validation.warnings import EMPTY_LAYOUT
from panel.io.application import build_applications
from panel.io.resources import LOCAL_DIST
from tornado.netutil import bind_sockets

from climsketch.errors import InputError
from climsketch_dashboard.server import upkeep
from climsketch_dashboard.server.access import Access, is_loopback
from climsketch_dashboard.server.background import BackgroundServer
from climsketch_dashboard.server.gate import Gate, listen
from climsketch_dashboard.server.notices import Password
from climsketch_dashboard.views.explore.requests import Responder
from climsketch_dashboard.views.page import create_page
from climsketch_dashboard.visitors import visitor
from climsketch_dashboard.visitors.names import distinctly_named
from climsketch_dashboard.visitors.state import State

if TYPE_CHECKING:
    from climsketch.emulator.emulator import Emulator

USUAL_PORT = 5006
_EVERY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def serve(
    emulators: "dict[str, Emulator]",
    *,
    port: int | None = None,
    show: bool = True,
    address: str = "127.0.0.1",
    allowed_origins: Sequence[str] = (),
    password: str | None = None,
    uploads: bool = True,
    runs: dict[str, list] | None = None,
) -> BackgroundServer | None:
    """Run until interrupted. With no `port`, take the usual one or else any that is free.

    Where an event loop is running, as in a notebook, it returns at once a server to `stop` later.
    """
    emulators = distinctly_named(emulators)
    access = Access(address, allowed_origins)
    sockets = _listen(address, port)
    port = int(sockets[0].getsockname()[1])
    page = application_of(lambda: create_page(State(emulators, runs=runs), uploads=uploads))
    gate = Gate(
        page,
        Responder(emulators),
        access,
        None if password is None else Password(password, port),
        uploads=uploads,
    )
    url = _url(_EVERY_ADDRESS.get(address, address), port)
    stopper = "its stop() ends it" if _in_event_loop() else "Ctrl-C stops it"
    print(f"climsketch is at {url}  ({stopper})", flush=True)
    if address in _EVERY_ADDRESS:
        print(f"Other machines reach it at {_url(socket.gethostname(), port)}, or by its number.")
    if password is None and not is_loopback(address):
        print("Anyone who can reach it may use it. To ask for a password, add --password.")
    if not _in_event_loop():  # these change the whole process, which is then ours
        gc.freeze()  # later collections skip the libraries' objects, and stall no page
        upkeep.share_one_heap()
    if show:
        # A text browser would hold the call until it is closed.
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    if _in_event_loop():
        return BackgroundServer(gate, sockets, url)
    with contextlib.suppress(KeyboardInterrupt), upkeep.warming_up(emulators.values()):
        asyncio.run(_run(gate, sockets))
    print("Stopped.", flush=True)
    return None


def _in_event_loop() -> bool:
    try:
        return asyncio.get_running_loop().is_running()
    except RuntimeError:
        return False


def application_of(create: Callable[[], pn.Template]) -> Application:
    silence(EMPTY_LAYOUT)  # the slot of "Your data" is empty until its tab is opened
    # BokehJS sends a component that was added late back in full with its first message.
    warnings.filterwarnings("ignore", "reference already known")

    def page() -> pn.Template:
        # A page that was slow to load gets a new session from its websocket, and Panel would
        # point that one's style sheets at the internet.
        assert pn.state.curdoc is not None
        pn.state.curdoc.template_variables["dist_url"] = LOCAL_DIST
        pn.state.curdoc.config.reconnect_session = False  # web/host/connection.js does that
        pn.state.curdoc.config.notify_connection_status = False
        return create()

    # With a location, the link's fragment would be sent to the server.
    return build_applications(page, title="climsketch", location=False)["/"]


def _url(host: str, port: int) -> str:
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def _listen(address: str, port: int | None) -> list[socket.socket]:
    if not address.strip():  # which the system would take to mean every address
        raise InputError("The address is empty. Give one, or leave the option out.")
    try:
        return bind_sockets(USUAL_PORT if port is None else port, address)
    except (OSError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code not in (errno.EADDRINUSE, errno.EACCES):
            raise InputError(
                f"{address} is not an address of this machine. Use 127.0.0.1 for this machine "
                "alone, or 0.0.0.0 to admit others."
            ) from error
        if port is None:
            return _listen(address, 0)
        cause = "is taken, perhaps by another climsketch"
        raise InputError(
            f"Port {port} {cause if code == errno.EADDRINUSE else 'is not open to this user'}. "
            "Choose another with --port, or leave the option out to get a free one."
        ) from error


async def _run(gate: Gate, sockets: list[socket.socket]) -> None:
    stop = asyncio.Event()
    if os.name == "posix" and threading.current_thread() is threading.main_thread():
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN:  # nohup
                asyncio.get_running_loop().add_signal_handler(number, stop.set)
    gate.open()
    server = listen(gate, sockets)
    tidying = asyncio.create_task(upkeep.return_memory(lambda: gate.visitor_count))
    try:
        await stop.wait()
    finally:
        tidying.cancel()
        server.stop()
        gate.stop()
        visitor.see_everyone_out()
        await server.close_all_connections()
