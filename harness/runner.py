"""Takes a plan to its stored results."""

import time
from collections import deque
from collections.abc import Callable

from analysis.stored.location import Location
from harness.backend import Backend
from harness.cluster.written import Keeper
from harness.console import ProgressBar, say
from harness.errors import Halted, InputError
from harness.execution import rows
from harness.execution.inline import run_inline
from harness.execution.interrupts import Interrupts
from harness.execution.scheduler import Harvest, Scheduler
from harness.execution.tasks import Progress, Task
from harness.handover import run_on_workers
from harness.store.folder import opened
from harness.store.heartbeat import Heartbeat, HeartbeatWriter
from harness.store.parts import PartWriter
from harness.sweep.plan import Plan

_RATE_SECONDS = 120


class Collector:
    """Passes each harvest on: its rows to the writer, and its news to the user."""

    def __init__(
        self,
        plan: Plan,
        stored: int,
        writer: PartWriter,
        bar: ProgressBar,
        heartbeat: HeartbeatWriter,
    ) -> None:
        self._plan, self._stored = plan, stored
        self._writer, self._bar, self._heartbeat = writer, bar, heartbeat
        self._history: deque[tuple[float, int]] = deque()
        self.progress = Progress(0, 0, 0, 0, 0, None)

    def __call__(self, harvest: Harvest, workers: int) -> None:
        lost = [rows.failed_row(self._plan, task, account) for task, account in harvest.lost]
        self._writer.check()
        for packed in harvest.rows + ([rows.pack(lost)] if lost else []):
            self._writer.add(rows.unpack(packed))
        for task, failure in harvest.notices:
            say(f"{self._name(task)} failed: {failure}")
        for news in harvest.news:
            say(news)
        if harvest.progress.skipped and not self.progress.skipped:
            say("Runs keep failing in the same way; those that would do so too are being skipped.")
        progress = self.progress = harvest.progress
        done = progress.finished + progress.failed
        left = None if progress.seconds_left is None else progress.seconds_left / max(workers, 1)
        self._heartbeat.latest = Heartbeat(workers, self._rate(done), left)
        self._bar.show(self._stored + done, progress.failed, workers, left)

    def _name(self, task: Task) -> str:
        label = self._plan.algorithms[task.algorithm].record.label
        return f"Run {task.run} of {label} on {self._plan.problems[task.problem].record.id}"

    def _rate(self, done: int) -> float | None:
        """Runs a second, over the last minutes or else since the last run but one."""
        now, history = time.monotonic(), self._history
        if not history or done != history[-1][1]:
            history.append((now, done))
        while len(history) > 2 and now - history[1][0] > _RATE_SECONDS:
            history.popleft()
        return (done - history[0][1]) / (now - history[0][0]) if len(history) > 1 else None


def run_plan(
    plan: Plan, folder: Location, backend: Backend, meanwhile: Callable[[], object] | None = None
) -> Progress:
    """Do the runs that `folder` lacks, and give the final count of them.

    `meanwhile` is work that the caller has ahead of it, which may be done while the runs begin.
    """
    with Interrupts() as stop, backend.session(), opened(folder, plan, say) as (missing, writer):
        stored = missing.size - int(missing.sum())
        say(f"{missing.size:,} runs in {folder}: {stored:,} stored, {missing.sum():,} to do.")
        if not missing.any():
            backend.drop_spare()
            return Progress(0, 0, 0, 0, 0, None)
        sizes = [float(one.record.evaluations * one.record.dim) for one in plan.problems]
        scheduler = Scheduler(missing, sizes, plan.timeout)
        with ProgressBar(stored, missing.size) as bar, HeartbeatWriter(folder) as heartbeat:
            collect = Collector(plan, stored, writer, bar, heartbeat)
            try:
                if backend.inline:
                    run_inline(plan, scheduler, collect, stop)
                else:
                    keep = Keeper(folder, say)
                    run_on_workers(plan, scheduler, collect, stop, backend, keep, meanwhile)
            except InputError as error:
                # A worker that joins late can be unfit too, and by then work has been done.
                raise (Halted(error) if collect.progress.finished else error) from None
    return collect.progress
