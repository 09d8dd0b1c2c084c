"""What climsketch raises, and warns of, when it is given something it cannot use."""

import numbers
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_REMARKS: ContextVar[list[str] | None] = ContextVar("remarks", default=None)


class InputError(ValueError):
    """Bad input. The message names the cause and the cure."""


class InputWarning(UserWarning):
    """Input was usable, but part of it was dropped or reinterpreted."""


def warn(message: str) -> None:
    if (remarks := _REMARKS.get()) is None:
        warnings.warn(message, InputWarning, stacklevel=3)
    elif message not in remarks:
        remarks.append(message)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """This thread's, as text. `warnings.catch_warnings` would take other visitors' too."""
    remarks: list[str] = []
    token = _REMARKS.set(remarks)
    try:
        yield remarks
    finally:
        _REMARKS.reset(token)


def whole_number(value: object, name: str, lowest: int, highest: int) -> int:
    """`value` as an int, if it is a whole number within the limits."""
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        number = int(value)
        if lowest <= number <= highest:
            return number
    raise InputError(
        f"{name} must be a whole number from {lowest:,} to {highest:,}, not {value!r}."
    )
