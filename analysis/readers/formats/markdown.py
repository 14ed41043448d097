"""The tables of a Markdown document, those in HTML too."""

import functools
import re
from html.parser import HTMLParser
from typing import Any

from markdown_it import MarkdownIt

from analysis.readers.formats.latex_text import Latex
from analysis.readers.formats.sheet import (
    Sheet,
    filled_rows,
    refuse_past_limit,
    spread_down,
    trimmed,
)
from analysis.readers.numbers import Bold

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_LONGEST_CAPTION = 200
_WIDEST_SPAN = 1000
_latex = functools.cache(Latex)


def sheets(text: str) -> list[Sheet]:
    refuse_past_limit(text.count("|"))
    # Emphasis would be found within formulas.
    text = re.sub(r"\$([^$|\n]+)\$", _formula, text)
    markdown = MarkdownIt("commonmark").enable("table")
    tokens = markdown.parse(text)
    for token in tokens:
        if token.type == "tr_open" and token.map:
            token.attrSet("line", token.map[0] + 1)
        elif token.type == "html_block" and token.map:
            numbered = (
                re.sub(r"<tr\b", f'<tr line="{number}"', line, flags=re.I)
                for number, line in enumerate(token.content.split("\n"), token.map[0] + 1)
            )
            token.content = "\n".join(numbered)
    tables = _Tables()
    tables.feed(markdown.renderer.render(tokens, markdown.options, {}))
    return tables.found


def _formula(found: re.Match[str]) -> str:
    return re.sub(r"[*_\\|<]", r"\\\g<0>", _latex().text(_latex().nodes(found[0])))


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[Sheet] = []
        self._headings: dict[str, str] = {}
        self._caption = ""
        self._text: list[str] = []
        self._begin_table()

    def _begin_table(self) -> None:
        self._lines: list[int] = []
        self._grid: list[list[str]] = []
        self._merged: list[tuple[int, int, int, str]] = []
        self._taken: dict[int, int] = {}
        """The last row that a merged cell takes in each column."""
        self._cell: dict[str, Any] | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("tr", "td", "th"):
            self._end_cell()
        if tag == "tr":
            self._lines.append(_count(dict(attrs), "line"))
            self._grid.append([])
        elif tag in ("td", "th") and self._grid:
            self._cell, self._text = dict(attrs), []
        elif tag in ("p", "caption", *_HEADINGS) and self._cell is None:
            self._text = []
        elif tag in ("strong", "b") and self._cell is not None:
            self._cell["bold"] = True
        else:
            self._text.append({"br": " ", "sup": "^", "sub": "\x01"}.get(tag, ""))

    def handle_data(self, data: str) -> None:
        self._text.append(data)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "table"):
            self._end_cell()
        if tag == "table":
            self._end_table()
        elif tag in _HEADINGS:
            above = {level: text for level, text in self._headings.items() if level < tag}
            self._headings, self._caption = above | {tag: self._written()}, ""
        elif tag in ("p", "caption") and self._cell is None:
            self._caption = self._written() if len(self._written()) <= _LONGEST_CAPTION else ""

    def _written(self) -> str:
        text = re.sub(r"(?<=\d)\s*\x01\s*±?(?=\s*\d)", " ± ", "".join(self._text))
        return trimmed(text.replace("\x01", ""))

    def _end_cell(self) -> None:
        if self._cell is None:
            return
        row, cells, text = len(self._grid) - 1, self._grid[-1], self._written()
        while self._taken.get(len(cells), -1) >= row:
            cells.append("")
        width, height = (
            min(_count(self._cell, one), _WIDEST_SPAN) for one in ("colspan", "rowspan")
        )
        if height > 1:
            self._merged.append((len(cells), row, row + height - 1, text))
            self._taken |= dict.fromkeys(range(len(cells), len(cells) + width), row + height - 1)
        cells += [Bold(text) if "bold" in self._cell else text, *[""] * (width - 1)]
        self._cell = None

    def _end_table(self) -> None:
        for column, first, last, text in self._merged:
            spread_down(self._grid, column, first, last, text)
        titles = filter(None, [self._caption, *reversed(self._headings.values())])
        rows = filled_rows(zip(self._lines, self._grid, strict=True))
        self.found.append(Sheet(rows, titles=tuple(titles)))
        self._caption = ""
        self._begin_table()


def _count(attributes: dict[str, Any], name: str) -> int:
    text = attributes.get(name) or ""
    return max(int(text), 1) if re.fullmatch(r"[0-9]{1,9}", text) else 1
