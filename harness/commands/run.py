"""`metasweep run`."""

import argparse
from typing import TYPE_CHECKING

from harness.commands import backend_options
from harness.errors import InputError

if TYPE_CHECKING:
    from analysis.stored.location import Location
    from harness.sweep.plan import Plan


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("sweep", metavar="SWEEP", help="the sweep file")
    add("--out", metavar="DIR", help="a folder or URI for the results (default: results/SWEEP)")
    backend_options.add_arguments(parser)
    add("--no-report", action="store_true", help="store the runs, but write no report")
    add(
        "--only",
        nargs=4,
        metavar=("LABEL", "PROBLEM", "DIM", "RUN"),
        help="repeat one run in this process, without storing it",
    )


def main(arguments: argparse.Namespace) -> int:
    import analysis
    from harness.api import results_folder
    from harness.runner import run_plan
    from harness.sweep.plan import load_plan

    where, plan = backend_options.chosen(arguments), load_plan(arguments.sweep)
    if arguments.only:
        return _repeat(plan, *arguments.only)
    folder = results_folder(plan, arguments.out)
    progress = run_plan(plan, folder, where)
    _print_summary(folder)
    if progress.failed:
        skipped = f", and {progress.skipped:,} like them were skipped" if progress.skipped else ""
        print(f"{progress.failed:,} runs failed{skipped}; see: metasweep status {folder}")
    print(f"Results: {folder}" if arguments.no_report else f"Report: {analysis.report(folder)}")
    return int(progress.failed > 0)


def _repeat(plan: "Plan", label: str, problem: str, dim: str, run: str) -> int:
    from harness.api import repeat

    if not (dim.isdigit() and run.isdigit()):
        raise InputError(f"--only takes whole numbers for DIM and RUN, not {dim!r} and {run!r}")
    row = repeat(plan, (label, problem, int(dim), int(run)))
    for name in ("evaluations", "best_f", "error", "feasible", "seconds"):
        print(f"{name}: {row[name]}")
    return 0


def _print_summary(folder: "Location") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    from analysis.stored.results import load
    from analysis.stored.schema import SCALAR_COLUMNS
    from analysis.summaries import mean_ranks

    results = load(folder, SCALAR_COLUMNS)
    ranks, runs = mean_ranks(results), results.runs
    figures = runs.assign(
        finished=runs["status"] == "ok",
        failed=runs["status"] == "failed",
        solved=runs["first_success"].notna(),
    )
    totals = figures.groupby("algorithm", sort=False)[
        ["finished", "failed", "solved", "seconds"]
    ].sum()
    table = Table(Column("algorithm", overflow="fold"), box=box.SIMPLE_HEAD, show_edge=False)
    for heading in ("mean rank", "finished", "failed", "successes", "seconds"):
        table.add_column(heading, justify="right")
    for label in sorted(totals.index, key=lambda label: ranks.get(label, 0)):
        *counts, seconds = totals.loc[label]
        rank = f"{ranks[label]:.2f}" if label in ranks else "-"
        table.add_row(Text(label), rank, *(f"{count:,.0f}" for count in counts), f"{seconds:,.1f}")
    Console().print(table)
