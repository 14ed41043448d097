"""Sets up sweeps for the tests, and reads what they stored."""

import json
import os
import shutil
import time
from pathlib import Path

import pandas as pd
import psutil
import pytest

from analysis.stored.location import Location
from analysis.stored.parts import read_runs

RAY = ("--workers", 2, "--address", "local")
INLINE = pytest.param(("--inline",), id="inline")
ON_PROCESSES = pytest.param(("--workers", 2), marks=pytest.mark.slow, id="processes")
ON_RAY = pytest.param(RAY, marks=pytest.mark.slow, id="ray")


def stored_runs(folder):
    runs = pd.read_parquet(f"{folder}/runs")
    return runs.sort_values(["algorithm", "problem", "dim", "run"], ignore_index=True)


def assert_same_runs(first, second):
    """Equal to the last bit, but for the timings."""
    left, right = (stored_runs(f).drop(columns=["seconds", "cpu_seconds"]) for f in (first, second))
    pd.testing.assert_frame_equal(left, right, check_exact=True)


def wait_until(condition, seconds=300):
    end = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < end, "the condition never came to hold"
        time.sleep(0.1)
    return found


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def troubled_sweep(desk, runs=30, more="", **params):
    """Write `sweep.yaml`, a sweep of the algorithm in `troubles.py`."""
    shutil.copy(Path(__file__).with_name("troubles.py"), desk.folder)
    algorithm = {"name": "troubles.py:Troubled", "label": "mine", "params": params}
    rest = f"problems: qipso/f1\nruns: {runs}\nevaluations: 100\nrecord: true\n{more}"
    desk.write("sweep.yaml", f"algorithms: [{json.dumps(algorithm)}]\n{rest}")


def sweep_that_holds_two_workers(desk):
    """Its troubled runs are 22, 24, 28 and 40, too far apart for the two leases of one worker."""
    troubled_sweep(desk, runs=60, seconds=0.04)


def trouble(name):
    """The environment in which the troubled runs meet this trouble."""
    return os.environ | {"TROUBLE": name, "SIGNALS": str(Path.cwd())}


def clean_runs(desk):
    """The runs of an untroubled sweep, stored in `clean`, with the draw of each."""
    desk.metasweep("run", "sweep.yaml", "--out", "clean", "--inline", "--no-report")
    Path("started").unlink()
    runs = stored_runs("clean")
    return runs.assign(draw=runs["series"].map(lambda series: series[0]["values"][0]))


def started():
    """The draw of each run that has started, in order."""
    log = Path("started")
    return log.read_text().split() if log.exists() else []


def stored_count(folder):
    return len(read_runs(Location.of(folder), ["run"])[0])
