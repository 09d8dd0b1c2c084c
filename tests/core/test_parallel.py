import threading

import pytest
from distributed import LocalCluster, get_worker

from climsketch.parallel import on_scheduler, ordered_map

LATE_WORKERS = 4
# The workers are threads of this process.
started, all_busy, seen = threading.Event(), threading.Event(), set()


def meet(number):
    """No task ends until every worker, early or late, is running one."""
    started.set()
    seen.add(get_worker().name)
    if len(seen) > LATE_WORKERS:
        all_busy.set()
    assert all_busy.wait(60)
    return number


def time_out(_):
    raise TimeoutError("the disk did not answer")


@pytest.fixture
def cluster():
    options = {"processes": False, "threads_per_worker": 1, "dashboard_address": None}
    with LocalCluster(1, host="127.0.0.1", protocol="tcp", **options) as local:
        yield local


def test_workers_that_join_late_are_used(cluster):
    def join():
        started.wait(60)
        cluster.scale(1 + LATE_WORKERS)

    threading.Thread(target=join, daemon=True).start()
    with on_scheduler(cluster.scheduler_address):
        assert list(ordered_map(meet, range(20))) == list(range(20))


def test_a_tasks_own_timeout_is_not_taken_for_waiting(cluster):
    with on_scheduler(cluster.scheduler_address), pytest.raises(TimeoutError, match="the disk"):
        list(ordered_map(time_out, [1]))
