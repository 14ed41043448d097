"""Ends the processes that a run has started."""

import contextlib
import os
import time
import uuid

import psutil

from algorithms.core.cpu_time import may_have_children

_MARK = "METASWEEP_RUN"
# The system knows only to the second when it started, and so when a process did.
_CLOCK_SECONDS = 2


class Children:
    """The processes that are started within its block, at any depth.

    Unless `spare_earlier`, so are those that were there before, such as a solver that stays.
    """

    def __init__(self, spare_earlier: bool) -> None:
        self._spare_earlier = spare_earlier

    def __enter__(self) -> "Children":
        self._earlier = set(_descendants() if self._spare_earlier else ())
        self._since = time.time() - _CLOCK_SECONDS
        # A solver that a script leaves in the background is no descendant, but inherits this.
        self._mark = os.environ[_MARK] = uuid.uuid4().hex
        return self

    def __exit__(self, *_: object) -> None:
        os.environ.pop(_MARK, None)

    def end(self) -> bool:
        """Kill them, and give whether there were any."""
        found: list[psutil.Process] = []
        # Each is stopped first, or a script would start its next solver when the last one dies.
        while new := [one for one in self._started() if one not in found]:
            found += new
            for process in new:
                with contextlib.suppress(psutil.Error):
                    process.suspend()
        for process in found:
            with contextlib.suppress(psutil.Error):
                process.kill()
        return bool(found)

    def _started(self) -> set[psutil.Process]:
        marked = filter(self._is_marked, psutil.process_iter())
        return {*_descendants(), *marked} - self._earlier - {psutil.Process()}

    def _is_marked(self, process: psutil.Process) -> bool:
        with contextlib.suppress(psutil.Error, OSError):
            return (
                (os.name == "nt" or os.getsid(process.pid) == os.getsid(0))
                and process.create_time() >= self._since
                and process.environ().get(_MARK) == self._mark
            )
        return False


def _descendants() -> list[psutil.Process]:
    return psutil.Process().children(recursive=True) if may_have_children() else []
