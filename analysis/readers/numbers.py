"""Reads numbers as papers print them and spreadsheets save them."""

import functools
import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from analysis.errors import InputError
from analysis.statistics.paired import half_unit

_LONGEST = 100
_MISSING = {"", "-", "--", "---", "na", "n/a", "n.a.", "#n/a", "nan", "-nan", "none", "null", "/"}
_NO_FIGURE = re.compile(r"(nan|n/?a|-+) ?(± ?(nan|n/?a|-+)|\((nan|n/?a|-+)\))( ?[-+=≈])?")
_DASHES = str.maketrans("−–—‐‑‒’", "------'")
_NUMBER = r"[-+]? ?(?:(?:\d+(?:[.,' ]\d+)*[.,]?|[.,]\d+)(?: ?e ?[-+]? ?\d{1,4})?|inf(?:inity)?)"
_PLAIN = re.compile(r"-?(\d{1,40}(?:\.\d{1,40})?)([eE][-+]?\d{1,4})?", re.ASCII)
# Papers put a test's verdict, a rank or a footnote's sign after a figure.
_MARK = r"(?: ?\^?(?:[-+=≈~*†‡§↑↓]{1,3}|[(\[][-+=≈~][)\]]|\[\d{1,3}\])|\^\(?\w{1,2}\)?)?"
_CELL = re.compile(
    rf"(?P<value>{_NUMBER})(?: ?%)?{_MARK}"
    rf"(?:(?: ?± ?(?:(?P<spread>{_NUMBER})(?: ?%)?|nan)"
    rf"| ?\((?:±? ?(?P<inner>{_NUMBER})(?: ?%)?|nan)\))"
    rf"{_MARK}(?: ?\(\d\d?(?:\.5)?\))?)?{_MARK}"
    r"(?: ?\((?:[\d,]+ of [\d,]+ feasible|mean|best|opt|optimal|solved|win|tie|loss)\))?",
    re.ASCII,
)
_RANK = re.compile(r"[1-9]\d?(?:[.,][05]0?)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*")


class Stored(str):
    """A number that a workbook holds as one, so that its point is a decimal point."""


class Bold(str):
    """A cell that its document sets off, as papers do the best."""


class Printed(NamedTuple):
    value: Decimal
    slack: Decimal
    """How far the true figure may be from the printed one."""
    spread: Decimal | None = None


@functools.lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    if _PLAIN.fullmatch(text):
        return text.lower()
    if not text.isascii():
        text = re.sub("(?<=[0-9])(?=[⁻⁺⁰¹²³⁴-⁹])", "^", text)
        text = unicodedata.normalize("NFKC", text).translate(_DASHES).replace("∞", "inf")
        # Such as the triangles, stars and medals that mark the best.
        text = "".join(one for one in text if unicodedata.category(one) not in ("So", "Mn"))
    text = re.sub(
        r"\+/-|\\pm|(?<=\d) ?\+- ?(?=\d)", "±", " ".join(text.lower().lstrip("'").split())
    )
    text = re.sub(r"^(?:np\.float\d\d\((.*)\)|\[ ?([^\s,]*) ?\])$", r"\1\2", text)
    text = re.sub(r" ?[×x*·⋅] ?10(?: ?\^ ?|(?=[-+]))", "e", text)
    return re.sub(r"^(-?)10\^(?=[-+]?\d)", r"\g<1>1e", text)


@functools.lru_cache(maxsize=65_536)
def _parts(text: str) -> re.Match[str] | None:
    return _CELL.fullmatch(_plain(text)) if len(text) <= _LONGEST else None


def is_figure(text: str) -> bool:
    """Whether it is a number, with or without a spread and marks."""
    return bool(_PLAIN.fullmatch(text) or _parts(text))


def is_whole(text: str) -> bool:
    return bool(re.fullmatch(r"-?\d+([.,]0+)?", text))


def looks_numeric(text: str) -> bool:
    """Whether it begins as a number does."""
    return bool(re.match(r"[-+−±<>~≈ (]*[.,]?\d", text))


def has_spread(text: str) -> bool:
    parts = None if _PLAIN.fullmatch(text) else _parts(text)
    return bool(parts and (parts["spread"] or parts["inner"]))


def is_missing(text: str) -> bool:
    if text[:1].isdigit() or len(text) > 16:
        return False
    plain = text.lower() if text.isalnum() or not text else _plain(text)
    return plain in _MISSING or bool(_NO_FIGURE.fullmatch(plain))


def roughly(text: str) -> float:
    """A cell's figure for judging what a row or a column is, and NaN if it has none."""
    if _PLAIN.fullmatch(text):
        return float(text)
    parts = _parts(text)
    number = parts["value"] if parts else "nan"
    mark = _evidence(_digits(number))
    return float(re.sub(r"[.,' ]", lambda one: "." * (mark in (one[0], "?")), number))


