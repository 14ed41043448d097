"""The matrix in one result file, however it was written."""

import re
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from analysis.competitions.files import matlab
from analysis.decoding import decode
from analysis.study.runs import Floats
from analysis.wording import listed

_BLANK_BETWEEN_NUMBERS = re.compile(r"\d\s+[-+]?\d")


@dataclass(frozen=True)
class Matrix:
    values: Floats
    """A row a record point, and a column a run."""
    turned: bool
    """Whether the file had its runs in rows."""


def read_matrix(data: bytes, heights: Collection[int]) -> Matrix:
    """`heights` are the numbers of rows that may be. Raises `ValueError` with the reason."""
    if len(data) > matlab.MOST_BYTES:
        raise ValueError(f"it holds more than the limit of {matlab.MOST_BYTES >> 20} MiB")
    found = matlab.matrices(data) if matlab.is_matlab(data) else {"": _of_text(data)}
    fitting = {name: one for name, raw in found.items() if (one := _fitted(raw, heights))}
    # Beside the matrix there may be a vector, such as the record points.
    wide = {name: one for name, one in fitting.items() if one.values.shape[1] > 1} or fitting
    if len(wide) > 1:
        raise ValueError(f"any of its variables {listed(wide)} may be the results; keep one")
    if not wide:
        shapes = listed(" x ".join(map(str, one.shape)) for one in found.values())
        raise ValueError(
            f"it holds {shapes or 'no'} numbers, not {' or '.join(map(str, sorted(heights)))} rows "
            "with a column for each run"
        )
    (matrix,) = wide.values()
    if np.isnan(matrix.values).any():
        row, run = np.argwhere(np.isnan(matrix.values))[0] + 1
        raise ValueError(f"run {run} has no number at record point {row}")
    return matrix


def _fitted(values: Floats, heights: Collection[int]) -> Matrix | None:
    """A file may have more or fewer runs than the rules ask for, but not other record points."""
    for turned, way in ((False, values), (True, values.T)):
        spare = len(way) not in heights or np.any(way[1:2] > way[:1])
        if spare and way.size and _counts_runs(way[0]):
            way = way[1:]
        if len(way) in heights and way.size:
            return Matrix(way[:, 1:] if way.shape[1] > 1 and _rises(way[:-1, 0]) else way, turned)
    return None


def _counts_runs(row: Floats) -> bool:
    """Whether it is a heading of run numbers, perhaps after that of a column of labels."""
    return len(row) > 2 and row[1] <= 2 and bool(np.all(np.diff(row[1:]) == 1))


def _rises(column: Floats) -> bool:
    """Whether it holds counts of evaluations, which rise as errors never do."""
    return len(column) > 2 and bool(np.all(column[1:] > column[:-1]))


def _of_text(data: bytes) -> Floats:
    try:
        text = decode(data)
    except UnicodeError:
        raise ValueError("it is neither text nor a MATLAB file of version 5 to 7") from None
    lines = [line.strip() for line in text.split("\n")]
    rows = _split([line for line in lines if line and not line.startswith(("#", "%"))])
    if rows and not all(map(_is_number, rows[0][1:] or rows[0])):
        rows = rows[1:]
    if rows and not any(_is_number(row[0]) for row in rows):
        rows = [row[1:] for row in rows]
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise ValueError(f"row {number} has {len(row)} values, and the first {len(rows[0])}")
    try:
        return np.array(rows, float).reshape(len(rows), len(rows[0]) if rows else 0)
    except ValueError:
        word = next(word for row in rows for word in row if not _is_number(word))
        raise ValueError(f"{word[:40]!r} is not a number") from None


def _split(lines: list[str]) -> list[list[str]]:
    """The last line shows what parts the values. Where that is no comma, a comma is a point."""
    lines = [line.rstrip(",;") for line in lines]
    last = lines[-1] if lines else ""
    if ";" not in last and "," in last and not _BLANK_BETWEEN_NUMBERS.search(last):
        return [line.split(",") for line in lines]
    # A label may have spaces in it.
    separator = ";" if ";" in last else "\t" if "\t" in last and last[0].isalpha() else None
    return [line.replace(",", ".").split(separator) for line in lines]


def _is_number(word: str) -> bool:
    try:
        float(word)
    except ValueError:
        return False
    return True
