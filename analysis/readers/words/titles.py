"""What a caption, a sheet's name or a file's name says of a table."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from analysis.readers.words.names import is_algorithm, is_problem
from analysis.readers.words.terms import (
    ALSO_NAMES,
    INDICATORS,
    MAXIMISED,
    OBJECTIVES,
    Term,
    key,
    meaning,
    terms,
)

RANKS = "ranks"
LONGEST_NAME = 3
"""The most words of a title that is a name, and no sentence."""
_GENERIC = re.compile(
    r"(?:sheet|table|tabelle|tabla|hoja|planilha|feuil|工作表|cec|bbob)\d*|results?|summary|stats?|"
    r"statistics|data|out|output|final|all|raw|runs|details|experiments?|benchmarks?|comparison|"
    r"problem|algorithm|function|readme|report|for|on|of|avg|best|fit|means?|errors?|convergence"
)
_SEVERAL = re.compile(
    r"\b(?:d|dim\w*) ?[=:]? ?\d+ ?(?:,|and|&|/|to) ?\d+\b"
    r"(?![,.]\d{3}|[ -]?(?:runs|indep|trials|fe|eval))"
    r"|(?<![\w.])\d{1,3}-? ?(?:,|and|&|/|to) ?\d+[ -]?d",
    re.I,
)
_PIECE = re.compile(r"(?:(?:table|cec|sheet)[ _-]?\d+|[^\s_:,()=]+(?: ?= ?\d+)?)", re.I)


class Told(NamedTuple):
    dim: str = ""
    measure: str = ""
    statistic: str = ""
    aside: str = ""
    """Why a table so titled holds no results."""
    run: str = ""
    higher: bool = False
    """Whether it says in words that higher is better."""
    rivals: tuple[str, ...] = ()
    """The indicators, if it names several that are better in opposite ways."""


def told(titles: Sequence[str]) -> Told:
    """The nearest title that says something of a matter holds for it."""
    each = [_of_title(title) for title in titles]
    found = Told(
        *(next(filter(None, values), values[0]) for values in zip(Told(), *each, strict=True))
    )
    kind = next((one for one in each if one.statistic or one.aside), found)
    statistic = "" if kind.statistic == "mean" else kind.statistic
    return found._replace(statistic=statistic, aside=kind.aside)


def _of_title(title: str) -> Told:
    sentences = re.split(r"(?<=[^\d\s])\.\s+", re.sub(r"(?i)^table \w+[.:]", "", title).strip())
    found, opening = terms(". ".join(sentences[:2])), terms(sentences[0])
    dims = {term.value for term in found if term.kind == "dim"}
    # In `D = 10, 30 and 50` the first is no more the table's than the others.
    several = _SEVERAL.search(title)
    rest = [term for term in opening if term.kind != "dim" and not _is_generic(term)]
    measures = list(
        dict.fromkeys(
            term.value
            for term in opening
            if (term.word in INDICATORS and term.word not in ALSO_NAMES)
            or (term.kind == "measure" and term.word not in OBJECTIVES and rest == [term])
            or term.word == "successrate"
        )
    )
    opposed = len({one in MAXIMISED for one in measures}) > 1
    statistic = _statistic(found, rest)
    return Told(
        dims.pop() if len(dims) == 1 and not several else "",
        measures[0] if len(measures) == 1 else "",
        statistic,
        _aside(opening, rest, statistic),
        next((term.value for term in opening if term.kind == "run"), ""),
        bool(
            re.search(r"↑|(higher|larger|bigger|more)( values?)? (is|are|the) better", title, re.I)
        )
        and not re.search(r"↓|(lower|smaller|less)( values?)? (is|are|the) better", title, re.I),
        tuple(measures) * opposed,
    )


def _aside(opening: list[Term], rest: list[Term], statistic: str) -> str:
    if not statistic and any(term.word in ("pvalue", "pvalues") for term in opening):
        return "p-values"
    subject = next((term for term in rest if term.kind not in ("statistic", "filler")), None)
    # `Mean and rank of each algorithm` has results too.
    listing = any(term.word == "and" for term in opening[:4])
    return RANKS * bool(subject and subject.value == "a rank" and not listing)


def _is_generic(term: Term) -> bool:
    return term.word.isdigit() or (bool(_GENERIC.fullmatch(term.word)) and term.word != "best")


def _statistic(found: list[Term], rest: list[Term]) -> str:
    """`Best` and the like count only alone, since captions say that the best is bold."""
    named = [term.value for term in found if term.kind == "statistic"]
    for statistic in ("mean", "median"):
        if statistic in named:
            return statistic
    if rest and rest[0].kind == "statistic" and (len(rest) == 1 or "deviation" in rest[0].word):
        return rest[0].value
    return "std" if named == ["std"] and rest and rest[-1].value == "std" and len(rest) < 3 else ""


def name_in(title: str) -> str:
    """A title without its dimension and run, nor such words as `results` at its ends."""
    for term in reversed(terms(title)):
        if term.kind in ("dim", "run"):
            title = title[: term.start] + title[term.end :]
    pieces = list(_PIECE.finditer(title))
    kept = [i for i, piece in enumerate(pieces) if not _says_nothing(piece[0])]
    if not kept:
        return ""
    name = title[pieces[kept[0]].start() : pieces[kept[-1]].end()]
    name += ")" * (name.count("(") > name.count(")"))
    return re.sub(r"([ _])[ _]+", r"\1", name.replace("()", "")).strip(" _:,.-–")


def _says_nothing(piece: str) -> bool:
    meant = meaning(piece)
    known = meant.statistic or meant.measure in ("igd", "hypervolume")
    return bool((known and not meant.name) or _GENERIC.fullmatch(key(piece)) or not key(piece))


def problem_in(title: str) -> str:
    """The one problem that a title names, if it does."""
    name = name_in(title)
    pieces = [piece for piece in re.split(r"[\s_:,()]+", name) if is_problem(piece)]
    pieces = [piece for piece in pieces if not _GENERIC.fullmatch(key(piece))]
    if len(pieces) != 1 or len(re.findall(r"(?i)(?<![a-z])f\d+", name)) > 1:
        return ""
    rest = name.replace(pieces[0], "")
    alone = pieces[0][-1].isdigit() or is_algorithm(rest) or len(name.split()) > LONGEST_NAME
    return pieces[0] if alone else name
