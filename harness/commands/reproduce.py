"""`metasweep reproduce`."""

import argparse
from pathlib import Path

from harness.commands import backend_options, runs_option


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paper", metavar="PAPER", help="one of `metasweep list papers`, or a folder of that shape")
    add("--out", metavar="DIR", help="a folder or URI for the results (default: results/PAPER)")
    runs_option.add_argument(parser, "as many as the paper did")
    add("--table", action="append", default=[], metavar="T", help="only this table; may repeat")
    backend_options.add_arguments(parser)


def main(arguments: argparse.Namespace) -> int:
    from analysis.reproduction.outcome import SWEEPS, reproduction
    from analysis.reproduction.page import publish_reproduction
    from analysis.stored.location import Location
    from harness.reproduce.library import find
    from harness.reproduce.paper_file import load_paper
    from harness.runner import run_plan

    where = backend_options.chosen(arguments)
    paper, plans = load_paper(find(arguments.paper), arguments.table)
    plans = {name: runs_option.applied(plan, arguments.runs) for name, plan in plans.items()}
    folder = Location.of(arguments.out or Path("results", paper.name))
    with where.session():
        failed = {
            name: run_plan(plan, folder / SWEEPS / name, where).failed
            for name, plan in plans.items()
        }
    outcome = reproduction(paper, folder)
    page = publish_reproduction(outcome, folder)
    print(*outcome.findings(), sep="\n")
    for name in filter(failed.get, failed):
        print(f"{failed[name]:,} runs failed; see: metasweep status {folder / SWEEPS / name}")
    print(f"Report: {page}")
    return int(any(failed.values()))
