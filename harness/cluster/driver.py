"""Runs the scheduler and its workers on Ray, and brings their rows home."""

import contextlib
import sys
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any

import ray

from harness.cluster import internals
from harness.cluster.actors import HostedScheduler, host
from harness.cluster.pool import Pool, gist
from harness.cluster.start_failures import StartFailures
from harness.cluster.written import Keeper
from harness.console import say
from harness.errors import GO_ON, Halted, InputError
from harness.execution.interrupts import Interrupts
from harness.execution.process_pool import ProcessPool
from harness.execution.scheduler import Harvest, Scheduler
from harness.execution.worker_setup import WorkerSetup

_POLL_SECONDS = 0.2
_SILENT_HEAD_SECONDS = 30
_FAREWELL_SECONDS = 60


class _HeadGone(Halted):
    """Ray itself has failed."""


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
    processes: ProcessPool,
    keep: Keeper,
) -> None:
    """Do what is left of a sweep. Each of `processes` gives way to an actor when its lease ends."""
    failures = StartFailures()
    with internals.node_errors(failures.hear):
        actor = host(logic)
        scheduler, pool = HostedScheduler(actor), Pool(setup, actor, workers, keep)
        try:
            progress = logic.harvest().progress
            pool.grow(progress, len(processes))
            _await_start(actor, failures, stop)
            processes.wind_down(scheduler)
            while not (progress.over or stop.asked):
                with _warning_if_silent():
                    pool.grow(progress, len(processes))
                    processes.tend(0)
                    pool.tend(_POLL_SECONDS)
                    harvest = scheduler.harvest()
                    # The log is the whole cluster's, so the failure may be another job's.
                    if (failure := failures.take()) and scheduler.unheard(pool.numbers()):
                        raise InputError(failure)
                collect(harvest, len(pool) + len(processes))
                progress = harvest.progress
            if setup.plan.has_user_code:
                _see_off(pool, scheduler, stop)
        except ray.exceptions.RayError as error:
            reason = str(error).strip().splitlines()[0]
            raise _HeadGone(f"Ray's head node or the scheduler is gone: {reason}") from None
        finally:
            # All rows are in or given up, so what the processes still say needs no actor.
            processes.wind_down(logic)
            # Asking a dead head for anything more would hang.
            if not isinstance(sys.exception(), _HeadGone):
                pool.close()
                ray.kill(actor)


def _await_start(actor: Any, failures: StartFailures, stop: Interrupts) -> None:
    ready = actor.unheard.remote([])
    while not (stop.asked or ray.wait([ready], timeout=_POLL_SECONDS)[0]):
        if failure := failures.take():
            raise InputError(failure)
    try:
        if not stop.asked:
            ray.get(ready)
    except ray.exceptions.RayError as error:
        raise InputError(f"Ray cannot start the scheduler: {gist(str(error))}") from None


def _see_off(pool: Pool, scheduler: HostedScheduler, stop: Interrupts) -> None:
    """Let the workers that have done runs finish writing the user's files."""
    end = time.monotonic() + _FAREWELL_SECONDS
    while not stop.asked and time.monotonic() < end:
        if len(scheduler.unheard(pool.numbers())) == len(pool):
            break
        pool.tend(_POLL_SECONDS)
