"""Reads a file into what its tables say of each algorithm on each problem."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

from analysis.errors import InputError
from analysis.readers.account import Account
from analysis.readers.directions import Directions, Heeding, placed
from analysis.readers.formats.files import sheets
from analysis.readers.merging import Found, merged, tables_of
from analysis.readers.quotes import Key, Quote, Quotes
from analysis.readers.structure.tools import saes_metrics
from analysis.readers.table import refuse_past_limits
from analysis.stored.location import Location

_STAND_INS = ("median", "best", "min", "max", "worst")
_LEADING = ("", "igd", "hypervolume")


@dataclass(frozen=True)
class QuotedTable:
    name: str
    by_indicator: Quotes
    """The leading one first."""
    account: Account
    higher: bool = False
    """Whether it says in words that higher is better."""
    titled_dim: bool = False
    """Whether its one dimension is a title's, which some of its problems may not have."""
    maximised: dict[str, bool] = field(default_factory=dict)
    """For each indicator, if it is SAES's file of them and holds nothing else."""

    @property
    def quotes(self) -> dict[Key, Quote]:
        return next(iter(self.by_indicator.values()), {})


def read_table(
    file: Location, heeding: Heeding | None = None, measure_said: bool = False
) -> QuotedTable:
    try:
        found, legacy = sheets(file)
        if maximised := saes_metrics(found):
            return QuotedTable(file.name, {}, Account(), maximised=maximised)
        tables = tables_of(
            found, PurePosixPath(file.path), heeding or Heeding(Directions()), measure_said
        )
        table = _whole(file.name, tables)
    except InputError as error:
        raise placed(str(file), error) from None
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error}") from None
    if legacy:
        table.account.caution(
            "the text was read as Windows-1252; if a name looks wrong, save it as UTF-8"
        )
    return table


def _whole(name: str, found: Found) -> QuotedTable:
    quotes, account = merged(found), found.account
    tables = [table for table in found.tables.values() if table.quotes]
    if not tables:
        return QuotedTable(name, {}, account)
    long = all(table.long for table in tables)
    for indicator, own in quotes.items():
        _stand_in(own, account)
        _refuse_unclear_names(own, long)
        if all(table.long or table.of_runs for table in tables):
            quotes[indicator] = _sorted(own, long)
    order = sorted(quotes, key=lambda one: (*_LEADING, one).index(one))
    kept = {
        one: quotes[one]
        for one in order
        if any(quote.has_results for quote in quotes[one].values())
    }
    if not kept:
        spreads = any("std" in quote.figures for own in quotes.values() for quote in own.values())
        raise InputError(
            "it holds neither means nor runs"
            + ", but by its headings or its name only standard deviations" * spreads
        )
    higher = all(table.higher for table in tables)
    if list(kept) == ["accuracy"] and _is_of_errors(kept["accuracy"]):
        account.caution("the accuracy is no share, so it is taken for a distance from the optimum")
        kept = {"": kept["accuracy"]}
    dims = {key.dim for own in kept.values() for key in own}
    titled = len(dims) == 1 and all(table.titled_dim for table in tables)
    return QuotedTable(name, kept, account, higher, titled)


def _is_of_errors(quotes: dict[Key, Quote]) -> bool:
    """Papers on optimisers call an error an accuracy, and one of classifiers is a share."""
    means = [float(one.figures["mean"].value) for one in quotes.values() if "mean" in one.figures]
    sizes = means + [value for one in quotes.values() for value in one.values]
    return any(size < 0 or 0 < size < 1e-3 or size > 100 for size in sizes)


def _stand_in(quotes: dict[Key, Quote], account: Account) -> None:
    """Means are what is ranked, so where there are none another statistic must serve."""
    if any(quote.has_results for quote in quotes.values()):
        return
    given = {name for quote in quotes.values() for name in quote.figures}
    name = next((one for one in _STAND_INS if one in given), None)
    if name is None:
        return
    account.caution(f"there are no means, so each {name} stands in for its mean, and is ranked")
    for quote in (one for one in quotes.values() if name in one.figures):
        quote.figures.pop("std", None)
        quote.figures["mean"] = quote.figures[name] if name == "median" else quote.figures.pop(name)


def _sorted(quotes: dict[Key, Quote], by_algorithm: bool) -> dict[Key, Quote]:
    """The order of a list of runs means nothing, and must not change the report."""
    order = sorted(quotes, key=lambda key: list(map(_naturally, key[: 2 + by_algorithm])))
    return {key: quotes[key] for key in order}


def _naturally(text: str) -> list[Any]:
    """A sort key by which f2 comes before f10."""
    parts = re.split("([0-9]{1,18})", text.casefold())
    return [[int(part) if i % 2 else part for i, part in enumerate(parts)], text]


def _refuse_unclear_names(quotes: dict[Key, Quote], long: bool) -> None:
    algorithms, problems = {key.algorithm for key in quotes}, {key[:2] for key in quotes}
    refuse_past_limits(len(algorithms), len(problems))
    _refuse_lookalikes({name for name, _ in problems})
    _refuse_lookalikes(algorithms if long else ())
    for problem, dim in sorted(problems):
        if dim and (problem, "") in problems:
            raise InputError(f"only some rows of {problem} give its dimension")


def _refuse_lookalikes(names: Iterable[str]) -> None:
    spellings: dict[str, str] = {}
    for name in sorted(names):
        first = spellings.setdefault(
            unicodedata.normalize("NFKC", name).casefold().strip("."), name
        )
        if first != name:
            raise InputError(f"{first!r} and {name!r} may be the same; spell them alike, or unlike")
