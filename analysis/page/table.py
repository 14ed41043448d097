"""A table, apart from any format. Text in it is only ever text."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

NOTHING = "–"
P_VALUE = ".3g"
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def written(value: float | str | None, form: str = ".4g") -> str:
    """A value as a reader sees it. `form` is a format such as `.2e` or `,.0f`."""
    if isinstance(value, str):
        return printable(value)
    if value is None or math.isnan(value):
        return NOTHING
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if isinstance(value, int):
        return f"{value:,}"
    if form.endswith("f") and abs(value) >= 1e12:
        form = ".2e"
    if value == 0 and not form.endswith("f"):
        return "0"
    return format(value + 0.0, form).removesuffix(".")


@dataclass(frozen=True, slots=True)
class Cell:
    value: float | str | None
    """None and NaN are shown as a dash. CSV gets every digit, and Excel 16."""
    form: str = ".4g"
    spread: float | None = None
    """A standard deviation, shown after ±."""
    mark: str = ""
    """The verdict of a test: `WIN`, `TIE` or `LOSS` of `statistics.samples`."""
    note: str = ""
    best: bool = False
    tone: Literal["", "good", "bad"] = ""
    title: str = ""
    """The name of what the value is the id of."""

    @property
    def text(self) -> str:
        return written(self.value, self.form)

    @property
    def spread_text(self) -> str:
        known = self.spread is not None and not math.isnan(self.spread)
        return written(self.spread, ".2e" if self.form.endswith("e") else "#.3g") if known else ""


Entry: TypeAlias = Cell | float | str | None


@dataclass(frozen=True)
class Table:
    name: str
    """The stem of its files, its anchor and its sheet: at most 31 letters, digits and hyphens."""
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[Entry]]
    footer: Sequence[Sequence[Entry]] = ()
    """Rows under a rule, such as totals."""
    note: str = ""
    keys: int = 1
    """How many of the first columns name a row. They are repeated where a table is split."""
    folded: bool = False
    """Whether the page shows only the caption until it is clicked."""

    @cached_property
    def cells(self) -> list[list[Cell]]:
        """The rows and then the footer."""
        rows = (*self.rows, *self.footer)
        return [[one if isinstance(one, Cell) else Cell(one) for one in row] for row in rows]

    @cached_property
    def wordy(self) -> list[bool]:
        """Whether each column is set to the left, as one without numbers is."""
        body = self.cells[: len(self.rows)]
        return [
            i < self.keys or all(isinstance(row[i].value, str) for row in body)
            for i in range(len(self.header))
        ]
