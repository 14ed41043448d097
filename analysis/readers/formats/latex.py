"""The tables of a LaTeX document, or of a piece of one."""

import bisect
import re
from collections.abc import Iterator
from typing import Any

from analysis.readers.formats.latex_text import Latex, braced
from analysis.readers.formats.sheet import Sheet, filled_rows, refuse_past_limit, spread_down
from analysis.readers.numbers import Bold

_OWN = r"% Needs \usepackage{booktabs}"
_EDGE = re.compile(r"\\(begin|end)\s*\{(tabular[x*y]?|longtable|supertabular|tblr|NiceTabular)\}")
_FLOAT = re.compile(r"\\(?:begin|end)\s*\{(?:sideways|sub)?table\*?\}")
_CAPTION = re.compile(r"\\(?:caption|tbl)\*?\s*(?:\[[^\n]*?\])?\s*(?=\{)")
_SECTION = re.compile(r"\\(?:(?:sub)*section|paragraph)\*?\s*(?=\{)")
_BOLD = re.compile(r"\\(textbf|mathbf|bf|bfseries|bm|boldsymbol|hl)\b|\{gray95\}")
_ROW_ENDS = ("\\", "tabularnewline", "endhead", "endfirsthead", "endfoot", "endlastfoot")
_WIDEST_SPAN = 1000


def sheets(text: str) -> list[Sheet]:
    own = text.startswith(_OWN)
    text = re.sub(r"(?<!\\)((?:\\\\)*)%[^\n]*", r"\1", text)
    # The parser knows no arguments in round brackets.
    text = re.sub(r"\\cmidrule(\[[^\]\n]*\])?(\([^)\n]*\))?", r"\\cline", text)
    refuse_past_limit(text.count("&"))
    latex, found = Latex(text), list[Sheet]()
    breaks = [one.start() for one in re.finditer("\n", text)]
    floats = [0, *(one.start() for one in _FLOAT.finditer(text)), len(text)]
    sections = [one.end() for one in _SECTION.finditer(text)]
    for start, end in list(_bodies(text)) or [(0, len(text))]:
        at = bisect.bisect(floats, start, hi=len(floats) - 1)
        places = _caption(text, floats[at - 1], start, floats[at])
        places += sections[: bisect.bisect(sections, start)][-1:]
        titles = tuple(latex.text(latex.nodes(braced(text, one))) for one in places)
        if found and titles and re.search(r"\bcont(inued|\.|'d)", titles[0], re.I):
            titles = found[-1].titles
        rows = list(_rows(latex.nodes(text[start:end])))
        lines = [bisect.bisect(breaks, start + place) + 1 for place, _ in rows]
        grid = _grid(latex, [cells for _, cells in rows], own)
        found.append(Sheet(filled_rows(zip(lines, grid, strict=True)), titles=titles, own=own))
    return found


def _bodies(text: str) -> Iterator[tuple[int, int]]:
    """Where the rows of each table are. One within another's cell is part of that cell."""
    depth = start = 0
    for edge in _EDGE.finditer(text):
        if edge[1] == "end":
            depth = max(depth - 1, 0)
            if not depth and start:
                yield start, edge.start()
            continue
        depth += 1
        if depth == 1:
            start = edge.end()
            for _ in range(2 if edge[2] in ("tabularx", "tabular*", "tabulary") else 1):
                start = max(text.find("{", start), start)
                start += len(braced(text, start)) + 2


def _caption(text: str, opening: int, start: int, closing: int) -> list[int]:
    """Where the float's caption is: above its tables if the first is, and else under them."""
    places = [one.end() for one in _CAPTION.finditer(text, opening, closing)]
    first = _EDGE.search(text, opening, closing)
    if places and first and places[0] < first.start():
        return [one for one in places if one < start][-1:]
    return [one for one in places if one > start][:1]


def _rows(nodes: list[Any]) -> Iterator[tuple[int, list[list[Any]]]]:
    """Where each row ends, and the nodes of each of its cells."""
    cells: list[list[Any]] = [[]]
    for node in nodes:
        if getattr(node, "specials_chars", "") == "&":
            cells.append([])
        elif getattr(node, "macroname", "") in _ROW_ENDS:
            yield node.pos, cells
            cells = [[]]
        else:
            cells[-1].append(node)
    if len(cells) > 1:
        yield nodes[-1].pos, cells


def _grid(latex: Latex, rows: list[list[list[Any]]], own: bool) -> list[list[str]]:
    grid, merged = list[list[str]](), []
    for number, row in enumerate(rows):
        cells: list[str] = []
        if own:
            # A report sets a function's name in italics beside its id.
            row[0] = [node for node in row[0] if getattr(node, "macroname", "") != "textit"]
        for nodes in row:
            text, height = latex.text(nodes), _span(nodes, "multirow")
            if _BOLD.search("".join(node.latex_verbatim() for node in nodes)):
                text = Bold(text)
            if height != 1:
                ends = number, number + height + (1 if height < 0 else -1)
                merged.append((len(cells), min(ends), max(ends), text))
            cells += [text if height == 1 else "", *[""] * (_span(nodes, "multicolumn") - 1)]
        grid.append(cells)
    for column, first, last, text in merged:
        spread_down(grid, column, first, last, text)
    return grid


def _span(nodes: list[Any], macro: str) -> int:
    """The count of rows or columns that a cell takes. A negative one of rows reaches upwards."""
    for node in nodes:
        if getattr(node, "macroname", "") in ("multicolumn", "multirow"):
            source = node.latex_verbatim()
            count = re.search(rf"\\{macro}\s*(?:\[\w\])?\s*\{{\s*(-?[1-9]\d*)\s*\}}", source)
            if count:
                return min(int(count[1]), _WIDEST_SPAN)
    return 1
