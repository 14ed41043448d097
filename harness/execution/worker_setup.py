"""The life of a worker process, whether Ray or the driver started it."""

import contextlib
import gc
import io
import os
import signal
import sys
import tempfile
import threading
import uuid
from dataclasses import dataclass, field
from pathlib import Path

from harness.cluster import written
from harness.cluster.shipping import Shipment, unpack
from harness.execution.tasks import Farewell
from harness.execution.worker import Pull, Worker
from harness.simulators.shared_files import SharedFiles
from harness.sweep.plan import Plan
from suites import InputError


@dataclass(frozen=True)
class WorkerSetup:
    """What a worker needs before its first run."""

    plan: Plan
    versions: dict[str, str]
    """The driver's release of each package that decides the runs."""
    shipment: Shipment = field(default_factory=dict)
    environment: dict[str, str | None] = field(default_factory=dict)
    """Variables to set, or to unset."""
    folder: Path | None = None
    """The driver's current folder, if the worker is on the same machine."""
    path: tuple[str, ...] = ()
    """Where the driver finds modules, if the worker is on the same machine."""
    token: str = field(default_factory=lambda: uuid.uuid4().hex)

    @property
    def claims(self) -> Path:
        """Where this sweep's workers on this machine tell each other which files they use."""
        return Path(tempfile.gettempdir(), f"metasweep-{self.token}")

    def serve(self, pull: Pull, place: str) -> Farewell | str:
        """Make this process a worker and do runs, or give the reason why `place` is unfit."""
        try:
            worker, copies = self._settle_in()
        except (InputError, OSError) as error:
            return f"on {place}, {error}"
        # As an exception, a signal could be swallowed by the run, which would pass for finished.
        if threading.current_thread() is threading.main_thread():
            for number in (signal.SIGINT, signal.SIGTERM):
                signal.signal(number, signal.SIG_DFL)
        unsent = worker.serve(pull)
        if self.plan.has_user_code:
            _flush_open_files()
        return Farewell(unsent, written.gather(self.shipment, copies))

    def _settle_in(self) -> tuple[Worker, dict[Path, Path]]:
        """The worker, and where its copy of each of the user's folders is."""
        for name, value in self.environment.items():
            os.environ.pop(name, None)
            os.environ.update({} if value is None else {name: value})
        sys.path += [entry for entry in self.path if entry not in sys.path]
        self._compare_versions()
        copies = unpack(self.shipment) if self.shipment else {}
        os.chdir(self.folder or next(iter(copies.values()), "."))
        files = SharedFiles(self.claims) if self.plan.has_user_code else None
        return Worker(self.plan.moved(copies), own_process=True, files=files), copies

    def _compare_versions(self) -> None:
        here = self.plan.versions()
        differences = [
            f"{name} is {here.get(name, 'missing')}, but the driver has {version}"
            for name, version in self.versions.items()
            if here.get(name) != version
        ]
        if differences:
            raise InputError(f"{'; '.join(differences)}; install the same version on every node")


def _flush_open_files() -> None:
    """Ray ends a worker without closing the files that a user's module keeps open."""
    for thing in gc.get_objects():
        if issubclass(type(thing), io.TextIOWrapper | io.BufferedWriter | io.BufferedRandom):
            with contextlib.suppress(OSError, ValueError):
                thing.flush()
