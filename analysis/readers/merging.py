"""Reads the several tables of one file as one, where they are parts of one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import NamedTuple

from analysis.errors import InputError
from analysis.readers.account import Account, quoted
from analysis.readers.directions import Doubt, Heeding, option, placed
from analysis.readers.formats.sheet import Sheet, has_figures
from analysis.readers.numbers import is_figure
from analysis.readers.quotes import Quote, Quotes
from analysis.readers.structure.headers import Block, blocks
from analysis.readers.structure.tools import rewritten
from analysis.readers.surroundings import NoResults, Setting
from analysis.readers.table import Table, read_block
from analysis.readers.words.names import is_problem, may_be_algorithm, mostly
from analysis.wording import listed

_MOST_OFFERS = 12
_SETTINGS = re.compile("param|hyper|setting|item|option")


class Place(NamedTuple):
    """A table of a file, as `--where` picks it."""

    kind: str
    """`sheet` or `table`."""
    value: str
    title: str

    def __str__(self) -> str:
        if self.kind == "sheet":
            return f"sheet {self.value!r}"
        return f"table {self.value}" + f" {quoted(self.title)}" * bool(self.title)


@dataclass
class Found:
    tables: dict[Place, Table] = field(default_factory=dict)
    account: Account = field(default_factory=Account)


class _Part(NamedTuple):
    place: Place
    sheet: Sheet
    block: Block | InputError

    @property
    def size(self) -> int:
        rows = self.sheet.rows if isinstance(self.block, InputError) else self.block.body
        return sum(len(row.cells) for row in rows)

    @property
    def header(self) -> list[str] | None:
        return None if isinstance(self.block, InputError) else self.block.header[-1].cells


def tables_of(
    sheets: list[Sheet], path: PurePosixPath, heeding: Heeding, measure_said: bool
) -> Found:
    found = Found()
    parts = list(_parts(sheets, path, heeding))
    if not parts:
        raise InputError(
            "it holds no numbers in columns that commas, semicolons or tabs separate, nor in a "
            "table of LaTeX or Markdown"
        )
    several = len(parts) > 1
    refused: list[tuple[_Part, InputError]] = []
    for part in (one for one in parts if _is_picked(one, heeding, several, found.account)):
        try:
            if isinstance(part.block, InputError):
                raise part.block
            setting = Setting(path, part.sheet, heeding, several, measure_said)
            found.tables[part.place] = read_block(part.block, setting)
        except InputError as refusal:
            refused.append((part, refusal))
    _keep_evident(found)
    read = [part for part in parts if part.place in found.tables]
    for part, error in sorted(
        refused, key=lambda one: (not isinstance(one[1], Doubt), -one[0].size)
    ):
        if _matters(part, error, read, found):
            raise _with_others(placed(str(part.place), error), found) if several else error
        cause = error.cause if isinstance(error, Doubt) else str(error)
        found.account.leave_out(str(part.place), "not read")
        found.account.caution(f"{part.place} was not read: {cause}")
    for place, table in found.tables.items():
        found.account.include(table.account)
        if several and table.quotes:
            found.account.take("figures", str(place))
    return found


def _parts(sheets: list[Sheet], path: PurePosixPath, heeding: Heeding) -> Iterator[_Part]:
    number, numbered = 0, any(re.fullmatch(r"column\d+", one) for one in heeding.directions.columns)
    for sheet in (one for one in sheets if any(map(has_figures, one.rows))):
        try:
            sheet = rewritten(sheet, path)
            own: list[Block | InputError] = list(blocks(sheet.rows, numbered))
        except InputError as error:
            own = [error]
        for block in own:
            number += 1
            above = [] if isinstance(block, InputError) else block.titles[-1:]
            titles = [*(" ".join(filter(None, row.cells)) for row in above), *sheet.titles, ""]
            alone = sheet.name and len(own) == 1
            place = (
                Place("sheet", sheet.name, "") if alone else Place("table", str(number), titles[0])
            )
            yield _Part(place, sheet, block)


def _is_picked(part: _Part, heeding: Heeding, several: bool, account: Account) -> bool:
    headed = {cell.casefold() for cell in part.header or ()}
    wanted = not (part.sheet.name and heeding.ignores(part.sheet.name))
    for kind, value in (
        ("sheet", part.sheet.name),
        ("table", part.place.value * (part.place.kind == "table")),
    ):
        name = heeding.matching(heeding.directions.where, kind) if kind not in headed else None
        if name and (several or not heeding.several_files) and (value or kind == "table"):
            wanted &= bool(heeding.picked(name, filter(None, [value])))
    if not wanted:
        account.leave_out(str(part.place), "as asked")
        heeding.excuse(
            [
                "section",
                *(
                    cell
                    for row in part.sheet.rows
                    for cell in row.cells[:_MOST_OFFERS]
                    if not is_figure(cell)
                ),
            ]
        )
    return wanted


def _keep_evident(found: Found) -> None:
    """A paper has tables of settings and of definitions too."""
    parts = {(place.title, table.corner) for place, table in found.tables.items() if table.evident}
    for place, table in list(found.tables.items()):
        rivals = mostly(may_be_algorithm, table.algorithms) and not _SETTINGS.match(table.corner)
        continues = (place.title, table.corner) in parts and bool(place.title)
        if parts and table.quotes and not (table.evident or rivals or continues):
            del found.tables[place]
            found.account.leave_out(str(place), "not named like a table of results")
            found.account.caution(
                f"{place} was not read, as it is not named like a table of results"
            )


def _matters(part: _Part, error: InputError, read: list[_Part], found: Found) -> bool:
    """Whether the tables that were read would mislead without this one."""
    if read and isinstance(error, NoResults):
        return False
    if not read or part.header in [one.header for one in read]:
        return True
    if not any(table.evident for table in found.tables.values()):
        return part.header is not None
    return isinstance(error, Doubt) and part.size >= max(one.size for one in read)


def _with_others(error: InputError, found: Found) -> InputError:
    others = {place: table for place, table in found.tables.items() if table.evident}
    if not others:
        return error
    cause, ways = (error.cause, error.ways) if isinstance(error, Doubt) else (str(error), {})
    return Doubt(cause, {**ways, **_each_alone(others)})


def _each_alone(tables: dict[Place, Table]) -> dict[str, str]:
    return {
        f"to read only {place}": option("where", f"{place.kind}={place.value}")
        for place in list(tables)[:_MOST_OFFERS]
    }


def merged(found: Found) -> Quotes:
    """Parts have the same algorithms or the same problems, and none contradicts another."""
    tables = {place: table for place, table in found.tables.items() if table.quotes}
    whole: Quotes = {}
    corner = next((table.corner for table in tables.values()), "")
    titles = ("", next((place.title for place in tables), ""))
    problems, algorithms = set[str](), set[str]()
    for place, table in tables.items():
        if _nested(table.algorithms, algorithms):
            fits = (
                _nested(table.problems, problems)
                or table.corner == corner
                or mostly(is_problem, table.problems)
            )
        else:
            # Under a caption of their own, other algorithms are of another experiment.
            fits = _nested(table.problems, problems) and (
                place.title in titles or len(table.algorithms) == 1
            )
        problems, algorithms = problems | table.problems, algorithms | table.algorithms
        for indicator, quotes in table.quotes.items():
            known = whole.setdefault(indicator, {})
            fits = fits and all(
                _added(known.setdefault(key, one), one) for key, one in quotes.items()
            )
        if not fits:
            raise _apart(tables)
    sized = {(key.problem, bool(key.dim)) for quotes in whole.values() for key in quotes}
    if len(tables) > 1 and len(sized) > len(problems):
        raise _apart(tables)
    return whole


def _nested(first: set[str], second: set[str]) -> bool:
    return first <= second or second <= first


def _added(known: Quote, quote: Quote) -> bool:
    """Whether it only adds statistics, which it then does."""
    if known is quote or known == quote or known.pool(quote):
        return True
    runs = any(one.values or one.violations for one in (known, quote))
    if runs or known.figures.keys() & quote.figures.keys():
        return False
    known.figures |= quote.figures
    known.measures |= quote.measures
    return True


def _apart(tables: dict[Place, Table]) -> Doubt:
    sheets = all(place.kind == "sheet" for place in tables)
    names = listed(repr(place.value) if sheets else place.value for place in tables)
    cause = (
        f"the sheets {names} each hold a table"
        if sheets
        else f"its tables {names} each hold results"
    )
    return Doubt(f"{cause}, and they are no parts of one", _each_alone(tables))
