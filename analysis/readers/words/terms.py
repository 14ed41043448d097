"""Takes a heading apart into a name and what it says of the figures under it."""

import functools
import re
from typing import NamedTuple


def meanings(spellings: dict[str, str]) -> dict[str, str]:
    """From each meaning's words to each word's meaning."""
    return {word: meaning for meaning, words in spellings.items() for word in words.split()}


STATISTICS = meanings(
    {
        "mean": "mean means average averaged avg ave aver media média moyenne mittelwert promedio "
        "均值 平均值 平均",
        "median": "median medians mediana 中位数",
        "std": "std sd stdev stddev stdv stdevs standarddeviation standarddeviations stddeviation "
        "deviation desv desviación desvio 标准差",
        "worst": "worst worse peor pior 最差值",
        "min": "min minimum 最小值",
        "max": "max maximum 最大值",
        "best": "best mejor melhor 最优值",
    }
)
"""The earlier wins where a heading has two, as `Mean best` does."""
OBJECTIVES = meanings(
    {
        "error": "error errors err",
        "value": "fitness fit objective obj cost loss f fx fbest fval bestf besty rawy makespan "
        "tardiness",
        "either": "value values val result results score",
    }
)
INDICATORS = meanings(
    {
        "igd": "igd invertedgenerationaldistance",
        "hypervolume": "hypervolume hv",
        "IGD+": "igd+ igdplus igdp",
        "GD+": "gd+ gdplus",
        "GD": "gd generationaldistance",
        "epsilon": "epsilon ep eps additiveepsilon",
        "spread": "spread sp generalizedspread gspread",
        "spacing": "spacing",
        # jMetal's is 1 - HV / HV of the true front, and so is minimised.
        "NHV": "nhv",
        "hypervolume ratio": "hvr hvratio hypervolumeratio",
        "hypervolume gap": "hvgap hvdiff hvdifference hverror hypervolumedifference",
        "error ratio": "errorratio",
        "DeltaP": "deltap",
        "IGDX": "igdx",
        "CPF": "cpf",
        "PD": "pd",
        "DM": "dm",
        "accuracy": "accuracy acc",
        "AUC": "auc",
        "AOCC": "aocc",
        "F1 score": "f1score fmeasure",
        "recall": "recall",
        "reward": "reward",
        "profit": "profit",
        "RMSE": "rmse",
        "MSE": "mse",
        "MAE": "mae",
    }
)
EFFORTS = meanings(
    {
        "time": "time times runtime runtimes cpu cputime walltime seconds secs sec duration "
        "elapsed executiontime exectime runningtime pseudotime tiempo tempo zeit",
        "evaluations": "evaluations evals nfe nfes fe fes nfev fevals nevals ert iterations iters "
        "generations",
        "success rate": "success successes successrate sr hit hits solved converged reached "
        "feasiblerate",
        "gap": "gap rpd arpd",
    }
)
"""Measures that are results only where a table has no others."""
MAXIMISED = {
    *("hypervolume", "hypervolume ratio", "CPF", "PD", "DM", "accuracy", "AUC", "AOCC", "F1 score"),
    *("recall", "reward", "profit", "success rate"),
}
ALSO_NAMES = {"gd", "gd+", "ep", "eps", "sp", "sr", "fe", "fes", "mae", "acc", "f"}
ALSO_NAMES |= {"epsilon", "spread", "spacing", "pd", "dm"}
"""Words that may as well be an algorithm's name, or a part of one."""
ALSO_ALGORITHMS = ALSO_NAMES - {"fe", "fes", "sr"}
"""Those of them that may be a whole name."""
ASIDES = meanings(
    {
        "a rank": "rank ranks ranking rankings friedman",
        "a test": "p pvalue pvalues pval wilcoxon ranksum ttest welch holm sig significance "
        "significant mark sign wtl wins win ties losses winner vs versus effectsize",
        "another statistic": "iqr sem se stderr standarderror var variance ci ci95 q1 q3 q25 q75 "
        "cv mad range interquartilerange skew kurtosis",
        "a comparison": "improvement diff difference ratio speedup",
        "a total": "total sum overall",
        "the optimum": "optimum optima optimal opt fopt bestknown bks bkv ideal target "
        "globalminimum globalmin globaloptimum theoretical bias lowerbound upperbound lb ub",
        "a solution": "individual solution position bestx xbest",
        "a note": "note notes comment comments remark remarks source title",
    }
)
_INDICES = ("no", "nr", "id", "index", "idx", "sno", "srno", "slno", "table")
_FILLERS = {"of", "the", "final", "found", "obtained", "and", "indicator", "metric", "function"}
_NUMBERED = {
    "dim": re.compile(
        r"(?:d|dims?|dimensions?)0*([2-9]|[1-9]\d+)|0*([1-9]\d*)(?:d|dim(?:s|ensions?|ensional)?)"
    ),
    "run": re.compile(
        r"(?:run|trial|seed|rep|repeat|repetition|replicate|replication|exec|execution|attempt"
        r"|sample|ejecución|ejecucion|execução|corrida|lauf|essai)(?:no)?(\d+)"
    ),
    "step": re.compile(
        r"(?:iter|iteration|gen|generation|epoch|step|fes?|nfe|evals?|checkpoint)(\d{1,18})"
    ),
}
_TABLES = {
    "statistic": STATISTICS,
    "measure": OBJECTIVES | INDICATORS | EFFORTS,
    "aside": ASIDES,
    "filler": dict.fromkeys(_FILLERS, ""),
}
_TOKEN = re.compile(r"[A-Z]{2,}s(?![a-z])|[A-Z]+(?![^\W\dA-Z_])\+?|[A-Z]?[^\W\dA-Z_]+\+?|\d+")
_UNIT = re.compile(r" ?(?:[(\[](?:s|ms|secs?|seconds|min|h|%|↑|↓)[)\]]|(?<=time)_m?s\b|[↑↓])", re.I)
_YEAR = re.compile(r"20[012][1-9]|20[12]0")
_LONGEST_TERM = 4
_LONGEST_HEADING = 400


