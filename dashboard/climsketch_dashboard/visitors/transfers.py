"""Files travel over plain HTTP, straight to and from disk, and never through the websocket.

A transfer is arranged over the visitor's own websocket and gets an unguessable address. The server
chooses the path, so nothing in a request names one.
"""

import asyncio
import contextlib
import secrets
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO
from urllib.parse import quote

from tornado.http1connection import HTTP1Connection
from tornado.iostream import StreamClosedError
from tornado.web import HTTPError, RequestHandler, stream_request_body

from climsketch.disks import DiskFull, naming_full_disk
from climsketch_dashboard.visitors import scratch

CHUNK_BYTES = 1 << 20
BROKEN = "The connection broke before all of it had arrived. Add it again."


@dataclass
class Upload:
    path: Path
    size: int
    on_end: Callable[[str], None]  # told what went wrong, or "" when the file is whole
    begun: bool = False


@dataclass
class Download:
    path: Path
    file_name: str


_arranged: dict[str, Upload | Download] = {}


def arrange(transfer: Upload | Download) -> str:
    """The transfer's address, relative to the page."""
    address = f"files/{secrets.token_urlsafe(24)}"
    _arranged[address] = transfer
    return address


def withdraw(address: str) -> None:
    _arranged.pop(address, None)


@stream_request_body
class Transfer(RequestHandler):
    def initialize(self) -> None:
        self._upload: Upload | None = None
        self._file: BinaryIO | None = None

    def prepare(self) -> None:
        self._address = f"files/{self.path_args[0]}"
        if self.request.method != "PUT":
            return
        upload = _arranged.get(self._address)
        if not isinstance(upload, Upload) or upload.begun:
            raise HTTPError(404)
        upload.begun, self._upload = True, upload
        if self.request.headers.get("Content-Length") != str(upload.size):
            self._end("It is not the size that it was said to be. Add it again.")
            raise HTTPError(400)
        assert isinstance(self.request.connection, HTTP1Connection)
        self.request.connection.set_max_body_size(upload.size)
        with self._storing(upload):
            self._file = upload.path.open("xb", buffering=CHUNK_BYTES)

    async def data_received(self, chunk: bytes) -> None:
        if self._file is None or self._upload is None:
            return
        if self._address not in _arranged:  # cancelled: the page will stop sending
            return self._end("")
        with self._storing(self._upload):
            # Waiting on a thread also lets other visitors in between the chunks of a fast sender.
            await asyncio.to_thread(_append, self._file, chunk)

    @contextlib.contextmanager
    def _storing(self, upload: Upload) -> Iterator[None]:
        try:
            with naming_full_disk(upload.path, scratch=upload.path):
                yield
        except DiskFull as error:
            self._end(scratch.no_room(error.cause))
        except (OSError, ValueError):
            self._end("The server could not store it. Add it again.")

    def put(self, _: str) -> None:
        self._end("")

    def on_connection_close(self) -> None:
        super().on_connection_close()
        self._end(BROKEN)

    def _end(self, problem: str) -> None:
        upload, file, self._upload, self._file = self._upload, self._file, None, None
        if file is not None:
            with contextlib.suppress(OSError):  # a full disk, which has been reported
                file.close()
        if upload is not None and self._address in _arranged:
            withdraw(self._address)
            upload.on_end(problem)

    async def get(self, _: str) -> None:
        download = _arranged.get(self._address)
        if not isinstance(download, Download):
            raise HTTPError(404)
        self.set_header("Content-Type", "application/octet-stream")
        name = quote(download.file_name, safe="")
        self.set_header("Content-Disposition", f"attachment; filename*=UTF-8''{name}")
        self.set_header("Content-Length", download.path.stat().st_size)
        self.set_header("Cache-Control", "no-store")
        with download.path.open("rb") as file:
            while chunk := await asyncio.to_thread(file.read, CHUNK_BYTES):
                self.write(chunk)
                try:
                    await self.flush()
                except StreamClosedError:
                    return


def _append(file: BinaryIO, chunk: bytes) -> None:
    file.write(chunk)
    file.flush()
