"""Notices runs that use the same file at the same time, and makes them take turns.

Workers stay in the user's folder, so that relative paths mean what they do under plain Python.
Python's audit events tell which files a run opens and when it starts a program.
"""

import contextlib
import functools
import os
import re
import stat
import sys
import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from harness.simulators.claims import Claims, Role
from harness.simulators.rewrites import Rewrites
from suites.compiled.cache import cache_folder

T = TypeVar("T")

_STARTS = {"subprocess.Popen", "os.system", "os.posix_spawn", "os.spawn"}
_EVENTS = {"open", "os.rename", *_STARTS}
_CALLS_WATCHED = 12
# A file's time is coarse, and a file server has a clock of its own.
_TICK_SECONDS, _CLOCK_SECONDS = 0.02, 60


class _Void(BaseException):
    """Ends a run whose values may have come from another's files."""


@dataclass
class _Use:
    """What one run has done so far."""

    kind: Hashable
    since: float = field(default_factory=time.time)
    claimed: set[tuple[Role, str]] = field(default_factory=set)
    written: set[str] = field(default_factory=set)
    unread: set[str] = field(default_factory=set)
    """Written since the last program was started."""
    read: dict[str, int] = field(default_factory=dict)
    """The time that each new file had when it was first read."""
    calls: int = 0
    output: str | None = None
    """The first file that the run read, and that a program wrote."""


class SharedFiles:
    """Watches the runs of one worker process. `folder` is the same for all of a machine."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._pid = folder, os.getpid()
        self._use: _Use | None = None
        self._lock, self._noting = threading.RLock(), False
        self._rewrites = Rewrites()
        self._outputs: dict[Hashable, str | None] = {}
        self._taking_turns: set[Hashable] = set()
        self._clash: str | None = None

        # Python is slow to call a bound method as a hook, and calls it for every event there is.
        def hook(event: str, arguments: tuple[Any, ...]) -> None:
            if event in _EVENTS:
                self._hear(event, arguments)

        sys.addaudithook(hook)

    @functools.cached_property
    def _claims(self) -> Claims:
        return Claims(self._folder)

    def apart(self, kind: Hashable, run: Callable[[], T]) -> T:
        """What `run` gives, undisturbed by other workers. Runs of one `kind` use files alike."""
        if kind not in self._taking_turns:
            use = self._use = _Use(kind)
            try:
                with contextlib.suppress(_Void):
                    result = run()
            finally:
                clash = self._finish(use)
            if not clash:
                return result
            self._clash = clash
            self._taking_turns.add(kind)
        with self._claims.turn():
            return run()

    def news(self) -> str | None:
        return self._clash and (
            f"Several runs at once use the file {self._clash}. Those that it may have spoilt are "
            "repeated, and on each machine such runs take turns. To run them in parallel, give "
            "each evaluation a folder of its own, as tempfile.TemporaryDirectory does."
        )

    def _finish(self, use: _Use) -> str | None:
        with self._lock:
            self._use = None
        if not use.claimed:
            return None
        self._outputs[use.kind] = use.output
        self._claims.drop(Role.UNKNOWN)
        if use.output:
            self._claims.wait_out(Role.UNKNOWN)
        clash = self._claims.clash()
        self._claims.drop()
        return clash

    def _hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if os.getpid() != self._pid:
            return
        with self._lock:
            if self._use is None or self._noting:
                return
            self._noting = True
            try:
                if self._note(self._use, event, arguments) and self._claims.clash():
                    raise _Void
            finally:
                self._noting = False

    def _note(self, use: _Use, event: str, arguments: tuple[Any, ...]) -> bool:
        """Gives whether the event is one by which runs can disturb each other."""
        if event in _STARTS:
            self._note_start(use, _path(arguments[2]) if event == "subprocess.Popen" else None)
            return True
        path = _path(arguments[1] if event == "os.rename" else arguments[0])
        if path is None:
            return False
        flags = os.O_WRONLY | os.O_TRUNC if event == "os.rename" else arguments[2]
        if flags & (os.O_APPEND | os.O_EXCL):
            return False
        if flags & (os.O_TRUNC | os.O_RDWR):
            use.written.add(path)
            use.unread.add(path)
            self._claim(use, Role.WRITES, path)
            return True
        return not flags & os.O_WRONLY and self._note_read(use, path)

    def _note_start(self, use: _Use, folder: str | None) -> None:
        # What a program writes is not heard, so it is claimed from what the last such run read.
        if not use.calls and use.kind not in self._outputs:
            self._claim(use, Role.UNKNOWN)
        elif not use.calls and (output := self._outputs[use.kind]):
            self._claim(use, Role.NEEDS, output)
        self._claim(use, Role.BUSY)
        while use.unread:
            self._claim(use, Role.NEEDS, use.unread.pop())
        use.calls += 1
        if use.calls <= _CALLS_WATCHED:
            folder = folder or str(Path.cwd())
            for path in self._rewrites.look(folder):
                if not self._is_named_for_one(path.removeprefix(folder)):
                    self._claim(use, Role.SUSPECTS, path)

    def _is_named_for_one(self, path: str) -> bool:
        """Whether `tempfile` or a worker's process id has gone into the name."""
        numbers = set(map(int, re.findall(r"\d+", path)))
        return bool(re.search(r"\btmp\w{8}\b", path) or numbers & self._claims.workers())

    def _note_read(self, use: _Use, path: str) -> bool:
        if path not in use.written:
            try:
                status = Path(path).stat()
            except OSError:
                return False
            if not stat.S_ISREG(status.st_mode) or status.st_mtime < use.since - _CLOCK_SECONDS:
                return False
            # Data that were made just before the run are new too, but do not change again.
            changed = use.read.setdefault(path, status.st_mtime_ns) != status.st_mtime_ns
            if not changed and not (use.calls and status.st_mtime > use.since - _TICK_SECONDS):
                return False
        self._claim(use, Role.NEEDS, path)
        if path not in use.written and not use.output:
            use.output = path
            self._claims.drop(Role.UNKNOWN)
        return True

    def _claim(self, use: _Use, role: Role, path: str = "") -> None:
        if (role, path) in use.claimed:
            return
        if not use.claimed:
            self._claims.add(Role.BUSY)
        use.claimed.add((role, path))
        self._claims.add(role, path)
        if path and self._clashes(use, role, path):
            self._claims.declare_clash(path)

    def _clashes(self, use: _Use, role: Role, path: str) -> bool:
        others = self._claims.of_others(path)
        if role == Role.SUSPECTS:
            # A file that one worker opens itself is that worker's, whoever sees it change.
            return others == {Role.SUSPECTS} and (Role.NEEDS, path) not in use.claimed
        return Role.NEEDS in others or (role == Role.NEEDS and Role.WRITES in others)


def _path(name: Any) -> str | None:
    """The real path of what was opened, unless it is a descriptor, a device, a lock or code."""
    if not isinstance(name, str | bytes | os.PathLike):
        return None
    path = os.path.realpath(os.fsdecode(name))
    foreign = path.startswith(_not_data()) or path.endswith(".lock") or "__pycache__" in path
    return None if foreign else path


@functools.cache
def _not_data() -> tuple[str, ...]:
    return "/proc/", "/sys/", os.devnull, os.path.join(cache_folder().resolve(), "")  # noqa: PTH118
