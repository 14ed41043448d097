"""Does the runs of leases, in a worker process or in the driver's own."""

import contextlib
import functools
import time
import traceback
from collections.abc import Callable, Iterator
from typing import TypeAlias

import threadpoolctl

from harness.execution import rows
from harness.execution.deadline import Deadline
from harness.execution.tasks import Lease, Outcome, Receipt, Task
from harness.simulators.shared_files import SharedFiles
from harness.sweep.plan import Plan
from harness.sweep.solver import Solver
from suites.compiled.events import around_compiling

Done: TypeAlias = list[tuple[rows.Row, Outcome]]
Pull: TypeAlias = Callable[[Receipt | None, bool], Callable[[], Lease | None]]
"""Sends the arguments of `Scheduler.pull`, and gives the call that waits for its answer."""


class Worker:
    """Owns one algorithm instance at a time."""

    def __init__(self, plan: Plan, own_process: bool, files: SharedFiles | None = None) -> None:
        self._plan, self._own_process, self._files = plan, own_process, files
        self._solver = Solver(plan)
        self._spent = False

    @contextlib.contextmanager
    def threads_limited(self) -> Iterator[None]:
        """Give BLAS the CPUs of one run, so that its sums are the same inline as on Ray."""
        with threadpoolctl.threadpool_limits(self._plan.cpus):
            yield

    def run(self, task: Task) -> rows.Row:
        """Do one run, and let any exception pass."""
        plan, solve = self._plan, self._solver.prepare(*task)
        if not plan.timeout:
            return rows.finished_row(plan, task, solve())
        deadline = Deadline(plan.timeout, self._own_process)
        try:
            with deadline.enforced():
                result = solve()
        finally:
            # The user's module may still hold a solver that was meant to outlive the run.
            self._spent |= self._own_process and deadline.cut_children
        return rows.finished_row(plan, task, result)

    def serve(self, pull: Pull) -> Receipt | None:
        """Do leases until none is left or this process should do no more. Gives what is unsent."""
        lease, unsent = pull(None, False)(), None
        with self.threads_limited():
            while lease:
                # One call hands in the last lease and fetches the next, while this one is done.
                ahead = pull(unsent, True) if unsent or lease.brief else None
                unsent = self.receipt(lease, list(self.work(lease)))
                lease = ahead() if ahead else None
                if self._spent:
                    break
                if lease is None:
                    unsent, lease = None, pull(unsent, False)()
        return unsent

    def work(self, lease: Lease) -> Iterator[tuple[rows.Row, Outcome]]:
        """Do the lease's runs, until they are all done or its time is up."""
        end = time.monotonic() + lease.seconds
        for task in lease.tasks:
            attempt = functools.partial(self._attempt, task)
            yield self._files.apart(task[:2], attempt) if self._files else attempt()
            if self._spent or time.monotonic() > end:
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

    def receipt(self, lease: Lease, done: Done) -> Receipt:
        outcomes, packed = [outcome for _, outcome in done], rows.pack([row for row, _ in done])
        return Receipt(lease.id, outcomes, packed, self._files.news() if self._files else None)
