"""Writes a table for LaTeX. It needs the package booktabs and no other."""

import functools
import itertools
import re
import textwrap
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from analysis.page.table import Cell, Table, printable

_WIDEST_TEXT, _TITLE_LINE, _CAPTION = 36, 20, 300
_WIDE, _NARROW = re.compile("[-+−=<>%&#±∞mw]"), re.compile(r"[.,:;()[\]il ']")


class _Setting(NamedTuple):
    """A size of type, and the digits and lines of it that a page of the article class holds."""

    commands: str
    width: int
    gap: float
    lines: int
    stacked: bool
    """Whether a title, a spread and a note go under their value."""


_ROOMY = _Setting(r"\footnotesize\setlength{\tabcolsep}{4pt}", 80, 1.9, 42, False)
_TIGHT = _Setting(r"\scriptsize\setlength{\tabcolsep}{2.5pt}", 85, 1.25, 56, True)

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi _ pi rho varsigma "
    "sigma tau upsilon phi chi psi omega"
)
_SIGNS = "±pm ×times ·cdot ≤leq ≥geq ≈approx ≠neq ∞infty →rightarrow †dagger µmu"
_CAPITALS = "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"
_SPELLINGS = (
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {character: f"{{{character}}}" for character in "[]*"}
    | {character: f"${character}$" for character in "<>|"}
    | {chr(ord("α") + i): f"$\\{name}$" for i, name in enumerate(_GREEK.split())}
    | {entry[0]: f"$\\{entry[1:]}$" for entry in f"{_SIGNS} {_CAPITALS}".split()}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {'"': "''", "`": "{}`", "‘": "`", "’": "'", "“": "``", "”": "''", "ο": "o"}
    | {"−": "$-$", "–": "--", "—": "---", "…": r"\dots{}", "²": "$^2$", "°": r"$^\circ$"}
    | {"ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}"}
    | {"æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "\xa0": "~"}
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)


@functools.lru_cache(maxsize=4096)
def escape(text: str) -> str:
    """`text` in ASCII that prints it. What LaTeX's own fonts lack appears as its code point."""
    composed = unicodedata.normalize("NFC", printable(text))
    return "".join(map(_spelled, re.sub(r"-(?=-)", "-\0", composed))).replace("\0", "{}")


def _spelled(character: str) -> str:
    if character in _SPELLINGS or character.isascii():
        return _SPELLINGS.get(character, character)
    parts = unicodedata.normalize("NFD", character)
    letter, accent = parts[0], parts[1:]
    if letter.isascii() and letter.isalpha() and accent in _ACCENTS:
        return f"\\{_ACCENTS[accent]}{{{letter}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def _number(text: str) -> str:
    plain = text.isascii() and "%" not in text
    return text.replace("-", "$-$") if plain else escape(text.replace("-", "−"))


class _Piece(NamedTuple):
    """A line of a cell, and about how many digits wide it is."""

    source: str
    length: float


@functools.lru_cache(maxsize=4096)
def _width(text: str) -> float:
    """In the widths of a digit. Signs and capitals are wider, and a code point far wider."""
    wide = sum(map(str.isupper, text)) + len(_WIDE.findall(text))
    unspelled = 0 if text.isascii() else escape(text).count("{[}U+")
    return len(text) + 0.55 * wide - 0.35 * len(_NARROW.findall(text)) + 8 * unspelled


@functools.lru_cache(maxsize=4096)
def _value(text: str, number: bool, best: bool) -> _Piece:
    source = _number(text) if number else escape(text)
    if best:
        return _Piece(f"\\textbf{{\\boldmath {source}}}", 1.15 * _width(text))
    return _Piece(source, _width(text))


def _title(title: str, stacked: bool) -> list[_Piece]:
    lines = textwrap.wrap(title, _TITLE_LINE) if stacked else [title]
    return [_Piece(f"\\textit{{{escape(one)}}}", _width(one)) for one in lines if one]


def _pieces(cell: Cell, stacked: bool) -> list[_Piece]:
    value = [_value(cell.text, not isinstance(cell.value, str), cell.best)]
    if not (cell.title or cell.spread_text or cell.note or cell.mark):
        return value
    title = _title(cell.title, stacked)
    spread = [
        _Piece(f"$\\pm$\\,{_number(one)}", _width(one) + 2) for one in [cell.spread_text] if one
    ]
    note = [_Piece(f"({escape(one)})", _width(one) + 1.5) for one in [cell.note] if one]
    mark = [_Piece(escape(one), _width(one)) for one in [cell.mark] if one]
    if stacked:
        lines = [value + mark, *([one] for one in title), spread, note]
    else:
        lines = [value + title + spread + mark + note]
    return [
        _Piece(" ".join(one.source for one in line), sum(one.length + 0.7 for one in line) - 0.7)
        for line in lines
        if line
    ]


class _Typesetter:
    def __init__(self, table: Table, setting: _Setting) -> None:
        self.table, self.setting = table, setting
        self._cells = [[_pieces(cell, setting.stacked) for cell in row] for row in table.cells]
        self._lengths = [
            max([_width(heading), *(piece.length for row in self._cells for piece in row[i])])
            for i, heading in enumerate(table.header)
        ]

    def _wraps(self, column: int) -> bool:
        return self.table.wordy[column] and self._lengths[column] > _WIDEST_TEXT

    def column_groups(self) -> list[list[int]]:
        """The columns of each part of a table that is too wide for a page."""
        widths = [min(length, _WIDEST_TEXT) + self.setting.gap for length in self._lengths]
        keys = list(range(self.table.keys))
        groups = [keys.copy()]
        for i in range(len(keys), len(widths)):
            if groups[-1] != keys and sum(widths[j] for j in [*groups[-1], i]) > self.setting.width:
                groups.append(keys.copy())
            groups[-1].append(i)
        return groups

    def row_groups(self, columns: list[int]) -> Iterator[range]:
        """The rows of each part of a table that is too long for a page."""
        # The first part makes room for a caption of more than the usual length.
        start, lines = 0, max(0.0, (len(self.table.caption + self.table.note) - _CAPTION) / 45)
        for number, row in enumerate(self._cells):
            height = max(len(row[i]) + row[i][0].length // _WIDEST_TEXT for i in columns)
            height += 0.25 * (height > 1)
            if number > start and lines + height > self.setting.lines:
                yield range(start, number)
                start, lines = number, 0
            lines += height
        yield range(start, len(self._cells))

    def tabular(self, columns: list[int], rows: range) -> list[str]:
        table, paragraph = self.table, f"p{{{_WIDEST_TEXT / self.setting.width:.2f}\\linewidth}}"
        kinds = (paragraph if self._wraps(i) else "l" if table.wordy[i] else "r" for i in columns)
        starts = ["\\raggedright " * self._wraps(i) for i in columns]
        # \raggedright gives \\ another meaning.
        end = r" \tabularnewline" if starts[-1] else r" \\"
        lines = [f"\\begin{{tabular}}{{{''.join(kinds)}}}", r"\toprule"]
        lines += [" & ".join(escape(table.header[i]) for i in columns) + r" \\"]
        for row in rows:
            if row in (rows.start, len(table.rows)):
                lines += [r"\midrule"]
            elif any(len(self._cells[row - 1][i]) > 1 for i in columns):
                lines += [r"\addlinespace[2pt]"]
            cells = ([piece.source for piece in self._cells[row][i]] for i in columns)
            for line in itertools.zip_longest(*cells, fillvalue=""):
                lines += [" & ".join(map(str.__add__, starts, line)) + end]
        return [*lines, r"\bottomrule", r"\end{tabular}"]


def as_latex(table: Table) -> str:
    """One float, or as many under one number as it takes to fit pages."""
    setter = _Typesetter(table, _ROOMY)
    if len(setter.column_groups()) > 1:
        setter = _Typesetter(table, _TIGHT)
    parts = [(one, rows) for one in setter.column_groups() for rows in setter.row_groups(one)]
    lines = [r"% Needs \usepackage{booktabs}"]
    for number, (columns, rows) in enumerate(parts):
        # LaTeX holds back only so many floats.
        lines += [r"\clearpage"] * (number % 8 == 7)
        lines += [r"\begin{table}[htbp]", rf"\centering{setter.setting.commands}"]
        if number:
            lines += [r"\addtocounter{table}{-1}", r"\caption[]{(continued)}"]
        else:
            caption = escape(f"{table.caption}. {table.note}".strip())
            lines += [f"\\caption[{{{escape(table.caption)}}}]{{{caption}}}"]
            lines += [f"\\label{{tab:{table.name}}}"]
        lines += [r"\smallskip", *setter.tabular(columns, rows), r"\end{table}"]
    return "\n".join(lines) + "\n"
