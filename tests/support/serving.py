"""A server of one's own on loopback, and visitors who speak its protocol with no browser."""

import asyncio
import http.client
import json
import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import netCDF4
from tornado.httpclient import HTTPRequest
from tornado.websocket import websocket_connect

PATIENCE_SECONDS = 120


def eventually(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, "The condition never came true."
        time.sleep(0.03)
    return result


def largest_file(n_bytes):
    """Python that lets its process, and those that it starts, write no larger file."""
    return (
        "import os, resource, sys\n"
        "sys.dont_write_bytecode, os.environ['PYTHONDONTWRITEBYTECODE'] = True, '1'\n"
        f"resource.setrlimit(resource.RLIMIT_FSIZE, ({n_bytes}, {n_bytes}))"
    )


@dataclass
class Server:
    process: subprocess.Popen
    folder: Path
    port: int = 0

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}/"

    @property
    def log(self):
        return (self.folder / "server.log").read_text()

    def stored(self):
        """The names of all the files that the server holds for its visitors."""
        return sorted(name for *_, names in os.walk(self.folder / "temporary") for name in names)

    def request(self, method, path, body=None, **headers):
        """The path is sent as it is, and redirects are not followed."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_SECONDS)
        try:
            connection.request(
                method, path, body, {k.replace("_", "-"): v for k, v in headers.items()}
            )
            response = connection.getresponse()
            response.content = response.read()
        finally:
            connection.close()
        return response


@contextmanager
def own_server(folder, *options, prelude="", port=0, **environment):
    """`climsketch serve OPTIONS`, after the Python in `prelude`, with its own temporary folder."""
    (folder / "temporary").mkdir(exist_ok=True)
    program = f"{prelude}\nfrom climsketch_dashboard.cli import main\nmain()"
    command = [sys.executable, "-uc", program, "serve", *options, "--no-browser"]
    command += ["--port", str(port)]
    environment = os.environ | environment | {"TMPDIR": str(folder / "temporary")}
    with (folder / "server.log").open("w") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log, env=environment)
    server = Server(process, folder)
    try:
        eventually(lambda: process.poll() is not None or "Ctrl-C" in server.log)
        assert process.poll() is None, server.log
        server.port = int(re.search(r"is at http://127\.0\.0\.1:(\d+)/", server.log)[1])
        yield server
    finally:
        process.kill()
        process.wait()
        print(server.log, end="", file=sys.stderr)
    assert "Traceback" not in server.log


def _encoded(value):
    if isinstance(value, dict):
        return {"type": "map", "entries": [[key, _encoded(item)] for key, item in value.items()]}
    return [_encoded(item) for item in value] if isinstance(value, list) else value


def _decoded(value):
    if isinstance(value, dict) and value.get("type") == "map":
        return {key: _decoded(item) for key, item in value.get("entries", [])}
    return [_decoded(item) for item in value] if isinstance(value, list) else value


def _objects(value):
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _objects(item)


class Client:
    """`async with Client(server) as client` loads the page and opens its websocket."""

    close_code = 1001  # as from a tab that is closed. A connection that breaks has none.

    def __init__(self, server, *, first_id=1, **headers):
        self.server, self.headers = server, {"Origin": server.url.rstrip("/"), **headers}
        self.components, self.snapshots, self.unasked = {}, {}, []
        self._ids, self._waiting, self._snapshot_of = count(first_id), {}, {}

    async def __aenter__(self):
        page = await asyncio.to_thread(self.server.request, "GET", "/", **self.headers)
        self.token = re.search(r'"token":\s*"([^"]+)"', page.content.decode())[1]
        await self.before_connecting()
        self._socket = await self.connect(self.token)
        await self._receive()
        self._send("PULL-DOC-REQ", {})
        self.document, _ = await self._receive()
        self._note(self.document, {})
        self._event("document_ready", {})
        self._listening = asyncio.create_task(self._listen())
        return self

    async def __aexit__(self, *_):
        self._socket.close(self.close_code)
        await self._listening

    async def before_connecting(self):
        """The time in which a browser loads the page's scripts."""

    async def connect(self, token):
        address = f"ws://127.0.0.1:{self.server.port}/ws"
        request = HTTPRequest(address, headers=self.headers, request_timeout=PATIENCE_SECONDS)
        return await websocket_connect(
            request, subprotocols=["bokeh", token], max_message_size=2**27
        )

    async def ask(self, kind, **details):
        """The Explore screen's request, and the server's answer."""
        number = next(self._ids)
        answer = self._waiting[number] = asyncio.get_running_loop().create_future()
        self.tell("Explorer", id=number, kind=kind, **details)
        return await asyncio.wait_for(answer, PATIENCE_SECONDS)

    async def report(self, **changes):
        usual = {"model": "ipsl", "method": "extended", "theme": "light", "view": "explore"}
        usual |= {"seed": 1, "base": "ssp245", "horizon": 2100, "co2": None, "name": "ssp245"}
        return await self.ask("report", **usual | changes)

    async def fetch(self, address):
        return await asyncio.to_thread(self.server.request, "GET", f"/{address}", **self.headers)

    async def fields(self):
        """The NetCDF download of what the server takes to be this visitor's choices."""
        packet = (await self.ask("netcdf", name="fields.nc"))["packet"]
        content = (await self.fetch(json.loads(packet[4:])["url"])).content
        return netCDF4.Dataset("fields", memory=content)

    def tell(self, component, **message):
        self._event("data_event", {"model": {"id": self.components[component]}, "data": message})

    async def snapshot(self, component, condition=bool):
        """The component's snapshot, once it meets the condition."""
        async with asyncio.timeout(PATIENCE_SECONDS):
            while component not in self.snapshots or not condition(self.snapshots[component]):
                await asyncio.sleep(0.01)
        return self.snapshots[component]

    def _event(self, name, values):
        entries = [
            [key, item if key == "model" else _encoded(item)] for key, item in values.items()
        ]
        event = {"type": "event", "name": name, "values": {"type": "map", "entries": entries}}
        sent = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}
        self._send("PATCH-DOC", {"events": [sent]})

    def _send(self, kind, content):
        for part in ({"msgid": os.urandom(6).hex(), "msgtype": kind}, {}, content):
            self._socket.write_message(json.dumps(part))

    async def _receive(self):
        async def part():
            if (message := await self._socket.read_message()) is None:
                raise ConnectionError("The websocket closed.")
            return message if isinstance(message, bytes) else json.loads(message)

        header, _, content = [await part() for _ in range(3)]
        assert header["msgtype"] != "ERROR", content
        buffers = {}
        for _ in range(header.get("num_buffers", 0)):
            name = (await part())["id"]
            buffers[name] = await part()
        return content, buffers

    async def _listen(self):
        try:
            while True:
                self._note(*await self._receive())
        except ConnectionError:
            pass

    def _note(self, content, buffers):
        for item in _objects(content):
            if name := item.get("attributes", {}).get("class_name"):
                data = item["attributes"]["data"]
                self.components[name], self._snapshot_of[data["id"]] = item["id"], name
                self.snapshots[name] = _decoded(data.get("attributes", {}).get("snapshot"))
            elif item.get("attr") == "snapshot":
                self.snapshots[self._snapshot_of[item["model"]["id"]]] = _decoded(item["new"])
            elif item.get("name") == "esm_event":
                self._hear(_decoded(item["values"])["data"], buffers)

    def _hear(self, message, buffers):
        if "packet" in message:
            message["packet"] = buffers[message["packet"]["data"]["id"]]
        if answer := self._waiting.pop(message.get("id"), None):
            answer.set_result(message)
        else:
            self.unasked.append(message)
