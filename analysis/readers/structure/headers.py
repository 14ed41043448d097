"""Finds the tables on a sheet, and the headings of their columns."""

import collections
import re
from collections.abc import Iterator
from typing import NamedTuple

from analysis.readers.directions import Doubt
from analysis.readers.formats.sheet import Row, has_figures, has_number
from analysis.readers.numbers import is_figure, is_missing, is_whole
from analysis.readers.words.names import is_algorithm, is_problem, may_be_algorithm, mostly, role
from analysis.readers.words.terms import ALSO_NAMES, key, meaning

_MOST_TITLES = 100
_MOST_LEVELS = 3


class Block(NamedTuple):
    titles: list[Row]
    header: list[Row]
    body: list[Row]


def blocks(rows: list[Row], numbered: bool) -> Iterator[Block]:
    """A table ends where another header begins. The same one again is only a new page.

    `numbered` is whether the user names columns by number, so that a header may be lacking.
    """
    if _anchor(rows) is None:
        if not numbered:
            raise _headless(rows)
        width = max(len(row.cells) for row in rows)
        yield Block([], [Row(0, [f"column{i + 1}" for i in range(width)])], rows)
        return
    while rows:
        first, end = _header(rows)
        header, last = rows[first:end], end
        known = [row.cells for row in header]
        while last < len(rows) and not _begins_table(rows, last, known):
            last += 1
        # The titles of the next table, and the upper rows of its header, are its own.
        while end < last < len(rows) and not has_figures(rows[last - 1]):
            last -= 1
        body = [row for row in rows[end:last] if row.cells not in known]
        yield from _side_by_side(Block(rows[:first], header, body))
        rows = rows[last:]


def _begins_table(rows: list[Row], at: int, known: list[list[str]]) -> bool:
    cells = rows[at].cells
    opens = any(cells[0] == row[0] for row in known) or role(cells[0]) in ("problem", "algorithm")
    if not opens or cells in known or has_number(cells) or at + 1 == len(rows):
        return False
    names = [cell for cell in cells[1:] if not is_missing(cell)]
    wordy = bool(names) and all(re.match(r"[^\W\d]", name) for name in names)
    # A row of verdicts or of winners has no heading for its first column either.
    distinct = bool(cells[0]) or (len(names) > 1 and len(set(names)) == len(names))
    followed = any(has_number(row.cells) for row in rows[at + 1 : at + 3])
    return wordy and distinct and followed and not any(_qualifies(name) for name in names[:1])


def _header(rows: list[Row]) -> tuple[int, int]:
    first = _anchor(rows) or 0
    if first and _is_text_under_header(rows[first - 1], rows[first]):
        return first - 1, first
    end = first + 1
    while end - first < _MOST_LEVELS and end + 1 < len(rows) and _is_lower(rows, end):
        end += 1
    while end - first < _MOST_LEVELS and first and _is_upper(rows[first - 1], rows[first]):
        first -= 1
    return first, end


def _is_text_under_header(above: Row, row: Row) -> bool:
    """Such as each function's type, where the columns are the functions."""
    names, texts = above.cells[1:], row.cells[1:]
    full = len(names) >= max(len(texts), 2) and all(names) and len(set(names)) == len(names)
    labelled = bool(row.cells[0]) and not role(row.cells[0]) and not any(map(_qualifies, texts))
    return full and labelled and not has_number(above.cells) and not mostly(may_be_algorithm, texts)


def _anchor(rows: list[Row]) -> int | None:
    """The first full row that has a heading for the problems, or else has data under it."""
    sample = rows[: 3 * _MOST_TITLES]
    widths = collections.Counter(len(row.cells) for row in sample if has_figures(row))
    least = min(max(widths, key=lambda width: (widths[width], width), default=2), 3)
    full = [i for i, row in enumerate(rows[:-1][:_MOST_TITLES]) if len(row.cells) >= least]
    plain = next((i for i in full if _heads_figures(sample, i)), None)
    for i in full:
        cells = list(filter(None, rows[i].cells))
        # What stands above a table may be settings such as `Runs,30,30`, but no decimals.
        if plain is not None and i > plain and _has_decimals(rows[plain:i]):
            break
        if "problem" in map(role, cells) and len(cells) > 1 and not _is_setting(rows, i):
            return i
    if plain is not None and not _has_decimals(rows[:plain][-3:], least):
        return plain
    if full and all(is_whole(cell) or not is_figure(cell) for cell in rows[full[0]].cells):
        corner = rows[full[0]].cells[0]
        if not corner or role(corner):
            return full[0]
    return None


def _headless(rows: list[Row]) -> Doubt:
    cells = next((row.cells for row in rows if has_number(row.cells)), [])
    names = [i for i, cell in enumerate(cells) if not is_figure(cell) and not is_missing(cell)]
    ways = {}
    if names == [0] and not is_algorithm(cells[0]):
        ways["if a row is a problem, and each other column an algorithm"] = (
            "--column column1=problem"
        )
    elif len(names) == 2:
        first, second = (cells[i] for i in names)
        algorithm, problem = names[:: -1 if is_problem(first) or is_algorithm(second) else 1]
        keys = f"--column column{algorithm + 1}=algorithm --column column{problem + 1}=problem"
        figures = [i for i, cell in enumerate(cells, 1) if is_figure(cell) and not is_whole(cell)]
        ways = {
            f"if column {i} holds the results": f"{keys} --column column{i}=value"
            for i in figures[:4]
        }
    return Doubt("it has no header; the first row should read: problem, then the algorithms", ways)


