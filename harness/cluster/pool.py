"""Keeps as many worker actors as the cluster can hold and the queue can use."""

import itertools
import math
import pickle
import time
from typing import Any

import ray
from ray.autoscaler.sdk import request_resources

from harness import own_packages
from harness.cluster.actors import WorkerActor
from harness.cluster.relay import Relays
from harness.cluster.written import Keeper
from harness.console import say
from harness.errors import Halted, InputError
from harness.execution.tasks import Progress
from harness.execution.worker_setup import WorkerSetup

MOST_WORKERS = 20_000
_SURVEY_SECONDS = 1.0
_STARTED_AT_ONCE = 500
_FALSE_STARTS = 5
# Asking after an actor takes some microseconds, so a large pool is asked less often.
ASKED_A_SECOND = 5000


class Pool:
    """An actor ends when it finds no run to do, which frees its CPUs for others."""

    def __init__(self, setup: WorkerSetup, scheduler: Any, most: int | None, keep: Keeper) -> None:
        plan, self._keep = setup.plan, keep
        self._setup, self._scheduler = ray.put(pickle.dumps(setup)), scheduler
        self._most, self._elastic = most or MOST_WORKERS, setup.folder is None
        self._needs = {"CPU": plan.cpus} | ({"GPU": plan.gpus} if plan.gpus else {})
        self._actor = ray.remote(num_cpus=plan.cpus, num_gpus=plan.gpus)(WorkerActor)
        self._numbers, self._relays = itertools.count(), Relays(scheduler)
        self._working: dict[Any, tuple[int, Any]] = {}
        self._capacity = self._requested = self._false_starts = 0
        self._surveyed = self._asked = -math.inf

    def __len__(self) -> int:
        return len(self._working)

    def numbers(self) -> list[int]:
        return [number for number, _ in self._working.values()]

    def grow(self, progress: Progress, others: int) -> None:
        """`others` is the number of workers outside Ray, which count toward the limit."""
        busy = min(len(self), progress.running)
        wanted = min(self._most, busy + progress.waiting)
        if time.monotonic() - self._surveyed > _SURVEY_SECONDS:
            self._survey(wanted)
        room = min(wanted, min(self._most, self._capacity) - others)
        for _ in range(min(room - len(self), _STARTED_AT_ONCE)):
            number, actor = next(self._numbers), self._actor.remote()
            called = self._relays.assign(number), self._scheduler
            call = actor.work.remote(own_packages.version(), self._setup, called, number)
            self._working[call] = number, actor

    def _survey(self, wanted: int) -> None:
        first = self._surveyed < 0
        self._surveyed = time.monotonic()
        self._capacity = sum(
            min(int(node["Resources"].get(kind, 0) / need) for kind, need in self._needs.items())
            for node in ray.nodes()
            if node["Alive"]
        )
        if first and not self._capacity:
            needs = " and ".join(f"{need:g} {kind}" for kind, need in self._needs.items())
            if not self._elastic:
                raise InputError(f"a run asks for {needs}, which this machine does not have")
            say(f"No node has {needs} for a run; waiting for one to join.")
        # A long list is costly to send, so small changes wait.
        if abs(wanted - self._requested) > self._requested / 10:
            self._request(wanted)

    def _request(self, workers: int) -> None:
        if self._elastic and workers != self._requested:
            request_resources(bundles=[self._needs] * workers)
            self._requested = workers

    def tend(self, seconds: float) -> None:
        """Wait up to `seconds` for an actor to end, and take back the leases of all that have."""
        if (
            not self._working
            or len(self) > (time.monotonic() - self._asked + seconds) * ASKED_A_SECOND
        ):
            time.sleep(seconds)
            return
        calls, self._asked = list(self._working), time.monotonic()
        if ray.wait(calls, timeout=seconds)[0]:
            for call in ray.wait(calls, num_returns=len(calls), timeout=0)[0]:
                self._retire(call)

    def _retire(self, call: Any) -> None:
        number, actor = self._working.pop(call)
        self._relays.release(number)
        try:
            farewell = ray.get(call)
        except ray.exceptions.RayError as error:
            farewell = error
        # An actor that is only unreachable might come back, and go on using its CPUs.
        ray.kill(actor)
        if isinstance(farewell, str):
            raise InputError(farewell)
        if isinstance(farewell, Exception):
            self._bury(number, str(farewell))
        else:
            self._scheduler.release.remote(number, farewell.receipt)
            self._keep(farewell.written)
            self._false_starts = 0

    def _bury(self, number: int, cause: str) -> None:
        had_work = ray.get(self._scheduler.dismiss.remote(number, cause))
        self._false_starts = 0 if had_work else self._false_starts + 1
        if self._false_starts > _FALSE_STARTS + 2 * self._capacity:
            raise Halted(f"workers keep dying before their first run: {gist(cause)}")

    def close(self) -> None:
        for _, actor in self._working.values():
            ray.kill(actor)
        self._relays.close()
        self._request(0)


def gist(cause: str) -> str:
    """The line of Ray's account that names the error."""
    lines = cause.strip().splitlines()
    return next((line for line in reversed(lines) if "Error:" in line), lines[-1]).strip()
