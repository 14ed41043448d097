"""Reads one table: each row and column is understood, passed over for a reason, or refused."""

from dataclasses import dataclass
from pathlib import PurePosixPath

from analysis.errors import InputError
from analysis.readers.account import Account, quoted
from analysis.readers.directions import Doubt, Heeding, option
from analysis.readers.entries import Defaults, Entry, entries
from analysis.readers.formats.sheet import Sheet
from analysis.readers.numbers import has_spread, looks_numeric
from analysis.readers.quotes import Quotes, gathered
from analysis.readers.screening import picked, screened
from analysis.readers.structure import axes, conditions, merged, picking, results, roles, tools
from analysis.readers.structure.grid import Column, Grid
from analysis.readers.structure.headers import Block
from analysis.readers.structure.measures import Source
from analysis.readers.structure.rows import grid_of, pass_over_totals
from analysis.readers.words.names import is_problem, may_be_algorithm, mostly
from analysis.readers.words.terms import Meaning
from analysis.readers.words.titles import LONGEST_NAME, Told, name_in, problem_in, told

MOST_ALGORITHMS, MOST_PAIRS = 1000, 100_000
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


@dataclass(frozen=True)
class Setting:
    """Where a table stands, and what the user has said."""

    path: PurePosixPath
    sheet: Sheet
    heeding: Heeding
    among_others: bool
    measure_said: bool
    """Whether `--quoted` or `--maximise` says what the figures are."""


@dataclass
class Table:
    quotes: Quotes
    account: Account
    corner: str
    """The heading of its problems."""
    evident: bool
    """Whether its names show that it is one of results."""
    listed: bool
    """Whether the order of its rows means nothing."""
    named_algorithms: bool
    titled_dim: bool
    higher: bool
    percentages: bool


def read_block(block: Block, setting: Setting) -> Table:
    heeding = setting.heeding
    grid = grid_of(block, heeding, setting.sheet.own)
    grid.transposed = heeding.directions.transpose
    titles = [*grid.titles, *setting.sheet.titles]
    _add_named_columns(grid, titles, heeding)
    roles.follow_directions(grid, heeding)
    tools.follow_conventions(grid, setting.path)
    roles.recognise(grid)
    context = told([*titles, setting.path.stem])
    problem = next(filter(None, map(problem_in, [*titles, *_places(setting.path)])), "")
    across = axes.orient(grid, bool(problem))
    merged.fill_merged(grid)
    picked_by = picking.pick_rows(grid, heeding)
    pass_over_totals(grid, heeding)
    if not grid.lines:
        return Table({}, grid.account, "", False, False, False, False, False, False)
    sources = results.sources(grid, across)
    of_runs = conditions.settle(grid, sources, across)
    defaults = _defaults(grid, sources, across, problem, titles, setting)
    defaults = defaults._replace(meant=_meant(grid, context, sources, setting) | defaults.meant)
    found = list(entries(grid, sources, across, of_runs, defaults))
    _refuse_past_limits(found)
    found = screened(grid, picked(found, heeding, picked_by, grid.account), heeding, across)
    _account_for_columns(grid, sources, across, found)
    if setting.sheet.made_of:
        grid.account.taken = {"each run's last figure": {setting.sheet.made_of: None}}
    problems, algorithms = ([one[at] for one in found[:1000]] for at in (1, 3))
    corner = grid.first("problem")
    return Table(
        gathered(grid, found, setting.sheet.delimiter),
        grid.account,
        corner.heading.casefold() if corner else "",
        (mostly(is_problem, problems) or bool(corner and roles.is_headed(corner)))
        and not all(one.meant.is_effort for one in sources)
        and (mostly(may_be_algorithm, algorithms) or not any(one.meant.name for one in sources)),
        bool(grid.first("algorithm") and not across) or of_runs,
        bool(grid.first("algorithm") and not across),
        bool(context.dim)
        and all(one.dim == context.dim for one in found)
        and not grid.first("dim"),
        context.higher or any("↑" in one.columns[0][0].heading for one in sources),
        bool(found) and all("%" in one.text or not one.text for one in found[:100]),
    )


def _places(path: PurePosixPath) -> list[str]:
    """The file's name; if that says nothing, a folder may be an algorithm's or a problem's."""
    return [
        path.stem,
        *(folder.name for folder in list(path.parents)[:2] if not name_in(path.stem)),
    ]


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


def _defaults(
    grid: Grid,
    sources: list[Source],
    across: str,
    problem: str,
    titles: list[str],
    setting: Setting,
) -> Defaults:
    """Where rows and columns name no problem or no algorithm, a title or the file's name does."""
    lacking = {"problem", "algorithm"} - {column.role for column in grid.columns}
    lacking -= {across} if any(source.meant.name for source in sources) else set()
    if not lacking or any(source.columns[0][0].group for source in sources):
        return Defaults("", "", Meaning())
    path = setting.path
    short = [one for one in map(name_in, titles) if 0 < len(one.split()) <= LONGEST_NAME]
    names = [
        *short * setting.among_others,
        *map(name_in, _places(path)[: 3 if setting.heeding.several_files else 1]),
        path.stem,
    ]
    name = next(filter(None, names))
    if path.stem.endswith("_best_fit"):
        name = path.stem.removesuffix("_best_fit")
    for role in sorted(lacking):
        titled = (
            name in short if role == "algorithm" else any(map(problem_in, titles)) or name in short
        )
        grid.account.take(f"the {role}", "the title" if titled else "the file's name")
    if len(lacking) == 1:
        return Defaults(problem or name, name, Meaning())
    if entrant := tools.cec_name(path):
        return Defaults(entrant[1], entrant[0], Meaning(dim=entrant[2]))
    algorithm = next(
        filter(None, (one.replace(problem, "").strip(" _-") for one in names[:-1])), ""
    )
    if not problem or not algorithm:
        raise InputError(
            "no column names problems or algorithms, and the file's name does not give both, as "
            "DE_F1.csv does"
        )
    return Defaults(problem, algorithm, Meaning())


def _meant(grid: Grid, context: Told, sources: list[Source], setting: Setting) -> Meaning:
    if context.dim and not grid.first("dim") and not any(one.meant.dim for one in sources):
        grid.account.take("the dimension", "the title or the file's name")
    unsaid = not grid.having("indicator") and all(one.meant.is_objective for one in sources)
    if not setting.measure_said and unsaid:
        if context.aside:
            raise InputError(f"by its title it holds {context.aside}, which are no results")
        if context.rivals:
            raise Doubt(
                f"its title names {' and '.join(context.rivals)}, and it may hold either",
                {"if lower is better": "--quoted value", "if higher is better": "--maximise"},
            )
    if unsaid and context.measure:
        grid.account.take("the measure", "the title or the file's name")
    elif grid.unknown and not setting.measure_said and not grid.having("indicator"):
        grid.account.caution(
            f"{grid.unknown} is taken for the results, and lower for better; if higher is, add "
            "--maximise"
        )
    headed = grid.having("statistic") or any(one.meant.statistic for one in sources)
    spreads = any(map(has_spread, sources[0].columns[0][0].cells[:100]))
    statistic = "" if headed or (spreads and context.statistic != "median") else context.statistic
    return Meaning(statistic=statistic, measure=context.measure * unsaid, dim=context.dim)


def _refuse_past_limits(found: list[Entry]) -> None:
    refuse_past_limits(len({one.algorithm for one in found}), len({one[1:3] for one in found}))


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
    names = {one[1 if across == "problem" else 3] for one in found}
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
