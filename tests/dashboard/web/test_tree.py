"""The scripts keep to the layout of docs/reference/architecture.md."""

import base64
import re
from graphlib import TopologicalSorter
from pathlib import Path

from climsketch_dashboard.web import loader

ROOT = Path(__file__).parents[3]
WEB = Path(loader.__file__).resolve().parent
IMPORTS = {
    script: {
        (script.parent / path).resolve()
        for path in re.findall(r'from "([^"]+)"', script.read_text("utf-8"))
    }
    for script in WEB.rglob("*.js")
}


def test_a_folder_holds_at_most_16_scripts():
    assert 0 < max(len(list(script.parent.glob("*.js"))) for script in IMPORTS) <= 16


def test_imports_exist_and_form_no_cycle():
    assert all(path.is_file() for path in TopologicalSorter(IMPORTS).static_order())


def test_a_folder_imports_only_from_those_listed_before_it():
    manual = (ROOT / "docs/reference/architecture.md").read_text("utf-8")
    page = manual.partition("## The scripts")[2]
    order = ["style", *re.findall(r"^\| `(\w+)/`", page, re.MULTILINE)]
    for script, imported in IMPORTS.items():
        allowed = order[: order.index(script.parent.name) + 1]
        assert [path for path in imported if path.parent.name not in allowed] == [], script


def test_the_loader_names_every_module_that_an_entry_needs():
    urls = loader.import_map("host/offline.js")["imports"]
    sources = [base64.b64decode(url.partition("base64,")[2]).decode() for url in urls.values()]
    wanted = {name for source in sources for name in re.findall(r'from "([^"]+)"', source)}
    assert wanted == set(urls) - {"climsketch/host/offline.js"}


def test_the_exempt_scripts_exist_and_their_list_only_shrinks():
    exempt = (ROOT / ".ci" / "exempt-scripts.txt").read_text("utf-8").split()
    assert all((ROOT / path).is_file() for path in exempt)
    released = (ROOT / "tests" / "released" / "exempt-scripts.txt").read_text("utf-8").split()
    assert set(exempt) <= set(released)
    assert len(exempt) == 51, "Lower this number with each script that leaves the list."
