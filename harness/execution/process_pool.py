"""Feeds worker processes on this machine, which do a sweep's runs until Ray is there."""

import contextlib
import itertools
import time
from collections.abc import Callable
from multiprocessing.connection import wait
from typing import Any

from harness.errors import Halted, InputError
from harness.execution.process import WorkerProcess
from harness.execution.scheduler import Scheduler
from harness.execution.tasks import Farewell, Progress
from harness.execution.worker_setup import WorkerSetup

_START_SECONDS = 1.0
"""About what a process takes to get ready."""
_EXIT_SECONDS = 30
_FALSE_STARTS = 3


class ProcessPool:
    """Starts `first` processes at once, and up to `most` if the work outlasts their start."""

    def __init__(
        self,
        setup: WorkerSetup,
        scheduler: Scheduler,
        start: Callable[[], WorkerProcess],
        first: int,
        most: int,
    ) -> None:
        self._setup, self._start, self._first, self._most = setup, start, first, most
        self._scheduler: Any = scheduler
        # Ray's actors count upward.
        self._numbers = itertools.count(-1, -1)
        self._working: dict[int, WorkerProcess] = {}
        self._leased: set[int] = set()
        self._leaving: list[WorkerProcess] = []
        self._began: float | None = None
        self._false_starts, self._leasing = 0, True

    def __len__(self) -> int:
        return len(self._working)

    def seconds_at_work(self) -> float:
        return 0.0 if self._began is None else time.monotonic() - self._began

    def grow(self, progress: Progress) -> None:
        ample = (progress.seconds_left or 0) > _START_SECONDS * max(len(self), 1)
        most = self._most if ample or self.seconds_at_work() > _START_SECONDS else self._first
        wanted = min(most, min(len(self), progress.running) + progress.waiting)
        for _ in range(wanted - len(self)):
            self._working[next(self._numbers)] = self._start()

    def wind_down(self, scheduler: Any) -> None:
        """Lease no more, and hand what is leased to `scheduler`, which has taken over."""
        self._scheduler, self._leasing = scheduler, False

    def tend(self, seconds: float) -> None:
        """Wait up to `seconds` for a message, answer all that have come, and bury the dead."""
        wait([process.connection for process in self._working.values()], seconds)
        for number, process in list(self._working.items()):
            # A process that the worker forked may hold the connection open.
            dead = process.has_ended()
            try:
                if process.connection.poll():
                    self._answer(number, process.connection.recv())
                    dead = False
            except (EOFError, OSError):
                dead = True
            if dead:
                self._bury(number)
        for process in [process for process in self._leaving if process.has_ended()]:
            self._leaving.remove(process)
            process.end()

    def _answer(self, number: int, message: Any) -> None:
        connection = self._working[number].connection
        if message is None:
            connection.send(self._setup)
        elif isinstance(message, str):
            raise InputError(message)
        elif isinstance(message, Farewell):
            self._leaving.append(self._working.pop(number))
            self._scheduler.release(number, message.receipt)
        elif self._leasing:
            self._began = self._began or time.monotonic()
            self._leased.add(number)
            connection.send(self._scheduler.pull(number, *message))
        else:
            if message[0]:
                self._scheduler.hand_in(number, message[0])
            connection.send(None)

    def _bury(self, number: int) -> None:
        cause = self._working.pop(number).end(_START_SECONDS)
        had_work = self._scheduler.dismiss(number, cause)
        self._false_starts = 0 if had_work else self._false_starts + 1
        if self._false_starts >= _FALSE_STARTS + self._most:
            raise Halted(f"workers keep dying before their first run. {cause}")

    def close(self, orderly: bool) -> None:
        """End all processes. If `orderly`, those with a user's code exit as Python does."""
        patient = orderly and self._setup.plan.has_user_code
        try:
            end = time.monotonic() + _EXIT_SECONDS
            with contextlib.suppress(Halted, InputError):
                while patient and self._leased & self._working.keys() and time.monotonic() < end:
                    self.tend(_START_SECONDS)
            while patient and self._leaving:
                self._leaving.pop().end(_EXIT_SECONDS)
        finally:
            for process in (*self._working.values(), *self._leaving):
                process.end()
