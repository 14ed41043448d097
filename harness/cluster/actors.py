"""The Ray actors: one that hosts the scheduler, and the workers that pull runs from it."""

import pickle
import socket
from typing import TYPE_CHECKING, Any

import ray
from ray.util.scheduling_strategies import NodeAffinitySchedulingStrategy

from harness import own_packages
from harness.execution.scheduler import Scheduler
from harness.execution.tasks import Lease, Outcome

if TYPE_CHECKING:
    from harness.execution.worker import Worker


class SchedulerActor(Scheduler):
    def __init__(self, state: bytes) -> None:
        # Pickled by hand, since arrays that Ray carries arrive read-only.
        vars(self).update(vars(pickle.loads(state)))


def host(scheduler: Scheduler) -> Any:
    """A copy of `scheduler` as an actor. It sits on the driver's node, to outlive any other."""
    here = NodeAffinitySchedulingStrategy(ray.get_runtime_context().get_node_id(), soft=False)
    # Reporting each pull to Ray's dashboard would cost a good part of the pull itself.
    options = {"num_cpus": 0, "scheduling_strategy": here, "enable_task_events": False}
    actor = ray.remote(**options)(SchedulerActor)
    return actor.remote(pickle.dumps(scheduler))


class WorkerActor:
    """Its signature stays as it is, so that a node with another version can say so."""

    def work(self, version: str, setup: bytes, scheduler: Any, number: int) -> str | None:
        """Pull and do runs until none is left. Gives the reason if this node is unfit for that."""
        node = f"the node {socket.gethostname()} ({ray.util.get_node_ip_address()})"
        if own_packages.version() != version:
            return (
                f"{node} has metasweep {own_packages.version()}, but the driver has {version}; "
                "install the same version on every node"
            )
        from suites import InputError

        try:
            worker = pickle.loads(setup).settle_in()
        except (InputError, OSError) as error:
            return f"on {node}, {error}"
        with worker.threads_limited():
            _pull_and_run(worker, scheduler, number)
        return None


def _pull_and_run(worker: "Worker", scheduler: Any, number: int) -> None:
    from harness.execution.rows import Row
    from harness.execution.worker import receipt

    lease: Lease | None = ray.get(scheduler.pull.remote(number))
    unsent = None
    while lease:
        # One call hands in the last lease and fetches the next, while this one is being done.
        ahead = scheduler.pull.remote(number, unsent, True) if unsent or lease.brief else None
        done: list[tuple[Row, Outcome]] = []
        worker.work(lease, done)
        unsent, lease = receipt(lease, done), ray.get(ahead) if ahead else None
        if lease is None:
            unsent, lease = None, ray.get(scheduler.pull.remote(number, unsent))
