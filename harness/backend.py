"""Where the runs of a sweep are done."""

import contextlib
import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from harness.cluster import local, remote, shipping
from harness.cluster.worker_setup import WorkerSetup
from harness.console import say
from harness.errors import InputError
from harness.sweep.plan import Plan


@dataclass
class Backend:
    """This process, the cluster at `address` or already joined, or else a private Ray."""

    workers: int | None = None
    address: str | None = None
    inline: bool = False
    _session: contextlib.ExitStack | None = field(default=None, init=False)
    _private: bool = field(default=False, init=False)

    def __post_init__(self) -> None:
        if self.workers is not None and not (isinstance(self.workers, int) and self.workers > 0):
            raise InputError(f"--workers must be a whole number, at least 1, not {self.workers!r}")
        if self.inline and (self.address or (self.workers or 1) > 1):
            raise InputError("--inline runs in this process, without --workers or --address")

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

    def connect(self, plan: Plan) -> WorkerSetup:
        """Start or join Ray for this session, if that is not done, and give its workers' setup."""
        assert self._session
        address = self.address or os.environ.get("RAY_ADDRESS") or "local"
        if not ("ray" in sys.modules and sys.modules["ray"].is_initialized()):
            self._private = address == "local"
            workers = self.workers or max(local.available_cpus() // plan.cpus, 1)
            self._session.enter_context(
                local.private_ray(workers * plan.cpus) if self._private else remote.joined(address)
            )
        if self._private:
            return WorkerSetup(plan, environment=local.real_environment(), folder=Path.cwd())
        return WorkerSetup(plan, shipping.gather(plan.user_folders(), say))
