"""Whole sweeps through the command, on worker processes and on a real Ray."""

import json
import os
from pathlib import Path

import pandas as pd
import pytest

import harness
from tests.harness.sweeps import RAY, assert_same_runs, stored_runs

OWN_FILE = """
    import os
    import threading
    from dataclasses import dataclass

    import beside
    from algorithms import Algorithm
    from suites import Problem

    UNPICKLABLE = threading.Lock()

    @dataclass(frozen=True)
    class RandomSearch(Algorithm):
        batch: int = 50

        def search(self, run):
            while True:
                with UNPICKLABLE:
                    run.evaluate(run.rng.uniform(run.lower, run.upper, (self.batch, run.dim)))

    def hill(x):
        assert os.path.exists("sweep.yaml")
        assert os.environ["HOME"] == os.environ["DRIVER_HOME"]
        return beside.HEIGHT - (x**2).sum(axis=1)

    summit = Problem.from_function(hill, [-1] * 3, [2] * 3, vectorised=True, maximise=True)
"""
SWEEP = """
    algorithms: [cso, cspso, icso, de, pso, "algorithms.py:RandomSearch"]
    problems:
      - {name: qipso/f7, dim: 5}
      - {name: icso/f22, dim: 10, evaluations: 5000}
      - algorithms.py:summit
    runs: 4
    evaluations: 5003
"""


def test_rows_are_the_same_inline_on_processes_and_on_ray(desk, monkeypatch):
    monkeypatch.setenv("DRIVER_HOME", str(Path.home()))
    desk.write("algorithms.py", OWN_FILE)
    desk.write("beside.py", "HEIGHT = 3")
    for name in ("analysis", "harness", "suites", "random", "numpy"):
        desk.write(f"{name}.py", "raise RuntimeError('the wrong module')")
    desk.write("sweep.yaml", SWEEP)

    desk.metasweep("run", "sweep.yaml", "--out", "inline", "--inline", "--no-report")
    desk.metasweep("run", "sweep.yaml", "--out", "one", "--workers", 2, "--no-report")
    printed = desk.metasweep("run", "sweep.yaml", "--out", "two", *RAY)

    runs = stored_runs("inline")
    assert len(runs) == 6 * 3 * 4
    assert (runs["status"] == "ok").all()
    assert (runs["evaluations"] == runs["problem"].map({"icso/f22": 5000}).fillna(5003)).all()
    assert runs.query("problem == 'summit'")["best_f"].between(2.9, 3).all()
    assert_same_runs("inline", "one")
    assert_same_runs("inline", "two")
    assert "Ray is running" in printed
    assert "mean rank" in printed
    assert str(Path("two", "report.html")) in printed

    first = Path("two/report.json").read_text()
    Path("algorithms.py").unlink()
    desk.metasweep("report", "two")
    assert Path("two/report.json").read_text() == first
    assert len(json.loads(first)["comparison"]["ranks"]) == 6


SLOW_WITHOUT_RAY = """
    import sys
    import time
    from algorithms import Algorithm

    class Slow(Algorithm):
        def search(self, run):
            run.record("on Ray", "ray" in sys.modules)
            run.record("begun", time.time())
            time.sleep(0.001 if "ray" in sys.modules else 1)
            run.record("ended", time.time())
            while True:
                run.evaluate(run.sample(10))
"""


@pytest.mark.slow
def test_ray_takes_over_a_long_sweep_within_the_limit_of_workers(desk):
    desk.write("mine.py", SLOW_WITHOUT_RAY)
    sweep = "algorithms: mine.py:Slow, problems: qipso/f1, runs: 1000, evaluations: 10"
    desk.write("sweep.yaml", f"{{{sweep}, record: true}}")
    desk.metasweep("run", "sweep.yaml", "--out", "out", "--workers", 2, "--no-report")

    runs = stored_runs("out")
    assert runs["run"].tolist() == list(range(1000))
    notes = pd.DataFrame([{one["name"]: one["values"][0] for one in run} for run in runs["series"]])
    assert 0 < notes["on Ray"].sum() < 1000
    assert max(((notes["begun"] <= t) & (t < notes["ended"])).sum() for t in notes["begun"]) == 2


def test_a_file_that_fails_in_a_worker_is_refused_with_the_reason(desk, monkeypatch):
    desk.write(
        "mine.py",
        """
        import os, suites
        assert os.environ["DRIVER"] == str(os.getpid()), "one licence"
        flat = suites.Problem.from_function(sum, [0], [1])
        """,
    )
    desk.write("sweep.yaml", "{algorithms: de, problems: mine.py:flat, evaluations: 9}")
    monkeypatch.setenv("DRIVER", str(os.getpid()))
    with pytest.raises(ValueError, match=r"on this machine, .*one licence"):
        harness.run("sweep.yaml", report=False)
