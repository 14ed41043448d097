"""The Ray actors: one that hosts the scheduler, and the workers that pull runs from it."""

import functools
import pickle
import socket
from collections.abc import Callable
from typing import Any

import ray
from ray.util.scheduling_strategies import NodeAffinitySchedulingStrategy

from harness import own_packages
from harness.execution.scheduler import Scheduler
from harness.execution.tasks import Farewell, Lease, Receipt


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


class HostedScheduler:
    """Makes the calls of a scheduler in this process on the one that an actor hosts."""

    def __init__(self, actor: Any) -> None:
        self._actor = actor

    def __getattr__(self, name: str) -> Callable[..., Any]:
        return lambda *arguments: ray.get(getattr(self._actor, name).remote(*arguments))


class WorkerActor:
    """Its signature stays as it is, so that a node with another version can say so."""

    def work(
        self, version: str, setup: bytes, scheduler: tuple[Any, Any], number: int
    ) -> Farewell | str:
        """Pull and do runs until none is left, or give the reason why this node is unfit.

        `scheduler` is a pair of actors: the one to call, and the scheduler itself.
        """
        node = f"the node {socket.gethostname()} ({ray.util.get_node_ip_address()})"
        if own_packages.version() != version:
            return (
                f"{node} has metasweep {own_packages.version()}, but the driver has {version}; "
                "install the same version on every node"
            )
        try:
            loaded = pickle.loads(setup)
        except ImportError as error:
            return f"on {node}, {error}; install the same packages on every node"
        return loaded.serve(functools.partial(_pull, *scheduler, number), node)


def _pull(
    relay: Any, scheduler: Any, number: int, receipt: Receipt | None, ahead: bool
) -> Callable[[], Lease | None]:
    call = relay.pull.remote(number, receipt, ahead)

    def answer() -> Lease | None:
        try:
            return ray.get(call)
        except ray.exceptions.RayActorError:
            # The relay has gone with its node. A lease lost with it returns when this worker ends.
            return ray.get(scheduler.pull.remote(number, receipt, ahead))

    return answer
