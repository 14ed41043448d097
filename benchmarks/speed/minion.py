"""An algorithm on all of CEC 2017, beside Minion, which runs both in C++."""

import contextlib
import os
import sys
from collections.abc import Iterator
from pathlib import Path

import minionpy

from benchmarks.speed.timing import Trial, heading, missed, nanoseconds, row, solving
from suites import registry

# The competition's budgets, but for the last: its million would take Minion a quarter of an hour.
BUDGETS = {10: 100_000, 30: 300_000, 100: 30_000}


@contextlib.contextmanager
def _silenced() -> Iterator[None]:
    """Minion prints its progress from C++."""
    sys.stdout.flush()
    kept = os.dup(1)
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


def _minion(name: str, dim: int, evaluations: int) -> Trial:
    def trial(seed: int) -> int:
        with _silenced():
            minionpy.run_benchmark(
                "cec",
                dimension=dim,
                algo=name,
                year=2017,
                max_evals=evaluations,
                dump_results=False,
            )
        return evaluations * len(registry.entries("cec2017"))

    return trial


def ratio(ours: str, theirs: str, dim: int, evaluations: int) -> float:
    """Print the row for one run on each function, and give how many times as fast we are."""
    runs = [solving(ours, entry.problem(dim), evaluations) for entry in registry.entries("cec2017")]

    def suite(seed: int) -> int:
        return sum(run(seed) for run in runs)

    # Ours goes before and after, so that the machine's drift favours neither.
    before, peer, after = nanoseconds(suite, _minion(theirs, dim, evaluations), suite, repeats=1)
    own = (before + after) / 2
    row(f"`{ours}`", dim, f"{evaluations:,}", own, peer, peer / own)
    return peer / own


def table_heading() -> None:
    columns = "Algorithm", "D", "Evaluations a run", "Ours", "Minion", "Ratio"
    heading("CEC 2017 against Minion, ns an evaluation", *columns)


def against_minion() -> list[str]:
    table_heading()
    ratios = {dim: ratio("l-shade", "LSHADE", dim, budget) for dim, budget in BUDGETS.items()}
    return missed([(ratios[30] >= 6, "l-shade at 6 times Minion's on CEC 2017")])
