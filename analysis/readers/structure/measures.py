"""Chooses among the columns of one algorithm, and says why each other one holds no results."""

import collections
from typing import NamedTuple

from analysis.errors import InputError
from analysis.readers.directions import Doubt, option
from analysis.readers.numbers import is_missing
from analysis.readers.structure.grid import KEYS, Column, Grid
from analysis.readers.words.terms import Meaning
from analysis.wording import listed

_MOST_OFFERS = 6

Headed = dict[Column, Meaning]


class Source(NamedTuple):
    meant: Meaning
    """Its name is the algorithm's or the problem's that its heading gives, if any."""
    columns: list[tuple[Column, str]]
    """With the measure of each. The first that has a figure in a row holds for that row."""


def choose(grid: Grid, headed: Headed) -> list[Source]:
    """A name that is left in a heading here is a word that is not known."""
    filled = {column: one for column, one in headed.items() if column.values} or headed
    wanted = _of_one_kind(grid, {column: one for column, one in filled.items() if not one.aside})
    by_dim = collections.defaultdict[str, Headed](dict)
    for column, one in wanted.items():
        by_dim[one.dim][column] = one.bare
    found = [source for family in by_dim.values() for source in _sources(grid, family)]
    taken = {column for source in found for column, _ in source.columns}
    for column, one in headed.items():
        if column not in taken:
            column.why_not = why_not(one, _beside(one)) if column.values else "empty"
    return found


def why_not(meant: Meaning, otherwise: str) -> str:
    return meant.aside or ("a cost or a rate, not a result" if meant.is_effort else otherwise)


def _beside(meant: Meaning) -> str:
    if meant.step:
        return "the course of a run"
    return "not known" if meant.name else "other columns hold the results"


def offers(columns: list[Column]) -> dict[str, str]:
    likeliest = sorted(columns, key=lambda one: (one.whole, one.meant.is_effort))
    return {
        f"if {one.shown} holds the results": option("column", f"{one.handle}=value")
        for one in likeliest[:_MOST_OFFERS]
    }


def _of_one_kind(grid: Grid, headed: Headed) -> Headed:
    """The columns that the user names, or that have known headings, or else the only others."""
    headed = _with_bare_statistics(headed)
    said = {column: one for column, one in headed.items() if any(column.given) or column.said}
    if any(one.statistic in ("", "mean", "median") for one in said.values()):
        kinds = {(one.name, column.meant.measure) for column, one in said.items()}
        beside = {
            column: one
            for column, one in headed.items()
            if one.statistic and (one.name, column.meant.measure) in kinds
        }
        # `--column HV=value` says where the results are, and the heading still what they are.
        return beside | {
            column: one if column.meant.is_objective else one._replace(measure=column.meant.measure)
            for column, one in said.items()
        }
    known = {column: one for column, one in headed.items() if not one.name and not one.is_effort}
    if any(one.statistic != "std" for one in known.values()):
        return known | said
    hinted = {column: one for column, one in headed.items() if any(one.bare) and not one.is_effort}
    measured = {
        column: one for column, one in headed.items() if not one.is_effort and not column.whole
    }
    candidates = (hinted | measured) if hinted else headed
    if len({(one.name, one.measure) for one in candidates.values()}) > 1:
        names = ", ".join(one.shown for one in list(candidates)[:12])
        chief = [column for column, one in candidates.items() if one.statistic in ("", "mean")]
        raise Doubt(f"the result may be in any of {names}", offers(chief or list(candidates)))
    for column, one in list(candidates.items())[:1]:
        if one.is_effort:
            grid.account.caution(f"{column.shown} is ranked, as there are no other results")
        elif one.is_objective and one.name:
            grid.unknown = column.shown
        elif one.name:
            grid.account.caution(f"{column.shown} is taken for {one.measure}")
    return candidates | said


def _with_bare_statistics(headed: Headed) -> Headed:
    """In `Mean cost, Std` the second is of the cost."""
    if any(one.statistic == "mean" and not one.measure and not one.name for one in headed.values()):
        return headed
    means = [one for one in headed.values() if one.statistic == "mean"]
    found, mean = {}, next((one for one in means if not one.is_effort), None)
    for column, one in headed.items():
        if one.statistic == "mean":
            mean = one
        bare = one.statistic and not one.measure and not one.name and not any(column.given)
        if mean and bare and (one.statistic == "std" or not mean.is_effort):
            one = one._replace(name=mean.name, measure=mean.measure)
        found[column] = one
    return found


