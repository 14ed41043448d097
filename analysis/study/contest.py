"""The algorithms on a set of problems by one measure, and every test of them.

Tables, figures and sentences all read one `Contest`, so they cannot disagree.
"""

import itertools
import math
import re
import zlib
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from analysis.statistics import paired, verdicts
from analysis.statistics.aocc import AOCC
from analysis.statistics.comparison import Comparison, compare
from analysis.statistics.fronts import INDICATORS
from analysis.statistics.samples import (
    LOSS,
    TIE,
    WIN,
    RankSum,
    Welch,
    rank_sums,
    standings,
    welch,
)
from analysis.study.runs import Floats
from analysis.study.sample import Sample
from analysis.study.study import Pair, Study
from analysis.summaries import rankable

MOST_PAIRS = 20_000
"""Past so many tests of two algorithms on a problem, only the control's are made."""
MOST_FOR_ALL_PAIRS = 150
"""Past so many algorithms, their mean ranks are tested against the control's alone."""


class Duel(NamedTuple):
    """The tests of two algorithms on one problem. One that lacks the runs for it is None."""

    rank_sum: RankSum | None
    welch: Welch | None


Duels: TypeAlias = dict[tuple[str, str, str], Duel]
"""By problem and the two labels, of which the control's is the first."""


@dataclass(frozen=True)
class Contest:
    study: Study
    indicator: str
    """A key of `INDICATORS` or of `Study.apart`, `AOCC`, or nothing for final errors and values."""
    samples: dict[Pair, Sample]
    asked_control: str | None

    @cached_property
    def problems(self) -> list[str]:
        present = {problem for problem, _ in self.samples}
        return [name for name in self.study.problems if name in present]

    @cached_property
    def labels(self) -> list[str]:
        present = {label for _, label in self.samples}
        return [label for label in self.study.algorithms if label in present]

    @property
    def of_fronts(self) -> bool:
        return self.study.problems[self.problems[0]].measure == "front"

    @property
    def by_aocc(self) -> bool:
        """Whether the measure is the AOCC of traces, rather than one that a table quotes."""
        return self.indicator == AOCC and bool(self.study.runs)

    def measure(self, problem: str) -> str:
        name = self.indicator or self.study.problems[problem].measure
        if name == AOCC:
            return name.upper()
        return INDICATORS[name].title if name in INDICATORS else name

    @cached_property
    def noun(self) -> str:
        return " or ".join(sorted({self.measure(problem) for problem in self.problems}))

    def stem(self, name: str) -> str:
        """The name of a table or a figure, apart from that of another contest's."""
        prefix = re.sub(r"[^a-z0-9]+", "-", self.indicator.lower())
        if len(prefix) > 20 or prefix != self.indicator.replace("_", "-"):
            prefix = f"{prefix[:11]}-{zlib.crc32(self.indicator.encode()):08x}"
        return f"{prefix}-{name}".lstrip("-")

    def maximises(self, problem: str) -> bool:
        return self.indicator in ("hypervolume", AOCC) or self.study.problems[problem].maximise

    def row(self, problem: str) -> dict[str, Sample]:
        keys = ((problem, label) for label in self.labels)
        return {key[1]: self.samples[key] for key in keys if key in self.samples}

    @cached_property
    def scores_on(self) -> dict[str, dict[str, float]]:
        """By problem and label, what is ranked."""
        return {problem: _scores(self.row(problem)) for problem in self.problems}

    @cached_property
    def scores(self) -> pd.DataFrame:
        rows = list(self.scores_on.values())
        return pd.DataFrame(rows, index=self.problems, columns=self.labels, dtype=float)

    @cached_property
    def comparison(self) -> Comparison | None:
        table = rankable(self.scores)
        if table.empty:
            return None
        return compare(table, self.asked_control if self.asked_control in table.columns else None)

    @cached_property
    def control(self) -> str:
        if self.comparison:
            return self.comparison.control
        if self.asked_control in self.labels:
            return str(self.asked_control)
        return self.scores.count().idxmax()

    @cached_property
    def ranks(self) -> dict[str, float]:
        """The mean ranks from the best on; none if there is nothing to compare."""
        ranks = self.comparison.ranks if self.comparison else {}
        return dict(sorted(ranks.items(), key=lambda item: item[1])) if len(ranks) > 1 else {}

    @cached_property
    def leaders(self) -> list[str]:
        """Those that share the first place."""
        best = min(self.ranks.values(), default=None)
        return [label for label, rank in self.ranks.items() if rank == best]

    @property
    def across(self) -> Comparison | None:
        """The comparison, if it has the two algorithms and two problems that its tests need."""
        return self.comparison if self.comparison and self.comparison.iman_davenport else None

    @cached_property
    def against_control(self) -> dict[str, verdicts.Verdict]:
        found = (
            verdicts.against_control(self.across, self.study.options.alpha) if self.across else []
        )
        return {one.second: one for one in sorted(found, key=lambda one: self.ranks[one.second])}

    @cached_property
    def all_pairs(self) -> list[verdicts.PairTests]:
        if not self.across or not 2 < len(self.ranks) <= MOST_FOR_ALL_PAIRS:
            return []
        return verdicts.all_pairs(self.across, self.study.options.alpha)

    @property
    def every_duel(self) -> bool:
        return math.comb(len(self.labels), 2) * len(self.problems) <= MOST_PAIRS

    @cached_property
    def control_duels(self) -> Duels:
        return self._duels([(self.control, label) for label in self._rivals])

    @cached_property
    def duels(self) -> Duels:
        """Problem by problem, the control's and then, if `every_duel`, the others'."""
        pairs = list(itertools.combinations(self._rivals, 2)) if self.every_duel else []
        place = {problem: i for i, problem in enumerate(self.problems)}
        both = self.control_duels | self._duels(pairs)
        return dict(sorted(both.items(), key=lambda item: place[item[0][0]]))

    @property
    def _rivals(self) -> list[str]:
        return [label for label in self.labels if label != self.control]

    def _duels(self, pairs: list[tuple[str, str]]) -> Duels:
        welches, places = {}, {}
        for problem in self.problems if pairs else ():
            row, maximise = self.row(problem), self.maximises(problem)
            moments = {label: sample.moments(maximise) for label, sample in row.items()}
            order = _standings({label: one for label, one in row.items() if one.runs > 1}, maximise)
            for first, second in (pair for pair in pairs if pair[0] in row and pair[1] in row):
                welches[problem, first, second] = welch(moments[first], moments[second])
                if first in order and second in order:
                    places[problem, first, second] = order[first], order[second]
        sums = dict(zip(places, rank_sums(places.values()), strict=True))
        duels = {key: Duel(sums.get(key), test) for key, test in welches.items()}
        return {key: duel for key, duel in duels.items() if any(duel)}

    def mark(self, problem: str, label: str, test: str = "rank_sum") -> str:
        """The control's mark against `label` by a test of `Duel`, or nothing if there is none."""
        found = getattr(self.control_duels.get((problem, self.control, label)), test, None)
        return found.verdict(self.study.options.alpha) if found else ""

    def marks(self, label: str, test: str = "rank_sum") -> paired.Tally | None:
        marks = [self.mark(problem, label, test) for problem in self.problems]
        return paired.Tally(*map(marks.count, (WIN, TIE, LOSS))) if any(marks) else None

    def tally(self, label: str) -> paired.Tally | None:
        """The control's wins, ties and losses by the means, on the problems that both have."""
        found = paired.tally(self.scores[self.control], self.scores[label])
        return found if any(found) and label != self.control else None

    def improvement(self, problem: str, label: str) -> float:
        if label == self.control:
            return math.nan
        scores = self.scores_on[problem]
        return paired.improvement(*(scores.get(one, math.nan) for one in (self.control, label)))


def _scores(row: dict[str, Sample]) -> dict[str, float]:
    """A quoted mean ties with the nearest measured one that agrees with all its printed digits."""
    measured = [sample.score for sample in row.values() if len(sample.values)]
    scores = {}
    for label, sample in row.items():
        alike = (one for one in measured if abs(one - sample.score) <= sample.slack)
        gaps = {one: abs(one - sample.score) for one in alike} if sample.slack else {}
        scores[label] = min(gaps, key=gaps.__getitem__, default=sample.score)
    return scores


def _standings(row: dict[str, Sample], maximise: bool) -> dict[str, Floats]:
    sign, samples = -1.0 if maximise else 1.0, row.values()
    if not any(len(one.violations) for one in samples):
        return {label: sign * one.values for label, one in row.items()}
    values = [np.append(sign * one.values, np.zeros(len(one.violations))) for one in samples]
    violations = [np.append(np.zeros(len(one.values)), one.violations) for one in samples]
    places = standings(np.concatenate(values), np.concatenate(violations))
    return dict(zip(row, np.split(places, np.cumsum([one.runs for one in samples])), strict=False))
