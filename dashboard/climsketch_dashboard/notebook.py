"""The dashboard in a notebook's cell.

The page is served from a thread of the kernel, into a frame. So it answers while a cell runs, and
shares no address, keys or styles with the notebook or with another view.
"""

import os
import sys
from functools import cache
from html import escape
from typing import Any

import param

from climsketch import load
from climsketch.emulator import storage
from climsketch.emulator.emulator import Emulator
from climsketch.errors import InputError, whole_number
from climsketch.files import PathLike
from climsketch.scenarios.scenario import Scenario
from climsketch_dashboard.packets import sketch
from climsketch_dashboard.server.access import Access
from climsketch_dashboard.server.application import application_of
from climsketch_dashboard.server.background import PrivatePages
from climsketch_dashboard.server.gate import Gate
from climsketch_dashboard.style import labels
from climsketch_dashboard.views.explore.requests import Responder
from climsketch_dashboard.views.page import create_page
from climsketch_dashboard.visitors.state import State

_DIRECT = "http://127.0.0.1:{port}/"
_FOLLOWED = ("emulators", "model", "method", "scenario", "seed", "view")
_pages = cache(PrivatePages)


def show(
    emulator: Emulator | PathLike = "earth",
    scenario: Scenario | str | None = None,
    view: str = "explore",
    *,
    height: int = 700,
) -> "LiveView":
    """Display the dashboard under the cell. What is drawn there is the result's `scenario`.

    `emulator` is an Emulator, a bundled name or a file, `scenario` a Scenario or a pathway's name,
    and `view` the tab to open on. `height` is in pixels.
    """
    view, height = _view_named(view), whole_number(height, "The height", 200, 5000)
    key = emulator if isinstance(emulator, str) and emulator in storage.BUNDLED else "notebook"
    if not isinstance(emulator, Emulator | str | os.PathLike):
        raise InputError(
            f"`show` takes an Emulator, a bundled name or a file, not a {type(emulator).__name__}. "
            "Give a scenario as `show(scenario=...)`."
        )
    emulator = emulator if isinstance(emulator, Emulator) else load(emulator)
    opening = sketch.opening_scenario(emulator) if scenario is None else _checked(scenario)
    live = LiveView(State({key: emulator}, scenario=opening, view=view), height)
    if _running_cell() is not None:
        live._ipython_display_()
    return live


class LiveView:
    """What `show` gives. It follows the page as that is used."""

    def __init__(self, opening: State, height: int) -> None:
        self._chosen = {name: getattr(opening, name) for name in _FOLLOWED}
        self._height = height
        self._displayed_in: int | None = None
        pattern = _address_pattern()
        # Through a proxy the page has a name that cannot be known here. Its path still guards it.
        access = Access("127.0.0.1", [] if pattern == _DIRECT else ["*"])
        page = application_of(lambda: create_page(self._new_state()))
        gate = Gate(page, Responder(opening.emulators), access, None, uploads=True)
        self._key = _pages().add(gate)
        self.url = f"{pattern.replace('{port}', str(_pages().port))}{self._key}/"

    @property
    def scenario(self) -> Scenario:
        """The scenario on show, as it was when the mouse was last released."""
        return self._chosen["scenario"]

    @property
    def emulator(self) -> Emulator:
        """The emulator on show, which may have been fitted on the page's "Your data" tab."""
        chosen = self._chosen
        return chosen["emulators"][chosen["model"]]

    def close(self) -> None:
        """Stop serving the page. `scenario` and `emulator` keep their last values."""
        _pages().remove(self._key)

    def _new_state(self) -> State:
        """A frame that the notebook loads again starts where the last one was."""
        state = State(**self._chosen)

        def follow(*_: param.parameterized.Event) -> None:
            # One assignment, since the notebook's thread may read at any moment.
            self._chosen = {name: getattr(state, name) for name in _FOLLOWED}

        state.param.watch(follow, list(_FOLLOWED))
        return state

    def _repr_html_(self) -> str:
        return (
            f'<iframe src="{escape(self.url)}" title="climsketch" width="100%" '
            f'height="{self._height}" style="border: 0" '
            'allow="fullscreen; clipboard-write"></iframe>'
        )

    def _ipython_display_(self) -> None:
        """Once in a cell, though `show` displays it and it may be the cell's result too."""
        from IPython.display import display

        if self._displayed_in != (cell := _running_cell()):
            self._displayed_in = cell
            display({"text/html": self._repr_html_(), "text/plain": repr(self)}, raw=True)

    def __repr__(self) -> str:
        return f"<climsketch, live at {self.url}>"


def _running_cell() -> int | None:
    shell: Any = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return None if shell is None else shell.execution_count


def _address_pattern() -> str:
    """Where the browser finds a port of the kernel's machine."""
    hub = os.environ.get("JUPYTERHUB_SERVICE_PREFIX")
    usual = f"{hub.rstrip('/')}/proxy/{{port}}/" if hub else _DIRECT
    pattern = os.environ.get("CLIMSKETCH_NOTEBOOK_URL") or usual
    if "{port}" not in pattern:
        raise InputError("CLIMSKETCH_NOTEBOOK_URL must hold {port}, as in /proxy/{port}/.")
    return f"{pattern.rstrip('/')}/"


def _view_named(name: object) -> str:
    keys = {text.lower(): key for key, title in labels.VIEWS.items() for text in (key, title)}
    keys["models"] = "covariances"  # its name in older links
    if str(name).lower() not in keys:
        raise InputError(f"There is no view {name!r}. Choose among {', '.join(labels.VIEWS)}.")
    return keys[str(name).lower()]


def _checked(scenario: Scenario | str) -> Scenario:
    if isinstance(scenario, str):
        named = Scenario.named(scenario)
        return named if named.idealised else named.until(sketch.CALENDAR_HORIZONS[0])
    if not isinstance(scenario, Scenario):
        raise InputError(
            f"The scenario is a Scenario or a pathway's name, not a {type(scenario).__name__}. "
            "Make one with `Scenario.from_co2`, `from_emissions` or `read`."
        )
    sketch.pathway_id(scenario)  # refuses one that is too long for the page
    return scenario
