"""Writes tables for spreadsheets: a number a cell, and never a formula.

CSV holds every digit of a number, and a workbook the first 16.
"""

import csv
import datetime
import io
import math
from collections.abc import Callable, Sequence
from typing import Any

import xlsxwriter

from analysis.page.table import Cell, Table, printable
from analysis.statistics.samples import MARK_NAMES

FORMULA_STARTS = ("=", "+", "-", "@")
_EXTRAS: dict[str, Callable[[Cell], float | str | None]] = {
    "title": lambda cell: cell.title or None,
    "std": lambda cell: cell.spread if cell.spread_text else None,
    "mark": lambda cell: MARK_NAMES.get(cell.mark),
    "note": lambda cell: cell.note or None,
}
_MOST_COLUMNS = 16_384


def _flattened(table: Table) -> list[list[Cell]]:
    """The header and the rows, with a column of their own for titles, spreads, marks and notes."""
    columns = []
    for i, heading in enumerate(table.header):
        cells = [row[i] for row in table.cells]
        columns.append([Cell(heading), *cells])
        for name, part in _EXTRAS.items():
            values = list(map(part, cells))
            if any(value is not None for value in values):
                columns.append([Cell(f"{heading} {name}"), *(Cell(one, ".2e") for one in values)])
    return [list(row) for row in zip(*columns, strict=True)]


def _field(value: float | str | None) -> str:
    if isinstance(value, str):
        text = printable(value)
        # CSV has no types, and a spreadsheet would calculate such text.
        return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text
    return "" if value is None or math.isnan(value) else str(value)


def as_csv(table: Table) -> bytes:
    """In UTF-8, with the mark by which Excel knows that only if there is more than ASCII."""
    stream = io.StringIO()
    csv.writer(stream).writerows([_field(cell.value) for cell in row] for row in _flattened(table))
    text = stream.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def as_workbook(sentences: Sequence[str], tables: Sequence[Table]) -> bytes:
    """A first sheet with the sentences and the captions, and then a sheet a table."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        # With the time of writing in it, the same results would give another file.
        book.set_properties({"created": datetime.datetime(2000, 1, 1)})
        styles = {
            (bold, scientific): book.add_format(
                {"bold": bold, "num_format": "0.00E+00" if scientific else "General"}
            )
            for bold in (False, True)
            for scientific in (False, True)
        }
        contents = [[Cell("Sheet"), Cell("Content")]]
        contents += [[Cell(None), Cell(sentence)] for sentence in sentences]
        contents += [[Cell(one.name), Cell(f"{one.caption}. {one.note}".strip())] for one in tables]
        _fill(book.add_worksheet("contents"), contents, styles)
        for table in tables:
            sheet = book.add_worksheet(table.name)
            _fill(sheet, _flattened(table), styles)
            sheet.freeze_panes(1, table.keys)
    return stream.getvalue()


def _fill(sheet: Any, rows: list[list[Cell]], styles: dict[tuple[bool, bool], Any]) -> None:
    for i, column in zip(range(_MOST_COLUMNS), zip(*rows, strict=True), strict=False):
        longest = max(len(cell.value) if isinstance(cell.value, str) else 0 for cell in column)
        sheet.set_column(i, i, min(max(longest + 2, 12), 60))
        for j, cell in enumerate(column):
            style = styles[cell.best or not j, cell.form.endswith("e")]
            if isinstance(cell.value, str):
                _write_text(sheet, j, i, printable(cell.value), style)
            elif cell.value is not None and math.isinf(cell.value):
                sheet.write_string(j, i, cell.text, style)
            elif cell.value is not None and not math.isnan(cell.value):
                sheet.write_number(j, i, cell.value, style)


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    # xlsxwriter would take such text for the XML of a formatted string.
    markup = text.startswith("<r>") and text.endswith("</r>")
    if text:
        sheet.write_string(row, column, f"{text} " if markup else text, style)
