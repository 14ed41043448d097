"""`metasweep audit`."""

import argparse
from pathlib import Path

from harness.commands import backend_options, runs_option


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("algorithms", nargs="+", metavar="ALGORITHM", help="a name, or my_file.py:Class")
    add("--out", metavar="DIR", help="a folder or URI for the results (default: results/audit)")
    runs_option.add_argument(parser, "10")
    backend_options.add_arguments(parser)


def main(arguments: argparse.Namespace) -> int:
    from analysis.audit.bias import audits
    from analysis.audit.page import publish_audit
    from analysis.stored.location import Location
    from analysis.stored.results import load
    from analysis.stored.schema import SCALAR_COLUMNS
    from harness.audit.placements import audit_plan
    from harness.runner import run_plan

    where = backend_options.chosen(arguments)
    plan = runs_option.applied(audit_plan(arguments.algorithms), arguments.runs)
    folder = Location.of(arguments.out or Path("results", "audit"))
    failed = run_plan(plan, folder, where).failed
    results = load(folder, SCALAR_COLUMNS)
    found = audits(results)
    page = publish_audit(found, results.manifest, folder)
    print(*(audit.sentence() for audit in found), sep="\n")
    if failed:
        print(f"{failed:,} runs failed; see: metasweep status {folder}")
    print(f"Report: {page}")
    return int(failed > 0)
