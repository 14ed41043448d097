"""Where the runs of a sweep are done."""

import contextlib
import dataclasses
import functools
import os
import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from harness.cluster import local, remote
from harness.errors import InputError
from harness.execution import process

if TYPE_CHECKING:
    from harness.execution.process_pool import ProcessPool
    from harness.execution.scheduler import Scheduler
    from harness.execution.worker_setup import WorkerSetup
    from harness.sweep.plan import Plan


@dataclass
class Backend:
    """This process, the cluster at `address` or already joined, or else this machine.

    On this machine, plain processes begin the runs, and a private Ray takes over a long sweep.
    """

    workers: int | None = None
    address: str | None = None
    inline: bool = False
    _session: contextlib.ExitStack | None = field(default=None, init=False)
    _private: bool = field(default=False, init=False)
    _spare: list[process.WorkerProcess] = field(default_factory=list, init=False)

    def __post_init__(self) -> None:
        if self.workers is not None and not (isinstance(self.workers, int) and self.workers > 0):
            raise InputError(f"--workers must be a whole number, at least 1, not {self.workers!r}")
        if self.inline and (self.address or (self.workers or 1) > 1):
            raise InputError("--inline runs in this process, without --workers or --address")
        if not self.inline:
            remote.refuse_client(self._named())

    @contextlib.contextmanager
    def session(self) -> Iterator[None]:
        """Within the block all sweeps share one Ray, which starts when the first needs it."""
        if self._session:
            yield
            return
        try:
            with contextlib.ExitStack() as self._session:
                yield
        finally:
            self._session, self._private = None, False
            self.drop_spare()

    def anticipate(self) -> None:
        """Have a worker load its libraries on another CPU, while this process reads the sweep."""
        assert self._session
        if self._may_spare_ray() and local.available_cpus() > 1:
            self._spare.append(process.WorkerProcess(Path.cwd(), os.environ))

    def drop_spare(self) -> None:
        while self._spare:
            self._spare.pop().end()

    def _named(self) -> str | None:
        return self.address or os.environ.get("RAY_ADDRESS")

    def _may_spare_ray(self) -> bool:
        return process.AVAILABLE and not (self.inline or self._named() or _connected())

    def begins_without_ray(self, plan: "Plan") -> bool:
        """Not if a run asks for more than one CPU, or for a GPU: those are Ray's to give."""
        return self._may_spare_ray() and (plan.cpus, plan.gpus) == (1, 0)

    def workers_here(self, plan: "Plan") -> int:
        return self.workers or max(local.available_cpus() // plan.cpus, 1)

    @contextlib.contextmanager
    def setup_here(self, plan: "Plan") -> Iterator["WorkerSetup"]:
        """The setup of workers on this machine."""
        from harness.execution.worker_setup import WorkerSetup

        path = tuple(str(Path(entry).absolute()) for entry in sys.path)
        setup = WorkerSetup(plan, plan.versions(), {}, local.real_environment(), Path.cwd(), path)
        try:
            yield setup
        finally:
            shutil.rmtree(setup.claims, ignore_errors=True)

    def process_pool(self, setup: "WorkerSetup", scheduler: "Scheduler") -> "ProcessPool":
        from harness.execution.process_pool import ProcessPool

        # Taken now, since both are changed while a private Ray starts.
        start = functools.partial(process.WorkerProcess, Path.cwd(), dict(os.environ))
        most = self.workers_here(setup.plan)
        # At first the driver needs a CPU, to load the report.
        first = max(min(most, local.available_cpus() - 1), 1)
        return ProcessPool(
            setup, scheduler, lambda: self._spare.pop() if self._spare else start(), first, most
        )

    def connect(self, here: "WorkerSetup") -> "WorkerSetup":
        """Start or join Ray for this session, if that is not done, and give its workers' setup."""
        from harness.cluster import shipping
        from harness.console import say

        assert self._session
        plan, address = here.plan, self._named() or "local"
        if not _connected():
            self._private = address == "local"
            cpus = self.workers_here(plan) * plan.cpus
            self._session.enter_context(
                local.private_ray(cpus) if self._private else remote.joined(address)
            )
            if self._private:
                say(f"Ray is running on this machine, with {cpus} CPU{'s' * (cpus > 1)}.")
        if self._private:
            return here
        shipment = shipping.gather(plan.user_folders(), say)
        return dataclasses.replace(here, shipment=shipment, environment={}, folder=None, path=())


def _connected() -> bool:
    return "ray" in sys.modules and sys.modules["ray"].is_initialized()
