"""Shares a run's budget among the threads that call its objective."""

import threading
import time
from typing import Any

from numpy.typing import NDArray

from algorithms.core.door import STATE
from algorithms.core.generators import GlobalGenerators

_BUDGET, _USED = (STATE.names.index(name) for name in ("budget", "used"))  # type: ignore[union-attr]


class Reservations:
    """The evaluations that each thread has begun and not booked. Hold `lock` to change them.

    For as long as any are open, the global `generators` are in the objective's state.
    """

    def __init__(self, state: NDArray[Any], generators: GlobalGenerators | None) -> None:
        self.lock = threading.Lock()
        # Far faster to read than the fields of a NumPy record.
        self._words = state.view("i8").data
        self._generators = generators
        self._open: dict[int, int] = {}

    @property
    def spent(self) -> int:
        return self._words[_USED]

    def open(self, wanted: int) -> int:
        """Reserve as many of `wanted` evaluations as are neither spent nor another thread's."""
        if self._generators and not self._open:
            self._generators.exchange()
        thread = threading.get_ident()
        self._open[thread] = 0
        self._open[thread] = count = min(wanted, self._left())
        return count

    def close(self) -> None:
        held = self._open.pop(threading.get_ident(), None) is not None
        if held and self._generators and not self._open:
            self._generators.exchange()

    def end(self) -> None:
        """Let threads that outlive the search finish what they have begun, and begin no more."""
        with self.lock:
            self.close()
            self._words[_BUDGET] -= self._left()
        while any(self._open.copy().values()):
            time.sleep(0.001)

    def _left(self) -> int:
        return self._words[_BUDGET] - self._words[_USED] - sum(self._open.values())
