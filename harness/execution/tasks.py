"""The messages between the scheduler and its workers."""

from typing import NamedTuple


class Task(NamedTuple):
    """One run. The algorithm and the problem are places in the plan."""

    algorithm: int
    problem: int
    run: int


class Lease(NamedTuple):
    """Runs of one algorithm, which one worker holds until it hands them in or dies."""

    id: int
    tasks: list[Task]
    seconds: float
    """After this long, the worker hands in what it has, and gives back the rest."""
    brief: bool
    """Known to be so short that the next lease is worth fetching meanwhile."""


class Outcome(NamedTuple):
    seconds: float
    failure: str | None = None
    """The last line of the traceback."""


class Receipt(NamedTuple):
    """The work done on a lease: an outcome and a row for each of its first tasks."""

    lease: int
    outcomes: list[Outcome]
    rows: bytes
    news: str | None = None
    """Something that the user should be told, once."""


class Written(NamedTuple):
    """A file that runs wrote on a node without the driver's disk."""

    name: str
    origin: str
    time: float
    content: bytes | None
    """None if it is too large to send."""


class Farewell(NamedTuple):
    """A worker's last message. One that can do no run sends the reason instead."""

    receipt: Receipt | None
    written: list[Written]


class Progress(NamedTuple):
    finished: int
    failed: int
    running: int
    waiting: int
    skipped: int
    """Left undone, because all the runs of their algorithm on their problem fail."""
    seconds_left: float | None
    """The measured or guessed work that remains, on one worker."""

    @property
    def over(self) -> bool:
        return not (self.running or self.waiting)
