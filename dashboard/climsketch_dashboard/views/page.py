"""One visitor's page: the header and the Explore screen, with the other views built on demand."""

import pkgutil
from collections.abc import Callable
from pathlib import Path

import panel as pn

from climsketch_dashboard.style import labels
from climsketch_dashboard.style.theme import ICON_URL, THEME_CSS, WIDGETS_CSS

# A page learns of components when it opens, so these two cannot wait for their tabs.
from climsketch_dashboard.views.explore.component import Explorer
from climsketch_dashboard.views.upload import view  # noqa: F401
from climsketch_dashboard.visitors.state import State

# Named rather than imported, so that the first globe does not wait for the plotting libraries.
VIEWS = {
    "upload": "upload.view:UploadView",
}
_TEMPLATE = (Path(__file__).parent / "page.html").read_text(encoding="utf-8")

ViewFactory = Callable[[State], pn.viewable.Viewer]


def view_class(name: str) -> ViewFactory:
    return pkgutil.resolve_name(f"climsketch_dashboard.views.{VIEWS[name]}")


class Page(pn.viewable.Viewer):
    """Each view is built when its tab is first opened, and then only hidden and shown."""

    def __init__(self, state: State, *, uploads: bool = True) -> None:
        super().__init__()
        self._state = state
        self._titles = dict(labels.VIEWS)
        if not uploads:
            del self._titles["upload"]
        self._slots = {
            name: pn.Column(sizing_mode="stretch_width", margin=(4, 16, 24, 16), visible=False)
            for name in VIEWS
            if name in self._titles
        }
        self._explorer = Explorer(state, tabs={"explore": labels.VIEWS["explore"], **self._titles})
        state.param.watch(lambda _: self._show(), "view")
        self._show()

    def _show(self) -> None:
        for name, slot in self._slots.items():
            if name == self._state.view and not slot.objects:
                slot.objects = [view_class(name)(self._state)]
            slot.visible = name == self._state.view

    def __panel__(self) -> pn.Column:
        return pn.Column(self._explorer, *self._slots.values(), sizing_mode="stretch_width")


def create_page(state: State, *, uploads: bool = True) -> pn.Template:
    if WIDGETS_CSS not in pn.config.raw_css:
        pn.config.raw_css.append(WIDGETS_CSS)
    template = pn.Template(_TEMPLATE)
    template.add_variable("theme_css", THEME_CSS)
    template.add_variable("icon", ICON_URL)
    template.add_panel("page", Page(state, uploads=uploads).__panel__())
    return template
