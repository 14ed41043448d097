"""`metasweep complexity`."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from harness.errors import InputError

if TYPE_CHECKING:
    from harness.sweep.algorithm_entries import AlgorithmPlan


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "algorithms",
        nargs="+",
        metavar="ALGORITHM",
        help="a name, or my_file.py:Class; or one sweep file, for its algorithms and protocol",
    )
    add("--protocol", metavar="NAME", help="the competition whose rules are followed")
    add("--out", metavar="DIR", help="where to write (default: results/complexity)")


def main(arguments: argparse.Namespace) -> int:
    from analysis.competitions import complexity, protocols
    from analysis.stored.location import Location
    from harness.complexity import measure

    entrants, name = _entrants(arguments.algorithms)
    if (name := arguments.protocol or name) is None:
        raise InputError(f"name the competition with --protocol {'|'.join(protocols.names())}")
    protocol = protocols.find(name)
    times = list(measure(entrants, protocol))
    table = complexity.table(times, protocol)
    rows = [list(table.header), *([cell.text for cell in row] for row in table.cells)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
    print(table.note, *complexity.cautions(times, protocol), sep="\n")
    folder = Location.of(arguments.out or Path("results", "complexity"))
    print(f"Report: {complexity.publish_complexity(times, protocol, folder)}")
    return 0


def _entrants(names: list[str]) -> "tuple[list[AlgorithmPlan], str | None]":
    """The algorithms, and the protocol that a sweep file names."""
    from harness.sweep.algorithm_entries import plan_algorithms
    from harness.sweep.document import Node
    from harness.sweep.plan import load_plan

    if len(names) == 1 and names[0].lower().endswith((".yaml", ".yml")):
        plan = load_plan(names[0])
        return plan.algorithms, plan.protocol
    nodes = (Node(name, "") for name in dict.fromkeys(names))
    return [plan for node in nodes for plan, _ in plan_algorithms(node, Path())], None
