"""Run the same piece of work over many chunks: here, or on a Dask cluster."""

import math
import time
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import Any, TypeVar

from climsketch.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")

_CONNECT_SECONDS = 10
_WORKER_SECONDS = 120  # a batch system may take this long to start the first worker
_LOOK_SECONDS = 0.5  # between looks for new workers
_client: ContextVar[Any] = ContextVar("dask_client", default=None)


@contextmanager
def on_scheduler(address: str | None) -> Iterator[None]:
    """Within the block, `ordered_map` sends its work to the dask.distributed scheduler there."""
    if address is None:
        yield
        return
    try:
        from distributed import Client, KilledWorker

        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except ImportError as error:
        raise InputError(
            'A scheduler needs Dask. Run `pip install ".[scale]"` in the climsketch folder.'
        ) from error
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address}. Start one with `dask scheduler`, or leave "
            "the address out to work on this machine."
        ) from error
    token = _client.set(client)
    try:
        _wait_for_a_worker(client, address)
        yield
    except KilledWorker as error:
        raise InputError(
            "Workers kept dying on the same piece of work. Give each at least 2 GB of memory."
        ) from error
    finally:
        _client.reset(token)
        client.close()


def _wait_for_a_worker(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=_WORKER_SECONDS)
    except TimeoutError as error:
        raise InputError(
            f"The scheduler has no workers. Start some with `dask worker {address}`."
        ) from error


def ordered_map(function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """Results in the order of `items`, so sums come out the same wherever the work is done.

    Only a few results exist at a time, which keeps memory independent of the number of items.
    """
    client = _client.get()
    if client is None:
        yield from map(function, items)
        return
    # The function may carry a whole model, so it is sent once. Unlike scattered data, the
    # result of a task can be made again when the worker that held it dies.
    shared = client.submit(_Sealed(function).open, pure=False)
    running: deque[tuple[Any, str | None]] = deque()  # each future, and the worker it was sent to
    waiting, looked = iter(items), -math.inf
    while True:
        if time.monotonic() - looked > _LOOK_SECONDS:  # a batch queue starts workers one by one
            threads, looked = client.nthreads(), time.monotonic()
        window = 2 * max(sum(threads.values()), 1)
        for item in islice(waiting, max(window - len(running), 0)):
            # Left to itself, Dask sends each task to a worker that already holds the function.
            worker = _least_busy(threads, [name for future, name in running if not future.done()])
            where = {"workers": [worker], "allow_other_workers": True} if worker else {}
            future = client.submit(_apply, shared, _Sealed(item), pure=False, **where)
            running.append((future, worker))
        if not running:
            return
        try:
            running[0][0].exception(timeout=_LOOK_SECONDS)  # waits; a task's error is returned
        except TimeoutError:
            continue
        yield running.popleft()[0].result()


def _least_busy(threads: dict[str, int], engaged: list[str | None]) -> str | None:
    tasks = Counter(engaged)
    return min(threads, key=lambda worker: tasks[worker] / threads[worker], default=None)


class _Sealed:
    """Keeps Dask from looking inside a value for tasks and collections of its own."""

    def __init__(self, value: Any) -> None:
        self._value = value

    def open(self) -> Any:
        return self._value


def _apply(function: Callable[[Any], Result], item: _Sealed) -> Result:
    return function(item.open())
