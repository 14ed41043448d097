"""Tells by their figures the totals under a table, whatever they are called."""

import re
import string
import warnings
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from analysis.readers.numbers import has_spread, is_figure, roughly
from analysis.readers.words.names import is_numbered, is_problem, lacks_pattern
from analysis.readers.words.terms import terms

Floats = NDArray[np.float64]
Weight = Literal["sure", "doubt", "caution"]
SUMMARIES: dict[str, Callable[..., Floats]] = {
    "mean": np.nanmean,
    "sum": np.nansum,
    "median": np.nanmedian,
    "least": np.nanmin,
    "greatest": np.nanmax,
}
_FINE = re.compile(r"^[-−]|[.,]\d{3}|[\d.,]{6}|\d ?[e×x]", re.I)
_EDGE, _SAMPLED_ROWS = 6, 50


class Finding(NamedTuple):
    name: str
    reason: str
    weight: Weight = "doubt"
    """It is passed over; or the user must say; or it is taken, with a word."""


class Matrix:
    """A row a problem and a column an algorithm, as the table seems to have them."""

    def __init__(
        self, problems: list[str], algorithms: list[str], cells: list[list[str]], spread: set[str]
    ) -> None:
        """`spread` names the rows and columns whose standard deviations have cells of their own."""
        self.problems, self.algorithms, self.cells = problems, algorithms, cells
        self.spread = spread
        self.values = np.array([list(map(roughly, row)) for row in cells], float)
        self.values[~np.isfinite(self.values)] = np.nan

    def without(self, names: set[str]) -> "Matrix":
        rows = [i for i, name in enumerate(self.problems) if name not in names]
        cells = [self.cells[i] for i in rows]
        problems = [self.problems[i] for i in rows]
        return Matrix(problems, self.algorithms, cells, self.spread) if names else self

    def has_spreads(self, row: int) -> bool:
        return self.problems[row] in self.spread or any(map(has_spread, self.cells[row]))


def false_problems(matrix: Matrix) -> list[Finding]:
    """Totals stand under the problems, and settings above or under them."""
    names = matrix.problems
    plain = [i for i, name in enumerate(names[:_EDGE]) if not lacks_pattern(name)]
    top = plain[0] if plain else 0
    end = len(names)
    stems = {name.rstrip(string.digits) for name in names[top : top + 3]}
    while end > max(top + 2, len(names) - _EDGE) and (
        lacks_pattern(names[end - 1])
        or (
            len(stems) == 1
            and not is_problem(names[end - 1])
            and not names[end - 1].startswith(tuple(stems))
        )
    ):
        end -= 1
    odd = top + len(names) - end
    patterned = end - top > max(odd // 2, 1) and all(map(is_numbered, names[top:end]))
    found, odd_ones = list[Finding](), list[Finding]()
    with warnings.catch_warnings(action="ignore"):
        for i in range(end, len(names)):
            above = matrix.values[top * patterned : i - len(found)]
            reason = _summary_of(matrix.values[i], above, matrix.cells[i])
            if reason:
                sure = patterned or len(above) > 2
                found.append(Finding(names[i], reason, "sure" if sure else "doubt"))
            elif np.isnan(matrix.values[i]).all():
                continue
            elif doubt := _unlike_results(matrix, i, above):
                found.append(Finding(names[i], doubt))
            elif lacks_pattern(names[i]) and found:
                found.append(Finding(names[i], "stands under a total"))
            elif lacks_pattern(names[i]) and patterned:
                odd_ones.append(_by_name(matrix, i, range(top, end)))
    return [_by_name(matrix, i, range(top, end)) for i in range(top * patterned)] + odd_ones + found


def _by_name(matrix: Matrix, at: int, problems: range) -> Finding:
    """Of a row that is not named like the others. Times and scores have a few plain digits."""
    own = list(filter(is_figure, matrix.cells[at]))
    theirs = [cell for i in problems[:_SAMPLED_ROWS] for cell in matrix.cells[i] if is_figure(cell)]
    fine = any(map(_FINE.search, own)) and any(map(_FINE.search, theirs))
    alike = fine and _notations(own) <= _notations(theirs)
    vouched = alike or (matrix.has_spreads(at) and matrix.has_spreads(problems[0]))
    weight: Weight = "caution" if vouched else "doubt"
    return Finding(matrix.problems[at], "is not named like the problems", weight)


def _notations(cells: list[str]) -> set[bool]:
    return {"e" in cell.lower() for cell in cells if roughly(cell)}


def _summary_of(row: Floats, above: Floats, cells: list[str]) -> str:
    filled = ~np.isnan(row)
    row, above = row[filled], above[:, filled]
    if (
        len(above) < 2
        or not row.any()
        or any(np.array_equal(row, one) for one in above[:_SAMPLED_ROWS])
    ):
        return ""
    slack = np.array([_slack(cell) for cell, has in zip(cells, filled, strict=True) if has])
    for name, summary in SUMMARIES.items():
        if len(row) > 1 and np.all(
            np.abs(summary(above, axis=0) - row) <= slack + 1e-3 * np.abs(row)
        ):
            return f"the {name} of the rows above"
    if len(row) < 2:
        return ""
    for sign in (1, -1):
        ranks = pd.DataFrame(sign * above).rank(axis=1).to_numpy()
        means = np.nanmean(ranks, axis=0)
        if any(np.all(np.abs(one - row) <= slack) for one in (means, np.nansum(ranks, axis=0))):
            return "ranks"
        best = sign * above == np.nanmin(sign * above, axis=1, keepdims=True)
        if np.array_equal(best.sum(axis=0), row) and not are_whole(above):
            return "counts of the best"
    return ""


def _slack(cell: str) -> float:
    digits = re.match(r"[-+]?\d*(?:[.,](\d+))?(?:e([-+]?\d{1,2}))?", cell.lower())
    assert digits
    return 0.51 * 10.0 ** (int(digits[2] or 0) - len(digits[1] or "")) if digits[1] else 1e-9


def are_whole(values: Floats) -> bool:
    known = values[~np.isnan(values)]
    return bool(np.all(known == np.round(known)))


def _unlike_results(matrix: Matrix, at: int, above: Floats) -> str:
    row = matrix.values[at][~np.isnan(matrix.values[at])]
    count = len(row)
    spread = any(map(has_spread, matrix.cells[at]))
    ranks = row.min() >= 1 and abs(row.sum() - count * (count + 1) / 2) < 0.02 * count
    if ranks and count > 1 and not are_whole(above):
        return "looks like ranks"
    counts = are_whole(row) and row.any() and row.min() >= 0 and row.max() <= len(above)
    if counts and count > 1 and not are_whole(above) and not spread:
        return "looks like counts"
    if any(map(has_spread, matrix.cells[0])) and not spread:
        return "has no spreads, as the problems have"
    words = [term for term in terms(matrix.problems[at]) if len(term.word) > 2]
    totals = any(term.value in ("mean", "std", "time", "a rank", "a test") for term in words)
    return "is named like a total" * totals
