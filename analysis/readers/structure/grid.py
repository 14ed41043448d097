"""A table's body by its columns, each with its headings and, once that is known, its role."""

import functools
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from analysis.readers.account import Account, quoted
from analysis.readers.numbers import is_figure, is_missing, is_whole
from analysis.readers.words.terms import Meaning, meaning
from analysis.readers.words.titles import told

KEYS = ("problem", "dim", "algorithm", "indicator", "statistic", "condition")
"""The roles that say what a figure is of."""
PASSED = "passed"
_INSTANCE = re.compile(r"instance(s|[ _]?(id|no\.?|number))?", re.I)
_OPTIMUM = re.compile(r"opt|min|\*", re.I)


@dataclass(eq=False)
class Column:
    number: int
    """From 1; or 0 for one that is made of subtitles or the like."""
    levels: tuple[str, ...]
    """Its heading in each row of the header that has one."""
    cells: list[str]
    role: str = ""
    said: bool = False
    """Whether the user or the format gave the role, or vouched for the figures."""
    setting: bool = False
    """Whether it becomes a condition if rows would be alike without it."""
    handle: str = ""
    """How an option names it."""
    given: Meaning = field(default_factory=Meaning)
    """What the user says of its figures."""
    picked: bool = False
    """Whether the user picked rows by it."""
    labels: tuple[str, ...] = ()
    """The names in its headings."""
    group: str = ""
    """The name in another row of headings that tells it from others of its label."""
    why_not: str = ""
    """Why its figures are no results. It may still tell rows apart."""

    @property
    def names(self) -> list[str]:
        """All that an option may call it."""
        return [self.handle, self.heading, *self.levels, f"column{self.number}" * bool(self.number)]

    @property
    def heading(self) -> str:
        return " ".join(self.levels)

    @property
    def shown(self) -> str:
        if not self.number:
            return {"section": "the subtitles", "sheet": "the titles", "table": "the titles"}.get(
                self.handle, "the rows"
            )
        return quoted(self.heading) if self.heading else f"column {self.number}"

    @functools.cached_property
    def meant(self) -> Meaning:
        """What all its headings say, the lowest first."""
        return functools.reduce(Meaning.__or__, map(meaning, self.levels[::-1]), Meaning())

    @functools.cached_property
    def values(self) -> list[str]:
        """The different things that its cells say."""
        return [one for one in dict.fromkeys(self.cells) if not is_missing(one)]

    @functools.cached_property
    def numeric(self) -> bool:
        """A column with a slip in it is still one of figures, and so is an empty one."""
        return not self.values or 4 * sum(map(is_figure, self.values)) >= len(self.values)

    @functools.cached_property
    def whole(self) -> bool:
        return bool(self.values) and all(map(is_whole, self.values))

    @property
    def counts_up(self) -> bool:
        """Whether it numbers its rows, from 0 or 1."""
        return self.whole and consecutive(self.cells)

    @property
    def numbers_instances(self) -> bool:
        return bool(_INSTANCE.fullmatch(self.heading)) and self.whole

    @property
    def gives_optimum(self) -> bool:
        return self.meant == Meaning(aside="the optimum") and bool(_OPTIMUM.search(self.heading))

    def dim_in(self, cell: str) -> str:
        return meaning(cell).dim if self.number else told([cell]).dim

    def quality_in(self, cell: str) -> Meaning:
        """The statistic or the indicator that a cell names. A subtitle may say more than that."""
        titled = "" if self.number else told([cell]).measure
        return Meaning(measure=titled) if titled else meaning(cell)

    def fill(self, cells: list[str]) -> None:
        self.cells = cells
        for name in ("values", "numeric", "whole"):
            self.__dict__.pop(name, None)


@dataclass
class Grid:
    lines: list[int]
    columns: list[Column]
    titles: tuple[str, ...]
    """The lines above its header, the nearest first."""
    header_line: int
    account: Account = field(default_factory=Account)
    ranked: set[int] = field(default_factory=set)
    """The numbers of the columns that have a figure in a row of mean ranks."""
    own: bool = False
    """Whether a report wrote it, so that any name in it is a problem's or an algorithm's."""
    transposed: bool = False
    """Whether the user or the format says that its columns are problems."""
    among_others: bool = False
    """Whether the options are for other tables too."""
    unknown: str = ""
    """The column of results, if its heading does not say what they are."""

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def first(self, role: str) -> Column | None:
        return next(iter(self.having(role)), None)

    def keep_rows(self, wanted: Iterable[bool]) -> None:
        kept = [i for i, keep in enumerate(wanted) if keep]
        if len(kept) < len(self.lines):
            self.lines = [self.lines[i] for i in kept]
            for column in self.columns:
                column.fill([column.cells[i] for i in kept])

    def pass_over(self, column: Column, reason: str) -> None:
        column.role = PASSED
        if column.number and column.heading:
            self.account.pass_over(column.heading, reason)
        elif column.number:
            self.account.leave_out(column.shown, reason)
        elif column.handle == "section":
            for subtitle in column.values:
                self.account.pass_over(subtitle, "a subtitle", "row")

    def groups(self, columns: Sequence[Column]) -> list[list[int]]:
        """The rows that agree in all these columns."""
        found: dict[tuple[str, ...], list[int]] = {}
        keys = zip(*(column.cells for column in columns), strict=True)
        for i, cells in enumerate(keys if columns else [()] * len(self.lines)):
            found.setdefault(cells, []).append(i)
        return list(found.values())


def consecutive(texts: Sequence[str]) -> bool:
    """Whether they are 0, 1, 2 and so on, or 1, 2, 3."""
    return any(
        all(text.removesuffix(".0") == str(i) for i, text in enumerate(texts, start))
        for start in (0, 1)
    )
