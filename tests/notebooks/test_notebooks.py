"""The example notebooks run from top to bottom, and are stored without outputs."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

FOLDER = Path(__file__).parents[2] / "notebooks"


def run(name, folder):
    """All that the notebook printed, and the HTML that it displayed."""
    notebook = nbformat.read(FOLDER / name, as_version=4)
    NotebookClient(notebook, timeout=600, startup_timeout=300).execute(cwd=str(folder))
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    printed = "".join(output.get("text", "") for output in outputs)
    assert "Warning" not in printed and "WARNING" not in printed
    assert not list(folder.iterdir())
    return printed, "".join(output.get("data", {}).get("text/html", "") for output in outputs)


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.name)
def test_it_is_stored_without_outputs(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)


def test_the_paper_from_runs_to_simulation(tmp_path):
    printed, html = run("paper.ipynb", tmp_path)
    assert 0.9 < float(re.search(r"Median I over the cells: (\S+)", printed)[1]) < 1.3
    assert "Coherence ξ" in html and "synthetic data, not a real climate model" in html
    assert html.count('title="climsketch"') == 1


def test_from_an_emissions_table_to_a_regional_range(tmp_path):
    printed, html = run("emissions.ipynb", tmp_path)
    rows = re.findall(r"<th>(Net zero|Steady|Avoided)</th>" + r"\s*<td>(.*?)</td>" * 3, html)
    ranges = {name: list(map(float, values)) for name, *values in rows}
    assert all(0 < low < median < high for low, median, high in ranges.values())
    assert ranges["Steady"][1] > ranges["Net zero"][1] + 0.5
    assert "Net zero: {1:.1f} K ({0:.1f} to {2:.1f})".format(*ranges["Net zero"]) in printed


def test_a_coherence_of_ones_own_beats_the_papers(tmp_path):
    printed, html = run("own-model.ipynb", tmp_path)
    scores = {name: float(score) for name, score in re.findall(r"(\S+): (\S+) a value", printed)}
    assert scores["sp"] < scores["mine"] < scores["sp-smooth"]
    assert "Variability: mine" in html
