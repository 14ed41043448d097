"""Parts the headings of a table with a column an algorithm, or a problem, into name and meaning."""

import collections
import itertools
import re

from analysis.readers.directions import Doubt, option
from analysis.readers.numbers import roughly
from analysis.readers.structure.grid import Column, Grid, consecutive
from analysis.readers.structure.rows import summing
from analysis.readers.words.names import (
    is_algorithm,
    is_compound,
    is_heuristic,
    is_problem,
    may_be_algorithm,
    mostly,
)
from analysis.readers.words.terms import (
    ALSO_ALGORITHMS,
    EFFORTS,
    INDICATORS,
    STATISTICS,
    Meaning,
    key,
    meaning,
)

_OWN_PARTS = {"std": Meaning(statistic="std"), "mark": Meaning(aside="a test")}
_OWN_PARTS["note"] = Meaning(aside="a note")
_SHARE = re.compile(r"\d{1,3}(\.\d+)? ?%")
_WITH_STATISTIC = (
    re.compile(r"(?P<name>.+?)[ _(]+(?P<word>[^\W_]+)\)?"),
    re.compile(r"(?P<word>[^\W_]+)[ _](?P<name>.+)"),
)
_MANY_RUNS = 5
_DIMENSIONS = {"2", "5", "10", "15", "20", "30", "40", "50", "100", "200", "500", "1000"}


def labelled(grid: Grid, columns: list[Column], across: str) -> dict[Column, Meaning]:
    """The name in each column's headings is that of its algorithm or problem, if it has one."""
    _read_numbers(grid, columns, across)
    texts = list(dict.fromkeys(level for column in columns for level in column.levels))
    parts = _parted(texts, grid.own) if across == "algorithm" else _problems_parted(texts)
    if across == "algorithm":
        parts |= {share: Meaning(share) for share in _shares_as_names(columns)}
    found = {}
    for column in columns:
        levels = [parts[level] for level in column.levels]
        if any(column.given):
            # A role is given to the lowest heading, and what is above still names the column.
            levels = [*levels[:-1], *(one.bare for one in levels[-1:])]
        elif column.said and not any(one.name for one in levels):
            levels = [Meaning(column.heading)]
        meant = column.given
        for level in reversed(levels):
            meant |= level.bare
        column.labels = tuple(level.name for level in levels if level.name)
        found[column] = meant._replace(
            name=" ".join(column.labels), aside=meant.aside * (not column.said)
        )
    _resolve_levels(grid, found, across)
    return found


def _read_numbers(grid: Grid, columns: list[Column], across: str) -> None:
    """Headings that are only numbers, or such as R1, R2 and R3, are no algorithms'."""
    free = [one for one in columns if not one.said and len(one.levels) == 1]
    for stem in ("", "r"):
        series = [one for one in free if one.heading.lower().removeprefix(stem).isdigit()]
        numbers = [one.heading.lower().removeprefix(stem) for one in series]
        if len(series) < 2 or (stem and not series[0].heading[0].isalpha()):
            continue
        pattern = f"{stem.upper()}#*"
        runs = {"if each is a run": option("column", f"{pattern}=run")}
        kept = {f"if each is {'an' if across[0] == 'a' else 'a'} {across}": option("keep", pattern)}
        if consecutive(numbers) and len(series) >= _MANY_RUNS and across == "algorithm":
            grid.account.caution("the numbered columns are taken for the runs of one algorithm")
            for column, number in zip(series, numbers, strict=True):
                column.given = Meaning(run=number)
        elif consecutive(numbers):
            raise Doubt(f"its columns are only numbered, from {series[0].shown}", runs | kept)
        elif not stem and set(numbers) <= _DIMENSIONS:
            dims = {"if each is a dimension": option("column", f"{pattern}=dim")}
            raise Doubt(f"its columns are only numbered, from {series[0].shown}", dims | kept)


def _shares_as_names(columns: list[Column]) -> list[str]:
    """`10%` and `50%` are names, unless they are quantiles or the stages of a budget."""
    shares = [one for one in columns if _SHARE.fullmatch(next(iter(one.levels), ""))]
    tops = [meaning(one.levels[0]) for one in columns if one.levels and one not in shares]
    quantiles = any(one.statistic and not one.name for one in tops)
    pairs = itertools.pairwise([list(map(roughly, one.cells)) for one in shares])
    signs = {a < b for pair in pairs for a, b in zip(*pair, strict=True) if abs(a - b) > 0}
    beside_names = any(may_be_algorithm(one.name) if shares[1:] else one.name for one in tops)
    named = not quantiles and (len(signs) > 1 or beside_names)
    return [one.levels[0] for one in shares if named]


def _problems_parted(texts: list[str]) -> dict[str, Meaning]:
    """`Sum squares` is a name, whatever words it has, and `No. of best` is none."""
    parts = _parted(texts, own=False)
    for text, one in parts.items():
        if one.aside and is_problem(text):
            parts[text] = Meaning(text)
        elif one.name and (reason := summing(text)):
            parts[text] = Meaning(aside=reason)
    return parts


