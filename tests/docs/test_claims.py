"""The manual's examples print what it says, and the README's figures are the manual's."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [
    ROOT / "README.md",
    ROOT / "docs/using/own-model.md",
    *sorted((ROOT / "docs/how-it-works").glob("*.md")),
]


def code_of(page):
    return "\n".join(re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S))


def numbers(text):
    return set(re.findall(r"\d+(?:\.\d+)?", text))


@pytest.mark.slow
@pytest.mark.parametrize("page", [*filter(code_of, PAGES)], ids=lambda page: page.stem)
def test_an_example_prints_what_its_comments_say(page, capsys):
    code = code_of(page)
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*\)  # (.*)", code, re.M)


def test_each_figure_in_the_readme_is_in_the_section_that_it_links_to():
    table = (ROOT / "README.md").read_text("utf-8").split("## How good it is")[1].split("\n## ")[0]
    rows = re.findall(r"^\| \[.*?\]\((.*?)#(.*?)\).*?\|(.*)", table, re.M)
    assert len(rows) == table.count("\n| ") - 1
    for path, anchor, figures in rows:
        heading = "\\W*".join(anchor.replace("-", ""))
        page = (ROOT / path).read_text("utf-8")
        section = re.search(rf"^#+ {heading}\n(.*?)(?=^#|\Z)", page, re.I | re.M | re.S)[1]
        assert numbers(figures) <= numbers(section), anchor
