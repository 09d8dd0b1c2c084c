"""Every link in the manual leads somewhere, and so does every mention of it in the code."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SOURCES = ("assets", "benchmarks", "core", "dashboard", "notebooks", "tests")


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.S | re.M)


def anchors(page):
    """The names that GitHub gives to the headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.M)
    return {re.sub(r"[^\w -]|[₀-₉²]", "", text.lower()).replace(" ", "-") for text in headings}


def links(page):
    """The file and the anchor of each link within the project."""
    for target in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page))):
        if "://" not in target:
            path, _, anchor = target.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_and_anchors_resolve(page):
    broken = [
        f"{path}#{anchor}"
        for path, anchor in links(page)
        if not path.exists() or (anchor and anchor not in anchors(path))
    ]
    assert not broken


def test_the_pages_that_the_code_names_exist():
    named = {
        path
        for folder in SOURCES
        for source in (ROOT / folder).rglob("*")
        if source.suffix in {".py", ".js", ".html", ".md", ".ipynb"}
        for path in re.findall(r"(?<![\w/])docs/[\w/-]+\.\w+", source.read_text("utf-8"))
    }
    assert named
    assert not [path for path in named if not (ROOT / path).exists()]


def test_the_index_lists_every_page_and_every_picture_is_shown():
    index = ROOT / "docs" / "README.md"
    assert set(PAGES[1:]) - {index} <= {path for path, _ in links(index)}
    shown = {path for page in PAGES for path, _ in links(page)}
    assert set((ROOT / "docs" / "images").iterdir()) <= shown
