"""Sorts a table's rows into those with results, subtitles, and the totals and notes around them."""

import collections
import re
from collections.abc import Iterable

from analysis.errors import InputError
from analysis.readers.account import quoted
from analysis.readers.directions import Heeding
from analysis.readers.formats.sheet import Row, has_number, refuse_past_limit
from analysis.readers.numbers import is_figure, is_missing, is_whole, looks_numeric
from analysis.readers.structure.grid import Column, Grid
from analysis.readers.structure.headers import Block, headings
from analysis.readers.words.names import (
    is_compound,
    is_heuristic,
    is_problem,
    lacks_pattern,
    mostly,
    role,
)
from analysis.readers.words.terms import ALSO_ALGORITHMS, key, meaning, terms

_COUNTING = re.compile(
    r"no|n|nr|num|number|count|counts|of|in|on|all|per|as|is|s|ms|w|t|l|r|better|worse|similar|"
    r"equal|same|tie|loss|first|st|last|top|place|geometric|geo|grand|global|test|times|\d+|"
    r"problems|functions|instances|standard|points|normali[sz]ed|pop|population|size|year"
)
_VERDICT = re.compile(r"\d+ ?[/|] ?\d+ ?[/|] ?\d+|\(?[+=≈~]\)?")
_TOTALS = ("mean", "average", "avg", "total", "overall", "std", "median")
_GOALS = ("cost", "loss", "makespan", "tardiness", "profit", "reward")
_OWN_ROWS = ("Mean rank", "w/t/l", "Rank-sum +", "Welch +")
_SAMPLED_ROWS, _KEY_COLUMNS = 300, 8


def summing(label: str) -> str:
    """Why a row so labelled is no problem's and no algorithm's, if it is not."""
    if label[-1:].isdigit() and not re.search(r"[\s(]", label):
        return ""
    found = terms(label.partition(":")[0])
    if not found:
        return "a test" * bool(re.search(r"[-+=≈~−]", label))
    if (
        is_problem(label)
        or is_compound(label)
        or key(label) in ALSO_ALGORITHMS
        or len(key(label)) < 2
    ):
        return ""
    asides = [term.value for term in found if term.kind == "aside" and len(term.word) > 3]
    for reason in ("a rank", "a test"):
        if reason in asides and not any(term.word in ("sign", "mark") for term in found):
            return reason
    unknown = [term for term in found if not term.kind and not _COUNTING.fullmatch(term.word)]
    numbered = [term.kind in ("dim", "run", "step") or term.word.isdigit() for term in found]
    if unknown or numbered[0] or all(numbered):
        return "a setting" * (role(label) in ("dim", "runs", "budget"))
    kinds = {term.kind for term in found} - {"", "filler"}
    if "run" in kinds or (
        not kinds and not re.search("count|better|worse|first|pop|year", key(label))
    ):
        return ""
    return next(iter(asides), "a summary")


def _goals(labels: Iterable[str]) -> set[str]:
    """Among problems that are named in words, `Min cost` and `Total tardiness` may be two more.

    Their figures are left to tell.
    """
    distinct = list(dict.fromkeys(labels))[:_SAMPLED_ROWS]
    if not mostly(lacks_pattern, (one for one in distinct if not summing(one))):
        return set()
    return {one for one in distinct if is_heuristic(one) or _is_goal(one)}


def _is_goal(label: str) -> bool:
    meant, found = meaning(label), terms(label)
    aims = any(term.word in _GOALS for term in found)
    return aims and meant.statistic in ("", "min", "max") and not meant.aside


def is_qualifier(cell: str) -> bool:
    """Whether it says what its row's figures are, as `Std` and `HV` do."""
    meant = meaning(cell)
    return not meant.name and bool(meant.statistic or meant.measure or meant.aside)


def grid_of(block: Block, heeding: Heeding, own: bool) -> Grid:
    titles = tuple(" ".join(filter(None, row.cells)) for row in reversed(block.titles))
    grid = Grid([], [], titles, block.header[-1].line)
    labels = [row.cells[0] for row in block.body[-4:]]
    grid.own = own or "Problem title" in block.header[0].cells or set(_OWN_ROWS[:2]) <= set(labels)
    body, sections = _body(grid, block.header[-1], _lines_joined(block.body), heeding)
    if not body and own:
        # The last part of a long table may hold only its totals.
        return grid
    if not body:
        raise InputError(f"there are no numbers under the header (line {grid.header_line})")
    used = {i for row in (*block.header, *body) for i, cell in enumerate(row.cells) if cell}
    refuse_past_limit(len(used) * len(body))
    named = headings(block.header, max(used) + 1)
    grid.lines = [row.line for row in body]
    grid.columns = [Column(i + 1, named[i], [row.at(i) for row in body]) for i in sorted(used)]
    counts = collections.Counter(column.heading.casefold() for column in grid.columns)
    for column in grid.columns:
        plain = counts[column.heading.casefold()] == 1 and "=" not in column.heading
        column.handle = column.heading if column.heading and plain else f"column{column.number}"
    if any(sections):
        # The title above the header is the subtitle of the first rows.
        cells = [one or next(iter(titles), "") for one in sections]
        grid.titles = titles[not sections[0] :]
        grid.columns.append(Column(0, (), cells, handle="section"))
    _part_statistics(grid)
    return grid


def _lines_joined(rows: list[Row]) -> list[Row]:
    """A spread, or a report's note, may have a line of its own under its figure."""
    joined: list[Row] = []
    for row in rows:
        rest = list(filter(None, row.cells[1:]))
        opens = not row.cells[0] or row.cells[0].startswith("(")
        if joined and opens and all(cell.startswith(("±", "(")) for cell in rest):
            above = joined.pop()
            width = max(len(above.cells), len(row.cells))
            row = Row(above.line, [f"{above.at(i)} {row.at(i)}".strip() for i in range(width)])
        joined.append(row)
    return joined


