"""Fills the empty places that merged cells leave."""

from analysis.readers.structure.grid import KEYS, Column, Grid

_NAMING = ("problem", "algorithm", "dim", "condition", "indicator")


def fill_merged(grid: Grid) -> None:
    """An empty place under a name is that name's, if another column tells the rows apart."""
    problem = grid.first("problem")
    unnamed = [not problem or not cell for cell in (problem or grid.columns[0]).cells]
    inner = [one for one in grid.columns if one.role in (*KEYS, "run") or one.setting]
    for column in (one for one in grid.columns if one.number and _may_be_merged(one)):
        others = [one for one in inner if one is not column]
        if problem and column.number > problem.number and (column.role == "dim" or column.setting):
            # A problem that is named again may have no dimension.
            column.fill(filled(column.cells, unnamed))
        elif any(one.number > column.number for one in others) or (
            column.role in ("problem", "algorithm") and (others or _told_apart(grid, column))
        ):
            column.fill(filled(column.cells))


def _may_be_merged(column: Column) -> bool:
    if all(column.cells) or not column.values or (column.setting and column.said):
        return False
    return column.role in _NAMING or (not column.role and (column.setting or not column.numeric))


def _told_apart(grid: Grid, column: Column) -> bool:
    after = next((one for one in grid.columns if one.number > column.number), None)
    if not after or not all(after.cells):
        return False
    return not after.numeric or (after.whole and len(after.values) < len(after.cells))


def filled(cells: list[str], where: list[bool] | None = None) -> list[str]:
    """With each empty place, or each one `where` says, given the name that it belongs to."""
    places = [i for i, cell in enumerate(cells) if cell]
    height, rest = divmod(len(cells), len(places))
    # Where cells are not merged, a name may stand beside the middle of its rows.
    if not where and not rest and places[0] and places == [*range(places[0], len(cells), height)]:
        return [cells[i] for i in places for _ in range(height)]
    found, above = [], ""
    for i, cell in enumerate(cells):
        above = cell or (above if not where or where[i] else "")
        found.append(above)
    return found
