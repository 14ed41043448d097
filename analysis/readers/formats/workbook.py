"""Excel workbooks, new and old."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from typing import Any, NamedTuple

from analysis.errors import InputError
from analysis.readers.formats.sheet import (
    READABLE,
    Sheet,
    filled_rows,
    refuse_past_limit,
    spread_down,
    trimmed,
)
from analysis.readers.numbers import Stored

MOST_UNPACKED_BYTES = 64 * 2**20
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')


class _Page(NamedTuple):
    name: str
    values: list[list[Any]]
    merged: list[tuple[int, int, int]]
    """The column, the first row and the last row of each merged cell, from 0."""


def sheets(data: bytes) -> list[Sheet]:
    try:
        return [_sheet(page) for page in _pages(data)]
    except InputError:
        raise
    # openpyxl lets through whatever its parsers raise.
    except Exception:
        raise InputError(f"it is damaged, or no Excel workbook; {READABLE}") from None


def old_sheets(data: bytes) -> list[Sheet]:
    try:
        return [_sheet(page) for page in _old_pages(data)]
    except InputError:
        raise
    # So does xlrd.
    except Exception:
        raise InputError(f"it is a damaged old or encrypted Excel file; {READABLE}") from None


def _sheet(page: _Page) -> Sheet:
    grid = [list(map(_as_text, row)) if any(_filled(row)) else [] for row in page.values]
    for column, first, last in page.merged:
        if last > first and first < len(grid) and column < len(grid[first]):
            spread_down(grid, column, first, last, grid[first][column])
    return Sheet(filled_rows(enumerate(grid, 1)), page.name, (page.name,))


def _filled(row: list[Any]) -> Iterable[bool]:
    return (value not in (None, "") for value in row)


def _pages(data: bytes) -> list[_Page]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
            raise InputError(f"a workbook may unpack to at most {MOST_UNPACKED_BYTES >> 20} MiB")
        names = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
        markup = {name: archive.read(name) for name in names}
    refuse_past_limit(sum(one.count(b"<c ") for one in markup.values()))
    pages = _loaded(data, markup, results=True)
    if any(re.search(rb"<(\w+:)?f[ >]", one) for one in markup.values()):
        _keep_uncalculated(pages, _loaded(data, markup, results=False))
    return pages


def _loaded(data: bytes, markup: dict[str, bytes], results: bool) -> list[_Page]:
    """Each visible sheet, with either the formulas or their stored results."""
    import openpyxl
    from openpyxl.utils import range_boundaries

    pages, cells = [], 0
    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
        for sheet in (one for one in book.worksheets if one.sheet_state == "visible"):
            # The size that a sheet declares may be wrong either way.
            sheet.reset_dimensions()
            values = []
            for row in sheet.iter_rows(values_only=True):
                cells += len(row) or 1
                refuse_past_limit(cells)
                values.append(list(row))
            # Read as a stream, a sheet does not tell its merged cells.
            ranges = _MERGED.findall(markup.get(sheet._worksheet_path, b""))
            corners = (range_boundaries(one.decode()) for one in ranges)
            merged = [(left - 1, top - 1, bottom - 1) for left, top, _, bottom in corners]
            pages.append(_Page(sheet.title, values, merged))
    return pages


def _keep_uncalculated(results: list[_Page], formulas: list[_Page]) -> None:
    """Programs store text such as `=1+1` as a formula, with no result or with 0 for every one."""
    places = [
        (row, i, formula)
        for page, other in zip(results, formulas, strict=True)
        for row, written in zip(page.values, other.values, strict=True)
        for i, formula in enumerate(written)
        if formula != row[i]
    ]
    if not any(row[i] for row, i, _ in places):
        for row, i, formula in places:
            row[i] = formula


def _old_pages(data: bytes) -> list[_Page]:
    import xlrd

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    visible = [sheet for sheet in book.sheets() if not sheet.visibility]
    refuse_past_limit(sum(sheet.row_len(i) for sheet in visible for i in range(sheet.nrows)))
    return [
        _Page(
            sheet.name,
            [list(map(value, row)) for row in sheet.get_rows()],
            [(left, top, end - 1) for top, end, left, _ in sheet.merged_cells],
        )
        for sheet in visible
    ]


def _as_text(value: Any) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(repr(value).removesuffix(".0"))
    return "" if value is None else trimmed(str(value))
