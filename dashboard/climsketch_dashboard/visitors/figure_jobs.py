"""A figure's slow work, done in a worker process because it reads a visitor's files."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures import background
from climsketch_dashboard.visitors import jobs

_READING = jobs.Lane(2, 3600)  # it may be long, yet must neither wait for a fit nor delay an upload


def in_a_worker(job: background.Job, emulator: Emulator) -> Future:
    def follow(working: jobs.Job) -> None:
        job.fraction, job.result, job.problem = working.fraction, working.result, working.problem
        job.done = working.done

    return jobs.Job(_READING, (_do, (job.work, emulator), {}), follow).future


def _do(work: background.Work, emulator: Emulator, progress: Callable[[str, float], None]) -> Any:
    return work(emulator, lambda done: progress("Reading", done))
