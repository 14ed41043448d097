"""The spreadsheets from which the organisers of 2022 made their ranking.

`NAME_D.xlsx` has the final errors on one sheet and the evaluations on the next, a row a run and a
column a function.
"""

import io
import posixpath
import re

import numpy as np

from analysis.competitions.files.submissions import record_of
from analysis.competitions.protocols import Protocol
from analysis.errors import InputError
from analysis.exchange.entrant import Entrant, Trials, traced_runs
from analysis.exchange.tree import Tree, refuse_large_workbook
from analysis.study.runs import Floats
from analysis.wording import counted

FORM = "the organisers' spreadsheets"


def read_spreadsheets(
    tree: Tree, protocol: Protocol, source: str
) -> tuple[list[Entrant], set[str]]:
    """The entrants, and the paths of the files that they were read from."""
    entrants: dict[str, Entrant] = {}
    used = set()
    for path in tree.files if protocol.files.count_row else ():
        name = re.fullmatch(r"(.+)_(\d{1,4})\.xlsx", posixpath.basename(path))
        cases = [case for case in protocol.cases if name and case.dim == int(name[2])]
        sheets = _sheets(tree, path, protocol.runs, len(cases)) if cases else None
        if not name or sheets is None:
            continue
        entrant = entrants.setdefault(name[1], Entrant(name[1], FORM, source))
        for case, errors, counts in zip(cases, *sheets.transpose(0, 2, 1), strict=True):
            solved, end = errors <= protocol.floor, np.array([case.evaluations])
            trace = np.where(errors == protocol.floor, 0.0, errors)[:, None]
            spent = np.where(solved, case.evaluations, np.minimum(counts, case.evaluations))
            runs = traced_runs(end, trace, spent, np.where(solved, counts, np.nan))
            entrant.trials[case.key] = Trials(record_of(case, protocol), "error", runs)
        used.add(path)
    for entrant in entrants.values():
        if short := sum(
            int((one.runs.evaluations < one.record.evaluations).sum())
            for one in entrant.trials.values()
        ):
            entrant.remarks.append(
                f"{entrant.label} has {counted(short, 'unsolved run')} with a count below the "
                "budget. As in the organisers' ranking, that count decides between equal errors."
            )
    return list(entrants.values()), used


def _sheets(tree: Tree, path: str, runs: int, functions: int) -> Floats | None:
    """None for a workbook of another shape."""
    import openpyxl

    data = tree.read(path)
    try:
        refuse_large_workbook(data, tree.shown(path))
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        cells = [
            list(sheet.iter_rows(max_row=runs + 1, max_col=functions + 1, values_only=True))
            for sheet in book.worksheets[:2]
        ]
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"{tree.shown(path)} cannot be read as a workbook: {error}") from None
    filled = [[value for row in sheet for value in row if value is not None] for sheet in cells]
    numbers = all(isinstance(value, int | float) for sheet in filled for value in sheet)
    if not numbers or list(map(len, filled)) != [runs * functions] * 2:
        return None
    inner = [[row[:functions] for row in sheet[:runs]] for sheet in cells]
    values = np.array(inner, float)
    return None if np.isnan(values).any() else values
