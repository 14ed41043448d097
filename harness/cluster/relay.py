"""Gathers the pulls of many workers into few calls on the scheduler.

Ray's part of a call costs about a millisecond, which is ten times the scheduler's own.
"""

import asyncio
import pickle
from collections import Counter
from typing import Any

import ray

from harness.execution.tasks import Lease, Receipt

DIRECT_WORKERS = 200
"""So many workers call the scheduler themselves, and all others call a relay."""
WORKERS_A_RELAY = 1000
GATHERING_SHARE = 0.01
"""How long a relay gathers, as a share of the longest that a lease may last."""


class Relay:
    """Has the scheduler's `pull`, and keeps nothing that its death could lose."""

    def __init__(self, scheduler: bytes) -> None:
        # Pickled by hand, since Ray warns of a handle among the arguments of a restart.
        self._scheduler = pickle.loads(scheduler)
        self._seconds = 0.0
        self._pulls: list[tuple[int, Receipt | None, bool]] = []

    async def pull(self, worker: int, receipt: Receipt | None, ahead: bool) -> Lease | None:
        place = len(self._pulls)
        self._pulls.append((worker, receipt, ahead))
        if not place:
            self._answers = asyncio.ensure_future(self._forward())
        return (await self._answers)[place]

    async def _forward(self) -> list[Lease | None]:
        await asyncio.sleep(self._seconds)
        pulls, self._pulls = self._pulls, []
        leases = await self._scheduler.pull_for.remote(pulls)
        self._seconds = GATHERING_SHARE * max((one.seconds for one in leases if one), default=0)
        return leases


class Relays:
    """Tells each worker whom to call. Relays are spread over the nodes, as the need arises."""

    def __init__(self, scheduler: Any) -> None:
        self.actors = [scheduler]
        self._place_of: dict[int, int] = {}
        self._load: Counter[int] = Counter()

    def assign(self, worker: int) -> Any:
        place = 0
        while self._load[place] >= (WORKERS_A_RELAY if place else DIRECT_WORKERS):
            place += 1
        if place == len(self.actors):
            relay = ray.remote(
                num_cpus=0,
                scheduling_strategy="SPREAD",
                max_restarts=-1,
                max_concurrency=WORKERS_A_RELAY,
                enable_task_events=False,
            )(Relay)
            self.actors.append(relay.remote(pickle.dumps(self.actors[0])))
        self._place_of[worker] = place
        self._load[place] += 1
        return self.actors[place]

    def release(self, worker: int) -> None:
        self._load[self._place_of.pop(worker)] -= 1

    def close(self) -> None:
        for relay in self.actors[1:]:
            ray.kill(relay)
