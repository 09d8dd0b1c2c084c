"""The slow first step of both pages, after which any cell is answered at once."""

from collections.abc import Callable
from functools import partial

from climsketch.diagnostics.holding import Holding
from climsketch.emulator.emulator import Emulator
from climsketch_dashboard.figures.background import Job, shared_job

N_YEARS = 12
_SEED = 1997
WORKING = "Working out the covariance"


def preparation(emulator: Emulator, method: str) -> Job:
    """Its result is a `Holding`."""
    return shared_job(emulator, ("holding", method), WORKING, partial(_prepare, method=method))


def _prepare(emulator: Emulator, progress: Callable[[float], None], method: str) -> Holding:
    model = emulator.variability[method]
    model.covariance((emulator.grid.lat[0], 0))  # the model keeps what this works out
    progress(0.7)
    return Holding(model, N_YEARS, _SEED)


def waiting_for(job: Job) -> str:
    """What a card says until the job has its result."""
    return f"{job.doing} failed. {job.problem}" if job.problem else f"{job.doing}…"
