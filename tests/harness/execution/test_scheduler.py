"""The scheduler's logic, without Ray."""

from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from harness.execution.scheduler import ATTEMPTS, Scheduler
from harness.execution.tasks import Outcome, Receipt, Task


def scheduler_for(algorithms, problems, runs):
    return Scheduler(np.ones((algorithms, problems, runs), bool), [1.0] * problems)


def done(lease, cost=lambda task: 0.01, count=None):
    """A receipt whose rows are the tasks themselves."""
    tasks = lease.tasks[:count]
    return Receipt(lease.id, [Outcome(cost(task)) for task in tasks], tasks)


def drain(scheduler, worker, cost=lambda task: 0.01):
    leases, receipt = [], None
    while lease := scheduler.pull(worker, receipt):
        leases.append(lease)
        receipt = done(lease, cost)
    return leases


@given(st.randoms(use_true_random=False), st.integers(1, 3), st.integers(1, 4), st.integers(1, 30))
def test_each_missing_run_is_accepted_once_whatever_happens(random, algorithms, problems, runs):
    missing = (
        np.random.default_rng(random.getrandbits(32)).random((algorithms, problems, runs)) < 0.8
    )
    scheduler = Scheduler(missing, [float(j + 1) for j in range(problems)], clock=lambda: 0.0)
    held, alive = [], [0, 1, 2]
    for step in range(3, 80):
        action, worker = random.randrange(8), random.choice(alive)
        if action == 0:
            scheduler.dismiss(worker)
            alive[alive.index(worker)] = step
        elif action < 4 and held:
            # Also from workers that were taken for dead, and twice.
            owner, lease = random.choice(held)
            scheduler.hand_in(owner, done(lease, count=random.choice([None, None, 1])))
        elif lease := scheduler.pull(worker, ahead=random.random() < 0.3):
            held.append((worker, lease))
    for worker in alive:
        scheduler.dismiss(worker)
    drain(scheduler, 99)

    harvest = scheduler.harvest()
    accepted = [task for rows in harvest.rows for task in rows] + [task for task, _ in harvest.lost]
    assert sorted(accepted) == [Task(*place) for place in np.argwhere(missing).tolist()]
    assert harvest.progress.running == harvest.progress.waiting == 0


def test_each_pair_is_tried_once_and_then_the_longest_go_first():
    leases = drain(scheduler_for(1, 3, 4), 0, cost=lambda task: [1, 9, 3][task.problem])
    order = [task.problem for lease in leases for task in lease.tasks]
    assert order == [0, 1, 2, 1, 1, 1, 2, 2, 2, 0, 0, 0]


def test_leases_are_sized_by_measured_cost():
    leases = drain(scheduler_for(1, 2, 1000), 0, cost=lambda task: [0.01, 1][task.problem])
    assert {len(lease.tasks) for lease in leases if lease.tasks[0].problem == 1} == {1}
    assert 20 <= max(len(lease.tasks) for lease in leases) <= 22


def test_many_workers_share_few_algorithms_and_one_worker_does_many():
    scheduler = scheduler_for(2, 1, 1000)
    shares = Counter(scheduler.pull(worker).tasks[0].algorithm for worker in range(400))
    assert shares == {0: 200, 1: 200}

    owned = [lease.tasks[0].algorithm for lease in drain(scheduler_for(40, 2, 5), 0)]
    assert owned == sorted(owned)
    assert len(set(owned)) == 40


def test_a_long_run_is_never_fetched_ahead():
    scheduler = scheduler_for(1, 1, 10)
    lease = scheduler.pull(0, done(scheduler.pull(0), lambda task: 60))
    assert not lease.brief
    assert scheduler.pull(0, ahead=True) is None


def test_only_the_run_that_ends_its_process_is_lost():
    scheduler, fatal, worker = scheduler_for(1, 1, 100), Task(0, 0, 7), 0
    while lease := scheduler.pull(worker):
        if fatal in lease.tasks:
            scheduler.dismiss(worker, "a crash")
            worker += 1
        else:
            scheduler.hand_in(worker, done(lease))
    harvest = scheduler.harvest()
    assert worker == 1 + ATTEMPTS
    assert [task for task, _ in harvest.lost] == [fatal]
    assert harvest.progress[:2] == (99, 1)


def test_hopeless_pairs_are_skipped_and_the_rest_go_on():
    scheduler, receipt = scheduler_for(2, 1, 500), None
    while lease := scheduler.pull(0, receipt):
        outcomes = [Outcome(20, None if t.algorithm else f"at {t.run}") for t in lease.tasks]
        receipt = Receipt(lease.id, outcomes, b"")
    harvest = scheduler.harvest()
    assert (harvest.progress.finished, harvest.progress.failed) == (500, 3)
    assert harvest.progress.skipped == 497
    assert harvest.notices == [(Task(0, 0, 0), "at 0")]


def test_a_worker_that_leaves_gives_back_its_leases_without_blame():
    scheduler = scheduler_for(1, 1, 1)
    for worker in range(2 * ATTEMPTS):
        scheduler.pull(worker)
        assert scheduler.unheard([worker, 99]) == [99]
        scheduler.release(worker, None)
    drain(scheduler, 99)
    assert scheduler.harvest().progress[:2] == (1, 0)
