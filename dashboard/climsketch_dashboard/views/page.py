"""One visitor's page: its scripts, what it opens on, and its components."""

import hashlib
from pathlib import Path

import panel as pn

from climsketch_dashboard.style import labels
from climsketch_dashboard.style.theme import ICON_URL, THEME_CSS
from climsketch_dashboard.views.explore.component import Explorer
from climsketch_dashboard.views.explore.opening import opening
from climsketch_dashboard.views.upload.view import UploadView
from climsketch_dashboard.visitors.state import State
from climsketch_dashboard.web import loader

_TEMPLATE = (Path(__file__).parent / "page.html").read_text(encoding="utf-8")
_STYLES = THEME_CSS + loader.styles("explore/css/*.css", "host/connection.css")
_SCRIPTS = loader.page_scripts("host/served.js")
EDITION = hashlib.sha256(_SCRIPTS.encode()).hexdigest()


class Page(pn.viewable.Viewer):
    """The part that Panel draws. "Your data" is built when its tab is first opened."""

    def __init__(self, state: State, *, uploads: bool = True) -> None:
        super().__init__()
        self._state = state
        self.tabs = {
            key: title for key, title in labels.VIEWS.items() if uploads or key != "upload"
        }
        self._explorer = Explorer(state, self.tabs)
        self._slot = pn.Column(sizing_mode="stretch_width", margin=(4, 16, 24, 16), visible=False)
        state.param.watch(lambda _: self._show(), "view")
        self._show()

    def _show(self) -> None:
        opened = self._state.view == "upload" and "upload" in self.tabs
        if opened and not self._slot.objects:
            self._slot.objects = [UploadView(self._state)]
        self._slot.visible = opened

    def __panel__(self) -> pn.Column:
        return pn.Column(self._explorer, self._slot, sizing_mode="stretch_width")


def create_page(state: State, *, uploads: bool = True) -> pn.Template:
    page, template = Page(state, uploads=uploads), pn.Template(_TEMPLATE)
    template.add_panel("page", page.__panel__())
    variables = {
        "icon": ICON_URL,
        "styles": _STYLES,
        "scripts": _SCRIPTS,
        "opening": opening(state, page.tabs) | {"edition": EDITION},
        "early": ["packets/atlas", f"packets/kit/{state.method}/{state.model}"],
    }
    for name, value in variables.items():
        template.add_variable(name, value)
    return template
