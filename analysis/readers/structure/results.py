"""Finds the columns of figures, and the algorithm or problem that each is of."""

import collections

from analysis.errors import InputError
from analysis.readers.directions import Doubt, option
from analysis.readers.numbers import is_missing
from analysis.readers.structure.grid import Column, Grid
from analysis.readers.structure.labels import labelled
from analysis.readers.structure.measures import Headed, Source, choose, offers, why_not
from analysis.readers.words.names import is_problem, may_be_algorithm, mostly
from analysis.readers.words.terms import Meaning, meaning
from analysis.wording import listed


def sources(grid: Grid, across: str) -> list[Source]:
    columns = _figure_columns(grid)
    headed = labelled(grid, columns, across) if across else {}
    named = _named(grid, headed, across) if across else {}
    if named:
        families = collections.defaultdict[tuple[str, str], Headed](dict)
        for column, meant in named.items():
            families[meant.name, column.group][column] = meant.bare
        return [
            Source(one.meant._replace(name=name), one.columns)
            for (name, _), family in families.items()
            for one in choose(grid, family)
        ]
    unnamed = {
        one: (one.given | one.meant)._replace(aside="") if one.said else one.meant
        for one in columns
        if not one.role
    }
    unnamed |= {one: meant.bare for one, meant in unnamed.items() if one.given.run or one.given.dim}
    found = choose(grid, unnamed)
    if not found:
        reasons = listed(f"{one.shown} ({one.why_not})" for one in unnamed)
        raise InputError(f"no column holds results, among {reasons}")
    return found


def _figure_columns(grid: Grid) -> list[Column]:
    free = [one for one in grid.columns if not one.role and one.number and not one.setting]
    free = [one for one in free if not one.picked]
    for column in free:
        if not column.heading and column.numeric and column.values and not column.said:
            _refuse_unheaded(grid, column)
    found = [one for one in free if one.numeric and (one.heading or one.said)]
    if not any(one.values for one in found):
        raise InputError(f"no column of line {grid.header_line} has numbers under it")
    return found


def _refuse_unheaded(grid: Grid, column: Column) -> None:
    if column is grid.columns[0] and column.whole:
        # pandas writes its index first, without a heading.
        return
    at = next(i for i, cell in enumerate(column.cells) if not is_missing(cell))
    raise Doubt(
        f"{column.cells[at][:40]!r} (line {grid.lines[at]}) is in column {column.number}, which "
        "has no heading; add one, or if commas mark decimals, separate the columns by semicolons",
        {} if _split_decimals(grid) else {"to pass over it": option("ignore", column.handle)},
    )


def _split_decimals(grid: Grid) -> bool:
    return not any("." in cell or "," in cell for one in grid.columns[1:] for cell in one.values)


def _named(grid: Grid, headed: Headed, across: str) -> Headed:
    """The columns of each algorithm or problem; none if the headings name no such things."""
    _attach_spreads(headed)
    names = [one.name for one in headed.values() if one.name and not one.aside]
    bare = {
        column: one
        for column, one in headed.items()
        if not one.name and not one.aside and not one.is_effort and column.values
    }
    evident = _are_evident(grid, headed, names, across)
    # Beside a column of algorithms, `Mean (penalised)` is no problem's name.
    measures = across == "problem" and any(any(meaning(name).bare) for name in names)
    if measures and not evident and not _in_families(headed):
        return {}
    if not names or any(any(column.given) and not headed[column].name for column in headed):
        return {}
    statistics = {one.statistic for one in bare.values()}
    whole = {"mean", "std"} <= statistics or any(one.run or one.step for one in bare.values())
    if bare and (not evident or (whole and len(names) < 2)):
        if whole or len(set(names)) < 2 or grid.first("run"):
            return {}
        raise _one_or_many(bare, names, across)
    if across == "problem" and not evident:
        _refuse_unless_instances(headed, names)
    for column, one in headed.items():
        if not one.name:
            grid.pass_over(column, why_not(one, f"of no one {across}"))
    return {column: one for column, one in headed.items() if one.name}


def _are_evident(grid: Grid, headed: Headed, names: list[str], across: str) -> bool:
    """Whether the names are plainly those of algorithms, or of problems."""
    if any(column.said and one.name for column, one in headed.items()):
        return True
    if across == "algorithm":
        return any(map(may_be_algorithm, names)) or _in_families(headed)
    return grid.transposed or mostly(
        lambda one: is_problem(one) and not meaning(one).statistic, names
    )


def _in_families(headed: Headed) -> bool:
    """Whether two names or more each have the same statistics."""
    families = collections.defaultdict[str, set[Meaning]](set)
    for one in headed.values():
        families[one.name].add(one.bare)
    kinds = [frozenset(parts) for name, parts in families.items() if name and len(parts) > 1]
    return len(kinds) > len(set(kinds)) and "" not in families


def _attach_spreads(headed: Headed) -> None:
    """In `A, Std, B, Std` each `Std` is of the name before it."""
    counts = collections.Counter(one for one in headed.values() if not one.name)
    name = ""
    for column, one in headed.items():
        name = one.name or name
        if not one.name and counts[one] > 1 and one.statistic != "mean":
            headed[column] = one._replace(name=name)


def _one_or_many(bare: Headed, names: list[str], across: str) -> Doubt:
    first = next(iter(bare))
    others = " ".join(option("ignore", column.handle) for column in bare)
    one = {f"if {first.shown} holds them": option("column", f"{first.handle}=value")}
    many = {f"if the others are {across}s": "--transpose" if across == "problem" else others}
    # A statistic after the others may well be of them.
    last = bare[first].statistic and len(names) > 2 and first.number > len(names)
    return Doubt(
        f"the results may be in {first.shown}, or in {listed(map(repr, names), 4)}",
        many | one if last else one | many,
    )


def _refuse_unless_instances(headed: Headed, names: list[str]) -> None:
    """Beside a column of algorithms, headings may name problems, or things that were measured."""
    if mostly(lambda name: any(map(str.isdigit, name)), names):
        return
    ways = {"if each is a problem": "--transpose"}
    raise Doubt(
        f"no column is headed 'problem', and {listed(map(repr, names), 4)} may be problems or "
        "measures",
        ways | offers([column for column, one in headed.items() if one.name and not one.aside]),
    )
