"""The lock of a results folder, where the system's own does not serve."""

import errno
import fcntl
import os
import socket
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from analysis.stored.location import Location
from harness.errors import Halted, InputError
from harness.store import lock
from harness.store.lock import FolderLock
from tests.harness.sweeps import wait_until


@pytest.fixture(params=[errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP, None])
def folder(request, desk, monkeypatch):
    """A folder where `flock` fails, or succeeds on each host alike; each driver has its host."""

    def flock(*_):
        if request.param:
            raise OSError(request.param, os.strerror(request.param))

    hosts = (f"host{number}" for number in range(9))
    monkeypatch.setattr(fcntl, "flock", flock)
    monkeypatch.setattr(socket, "gethostname", lambda: next(hosts))
    monkeypatch.setattr(lock, "_BEAT_SECONDS", 0.02)
    return Location.of(desk.folder)


def test_a_live_driver_keeps_another_out(folder, monkeypatch):
    def until_the_next_beat(_):
        seen = Path(".driver").read_bytes()
        wait_until(lambda: Path(".driver").read_bytes() != seen)

    with FolderLock(folder):
        monkeypatch.setattr(
            lock, "time", SimpleNamespace(sleep=until_the_next_beat, time=time.time)
        )
        with pytest.raises(InputError, match="another sweep is writing"), FolderLock(folder):
            pass
    assert not Path(".driver").exists()


def test_a_killed_driver_blocks_nobody(folder):
    with FolderLock(folder):
        left = Path(".driver").read_bytes()
    Path(".driver").write_bytes(left)
    with FolderLock(folder) as second:
        second.check()
        assert Path(".driver").read_bytes() != left


def test_a_driver_that_was_taken_for_dead_halts(folder):
    def has_noticed():
        (folder / ".driver").write(b"another driver")
        return not first._thread.is_alive()

    with FolderLock(folder) as first:
        wait_until(has_noticed)
        with pytest.raises(Halted, match="took over"):
            first.check()
    assert Path(".driver").read_bytes() == b"another driver"
