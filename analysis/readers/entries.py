"""Lists a table's figures, whether it has a column an algorithm or a row a run."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from analysis.errors import InputError
from analysis.readers.files import Row
from analysis.readers.headings import Layout, algorithm_columns, measure, role, statistic
from analysis.readers.numbers import is_missing, is_number, whole_number


class Entry(NamedTuple):
    row: Row
    problem: str
    dim: str
    algorithm: str
    statistic: str | None
    """None for a run, and for a mean that is not headed as one."""
    measure: str | None
    """`error` or `value`, if the heading tells."""
    text: str

    @property
    def place(self) -> str:
        return f"line {self.row.line}, {self.algorithm}"


class Columns:
    """Sorts a table's columns into those that describe a row and those that hold figures."""

    def __init__(self, table: Layout) -> None:
        self._table, self.roles = table, dict[str, int]()
        self.ignored: list[str] = []
        width = max(len(row.cells) for row in (table.header, *table.body))
        used = [i for i in range(width) if table.header.at(i) or table.filled(i)]
        self.run_columns = [i for i in used if role(table.header.at(i)) == "run"]
        rest = [i for i in used if not self._takes_role(i)]
        if "problem" not in self.roles:
            self._take_first_for_problems(used[0])
        # pandas writes its index first, without a heading.
        index = used[0] if not table.header.at(used[0]) else None
        self.free = [i for i in rest if i not in (self.roles["problem"], index)]

    def _takes_role(self, column: int) -> bool:
        heading, meaning = self._table.header.at(column), self._meaning(column)
        if meaning == "aside" or (meaning in self.roles and meaning != "run"):
            self.ignored.append(heading)
        elif meaning:
            self.roles[meaning] = column
        return meaning is not None

    def _meaning(self, column: int) -> str | None:
        """A heading such as `D` or `Algo` may also be an algorithm's, so the cells have a say."""
        header, texts = self._table.header, self._table.filled(column)
        meaning = role(header.at(column))
        if not meaning:
            return "statistic" if "mean" in map(statistic, set(texts)) else None
        if "algorithm" in self.roles or meaning not in ("algorithm", "dim", "run"):
            return meaning
        if not all(map(is_number, texts)) or header.at(column).lower() == "algorithm":
            return meaning
        spread = f"{header.at(column)} std" in header.cells
        if meaning == "algorithm" or spread or not all(map(_is_whole, texts)):
            return None
        before = [i for i in range(1, column) if header.at(i) and not role(header.at(i))]
        figures = [one for i in before for one in self._table.filled(i) if is_number(one)]
        if header.at(column).lower() != "d" or not figures:
            return meaning
        if all(map(_is_whole, figures)):
            return None
        raise InputError(
            "column 'D' may be an algorithm or the dimension; rename it, or call it 'dim'"
        )

    def _take_first_for_problems(self, first: int) -> None:
        heading = self._table.header.at(first)
        if "algorithm" in self.roles or first in self.roles.values():
            raise InputError(
                f"no column is headed 'problem', and the first is headed {heading!r}; a row must "
                "be a problem or a run, with the problem's name under 'problem'"
            )
        self.roles["problem"] = first
        self.ignored = [one for one in self.ignored if one != heading]

    def entries(self) -> list[Entry]:
        self._refuse_unheaded()
        self.ignored += [self._table.header.at(i) for i in self.free if self._is_prose(i)]
        headings = {i: self._table.header.at(i) for i in self.free if not self._is_prose(i)}
        if not headings:
            raise InputError(f"no column of line {self._table.header.line} has numbers under it")
        return list(self._long(headings) if "algorithm" in self.roles else self._wide(headings))

    def _refuse_unheaded(self) -> None:
        for i in (one for one in self.free if not self._table.header.at(one)):
            row = next(row for row in self._table.body if not is_missing(row.at(i)))
            raise InputError(
                f"{row.at(i)[:40]!r} (line {row.line}) is in column {i + 1}, which has no heading; "
                "add one, or if commas mark decimals, separate the columns by semicolons"
            )

    def _is_prose(self, column: int) -> bool:
        texts = self._table.filled(column)
        return bool(texts) and not any(is_number(one) or re.search(r"\d", one) for one in texts)

    def _described(self) -> Iterator[tuple[Row, str, str, str | None]]:
        """Each row with its problem, dimension and statistic. A merged cell holds for all."""
        merges = bool(self.roles.keys() & {"statistic", "dim", "run", "algorithm"})
        problem = dim = ""
        for row in self._table.body:
            name, size, named = (
                row.at(self.roles.get(one)) for one in ("problem", "dim", "statistic")
            )
            if not name and not (merges and problem):
                raise InputError(f"line {row.line} names no problem")
            size = str(whole_number(f"line {row.line}, dim", size.lower().strip("d= ")) or "")
            problem, dim = (_label(name), size) if name else (problem, size or dim)
            if "statistic" not in self.roles:
                yield row, problem, dim, None
            elif statistic(named) in (None, "aside"):
                self.ignored.append(named)
            else:
                yield row, problem, dim, statistic(named)

    def _wide(self, headings: dict[int, str]) -> Iterator[Entry]:
        labels = {i: _label(text) for i, text in headings.items()}
        columns = {i: one for i, one in algorithm_columns(labels).items() if one[1] != "aside"}
        seen = set()
        for label, name in columns.values():
            if (label, name) in seen:
                raise InputError(f"two columns are headed {label!r}; give each its own label")
            seen.add((label, name))
        for row, problem, dim, named in self._described():
            for i, (label, name) in columns.items():
                yield Entry(row, problem, dim, label, name or named, None, row.at(i))

    def _long(self, headings: dict[int, str]) -> Iterator[Entry]:
        named = {i: statistic(text) for i, text in headings.items() if statistic(text) != "aside"}
        summarised = "mean" in named.values()
        read = [i for i in named if named[i]] if summarised else _result_columns(headings)
        self.ignored += [text for i, text in headings.items() if i not in read]
        for row, problem, dim, name in self._described():
            label = _label(row.at(self.roles["algorithm"]))
            if not label:
                raise InputError(f"line {row.line} names no algorithm")
            if summarised:
                yield from (
                    Entry(row, problem, dim, label, named[i], None, row.at(i)) for i in read
                )
            else:
                i = next((one for one in read if not is_missing(row.at(one))), read[0])
                kind = measure(headings[i])
                yield Entry(
                    row, problem, dim, label, name, kind if kind != "either" else None, row.at(i)
                )


def _result_columns(headings: dict[int, str]) -> list[int]:
    """The column of errors, and that of values for the rows that have no error."""
    errors = [i for i, text in headings.items() if measure(text) == "error"]
    values = [i for i, text in headings.items() if measure(text) in ("value", "either")]
    if len(headings) > 1 and (len(errors) > 1 or len(values) > 1 or not errors + values):
        names = ", ".join(repr(headings[i]) for i in errors + values or headings)
        raise InputError(f"the result may be in any of {names}; head just one 'error' or 'value'")
    return errors + values or list(headings)


def _is_whole(text: str) -> bool:
    return bool(re.fullmatch(r"\d+([.,]0)?", text))


def _label(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from calculating it."""
    return re.sub(r"^'(?=[-+=@])", "", text)
