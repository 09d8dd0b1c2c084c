"""Annual means kept on disk, so that a fit's later passes do not average the months again."""

import tempfile
import weakref
from collections.abc import Callable
from threading import Lock
from typing import IO

import numpy as np


class AnnualCache:
    """Numbered float32 fields in a nameless temporary file. A copy of it starts empty."""

    def __init__(self, count: int, shape: tuple[int, int]) -> None:
        self._shape = shape
        self._held = np.zeros(count, bool)
        self._file: IO[bytes] | None = None
        self._lock = Lock()

    def __reduce__(self) -> tuple[type, tuple[int, tuple[int, int]]]:
        return AnnualCache, (self._held.size, self._shape)

    def fields(self, numbers: np.ndarray, compute: Callable[[], np.ndarray]) -> np.ndarray:
        """The fields with these numbers, from the file if it has them all."""
        with self._lock:
            if self._file is not None and self._held[numbers].all():
                fields = np.empty((numbers.size, *self._shape), np.float32)
                for number, field in zip(numbers.tolist(), fields, strict=True):
                    self._file.seek(number * field.nbytes)
                    field.ravel()[:] = np.frombuffer(self._file.read(field.nbytes), np.float32)
                return fields
            fields = compute()
            self._keep(numbers, fields)
            return fields

    def _keep(self, numbers: np.ndarray, fields: np.ndarray) -> None:
        try:
            if self._file is None:
                self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 - closed with self
                weakref.finalize(self, self._file.close)
            for number, field in zip(numbers.tolist(), fields, strict=True):
                self._file.seek(number * field.nbytes)
                self._held[number] = self._file.write(field.tobytes()) == field.nbytes
        except OSError:
            return  # with no room on disk, later passes are only slower
