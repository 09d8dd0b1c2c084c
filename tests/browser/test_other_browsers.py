"""The served page and the exported one, in Firefox and in WebKit."""

import base64
import re
import subprocess
import unicodedata
from collections import Counter

import pytest
from selenium.webdriver.common.print_page_options import PrintOptions

from climsketch_dashboard.exports.offline import write_export
from climsketch_dashboard.style import labels
from support import other_browsers, small
from support.browser import TIMEOUT_SECONDS
from support.driving import (
    complaints,
    draw,
    draw_and_play,
    open_tab,
    press,
    read,
    settle,
    visit_statistics,
    wait_until,
)


@pytest.fixture(scope="module", params=["firefox", "webkit"])
def driver(request):
    with getattr(other_browsers, request.param)() as running:
        running.command_executor.client_config.timeout = TIMEOUT_SECONDS  # or a hang has no end
        yield running


@pytest.fixture(scope="module")
def export(tmp_path_factory):
    path = tmp_path_factory.mktemp("export") / "talk.html"
    write_export(small.bundled("earth"), path)
    return path.as_uri()


def test_the_page_draws_plays_and_shows_each_tab(driver, server_url):
    draw_and_play(driver, server_url, "ipsl")
    visit_statistics(driver)
    open_tab(driver, labels.VIEWS["upload"])
    wait_until(driver, "deep(document, '.drop')[0]?.offsetHeight > 50")
    assert complaints(driver) == []


def test_the_export_draws_and_plays(driver, export):
    draw_and_play(driver, export, "earth")
    assert complaints(driver) == []


def test_work_outlasts_a_reload_in_the_tour_and_going_back(driver, server_url):
    driver.get("about:blank")
    driver.get(server_url)
    settle(driver)
    draw(driver, (2040, 480), (2090, 700))
    mine = read(driver, "state.sketch")
    press(driver, "Take the tour")
    settle(driver)
    driver.refresh()
    settle(driver)
    press(driver, "Leave the tour")
    assert read(driver, "state.sketch") == mine

    driver.execute_script("location.hash = 'v=3&sketch=ssp119&end'")
    wait_until(driver, "state.sketch.base === 'ssp119'")
    driver.execute_script("history.back()")
    wait_until(driver, "state.sketch.knots")
    assert read(driver, "state.sketch") == mine


@pytest.mark.parametrize("driver", ["firefox"], indirect=True)
@pytest.mark.parametrize(
    "state",
    [
        "place=United States of America&pins=1*ssp126;2*ssp370;3*ssp585;4*ssp119&horizon=2300",
        "place=Kenya&pins=1*ssp126&theme=dark",
        "place=India&model=ipsl",
    ],
)
def test_the_briefing_is_printed_whole_on_one_page(driver, url, state):
    def run(name, *options):
        command = [other_browsers.program(name), *options]
        return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()

    def letters(text):
        return Counter(filter(str.isalnum, unicodedata.normalize("NFKC", text)))

    driver.get("about:blank")
    driver.get(f"{url}#v=3&{state}&briefing=1&end")
    wait_until(driver, "document.querySelector('.paper article')")
    settle(driver)
    shown = read(driver, "document.querySelector('.paper').innerText")
    # The sea's table ends a scenario's long name with "…". It stands in full just above.
    names = "[...document.querySelectorAll('.coast tbody th:has(i)')]"
    shortened = read(driver, f"{names}.map((name) => name.innerText).join()")
    cells = "[...document.querySelectorAll('.paper :is(th, td)')]"
    assert set(read(driver, f"{cells}.map((it) => getComputedStyle(it).display)")) == {"table-cell"}
    for size in (PrintOptions.A4, PrintOptions.LETTER):
        options = PrintOptions()
        options.set_page_size(size)
        pdf = base64.b64decode(driver.print_page(options))
        printed = run("pdftotext", "-", "-")
        assert printed.count("\f") == 1
        assert letters(shown) - letters(shortened) <= letters(printed) <= letters(shown)
        assert len(re.findall(r"\d image ", run("pdfimages", "-list", "-"))) == 2
