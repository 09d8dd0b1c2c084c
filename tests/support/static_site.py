"""A plain web server, as dull as a university's: no compression, and no idea of file types."""

from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from types import SimpleNamespace

PATH = "/~lecturer/climate%20101/"


@contextmanager
def web_space(folder):
    """Serves `folder` at its `url`, and nothing above it. `sent` lists each file and its size."""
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
