"""Gathers a table's figures into what it says of each algorithm on each problem."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from analysis.errors import InputError
from analysis.readers.account import quoted
from analysis.readers.directions import Doubt, option
from analysis.readers.entries import Entry
from analysis.readers.numbers import Notation, Printed, is_figure, is_missing, whole_number
from analysis.readers.structure.grid import KEYS, Column, Grid
from analysis.readers.words.names import state
from analysis.wording import listed

_MANY_RUNS = 5
_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class Key(NamedTuple):
    problem: str
    dim: str
    algorithm: str


@dataclass
class Quote:
    """What a table says of one algorithm on one problem: its runs, or else their statistics."""

    figures: dict[str, Printed] = field(default_factory=dict)
    values: list[float] = field(default_factory=list)
    """Of the feasible runs."""
    violations: list[float] = field(default_factory=list)
    """Of the other runs."""
    failed: int = 0
    runs: int = 0
    """How many runs the statistics are of, if the table tells."""
    budget: int = 0
    used: int = 0
    """The most evaluations that a run made, if the table tells."""
    measures: set[str | None] = field(default_factory=set)
    maximised: bool = False
    """Whether the table says that its problem is."""
    optimum: Printed | None = None
    """Its problem's, if the table has a column for it."""

    titled_runs: set[str] = field(default_factory=set)
    """The numbers of its runs, if each has a file or a sheet of its own."""

    def pool(self, other: "Quote") -> bool:
        """Whether the other is of further such runs, which it then adds."""
        if not (self.titled_runs and other.titled_runs) or self.titled_runs & other.titled_runs:
            return False
        self.titled_runs |= other.titled_runs
        self.values += other.values
        self.violations += other.violations
        self.failed += other.failed
        return True

    @property
    def has_results(self) -> bool:
        return bool(self.values or self.violations or "mean" in self.figures)


Quotes = dict[str, dict[Key, Quote]]
"""By indicator; errors and objective values are under the empty name."""


def indicator_of(entry: Entry) -> str:
    return "" if entry.measure in ("error", "value") else entry.measure


def gathered(grid: Grid, entries: list[Entry], delimiter: str, titled_run: str) -> Quotes:
    _refuse_repeats(grid, entries)
    reader = _Reader(grid, entries, delimiter)
    found: Quotes = {}
    for entry in entries:
        quotes = found.setdefault(indicator_of(entry), {})
        key = Key(entry.problem, entry.dim, entry.algorithm)
        reader.add(quotes.get(key) or quotes.setdefault(key, Quote()), entry)
        if titled_run:
            quotes[key].titled_runs = {titled_run}
    return found


def _refuse_repeats(grid: Grid, entries: list[Entry]) -> None:
    rows: dict[tuple[object, ...], int] = {}
    for one in (entry for entry in entries if entry.run != ()):
        place = (
            one.problem,
            one.dim,
            one.algorithm,
            indicator_of(one),
            one.statistic or "mean",
            one.run,
        )
        first = rows.setdefault(place, one.row)
        if first == one.row:
            continue
        cause = (
            f"lines {grid.lines[first]} and {grid.lines[one.row]} both give {one.algorithm} on "
            f"{one.problem}; remove one, or tell them apart by a column 'dim' or 'run'"
        )
        idle = [column.handle for column in grid.having("run") if len(column.values) == 1]
        if idle:
            raise Doubt(
                cause, {"if each row is a run": " ".join(option("ignore", one) for one in idle)}
            )
        # Two or three rows of a problem may as well be its dimensions, or its statistics.
        counts = {len(group) for group in grid.groups(grid.having(*KEYS))}
        if len(counts) == 1 and min(counts) >= _MANY_RUNS and one.run is None and not one.statistic:
            raise Doubt(cause, {"if each row is a run": "--column row=run"})
        raise InputError(cause)


