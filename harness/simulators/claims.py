"""What the runs in progress on one machine do with files."""

import contextlib
import enum
import os
import sqlite3
import time
from collections.abc import Iterator
from pathlib import Path

import filelock
import psutil

_POLL_SECONDS = 0.05
_TABLES = """
    PRAGMA synchronous = OFF;
    CREATE TABLE IF NOT EXISTS claims (path BLOB, pid, role, PRIMARY KEY (path, pid, role));
    CREATE INDEX IF NOT EXISTS by_worker ON claims (pid);
"""


class Role(enum.IntEnum):
    WRITES = enum.auto()
    NEEDS = enum.auto()
    """The run, or a program of its, reads what the run has put there."""
    SUSPECTS = enum.auto()
    """Some program rewrites the file whenever the run calls one."""
    BUSY = enum.auto()
    """Of no file: the run uses files or programs."""
    UNKNOWN = enum.auto()
    """Of no file: the run has started a program, and has yet to show where that writes."""


class Claims:
    """One worker's view of a table that all the workers of a sweep on this machine share."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(mode=0o700, exist_ok=True)
        self._folder, self._pid = folder, os.getpid()
        self._table = sqlite3.connect(
            folder / "claims", timeout=600, isolation_level=None, check_same_thread=False
        )
        self._table.executescript(_TABLES)

    def add(self, role: Role, path: str = "") -> None:
        self._table.execute(
            "INSERT OR IGNORE INTO claims VALUES (?, ?, ?)", (os.fsencode(path), self._pid, role)
        )

    def drop(self, role: Role | None = None) -> None:
        """Withdraw this worker's claims in one role, or in all."""
        self._table.execute(
            "DELETE FROM claims WHERE pid = ? AND role = coalesce(?, role)", (self._pid, role)
        )

    def of_others(self, path: str = "") -> set[Role]:
        rows = self._table.execute(
            "SELECT pid, role FROM claims WHERE path = ? AND pid != ?",
            (os.fsencode(path), self._pid),
        )
        return {Role(role) for pid, role in rows.fetchall() if _is_alive(pid)}

    def workers(self) -> set[int]:
        return {pid for (pid,) in self._table.execute("SELECT DISTINCT pid FROM claims")}

    def wait_out(self, role: Role) -> None:
        """Wait until no other worker has this role."""
        while role in self.of_others():
            time.sleep(_POLL_SECONDS)

    def declare_clash(self, path: str) -> None:
        # A file of its own, since it is looked for at every evaluation.
        draft = self._folder / f"clash-{self._pid}"
        draft.write_bytes(os.fsencode(path))
        if not self.clash():
            draft.replace(self._folder / "clash")

    def clash(self) -> str | None:
        """The file that two runs have used at once, if any have."""
        try:
            return os.fsdecode((self._folder / "clash").read_bytes())
        except FileNotFoundError:
            return None

    @contextlib.contextmanager
    def turn(self) -> Iterator[None]:
        """After a clash, a block in which no other run uses files or programs."""
        with filelock.FileLock(self._folder / "turn"):
            self.wait_out(Role.BUSY)
            yield


def _is_alive(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
