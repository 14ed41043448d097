"""Finds a table's header and body, and what its headings mean."""

import collections
import itertools
import re
from dataclasses import dataclass

from analysis.errors import InputError
from analysis.readers.files import Row, has_number
from analysis.readers.numbers import is_missing


def _meanings(**words: str) -> dict[str, str]:
    return {word: meaning for meaning, spellings in words.items() for word in spellings.split()}


_ROLES = _meanings(
    problem="problem problems function functions func fun fn benchmark instance dataset "
    "testfunction testproblem benchmarkfunction",
    algorithm="algorithm algorithms algo alg method optimiser optimizer solver",
    dim="dim dims dimension dimensions d",
    run="run seed trial rep repetition replicate runid",
    runs="runs",
    statistic="statistic statistics stat",
    budget="budget maxfes maxevaluations",
    evaluations="evaluations evals nfe",
    feasible="feasible",
    violation="violation",
    status="status",
    aside="optimum optimal fmin fopt bestknown no id index table note notes comment rank pvalue",
)
_STATISTICS = _meanings(
    mean="mean average avg ave meanerror",
    std="std sd stdev stddev standarddeviation",
    best="best",
    worst="worst",
    median="median",
    aside="aside rank mark note",
)
_MEASURES = _meanings(
    error="error err finalerror besterror",
    value="bestf fitness bestfitness objective cost f fbest",
    either="value result score best bestvalue",
)
_SUMMING = "(mean|average|avg|overall|final|total|sum|friedman){0,3}"
_RANKS = re.compile(f"{_SUMMING}(of)?rank(s|ing)?|wtl|wins?ties?loss(es)?")
_TOTAL = re.compile(f"{_SUMMING}|{_RANKS.pattern}|count|pvalue|wins|ranksum|welch|notes?|source")
_MOST_TITLES = 100


def _key(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def role(heading: str) -> str | None:
    return _ROLES.get(_key(heading))


def statistic(text: str) -> str | None:
    return _STATISTICS.get(_key(text))


def measure(heading: str) -> str | None:
    """Whether a column of runs is headed as errors, as objective values, or as either."""
    return _MEASURES.get(_key(heading))


@dataclass(frozen=True)
class Layout:
    header: Row
    body: list[Row]
    passed_over: list[Row]
    """Subtitles within the body, and the totals and footnotes under it."""

    def filled(self, column: int) -> list[str]:
        return [row.at(column) for row in self.body if not is_missing(row.at(column))]


def layout(rows: list[Row]) -> Layout:
    at = _header_index(rows)
    header, rest = rows[at], rows[at + 1 :]
    if rest and _names_statistics(rest[0]):
        header, rest = _joined(header, rest[0]), rest[1:]
    elif at and _names_statistics(header):
        header = _joined(rows[at - 1], header)
    end = len(rest)
    while end and _is_footer(rest[end - 1]):
        end -= 1
    body, aside = list[Row](), list[Row]()
    for row in rest[:end]:
        if row.cells != header.cells:
            subtotal = _RANKS.fullmatch(_key(row.cells[0]))
            (body if any(row.cells[1:]) and not subtotal else aside).append(row)
    if not body:
        raise InputError(f"there are no numbers under the header (line {header.line})")
    return Layout(header, body, aside + rest[end:])


def _header_index(rows: list[Row]) -> int:
    """The first full row that has a heading for the problems, or else has data under it."""
    sample = rows[: 3 * _MOST_TITLES]
    widths = collections.Counter(len(row.cells) for row in sample if has_number(row.cells))
    least = min(max(widths, key=lambda width: (widths[width], width), default=2), 3)
    full = [i for i, row in enumerate(rows[:-1][:_MOST_TITLES]) if len(row.cells) >= least]
    for i in full:
        if "problem" in map(role, rows[i].cells) and sum(map(bool, rows[i].cells)) > 1:
            return i
    for i in full:
        below = next((row.cells for row in sample[i + 1 :] if any(row.cells[1:])), [])
        if not has_number(rows[i].cells) and (has_number(below) or all(map(is_missing, below[1:]))):
            return i
    raise InputError("it has no header; the first row should read: problem, then the algorithms")


def _names_statistics(row: Row) -> bool:
    return [statistic(cell) for cell in row.cells].count("mean") > 1


def _joined(upper: Row, lower: Row) -> Row:
    """One header of two, where each algorithm spans the columns of its statistics."""
    cells, spanning = [], ""
    for above, below in itertools.zip_longest(upper.cells, lower.cells, fillvalue=""):
        spanning = above or spanning
        cells.append(f"{spanning} {statistic(below)}" if statistic(below) else below or above)
    return Row(lower.line, cells)


def _is_footer(row: Row) -> bool:
    first = next(filter(None, row.cells))
    # Under a problem's merged cell, `mean` begins a row of that problem.
    continues = not row.cells[0] and statistic(first)
    if _TOTAL.fullmatch(_key(first.partition(":")[0])) and not continues:
        return True
    dashes = len(row.cells) > 1 and all(map(is_missing, row.cells[1:]))
    return not dashes and not any(re.search(r"\d|∞|inf", cell, re.I) for cell in row.cells[1:])


def algorithm_columns(headings: dict[int, str]) -> dict[int, tuple[str, str | None]]:
    """The algorithm of each column, and the statistic if it is headed like `DE std`."""
    split = {i: re.fullmatch(r"(.+?)[ _(]+(\w+)\)?", text) for i, text in headings.items()}
    named = {i: (one[1], statistic(one[2])) for i, one in split.items() if one}
    with_mean = {label for label, name in named.values() if name == "mean"}
    columns: dict[int, tuple[str, str | None]] = {}
    for i, text in headings.items():
        label, name = named.get(i, (text, None))
        # `DE best` may well be an algorithm, unless `DE mean` stands beside it.
        beside = name in ("std", "aside") and label in headings.values()
        columns[i] = (label, name) if name and (label in with_mean or beside) else (text, None)
    return columns
