"""Tells by their figures the columns that stand among the algorithms and are none."""

import itertools
import re
import warnings
from string import digits

import numpy as np

from analysis.readers.numbers import has_spread, is_figure
from analysis.readers.structure.totals import SUMMARIES, Finding, Floats, Matrix, are_whole
from analysis.readers.words.names import (
    is_acronym,
    is_compound,
    is_heuristic,
    may_be_algorithm,
    names_algorithm,
)
from analysis.readers.words.terms import EFFORTS, terms

_MOST_COLUMNS, _SAMPLED_COLUMNS = 200, 8
_SAMPLED_ROWS = 50
_DECADES, _NEAR, _MANY_ROWS = 2, 10, 6


def false_algorithms(matrix: Matrix, plain: set[str]) -> list[Finding]:
    """`plain` has the names that lack the statistics which others have columns for."""
    count = len(matrix.algorithms)
    spelled = [may_be_algorithm(name) for name in matrix.algorithms]
    found = []
    with warnings.catch_warnings(action="ignore"):
        for at in range(count) if 1 < count <= _MOST_COLUMNS else ():
            rest = [i for i in range(count) if i != at]
            side = _Side(matrix, at, [i for i in rest if spelled[i]] or rest)
            if reason := side.unlike_in_form(side.name in plain) or side.unlike_in_figures():
                found.append(Finding(side.name, reason))
    return found if len(found) < count else []


def odd_names(names: list[str]) -> list[str]:
    """Plain words among names that are mostly spelled as algorithms' are."""
    capitals = [name for name in names if is_acronym(name)]
    odd = [name for name in names if not may_be_algorithm(name)]
    return odd if len(capitals) >= max(len(odd), 2) else []


class _Side:
    def __init__(self, matrix: Matrix, at: int, peers: list[int]) -> None:
        self.name = matrix.algorithms[at]
        filled = ~np.isnan(matrix.values[:, at])
        self._values, self._others = matrix.values[filled, at], matrix.values[filled][:, peers]
        rows = matrix.cells[:_SAMPLED_ROWS]
        self._cells = [row[at] for row in rows if is_figure(row[at])]
        self._theirs = [
            row[i] for row in rows for i in peers[:_SAMPLED_COLUMNS] if is_figure(row[i])
        ]
        lettered = len(self.name) == 1 and (
            self.name in "Aa" or chr(ord(self.name) - 1) in matrix.algorithms
        )
        stem = self.name.rstrip(digits)
        numbered = (
            stem != self.name
            and sum(one.rstrip(digits) == stem for one in matrix.algorithms)
            > len(matrix.algorithms) / 2
        )
        known = names_algorithm(self.name) or is_heuristic(self.name)
        self._vouched = known or "†" in self.name or lettered or numbered
        self._has_deviations = self.name in matrix.spread
        names = [matrix.algorithms[i] for i in peers]
        self._names = set(names)
        self._odd = not may_be_algorithm(self.name) and any(map(is_acronym, names))
        """Whether its name alone is a plain word. Any other needs more against it."""

    def unlike_in_form(self, plain: bool) -> str:
        cells, theirs = self._cells, self._theirs
        words = [term for term in terms(self.name) if len(term.word) > 1]
        if not cells or not theirs:
            return ""
        if all("%" in cell for cell in cells) and not any("%" in cell for cell in theirs):
            return "holds percentages, as the others do not"
        if any(term.value == "std" or term.word in ("pvalue", "vs") for term in words):
            return "is headed like a statistic"
        parts = re.split(r" ?[-/−] ?", self.name)
        compares = self._odd or (len(parts) == 2 and set(parts) <= self._names)
        if compares and _compares(self._values, self._others):
            return "compares two others"
        if self._vouched:
            return ""
        if plain or (all(map(has_spread, theirs)) and not any(map(has_spread, cells))):
            return "has no spreads, as the others have"
        kinds = ("aside",) if is_compound(self.name) else ("aside", "statistic")
        known = any(one.kind in kinds or one.word in EFFORTS for one in words)
        return "is headed like no algorithm" * (known and not may_be_algorithm(self.name))

    def unlike_in_figures(self) -> str:
        values, others = self._values, self._others
        few = len(values) < (2 if self._odd else 3)
        if self._vouched or few or any(map(has_spread, self._cells)):
            return ""
        # Times may have standard deviations, but sizes and optima have none.
        if self._has_deviations:
            return _out_of_scale(values, others) * self._odd
        # An algorithm may solve every problem.
        telling = self._odd or values.all()
        varied = np.nanmax(np.nanmax(others, axis=0) - np.nanmin(others, axis=0)) > 0
        if telling and varied and np.ptp(values) == 0 and (self._odd or are_whole(values)):
            return "has the same figure throughout"
        fractions = others[~np.isnan(others)] % 1 != 0
        ratios = values / np.nanmedian(others, axis=1)
        strange = self._odd and not np.all((ratios > 1 / _NEAR) & (ratios < _NEAR))
        written_whole = are_whole(values) and (strange or "." not in "".join(self._cells))
        if telling and written_whole and fractions.mean() > 0.5:
            return "holds whole numbers, as the others do not"
        bound = np.all(values <= np.nanmin(others, axis=1))
        if self._odd and bound and np.mean(values % 1 == 0) > 0.5 < fractions.mean():
            return "may be the optimum"
        if self._odd or len(values) > 4:
            return _derived(values, others) or _out_of_scale(values, others) * self._odd
        return ""


def _derived(values: Floats, others: Floats) -> str:
    if others.shape[1] < 2 or any(np.allclose(values, one, 0.02, 0) for one in others.T):
        return ""
    for name, summary in SUMMARIES.items():
        if np.allclose(summary(others, axis=1), values, 5e-3, 0):
            return f"is the {name} of the others"
    return ""


def _compares(values: Floats, others: Floats) -> bool:
    """Whether it is the difference or the ratio of two, or that in percent."""
    pairs = itertools.permutations(others.T[:_SAMPLED_COLUMNS], 2)
    made = (one for a, b in pairs for one in (a - b, a / b, 100 * (a - b) / a, 100 * (a - b) / b))
    return len(set(values)) > 2 and any(np.allclose(one, values, 0.02, 0) for one in made)


def _out_of_scale(values: Floats, others: Floats) -> str:
    """Results are large where a problem's are, and times and p-values are not."""
    theirs = np.nanmedian(np.abs(others), axis=1)
    both = (values != 0) & (theirs > 0)
    own, theirs = np.log10(np.abs(values[both])), np.log10(theirs[both])
    if len(own) < 3 or np.ptp(theirs) < _DECADES:
        return ""
    # Times keep to one scale and p-values below 1, but a few results may scatter widely.
    if len(own) < _MANY_ROWS and np.ptp(own) >= _DECADES and own.max() > 0:
        return ""
    slope = np.polyfit(theirs, own, 1)[0]
    return "does not follow the scale of the problems" * bool(slope < 0.3)
