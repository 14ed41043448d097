"""Which algorithms and problems the figures have room for, and how each algorithm looks."""

from dataclasses import dataclass

from analysis.page.palette import DISTINCT, Look, looks
from analysis.study.contest import Contest
from analysis.study.measures import Contests

MOST_PROBLEMS = 60


@dataclass(frozen=True)
class Selection:
    contest: Contest
    looks: dict[str, Look]
    """Of the algorithms that are drawn, by label."""

    @property
    def problems(self) -> list[str]:
        return self.contest.problems[:MOST_PROBLEMS]

    @property
    def run_here(self) -> dict[str, Look]:
        algorithms = self.contest.study.algorithms
        return {label: look for label, look in self.looks.items() if algorithms[label]}

    @property
    def algorithm_limit(self) -> str:
        """The end of a caption, if some algorithms are not drawn."""
        labels, best = len(self.contest.labels), "best" if self.contest.ranks else "first"
        drawn = f"the control and the {best} {DISTINCT - 1} others"
        return f" Of {labels:,} algorithms, {drawn} are drawn." * (labels > DISTINCT)

    @property
    def limits(self) -> str:
        """The end of a caption, if anything is not drawn."""
        left = f" Only the first {MOST_PROBLEMS} problems are drawn."
        return self.algorithm_limit + left * (len(self.contest.problems) > MOST_PROBLEMS)


def _featured(contest: Contest) -> list[str]:
    drawn = list(dict.fromkeys([contest.control, *contest.ranks, *contest.labels]))[:DISTINCT]
    return [label for label in contest.labels if label in drawn]


def all_looks(found: Contests) -> dict[str, Look]:
    """In the order of the sweep, but those that are drawn get the distinct looks."""
    featured = [label for contest in found.leading for label in _featured(contest)]
    return looks(dict.fromkeys([*featured, *found.leading[0].study.algorithms]))


def select(contest: Contest, palette: dict[str, Look]) -> Selection:
    return Selection(contest, {label: palette[label] for label in _featured(contest)})
