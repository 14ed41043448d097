"""Finds the problems of a sweep that a brought table's are."""

import collections
import re
from collections.abc import Iterable
from dataclasses import replace

from analysis.errors import InputError
from analysis.readers.directions import Doubt
from analysis.readers.reading import QuotedTable
from analysis.study.study import Study
from analysis.wording import listed

Named = tuple[str, str]
"""A problem as a table names it, and its dimension if that is given."""

_WITH_DIMENSION = re.compile(r"(.+?) ?\(D ?= ?(\d+)\)", re.I)
_NUMBERED = re.compile(
    r"((?:[\w-]+[/ _-])?(?:f|fn|fun|func|function)?[ _.-]?)0*(\d{1,4})((?:[ :(].*)?)", re.I
)
_SUITE = "cec2017/"
_SINCE_2024 = set(range(1, 30))
_WAYS = {
    "if it follows CEC since 2024, whose F2 is cec2017/f3": "--numbering 2024",
    "if it keeps the numbers of 2017, and lacks F30": "--numbering 2017",
}


def _numbers(names: Iterable[str]) -> set[int]:
    return {int(one[2]) for one in map(_NUMBERED.fullmatch, names) if one}


def _problems(table: QuotedTable) -> list[str]:
    return list(dict.fromkeys(key.problem for own in table.by_indicator.values() for key in own))


def renumbered(study: Study, tables: list[QuotedTable]) -> list[QuotedTable]:
    """Since 2024, CEC numbers the functions of 2017 from 1 to 29, without a gap for the second."""
    numbers = [_numbers(_problems(table)) for table in tables]
    said = study.options.directions.numbering
    ids = [one.record.id for one in study.problems.values() if one.record]
    of_2017 = any(one.startswith(_SUITE) for one in ids)
    gapped = {1, *range(3, 31)} in numbers
    found = []
    for table, own in zip(tables, numbers, strict=True):
        whole_ids = all("/" in name for name in _problems(table))
        ends_early = 2 in own and max(own) == max(_SINCE_2024)
        if said == "2024" and 30 not in own and (2 in own or len(tables) == 1):
            table = _shifted(table)
        elif own == _SINCE_2024 and not said and (of_2017 or gapped) and not whole_ids:
            raise Doubt(f"{table.name}: it has 29 functions, F1 to F29, and CEC 2017 has 30", _WAYS)
        elif ends_early and not said and (of_2017 or any(30 in one for one in numbers)):
            table.account.caution(
                "functions up to F29 are matched by number; if those are CEC's since 2024, "
                "whose F2 is cec2017/f3, all but the first are one off: add --numbering 2024"
            )
        found.append(table)
    return found


def _shifted(table: QuotedTable) -> QuotedTable:
    def shifted(name: str) -> str:
        one = _NUMBERED.fullmatch(name)
        return f"{one[1]}{int(one[2]) + 1}{one[3]}" if one and int(one[2]) > 1 else name

    table.account.caution(
        "F2 to F29 are numbered as CEC does since 2024, and stand here as F3 to F30"
    )
    return replace(
        table,
        by_indicator={
            indicator: {key._replace(problem=shifted(key.problem)): one for key, one in own.items()}
            for indicator, own in table.by_indicator.items()
        },
    )


class Matcher:
    """By name or id, else by what follows the suite's name."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._by_id = collections.defaultdict[str, list[str]](list)
        self._by_end = collections.defaultdict[str, list[str]](list)
        for name, subject in study.problems.items():
            parts = subject.record.id.casefold().split("/") if subject.record else []
            for start in range(len(parts)):
                (self._by_end if start else self._by_id)["/".join(parts[start:])].append(name)

    def _matches(self, problem: str, dim: str) -> list[str]:
        wanted = problem.casefold()
        if sized := _WITH_DIMENSION.fullmatch(wanted):
            wanted, dim = sized[1], dim or sized[2]
        numbered = re.fullmatch(r"(?:f|fn|fun|func|function)?[ _.]?0*(\d+)", wanted)
        spellings = [(self._by_id, wanted), (self._by_end, wanted)]
        spellings += [(self._by_end, f"f{numbered[1]}")] if numbered else []
        for names, spelled in spellings:
            if found := [one for one in names.get(spelled, ()) if dim in ("", self._dim(one))]:
                return found
        return []

    def _dim(self, name: str) -> str:
        record = self._study.problems[name].record
        return str(record.dim) if record else ""

    def names(self, table: QuotedTable, problems: Iterable[Named]) -> dict[Named, str]:
        names, taken, unknown, resized = dict[Named, str](), set[str](), [], []
        for problem, dim in problems:
            found = self._matches(problem, dim)
            if not found and table.titled_dim and len(found := self._matches(problem, "")) == 1:
                resized.append(f"{found[0]} (D={self._dim(found[0])})")
            if len(found) > 1:
                raise InputError(
                    f"{table.name}: {problem!r} may be any of {listed(found)}; write its whole id, "
                    "and its dimension in a column 'dim'"
                )
            if found and found[0] in taken:
                raise InputError(f"{table.name}: two of its problems are {found[0]}; remove one")
            if found:
                names[problem, dim] = found[0]
                taken.add(found[0])
            else:
                unknown.append(f"{problem} (D={dim})" if dim else problem)
        if not names:
            raise InputError(
                f"{table.name}: none of its problems ({listed(unknown, 3)}) is among the sweep's "
                f"({listed(self._study.problems, 3)})"
            )
        if unknown:
            self._study.remarks.append(
                f"Left out of {table.name}, as no sweep has them: {listed(unknown)}."
            )
        if resized:
            self._study.remarks.append(
                f"The title or the name of {table.name} gives another dimension than that of "
                f"{listed(resized, 4)}, so the comparison may not be fair."
            )
        return names
