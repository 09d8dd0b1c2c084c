"""The frame of every statistical view: pages of cards under a row of controls."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, ClassVar, Literal

import numpy as np
import panel as pn
import param
from bokeh.events import DoubleTap, Tap

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.inspect import projection
from climsketch_dashboard.inspect.card import csv_of, face_of
from climsketch_dashboard.inspect.content import Map, Note
from climsketch_dashboard.inspect.frames import Frame, build_frame, frame_kind
from climsketch_dashboard.inspect.jobs import Job
from climsketch_dashboard.inspect.scene import SceneComponent
from climsketch_dashboard.state import State

_POLL_MILLISECONDS = 150


@dataclass(frozen=True)
class Control:
    """A choice among `options`, value to wording. With "toggles" the choice is a list of values."""

    name: str
    label: str
    options: Mapping[Any, str]
    default: Any
    look: Literal["menu", "buttons", "slider", "toggles"] = "menu"


class Page(ABC):
    """One screenful: cards that follow from the emulator, the method and the visitor's choices.

    A view's pages share their choices, which links them. The report draws the same pages.
    """

    title: ClassVar[str]

    def __init__(self, emulator: Emulator, method: str = "extended", **chosen: Any) -> None:
        self.emulator, self.method, self.chosen = emulator, method, chosen

    def controls(self) -> list[Control]:
        return []

    def choice(self, name: str) -> Any:
        if name in self.chosen:
            return self.chosen[name]
        return next(control.default for control in self.controls() if control.name == name)

    @abstractmethod
    def contents(self) -> list[Note]: ...

    def click(self, content: Note, x: float, y: float) -> dict[str, Any]:
        """The choices made by a click on a clickable card. On a map, (x, y) is (lon, lat)."""
        return {}

    def jobs(self) -> list[Job]:
        """Slow work that the contents are not whole without. They are redrawn as it ends."""
        return []


class InspectView(pn.viewable.Viewer):
    """Keeps the open page up to date with the state, building each figure once."""

    view: ClassVar[str]  # the value of `state.view` under which it is on screen
    pages: ClassVar[tuple[type[Page], ...]]
    remark: ClassVar[str] = ""  # shown beside the controls

    def __init__(self, state: State) -> None:
        super().__init__()
        self.state = state
        self.chosen: dict[str, Any] = {}
        self.contents: list[Note] = []
        self._emulator = state.emulator
        self._open = self._answered = 0
        self._awaited: list[Job] = []
        self._polling = False
        self._frames: dict[tuple, tuple[Frame, pn.pane.Bokeh]] = {}
        self._shown: dict[tuple, Note] = {}
        self._board = SceneComponent(self._on_message)
        state.param.watch(self._follow, ["emulators", "model", "method", "theme", "view", "runs"])
        self.refresh()

    def __panel__(self) -> SceneComponent:
        return self._board

    def build_page(self, kind: type[Page]) -> Page:
        return kind(self.state.emulator, self.state.method, **self.chosen)

    def refresh(self) -> None:
        if self.state.emulator is not self._emulator:
            self._emulator, self.chosen = self.state.emulator, {}
        self.page = self.build_page(self.pages[self._open])
        self._awaited = [job for job in self.page.jobs() if not job.done]
        self.contents = self.page.contents()
        with pn.io.hold():
            scene = {
                "view": self.view,
                "pages": [page.title for page in self.pages],
                "open": self._open,
                "controls": [self._describe(control) for control in self.page.controls()],
                "cards": self._cards(),
                "credit": credit_line(self._emulator),
                "remark": self.remark,
                "progress": self._progress(),
                "answered": self._answered,
            }
            self._board.scene = scene
            if len(self._frames) > len(self._board.figures):
                self._board.figures = [pane for _, pane in self._frames.values()]
        self._keep_polling()

    def _progress(self) -> list | None:
        return [self._awaited[0].doing, self._awaited[0].fraction] if self._awaited else None

    def _keep_polling(self) -> None:
        if self._awaited and not self._polling and pn.state.curdoc:
            self._polling = True
            pn.state.curdoc.add_timeout_callback(self._poll, _POLL_MILLISECONDS)

    def _poll(self) -> None:
        """Jobs start here rather than at once, so that they do not slow the first drawing."""
        self._polling = False
        if self.state.view != self.view:
            return
        for job in self._awaited:
            job.start(self._emulator)
        if any(job.done for job in self._awaited):
            self.refresh()
        else:
            self._board.scene = self._board.scene | {"progress": self._progress()}
            self._keep_polling()

    def _follow(self, *events: param.parameterized.Event) -> None:
        if self.state.view == self.view:
            self.refresh()

    def _cards(self) -> list[dict[str, Any]]:
        """The pages share their frames, because every figure slows the page, even while hidden."""
        used: Counter[tuple] = Counter()
        self._shown, faces = {}, []
        for content in self.contents:
            face = face_of(content, self.state.theme) | {"click": getattr(content, "click", "")}
            if kind := frame_kind(content):
                key = kind, used[kind]
                used[kind] += 1
                frame = self._frame(key)
                frame.show(content, self.state.theme)
                self._shown[key] = content
                face |= {"figure": list(self._frames).index(key), "figure_id": frame.figure.id}
            faces.append(face)
        return faces

    def _frame(self, key: tuple) -> Frame:
        if key not in self._frames:
            frame = build_frame(key[0])
            for event in (Tap, DoubleTap):  # to Bokeh, a quick second click anywhere is the latter
                frame.figure.on_event(event, partial(self._on_click, key))
            pane = pn.pane.Bokeh(frame.figure, margin=0, sizing_mode="stretch_both")
            self._frames[key] = frame, pane
        return self._frames[key][0]

    def _describe(self, control: Control) -> dict[str, Any]:
        choice = self.page.choice(control.name)
        chosen = choice if control.look == "toggles" else [choice]
        return {
            "name": control.name,
            "label": control.label,
            "look": control.look,
            "options": list(control.options.values()),
            "chosen": [index for index, value in enumerate(control.options) if value in chosen],
        }

    def _on_click(self, key: tuple, event: Any) -> None:
        content = self._shown.get(key)
        if content is None or not getattr(content, "click", ""):
            return
        x, y = np.array([event.x, event.y], float)
        if isinstance(content, Map):
            y, x = projection.locate(x, y)
        if np.isfinite(x + y):
            self.chosen |= self.page.click(content, float(x), float(y))
            self.refresh()

    def _on_message(self, message: dict) -> None:
        """A message can be older than the scene, so whatever no longer applies is passed over."""
        if "csv" in message:
            if message["csv"] in range(len(self.contents)):
                text = csv_of(self.contents[message["csv"]])
                self._board._send_msg({"card": message["csv"], "csv": text or ""})
            return
        for control in self.page.controls():
            if message.get("reset") and control.look == "slider":
                self.chosen.pop(control.name, None)
            elif (picked := message.get("choose", {}).get(control.name)) is not None:
                values = [value for index, value in enumerate(control.options) if index in picked]
                if values or control.look == "toggles":
                    self.chosen[control.name] = values if control.look == "toggles" else values[0]
        if message.get("open") in range(len(self.pages)):
            self._open = message["open"]
        self._answered = message.get("number", 0)
        self.refresh()


def credit_line(emulator: Emulator) -> str:
    about = emulator.about
    unlabelled = about.synthetic and "synthetic" not in about.credit.lower()
    label = "Synthetic data, not a real climate model. " * unlabelled
    return f"{label}{about.name}, emulated by climsketch. {about.credit}".strip()
