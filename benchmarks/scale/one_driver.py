"""How many cores one driver can feed at one-second runs.

One actor plays 10,000 workers. It makes their calls on the real scheduler actor, and hands in real
rows, which the real writer stores. The driver and the scheduler are each one process, so the
busier one's CPU time a run sets the limit.
"""

import functools
import tempfile
import time
from typing import Any

import psutil

from analysis.stored.location import Location
from harness.backend import Backend
from harness.console import ProgressBar
from harness.execution import rows
from harness.execution.scheduler import Scheduler
from harness.execution.tasks import Outcome, Receipt, Task
from harness.execution.worker import Worker
from harness.runner import Collector
from harness.store.folder import opened
from harness.store.heartbeat import HeartbeatWriter
from harness.sweep.plan import Plan, load_plan

WORKERS, WAVES, CALLS_AT_ONCE = 10_000, 5, 500
SWEEP = {"algorithms": ["de", "pso"], "problems": "qipso", "runs": 40_000, "evaluations": 5000}


def _play(plan: Plan, scheduler: Any) -> None:
    import ray

    worker = Worker(plan, own_process=False)
    real = [worker.run(Task(0, run % 13, run)) for run in range(2000)]
    packed = functools.cache(lambda first, count: rows.pack(real[first : first + count]))
    receipts: list[Receipt | None] = [None] * WORKERS
    for _ in range(WAVES):
        for first in range(0, WORKERS, CALLS_AT_ONCE):
            numbers = range(first, first + CALLS_AT_ONCE)
            leases = ray.get([scheduler.pull.remote(n, receipts[n]) for n in numbers])
            for n, lease in zip(numbers, leases, strict=True):
                count = len(lease.tasks)
                receipts[n] = Receipt(lease.id, [Outcome(1.0)] * count, packed(n % 399 * 5, count))


def measure() -> bool:
    plan, backend = load_plan(SWEEP), Backend(workers=1)
    with backend.session(), tempfile.TemporaryDirectory() as out:
        backend.connect(plan)
        import ray

        from harness.cluster.actors import host

        folder = Location.of(out)
        with opened(folder, plan, print) as (missing, writer), HeartbeatWriter(folder) as heartbeat:
            scheduler = host(Scheduler(missing, [1.0] * len(plan.problems)))
            pid = ray.get(scheduler.__ray_call__.remote(lambda _: psutil.Process().pid))
            processes = psutil.Process(), psutil.Process(pid)
            before = [sum(process.cpu_times()[:2]) for process in processes]
            collect = Collector(plan, 0, writer, ProgressBar(0, missing.size), heartbeat)
            playing, over = ray.remote(_play).remote(plan, scheduler), False
            while not over:
                time.sleep(0.2)
                over = bool(ray.wait([playing], timeout=0)[0])
                collect(ray.get(scheduler.harvest.remote()), WORKERS)
            ray.get(playing)
        spent = [sum(p.cpu_times()[:2]) - then for p, then in zip(processes, before, strict=True)]
    runs = collect.progress.finished
    driver, hosted = (1e6 * seconds / runs for seconds in spent)
    cores = 1e6 / max(driver, hosted)
    print(f"{runs:,} runs; CPU a run: driver and writer {driver:.0f} µs, scheduler {hosted:.0f} µs")
    print(f"One driver can feed {cores:,.0f} cores at one-second runs (aim: 10,000).")
    return cores >= 10_000