def whole_number(what: str, text: str) -> int:
    """A count such as `30`, `30.0`, `200,000` or `2e5`; 0 if there is none."""
    if is_missing(text):
        return 0
    plain = _plain(text[:_LONGEST])
    plain = re.sub(r"\D", "", plain) if _THOUSANDS.fullmatch(plain) else plain.replace(",", ".")
    if re.fullmatch(r"\d{1,18}(\.\d+)?(e\+?0*1?\d)?", plain) and float(plain).is_integer():
        return int(float(plain))
    raise InputError(f"{text[:_LONGEST]!r} ({what}) is not a whole number")


def _digits(number: str) -> str:
    """What stands between a number's sign and its exponent."""
    return number.partition("e")[0].strip("+- ")


def _evidence(digits: str) -> str:
    """The decimal mark that these digits prove, `?` for such as 1,234, or nothing."""
    marks = re.findall("[.,]", digits)
    if len(marks) == 1:
        return "?" if _THOUSANDS.fullmatch(digits) else marks[0]
    if len(set(marks)) == 1:
        return ",."[marks[0] == ","] if _THOUSANDS.fullmatch(digits) else ""
    return marks[-1] if marks else ""


class Notation:
    """The way one file writes numbers, which all of its numbers must bear out."""

    def __init__(self, cells: Iterable[tuple[str, str]], delimiter: str) -> None:
        """`cells` are pairs of a place, for messages, and a text."""
        brackets, endings = set(), dict[str, str]()
        proofs: dict[str, str] = {}
        doubts: dict[str, str] = {}
        self._groups = False
        for place, text in cells:
            parts = None if isinstance(text, Stored) else _parts(text)
            if parts and not text[-1].isdigit():
                trailing = re.fullmatch(r"[\d.,]+-", text)
                endings.setdefault("minus" if trailing else "mark", f"{text!r} ({place})")
            if parts and parts["inner"]:
                brackets.add("±" not in text and bool(_RANK.fullmatch(parts["inner"])))
            for number in filter(None, parts.groups() if parts else ()):
                digits = _digits(number)
                mark = _evidence(digits)
                if mark == "?" and "e" not in number:
                    doubts.setdefault(digits[-4], f"{text!r} ({place})")
                elif mark:
                    proofs.setdefault(digits[-4] if mark == "?" else mark, f"{text!r} ({place})")
                    self._groups |= digits.count(".") + digits.count(",") > 1
        self.ranks_in_brackets = brackets == {True}
        """Whether every figure in brackets could be a rank, so that none is read as a spread."""
        if endings.keys() == {"minus"}:
            raise InputError(f"the last sign of {endings['minus']} may be a minus or a test's mark")
        if len(proofs) > 1:
            raise InputError(
                f"{proofs['.']} has a decimal point, but {proofs[',']} a decimal comma; use one"
            )
        # Spreadsheets separate by semicolons where the comma is the decimal mark.
        self._mark = next(iter(proofs), "," if delimiter == ";" else ".")
        other = ",."[self._mark == ","]
        if other in doubts and not self._groups and not (proofs and other == delimiter):
            raise InputError(
                f"{doubts[other]} is ambiguous: {other!r} may mark decimals or thousands; "
                "write it with an exponent, or without separators of thousands"
            )

    def read(self, place: str, text: str) -> Printed | None:
        """The figure in a cell, or None if the cell says that there is none."""
        if isinstance(text, Stored):
            return Printed(Decimal(text), Decimal(0))
        if self._mark == "." and _PLAIN.fullmatch(text) and math.isfinite(float(text)):
            return Printed(Decimal(text), half_unit(Decimal(text)))
        if is_missing(text):
            return None
        parts = _parts(text)
        numbers = [self._number(one) for one in filter(None, parts.groups() if parts else ())]
        value, spread = (*numbers, None, None)[:2]
        if not parts or value is None or None in numbers or (spread and spread < 0):
            raise InputError(f"{text[:_LONGEST]!r} ({place}) is not a number")
        if parts["inner"] and self.ranks_in_brackets:
            spread = None
        return Printed(value, half_unit(value), spread)

    def read_if_plain(self, text: str) -> Printed | None:
        """For a cell that may hold anything."""
        try:
            return self.read("", text)
        except InputError:
            return None

    def _number(self, number: str) -> Decimal | None:
        if "inf" in number:
            return Decimal(number.replace(" ", ""))
        whole, _, fraction = _digits(number).partition(self._mark)
        if whole and not whole.isdigit() and not _THOUSANDS.fullmatch(whole):
            return None
        if fraction and not fraction.isdigit():
            return None
        sign, exponent = "-" * number.startswith("-"), number.partition("e")[2].replace(" ", "")
        value = Decimal(f"{sign}0{re.sub('[^0-9]', '', whole)}.{fraction}e{exponent or 0}")
        return value if math.isfinite(float(value)) else None
