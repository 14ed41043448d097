"""Leases runs to workers, and accepts each run's row once."""

import time
from collections import Counter, deque
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from harness.execution.backlog import Backlog
from harness.execution.failures import FailureWatch
from harness.execution.tasks import Lease, Outcome, Progress, Receipt, Task

ATTEMPTS = 3
"""How often a run is tried alone, if its process dies each time."""
_ATTEMPTS_IF_LATE = 2

# A pull costs about a millisecond. Leases grow with the number of workers so that the scheduler
# meets a bounded rate of pulls, up to the few seconds of finished runs that a crash may lose.
_SHORTEST_LEASE, _LONGEST_LEASE, _PULLS_A_SECOND = 0.2, 5.0, 500
_MOST_TASKS = 500
_BRIEF_SECONDS = 0.5
_MOST_NOTICES = 10
_FORECAST_SECONDS = 1.0


class Harvest(NamedTuple):
    """What has happened since the last harvest."""

    rows: list[bytes]
    lost: list[tuple[Task, str]]
    """Runs that are failed because they end their process, each with what is known of that."""
    notices: list[tuple[Task, str]]
    """The first run to fail in each way."""
    news: list[str]
    progress: Progress


class _Held(NamedTuple):
    lease: Lease
    since: float
    cost: float


