import json
from contextlib import ExitStack
from pathlib import Path

import pytest

from climsketch_dashboard.web.loader import import_map
from support.browser import chromium, open_app, served_bundled, watched_page
from support.explore import settle


def pytest_collection_modifyitems(items):
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="module")
def browser():
    """Playwright holds an event loop open, which must not outlast it into other tests."""
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server_url():
    """One server with the bundled emulators, shared by every test. It opens on IPSL."""
    with served_bundled("ipsl", "pcm", "synthetic") as url:
        yield url


@pytest.fixture(scope="session")
def url():
    """A second shared server, which opens on Earth."""
    with served_bundled("earth", "ipsl") as address:
        yield address


@pytest.fixture
def new_page(browser):
    """Makes blank pages. Any console error or request off the machine fails the test."""
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(watched_page(browser, **options))


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def app(page, server_url):
    """The dashboard, open on its first screen."""
    open_app(page, server_url)
    return page


@pytest.fixture
def visitor(page, url):
    """A newcomer's first screen, on Earth."""
    open_app(page, url)
    settle(page)
    return page


@pytest.fixture(scope="module")
def modules(browser):
    """A blank page on which the first screen's modules can be imported as `climsketch/<path>`."""
    imports = json.dumps(import_map("host/served.js"))
    with watched_page(browser) as page:
        page.set_content(f'<script type="importmap">{imports}</script>')
        yield page


@pytest.fixture(scope="module")
def call(modules):
    """`call(module, function, *arguments)` runs one function. An InputError gives {"refused"}."""
    return lambda module, name, *arguments: modules.evaluate(_CALL, [module, name, list(arguments)])


_CALL = """async ([module, name, given]) => {
  try {
    const result = (await import(`climsketch/${module}`))[name](...given);
    return ArrayBuffer.isView(result) ? [...result] : result;
  } catch (error) {
    if (error.name === "InputError") return { refused: error.message };
    throw error;
  }
}"""
