"""Lists a table's figures, each with what it is of."""

import collections
import re
from collections.abc import Iterator
from typing import NamedTuple

from analysis.errors import InputError
from analysis.readers.directions import Doubt, option
from analysis.readers.numbers import is_missing, whole_number
from analysis.readers.structure.grid import Column, Grid
from analysis.readers.structure.measures import Source
from analysis.readers.words.terms import Meaning

# A report notes these beside a problem whose measure is not that of the others.
_NOTE = re.compile(r"(.*?) ?\((?=\w)(error|value)?(?:, )?(maximised)?\)")


class Entry(NamedTuple):
    row: int
    """In its grid."""
    problem: str
    dim: str
    algorithm: str
    measure: str
    """`error`, `value`, an indicator, or nothing if the table does not tell."""
    statistic: str
    """Nothing for a run, and for a mean that is not headed as one."""
    run: tuple[str, ...] | None
    """None for a statistic; empty for a run that has no number."""
    text: str
    maximised: bool = False


class Defaults(NamedTuple):
    """What holds for a figure where its row and its column say nothing."""

    problem: str
    algorithm: str
    meant: Meaning


def entries(
    grid: Grid, sources: list[Source], across: str, of_runs: bool, defaults: Defaults
) -> Iterator[Entry]:
    problems, algorithms = _names(grid, "problem"), _names(grid, "algorithm")
    suffixes, dims, qualities = _suffixes(grid, problems), _dims(grid), _qualities(grid)
    numbers = [column.cells for column in grid.having("run")]
    notes = grid.first("note")
    labels = [_label(source.meant.name) for source in sources]
    for i, quality in enumerate(qualities):
        if quality is None:
            continue
        run = tuple(cells[i] for cells in numbers) if of_runs else None
        if run is None and defaults.meant.run:
            run = (defaults.meant.run,)
        for (meant, columns), label in zip(sources, labels, strict=True):
            column, measure = _first_filled(columns, i)
            problem = problems[i] if problems else label * (across == "problem")
            algorithm = algorithms[i] if algorithms else label * (across == "algorithm")
            problem, algorithm = _grouped(column.group, problem, algorithm, across)
            problem, noted, maximised = _without_note(problem, notes.cells[i] if notes else "")
            measure = _measure(quality.measure, measure, noted, defaults.meant.measure)
            own_run = (*(cells[i] for cells in numbers), meant.run) if meant.run else run
            statistic = quality.statistic or meant.statistic
            yield Entry(
                i,
                (problem or defaults.problem) + suffixes[i],
                dims[i] or meant.dim or defaults.meant.dim,
                algorithm or defaults.algorithm,
                measure,
                statistic or defaults.meant.statistic * (own_run is None),
                None if quality.statistic else own_run,
                column.cells[i],
                maximised,
            )


def _first_filled(columns: list[tuple[Column, str]], row: int) -> tuple[Column, str]:
    if len(columns) == 1:
        return columns[0]
    return next((one for one in columns if not is_missing(one[0].cells[row])), columns[0])


def _measure(*said: str) -> str:
    """An indicator holds over `value`, which may only be the heading of the figures."""
    known = [one for one in said if one and one != "either"]
    return next((one for one in known if one not in ("error", "value")), known[0] if known else "")


def _grouped(group: str, problem: str, algorithm: str, across: str) -> tuple[str, str]:
    if not group:
        return problem, algorithm
    if across == "problem" and not algorithm:
        return problem, group
    return f"{problem} ({group})" if problem else group, algorithm


def _without_note(problem: str, note: str) -> tuple[str, str, bool]:
    noted = (
        _NOTE.fullmatch(f"{problem} ({note})" if note else problem)
        if note or ")" in problem
        else None
    )
    return (noted[1], noted[2] or "", bool(noted[3])) if noted else (problem, "", False)


