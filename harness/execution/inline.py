"""Does a sweep's runs in this process."""

from collections.abc import Callable

from harness.execution.interrupts import Interrupts
from harness.execution.scheduler import Harvest, Scheduler
from harness.execution.worker import Done, Worker
from harness.sweep.plan import Plan


def run_inline(
    plan: Plan, scheduler: Scheduler, collect: Callable[[Harvest, int], None], stop: Interrupts
) -> None:
    worker = Worker(plan, own_process=False)
    with worker.threads_limited():
        while not stop.asked and (lease := scheduler.pull(0)):
            done: Done = []
            stop.listen()
            try:
                with stop.raising():
                    for run in worker.work(lease):
                        # A bare `except:` may have swallowed the interrupt, and cut the run short.
                        if stop.asked:
                            break
                        done.append(run)
            finally:
                scheduler.hand_in(0, worker.receipt(lease, done))
                collect(scheduler.harvest(), 1)
