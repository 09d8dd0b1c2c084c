"""Trust draws a visitor's runs without opening their files in the server's process."""

import netCDF4
import numpy as np
import pytest

import climsketch as cs
from climsketch_dashboard.figures.pages.trust import TrustPage
from climsketch_dashboard.views.explore import boards
from climsketch_dashboard.visitors import jobs
from support.model_files import annual, saved

HISTORY = cs.Scenario.named("historical")


@pytest.fixture(autouse=True, scope="module")
def workers():
    yield
    jobs.dismiss_idle()


@pytest.mark.parametrize("damaged", [False, True])
def test_the_server_opens_no_uploaded_file(tmp_path, monkeypatch, damaged):
    dataset = annual(1950, 30, warming=0.5)
    path = saved(dataset, tmp_path / "run.nc")
    given = [(HISTORY, cs.read_runs(path, lazy=True))]
    emulator = cs.fit([(HISTORY, cs.read_runs(path))])
    if damaged:
        path.write_bytes(path.read_bytes()[:500])
    monkeypatch.setattr(netCDF4, "Dataset", None)

    boards.answer({"view": "trust", "awaited": 2}, emulator, "extended", given)
    page = TrustPage(emulator)
    page.given = given
    for job in page.jobs():
        job.start(emulator).result(120)  # started already, by the server
    plot, (band, column) = page.series.plot(), page.series.cell
    if damaged:
        assert "run.nc: it is truncated or damaged" in plot.reading
    else:
        expected = dataset["tas"].values[:, band, column] - emulator.baseline.values[band, column]
        np.testing.assert_allclose(plot.marks[0].y[0], expected, atol=2e-3)
