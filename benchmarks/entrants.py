"""Sets our runs of jSO and L-SRTDE on CEC 2017 beside those that their authors submitted.

    python -m benchmarks.entrants FOLDER --out DIR

FOLDER holds, at any depth, the files jSO_5_10.txt and so on from the CEC 2017 competition, and
L-SRTDE_F4_D30.txt and so on from that of 2024. Our runs take about a quarter of an hour of CPU.
They are kept in DIR, and only the missing ones are done.
"""

import argparse
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

import harness
from analysis.statistics.adjustment import adjust
from analysis.statistics.samples import ALPHA, rank_sum
from benchmarks.speed.timing import heading, row
from suites.compiled.jit import Vector

FUNCTIONS = (1, *range(3, 31))
_FLOOR = 1e-8


class Entry(NamedTuple):
    algorithm: str
    dim: int
    runs: int
    file_name: str
    """With the function's `number` in CEC 2017, or its `place` among the 29."""
    last_row: int
    """Which row of a file holds the final errors, a column a run."""


ENTRIES = (
    Entry("jso", 10, 51, "jSO_{number}_10.txt", 13),
    Entry("jso", 30, 51, "jSO_{number}_30.txt", 13),
    Entry("l-srtde", 30, 25, "L-SRTDE_F{place}_D30.txt", 999),
)


def as_submitted(errors: Vector) -> Vector:
    """Floored, and cut to the files' six digits: else runs in one local optimum would not tie."""
    return np.array([float(f"{error:.6g}") if error > _FLOOR else 0.0 for error in errors])


def their_errors(entry: Entry, number: int, folder: Path) -> Vector:
    name = entry.file_name.format(number=number, place=FUNCTIONS.index(number) + 1)
    paths = list(folder.rglob(name))
    if len(paths) != 1:
        sys.exit(f"{folder} must hold one file {name}, not {len(paths)}")
    table = np.loadtxt(paths[0], ndmin=2)
    if len(table) <= entry.last_row or table.shape[1] != entry.runs:
        sys.exit(f"{paths[0]} must have a column for each of {entry.runs} runs, and a row a record")
    return as_submitted(table[entry.last_row])


def our_errors(entry: Entry, out: Path, inline: bool) -> list[Vector]:
    ids = [f"cec2017/f{number}" for number in FUNCTIONS]
    sweep = {
        "algorithms": [entry.algorithm],
        "problems": [{"name": one, "dim": entry.dim} for one in ids],
        "runs": entry.runs,
        "evaluations": "10000*D",
        "seed": 1,
    }
    runs = harness.run(sweep, out / f"{entry.algorithm}-{entry.dim}", inline=inline, report=False)
    if (runs["status"] != "ok").any():
        sys.exit(f"some runs of {entry.algorithm} failed")
    return [as_submitted(runs.loc[runs["problem"] == one, "error"].to_numpy()) for one in ids]


def compare(entry: Entry, ours: list[Vector], theirs: list[Vector]) -> str:
    """Print a row a function, and give the count of those that do not differ."""
    raw = [rank_sum(*pair).p for pair in zip(ours, theirs, strict=True)]
    adjusted, title = adjust(raw, "holm"), f"`{entry.algorithm}` at D = {entry.dim}"
    heading(f"{title}, mean (deviation)", "Function", "Ours", "Submitted", "p", "Holm's p")
    for number, *samples, p, holm in zip(FUNCTIONS, ours, theirs, raw, adjusted, strict=True):
        moments = (f"{errors.mean():.4g} ({errors.std(ddof=1):.3g})" for errors in samples)
        row(f"f{number}", *moments, f"{p:.2g}", f"{holm:.2g}")
    differing = [f"f{number}" for number, p in zip(FUNCTIONS, adjusted, strict=True) if p < ALPHA]
    count = f"{title}: {len(FUNCTIONS) - len(differing)} of {len(FUNCTIONS)} do not differ"
    return f"{count}; these do: {', '.join(differing)}" if differing else count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="the entrants' files")
    parser.add_argument("--out", type=Path, default=Path("results/entrants"), help="our runs")
    parser.add_argument("--inline", action="store_true", help="run in this process, without Ray")
    arguments = parser.parse_args()
    submitted = {
        entry: [their_errors(entry, number, arguments.folder) for number in FUNCTIONS]
        for entry in ENTRIES
    }
    counts = [
        compare(entry, our_errors(entry, arguments.out, arguments.inline), theirs)
        for entry, theirs in submitted.items()
    ]
    print("", *counts, sep="\n")


if __name__ == "__main__":
    main()