def _has_decimals(rows: list[Row], least: int = 3) -> bool:
    wide = (row.cells for row in rows if len(row.cells) >= max(least, 3))
    return any(_is_decimal(cell) for cells in wide for cell in cells[1:])


def _is_decimal(cell: str) -> bool:
    return is_figure(cell) and not is_whole(cell.removesuffix("%"))


def _is_setting(rows: list[Row], at: int) -> bool:
    """Such as `Function,Sphere` above the header."""
    below = rows[at + 1].cells
    return len(rows[at].cells) == 2 and is_problem(rows[at].cells[1]) and not has_number(below)


def _heads_figures(rows: list[Row], at: int) -> bool:
    if has_number(_without_shares(rows[at], rows[at + 1 :])):
        return False
    if len(rows[at].cells) == 1:
        return not has_figures(rows[at]) and has_figures(rows[at + 1])
    below = next((row.cells for row in rows[at + 1 :] if any(row.cells[1:])), [])
    return has_number(below) or all(map(is_missing, below[1:]))


def _without_shares(row: Row, below: list[Row]) -> list[str]:
    """Above figures that are no percentages, `10%` is a heading."""
    percentages = any("%" in cell for one in below[:1] for cell in one.cells)
    return [cell if percentages or not cell.endswith("%") else "" for cell in row.cells]


def _qualifies(cell: str) -> bool:
    meant = meaning(cell)
    return bool(cell) and not meant.name and key(cell) not in ALSO_NAMES


def _is_lower(rows: list[Row], at: int) -> bool:
    """Whether a row under a header is more of it."""
    above, row = rows[at - 1], rows[at]
    names = [cell for cell in row.cells[1:] if not is_missing(cell)]
    if not names:
        # pandas gives the names of its index a row of their own.
        return len(row.cells) == 1 and bool(role(row.cells[0])) and not above.cells[0]
    if has_number(row.cells) or (row.cells[0] not in ("", above.cells[0]) and not role(row.at(0))):
        return False
    if all(map(role, filter(None, row.cells))):
        return True
    spanned = len(row.cells) > len(above.cells) or "" in above.cells[1:]
    return len(names) > 1 and (spanned or sum(map(_qualifies, names)) > 1)


def _is_upper(row: Row, below: Row) -> bool:
    """Whether a row above a header spans its columns. A title begins in the first."""
    start = next(i for i, cell in enumerate(below.cells) if cell)
    names = list(
        filter(None, row.cells[start + 1 :] if role(below.cells[start]) else row.cells[1:])
    )
    lower = [_unnumbered(cell) for cell in below.cells if cell]
    if not names or any(map(_is_decimal, names)):
        return False
    if len(set(lower)) < len(lower) or all(map(role, lower)):
        return True
    return sum(map(_qualifies, lower)) > 1 and not has_number(row.cells) and len(names[0]) < 30


def _side_by_side(block: Block) -> Iterator[Block]:
    """Papers save room by setting the second half of a table beside the first."""
    top = next((row.cells for row in block.header if role(row.cells[0]) == "problem"), [""])
    starts = [i for i, cell in enumerate(top) if cell == top[0]]
    if len(starts) < 2 or starts[1] < 2:
        yield block
        return
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        header, body = (
            [Row(row.line, row.cells[start:end]) for row in rows if any(row.cells[start:end])]
            for rows in (block.header, block.body)
        )
        yield Block(block.titles, header, body)


def _unnumbered(cell: str) -> str:
    """pandas numbers the headings that are empty or repeated."""
    if re.fullmatch(r"Unnamed: \d+(_level_\d)?", cell):
        return ""
    numbered = re.fullmatch(r"(\D+)\.\d+", cell)
    return numbered[1] if numbered and meaning(numbered[1]).statistic else cell


def headings(header: list[Row], width: int) -> list[tuple[str, ...]]:
    """Of each column, from the top. A heading spans the empty places to its right."""
    rows = [[_unnumbered(row.at(i)) for i in range(width)] for row in header]
    # The row that names the index stands for the names of pandas' levels above it.
    if len(rows) > 1 and all(map(role, filter(None, rows[-1]))):
        names = rows.pop()
        for i in (i for i, name in enumerate(names) if name):
            for row in rows:
                row[i] = names[i]
    for level in range(len(rows) - 2, -1, -1):
        rows[level] = _spanned(rows[level], rows[level + 1])
    return [tuple(dict.fromkeys(filter(None, column))) for column in zip(*rows, strict=True)]


def _spanned(upper: list[str], lower: list[str]) -> list[str]:
    start = next((i for i, cell in enumerate(lower) if meaning(cell).statistic), 0)
    starts = [i for i, cell in enumerate(lower) if cell == lower[start]]
    if len(starts) > 1 and not upper[start] and lower[start]:
        # Where cells are not merged, a name may stand over the middle of its columns.
        upper = upper.copy()
        for first, end in zip(starts, [*starts[1:], len(lower)], strict=True):
            names = list(filter(None, upper[first:end]))
            if len(names) == 1:
                upper[first:end] = [*names, *[""] * (end - first - 1)]
    cells, spanning = [], ""
    for above, below in zip(upper, lower, strict=True):
        keyed = role(below) in ("problem", "algorithm", "dim") and len(below) > 1
        spanning = above or spanning
        cells.append("" if keyed else above or spanning * bool(below))
        if keyed or role(above) == "problem":
            spanning = ""
    return cells
