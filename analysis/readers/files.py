"""Turns a CSV, TSV or Excel file into rows of text."""

import csv
import io
import itertools
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

from analysis.decoding import decode
from analysis.errors import InputError
from analysis.readers.numbers import Stored, is_number
from analysis.stored.location import Location

MOST_BYTES = 32 * 2**20
MOST_UNPACKED_BYTES = 64 * 2**20
MOST_CELLS = 2_000_000
_DELIMITERS = "\t;,"
_SAMPLED_LINES = 200
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel file",
    b"PAR1": "a Parquet file",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed",
}
_READABLE = "give a results folder, or a table as CSV, TSV or xlsx"


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Trimmed, and without the empty ones at the end."""

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


class Sheet(NamedTuple):
    title: str
    rows: list[Row]
    """Without the empty ones."""
    delimiter: str = ""
    legacy: bool = False
    """Whether it has letters that depend on the guess that its code page is Windows-1252."""


def sheets(file: Location) -> list[Sheet]:
    """The sheets that hold a number; a text file is one sheet."""
    if file.size() > MOST_BYTES:
        raise InputError(f"a table may have at most {MOST_BYTES >> 20} MiB")
    data = file.read()
    for start, kind in _FOREIGN.items():
        if data.startswith(start):
            raise InputError(f"it is {kind}; {_READABLE}")
    found = _workbook(data) if data.startswith(b"PK\x03\x04") else [_text(data)]
    return [sheet for sheet in found if any(has_number(row.cells) for row in sheet.rows)]


def has_number(cells: list[str]) -> bool:
    """The first cell does not count, since a problem may be named by a number."""
    return any(map(is_number, filter(None, cells[1:])))


def _refuse_past_limit(cells: int) -> None:
    if cells > MOST_CELLS:
        raise InputError(f"a table may have at most {MOST_CELLS:,} cells")


def _trimmed(text: str) -> str:
    if text.isascii():
        return " ".join(text.split())
    return " ".join(unicodedata.normalize("NFC", re.sub("[\u200b\ufeff]", "", text)).split())


def _rows(lines: Iterator[tuple[int, list[str]]]) -> list[Row]:
    rows = []
    for line, cells in lines:
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(line, cells))
    return rows


def _text(data: bytes) -> Sheet:
    try:
        text = decode(data).rstrip("\x1a")
    except UnicodeError:
        raise InputError(f"it is not text in UTF-8, UTF-16 or Windows-1252; {_READABLE}") from None
    _refuse_past_limit(text.count("\n"))
    delimiter = _delimiter(text)
    _refuse_past_limit(text.count(delimiter))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = _rows((reader.line_num, list(map(_trimmed, cells))) for cells in reader)
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}; is a quotation mark open?") from None
    if text.count('"') % 2 and len(rows) < sum(map(bool, text.replace(delimiter, "").split("\n"))):
        raise InputError("a quotation mark is opened and never closed")
    letters = any(not character.isascii() and character.isalpha() for character in set(text))
    unicode = b"\0" in data or data.decode(errors="ignore").encode() == data
    return Sheet("", rows, delimiter, legacy=letters and not unicode)


def _delimiter(text: str) -> str:
    """The first that parts many lines into numbers. The comma is last, as decimals have it too."""
    filled = (line[:10_000] for line in io.StringIO(text) if line.strip())
    lines = list(itertools.islice(filled, _SAMPLED_LINES))
    scores = {
        one: sum(has_number(next(csv.reader([line], delimiter=one))) for line in lines)
        for one in _DELIMITERS
    }
    return next(one for one in _DELIMITERS if 2 * scores[one] >= max(scores.values()))


def _workbook(data: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise InputError(
                    f"a workbook may unpack to at most {MOST_UNPACKED_BYTES >> 20} MiB"
                )
            names = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
            markup = b"".join(map(archive.read, names))
        _refuse_past_limit(markup.count(b"<c "))
        grids = _grids(data, results=True)
        if re.search(rb"<(\w+:)?f[ >]", markup):
            _keep_uncalculated(grids, _grids(data, results=False))
    except InputError:
        raise
    # openpyxl lets through whatever its parsers raise.
    except Exception:
        raise InputError(f"it is damaged, or no Excel workbook; {_READABLE}") from None
    return [
        Sheet(title, _rows((line, list(map(_as_text, row))) for line, row in enumerate(grid, 1)))
        for title, grid in grids.items()
    ]


def _grids(data: bytes, results: bool) -> dict[str, list[list[Any]]]:
    """The values of each visible sheet, with either the formulas or their stored results."""
    import openpyxl

    grids: dict[str, list[list[Any]]] = {}
    cells = 0
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
        for sheet in (one for one in book.worksheets if one.sheet_state == "visible"):
            # The size that a sheet declares may be wrong either way.
            sheet.reset_dimensions()
            grids[sheet.title] = []
            for row in sheet.iter_rows(values_only=True):
                cells += len(row) or 1
                _refuse_past_limit(cells)
                grids[sheet.title].append(list(row))
    return grids


def _keep_uncalculated(
    results: dict[str, list[list[Any]]], formulas: dict[str, list[list[Any]]]
) -> None:
    """Programs store text such as `=1+1` as a formula, with no result or with 0 for every one."""
    places = [
        (row, i, formula)
        for title, grid in results.items()
        for row, written in zip(grid, formulas[title], strict=True)
        for i, formula in enumerate(written)
        if formula != row[i]
    ]
    if not any(row[i] for row, i, _ in places):
        for row, i, formula in places:
            row[i] = formula


def _as_text(value: Any) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(repr(value).removesuffix(".0"))
    return "" if value is None else _trimmed(str(value))
