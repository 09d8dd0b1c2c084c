"""Each release's examples, exactly as published. `examples/` has a folder for each, by commit.

A .txt file holds the fenced blocks of that release's page of the same name.
"""

import re
import runpy
import shlex
import tomllib
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from packaging.version import Version
from typer.testing import CliRunner

import climsketch as cs
from climsketch import synthetic
from climsketch_dashboard.cli import app
from support.uploads import runs_file

ROOT, EXAMPLES = Path(__file__).parents[2], Path(__file__).with_name("examples")
RELEASES = sorted(EXAMPLES.iterdir())


def named(path):
    return path.relative_to(EXAMPLES).as_posix()


def blocks(language, *pages):
    text = "".join(page.read_text("utf-8") for page in pages)
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_version_is_above_every_releases_so_that_pip_upgrades():
    now = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert Version(now) > max(Version((each / "version").read_text()) for each in RELEASES)


def test_both_releases_names_for_the_synthetic_runs_are_one_function():
    from climsketch.runs.synthetic import demo_runs

    assert synthetic.demo_runs is demo_runs


@pytest.mark.parametrize("release", RELEASES, ids=named)
def test_the_example(release, capsys):
    runpy.run_path(str(release / "example.py"))
    lines = capsys.readouterr().out.splitlines()
    plan, ssp585, _, index = (float(re.search(r": ([\d.]+)", line)[1]) for line in lines[:4])
    assert 1.5 < plan < 4 < ssp585 < 7.5 and 0.9 < index < 1.5
    assert "synthetic" in lines[4]


@pytest.mark.parametrize("release", RELEASES, ids=named)
def test_the_python_of_the_readme_and_the_manual(release):
    """In a kernel, since some of it displays a page."""
    cells = [*blocks("python", *sorted(release.glob("*.txt"))), "print(draws.dims)"]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    NotebookClient(notebook, timeout=600, startup_timeout=300).execute()
    assert notebook.cells[-1].outputs[0].text == "('member', 'year', 'lat', 'lon')\n"


@pytest.mark.parametrize("release", RELEASES, ids=named)
def test_the_commands_of_the_readme(release):
    Path("runs").mkdir()
    runs_file(Path("runs/high.nc"), experiment_id="high")
    lines = "".join(blocks("sh", release / "README.txt"))
    for command in re.findall(r"climsketch ((?:emulate|fit|export) [^&#\n]*)", lines):
        result = CliRunner().invoke(app, shlex.split(command))
        assert result.exit_code == 0, result.output
    assert cs.load("mine.nc").about.synthetic
    assert Path("out.nc").stat().st_size and Path("talk.html").stat().st_size


def test_the_notebooks_that_have_changed_since():
    """tests/notebooks runs those that have not."""
    today = [path.read_bytes() for path in (ROOT / "notebooks").glob("*.ipynb")]
    published = sorted(EXAMPLES.glob("*/*.ipynb"))
    assert published
    for path in published:
        if path.read_bytes() not in today:
            notebook = nbformat.read(path, as_version=4)
            NotebookClient(notebook, timeout=600, startup_timeout=300).execute()
