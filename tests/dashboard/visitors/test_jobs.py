import os
import pickle
from pathlib import Path

import psutil
import pytest

from climsketch_dashboard.visitors import jobs
from support.serving import eventually


@pytest.fixture(autouse=True)
def workers():
    jobs.dismiss_idle()  # those that other tests left cannot import the chores
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
        yield
    jobs.dismiss_idle()


def start(chore, lane=jobs.QUICK):
    return jobs.Job(lane, (f"support.chores:{chore}", (), {}), lambda job: None)


def finished(job):
    job.future.result(timeout=120)
    return job


def test_a_worker_is_another_process_and_outlives_bad_input():
    first = finished(start("process_id")).result
    assert finished(start("refuse")).problem == "The cause. The cure."
    assert finished(start("process_id")).result == first != os.getpid()


def test_an_argument_may_gain_a_cached_value_while_it_is_sent():
    class Shared:
        def __reduce__(self):
            cache["late"] = 1
            return int, ()

    cache = {"early": Shared(), "other": 2}
    request = "builtins:dict", (cache,), {}
    assert pickle.loads(jobs._pickled(request))[1] == ({"early": 0, "other": 2, "late": 1},)


def test_a_crash_is_a_message():
    assert "stopped short" in finished(start("crash")).problem


def test_work_beyond_a_lanes_width_waits_and_cancelling_ends_the_process():
    lane = jobs.Lane(1, 120)
    running, dropped, waiting = (start(chore, lane) for chore in ("endless", "crash", "process_id"))
    eventually(lambda: running.fraction == 0.5)
    assert waiting.step == jobs.WAITING
    dropped.cancel()
    running.cancel()
    assert finished(waiting).result != int(running.step)
    assert not psutil.pid_exists(int(running.step))
    assert dropped.step == jobs.WAITING


def test_work_that_never_ends_is_stopped():
    assert "took over" in finished(start("endless", jobs.Lane(1, 0.3))).problem
