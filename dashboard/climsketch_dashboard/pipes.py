"""Pipes whose reader has gone."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument."""
    return isinstance(error, BrokenPipeError) or error.errno == errno.EINVAL


@contextmanager
def until_closed() -> Iterator[None]:
    """Leave the block quietly if the reader of its pipe has gone."""
    try:
        yield
    except OSError as error:
        if not is_closed_pipe(error):
            raise
