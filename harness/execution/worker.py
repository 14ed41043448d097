"""Does the runs of leases, in a Ray actor or in the driver's own process."""

import contextlib
import time
import traceback
from collections.abc import Iterator

import threadpoolctl

from harness.execution import rows
from harness.execution.deadline import Deadline
from harness.execution.tasks import Lease, Outcome, Receipt, Task
from harness.sweep.plan import Plan
from harness.sweep.solver import Solver
from suites.compiled.events import around_compiling


class Worker:
    """Owns one algorithm instance at a time."""

    def __init__(self, plan: Plan, own_process: bool) -> None:
        self._plan, self._own_process = plan, own_process
        self._solver = Solver(plan)

    @contextlib.contextmanager
    def threads_limited(self) -> Iterator[None]:
        """Give BLAS the CPUs of one run, so that its sums are the same inline as on Ray."""
        with threadpoolctl.threadpool_limits(self._plan.cpus):
            yield

    def run(self, task: Task) -> rows.Row:
        """Do one run, and let any exception pass."""
        plan, solve = self._plan, self._solver.prepare(*task)
        deadline = Deadline(plan.timeout, self._own_process).enforced() if plan.timeout else None
        with deadline or contextlib.nullcontext():
            result = solve()
        return rows.finished_row(plan, task, result)

    def work(self, lease: Lease, done: list[tuple[rows.Row, Outcome]]) -> None:
        """Add the lease's runs to `done`, until they are all there or its time is up."""
        end = time.monotonic() + lease.seconds
        for task in lease.tasks:
            done.append(self._attempt(task))
            if time.monotonic() > end:
                break

    def _attempt(self, task: Task) -> tuple[rows.Row, Outcome]:
        spells = [-time.perf_counter()]
        failure = None
        try:
            with around_compiling(
                lambda: spells.append(time.perf_counter()),
                lambda: spells.append(-time.perf_counter()),
            ):
                row = self.run(task)
        except (Exception, SystemExit) as error:
            row = rows.failed_row(self._plan, task, traceback.format_exc())
            failure = f"{type(error).__name__}: {error}".splitlines()[0][:300]
        return row, Outcome(sum(spells) + time.perf_counter(), failure)


def receipt(lease: Lease, done: list[tuple[rows.Row, Outcome]]) -> Receipt:
    return Receipt(lease.id, [outcome for _, outcome in done], rows.pack([row for row, _ in done]))
