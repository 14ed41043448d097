"""Two workers on Ray beside two bare processes, on runs of about 50 ms, once both are under way."""

import multiprocessing
import statistics
import tempfile
import time
from pathlib import Path

import algorithms
import harness
import suites

RUNS, ROUNDS, RUN_SECONDS, PROBLEM = 600, 3, 0.05, "qipso/f9"

# DE that notes when each run begins, so that both sides are timed by the same clock.
STAMPED = """
import time
from algorithms.differential.de import DE

class Stamped(DE):
    def search(self, run):
        run.record("begun", time.time())
        super().search(run)
"""


def _rate(beginnings: list[float]) -> float:
    """Runs a second over the middle of the sweep, which leaves out start-up."""
    middle = sorted(beginnings)[RUNS // 5 : -RUNS // 20]
    return (len(middle) - 1) / (middle[-1] - middle[0])


def _bare_share(evaluations: int, first: int) -> list[float]:
    algorithm, problem, beginnings = algorithms.get("de"), suites.get(PROBLEM), []
    for run in range(first, RUNS, 2):
        beginnings.append(time.time())
        algorithms.solve(algorithm, problem, evaluations, run=run, record=True)
    return beginnings


def _bare(evaluations: int) -> float:
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        first, second = pool.starmap(_bare_share, [(evaluations, 0), (evaluations, 1)], 1)
    return _rate(first + second)


def _on_ray(evaluations: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "stamped.py").write_text(STAMPED)
        sweep = {"algorithms": f"{folder}/stamped.py:Stamped", "problems": PROBLEM, "record": True}
        runs = harness.run(
            sweep | {"runs": RUNS, "evaluations": evaluations},
            folder,
            workers=2,
            address="local",
            report=False,
        )
    return _rate([series[0]["values"][0] for series in runs["series"]])


def measure() -> bool:
    # Both sides record, since the stamps need it and the diversity series has its cost.
    de, problem = algorithms.get("de"), suites.get(PROBLEM)
    trials = (algorithms.solve(de, problem, 10**6, record=True) for _ in range(3))
    evaluations = round(10**6 * RUN_SECONDS / min(trial.cpu_seconds for trial in trials))
    shares = []
    for _ in range(ROUNDS):
        bare, ours = _bare(evaluations), _on_ray(evaluations)
        shares.append(ours / bare)
        print(f"bare {bare:.1f} runs a second, on Ray {ours:.1f}: {shares[-1]:.0%}")
    print(f"The median is {statistics.median(shares):.0%} (at least 90%).")
    return statistics.median(shares) >= 0.9
