"""The rules of each competition, which are the files in `data`."""

import functools
import math
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from analysis.errors import chosen

_DATA = Path(__file__).with_name("data")


@dataclass(frozen=True)
class Case:
    """One function of a competition at one dimension."""

    id: str
    dim: int
    evaluations: int
    number: int
    """The function's number in the competition, which need not be the one in its id."""
    optimum: float

    @property
    def key(self) -> tuple[str, int]:
        return self.id, self.dim


@dataclass(frozen=True)
class Recording:
    """Where the best error is recorded. A protocol gives one of these."""

    percent: Sequence[int] = ()
    """Shares of the budget."""
    fifth_roots: int = 0
    """The budget over D^(k/5), rounded down, for k from this number to 0."""
    each: int = 0
    """The start, and every multiple of this many times D."""


@dataclass(frozen=True)
class Files:
    """A result file has a row a record point, and a column a run."""

    name: str
    solved: float | None = None
    """What is written for an error below the floor, if not the error itself."""
    count_row: bool = False
    """Whether a last row holds the evaluation at which each run was solved."""


@dataclass(frozen=True)
class Scoring:
    rule: str
    weights: Sequence[float] = ()
    """One for each of the protocol's dimensions."""
    without: Sequence[int] = ()
    """The functions that are run but not scored."""
    unconfirmed: Sequence[str] = ()


@dataclass(frozen=True)
class Timing:
    """How the complexity table is measured."""

    dimensions: Sequence[int]
    evaluations: int
    functions: Sequence[int] = ()
    """By default all."""
    repeats: int = 1
    passes: int = 0
    """Of the loop that T0 times; without any there is no T0."""
    restart: bool = False
    """Whether each pass starts from a new number."""
    unconfirmed: Sequence[str] = ()


@dataclass(frozen=True)
class Protocol:
    name: str
    title: str
    source: str
    suite: str
    optima: Sequence[float] = field(repr=False)
    dimensions: Sequence[int]
    runs: int
    evaluations: int | Sequence[int]
    """One budget, or one for each dimension."""
    floor: float
    record: Recording = field(repr=False)
    files: Files = field(repr=False)
    complexity: Timing = field(repr=False)
    score: Scoring | None = field(repr=False)
    per_dimension: bool = False
    """Whether `evaluations` is multiplied by D."""
    withdrawn: Sequence[int] = ()
    absent: Sequence[Sequence[int]] = ()
    own_seeds: bool = False
    """Whether the rules fix seeds, which only the organisers' generator can follow."""

    @property
    def functions(self) -> list[int]:
        """The suite's numbers of the competition's functions, which it numbers from 1."""
        return [one for one in range(1, len(self.optima) + 1) if one not in self.withdrawn]

    @property
    def cases(self) -> list[Case]:
        """All that an entrant must run, by dimension and then by function."""
        return [
            Case(f"{self.suite}/f{one}", dim, budget, number, float(self.optima[one - 1]))
            for dim in self.dimensions
            for number, one in enumerate(self.functions, 1)
            if [number, dim] not in self.absent and (budget := self.budget(dim))
        ]

    def budget(self, dim: int) -> int | None:
        """The evaluations of a run, if the rules give any for this dimension."""
        if isinstance(self.evaluations, int):
            return self.evaluations * (dim if self.per_dimension else 1)
        return dict(zip(self.dimensions, self.evaluations, strict=True)).get(dim)

    def rows(self, dim: int, evaluations: int) -> list[int]:
        """The count at which each row of a result file stands. A small budget repeats some."""
        if self.record.each:
            step = self.record.each * dim
            # The rules' first row follows the first population, whose size only the algorithm
            # knows. No score looks at it.
            return [1, *range(step, evaluations, step), evaluations]
        if self.record.percent:
            return [max(1, evaluations * share // 100) for share in self.record.percent]
        powers = range(self.record.fifth_roots, -1, -1)
        return [max(1, _fifth_root(evaluations**5 // dim**power)) for power in powers]

    def record_points(self, dim: int, evaluations: int) -> list[int]:
        """The counts that a run's trace must hold, in rising order."""
        return sorted(set(self.rows(dim, evaluations)))


def _fifth_root(number: int) -> int:
    """Rounded down exactly: in floating point, 1000 can come out as 999."""
    root = math.ceil(number**0.2 * (1 + 1e-14))
    while root**5 > number:
        root -= 1
    return root


def names() -> list[str]:
    return sorted(file.stem for file in _DATA.glob("*.toml"))


@functools.cache
def find(name: str) -> Protocol:
    """The protocol of this name, in any letter case, or else `InputError`."""
    name = chosen("protocol", name, names())
    fields = tomllib.loads((_DATA / f"{name}.toml").read_text(encoding="utf-8"))
    fields |= {
        "record": Recording(**fields["record"]),
        "files": Files(**fields["files"]),
        "complexity": Timing(**fields["complexity"]),
        "score": Scoring(**fields["score"]) if "score" in fields else None,
    }
    return Protocol(name, **fields)
