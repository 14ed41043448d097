"""`metasweep list problems`."""

import argparse
import itertools
from collections.abc import Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from suites import Problem
    from suites.entry import Entry

_HEADINGS = ("id", "function", "D", "dimensions", "bounds", "optimum", "threshold", "tags")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="SUITE", help="only these suites or problems")
    parser.add_argument(
        "--tag", action="append", default=[], help="only problems with this tag; may be repeated"
    )
    parser.add_argument(
        "--dim", type=int, metavar="D", help="only problems that have this dimension, shown at it"
    )


def _chosen(arguments: argparse.Namespace) -> list["Entry"]:
    from suites import registry
    from suites.errors import unknown

    named = {e.id: e for name in arguments.names or [None] for e in registry.entries(name)}
    tags = {tag.strip().lower() for tag in arguments.tag}
    known = {tag for entry in registry.entries() for tag in entry.tags} if tags else set()
    for tag in sorted(tags - known):
        raise unknown("tag", tag, sorted(known))
    return [
        entry
        for entry in named.values()
        if tags <= entry.tags and (arguments.dim is None or arguments.dim in entry.dimensions)
    ]


def _range(lows: list[float], highs: list[float]) -> str:
    alike = len(set(lows)) == len(set(highs)) == 1
    return f"{'' if alike else 'within '}[{min(lows):g}, {max(highs):g}]"


def _facts(problem: "Problem") -> tuple[str, str, str]:
    """The bounds, the optimum and the threshold."""
    bounds = _range(problem.lower.tolist(), problem.upper.tolist())
    if problem.start:
        bounds += f", start {_range(problem.start[0].tolist(), problem.start[1].tolist())}"
    if problem.objectives > 1:
        return bounds, f"a front of {problem.objectives} objectives", "-"
    if problem.optimum is None:
        return bounds, "unknown", "-"
    kind = "" if problem.optimum_proven else " (best known)"
    floor = "" if problem.floor is None else f", floor {problem.floor:g}"
    return bounds, f"{problem.optimum:.12g}{kind}", f"{problem.threshold:g}{floor}"


def _notes(entries: list["Entry"]) -> Iterator[str]:
    if most := max(entry.instances for entry in entries):
        yield f"Each has the instances 1 to {most}; the optimum is that of the first."
    if any("variant" in entry.tags for entry in entries):
        yield "A variant is run only by its id; the suite's name leaves it out."
    for entry in entries:
        for dim in entry.apart if entry.dimensions.scalable else ():
            yield f"{entry.id} at D = {dim} is no part of the competition; only its id runs it."


def _show(source: str, entries: list["Entry"], dim: int | None) -> None:
    from suites import InputError

    rows: list[tuple[str, ...]] = [_HEADINGS]
    refusals = set()
    for entry in entries:
        try:
            facts = _facts(entry.problem(dim))
        except InputError as error:
            facts = "?", "?", "?"
            refusals.add(str(error))
        sizes = str(dim or entry.dimensions.default), str(entry.dimensions)
        rows.append((entry.id, entry.title, *sizes, *facts, " ".join(sorted(entry.tags))))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print(source, *sorted(refusals), sep="\n")
    for row in rows:
        print("  " + "  ".join(map(str.ljust, row, widths)).rstrip())
    print(*_notes(entries), "", sep="\n")


def main(arguments: argparse.Namespace) -> int:
    entries = _chosen(arguments)
    if not entries:
        print("No problem fits.")
    for source, group in itertools.groupby(entries, key=lambda entry: entry.source):
        _show(source, list(group), arguments.dim)
    return 0
