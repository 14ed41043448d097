"""Lets a compiled loop call Python."""

import ctypes
from collections.abc import Callable
from typing import Any

import numpy as np

from suites.compiled.jit import Matrix

_SIGNATURE = ctypes.CFUNCTYPE(*[ctypes.c_int64] * 5)


class Callback:
    """A C function of a door and three integers, which hands the three to `function`.

    An exception cannot pass through compiled code. It is kept, the door ends the search, and
    `raise_kept` raises it afterwards.
    """

    def __init__(self, function: Callable[[int, int, int], None]) -> None:
        self._function = function
        self._kept: BaseException | None = None
        self._pointer = _SIGNATURE(self._answer)
        self.address = ctypes.cast(self._pointer, ctypes.c_void_p).value

    def _answer(self, door: int, a: int, b: int, c: int) -> int:
        try:
            self._function(a, b, c)
        except BaseException as error:
            self._kept = error
            return 0
        return 1

    def raise_kept(self) -> None:
        if self._kept is not None:
            raise self._kept


def matrix_at(address: int, rows: int, columns: int) -> Matrix:
    memory: Any = (ctypes.c_double * (rows * columns)).from_address(address)
    return np.ndarray((rows, columns), buffer=memory)
