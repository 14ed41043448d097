"""How many cores one driver can feed at one-second runs.

One task plays 10,000 workers. It makes their calls on the real relays and the real scheduler, and
hands in real rows, which the real writer stores. A relay gets as many calls at once as its workers
would make while it gathers. The driver, the scheduler and each relay are one process, so the
busiest one's CPU time a run sets the limit; more cores have more relays.
"""

import functools
import os
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from typing import Any, TypeAlias

import psutil

from analysis.stored.location import Location
from harness.backend import Backend
from harness.console import ProgressBar
from harness.execution import rows
from harness.execution.scheduler import Scheduler
from harness.execution.tasks import Lease, Outcome, Receipt, Task
from harness.execution.worker import Worker
from harness.runner import Collector
from harness.store.folder import opened
from harness.store.heartbeat import HeartbeatWriter
from harness.sweep.plan import Plan, load_plan

WORKERS, WAVES, POLL_SECONDS = 10_000, 2, 0.2
SWEEP = {"algorithms": ["de", "pso"], "problems": "qipso", "runs": 40_000, "evaluations": 5000}

Turns: TypeAlias = list[list[tuple[Any, int]]]
"""Groups of calls, each of a worker's number on an actor."""


def _receipt(lease: Lease, packed: bytes) -> Receipt:
    return Receipt(lease.id, [Outcome(1.0)] * len(lease.tasks), packed)


def _under_way(scheduler: Scheduler) -> list[Lease]:
    """Bring the scheduler to where every worker holds a full lease."""
    leases = [scheduler.pull(number) for number in range(WORKERS)]
    for _ in range(2):
        leases = [scheduler.pull(n, _receipt(lease, b"")) for n, lease in enumerate(leases)]
    return leases


def _play(plan: Plan, leases: list[Lease], turns: Turns, tally: Path) -> list[None]:
    """`tally` grows by a byte for each run that is handed in."""
    import ray

    worker = Worker(plan, own_process=False)
    real = [worker.run(Task(0, run % 13, run)) for run in range(2000)]
    packed = functools.cache(lambda first, count: rows.pack(real[first : first + count]))
    for turn in turns * WAVES:
        handed_in = sum(len(leases[n].tasks) for _, n in turn)
        calls = [
            called.pull.remote(n, _receipt(leases[n], packed(n % 399 * 5, count)), False)
            for called, n in turn
            for count in [len(leases[n].tasks)]
        ]
        for (_, n), lease in zip(turn, ray.get(calls), strict=True):
            leases[n] = lease
        os.truncate(tally, tally.stat().st_size + handed_in)
    return [None] * WORKERS


def _turns(relays: Any, lease: Lease) -> Turns:
    """The calls of one wave, in the groups that fall into one gathering of the relays."""
    from harness.cluster.relay import GATHERING_SHARE

    turns = defaultdict(list)
    for number in range(WORKERS):
        turn = number % round(len(lease.tasks) / (GATHERING_SHARE * lease.seconds))
        turns[turn].append((relays.assign(number), number))
    return list(turns.values())


def _cpu_seconds(pids: list[int]) -> list[float]:
    return [sum(psutil.Process(pid).cpu_times()[:2]) for pid in pids]


def _drive(
    plan: Plan, scheduler: Scheduler, collect: Collector, tally: Path
) -> tuple[int, list[float]]:
    """The runs that were stored, and the CPU time of the driver, the scheduler and each relay."""
    import ray

    from harness.cluster.actors import host
    from harness.cluster.pool import ASKED_A_SECOND
    from harness.cluster.relay import Relays

    leases, earlier = _under_way(scheduler), scheduler.harvest().progress.finished
    hosted = host(scheduler)
    tally.touch()
    relays = Relays(hosted)
    turns = _turns(relays, leases[-1])
    pids = ray.get(
        [one.__ray_call__.remote(lambda _: psutil.Process().pid) for one in relays.actors]
    )
    pids.insert(0, psutil.Process().pid)
    workers = ray.remote(num_returns=WORKERS)(_play).remote(plan, leases, turns, tally)
    before, runs, asked, over = _cpu_seconds(pids), 0, 0, False
    while not over:
        # The driver polls once for the runs that the real workers would do in a poll's time.
        due = runs + POLL_SECONDS * WORKERS
        while not over and tally.stat().st_size < due:
            time.sleep(POLL_SECONDS)
            over = bool(ray.wait(workers[:1], timeout=0)[0])
        collect(ray.get(hosted.harvest.remote()), WORKERS)
        runs = collect.progress.finished - earlier
        # The pool asks after all its actors this often, at a run a second on each.
        if runs / WORKERS * ASKED_A_SECOND > asked:
            asked += len(workers)
            ray.wait(workers, timeout=0)
    ray.get(workers[0])
    return runs, [now - then for now, then in zip(_cpu_seconds(pids), before, strict=True)]


def measure() -> bool:
    plan, backend = load_plan(SWEEP), Backend(workers=1, address="local")
    with backend.session(), backend.setup_here(plan) as here, tempfile.TemporaryDirectory() as out:
        backend.connect(here)
        folder = Location.of(out)
        with opened(folder, plan, print) as (missing, writer), HeartbeatWriter(folder) as heartbeat:
            collect = Collector(plan, 0, writer, ProgressBar(0, missing.size), heartbeat)
            scheduler = Scheduler(missing, [1.0] * len(plan.problems))
            runs, spent = _drive(plan, scheduler, collect, Path(out, "tally"))
            closing = time.process_time()
        spent[0] += time.process_time() - closing
    driver, hosted, *relays = (1e6 * seconds / runs for seconds in spent)
    cores = 1e6 / max(driver, hosted, *relays)
    print(
        f"{runs:,} runs; CPU a run: driver and writer {driver:.0f} µs, scheduler {hosted:.0f} µs, "
        f"the busiest of {len(relays)} relays {max(relays):.0f} µs"
    )
    print(f"One driver can feed {cores:,.0f} cores at one-second runs (at least 10,000).")
    return cores >= 10_000
