"""The complexity table that a competition's rules ask for."""

import json
import platform
from collections.abc import Sequence
from dataclasses import dataclass

from analysis.competitions.protocols import Protocol
from analysis.page.document import Page, Section, publish
from analysis.page.table import Entry, Table
from analysis.stored.location import Location
from analysis.wording import counted, listed

BATCH = 1_000
"""The points that T1 evaluates in one call."""


@dataclass(frozen=True)
class Times:
    """In seconds, for one algorithm at one dimension."""

    algorithm: str
    dim: int
    t0: float | None
    """Of the rules' loop of arithmetic, in the years that have one."""
    t1: float
    """Of the evaluations alone."""
    t2: float
    """Of the algorithm with its evaluations."""
    stopped_early: bool = False

    @property
    def ratio(self) -> float:
        return (self.t2 - self.t1) / (self.t1 if self.t0 is None else self.t0)


def table(times: Sequence[Times], protocol: Protocol) -> Table:
    rules = protocol.complexity
    header = ["T0", "T1", "T2", "(T2 - T1)/T0"] if rules.passes else ["T1", "T2", "(T2 - T1)/T1"]
    rows: list[list[Entry]] = [
        [one.algorithm, one.dim, *(one.t0, one.t1, one.t2, one.ratio)[-len(header) :]]
        for one in times
    ]
    functions = listed(f"F{one}" for one in rules.functions)
    note = (
        f"CPU seconds, on {platform.system()} {platform.machine()}. "
        + f"T0 is {rules.passes:,} passes of the rules' loop, compiled. " * bool(rules.passes)
        + f"T1 is {rules.evaluations:,} evaluations of {functions or 'a function'}, compiled and "
        f"{BATCH:,} at a time, and T2 the algorithm with as many"
        + f", as the mean of {counted(rules.repeats, 'run')}" * (rules.repeats > 1)
        + "; both are means over all the functions" * (not functions)
        + "."
    )
    caption = f"Complexity by the rules of {protocol.title}"
    return Table("complexity", caption, ["Algorithm", "D", *header], rows, note=note, keys=2)


def cautions(times: Sequence[Times], protocol: Protocol) -> list[str]:
    found = [f"Unconfirmed: {one}" for one in protocol.complexity.unconfirmed]
    if early := dict.fromkeys(one.algorithm for one in times if one.stopped_early):
        found.append(f"T2 is too small for {listed(early)}, which stopped before the budget.")
    if fast := [f"{one.algorithm} at D = {one.dim}" for one in times if one.t2 < one.t1]:
        found.append(
            f"T2 is less than T1 for {listed(fast)}, so the ratio means nothing: the machine was "
            "busy, or the algorithm's points are cheaper than random ones."
        )
    return found


def publish_complexity(times: Sequence[Times], protocol: Protocol, folder: Location) -> str:
    """Write the table's files, and give the path of its page."""
    shown, warned = table(times, protocol), cautions(times, protocol)
    page = Page(shown.caption, [], [Section("Complexity", [shown])], cautions=warned)
    rows = [
        {"algorithm": one.algorithm, "dim": one.dim}
        | {"T0": one.t0, "T1": one.t1, "T2": one.t2, "ratio": one.ratio}
        for one in times
    ]
    text = json.dumps({"protocol": protocol.name, "times": rows, "cautions": warned}, indent=1)
    return publish(page, folder, "complexity", {"complexity.json": f"{text}\n".encode()})