def _parted(texts: list[str], own: bool) -> dict[str, Meaning]:
    """`DE best` may well be an algorithm, unless `DE mean` stands beside it."""
    known, parts = set(texts), dict[str, Meaning]()
    for text in texts:
        name, _, part = text.rpartition(" ")
        if name in known and part in _OWN_PARTS and (own or meaning(name).name):
            parts[text] = _OWN_PARTS[part]._replace(name=name)
        else:
            parts[text] = Meaning(text) if own else meaning(text)
    if not own:
        parts |= _with_own_statistics(texts)
    named = {text: one for text, one in parts.items() if one.name}
    shapes = collections.Counter(map(_shape, named))
    rivals = len(named) > 1 or any(map(may_be_algorithm, named))
    for text in (one for one in texts if one not in named):
        ambiguous = key(text) in ALSO_ALGORITHMS and not parts[text].aside
        # As P is after N and O, and D2 after D1.
        in_series = shapes[_shape(text)] and (len(text) > 1 or chr(ord(text) - 1) in known)
        heuristic = is_heuristic(text) and (rivals or (len(named) == 1 and text.isalpha()))
        if in_series or heuristic or (rivals and ambiguous):
            parts[text] = named[text] = Meaning(text)
    families = collections.defaultdict[str, dict[str, Meaning]](dict)
    for text, one in named.items():
        families[one.name][text] = one
    everywhere = len(named) > 1 and all(any(one.bare) for one in named.values())
    for name, family in families.items():
        for text, one in family.items():
            if not own and not _is_borne_out(text, one, family, everywhere, name in known):
                parts[text] = Meaning(text)
    return parts


def _with_own_statistics(texts: list[str]) -> dict[str, Meaning]:
    """Beside `DE mean` and `DE std`, `EP mean` and `Mean-Shift std` are as much an algorithm's."""
    families = collections.defaultdict[str, dict[str, Meaning]](dict)
    for text in texts:
        for split in filter(None, (form.fullmatch(text) for form in _WITH_STATISTIC)):
            if statistic := STATISTICS.get(key(split["word"])):
                families[split["name"]][text] = Meaning(split["name"], statistic)
    whole = {
        name: family
        for name, family in families.items()
        if {"mean", "std"} <= {one.statistic for one in family.values()}
    }
    if not any(meaning(name) == Meaning(name) for name in whole):
        return {}
    # In `DE-time mean` and `PSO-time mean`, the hyphen joins no name.
    pieces = collections.Counter(piece for name in whole for piece in _pieces(name))
    return {
        text: one
        for name, family in whole.items()
        if key(name) in ALSO_ALGORITHMS
        or is_heuristic(name)
        or (is_compound(name) and all(pieces[one] == 1 for one in _pieces(name)))
        for text, one in family.items()
    }


def _pieces(heading: str) -> tuple[str, Meaning]:
    return meaning(heading).name, meaning(heading).bare


def _shape(text: str) -> str:
    return "aA"[text.isupper()] if len(text) == 1 and text.isalpha() else re.sub(r"\d+", "0", text)


def _is_borne_out(
    text: str, meant: Meaning, family: dict[str, Meaning], everywhere: bool, beside: bool
) -> bool:
    """Whether the known words in a heading are no part of the name, as its neighbours show."""
    parts = {one.bare for one in family.values() if any(one.bare)}
    statistics = {one.statistic for one in parts}
    after = text.startswith(meant.name) and text[len(meant.name) :][:1] in (" ", "_", "(")
    if "mean" in statistics and (after or len(family) > 1 or everywhere):
        return True
    if "std" in statistics and (beside or len(parts) > 1):
        return True
    telling = meant.aside or meant.measure in EFFORTS.values()
    if beside:
        return bool(after and telling)
    if len(parts) > 1:
        return everywhere or any(one.measure or one.run or one.dim for one in parts)
    told = meant.measure in INDICATORS.values() or meant.dim or meant.statistic in ("median", "std")
    return everywhere and bool(told)


def _resolve_levels(grid: Grid, found: dict[Column, Meaning], across: str) -> None:
    """Two rows of headings may both have names, such as a problem's over each algorithm's."""
    double = [column for column in found if len(column.labels) > 1 and not found[column].aside]
    if not double:
        return
    uppers, lowers = ([column.labels[at] for column in double] for at in (0, -1))
    with_results = {one.name for one in found.values() if not one.aside}
    for column in [one for one in double if one.labels[0] in with_results]:
        found[column] = Meaning(column.labels[0], aside="not known, beside the results")
        double.remove(column)
    if not double:
        return
    wanted, other = (
        (is_algorithm, is_problem) if across == "algorithm" else (is_problem, is_algorithm)
    )
    if mostly(wanted, uppers) and mostly(other, lowers):
        at = 0
    elif (
        len(set(lowers)) == len({one.labels for one in double})
        or mostly(wanted, lowers)
        or mostly(other, uppers)
        or (
            across == "algorithm"
            and mostly(may_be_algorithm, lowers) > mostly(may_be_algorithm, uppers)
        )
    ):
        at = -1
    else:
        raise Doubt(
            f"it is not known what the columns under {uppers[0]!r} hold",
            {
                f"if {lower!r} holds the results": option("column", f"{lower}=mean")
                for lower in list(dict.fromkeys(lowers))[:4]
            },
        )
    repeated = len({one.labels[at] for one in double}) < len({one.labels for one in double})
    for column in double:
        found[column] = found[column]._replace(name=column.labels[at])
        column.group = column.labels[-1 - at] if repeated else ""
