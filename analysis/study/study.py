"""All that a report is of."""

from dataclasses import dataclass, field
from typing import TypeAlias

from analysis.competitions.protocols import Protocol
from analysis.errors import InputError
from analysis.readers.quotes import Quote
from analysis.stored.manifest import AlgorithmRecord, Manifest, ProblemRecord
from analysis.study.options import Options
from analysis.study.runs import Floats, Runs
from analysis.summaries import error_floor

Pair: TypeAlias = tuple[str, str]
"""A problem's name and an algorithm's label."""
QUOTED = "†"


@dataclass(frozen=True)
class Subject:
    """A problem, which has no record if only a table knows of it."""

    record: ProblemRecord | None
    measure: str
    """`error`, `value` or `front`; for a table alone, also the key of an indicator."""
    maximise: bool
    """Whether more of the measure is better. An error is a shortfall whatever the problem."""
    floor: float
    threshold: float | None
    evaluations: int | None = None
    """The count at which the runs are reported."""
    true_front: Floats | None = None

    @property
    def title(self) -> str:
        """The function's name, if that says more than its id."""
        title = self.record.title if self.record else ""
        return "" if self.record and title.casefold() == self.record.id.casefold() else title

    @property
    def traced_success(self) -> bool:
        """Whether the time of success must be read from traces, as the threshold is a new one."""
        return self.record is not None and self.threshold not in (None, self.record.threshold)


@dataclass
class Study:
    options: Options
    algorithms: dict[str, AlgorithmRecord | None] = field(default_factory=dict)
    """By label. One that is quoted from a table has no record."""
    problems: dict[str, Subject] = field(default_factory=dict)
    runs: dict[Pair, Runs] = field(default_factory=dict)
    quotes: dict[Pair, Quote] = field(default_factory=dict)
    """In the measure of their problem, or for a front in that of `options.quoted`."""
    sweeps: dict[str, Manifest] = field(default_factory=dict)
    tables: dict[str, list[str]] = field(default_factory=dict)
    """The labels that each file gave."""
    remarks: list[str] = field(default_factory=list)
    """What a reader must know of how the sources were read and merged."""
    readings: list[str] = field(default_factory=list)
    """What was taken from each brought source, for the top of the page and for the terminal."""
    protocol: Protocol | None = None
    imported: dict[str, str] = field(default_factory=dict)
    """Where each label came from whose runs were read from another program's files."""
    apart: dict[str, "Study"] = field(default_factory=dict)
    """If brought tables hold several indicators, a study of each by its key, this one first."""

    def floor_of(self, record: ProblemRecord) -> float:
        """The error below which runs on a problem count as having none."""
        if self.options.floor is not None:
            return self.options.floor
        usual = self.protocol.floor if self.protocol else None
        floors = {
            error_floor(record, usual if sweep.floor is None else sweep.floor)
            for sweep in self.sweeps.values()
        }
        if len(floors) > 1:
            raise InputError("the folders differ in their error floor; set one with --floor")
        return floors.pop() if floors else error_floor(record, usual)

    def shown(self, label: str) -> str:
        """The label, marked if it is quoted and stands beside one's own."""
        return f"{label} {QUOTED}" if self.runs and not self.algorithms[label] else label

    def runs_on(self, problem: str) -> dict[str, Runs]:
        pairs = ((problem, label) for label in self.algorithms)
        return {pair[1]: self.runs[pair] for pair in pairs if pair in self.runs}
