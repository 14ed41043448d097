"""Finds which way a table lies: whether rows and columns are problems, algorithms or runs."""

import itertools
import re
import warnings

import numpy as np

from analysis.errors import InputError
from analysis.readers.directions import Doubt, option
from analysis.readers.numbers import is_whole, looks_numeric, roughly
from analysis.readers.structure.grid import Column, Grid, consecutive
from analysis.readers.structure.rows import summing
from analysis.readers.words.names import (
    is_algorithm,
    is_either,
    is_problem,
    likely_role,
    may_be_algorithm,
    mostly,
)
from analysis.readers.words.terms import key, meaning

_STEPS = re.compile(r"(iter|iteration|gen|generation|epoch|step|checkpoint)s?")
_FEW_RUNS, _MANY_STEPS = 5, 10
_ONE_SCALE = 100
_SAMPLED_ROWS = 200


def orient(grid: Grid, one_problem: bool) -> str:
    """What the headings name: `algorithm`, `problem`, or nothing if the rows name both.

    The columns of names get their roles. `one_problem` is whether a title names a problem.
    """
    _name_by_cells(grid)
    named = grid.having("problem", "algorithm")
    if len({column.role for column in named}) == 2:
        return ""
    first = next(iter(named), None) or _first_names(grid)
    if first and not first.role and _counts_steps(grid, first):
        first.role, first = "step", None
    labels = _labels(grid, first)
    if first is None:
        return _without_names(grid, labels)
    if not (first.said and first.role):
        first.role = _what_rows_are(grid, first, labels, one_problem)
    if first.role == "run":
        return _without_names(grid, labels)
    return "problem" if first.role == "algorithm" else "algorithm"


def _counts_steps(grid: Grid, first: Column) -> bool:
    """Whether the rows are the iterations of runs, by the heading or as no result ever rises."""
    if not first.whole:
        return False
    if _STEPS.fullmatch(key(first.heading)):
        return True
    courses = [
        list(map(roughly, one.cells)) for one in _free(grid) if one is not first and one.numeric
    ]
    falling = all(not b > a for course in courses for a, b in itertools.pairwise(course))
    return len(first.cells) >= _MANY_STEPS and falling and any(one[0] > one[-1] for one in courses)


def _free(grid: Grid) -> list[Column]:
    return [one for one in grid.columns if not one.role and not one.setting and not one.picked]


def _labels(grid: Grid, first: Column | None) -> list[str]:
    figures = [
        one for one in _free(grid) if one.numeric and one is not first and not any(one.given)
    ]
    return [
        name for one in figures for name in (meaning(level).name for level in one.levels) if name
    ]


def _name_by_cells(grid: Grid) -> None:
    """Under a heading that is not known, well-known names tell what their column is."""
    texts = [one for one in _free(grid) if not one.numeric and not one.meant.aside]
    labels = _labels(grid, None)
    of_problems, of_algorithms = mostly(is_problem, labels), mostly(may_be_algorithm, labels)
    if not of_problems and not grid.first("problem"):
        _find_problems(grid, texts)
    # One heading such as `Mean ASR` is a measure's, if the problems come again and again.
    if of_algorithms and not (len(set(labels)) == 1 and _repeats_problems(grid)):
        return
    if not of_problems and len(texts) + len(grid.having("problem", "algorithm")) > 1:
        for column in texts:
            likely = likely_role(column.heading)
            if likely and not column.role and not grid.first(likely):
                column.role = likely
    if not grid.first("algorithm"):
        _find_algorithms(grid, texts, labels)


def _repeats_problems(grid: Grid) -> bool:
    keys = grid.having("problem", "dim", "run", "statistic", "indicator")
    return bool(grid.first("problem")) and len(grid.groups(keys)) < len(grid.lines)


def _find_problems(grid: Grid, texts: list[Column]) -> None:
    column = next((one for one in texts if mostly(is_problem, one.values)), None)
    first, algorithms = _first_names(grid), grid.first("algorithm")
    if not column:
        return
    if algorithms:
        # One that is another for each algorithm is a paper's number, or the like.
        if 1 < len(column.values) == len(algorithms.values) == len(grid.lines):
            return
    elif first and _glosses(column, first):
        return
    # Subtitles such as `CEC 2017` name the problems only if no column does.
    if column.number or not first or mostly(is_algorithm, first.values):
        column.role = "problem"


def _find_algorithms(grid: Grid, texts: list[Column], labels: list[str]) -> None:
    """A column that names each row's winner has the algorithms' names too."""
    figures = [one for one in _free(grid) if one.numeric and one.heading]
    measured = any(not one.meant.name and not one.meant.aside for one in figures)
    for column in texts if measured or _repeats_problems(grid) else ():
        names = column.values
        if not column.role and mostly(is_algorithm, names) and set(labels).isdisjoint(names):
            column.role = "algorithm"
            return


def _glosses(column: Column, first: Column) -> bool:
    """Beside numbers or short names, the long names only explain them."""
    return (
        column is not first
        and len(first.values) == len(column.values)
        and (first.whole or not mostly(is_algorithm, first.values))
    )


def _first_names(grid: Grid) -> Column | None:
    """The first column that is no other thing, unless it holds decimals."""
    free = _free(grid)
    figures = [one for one in free if one.numeric and one.values]
    if len(free) > 2 and not free[0].heading and free[0].counts_up and not free[1].numeric:
        # pandas writes its index first, without a heading.
        free = free[1:]
    first = next(iter(free), None)
    if first and not first.numeric:
        return first
    section = next((one for one in free if not one.number), None)
    if not first or first.said or len(figures) < 2 or first.meant.run or first.meant.statistic:
        return section
    if first.number != grid.columns[0].number and (
        grid.having("run", "statistic", "evaluations", "budget") or may_be_algorithm(first.heading)
    ):
        return section
    names = first.whole and not is_problem(first.heading) and not is_algorithm(first.heading)
    slips = not mostly(looks_numeric, first.values)
    return first if names or slips or _half_named(first) else section


