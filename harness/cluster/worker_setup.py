"""What a worker needs before its first run."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from harness.cluster.shipping import Shipment, unpack
from harness.execution.worker import Worker
from harness.sweep.plan import Plan


@dataclass(frozen=True)
class WorkerSetup:
    plan: Plan
    shipment: Shipment = field(default_factory=dict)
    environment: dict[str, str | None] = field(default_factory=dict)
    """Variables to set, or to unset."""
    folder: Path | None = None
    """The driver's current folder, if the worker is on the same machine."""

    def settle_in(self) -> Worker:
        for name, value in self.environment.items():
            os.environ.pop(name, None)
            os.environ.update({} if value is None else {name: value})
        copies = unpack(self.shipment) if self.shipment else {}
        os.chdir(self.folder or next(iter(copies.values()), "."))
        return Worker(self.plan.moved(copies), own_process=True)