def _label(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from calculating it."""
    return text[1:] if text[:2] in ("'-", "'+", "'=", "'@") else str(text)


def _names(grid: Grid, role: str) -> list[str]:
    columns = grid.having(role)
    names = [
        _label(" ".join(filter(None, row)))
        for row in zip(*(one.cells for one in columns), strict=True)
    ]
    if "" in names:
        alternate = all(names[::2]) and not any(names[1::2]) and not len(names) % 2
        raise Doubt(
            f"line {grid.lines[names.index('')]} names no {role}",
            {"if such lines hold standard deviations": "--column row=std"} if alternate else {},
        )
    return names


def _dims(grid: Grid) -> list[str]:
    column = grid.first("dim")
    if not column:
        return [""] * len(grid.lines)
    sizes = {}
    for line, cell in zip(grid.lines, column.cells, strict=True):
        if cell not in sizes:
            sizes[cell] = column.dim_in(cell) or _size(column, line, cell)
    return [sizes[cell] for cell in column.cells]


def _size(column: Column, line: int, cell: str) -> str:
    try:
        return str(whole_number(f"line {line}, dim", cell.lower().strip("d= ")) or "")
    except InputError as error:
        ways = {
            "to tell problems apart by it all the same": option(
                "column", f"{column.handle}=condition"
            )
        }
        raise Doubt(str(error), ways) from None


def _suffixes(grid: Grid, problems: list[str]) -> list[str]:
    """A condition is part of a problem's name where that problem has it in several ways."""
    problems = problems or [""] * len(grid.lines)
    parts: list[list[str]] = [[] for _ in problems]
    for column in grid.having("condition"):
        seen: dict[str, set[str]] = {}
        for problem, cell in zip(problems, column.cells, strict=True):
            seen.setdefault(problem, set()).add(cell)
        for own, problem, cell in zip(parts, problems, column.cells, strict=True):
            if len(seen[problem]) > 1 or not column.number:
                own.append(f"{column.heading}={cell}" if column.heading else cell)
    return [f" ({', '.join(own)})" if own else "" for own in parts]


def _qualities(grid: Grid) -> list[Meaning | None]:
    """The statistic and the indicator of each row; None for a row that holds something else."""
    found: list[Meaning | None] = [Meaning()] * len(grid.lines)
    for column in grid.having("statistic", "indicator"):
        meant = _meanings(grid, column)
        for i, (before, cell) in enumerate(zip(found, column.cells, strict=True)):
            own = meant[cell]
            found[i] = None if before is None or own is None else before | own
    return found


def _meanings(grid: Grid, column: Column) -> dict[str, Meaning | None]:
    cells = list(dict.fromkeys(column.cells))
    known = {cell: column.quality_in(cell) for cell in cells}
    results = [
        one for one in known.values() if not one.name and not one.aside and not one.is_effort
    ]
    of_statistics = column.role == "statistic" or (
        any(one.statistic for one in results) and all(one.is_objective for one in results)
    )
    kinds = collections.Counter(
        one.is_objective or one.measure for one in results if not one.statistic
    )
    found: dict[str, Meaning | None] = {}
    for cell, one in known.items():
        if not cell and of_statistics:
            # Such as the marks of a test, or a mean that is labelled only by the `Std` under it.
            found[cell] = None if any(one.statistic == "mean" for one in results) else Meaning()
        elif one.aside or (results and (one.is_effort or (one.name and of_statistics))):
            found[cell] = None
        else:
            # Two spellings, such as SPREAD and GSPREAD, are two indicators.
            twin = not one.statistic and kinds[one.is_objective or one.measure] > 1
            found[cell] = (
                Meaning(measure=cell) if one.name or (twin and one.measure != "error") else one
            )
        if found[cell] is None and cell:
            grid.account.pass_over(cell, one.aside or "no result that is known", "rows")
        elif found[cell] is None:
            grid.account.leave_out("rows with no statistic", "no result that is known")
    return found
