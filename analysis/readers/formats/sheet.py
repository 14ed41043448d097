"""Rows of text, apart from the format that they came in."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from analysis.errors import InputError
from analysis.readers.numbers import is_figure, is_whole, looks_numeric

MOST_CELLS = 2_000_000
READABLE = "give a results folder, or a table as CSV, TSV, Excel, LaTeX or Markdown"


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Trimmed, and without the empty ones at the end."""

    def at(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Sheet(NamedTuple):
    """A text file, a sheet of a workbook, or a table of a document."""

    rows: list[Row]
    """Without the empty ones."""
    name: str = ""
    """Only a workbook's sheets have one."""
    titles: tuple[str, ...] = ()
    """A caption or the headings above it, the nearest first."""
    delimiter: str = ""
    own: bool = False
    """Whether it says that a report wrote it."""
    made_of: str = ""
    """The kind of file, if the rows are not its own but drawn from it."""


def has_number(cells: list[str]) -> bool:
    """The first cell does not count, since a problem may be named by a number."""
    return any(map(is_figure, filter(None, cells[1:])))


def has_figures(row: Row) -> bool:
    """Or is one, in a table of one column."""
    return has_number(row.cells) or (len(row.cells) == 1 and is_figure(row.cells[0]))


def refuse_past_limit(cells: int) -> None:
    if cells > MOST_CELLS:
        raise InputError(f"a table may have at most {MOST_CELLS:,} cells")


def trimmed(text: str) -> str:
    if text.isascii():
        return " ".join(text.split())
    return " ".join(unicodedata.normalize("NFC", re.sub("[\u200b\ufeff]", "", text)).split())


def filled_rows(lines: Iterable[tuple[int, list[str]]]) -> list[Row]:
    rows = []
    for line, cells in lines:
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
    return rows


def spread_down(grid: list[list[str]], column: int, first: int, last: int, text: str) -> None:
    """Give a merged cell's text to each of its rows. A figure stays one figure."""
    rows = grid[max(first, 0) : last + 1]
    for cells in rows[:1] if looks_numeric(text) and not is_whole(text) else rows:
        if cells:
            cells.extend([""] * (column + 1 - len(cells)))
            cells[column] = cells[column] or text
