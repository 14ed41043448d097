"""Runs the scheduler and its workers on Ray, and brings their rows home."""

import contextlib
import sys
import threading
from collections.abc import Callable, Iterator

import ray

from harness.cluster.actors import host
from harness.cluster.pool import Pool
from harness.cluster.worker_setup import WorkerSetup
from harness.console import say
from harness.errors import GO_ON, Halted
from harness.execution.interrupts import Interrupts
from harness.execution.scheduler import Harvest, Scheduler

_POLL_SECONDS = 0.2
_SILENT_HEAD_SECONDS = 30


@contextlib.contextmanager
def _warning_if_silent() -> Iterator[None]:
    """A call on a dead head blocks for a minute, and then Ray exits without raising anything."""
    warning = f"Ray does not answer. If its head node is gone, this process will end. {GO_ON}"
    timer = threading.Timer(_SILENT_HEAD_SECONDS, say, [warning])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def drive(
    setup: WorkerSetup,
    logic: Scheduler,
    collect: Callable[[Harvest, int], None],
    stop: Interrupts,
    workers: int | None,
) -> None:
    scheduler = host(logic)
    pool = Pool(setup, scheduler, workers)
    try:
        harvest = logic.harvest()
        while (harvest.progress.running or harvest.progress.waiting) and not stop.asked:
            with _warning_if_silent():
                pool.grow(harvest.progress)
                pool.tend(_POLL_SECONDS)
                harvest = ray.get(scheduler.harvest.remote())
            collect(harvest, len(pool))
    except ray.exceptions.RayError as error:
        reason = str(error).strip().splitlines()[0]
        raise Halted(f"Ray's head node or the scheduler is gone: {reason}") from None
    finally:
        # Asking a dead head for anything more would hang.
        if not isinstance(sys.exception(), Halted):
            pool.close()
            ray.kill(scheduler)
