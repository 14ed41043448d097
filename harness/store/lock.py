"""Keeps a second driver out of a results folder. A dead driver's lock holds nobody up."""

import contextlib
import errno
import socket
import sys
import threading
import time
import uuid
from pathlib import Path

from analysis.stored.location import Location
from harness.errors import Halted, InputError

if sys.platform == "win32":
    import msvcrt
else:
    import fcntl

_LOCK, _HEARTBEAT = ".lock", ".driver"
_BEAT_SECONDS = 2.0
_BEATS_AWAITED = 3


class FolderLock:
    """A live driver keeps rewriting a small file, which a second one watches for a while.

    The system's own lock spares that wait, where there is one. It is trusted only among the
    drivers of one host, since a network file system may lock on each host apart.
    """

    def __init__(self, folder: Location) -> None:
        self._folder, self._file = folder, folder / _HEARTBEAT
        self._ended, self._lost = threading.Event(), False

    def __enter__(self) -> "FolderLock":
        with contextlib.ExitStack() as stack:
            held = self._folder.local and self._take_system_lock(stack)
            host = f"locked on {socket.gethostname()} ".encode() if held else b""
            self._owner = host + uuid.uuid4().hex.encode()
            seen = self._content()
            if seen is not None and not (held and seen.startswith(host)):
                self._watch(seen)
            self._beat()
            if not held:
                # Of two drivers that start together, the one that wrote last goes on.
                time.sleep(_BEAT_SECONDS / 2)
                if not (self._content() or b"").startswith(self._owner):
                    raise self._refusal()
            self._thread = threading.Thread(target=self._keep_beating, daemon=True)
            self._thread.start()
            self._held = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        with self._held:
            self._ended.set()
            self._thread.join()
            if not self._lost:
                with contextlib.suppress(OSError):
                    self._file.delete()

    def check(self) -> None:
        if self._lost:
            raise Halted(f"another sweep took over {self._folder} while this one was silent")

    def _refusal(self) -> InputError:
        return InputError(
            f"another sweep is writing to {self._folder}; let it end, or choose another --out"
        )

    def _take_system_lock(self, stack: contextlib.ExitStack) -> bool:
        """Gives whether the file system has locks."""
        file = stack.enter_context(Path((self._folder / _LOCK).path).open("ab"))  # noqa: SIM115
        try:
            if sys.platform == "win32":
                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                # A process that a run has forked would otherwise keep it.
                stack.callback(fcntl.flock, file, fcntl.LOCK_UN)
        except OSError as error:
            if error.errno in (errno.EAGAIN, errno.EACCES):
                raise self._refusal() from None
            return False
        return True

    def _content(self) -> bytes | None:
        with contextlib.suppress(FileNotFoundError):
            return self._file.read()
        return None

    def _watch(self, seen: bytes) -> None:
        for _ in range(2 * _BEATS_AWAITED):
            time.sleep(_BEAT_SECONDS / 2)
            content = self._content()
            if content is None:
                return
            if content != seen:
                raise self._refusal()

    def _beat(self) -> None:
        self._file.write(self._owner + f" {time.time()}".encode(), durable=False)

    def _keep_beating(self) -> None:
        while not (self._lost or self._ended.wait(_BEAT_SECONDS)):
            with contextlib.suppress(OSError):
                self._lost = not (self._content() or self._owner).startswith(self._owner)
                if not self._lost:
                    self._beat()
