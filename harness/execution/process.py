"""A worker that is a plain child of the driver, and is ready seconds before Ray could be.

This module is quick to import, so that the child can load its libraries while the driver does.
"""

import contextlib
import gc
import os
import signal
import subprocess
import sys
from collections.abc import Callable, Mapping
from multiprocessing.connection import Connection, Pipe
from pathlib import Path

from harness.execution.tasks import Lease, Receipt
from harness.own_packages import ROOT

AVAILABLE = os.name == "posix"

_PROGRAM = """
import sys
sys.path.append(sys.argv[1])
from harness.execution.process import serve
serve(int(sys.argv[2]))
"""
# Its input ends when the driver does, however that ends. It needs nothing of a busy interpreter.
_GUARD = ["/bin/sh", "-c", "read _; kill -KILL 0"]


class WorkerProcess:
    """The driver's end. The worker and all that it starts form a process group, with a guard."""

    def __init__(self, folder: Path, environment: Mapping[str, str]) -> None:
        self.connection, theirs = Pipe()
        self._guard = subprocess.Popen(_GUARD, stdin=subprocess.PIPE, process_group=0)
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _PROGRAM, ROOT, str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                process_group=self._guard.pid,
                cwd=folder,
                env={"OMP_NUM_THREADS": "1", **environment},
            )

    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def end(self, patience: float = 0) -> str:
        """Kill the group, unless the worker exits well within `patience`. Says how it ended."""
        self.connection.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(patience)
        if self._process.returncode == 0:
            self._guard.kill()
        else:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._guard.pid, signal.SIGKILL)
            self._process.kill()
        self._guard.communicate()
        status = self._process.wait()
        how = (
            f"with status {status}" if status >= 0 else f"by a signal: {signal.strsignal(-status)}"
        )
        return f"The worker's process ended {how}"


def serve(descriptor: int) -> None:
    """The worker's end: say that it is ready, get the setup, pull leases, and say farewell."""
    os.set_inheritable(descriptor, False)
    connection = Connection(descriptor)
    del sys.argv[1:]
    # In a group of its own, a worker that writes to the terminal could be stopped for it.
    signal.signal(signal.SIGTTOU, signal.SIG_IGN)
    gc.disable()
    from harness.execution.worker_setup import WorkerSetup

    gc.freeze()
    gc.enable()

    def pull(receipt: Receipt | None, ahead: bool) -> Callable[[], Lease | None]:
        connection.send((receipt, ahead))
        return connection.recv

    with contextlib.suppress(EOFError, ConnectionError):
        connection.send(None)
        setup: WorkerSetup = connection.recv()
        connection.send(setup.serve(pull, "this machine"))
