"""`metasweep run`."""

import argparse
import atexit
import gc
from typing import TYPE_CHECKING

from harness.commands import backend_options
from harness.errors import InputError

if TYPE_CHECKING:
    from analysis.stored.location import Location
    from harness.execution.tasks import Progress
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
    # Collecting the libraries' objects one last time would delay the exit by a few tenths.
    atexit.register(gc.freeze)
    where = backend_options.chosen(arguments)
    with where.session():
        if not arguments.only:
            where.anticipate()
        from harness import reports
        from harness.api import results_folder
        from harness.runner import run_plan
        from harness.sweep.plan import load_plan

        plan = load_plan(arguments.sweep)
        if arguments.only:
            return _repeat(plan, *arguments.only)
        folder = results_folder(plan, arguments.out)
        progress = run_plan(plan, folder, where, None if arguments.no_report else reports.preload)
    _conclude(folder, progress, not arguments.no_report)
    return int(progress.failed > 0)


def _conclude(folder: "Location", progress: "Progress", with_report: bool) -> None:
    from analysis.wording import counted
    from harness import reports
    from harness.summary import show, summarise

    report = reports.current(folder)
    summary = report.summary if report else summarise(folder)
    show(summary)
    if progress.failed:
        skipped = f", and {progress.skipped:,} like them were skipped" if progress.skipped else ""
        print(f"{counted(progress.failed, 'run')} failed{skipped}; see: metasweep status {folder}")
    if with_report:
        report = report or reports.draw(folder, summary)
        print(*report.lines, f"Report: {report.page}", sep="\n")
    else:
        print(f"Results: {folder}")


def _repeat(plan: "Plan", label: str, problem: str, dim: str, run: str) -> int:
    from harness.api import repeat

    if not (dim.isdigit() and run.isdigit()):
        raise InputError(f"--only takes whole numbers for DIM and RUN, not {dim!r} and {run!r}")
    row = repeat(plan, (label, problem, int(dim), int(run)))
    for name in ("evaluations", "best_f", "error", "feasible", "seconds"):
        print(f"{name}: {row[name]}")
    return 0
