"""Which entrant, function and dimension each file of a folder is of."""

import posixpath
import re
from collections.abc import Iterable
from dataclasses import dataclass

from analysis.competitions.protocols import Case, Protocol
from analysis.errors import InputError
from analysis.wording import listed

_ENDINGS = (".txt", ".dat", ".csv", ".tsv", ".mat")
_FIXED_WORDS = re.compile(r"_Min_EV$|_CEC\d+_SOP(?=_)", re.I)
# A number follows the name directly, or a separator and perhaps a word that says what it is.
_PART = r"(?:[ _-]+(?P<{0}_tag>f|fun|func|function|s|j|d|dim)?#?)?(?P<{0}>\d{{1,4}})(?P<{0}_d>d)?"
_ONE = re.compile(rf"(?P<prefix>.*?){_PART.format('first')}", re.I)
_TWO = re.compile(rf"{_ONE.pattern}(?=[ _-]){_PART.format('second')}", re.I)


@dataclass(frozen=True)
class Name:
    path: str
    prefix: str
    readings: tuple[tuple[int, int] | None, tuple[int, int] | None]
    """The function and the dimension, if the function comes first and if it comes last."""


def names_by_prefix(paths: Iterable[str], protocol: Protocol) -> dict[str, list[Name]]:
    """The files whose names give a function and a dimension of the protocol."""
    found: dict[str, list[Name]] = {}
    for path in paths:
        stem, ending = posixpath.splitext(posixpath.basename(path))
        if ending.lower() in _ENDINGS and (name := _name(path, stem, protocol)):
            found.setdefault(name.prefix, []).append(name)
    return found


def _name(path: str, stem: str, protocol: Protocol) -> Name | None:
    def valid(number: int, dim: int) -> tuple[int, int] | None:
        known = 1 <= number <= len(protocol.optima) and dim in protocol.dimensions
        return (number, dim) if known else None

    # So that a name may begin with its function.
    stem = "_" + _FIXED_WORDS.sub("", stem)
    if two := _TWO.fullmatch(stem):
        first, second = int(two["first"]), int(two["second"])
        kinds = _kind(two, "first"), _kind(two, "second")
        official = valid(first, second) if kinds[0] != "D" and kinds[1] != "F" else None
        reverse = valid(second, first) if kinds[0] != "F" and kinds[1] != "D" else None
        # A word before a number leaves no doubt, so such a name has no say in the folder's order.
        readings = (official or reverse,) * 2 if any(kinds) else (official, reverse)
        if any(readings):
            return Name(path, two["prefix"][1:], (readings[0], readings[1]))
        if "D" in kinds or kinds[1] != "F":
            return None
    one = _ONE.fullmatch(stem)
    if one and len(protocol.dimensions) == 1 and _kind(one, "first") != "D":
        reading = valid(int(one["first"]), protocol.dimensions[0])
        return reading and Name(path, one["prefix"][1:], (reading, reading))
    return None


def _kind(match: re.Match[str], part: str) -> str:
    tag = (match[f"{part}_tag"] or match[f"{part}_d"] or "").upper()
    return tag and ("D" if tag.startswith("D") else "F")


def cases_of(
    names: list[Name], protocol: Protocol, label: str, remarks: list[str]
) -> dict[str, Case]:
    """The case of each of one entrant's files, by its path. All the names are seen together."""
    numbers = _in_one_order(names, label, remarks)
    used = {number for number, _ in numbers.values()}
    last, withdrawn = len(protocol.functions), set(protocol.withdrawn)
    cases = {(case.number, case.dim): case for case in protocol.cases}
    missing = listed(map(str, sorted(withdrawn)))
    if max(used) > last and not used & withdrawn:
        cases = {(protocol.functions[number - 1], dim): one for (number, dim), one in cases.items()}
        remarks.append(
            f"The files of {label} are numbered up to {max(used)} without {missing}, so they are "
            f"read by the numbers of {protocol.suite}, and not from 1 to {last}."
        )
    elif max(used) > last:
        remarks.append(
            f"The files of {label} are numbered up to {max(used)}, where the rules have {last} "
            f"functions. Those up to {last} are taken as they are numbered. If they follow "
            f"{protocol.suite}, most stand under the wrong function: remove number {missing} to "
            "have them read so."
        )
    elif withdrawn and not used & withdrawn and max(used) > min(withdrawn):
        remarks.append(
            f"{label} has no file of number {missing}, so its numbers may be those of "
            f"{protocol.suite}; they are taken as the competition's, from 1 to {last}."
        )
    return {path: cases[key] for path, key in numbers.items() if key in cases}


def _in_one_order(names: list[Name], label: str, remarks: list[str]) -> dict[str, tuple[int, int]]:
    official = [name.path for name in names if not name.readings[1]]
    reverse = [name.path for name in names if not name.readings[0]]
    if official and reverse:
        raise InputError(
            f"{official[0]} gives the function before the dimension, and {reverse[0]} after it; "
            f"name all the files of {label} in one way"
        )
    doubtful = [name.path for name in names if name.readings[0] != name.readings[1]]
    if reverse:
        remarks.append(
            f"The files of {label} give the dimension before the function, as "
            f"{posixpath.basename(reverse[0])} shows, and all are read so."
        )
    elif doubtful and not official:
        remarks.append(
            f"The names of the files of {label} are ambiguous, such as "
            f"{posixpath.basename(doubtful[0])}; the function is taken to come first, by the rules."
        )
    return {name.path: one for name in names if (one := name.readings[bool(reverse)])}
