"""What a paper says: its experiments, each with its printed figures and its claims."""

import functools
import re
from dataclasses import dataclass
from typing import NamedTuple

from analysis.reproduction.printed import Printed

_SET_ASIDE = re.compile(r"(misprint|impossible|doubt|unmatched)\b", re.I)


class Instance(NamedTuple):
    problem: str
    dim: int


@dataclass(frozen=True)
class Figure:
    """One printed number."""

    table: str
    algorithm: str
    """As printed."""
    label: str
    """The same algorithm in the sweeps, or the printed name if they lack it."""
    instance: Instance
    statistic: str
    text: str
    note: str

    @property
    def printed(self) -> Printed:
        return Printed.parse(self.text)

    @property
    def comparable(self) -> bool:
        return not _SET_ASIDE.match(self.note)

    @property
    def unmatched(self) -> bool:
        """Whether the paper says too little for our runs to be the same experiment."""
        return self.note.lower().startswith("unmatched")


@dataclass(frozen=True)
class Claim:
    """A sentence of the paper, and the test that stands for it. See docs/own-paper.md."""

    text: str
    test: str
    statistic: str
    algorithms: list[str]
    against: list[str]
    among: list[str]
    """The rivals that are ranked: those of `against`, and perhaps more."""
    instances: list[Instance]
    count: int | None
    limit: float | None
    factor: float
    floor: bool

    @property
    def labels(self) -> list[str]:
        """Every column that its test looks at."""
        return self.algorithms + ([] if self.test == "reaches" else self.among)


@dataclass(frozen=True)
class Reading:
    """Another way to settle a point that the paper leaves open."""

    text: str
    columns: dict[str, str]
    """For a column, the one that was run this way."""
    printed: list[str]
    """The columns whose printed figures stand for their authors' own choice."""
    summary: str | None
    """What replaces a claim's mean or median."""
    fitted: bool
    """It was found with the printed figures in view."""
    for_claims: bool
    for_figures: bool
    """The printed figures are set against its `columns`."""

    def bears_on(self, claim: Claim) -> bool:
        changed = {*self.columns, *self.printed}
        return self.for_claims and bool(self.summary or changed & set(claim.labels))

    def __str__(self) -> str:
        return self.text + " (fitted)" * self.fitted


@dataclass(frozen=True)
class Experiment:
    """A table or a figure of the paper."""

    name: str
    title: str
    sweeps: list[str]
    """The names of their results folders."""
    runs: int
    """How many runs the paper did of each algorithm on each problem."""
    errors: bool
    """Whether the printed figures are errors rather than values."""
    copied: list[str]
    """The columns that the authors did not run themselves."""
    figures: list[Figure]
    claims: list[Claim]
    readings: list[Reading]
    reconstructed: list[Instance]
    """The problems that we inferred, and that may not be the paper's."""

    @functools.cached_property
    def _index(self) -> dict[tuple[str, Instance, str], Figure]:
        return {(one.label, one.instance, one.statistic): one for one in self.figures}

    def figure(self, label: str, instance: Instance, statistic: str) -> Figure | None:
        return self._index.get((label, instance, statistic))

    def reading_for(self, label: str) -> Reading | None:
        """The reading that a column's printed figures are set against, unless it is the default."""
        found = (one for one in self.readings if one.for_figures and label in one.columns)
        return next(found, None)


@dataclass(frozen=True)
class Paper:
    name: str
    title: str
    source: str
    algorithm: str
    notes: list[str]
    experiments: list[Experiment]
