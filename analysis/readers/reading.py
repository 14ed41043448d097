"""Reads a table into what it says of each algorithm on each problem."""

import functools
import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from analysis.errors import InputError
from analysis.readers.entries import Columns, Entry
from analysis.readers.files import Sheet, sheets
from analysis.readers.headings import layout, role
from analysis.readers.numbers import Notation, Printed, whole_number
from analysis.stored.location import Location
from analysis.wording import listed

MOST_ALGORITHMS, MOST_PAIRS = 1000, 100_000
_MOST_COLUMNS_EACH = 6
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
    measures: set[str | None] = field(default_factory=set)


@dataclass(frozen=True)
class QuotedTable:
    name: str
    quotes: dict[Key, Quote]
    remarks: list[str]
    """What was passed over or assumed."""


def read_table(file: Location) -> QuotedTable:
    try:
        return _one_table(file.name, sheets(file))
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error}") from None


def _one_table(name: str, found: list[Sheet]) -> QuotedTable:
    tables, refusals = {}, []
    for sheet in found:
        try:
            tables[sheet.title] = _Reader(sheet).table(name)
        except InputError as error:
            refusals.append(f"sheet {sheet.title!r}: {error}" if len(found) > 1 else str(error))
    if len(tables) > 1:
        raise InputError(f"the sheets {listed(map(repr, tables))} each hold a table; keep one")
    if not tables:
        nothing = "it holds no numbers in columns that commas, semicolons or tabs separate"
        raise InputError(refusals[0] if refusals else nothing)
    ((title, table),) = tables.items()
    table.remarks.extend([f"Only the sheet {title!r} of {name} was read."] * bool(refusals))
    return table


def _naturally(text: str) -> list[Any]:
    """A sort key by which f2 comes before f10."""
    parts = re.split("([0-9]{1,18})", text.casefold())
    return [[int(part) if i % 2 else part for i, part in enumerate(parts)], text]


def _refuse_past_limits(algorithms: int, problems: int) -> None:
    if algorithms > MOST_ALGORITHMS or algorithms * problems > MOST_PAIRS:
        raise InputError(
            f"a table may have at most {MOST_ALGORITHMS:,} algorithms, and {MOST_PAIRS:,} pairs "
            "of algorithm and problem"
        )


def _refuse_lookalikes(names: Iterable[str]) -> None:
    spellings: dict[str, str] = {}
    for name in sorted(names):
        first = spellings.setdefault(
            unicodedata.normalize("NFKC", name).casefold().strip("."), name
        )
        if first != name:
            raise InputError(f"{first!r} and {name!r} may be the same; spell them alike, or unlike")


class _Reader:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._layout = sheet, layout(sheet.rows)
        header, body = self._layout.header.cells, self._layout.body
        if not {"algorithm", "run"} & set(map(role, header)):
            # At a glance, before any number is read.
            _refuse_past_limits(
                len(header) // _MOST_COLUMNS_EACH, len({row.cells[0] for row in body})
            )
        self._columns = Columns(self._layout)
        self._entries = self._columns.entries()

    @functools.cached_property
    def _notation(self) -> Notation:
        cells = [(one.place, one.text) for one in self._entries]
        if "violation" in self._columns.roles:
            cells += [(one.place, self._beside(one, "violation")) for one in self._entries]
        return Notation(cells, self._sheet.delimiter)

    def table(self, name: str) -> QuotedTable:
        keys = [Key(one.problem, one.dim, one.algorithm) for one in self._entries]
        quotes = {key: Quote() for key in keys}
        algorithms, problems = {key.algorithm for key in quotes}, {key[:2] for key in quotes}
        _refuse_past_limits(len(algorithms), len(problems))
        long = "algorithm" in self._columns.roles
        _refuse_lookalikes({name for name, _ in problems})
        _refuse_lookalikes(algorithms if long else ())
        for problem, dim in sorted(problems):
            if dim and (problem, "") in problems:
                raise InputError(f"only some rows of {problem} give its dimension")
        plain = not any(one.statistic or "±" in one.text for one in self._entries)
        numbered = bool(self._columns.run_columns)
        of_runs = plain and (numbered or (long and len(quotes) < len(keys)))
        if numbered or not of_runs:
            self._refuse_repeats(keys, of_runs)
        for key, entry in zip(keys, self._entries, strict=True):
            self._add(quotes[key], entry, of_runs)
        if not any(
            one.values or one.violations or "mean" in one.figures for one in quotes.values()
        ):
            raise InputError("it holds neither means nor runs")
        # The order of a list of runs means nothing, and must not change the report.
        if long or of_runs:
            order = sorted(quotes, key=lambda key: list(map(_naturally, key[: 2 + long])))
            quotes = {key: quotes[key] for key in order}
        return QuotedTable(name, quotes, self._remarks(name))

    def _refuse_repeats(self, keys: list[Key], of_runs: bool) -> None:
        lines: dict[Any, int] = {}
        for key, entry in zip(keys, self._entries, strict=True):
            run = tuple(map(entry.row.at, self._columns.run_columns)) if of_runs else None
            first = lines.setdefault((key, entry.statistic or "mean", run), entry.row.line)
            if first != entry.row.line:
                raise InputError(
                    f"lines {first} and {entry.row.line} both give {key.algorithm} on "
                    f"{key.problem}; remove one, or tell them apart by a column 'dim' or 'run'"
                )

    def _beside(self, entry: Entry, role: str) -> str:
        return entry.row.at(self._columns.roles.get(role))

    def _count(self, entry: Entry, role: str) -> int:
        return whole_number(f"line {entry.row.line}, {role}", self._beside(entry, role))

    def _add(self, quote: Quote, entry: Entry, of_runs: bool) -> None:
        quote.budget = max(
            quote.budget, self._count(entry, "budget") or self._count(entry, "evaluations")
        )
        printed = self._notation.read(entry.place, entry.text)
        if printed:
            quote.measures.add(entry.measure)
        if of_runs:
            self._add_run(quote, entry, printed)
        elif printed:
            quote.runs = self._count(entry, "runs")
            quote.figures[entry.statistic or "mean"] = printed
            if printed.spread is not None and entry.statistic in (None, "mean"):
                quote.figures["std"] = Printed(printed.spread, printed.slack)

    def _add_run(self, quote: Quote, entry: Entry, printed: Printed | None) -> None:
        said = self._beside(entry, "feasible").lower()
        if said and said not in _TRUTHS:
            raise InputError(
                f"feasible is {said[:40]!r} on line {entry.row.line}; write true or false"
            )
        missed = self._notation.read(entry.place, self._beside(entry, "violation"))
        violation = float(missed.value) if missed else 0.0
        feasible = _TRUTHS.get(said, violation <= 0)
        if self._beside(entry, "status").lower() == "failed" or (feasible and not printed):
            quote.failed += 1
        elif feasible and printed and printed.value.is_finite():
            quote.values.append(float(printed.value))
        else:
            quote.violations.append(violation if violation > 0 else math.inf)

    def _remarks(self, name: str) -> list[str]:
        rows = [next(filter(None, row.cells))[:40] for row in self._layout.passed_over]
        passed = sorted({*self._columns.ignored, *rows} - {""})
        remarks = [f"In {name}, nothing was taken from {listed(map(repr, passed))}."] * bool(passed)
        if self._sheet.legacy:
            remarks += [
                f"{name} was read as Windows-1252; if a name looks wrong, save it as UTF-8."
            ]
        return remarks
