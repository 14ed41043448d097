"""A user's file for the tests of faults. What goes wrong is set by the environment, so that a
troubled sweep and a clean one have the same keys. `SIGNALS` is a folder of the test's."""

import contextlib
import os
import signal
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import numba

from algorithms import Algorithm


@numba.njit
def spin(x):
    while x > 0:
        x = x * 0.5 + 1
    return x


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def die_once(signals):
    if not (signals / "died").exists():
        (signals / "died").touch()
        die()


def wait_at_the_gate(signals):
    (signals / f"waiting-{os.getpid()}").touch()
    while not (signals / "open").exists():
        time.sleep(0.05)


def wait_and_swallow(signals):
    """As a library does that has a bare `except:` around its loop."""
    with contextlib.suppress(BaseException):
        wait_at_the_gate(signals)


TROUBLES = {
    "none": lambda signals: None,
    "raise": lambda signals: 1 / 0,
    "exit": lambda signals: sys.exit(3),
    "die": lambda signals: die(),
    "die once": die_once,
    "sleep": lambda signals: time.sleep(3600),
    "spin": lambda signals: spin(1.0),
    "wait": wait_at_the_gate,
    "swallow": wait_and_swallow,
}


@dataclass(frozen=True)
class Troubled(Algorithm):
    """Random search. The runs whose first draw is below `share` meet the trouble."""

    share: float = 0.1
    seconds: float = 0.0

    def search(self, run):
        signals, draw = Path(os.environ.get("SIGNALS", ".")), run.rng.random()
        with (signals / "started").open("a") as log:
            print(draw, file=log)
        run.record("draw", draw)
        time.sleep(self.seconds)
        if draw < self.share:
            TROUBLES[os.environ.get("TROUBLE", "none")](signals)
        while True:
            run.evaluate(run.sample(50))
