"""Text whose columns are parted by commas, semicolons, tabs or blanks."""

import csv
import io
import itertools
import re

from analysis.errors import InputError
from analysis.readers.formats.sheet import (
    Row,
    Sheet,
    filled_rows,
    has_figures,
    has_number,
    refuse_past_limit,
    trimmed,
)

_DELIMITERS = "\t;,"
_SAMPLED_LINES = 200


def sheet(text: str) -> Sheet:
    refuse_past_limit(text.count("\n"))
    delimiter = _delimiter(text)
    if not delimiter and (rows := _aligned(text)):
        return Sheet(rows, delimiter=" ")
    delimiter = delimiter or max(_DELIMITERS, key=text.count)
    refuse_past_limit(text.count(delimiter))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = filled_rows((reader.line_num, list(map(trimmed, cells))) for cells in reader)
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}; is a quotation mark open?") from None
    if text.count('"') % 2 and len(rows) < sum(map(bool, text.replace(delimiter, "").split("\n"))):
        raise InputError("a quotation mark is opened and never closed")
    return Sheet(rows, delimiter=delimiter)


def _delimiter(text: str) -> str:
    """The first that parts many lines into numbers. The comma is last, as decimals have it too."""
    filled = (line[:10_000] for line in io.StringIO(text) if line.strip())
    lines = list(itertools.islice(filled, _SAMPLED_LINES))
    scores = {
        one: sum(has_number(next(csv.reader([line], delimiter=one))) for line in lines)
        for one in _DELIMITERS
    }
    best = max(scores.values())
    return next(one for one in _DELIMITERS if 2 * scores[one] >= best) if best else ""


def _aligned(text: str) -> list[Row]:
    """Blanks part columns only if every line has as many, since a name may have one in it."""
    lines = [
        (i, line.strip()) for i, line in enumerate(text.split("\n"), 1) if line.strip("-=_ \t")
    ]
    for gap in (r"\s+", r"\s\s+"):
        rows = filled_rows((number, re.split(gap, line)) for number, line in lines)
        refuse_past_limit(sum(len(row.cells) for row in rows))
        if len({len(row.cells) for row in rows} - {1}) == 1 and any(map(has_figures, rows)):
            return rows
    return []
