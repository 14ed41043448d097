"""A sweep from the command line, start-up and report included, beside pygmo in a process pool."""

import compileall
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.speed.peers import CLASSICS, DIM, EVALUATIONS, POPULATION
from benchmarks.speed.timing import heading, missed, row
from harness.own_packages import PACKAGES, ROOT

WORKERS = 2

# A program of its own, so that pygmo does not wait for metasweep's imports.
POOL = f"""
import itertools, multiprocessing, sys, pygmo

def run(name, problem, seed):
    generations = {EVALUATIONS // POPULATION - 1}
    de = pygmo.de(generations, F=0.5, CR=0.9, variant=7, ftol=0, xtol=0, seed=seed)
    pso = pygmo.pso(generations, 0.4, 2, 2, 0.5, variant=1, neighb_type=1, seed=seed)
    start = pygmo.population(getattr(pygmo, problem)({DIM}), {POPULATION}, seed=seed)
    return pygmo.algorithm(de if name == "de" else pso).evolve(start).champion_f

tasks = itertools.product(["de", "pso"], {list(CLASSICS)}, range(int(sys.argv[1])))
with multiprocessing.get_context("fork").Pool({WORKERS}) as pool:
    pool.starmap(run, tasks, chunksize=1)
"""


def _seconds(*command: object) -> float:
    start = time.perf_counter()
    subprocess.run(list(map(str, command)), check=True, capture_output=True)
    return time.perf_counter() - start


def _ours(runs: int, *options: object) -> tuple[float, float]:
    """The seconds of the command, and of the same command when nothing is left to do."""
    sweep = {
        "algorithms": [{"name": n, "params": {"population": POPULATION}} for n in ("de", "pso")],
        "problems": list(CLASSICS.values()),
        "runs": runs,
        "evaluations": EVALUATIONS,
    }
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "sweep.yaml")
        file.write_text(json.dumps(sweep))
        command = sys.executable, "-m", "harness", "run", file, "--out", folder, *options
        return _seconds(*command), _seconds(*command)


def _ratio(runs: int, repeats: int) -> float:
    """Print the median times of both sides, which take turns, and give pygmo's over ours."""
    times = [
        (*_ours(runs, "--workers", WORKERS), _seconds(sys.executable, "-c", POOL, runs))
        for _ in range(repeats)
    ]
    own, again, peer = map(statistics.median, zip(*times, strict=True))
    row(2 * len(CLASSICS) * runs, own, peer, f"{peer / own:.2f}", again)
    return peer / own


def from_the_command_line() -> list[str]:
    # An install has its bytecode, and a second use its machine code and fonts.
    for package in PACKAGES:
        compileall.compile_dir(ROOT / package, quiet=2)
    _ours(1, "--inline")
    columns = "Runs", "Ours", "pygmo", "Ratio", "Ours again"
    heading(f"Whole sweeps on {WORKERS} workers, seconds", *columns)
    return missed(
        [
            (_ratio(1, repeats=3) >= 1 / 4, "ten runs in at most 4 times the pool's time"),
            (_ratio(50, repeats=1) >= 3.5, "500 runs at least 3.5 times as fast as the pool"),
        ]
    )
