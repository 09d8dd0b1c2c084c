import pkgutil
import re
from pathlib import Path

from climsketch_dashboard.figures.catalogue import PAGES
from climsketch_dashboard.style import labels

TEXT = (Path(__file__).parents[3] / "docs/reference/paper-map.md").read_text(encoding="utf-8")


def test_every_name_in_the_paper_map_exists():
    names = re.findall(r"`(\w+(?:\.\w+)+)`", TEXT)
    assert len(names) > 25
    assert all(pkgutil.resolve_name(f"climsketch.{name}") for name in names)


def test_every_page_in_the_paper_map_exists():
    keys = {labels.VIEWS[key]: key for key in PAGES}
    references = re.findall(r"(\w+) › ([\w ,]+?) \|", TEXT)
    assert len(references) > 10
    for view, pages in references:
        assert set(pages.split(", ")) <= {page.title for page in PAGES[keys[view]]}
