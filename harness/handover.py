"""Begins a sweep on plain processes, and hands it to Ray if it is long enough to repay that."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

from harness.backend import Backend
from harness.cluster.written import Keeper
from harness.console import say
from harness.errors import Halted
from harness.execution.interrupts import Interrupts
from harness.execution.process_pool import ProcessPool
from harness.execution.scheduler import Harvest, Scheduler
from harness.execution.worker_setup import WorkerSetup
from harness.sweep.plan import Plan

LONG_SECONDS = 20.0
"""Ray is started if this much of the sweep is left. Its start takes about ten seconds of CPU."""
# The first runs load libraries, and so overstate what is left.
_SETTLING_SECONDS = 3.0
_POLL_SECONDS = 0.1


def run_on_workers(
    plan: Plan,
    scheduler: Scheduler,
    collect: Callable[[Harvest, int], None],
    stop: Interrupts,
    backend: Backend,
    keep: Keeper,
    meanwhile: Callable[[], object] | None,
) -> None:
    with backend.setup_here(plan) as here:
        processes, orderly = backend.process_pool(here, scheduler), False
        try:
            if backend.begins_without_ray(plan):
                setup = _begin(processes, scheduler, collect, stop, backend, here, meanwhile)
            else:
                backend.drop_spare()
                setup = _connect(backend, here, stop)
            if setup and not stop.asked:
                # Imported only now, since a private Ray must be set up before Ray is imported.
                from harness.cluster.driver import drive

                drive(setup, scheduler, collect, stop, backend.workers, processes, keep)
            orderly = not stop.asked
        finally:
            processes.close(orderly)


def _connect(backend: Backend, here: WorkerSetup, stop: Interrupts) -> WorkerSetup | None:
    try:
        return None if stop.asked else backend.connect(here)
    except SystemExit:
        # While it starts, Ray answers SIGTERM by exiting.
        stop.asked = True
        return None
    finally:
        stop.listen()


def _begin(
    processes: ProcessPool,
    scheduler: Scheduler,
    collect: Callable[[Harvest, int], None],
    stop: Interrupts,
    backend: Backend,
    here: WorkerSetup,
    meanwhile: Callable[[], object] | None,
) -> WorkerSetup | None:
    """Run on `processes` to the end, or else until Ray is there, and then give its setup.

    A thread feeds them, since Ray must start in a thread that outlives it.
    """
    decided, relieved = threading.Event(), threading.Event()
    long_work = LONG_SECONDS * backend.workers_here(here.plan)

    def feed() -> bool:
        """Gives whether runs are left."""
        progress = scheduler.harvest().progress
        while not (progress.over or stop.asked or relieved.is_set()):
            processes.grow(progress)
            processes.tend(_POLL_SECONDS)
            harvest = scheduler.harvest()
            collect(harvest, len(processes))
            progress = harvest.progress
            settled = processes.seconds_at_work() > _SETTLING_SECONDS
            if settled and progress.waiting and (progress.seconds_left or 0) > long_work:
                decided.set()
        return not progress.over

    with ThreadPoolExecutor(1) as thread:
        feeding = thread.submit(feed)
        feeding.add_done_callback(lambda _: decided.set())
        try:
            if meanwhile:
                meanwhile()
            # In steps, since a signal that another thread receives does not end a wait.
            while not decided.wait(_POLL_SECONDS):
                pass
            try:
                setup = None if feeding.done() else _connect(backend, here, stop)
            except Halted as error:
                setup = None
                say(f"{error}\nThe sweep goes on without Ray.")
                while not wait([feeding], _POLL_SECONDS).done:
                    pass
        finally:
            relieved.set()
    return setup if feeding.result() else None
