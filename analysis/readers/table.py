"""Reads one table: each row and column is understood, passed over for a reason, or refused."""

import functools
from dataclasses import dataclass

from analysis.errors import InputError
from analysis.readers.account import Account, quoted
from analysis.readers.directions import Doubt, Heeding, option
from analysis.readers.entries import Entry, entries
from analysis.readers.looks import check_direction
from analysis.readers.numbers import looks_numeric
from analysis.readers.quotes import Quotes, gathered
from analysis.readers.screening import picked, screened
from analysis.readers.structure import axes, conditions, merged, picking, results, roles, tools
from analysis.readers.structure.grid import Column, Grid
from analysis.readers.structure.headers import Block
from analysis.readers.structure.measures import Source
from analysis.readers.structure.rows import grid_of, pass_over_totals
from analysis.readers.surroundings import Setting, Surroundings
from analysis.readers.words.names import is_problem, may_be_algorithm, mostly

MOST_ALGORITHMS, MOST_PAIRS = 1000, 100_000
_SAMPLED_ENTRIES = 1000
_NOUNS = {
    "algorithm": "algorithms",
    "problem": "problems",
    "dim": "dimensions",
    "condition": "conditions",
    "run": "runs",
    "runs": "counts of runs",
    "indicator": "indicators",
    "statistic": "statistics",
    "step": "steps",
    "budget": "budgets",
    "evaluations": "evaluations used",
    "feasible": "feasibility",
    "violation": "violations",
    "status": "statuses",
    "failure": "failures",
    "note": "directions",
}


@dataclass
class Table:
    quotes: Quotes
    account: Account
    corner: str = ""
    """The heading of its problems."""
    evident: bool = False
    """Whether its names show that it is one of results."""
    long: bool = False
    """Whether each row names its algorithm and its problem."""
    of_runs: bool = False
    titled_dim: bool = False
    higher: bool = False
    """Whether it says in words that higher is better."""

    @functools.cached_property
    def problems(self) -> set[str]:
        return {key.problem for quotes in self.quotes.values() for key in quotes}

    @functools.cached_property
    def algorithms(self) -> set[str]:
        return {key.algorithm for quotes in self.quotes.values() for key in quotes}


def read_block(block: Block, setting: Setting) -> Table:
    heeding = setting.heeding
    grid = grid_of(block, heeding, setting.sheet.own)
    if not grid.lines:
        return Table({}, grid.account)
    around = Surroundings(grid, setting)
    across = _arrange(grid, around, setting)
    picked_by = picking.pick_rows(grid, heeding)
    pass_over_totals(grid, heeding)
    if not grid.lines:
        return Table({}, grid.account)
    sources = results.sources(grid, across)
    of_runs = conditions.settle(grid, sources, across)
    defaults = around.defaults(sources, across)
    found = list(entries(grid, sources, across, of_runs, defaults))
    refuse_past_limits(
        len({one.algorithm for one in found}), len({(one.problem, one.dim) for one in found})
    )
    found = screened(grid, picked(found, heeding, picked_by, grid.account), heeding, across)
    higher = around.told.higher or any("↑" in one.columns[0][0].heading for one in sources)
    if not (higher or setting.measure_said):
        check_direction(found, grid.account)
    _account_for_columns(grid, sources, across, found)
    if setting.sheet.made_of:
        grid.account.taken = {"each run's last figure": {setting.sheet.made_of: None}}
    corner, dim = grid.first("problem"), around.told.dim
    return Table(
        gathered(grid, found, setting.sheet.delimiter, defaults.meant.run),
        grid.account,
        corner=corner.heading.casefold() if corner else "",
        evident=grid.own or _is_evident(corner, sources, found[:_SAMPLED_ENTRIES]),
        long=not across,
        of_runs=of_runs,
        titled_dim=bool(dim) and not grid.first("dim") and all(one.dim == dim for one in found),
        higher=higher,
    )


