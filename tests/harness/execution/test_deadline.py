"""A run's timeout, with and without signals."""

import contextlib
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest

from harness.execution.deadline import Deadline
from tests.harness.sweeps import is_alive, wait_until


@pytest.fixture(params=["signal", "as on Windows", "in a thread"])
def timed(request, monkeypatch):
    """Calls a function under a timeout."""

    def call(function, seconds=0.1):
        with Deadline(seconds, may_exit=False).enforced():
            return function()

    if request.param == "as on Windows":
        monkeypatch.delattr(signal, "setitimer")
        monkeypatch.delattr(signal, "SIGALRM")
    if request.param != "in a thread":
        yield call
        return
    with ThreadPoolExecutor(1) as thread:
        yield lambda *arguments: thread.submit(call, *arguments).result()


def forever():
    while True:
        time.sleep(0.01)


def swallowing():
    with contextlib.suppress(BaseException):
        forever()


def test_a_run_in_time_is_left_alone(timed):
    assert timed(lambda: 7, 600) == 7


@pytest.mark.parametrize("run", [forever, swallowing, lambda: (swallowing(), forever())])
def test_a_late_run_fails_whatever_it_swallows(timed, run):
    with pytest.raises(TimeoutError, match=r"timeout of 0\.1 s"):
        timed(run)


@pytest.mark.parametrize(
    "script",
    [
        "sleep 600 & echo $! >pid; wait",
        "while :; do sleep 600 & echo $! >pid; wait; done",
        "env -i sleep 600 & echo $! >pid; wait",
        "sleep 600 & echo $! >pid",
    ],
    ids=["wrapped", "restarted", "without our environment", "left in the background"],
)
def test_a_timeout_ends_what_the_run_started_and_nothing_else(desk, timed, script):
    def simulate():
        subprocess.run(script, shell=True)
        forever()

    with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as bystander:
        seconds = 0.2
        # A busy machine may not get the solver started in time.
        while not (Path("pid").exists() and Path("pid").read_text()):
            with pytest.raises(TimeoutError):
                timed(simulate, seconds)
            seconds *= 2
        with contextlib.suppress(psutil.NoSuchProcess):
            solver = psutil.Process(int(Path("pid").read_text()))
            wait_until(lambda: not is_alive(solver), seconds=60)
        assert bystander.poll() is None