class Term(NamedTuple):
    kind: str
    """A field of `Meaning`, `filler`, or nothing for a word that is not known."""
    value: str
    word: str
    start: int
    end: int


class Meaning(NamedTuple):
    name: str = ""
    """What is left once the known words are taken from both ends."""
    statistic: str = ""
    measure: str = ""
    aside: str = ""
    """Why figures so headed are no results."""
    dim: str = ""
    run: str = ""
    step: str = ""

    def __or__(self, other: "Meaning") -> "Meaning":
        """Both together; this one holds where they differ."""
        return Meaning(*(mine or theirs for mine, theirs in zip(self, other, strict=True)))

    @property
    def bare(self) -> "Meaning":
        return self._replace(name="")

    @property
    def is_effort(self) -> bool:
        return self.measure in EFFORTS.values()

    @property
    def is_objective(self) -> bool:
        return not self.measure or self.measure in OBJECTIVES.values()


# pandas' median, and the end of a budget.
_SHARES = {"50%": Meaning(statistic="median"), "100%": Meaning(step="100")}


def key(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def terms(text: str) -> list[Term]:
    """The words of a text, the longest known phrase first."""
    tokens, found, at = list(_TOKEN.finditer(text[:_LONGEST_HEADING])), [], 0
    while at < len(tokens):
        for last in range(_phrase_end(text, tokens, at), at - 1, -1):
            word = "".join(one[0] for one in tokens[at : last + 1]).casefold()
            start, end = tokens[at].start(), tokens[last].end()
            # The F of F1 is no word, nor the 2D of MOP12D.
            joined = text[end : end + 1].isdigit() or (
                word[0].isdigit()
                and (text[:start][-1:].isalpha() or text[end:].lstrip().startswith("="))
            )
            kind, value = ("", "") if joined else _looked_up(word)
            if kind:
                break
        found.append(Term(kind, value, word, start, end))
        at = last + 1
    return found


def _phrase_end(text: str, tokens: list[re.Match[str]], at: int) -> int:
    """The last token that may be of one phrase with that at `at`."""
    last = at
    while last + 1 < min(at + _LONGEST_TERM, len(tokens)):
        first, second = tokens[last], tokens[last + 1]
        numbers = first[0].isdigit() and (second[0].isdigit() or _YEAR.fullmatch(first[0]))
        if numbers or text[first.end() : second.start()].strip(" _-.=#:/"):
            break
        last += 1
    return last


def _looked_up(word: str) -> tuple[str, str]:
    for kind, table in _TABLES.items():
        if word in table:
            return kind, table[word]
    for kind, pattern in _NUMBERED.items():
        if numbered := pattern.fullmatch(word):
            return kind, next(filter(None, numbered.groups()))
    return "", ""


@functools.lru_cache(maxsize=4096)
def meaning(heading: str) -> Meaning:
    """Of `DE std`, `Mean_Fitness`, `Run 3`, `IGD+` and the like."""
    text = re.sub(r"(?i)\bf ?\(x\)(?!\^?\*)", "fx", _UNIT.sub("", heading))
    if key(text) == "fmin" or re.fullmatch(r"f ?(\(x ?)?\^?\*\)?", text, re.I):
        return Meaning(aside="the optimum")
    if key(text) in _INDICES or text == "#":
        return Meaning(aside="an index")
    if text in _SHARES:
        return _SHARES[text]
    if re.fullmatch(r"[-+=≈~−]( ?/ ?[-+=≈~−])+|\d\d?%", text):
        return Meaning(aside="a test" if "/" in text else "another statistic")
    found = terms(text)
    unknown = [i for i, term in enumerate(found) if not term.kind]
    if not unknown:
        told = _joined(found)
        return told if any(told) else Meaning(heading)
    first, last = unknown[0], unknown[-1] + 1
    while first and found[first - 1].word in ALSO_NAMES:
        first -= 1
    while last < len(found) and _belongs_to_name(found[last:]):
        last += 1
    start = found[first - 1].end if first else 0
    end = found[last].start if last < len(found) else len(text)
    name = text[start:end].lstrip(" _-.:/)" * bool(first)).rstrip(" _-.:/,([" * (end < len(text)))
    name = re.sub(r"^\((.*)\)$", r"\1", name) if first else name
    return _joined(found[:first] + found[last:])._replace(name=name)


def _belongs_to_name(rest: list[Term]) -> bool:
    """As `best` does in `DE/best mean`."""
    followed = any(term.kind == "statistic" for term in rest[1:])
    return rest[0].word in ALSO_NAMES or (rest[0].value == "best" and followed)


def is_maximised(measure: str) -> bool | None:
    """Whether more of a measure is better, or None if its name does not tell."""
    meant = meaning(measure)
    if measure in MAXIMISED or (not meant.name and meant.measure in MAXIMISED):
        return True
    return False if not meant.name or measure in _TABLES["measure"].values() else None


def _joined(found: list[Term]) -> Meaning:
    def first(kind: str, order: dict[str, str] | None = None) -> str:
        values = [term.value for term in found if term.kind == kind]
        return next((one for one in (order.values() if order else values) if one in values), "")

    statistic, aside = first("statistic", STATISTICS), first("aside")
    measure = first("measure", EFFORTS | INDICATORS | OBJECTIVES)
    words = [term.word for term in found]
    # `Median (IQR)` heads medians, and `Total cost` results.
    if (aside == "another statistic" and statistic == "median") or (aside == "a total" and measure):
        aside = ""
    if aside == "the optimum" and (statistic in ("mean", "std") or measure in ("error", "gap")):
        aside = ""
    if "std" in (term.value for term in found) and statistic == "mean" and "of" in words:
        statistic = "std"
    return Meaning("", statistic, measure, aside, first("dim"), first("run"), first("step"))