def _arrange(grid: Grid, around: Surroundings, setting: Setting) -> str:
    """Give the columns that describe a row their roles, and say what the other headings name."""
    heeding = setting.heeding
    grid.transposed = heeding.directions.transpose
    grid.among_others = setting.among_others or heeding.several_files
    _add_named_columns(grid, around.titles, heeding)
    roles.follow_directions(grid, heeding)
    tools.follow_conventions(grid, setting.path)
    roles.recognise(grid)
    across = axes.orient(grid, bool(around.problem))
    merged.fill_merged(grid)
    return across


def _is_evident(corner: Column | None, sources: list[Source], found: list[Entry]) -> bool:
    headed = corner is not None and roles.is_headed(corner)
    problems = headed or mostly(is_problem, (one.problem for one in found))
    unnamed = not any(one.meant.name for one in sources)
    algorithms = unnamed or mostly(may_be_algorithm, (one.algorithm for one in found))
    return problems and algorithms and not all(one.meant.is_effort for one in sources)


def _add_named_columns(grid: Grid, titles: list[str], heeding: Heeding) -> None:
    """`row`, `sheet` and `table` can be given a role as if they were columns."""
    headed = {column.heading.casefold() for column in grid.columns}
    for name in {one.casefold() for one in heeding.directions.columns} - headed:
        if name == "row" and heeding.directions.columns.get(name) == "std":
            heeding.excuse([name])
            cells = ["mean" if cell else "std" for cell in grid.columns[0].cells]
            grid.columns.append(Column(0, (), cells, "statistic", said=True, handle="rows"))
        elif name == "row":
            grid.columns.append(axes.row_numbers(grid))
        elif name in ("sheet", "table") and titles:
            title = titles[-1] if name == "sheet" else titles[0]
            grid.columns.append(Column(0, (), [title] * len(grid.lines), handle=name))


def refuse_past_limits(algorithms: int, problems: int) -> None:
    if algorithms > MOST_ALGORITHMS or algorithms * problems > MOST_PAIRS:
        raise InputError(
            f"a table may have at most {MOST_ALGORITHMS:,} algorithms, and {MOST_PAIRS:,} pairs "
            "of algorithm and problem"
        )


def _account_for_columns(
    grid: Grid, sources: list[Source], across: str, found: list[Entry]
) -> None:
    """Whatever has no role by now, and holds no results, is passed over."""
    account, taken = grid.account, {one for source in sources for one, _ in source.columns}
    names = {one.algorithm for one in found}
    for role, noun in _NOUNS.items():
        for column in grid.having(role):
            account.take(noun, column.shown)
    for meant, columns in sources:
        if not meant.name:
            thing = {"": "results", "mean": "means"}.get(meant.statistic, "other statistics")
            thing = "runs" if meant.run else thing
            account.take(thing, columns[0][0].shown)
        elif meant.name in names or across == "problem":
            account.take(_NOUNS[across], quoted(meant.name))
    for _, columns in sources:
        for column, _ in columns[1:] if columns[0][0].meant.step else ():
            account.leave_out(column.shown, "the course of a run")
    for column in grid.columns:
        if not column.role and column not in taken and not column.picked:
            grid.pass_over(
                column, _why_unread(column, bool(across) and any(one.meant.name for one in sources))
            )


def _why_unread(column: Column, among_names: bool) -> str:
    if column.why_not or column.meant.aside:
        return column.why_not or column.meant.aside
    if column.setting:
        return "a setting that tells no rows apart"
    if column.numeric:
        return "an index" if column.values else "empty"
    if (
        among_names
        and column.number
        and mostly(looks_numeric, column.values)
        and may_be_algorithm(column.heading)
    ):
        raise Doubt(
            f"{column.values[0][:40]!r} ({column.shown}) is not a number",
            {"to pass over the column": option("ignore", column.handle)},
        )
    return "text"
