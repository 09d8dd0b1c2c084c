"""The "Your data" view: it passes the browser's messages on, and sends back the snapshot."""

from typing import Any, ClassVar

import panel as pn

from climsketch_dashboard.views.snapshot import SnapshotComponent
from climsketch_dashboard.views.upload.fitter import Fitter
from climsketch_dashboard.views.upload.inbox import MAX_FILES, MAX_TEXT, SENDING, Inbox
from climsketch_dashboard.views.upload.snapshot import snapshot_of
from climsketch_dashboard.visitors import jobs
from climsketch_dashboard.visitors.delivery import change_page
from climsketch_dashboard.visitors.state import State
from climsketch_dashboard.visitors.visitor import Visitor
from climsketch_dashboard.web import loader

_MILLISECONDS_BETWEEN_SNAPSHOTS = 40


class UploadForm(SnapshotComponent):
    _esm = loader.component_script("upload/view.js")
    _importmap: ClassVar = loader.import_map("upload/view.js")
    _stylesheets: ClassVar = [
        loader.styles("shared/parts.css", "upload/view.css", "upload/table.css")
    ]


class UploadView(pn.viewable.Viewer):
    def __init__(self, state: State) -> None:
        super().__init__()
        visitor = Visitor.current()
        self._state, self._stale = state, False
        self._fitter = Fitter(visitor, state, self._changed)
        self._inbox = Inbox(visitor, self._changed, self._fitter.adopt)
        self._component = UploadForm(self._obey, snapshot_of(self._inbox, self._fitter))
        jobs.stand_by()

    def __panel__(self) -> UploadForm:
        return self._component

    def _obey(self, message: dict[str, Any]) -> None:
        def text(name: str) -> str:
            return str(message.get(name) or "").strip()[:MAX_TEXT]

        inbox, fitter, key = self._inbox, self._fitter, text("key")
        unlocked = fitter.job is None  # a running fit is reading the files
        match message.get("do"):
            case "add":
                self._add(message.get("files"), text("variable"))
            case "failed":
                inbox.try_again(key, text("address"))
            case "remove" if unlocked or (key in inbox.files and inbox.files[key].stage == SENDING):
                inbox.remove(key)
            case "clear" if unlocked:
                for each in list(inbox.files):
                    inbox.remove(each)
            case "correct" if unlocked:
                inbox.correct(key or None, text("column"), text("value"))
            case "dismiss":
                inbox.refusals = []
            case "fit" if not inbox.busy:
                fitter.start(text("name"), message.get("compare") is True)
            case "cancel":
                fitter.cancel()
            case "explore" if key in fitter.own:
                self._state.param.update(model=key, view="explore")
            case "rename":
                fitter.rename(key, text("name"))
            case "forget":
                fitter.forget(key)
        self._changed()

    def _add(self, files: object, variable: str) -> None:
        if not isinstance(files, list):
            return
        match files:
            case [*_, [str(last), *_]]:
                self._inbox.heard = last[:MAX_TEXT]
        if len(files) > MAX_FILES:
            problem = f"The limit is {MAX_FILES} files. Add fewer, or use `climsketch fit`."
            return self._inbox.refuse(f"{len(files):,} files", problem)
        for file in files:
            match file:
                case [str(key), str(name), int(size)] if key.isalnum() and len(key) < 20:
                    self._inbox.announce(key, name, size, variable)

    def _changed(self) -> None:
        inbox = self._inbox
        if not inbox.busy:
            self._fitter.consider(inbox.entries)
        self._fitter.keep_runs_within({file.path for file in inbox.files.values()})
        if not self._stale and pn.state.curdoc is not None:
            self._stale = True
            change_page(
                pn.state.curdoc, self._send, after_milliseconds=_MILLISECONDS_BETWEEN_SNAPSHOTS
            )

    def _send(self) -> None:
        self._stale = False
        self._component.snapshot = snapshot_of(self._inbox, self._fitter)
