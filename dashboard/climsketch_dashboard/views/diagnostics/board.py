"""The frame of every statistical view: pages of cards under a row of controls."""

from collections import Counter
from functools import partial
from typing import Any, ClassVar

import numpy as np
import panel as pn
import param
from bokeh.events import DoubleTap, Tap

from climsketch_dashboard.figures import projection
from climsketch_dashboard.figures.background import Job
from climsketch_dashboard.figures.card import csv_of, face_of
from climsketch_dashboard.figures.content import Map, Note
from climsketch_dashboard.figures.frames import Frame, build_frame, frame_kind
from climsketch_dashboard.figures.page import Control, Page, credit_line
from climsketch_dashboard.views.diagnostics.component import BoardComponent
from climsketch_dashboard.visitors.state import State

_POLL_MILLISECONDS = 150


class DiagnosticsView(pn.viewable.Viewer):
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
        self._board = BoardComponent(self._on_message, {})
        state.param.watch(self._follow, ["emulators", "model", "method", "theme", "view", "runs"])
        self.refresh()

    def __panel__(self) -> BoardComponent:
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
            snapshot = {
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
            self._board.snapshot = snapshot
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
            self._board.snapshot = self._board.snapshot | {"progress": self._progress()}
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
        """A message can be older than the snapshot, so what no longer applies is passed over."""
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