class _Reader:
    def __init__(self, grid: Grid, entries: list[Entry], delimiter: str) -> None:
        self._grid = grid
        self._beside = {column.role: column for column in reversed(grid.columns)}
        self._optimum = next((one for one in grid.columns if one.gives_optimum), None)
        cells = [(self._place(entry), entry.text) for entry in entries]
        if violations := self._beside.get("violation"):
            cells += [
                (f"line {line}", one)
                for line, one in zip(grid.lines, violations.cells, strict=True)
            ]
        self._notation = Notation(cells, delimiter)
        if self._notation.ranks_in_brackets:
            grid.account.caution(
                "the figures in brackets may be ranks, so none is taken for a standard deviation"
            )
        self._states = _states(grid, self._beside.get("status"))

    def _place(self, entry: Entry) -> str:
        return f"line {self._grid.lines[entry.row]}, {entry.algorithm}"

    def _cell(self, entry: Entry, role: str) -> str:
        column = self._beside.get(role)
        return column.cells[entry.row] if column else ""

    def _count(self, entry: Entry, role: str) -> int:
        cell = self._cell(entry, role)
        try:
            return whole_number(f"line {self._grid.lines[entry.row]}, {role}", cell) if cell else 0
        except InputError as error:
            # The evaluations beside a mean are a mean too.
            if role == "evaluations":
                return 0
            raise Doubt(
                str(error), {"to pass over the column": option("ignore", self._beside[role].handle)}
            ) from None

    def add(self, quote: Quote, entry: Entry) -> None:
        quote.budget = max(quote.budget, self._count(entry, "budget"))
        quote.used = max(quote.used, self._count(entry, "evaluations"))
        quote.maximised = entry.maximised
        if self._optimum and not quote.optimum:
            quote.optimum = self._notation.read_if_plain(self._optimum.cells[entry.row])
        ended = self._state(entry)
        # What a failed run left in its cell may be anything.
        printed = None if ended == "failed" else self._figure(entry)
        if printed:
            quote.measures.add(entry.measure if entry.measure in ("error", "value") else None)
        if entry.run is not None and not (printed and printed.spread is not None):
            self._add_run(quote, entry, printed, ended)
        elif entry.run is not None and (entry.run or quote.figures):
            raise InputError(f"{entry.text!r} ({self._place(entry)}) is a run, but has a spread")
        elif printed:
            quote.runs = self._count(entry, "runs")
            quote.figures[entry.statistic or "mean"] = printed
            if printed.spread is not None and entry.statistic in ("", "mean"):
                quote.figures["std"] = Printed(printed.spread, printed.slack)
        elif ended == "failed":
            quote.failed = 1

    def _figure(self, entry: Entry) -> Printed | None:
        try:
            return self._notation.read(self._place(entry), entry.text)
        except InputError as error:
            if is_figure(entry.text) or entry.run is not None:
                raise
            raise Doubt(
                str(error), {"to pass over that problem": option("ignore", entry.problem)}
            ) from None

    def _state(self, entry: Entry) -> str:
        failure = self._cell(entry, "failure")
        if not is_missing(failure) and _TRUTHS.get(failure.lower(), True):
            return "failed"
        return self._states.get(self._cell(entry, "status"), "ok")

    def _add_run(self, quote: Quote, entry: Entry, printed: Printed | None, ended: str) -> None:
        said = self._cell(entry, "feasible").lower()
        if said and said not in _TRUTHS:
            line = self._grid.lines[entry.row]
            raise InputError(f"feasible is {said[:40]!r} on line {line}; write true or false")
        missed = self._notation.read(self._place(entry), self._cell(entry, "violation"))
        violation = float(missed.value) if missed else 0.0
        feasible = _TRUTHS.get(said, violation <= 0) and ended != "infeasible"
        if ended == "failed" or (feasible and not printed):
            quote.failed += 1
        elif feasible and printed and printed.value.is_finite():
            quote.values.append(float(printed.value))
        else:
            quote.violations.append(violation if violation > 0 else math.inf)


def _states(grid: Grid, column: Column | None) -> dict[str, str]:
    """How the runs of each status ended. One that is not known is no success, unless picked."""
    states = {value: state(value) for value in column.values} if column else {}
    unknown = [value for value, ended in states.items() if not ended]
    if not column or not unknown:
        return states
    if len(states) == 1 and not column.picked:
        grid.account.caution(
            f"all runs have the status {quoted(unknown[0])}, and count as finished"
        )
    elif not column.picked:
        good = [value for value, ended in states.items() if ended == "ok"]
        counted = good or [max(unknown, key=column.cells.count)]
        raise Doubt(
            f"it is not known whether runs finished where {column.shown} is "
            f"{listed(map(quoted, unknown))}",
            {
                "name each status that counts, as in": " ".join(
                    option("where", f"{column.handle}={value}") for value in counted
                )
            },
        )
    return {value: ended or "ok" for value, ended in states.items()}