def _half_named(column: Column) -> bool:
    return any(not looks_numeric(one) for one in column.values) and all(
        is_whole(one) for one in column.values if looks_numeric(one)
    )


def _what_rows_are(grid: Grid, first: Column, labels: list[str], one_problem: bool) -> str:
    names = [name for name in first.values if not summing(name)] or first.cells
    numbered = consecutive(names)
    if mostly(re.compile(r"[ _]vs\.?[ _]", re.I).search, names):
        raise InputError(
            f"its rows, such as {names[0]!r}, are tests of two algorithms, not results"
        )
    rows, columns = _kind(names), _kind(labels)
    if grid.among_others and (rows == "problem" or columns == "algorithm"):
        # The option is then for another table.
        grid.transposed = False
    if grid.transposed:
        return "run" if numbered and first.role != "algorithm" else "algorithm"
    if first.role == "algorithm":
        # The corner's heading may be that of the row of algorithms.
        return "problem" if rows == "problem" != columns else "algorithm"
    if numbered and not first.role:
        return _numbered_rows(grid, first, columns, one_problem)
    turned = (columns == "problem" and rows != "problem") or (
        rows == "algorithm" and columns != "algorithm" and bool(labels)
    )
    if turned and (not first.role or (rows, columns) == ("algorithm", "problem")):
        return "algorithm"
    unlike = bool(labels) and not first.role and not rows and not columns
    spelled = _spelled_as_algorithms(names) and not mostly(may_be_algorithm, labels)
    if turned or (unlike and (spelled or _scaled_by_column(grid, first))):
        raise Doubt(
            f"its columns ({labels[0]!r} and so on) may be the problems, and its rows "
            f"({names[0]!r} and so on) the algorithms",
            {
                "if they are": "--transpose",
                "if the rows are the problems": option("column", f"{first.handle}=problem"),
            },
        )
    return "algorithm" if rows == "algorithm" and not labels and not first.role else "problem"


def _kind(names: list[str]) -> str:
    if mostly(lambda name: is_problem(name) and not is_either(name), names):
        return "problem"
    return "algorithm" * mostly(is_algorithm, names)


def _spelled_as_algorithms(names: list[str]) -> bool:
    return mostly(lambda name: may_be_algorithm(name) and not name[-1].isdigit(), names)


def _scaled_by_column(grid: Grid, first: Column) -> bool:
    """Problems differ in the size of their results far more than algorithms do."""
    columns = [one for one in _free(grid) if one is not first and one.numeric and one.values]
    columns = [one for one in columns if one.meant.statistic != "std"]
    sizes = np.abs([list(map(roughly, one.cells[:_SAMPLED_ROWS])) for one in columns])
    if len(columns) < 3 or sizes.shape[1] < 2:
        return False
    with warnings.catch_warnings(action="ignore"):
        decades = np.log10(np.where(np.isfinite(sizes) & (sizes > 0), sizes, np.nan))
        columns_apart = np.nanstd(np.nanmedian(decades, axis=1))
        rows_apart = np.nanmedian(np.abs(decades - np.nanmedian(decades, axis=1, keepdims=True)))
    return bool(columns_apart > max(1, 4 * rows_apart))


def _numbered_rows(grid: Grid, first: Column, columns: str, one_problem: bool) -> str:
    """Rows that are only numbered may be functions or runs."""
    from_zero = first.cells[0] == "0"
    if columns == "problem" or (one_problem and from_zero and not first.heading):
        return "run"
    if one_problem or (from_zero and len(first.cells) >= _FEW_RUNS and _on_one_scale(grid, first)):
        raise Doubt(
            f"the rows are only numbered, in {first.shown}, and may be runs or problems",
            {
                "if they are runs": option("column", f"{first.handle}=run"),
                "if they are problems": option("column", f"{first.handle}=problem"),
            },
        )
    return "problem"


def _on_one_scale(grid: Grid, first: Column) -> bool:
    """As the runs of one problem are, in most columns."""
    spans = []
    for column in (one for one in _free(grid) if one is not first and one.numeric):
        sizes = [abs(size) for size in map(roughly, column.values) if abs(size) > 0]
        spans.append(not sizes or max(sizes) < _ONE_SCALE * min(sizes))
    return 2 * sum(spans) >= len(spans)


def _without_names(grid: Grid, labels: list[str]) -> str:
    """No column names problems or algorithms, so the headings name one and a title the other."""
    across = "problem" if grid.transposed or mostly(is_problem, labels) else "algorithm"
    if (
        grid.having("run", "statistic", "dim", "indicator", "evaluations", "budget", "step")
        or not labels
    ):
        return across
    if across == "problem":
        grid.columns.append(row_numbers(grid, "run"))
        return across
    first = grid.columns[0]
    raise Doubt(
        f"no column names the problems, and {first.shown} holds figures such as "
        f"{next(iter(first.values), '')!r}",
        {
            "if each column is an algorithm, and each row a run": option("column", "row=run"),
            "if each column is an algorithm, and each row a problem": option(
                "column", "row=problem"
            ),
            "if each column is a problem, and each row a run": "--transpose",
        },
    )


def row_numbers(grid: Grid, role: str = "") -> Column:
    numbers = [str(number) for number in range(1, len(grid.lines) + 1)]
    return Column(0, (), numbers, role, said=bool(role), handle="row")
