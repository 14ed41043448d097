"""Keeps the rows that `--where` picks."""

from analysis.readers.directions import Heeding
from analysis.readers.numbers import is_figure, roughly
from analysis.readers.structure.grid import KEYS, Column, Grid
from analysis.readers.structure.merged import filled
from analysis.wording import counted

LAST = "max"
"""The value that picks each run's last row."""


def pick_rows(grid: Grid, heeding: Heeding) -> set[str]:
    """Keep the rows that `--where` picks, and give the names by which it picked."""
    used = set()
    picks = [
        (column, name)
        for column in grid.columns
        if (name := heeding.matching(heeding.directions.where, *column.names))
    ]
    for column, _ in picks:
        column.picked = True
        if not column.role and not column.setting and not all(column.cells) and column.cells[0]:
            column.fill(filled(column.cells))
    for column, name in sorted(
        picks, key=lambda pick: heeding.directions.where[pick[1]] == (LAST,)
    ):
        wanted, before = heeding.directions.where[name], len(grid.lines)
        if wanted == (LAST,) and column.numeric:
            grid.keep_rows(_last_rows(grid, column))
        else:
            values = heeding.picked(name, column.values)
            grid.keep_rows(cell in values for cell in column.cells)
        used.add(name)
        if before > len(grid.lines):
            rows = counted(before - len(grid.lines), "row")
            grid.account.leave_out(rows, f"{column.shown} is not {' or '.join(wanted)}")
    return used


def _last_rows(grid: Grid, column: Column) -> list[bool]:
    wanted = [False] * len(grid.lines)
    for group in grid.groups([one for one in grid.having(*KEYS, "run") if one is not column]):
        counts = {i: roughly(column.cells[i]) for i in group if is_figure(column.cells[i])}
        last = max(counts.values(), default=None)
        for i, count in counts.items():
            wanted[i] = count == last
    return wanted