def _body(
    grid: Grid, header: Row, rows: list[Row], heeding: Heeding
) -> tuple[list[Row], list[str]]:
    """The rows with results, and the subtitle that each stands under."""
    sorter = _Sorter(header, rows, grid.own)
    body, sections, notes = list[Row](), list[str](), list[str]()
    section, dropped = "", None
    for row in rows:
        at, label = next((at, cell) for at, cell in enumerate(row.cells) if cell)
        # The statistics under a merged cell go with it.
        if dropped is not None and at > dropped and at in sorter.qualifying:
            continue
        dropped = None
        if heeding.ignores(label):
            grid.account.leave_out(f"row {quoted(label)}", "as asked")
            dropped = at
        elif sorter.is_subtitle(row, at):
            notes.append(label)
        elif (reason := sorter.why_no_results(row, at)) and not heeding.keeps(label):
            grid.account.pass_over(label, reason, "row")
            dropped = at
            if reason == "a rank":
                grid.ranked |= {i for i, cell in enumerate(row.cells, 1) if is_figure(cell)}
        else:
            section = notes.pop() if notes else section
            body.append(row)
            sections.append(section)
            _pass_over_notes(grid, notes)
    _pass_over_notes(grid, notes)
    return body, sections


def _pass_over_notes(grid: Grid, notes: list[str]) -> None:
    while notes:
        grid.account.pass_over(notes.pop(0), "a note", "row")


class _Sorter:
    """Judges a row beside the table's others."""

    def __init__(self, header: Row, rows: list[Row], own: bool) -> None:
        self._own = own
        sample = [row for row in rows[:_SAMPLED_ROWS] if has_number(row.cells)]
        columns = [
            [row.at(i) for row in sample if not is_missing(row.at(i))] for i in range(_KEY_COLUMNS)
        ]
        self.qualifying = {i for i, cells in enumerate(columns) if _qualifies(cells)}
        """The columns that name each row's statistic or indicator."""
        roles = [role(header.at(i)) for i in range(_KEY_COLUMNS)]
        long = {"algorithm", "problem"} <= set(roles)
        self._naming = [
            i
            for i, cells in enumerate(columns)
            if i not in self.qualifying
            and cells
            and (not mostly(looks_numeric, cells) or (long and roles[i] == "problem"))
        ]
        self._goals = _goals(row.cells[0] for row in sample)
        self._last = next((row.line for row in reversed(rows) if _has_digits(row)), 0)

    def is_subtitle(self, row: Row, at: int) -> bool:
        label = row.cells[at]
        alone = len(row.cells) == at + 1 and not (at and at in self.qualifying)
        return alone and not (is_figure(label) and (at or not is_whole(label) or not self._last))

    def why_no_results(self, row: Row, at: int) -> str:
        label, rest = row.cells[at], [one for one in row.cells[at + 1 :] if not is_missing(one)]
        if self._own:
            return (summing(label) or "a test") if label.startswith(_OWN_ROWS) else ""
        if is_figure(label) or label in self._goals:
            return ""
        if all(map(_VERDICT.fullmatch, rest or [label])):
            return "a test"
        # With an algorithm and a problem, it is a run, though it may have failed.
        if sum(not is_missing(row.at(i)) for i in self._naming) > 1:
            return ""
        if rest and (row.line > self._last or (len(rest) > 1 and not _has_digits(row))):
            return "no figures"
        return "" if at in self.qualifying and (at or is_qualifier(label)) else summing(label)


def _has_digits(row: Row) -> bool:
    return any(re.search(r"\d|∞|inf", cell, re.I) for cell in row.cells[1:])


def _qualifies(cells: list[str]) -> bool:
    """Under the runs of one problem, `Mean` and `Std` are totals; on every problem they are not."""
    known = [cell for cell in cells if is_qualifier(cell)]
    repeats = len(known) >= 2 * len(set(known))
    telling = any(not meaning(cell).aside for cell in known)
    return telling and (len(known) == len(cells) or (repeats and 2 * len(known) >= len(cells)))


def _part_statistics(grid: Grid) -> None:
    """Make two columns of one that reads `F1 mean`, `F1 std`, or `F1`, `Std`."""
    column = grid.columns[0]
    meant = [meaning(cell) for cell in column.cells[:_SAMPLED_ROWS]]
    names = {one.name for one in meant} - {""}
    spreads = sum(one.statistic == "std" for one in meant)
    if grid.own or not names or 2 * spreads <= len(names) or (spreads < 2 and len(names) > 1):
        return
    parts = [(meaning(cell).name, cell) for cell in column.cells]
    column.fill([name for name, _ in parts])
    cells = [cell.replace(name, "", 1).strip(" _-:()") or "mean" for name, cell in parts]
    grid.columns.insert(1, Column(column.number, column.levels, cells, "statistic", said=True))


def pass_over_totals(grid: Grid, heeding: Heeding) -> None:
    """Once it is known which column names the problems, or the runs, totals show there too."""
    for column in () if grid.own else grid.having("problem", "run", "algorithm"):
        # `Best` and `Max` may be algorithms.
        names = [one for one in column.values if column.role != "algorithm" or key(one) in _TOTALS]
        reasons = dict.fromkeys(column.values, "")
        goals = _goals(names)
        reasons |= {one: summing(one) for one in names if not (one in goals or heeding.keeps(one))}
        totals = {one: reason for one, reason in reasons.items() if reason}
        for name, reason in totals.items() if len(totals) < len(reasons) else ():
            grid.account.pass_over(name, reason, "row")
        if 0 < len(totals) < len(reasons):
            grid.keep_rows(cell not in totals for cell in column.cells)