class Scheduler:
    """A worker keeps its algorithm while runs of it wait, and then takes up the neediest."""

    def __init__(
        self,
        missing: NDArray[np.bool_],
        sizes: list[float],
        timeout: float | None = None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._backlog, self._timeout, self._clock = Backlog(missing, sizes), timeout, clock
        self._watch = FailureWatch()
        self._leased = 0
        self._forecast: float | None = None
        self._forecast_at = 0.0
        self._held: dict[int, dict[int, _Held]] = {}
        self._algorithm_of: dict[int, int] = {}
        self._workers_on = np.zeros(len(missing), dtype=np.int64)
        self._gone: set[int] = set()
        self._suspects: deque[Task] = deque()
        self._deaths: Counter[Task] = Counter()
        self._rows: list[bytes] = []
        self._lost: list[tuple[Task, str]] = []
        self._notices: list[tuple[Task, str]] = []
        self._news: dict[str, bool] = {}
        self._finished = self._failed = self._running = self._skipped = self._noticed = 0

    def pull(
        self, worker: int, receipt: Receipt | None = None, ahead: bool = False
    ) -> Lease | None:
        """Hand in a lease, if any, and get the next; `ahead` if the worker still has one to do."""
        if worker in self._gone:
            return None
        if receipt:
            self.hand_in(worker, receipt)
        if self._suspects and not ahead:
            tasks, cost = [self._suspects.popleft()], None
        else:
            tasks, cost = self._chunk(worker, ahead)
        if not tasks:
            return None
        brief = cost is not None and cost <= _BRIEF_SECONDS
        self._leased += 1
        lease = Lease(self._leased, tasks, 2 * self._lease_seconds(), brief)
        self._held.setdefault(worker, {})[lease.id] = _Held(lease, self._clock(), cost or 0.0)
        self._running += len(tasks)
        return lease

    def pull_for(self, pulls: list[tuple[int, Receipt | None, bool]]) -> list[Lease | None]:
        """Answer the pulls of many workers in one call."""
        return [self.pull(*pull) for pull in pulls]

    def _lease_seconds(self) -> float:
        return min(max(len(self._algorithm_of) / _PULLS_A_SECOND, _SHORTEST_LEASE), _LONGEST_LEASE)

    def _chunk(self, worker: int, ahead: bool) -> tuple[list[Task], float | None]:
        """Runs of one algorithm that fill a lease, and their cost. An unmeasured run goes alone."""
        algorithm, backlog = self._assign(worker), self._backlog
        tasks: list[Task] = []
        # Leases shrink toward the end, so that the workers finish together.
        most = min(max(backlog.waiting // (2 * len(self._algorithm_of) or 1), 1), _MOST_TASKS)
        seconds, total = self._lease_seconds(), 0.0
        while algorithm is not None and len(tasks) < most and total < seconds:
            problem = backlog.next_problem(algorithm)
            if problem is None:
                break
            cost = backlog.cost(algorithm, problem)
            if cost is None or cost > seconds:
                # Fetched ahead, a long run would wait here while another worker has nothing to do.
                return (
                    (tasks, total)
                    if tasks or ahead
                    else (backlog.take(algorithm, problem, 1), cost)
                )
            fitting = 1 + int((seconds - total) / max(cost, 1e-6))
            taken = backlog.take(algorithm, problem, min(fitting, most - len(tasks)))
            tasks, total = tasks + taken, total + cost * len(taken)
        return tasks, total

    def _assign(self, worker: int) -> int | None:
        algorithm = self._algorithm_of.get(worker)
        if algorithm is None or self._backlog.next_problem(algorithm) is None:
            self._unassign(worker)
            algorithm = self._backlog.neediest(self._workers_on)
            if algorithm is not None:
                self._algorithm_of[worker] = algorithm
                self._workers_on[algorithm] += 1
        return algorithm

    def _unassign(self, worker: int) -> None:
        if worker in self._algorithm_of:
            self._workers_on[self._algorithm_of.pop(worker)] -= 1

    def hand_in(self, worker: int, receipt: Receipt) -> None:
        """Accept a receipt, unless its lease has ended and its runs have gone to another."""
        held = self._held.get(worker, {})
        if receipt.lease not in held:
            return
        lease = held.pop(receipt.lease).lease
        self._running -= len(lease.tasks)
        self._rows.append(receipt.rows)
        if receipt.news and len(self._news) < _MOST_NOTICES:
            self._news.setdefault(receipt.news, False)
        for task in lease.tasks[len(receipt.outcomes) :]:
            self._backlog.give_back(task)
        for task, outcome in zip(lease.tasks, receipt.outcomes, strict=False):
            self._settle(task, outcome)

    def _settle(self, task: Task, outcome: Outcome) -> None:
        self._backlog.measure(task, outcome.seconds)
        self._watch.note(task, outcome)
        if outcome.failure is None:
            self._finished += 1
            return
        self._failed += 1
        if self._watch.is_first(outcome.failure) and self._noticed < _MOST_NOTICES:
            self._noticed += 1
            self._notices.append((task, outcome.failure))
        if self._watch.is_hopeless(task, outcome.failure):
            self._skipped += self._backlog.drop(task.algorithm, task.problem)

    def unheard(self, workers: list[int]) -> list[int]:
        """Those of `workers` that have not had a lease."""
        return [worker for worker in workers if worker not in self._held]

    def release(self, worker: int, receipt: Receipt | None) -> None:
        """Take the last receipt of a worker that leaves, and whatever else it holds."""
        if receipt:
            self.hand_in(worker, receipt)
        for held in self._held.pop(worker, {}).values():
            self._running -= len(held.lease.tasks)
            for task in held.lease.tasks:
                self._backlog.give_back(task)
        self.dismiss(worker)

    def dismiss(self, worker: int, cause: str = "") -> bool:
        """Take back the leases of a worker that has died. Gives whether it ever had one.

        The runs of the lease that it was working on are tried again one at a time, which finds the
        run that is to blame, if there is one.
        """
        self._gone.add(worker)
        self._unassign(worker)
        held = self._held.pop(worker, None)
        for place, (lease, since, _) in enumerate((held or {}).values()):
            self._running -= len(lease.tasks)
            if place:
                for task in lease.tasks:
                    self._backlog.give_back(task)
            elif len(lease.tasks) > 1:
                self._suspects += lease.tasks
            else:
                self._blame(lease.tasks[0], self._clock() - since, cause)
        return held is not None

    def _blame(self, task: Task, seconds: float, cause: str) -> None:
        self._deaths[task] += 1
        late = self._timeout is not None and seconds > self._timeout
        if self._deaths[task] < (_ATTEMPTS_IF_LATE if late else ATTEMPTS):
            self._suspects.append(task)
            return
        failure = f"the run ended its process, or lost its node, {ATTEMPTS} times"
        if late:
            failure = f"TimeoutError: the run passed its timeout of {self._timeout:g} s, or crashed"
        self._lost.append((task, f"{cause}\n{failure}".strip()))
        self._settle(task, Outcome(self._deaths[task] * seconds, failure))

    def _seconds_left(self) -> float | None:
        now = self._clock()
        if self._forecast is None or now - self._forecast_at > _FORECAST_SECONDS:
            waiting = self._backlog.seconds_left()
            leases = (one for held in self._held.values() for one in held.values())
            running = sum(max(since + cost - now, 0.0) for _, since, cost in leases)
            self._forecast, self._forecast_at = None if waiting is None else waiting + running, now
        return self._forecast

    def harvest(self) -> Harvest:
        waiting = self._backlog.waiting + len(self._suspects)
        counts = self._finished, self._failed, self._running, waiting, self._skipped
        news = [text for text, told in self._news.items() if not told]
        progress = Progress(*counts, self._seconds_left())
        harvest = Harvest(self._rows, self._lost, self._notices, news, progress)
        self._news = dict.fromkeys(self._news, True)
        self._rows, self._lost, self._notices = [], [], []
        return harvest
