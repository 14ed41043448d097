"""Files that follow a program's conventions, which their headings alone do not tell."""

import itertools
import re
from pathlib import PurePosixPath

from analysis.errors import InputError
from analysis.readers.formats.sheet import Row, Sheet
from analysis.readers.numbers import is_figure, is_missing, roughly
from analysis.readers.structure.axes import row_numbers
from analysis.readers.structure.grid import Grid

BEST_FIT = "_best_fit"
"""How mealpy ends the name of an algorithm's file."""
_CEC_NAME = re.compile(r"(.+?)_F?(\d{1,2})_D?(\d{1,4})D?", re.I)
_NEVERGRAD_ROLES = {
    "optimizer_name": "algorithm",
    "dimension": "dim",
    "budget": "budget",
    "error": "failure",
}
_NEVERGRAD_PROBLEMS = ("name", "function_name", "function_class")
_NEVERGRAD_OUTCOMES = (
    "elapsed_budget",
    "elapsed_time",
    "pseudotime",
    "seed",
    "session",
    "num_objectives",
)
_CEC_2022_ROWS = 17


def rewritten(sheet: Sheet, path: PurePosixPath) -> Sheet:
    """The final results of a file that has a column a run and a row a step."""
    rows = sheet.rows
    name = cec_name(path)
    if name and rows and all(is_figure(cell) for row in rows for cell in row.cells):
        finals = _final_errors(rows)
        keys, heading = [*name], "error"
        kind = "a CEC competition's matrix"
    elif len(rows) > 1 and path.stem.endswith("_convergence") and rows[0].cells[0] == "trial_1":
        columns = range(len(rows[0].cells))
        finals = [
            next((row.at(i) for row in reversed(rows[1:]) if not is_missing(row.at(i))), "")
            for i in columns
        ]
        keys, heading = [path.parent.name, path.stem.removesuffix("_convergence")], "fitness"
        kind = "mealpy's convergence file"
    else:
        return sheet
    runs = [Row(rows[-1].line, [*keys, str(run), one]) for run, one in enumerate(finals, 1)]
    header = Row(rows[0].line, [*("algorithm", "problem", "dim")[: len(keys)], "run", heading])
    return sheet._replace(rows=[header, *runs], made_of=kind)


def cec_name(path: PurePosixPath) -> tuple[str, str, str] | None:
    """The algorithm, the function and the dimension in a name such as `jSO_1_10.txt`."""
    name = _CEC_NAME.fullmatch(path.stem)
    return name and (name[1], f"F{int(name[2])}", name[3])


def _final_errors(rows: list[Row]) -> list[str]:
    # Since 2022 a last row counts the evaluations.
    for steps in (rows, rows[:-1])[: 1 + (len(rows) == _CEC_2022_ROWS)][::-1]:
        pairs = itertools.pairwise([list(map(roughly, row.cells)) for row in steps])
        if len(steps) > 1 and all(
            len(above) == len(below)
            and all(b <= max(a, 1e-8) for a, b in zip(above, below, strict=True))
            for above, below in pairs
        ):
            return steps[-1].cells
    raise InputError(
        "it is named as a CEC competition's matrix, but its errors do not fall down each column; "
        "give the entrant's whole folder, with --protocol"
    )


def saes_metrics(sheets: list[Sheet]) -> dict[str, bool]:
    """Whether each indicator is maximised, if this is the file in which SAES has that."""
    rows = [row.cells for sheet in sheets for row in sheet.rows]
    if rows[:1] != [["MetricName", "Maximize"]] or any(len(row) != 2 for row in rows):
        return {}
    return {name: said.lower() in ("true", "1") for name, said in rows[1:]}


def follow_conventions(grid: Grid, path: PurePosixPath) -> None:
    headings = {column.heading: column for column in grid.columns if not column.role}
    if {"optimizer_name", "loss"} <= headings.keys():
        _nevergrad(grid)
    elif path.stem.endswith(BEST_FIT) and all(one.numeric for one in headings.values()):
        # mealpy's Multitask writes a column a problem, whatever its name, and a row a trial.
        grid.transposed = True
        for column in headings.values():
            column.said = bool(column.heading)
        if all(headings) and not grid.first("run"):
            grid.columns.append(row_numbers(grid, "run"))


def _nevergrad(grid: Grid) -> None:
    """Every column that is no outcome describes the experiment, and so makes a problem."""
    given = {column.role for column in grid.columns}
    free = {one.heading: one for one in grid.columns if not one.role and not one.said}
    for heading in (one for one in _NEVERGRAD_PROBLEMS if one in free and "problem" not in given):
        if all(free[heading].cells):
            free.pop(heading).role = "problem"
            break
    for heading, column in free.items():
        role = _NEVERGRAD_ROLES.get(heading, "")
        if heading in _NEVERGRAD_OUTCOMES or heading.startswith("info/") or not heading:
            grid.pass_over(column, "of the run, not of its result")
        elif heading != "loss":
            column.role = role * (role not in given)
            column.said = column.setting = True
