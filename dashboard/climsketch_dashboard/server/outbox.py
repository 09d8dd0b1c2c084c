"""Mends two races in how Panel 1.9 sends messages to a page."""

import asyncio
from typing import Any

from bokeh.document import Document
from panel.io import document
from tornado.websocket import WebSocketClosedError

_send_if_flagged = document._dispatch_msgs


async def _send_queued(doc: Document) -> None:
    if doc in document._WRITE_MSGS:
        document._WRITE_BLOCK[doc] = True
    await _send_if_flagged(doc)


def leave_no_message_behind() -> None:
    """Without this, a page can wait for ever for its last message.

    Panel queues a message while the websocket is busy, raises a flag and starts a task to send it.
    An earlier such task that ends just then lowers the flag, and the new one finds nothing to do.
    """
    document._dispatch_msgs = _send_queued


def log_unless_visitor_left(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    """An exception handler for the event loop.

    When a session ends, Panel stops awaiting its writes, and each that failed would log a
    traceback although nothing is wrong.
    """
    if not isinstance(context.get("exception"), WebSocketClosedError):
        loop.default_exception_handler(context)
