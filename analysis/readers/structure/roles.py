"""Gives the columns that describe a row their roles, by what the user says, headings and cells."""

import re

from analysis.readers.directions import Doubt, Heeding, option
from analysis.readers.structure.grid import PASSED, Column, Grid
from analysis.readers.structure.rows import is_qualifier
from analysis.readers.words.names import is_problem, role, state
from analysis.readers.words.terms import ALSO_NAMES, INDICATORS, Meaning, key, meaning
from analysis.readers.words.titles import told

RESULTS = ("error", "value", "mean", "std", "best", "worst", "median")
_SIZES = {"n", "m", "np", "k", "nobj", "objectives", "size"}
_MOST_STATES = 6
_SEVERAL = ("run", "problem", "statistic", "indicator")


def follow_directions(grid: Grid, heeding: Heeding) -> None:
    roles = heeding.directions.columns
    for column in grid.columns:
        names = column.names
        if heeding.ignores(*names):
            column.role = PASSED
            grid.account.leave_out(column.shown, "as asked")
        elif name := heeding.matching(roles, *names):
            _give(column, roles[name], by_pattern=name.casefold() not in map(str.casefold, names))
        elif heeding.keeps(*names):
            column.said = True


def _give(column: Column, given: str, by_pattern: bool) -> None:
    column.said = True
    if given in RESULTS:
        is_measure = given in ("error", "value")
        column.given = Meaning(measure=given) if is_measure else Meaning(statistic=given)
    elif by_pattern and given in ("run", "dim") and column.numeric:
        number = re.sub(r"\D", "", column.heading) or column.heading
        column.given = Meaning(run=number) if given == "run" else Meaning(dim=number)
    else:
        column.role = given


def recognise(grid: Grid) -> None:
    """A role that the user gave to one column is no other's."""
    said = {column.role for column in grid.columns if column.said} - {"run"}
    free = [column for column in grid.columns if not column.role and not column.said]
    long = any(role(one.heading) == "algorithm" and not one.numeric for one in grid.columns)
    for column in free:
        found = _by_heading(grid, column, long or "algorithm" in said) or _by_cells(column)
        if found and found not in said and (found in _SEVERAL or not grid.first(found)):
            column.role = found
    _choose_problems(grid, said)
    _mark_sizes(grid)


def is_headed(column: Column) -> bool:
    """Whether its heading, or the user, says what it is."""
    return column.said or role(column.heading) == column.role


def _by_heading(grid: Grid, column: Column, long: bool) -> str:
    """A heading such as `D` or `Algo` may also be an algorithm's, so the cells have a say."""
    found = role(column.heading)
    if key(column.heading) in ("failed", "crashed", "error", "exception") and column.values:
        flags = key(column.heading) != "error" and set(column.values) <= {"0", "1"}
        return "failure" * (flags or not column.numeric)
    if key(column.heading) in ("exitcode", "returncode") and column.whole:
        return "failure"
    if column.heading == "Problem note":
        return "note"
    if not found or not column.numeric or not column.values:
        return found if column.values or found in ("problem", "status") else ""
    if found in ("statistic", "indicator"):
        return ""
    if found == "algorithm":
        return found * (key(column.heading) == "algorithm" and column.whole)
    if found == "runs" and column.counts_up and len(column.cells) > 2:
        return "run"
    if long or found not in ("dim", "run"):
        return found
    spread = f"{column.heading} std"
    if not column.whole or any(one.heading == spread for one in grid.columns):
        return ""
    return _d_column(grid, column) if key(column.heading) == "d" else found


def _d_column(grid: Grid, column: Column) -> str:
    before = [
        one
        for one in grid.columns[1 : grid.columns.index(column)]
        if one.numeric and one.values and one.meant.name == one.heading and not one.role
    ]
    before = [one for one in before if key(one.heading) not in _SIZES]
    if not before:
        return "dim"
    if all(one.whole for one in before):
        return ""
    raise Doubt(
        f"column {column.shown} may be an algorithm or the dimension",
        {
            "if it is the dimension": option("column", f"{column.handle}=dim"),
            "if it is an algorithm": option("keep", column.handle),
        },
    )


def _by_cells(column: Column) -> str:
    values = column.values[:200]
    if column.numeric:
        return ""
    if not column.number:
        subtitles = [told([one]) for one in values]
        if all(one.dim for one in subtitles):
            return "dim"
        if all(one.measure for one in subtitles):
            return "indicator"
    meant = [meaning(one) for one in values]
    for kind in ("run", "dim"):
        if all(getattr(one, kind) and not one.name for one in meant):
            return kind
    pairs = zip(meant, values, strict=True)
    plain = [one for one, text in pairs if not one.name and key(text) not in ALSO_NAMES]
    # `best` may as well be a strategy, and `loss` an outcome.
    centred = any(one.statistic in ("mean", "median", "std") and not one.aside for one in plain)
    if (
        centred
        and 2 * sum(map(is_qualifier, values)) >= len(values)
        and not any(map(is_problem, values))
    ):
        return "statistic"
    if any(one.measure in INDICATORS.values() for one in plain):
        return "indicator"
    failures = [one for one in values if state(one) == "failed"]
    named = all(map(is_qualifier, values)) or column.meant.aside or len(values) > _MOST_STATES
    return "status" * bool(failures and not named and column.number > 1)


def _choose_problems(grid: Grid, said: set[str]) -> None:
    """Of `suite` and `function`, or `function` and `instance`, one names the problems."""
    found = grid.having("problem")
    if len(found) < 2 or "problem" in said:
        return
    names = [one for one in found if not one.numeric or one.whole or one is found[0]]
    names = [one for one in names if not one.numbers_instances] or names
    finest = max(names, key=lambda one: len(one.values))
    for column in found:
        if column is not finest:
            column.role, column.setting = "", True


def _mark_sizes(grid: Grid) -> None:
    """PlatEMO puts N, M and D between the problems and the results."""
    problem = grid.first("problem")
    for column in grid.columns[: grid.columns.index(problem)] if problem else ():
        if not column.role and not column.said and column.counts_up and len(column.cells) > 2:
            grid.pass_over(column, "an index")
    free = [one for one in grid.columns[1:] if not one.role and one.numeric and one.number]
    free = [one for one in free if one.meant.name or not one.meant.aside]
    sizes = 0
    while sizes < len(free) and key(free[sizes].heading) in _SIZES and free[sizes].whole:
        sizes += 1
    for column in free[:sizes] if sizes < len(free) else ():
        column.setting = not column.said