def _sources(grid: Grid, headed: Headed) -> list[Source]:
    """Those of the objective, and of each indicator."""
    by_measure = collections.defaultdict[str, Headed](dict)
    for column, one in headed.items():
        by_measure["" if one.is_objective else one.measure][column] = one
    return [source for family in by_measure.values() for source in _of_measure(grid, family)]


def _of_measure(grid: Grid, headed: Headed) -> list[Source]:
    if runs := {column: one for column, one in headed.items() if one.run}:
        return [Source(one, [(column, one.measure)]) for column, one in _distinct(runs).items()]
    final = {column: one for column, one in headed.items() if not one.step}
    if len(final) < len(headed) and all(one.statistic == "median" for one in final.values()):
        return _last_steps({column: one for column, one in headed.items() if one.step})
    plain = {column: one for column, one in final.items() if one.statistic in ("", "best")}
    summarised = any(one.statistic == "mean" for one in final.values())
    if plain and summarised and _has_runs(grid):
        # The mean in a run's row is its population's.
        summarised = False
    if not summarised and plain and (len(plain) == len(final) or _has_runs(grid)):
        return [_single(plain)]
    return _statistics(final)


def _has_runs(grid: Grid) -> bool:
    return bool(grid.first("run")) and len(grid.groups(grid.having(*KEYS))) < len(grid.lines)


def _last_steps(headed: Headed) -> list[Source]:
    """A run that stopped early has its result at the last step that it reached."""
    found = []
    for statistic in dict.fromkeys(one.statistic for one in headed.values()):
        steps = [column for column, one in headed.items() if one.statistic == statistic]
        steps.sort(key=lambda column: -int(headed[column].step))
        meant = headed[steps[0]]._replace(step="")
        found.append(Source(meant, [(column, meant.measure) for column in steps]))
    return found


def _single(headed: Headed) -> Source:
    """The column of errors, and that of values for the rows that have no error."""
    errors = [column for column, one in headed.items() if one.measure == "error"]
    values = [column for column in headed if column not in errors]
    if len(errors) > 1 or (len(values) > 1 and not errors):
        _refuse_alike(errors or values)
    gaps = not errors or (len(values) == 1 and any(map(is_missing, errors[0].cells)))
    columns = errors + values * gaps
    meant = headed[columns[0]]._replace(statistic="")
    return Source(meant, [(column, headed[column].measure) for column in columns])


def _statistics(headed: Headed) -> list[Source]:
    """Of the errors if they have a mean, and else of the values."""
    centres = {column: one for column, one in headed.items() if one.statistic == "mean"}
    centres = centres or {column: one for column, one in headed.items() if not one.statistic}
    kinds = {one.measure for one in (centres or headed).values()}
    errors = "error" in kinds and "" not in kinds
    others = any(one.measure not in ("", "error") for one in centres.values())
    found = {
        column: one
        for column, one in headed.items()
        if (one.statistic or column in centres)
        and (
            (one.measure == "error" or (not one.measure and not others))
            if errors
            else (one.measure != "error" or not centres)
        )
    }
    if "" in kinds and len(kinds) > 1 and centres:
        found = {column: one for column, one in found.items() if not one.measure}
    return [Source(one, [(column, one.measure)]) for column, one in _distinct(found).items()]


def _distinct(headed: Headed) -> Headed:
    alike = collections.defaultdict[tuple[str, str], list[Column]](list)
    for column, one in headed.items():
        alike[one.statistic or "mean", one.run].append(column)
    for columns in alike.values():
        if len(columns) > 1:
            _refuse_alike(columns)
    return headed


def _refuse_alike(columns: list[Column]) -> None:
    if len({column.heading for column in columns}) < len(columns):
        raise InputError(f"two columns are headed {columns[0].shown}; give each its own label")
    raise Doubt(
        f"the result may be in any of {listed(one.shown for one in columns)}",
        {
            f"to take {kept.shown}": " ".join(
                option("ignore", one.handle) for one in columns if one is not kept
            )
            for kept in columns[:_MOST_OFFERS]
        },
    )
