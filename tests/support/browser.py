"""Drive the dashboard in Chromium. The browser tests and the benchmarks both use this."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
TIMEOUT_SECONDS = 60
SERVE_BUNDLED = (
    "import sys, climsketch as cs; from climsketch_dashboard.server import serve; "
    "serve({name: cs.load(name) for name in sys.argv[1:-2]}, port=int(sys.argv[-1]), show=False)"
)
# What a page logs as it tries to reconnect to a server that its test has stopped.
_SERVER_GONE = re.compile(
    r"ERR_(CONNECTION_(REFUSED|RESET)|EMPTY_RESPONSE|SOCKET_NOT_CONNECTED)"
    r"|WebSocket connection to|open websocket"
)
_THIS_MACHINE = re.compile(r"|127\.0\.0\.1|(\w+\.)?localhost")

expect.set_options(timeout=TIMEOUT_SECONDS * 500)


def find_chromium():
    """CLIMSKETCH_CHROMIUM, or a browser on PATH, or None for the one Playwright installs."""
    on_path = filter(None, map(shutil.which, BROWSER_NAMES))
    return os.environ.get("CLIMSKETCH_CHROMIUM") or next(on_path, None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_chromium(), args=["--disable-gpu", "--disable-quic"]
        )
        yield browser
        browser.close()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def served(*arguments):
    """Run `python ARGUMENTS --port N` and yield its URL. A traceback in its log is a failure."""
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "server.log"
        with log.open("w") as stream:
            command = [sys.executable, *map(str, arguments), "--port", str(port)]
            process = subprocess.Popen(command, stdout=stream, stderr=subprocess.STDOUT)
        try:
            _wait_for_port(port, process, log)
            yield f"http://127.0.0.1:{port}/"
        finally:
            process.kill()
            process.wait()
            print(log.read_text(), end="", file=sys.stderr)
        assert "Traceback" not in log.read_text(), log.read_text()


def served_bundled(*names):
    return served("-c", SERVE_BUNDLED, *names)


def _wait_for_port(port, process, log):
    deadline = time.monotonic() + 2 * TIMEOUT_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    raise RuntimeError(f"The server did not start:\n{log.read_text()}")


@contextmanager
def watched_page(browser, expected=None, **options):
    """A page that must end with no request off the machine, and no error but one `expected`."""
    context = browser.new_context(**{"viewport": {"width": 1366, "height": 768}, **options})
    context.set_default_timeout(TIMEOUT_SECONDS * 1000)
    page, problems = context.new_page(), []

    def refuse(route):
        problems.append(f"request off the machine: {route.request.url}")
        route.abort()

    def note_error(message):
        if expected and expected in message.text:
            return
        if message.type == "error" and not _SERVER_GONE.search(message.text):
            problems.append(f"console: {message.text} ({message.location['url'][:80]})")

    context.route(lambda url: not _THIS_MACHINE.fullmatch(urlsplit(url).hostname or ""), refuse)
    page.on("console", note_error)
    page.on("pageerror", lambda error: problems.append(f"uncaught: {error}"))
    try:
        yield page
    finally:
        context.close()
        print(*problems, sep="\n", end="", file=sys.stderr)
    assert not problems, problems


def open_app(page, url):
    page.goto(url)
    page.locator("body[data-ready]").wait_for(state="attached")


@contextmanager
def revealed(control):
    """Opens the sheet that hides a control, if one does, and afterwards closes it again."""
    control.wait_for(state="attached")
    opener = control.evaluate_handle(_OPENER).as_element()
    if opener:
        opener.click()
    yield control
    if opener and opener.evaluate("(it) => it.popoverTargetElement.matches(':popover-open')"):
        opener.press("Escape")


_OPENER = """(control) => {
  const sheet = control.closest("[popover]:not(:popover-open)");
  const buttons = [...control.getRootNode().querySelectorAll("button")];
  return sheet && buttons.find((button) => button.popoverTargetElement === sheet);
}"""


def control(page, role, name):
    """A control, on show or in a closed sheet."""
    return page.get_by_role(role, name=name, exact=True, include_hidden=True)


def press(page, name, role="button"):
    """Click a control, wherever it is kept."""
    with revealed(control(page, role, name)) as found:
        found.click()


def open_tab(page, title):
    page.get_by_role("tab", name=title).click()


def choose_model(page, key):
    with revealed(page.get_by_label("Climate model", exact=True)) as models:
        models.select_option(key)


def choose_method(page, method):
    press(page, {"extended": "Extended", "paper": "2013 paper"}[method], "radio")


def switch_theme(page):
    page.get_by_role("button", name="Dark theme").click()
