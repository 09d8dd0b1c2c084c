"""The one way in which Python changes a page that is open."""

from collections.abc import Callable
from typing import Any

from bokeh.document import Document


def change_page(
    document: Document, change: Callable[..., None], *arguments: Any, after_milliseconds: int = 0
) -> None:
    """Call `change(*arguments)` soon, and let Bokeh send the page what it did.

    Left to itself Panel writes to the websocket directly, through a queue that can strand its
    last message. It stands back while a document is held.
    """

    def held() -> None:
        document.hold("combine")
        try:
            change(*arguments)
        finally:
            document.unhold()

    if document.session_context is None:  # the visitor has left
        return
    if after_milliseconds:
        document.add_timeout_callback(held, after_milliseconds)
    else:
        document.add_next_tick_callback(held)
