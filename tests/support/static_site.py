"""Serve a static site, and compare its answers with Python's."""

import json
from base64 import b64decode
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from types import SimpleNamespace

import numpy as np

PATH = "/~lecturer/climate%20101/"


@contextmanager
def web_space(folder):
    """A server as dull as can be: no compression, and no idea of file types.

    It has `folder` at its `url`, and nothing above that. `sent` lists each file and its size.
    """
    space = SimpleNamespace(sent=[])

    class Handler(SimpleHTTPRequestHandler):
        def __init__(self, *given):
            super().__init__(*given, directory=folder)

        def translate_path(self, path):
            inside = path.removeprefix(PATH) if path.startswith(PATH) else "nowhere"
            return super().translate_path(inside)

        def guess_type(self, path):
            return "text/html" if path.endswith(".html") else "text/plain"

        def send_header(self, name, value):
            if name == "Content-Length":
                space.sent.append((self.path, int(value)))
            super().send_header(name, value)

        def end_headers(self):
            self.send_header("X-Content-Type-Options", "nosniff")
            self.send_header("Cache-Control", "max-age=600")  # as GitHub Pages has it
            super().end_headers()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        space.url = f"http://127.0.0.1:{server.server_port}{PATH}"
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield space
        finally:
            server.shutdown()


_ASK = """async ({ app }, request) => JSON.stringify(await app.host.ask(request), (key, value) => {
  if (key === "parts") return Object.keys(value);
  if (!ArrayBuffer.isView(value)) return value;
  const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const pieces = Array.from({ length: Math.ceil(bytes.length / 8192) }, (_, i) =>
    String.fromCharCode(...bytes.subarray(8192 * i, 8192 * (i + 1))));
  return { $: [value.constructor.name.slice(0, -5).toLowerCase(), btoa(pieces.join(""))] };
})"""


def ask(page, **request):
    """What the page's own host answers."""

    def array(value):
        return np.frombuffer(b64decode(value["$"][1]), value["$"][0]) if "$" in value else value

    return json.loads(page.locator(".app").evaluate(_ASK, request), object_hook=array)


def differences(found, expected, within, path=""):
    """Where two answers differ. Numbers may, by `within(path)` of the largest in their array."""
    if isinstance(expected, dict) and isinstance(found, dict):
        pairs = [(key, found.get(key), expected.get(key)) for key in {*found, *expected}]
    elif isinstance(expected, list) and isinstance(found, list) and len(found) == len(expected):
        pairs = [(n, *pair) for n, pair in enumerate(zip(found, expected, strict=True))]
    elif _are_alike_numbers(found, expected):
        found, expected = np.asarray(found, float), np.asarray(expected, float)
        room = within(path) * np.abs(expected[np.isfinite(expected)]).max(initial=0) + 1e-9
        if np.allclose(found, expected, 0, room, equal_nan=True):
            return []
        return [f"{path}: off by {np.nanmax(np.abs(found - expected)):.3g}, more than {room:.3g}"]
    else:
        same = not any(isinstance(x, np.ndarray) for x in (found, expected)) and found == expected
        return [] if same else [f"{path}: {found!r:.400} is not {expected!r:.400}"]
    return [each for key, a, b in pairs for each in differences(a, b, within, f"{path}/{key}")]


def _are_alike_numbers(*given):
    numbers = all(isinstance(each, np.ndarray | float | int) for each in given)
    return numbers and len({np.shape(each) for each in given}) == 1
