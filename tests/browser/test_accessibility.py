"""axe-core finds nothing serious in any view, in either theme."""

import pytest

from climsketch_dashboard.figures.catalogue import PAGES
from support import boards
from support.axe import serious_faults
from support.browser import control, open_tab, press, revealed
from support.explore import button, open_link, settle
from support.uploads import runs_file

SHEETS = [
    "Model: Earth",
    "What if: plan emissions",
    "Options",
    "Share and download",
    "More about the scenario",
    "Carbon budget",
    "Edit as a table, or load a file",
]


@pytest.fixture(params=["light", "dark"])
def show(request, page, url):
    return lambda **state: open_link(page, url, v=2, theme=request.param, **state)


@pytest.fixture
def scan(page):
    """`scan(name)` adds to `scan.found`, so that one run shows every fault."""

    def scanned(name):
        scanned.found += [f"{name}: {fault}" for fault in serious_faults(page)]

    scanned.found = []
    return scanned


def test_the_scan_sees_a_fault(page, url, scan):
    open_link(page, url)
    page.evaluate("document.querySelector('main').append(document.createElement('button'))")
    scan("page")
    assert scan.found == ["page: button-name: <button></button>"]


def test_the_first_screen(page, show, scan):
    show(model="earth", draws="emissions", place="Kenya", pins="1*ssp126", horizon=2300)
    scan("earth")
    for name in SHEETS:
        with revealed(control(page, "button", name)) as opener:
            opener.click()
            settle(page)
            scan(name)
            page.keyboard.press("Escape")
    page.get_by_role("combobox", name="Place", exact=True).fill("San")
    scan("search")
    page.keyboard.press("Escape")
    for state in (
        {"model": "earth", "place": "Kenya", "briefing": 1},
        {"model": "earth", "tour": 2, "variable": "pr"},
        {"model": "ipsl", "method": "paper", "map": "chance"},
    ):
        show(**state)
        scan(state)
    assert not scan.found, "\n".join(scan.found)


def test_a_place_s_own_climate(page, show, scan):
    show(model="earth", place="Spain", outlook=1)
    page.locator(".measures").wait_for()
    scan("outlook")
    assert not scan.found, "\n".join(scan.found)


def test_the_slides_and_the_list_of_sources(page, show, scan):
    show(model="ipsl", place="Spain", pins="1*ssp126")
    page.get_by_title("Model and method").click()
    page.get_by_text("Sources and licences").click()
    scan("sources")
    page.keyboard.press("Escape")
    button(page, "Share and download").click()
    button(page, "Slides (PDF)").click()
    page.locator(".slide").first.wait_for()
    scan("slides")
    assert not scan.found, "\n".join(scan.found)


def test_a_tables_preview_and_a_list_of_sites(page, show, scan):
    show(model="ipsl")
    press(page, "Edit as a table, or load a file")
    page.get_by_label("Or pasted text").fill("year,Low,High\n2030,440,440\n2100,450,700")
    page.get_by_role("checkbox", name="High").wait_for()
    scan("preview")
    page.keyboard.press("Escape")
    press(page, "Table of your sites")
    sites = {"name": "ours.csv", "mimeType": "text/csv", "buffer": b"Lisbon\nNowhereton"}
    page.get_by_label("A list of sites").set_input_files(sites)
    page.get_by_role("button", name="Lisbon").wait_for()
    scan("sites")
    assert not scan.found, "\n".join(scan.found)


def test_the_statistical_tabs_and_the_upload(page, show, scan, tmp_path):
    for view in PAGES:
        show(model="earth", view=view)
        boards.settled(page)
        for title in boards.page_titles(page) or [None]:
            if title:
                boards.turn_to(page, title)
            scan(f"{view}, {title}")
    show(model="earth", paperTour=3)
    boards.settled(page)
    scan("the paper's tour")
    open_tab(page, "Your data")
    with page.expect_file_chooser() as chooser:
        button(page, "Choose files").click()
    chooser.value.set_files(runs_file(tmp_path / "high.nc"))
    page.locator("tr[data-kind=runs]").first.wait_for()
    scan("upload")
    assert not scan.found, "\n".join(scan.found)
