"""--scheduler, on a real cluster of two worker processes."""

import shlex
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from distributed import Client, LocalCluster

import climsketch as cs
from climsketch.runs import chunks
from support.dying_worker import DieOnce
from support.model_files import annual, saved


@pytest.fixture(scope="module")
def cluster():
    options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(2, **options) as local, Client(local, set_as_default=False) as client:
        yield client


@pytest.fixture
def on_cluster(climsketch, cluster, tmp_path):
    """Run a command there. With `kill`, one worker dies in the middle of its third task."""

    def run(*arguments, kill):
        cluster.wait_for_workers(2)
        marker = tmp_path / "killed"
        if kill:
            cluster.register_plugin(DieOnce(3, marker), name="die")
        before = set(cluster.nthreads())
        climsketch(*arguments, "--scheduler", cluster.scheduler.address)
        if kill:
            cluster.unregister_worker_plugin("die")
            assert marker.exists()
            assert len(before - set(cluster.nthreads())) == 1
        else:
            done = cluster.run(lambda dask_worker: dask_worker.state.executed_count)
            assert [count > 0 for count in done.values()] == [True, True]

    return run


@pytest.mark.parametrize("kill", [False, True])
def test_a_fit_is_the_same(climsketch, on_cluster, demo, monkeypatch, kill):
    monkeypatch.setattr(chunks, "CHUNK_VALUES", 80 * 8 * 16)
    files = [demo.parent / "*high*", demo.parent / "*piControl*"]
    climsketch("fit", *files, "-o", "here.nc")
    on_cluster("fit", *files, "-o", "there.nc", kill=kill)
    here, there = cs.load("here.nc"), cs.load("there.nc")
    for method in ("extended", "paper"):
        for part in ("response", "variability"):
            xr.testing.assert_allclose(
                *(getattr(e, part)[method].parameters for e in (here, there))
            )
    xr.testing.assert_allclose(here.validation, there.validation)


@pytest.mark.parametrize("kill", [False, True])
def test_simulations_are_the_same(climsketch, on_cluster, kill):
    command = shlex.split("emulate ipsl --scenario ssp245 --until 2000 --members 12 --seed 4 -o")
    climsketch(*command, "here.nc")
    on_cluster(*command, "there.nc", kill=kill)
    xr.testing.assert_identical(xr.load_dataset("here.nc"), xr.load_dataset("there.nc"))


def test_bad_input_that_a_worker_finds_is_still_one_message(climsketch, cluster):
    dataset = annual(1900, 30, experiment_id="historical")
    dataset["tas"][12, 0, 0] = np.nan
    saved(dataset, Path("run.nc"))
    said = climsketch(
        "fit", "run.nc", "-o", "out.nc", "--scheduler", cluster.scheduler.address, code=2
    )
    assert said.err.splitlines()[-1].startswith("Error: run.nc: it has missing values")
