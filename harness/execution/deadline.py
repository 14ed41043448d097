"""The `timeout` of a run."""

import contextlib
import ctypes
import faulthandler
import os
import signal
import threading
import time
from collections.abc import Iterator
from typing import Any

from harness.simulators.children import Children
from suites.compiled.events import around_compiling

GRACE_SECONDS = 2.0
_REMINDER_SECONDS = 0.2


class _Expired(BaseException):
    """No `Exception`, so that an `except Exception` in a user's code lets it pass."""


class Deadline:
    """Ends a run that takes longer than `seconds`, not counting the time spent compiling.

    An exception ends it in Python code, once the processes that it started are ended. A signal
    raises that exception; on Windows and outside the main thread another thread does, which a
    sleeping run notices only when it wakes. Compiled code notices neither, so if `may_exit`, a
    watchdog outside the interpreter ends the whole process a little later.
    """

    def __init__(self, seconds: float, may_exit: bool) -> None:
        self._seconds, self._left, self._may_exit = seconds, seconds, may_exit
        self._signals = (
            hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
        )
        self._armed = self._struck = self._ending = False
        self._children = Children(spare_earlier=not may_exit)
        self._thread = ctypes.c_ulong(threading.get_ident())
        self._arming = threading.RLock()
        self.cut_children = False
        """The run overran, and processes were killed for it."""

    @contextlib.contextmanager
    def enforced(self) -> Iterator[None]:
        """Raise `TimeoutError` if the block overruns, even if it swallows what should end it."""
        cause: BaseException | None = None
        with open(os.devnull, "w") as self._nowhere, self._children, self._alarm():  # noqa: PTH123
            try:
                try:
                    with around_compiling(self._pause, self._resume):
                        self._resume()
                        yield
                finally:
                    self._pause()
            except BaseException as error:
                self._pause()
                # Struck on the way into a callback, the run ends with some other exception.
                if not self._late():
                    raise
                cause = error
            if self._late():
                self._end_children()
                late = TimeoutError(f"the run passed its timeout of {self._seconds:g} s")
                raise late.with_traceback(cause.__traceback__ if cause else None) from None

    def _late(self) -> bool:
        return self._struck or self._left <= 0

    @contextlib.contextmanager
    def _alarm(self) -> Iterator[None]:
        over = threading.Event()
        if self._signals:
            previous = signal.signal(signal.SIGALRM, self._strike)
        else:
            threading.Thread(target=self._watch, args=[over], daemon=True).start()
        try:
            yield
        finally:
            over.set()
            if self._signals:
                signal.signal(signal.SIGALRM, previous or signal.SIG_DFL)

    def _strike(self, *_: Any) -> None:
        if self._armed and not self._ending:
            self._end_children()
            raise _Expired

    def _watch(self, over: threading.Event) -> None:
        while not over.wait(min(self._seconds, _REMINDER_SECONDS)):
            with self._arming:
                if self._armed and time.monotonic() - self._since >= self._left:
                    self._end_children()
                    self._raise_in_thread(ctypes.py_object(_Expired))

    def _raise_in_thread(self, exception: Any) -> None:
        ctypes.pythonapi.PyThreadState_SetAsyncExc(self._thread, exception)

    def _end_children(self) -> None:
        self._struck = self._ending = True
        try:
            self.cut_children |= self._children.end()
        finally:
            self._ending = False

    def _resume(self) -> None:
        self._since, self._armed = time.monotonic(), True
        left = max(self._left, 1e-6)
        if self._may_exit:
            faulthandler.dump_traceback_later(left + GRACE_SECONDS, file=self._nowhere, exit=True)
        if self._signals:
            signal.setitimer(signal.ITIMER_REAL, left, _REMINDER_SECONDS)

    def _pause(self) -> None:
        with self._arming:
            if self._armed:
                self._armed = False
                self._left -= time.monotonic() - self._since
                if self._signals:
                    signal.setitimer(signal.ITIMER_REAL, 0)
                else:
                    # Withdraws an exception that has not yet arrived.
                    self._raise_in_thread(None)
                if self._may_exit:
                    faulthandler.cancel_dump_traceback_later()
