"""`show` in a real JupyterLab."""

import os
import re
import secrets
import socket
import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from support import boards
from support.browser import TIMEOUT_SECONDS, free_port, watched_page
from support.explore import button, on_co2_chart, read, settle
from support.serving import eventually

CELLS = [
    """import os
import holoviews as hv
import climsketch as cs
from climsketch_dashboard import paper, show
from support import small
hv.extension("bokeh", inline=True)
display(cs.Scenario.from_co2([2030, 2100], [440, 500], name="<b>$5 or $6</b>"))
paper.spectrum("ipsl")""",
    """os.environ["CLIMSKETCH_NOTEBOOK_URL"] = "/proxy/{port}/"  # as on a hub
first = show(scenario="ssp126", height=600)""",
    """del os.environ["CLIMSKETCH_NOTEBOOK_URL"]
show(small.emulator(), view="latitudes", height=600)""",
    """second = _
co2 = first.scenario.co2.values[-1]
print("read back", co2, first.scenario.emissions_given, end=" ")
print(second.scenario.name, second.emulator.grid.shape)""",
]
OPTIONS = [
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    "--ServerApp.tornado_settings={'page_config_data': {'buildCheck': False}}",
]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture
def notebook_url(tmp_path, pytestconfig):
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "lecture.ipynb")
    port, token = free_port(), secrets.token_hex()
    private = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    environment = os.environ | {name: str(tmp_path / f".{name}") for name in private}
    environment |= {"JUPYTER_TOKEN": token, "PYTHONPATH": str(pytestconfig.rootpath / "tests")}
    command = [sys.executable, "-m", "jupyterlab", f"--port={port}", *OPTIONS]
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as process:
        try:
            eventually(lambda: process.poll() is not None or is_listening(port))
            yield f"http://127.0.0.1:{port}/doc/tree/lecture.ipynb?token={token}"
        finally:
            process.terminate()


def run_cell(page, number):
    cell = page.locator(".jp-CodeCell").nth(number)
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    prompt = cell.locator(".jp-InputPrompt")
    expect(prompt).not_to_have_text("[ ]:")
    expect(prompt).to_have_text(f"[{number + 1}]:", timeout=3000 * TIMEOUT_SECONDS)
    return cell


def frame_in(cell):
    frame = cell.locator("iframe").element_handle().content_frame()
    cell.locator("iframe").scroll_into_view_if_needed()
    frame.locator("body[data-ready]").wait_for(state="attached")
    settle(frame)
    return frame


def draw_in(frame, *points):
    frame.frame_element().scroll_into_view_if_needed()
    corner, mouse = frame.frame_element().bounding_box(), frame.page.mouse
    for number, point in enumerate(points):
        x, y = on_co2_chart(frame, *point)
        mouse.move(corner["x"] + x, corner["y"] + y, steps=3)
        if number == 0:
            mouse.down()
    mouse.up()
    settle(frame)


def starve_the_notebook(route):
    """Around a HoloViews plot Panel links style sheets, even inline. Our frames may link none."""
    if route.request.frame.parent_frame is None:
        route.fulfill(body="", content_type="text/css")
    else:
        route.fallback()


def test_two_live_views_keep_to_themselves_and_are_read_back(browser, notebook_url):
    with watched_page(browser, viewport={"width": 1500, "height": 2600}) as page:
        page.route("https://cdn.holoviz.org/**/*.css*", starve_the_notebook)
        page.goto(notebook_url)
        page.get_by_text("(ipykernel) | Idle").wait_for()
        displays = run_cell(page, 0).locator(".jp-OutputArea")
        expect(displays.locator("strong")).to_have_text("Scenario: <b>$5 or $6</b>")
        expect(displays.locator("canvas").first).to_be_visible()
        surroundings = "[location.href, getComputedStyle(document.body).backgroundColor]"
        before = page.evaluate(surroundings)

        first, second = (frame_in(run_cell(page, number)) for number in (1, 2))
        expect(page.locator("iframe[title=climsketch]")).to_have_count(2)
        expect(boards.cards(second).first).to_be_visible()
        assert read(first, "[state.model, state.sketch.base]") == ["earth", "ssp126"]
        draw_in(first, (2035, 45), (2099, 55))
        assert read(first, "scene.run.emissions.at(-1)") == pytest.approx(55, abs=3)
        drawn = read(first, "scene.run.co2.at(-1)")
        first.get_by_role("button", name="Dark theme").click()
        settle(first)
        page.keyboard.type("ddb")  # to the notebook, these would delete a cell and add one
        assert read(second, "[state.theme, state.sketch.knots]") == ["light", None]

        button(first, "Share and download").click()
        with page.expect_download() as offline:
            button(first, "Offline page (HTML)").click()
        assert offline.value.path().stat().st_size > 10 * 2**20  # the proxy's limit on a message
        expect(first.locator(".connection")).to_be_empty()
        page.keyboard.press("Escape")

        printed = run_cell(page, 3).locator(".jp-OutputArea-output")
        expect(printed).to_contain_text(")")  # JupyterLab fills an output after the cell has ended
        co2, rest = re.fullmatch(r"read back (\S+) (.*)\s*", printed.inner_text()).groups()
        assert (float(co2), rest) == (pytest.approx(drawn), "True moderate (8, 12)")
        page.keyboard.press("Control+z")  # which is the notebook's now
        settle(first)
        assert read(first, "scene.run.co2.at(-1)") == drawn
        assert page.evaluate(surroundings) == before
        expect(page.locator(".jp-CodeCell")).to_have_count(len(CELLS))
        expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
