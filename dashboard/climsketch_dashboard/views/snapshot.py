"""A component that is sent all it shows as plain data, and sends back messages."""

from collections.abc import Callable
from typing import Any

import panel as pn
import param
from panel.custom import JSComponent

from climsketch_dashboard.visitors.delivery import change_page


class SnapshotComponent(JSComponent):
    """The browser sets all of a snapshot's wording as plain text."""

    snapshot = param.Dict()

    __abstract = True

    def __init__(self, obey: Callable[[dict[str, Any]], None], snapshot: dict[str, Any]) -> None:
        super().__init__(snapshot=snapshot, margin=0, sizing_mode="stretch_width")
        self._obey = obey

    def _handle_msg(self, data: Any) -> None:
        if isinstance(data, dict) and pn.state.curdoc is not None:
            change_page(pn.state.curdoc, self._obey, data)
