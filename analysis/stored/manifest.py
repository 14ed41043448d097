"""The description of a sweep that is stored beside its runs.

A field that format 1 lacks has a default that says what was so there, or that it is unknown. That
is all its migration: the runs have the same columns in both formats.
"""

import dataclasses
import json
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from analysis.errors import InputError
from analysis.stored.location import Location
from analysis.stored.schema import FORMAT_VERSION, MANIFEST

Place: TypeAlias = Literal["centre", "diagonal", "elsewhere"]


@dataclass(frozen=True)
class AlgorithmRecord:
    label: str
    name: str
    parameters: dict[str, Any]
    citation: str
    group: str
    """The label of the sweep's entry; the members of one grid share it."""
    grid: dict[str, Any]
    """This member's values of the parameters that the grid varies."""


@dataclass(frozen=True)
class ProblemRecord:
    id: str
    dim: int
    evaluations: int
    objectives: int
    constrained: bool
    maximise: bool
    """Whether every objective is maximised; see `signs` for each."""
    optimum: float | None
    """With `instances`, the first one's; see `optimum_of`."""
    optimum_proven: bool
    threshold: float
    source: str
    revision: int = 1
    """Raised when the function's values change."""
    title: str = ""
    tags: tuple[str, ...] = ()
    optimum_at: Place | None = None
    """Where in the box the optimum lies, if that is known."""
    floor: float | None = None
    """The problem's own error floor, where the usual one would hide its differences."""
    maximise_each: tuple[bool, ...] = ()
    """A truth value for each objective, if only some are maximised."""
    instances: tuple[int, ...] = ()
    """The instances that the runs go through in turn, if the sweep names any."""
    optima: tuple[float, ...] = ()
    """The optimum of each of `instances`."""
    record_points: tuple[int, ...] = ()
    """The counts at which the sweep asked for an exact trace, besides the usual ones."""
    start: tuple[float, ...] | None = None
    """The start range that the sweep set, if it did; empty for the whole box."""
    parameters: dict[str, Any] = field(default_factory=dict, hash=False)
    """What the sweep gave to the function that makes the problem."""

    @property
    def signs(self) -> tuple[float, ...]:
        """For each objective, the factor that makes it one to minimise."""
        each = self.maximise_each or (self.maximise,) * self.objectives
        return tuple(-1.0 if maximised else 1.0 for maximised in each)

    def instance_of(self, run: int) -> int:
        return self.instances[run % len(self.instances)] if self.instances else 1

    def optimum_of(self, run: int) -> float | None:
        """What this run's `best_f` and `trace_f` are measured from."""
        return self.optima[run % len(self.optima)] if self.optima else self.optimum


@dataclass(frozen=True)
class Manifest:
    """What a report must know of a sweep, so that it needs none of the user's code."""

    algorithms: list[AlgorithmRecord]
    problems: list[ProblemRecord]
    runs: int
    seed: int
    versions: dict[str, str]
    format_version: int = FORMAT_VERSION
    protocol: str | None = None
    """The competition whose rules the sweep began from. The other fields say what was run."""
    floor: float | None = None
    """The error floor that the sweep or its protocol set."""

    @property
    def size(self) -> int:
        """The number of runs in the whole sweep."""
        return len(self.algorithms) * len(self.problems) * self.runs

    def write(self, folder: Location) -> None:
        text = json.dumps(dataclasses.asdict(self), indent=1, ensure_ascii=False, default=str)
        (folder / MANIFEST).write(f"{text}\n".encode())


class DamagedManifest(InputError):
    """The manifest is there, but cannot be read."""


def refuse_newer(version: int, place: Location) -> None:
    if version > FORMAT_VERSION:
        raise InputError(
            f"{place} has results format {version}, and this metasweep reads up to "
            f"{FORMAT_VERSION}; upgrade metasweep"
        )


def _problem_record(stored: Any) -> ProblemRecord:
    fields: dict[str, Any] = {
        name: tuple(value) if isinstance(value, list) else value
        for name, value in dict(stored).items()
    }
    return ProblemRecord(**fields)


def read_manifest(folder: Location) -> Manifest:
    file = folder / MANIFEST
    try:
        if not file.is_file():
            raise InputError(f"{folder} is not a results folder: it has no {MANIFEST}")
        fields = json.loads(file.read())
        refuse_newer(fields["format_version"], folder)
        fields["algorithms"] = [AlgorithmRecord(**record) for record in fields["algorithms"]]
        fields["problems"] = [_problem_record(record) for record in fields["problems"]]
        return Manifest(**fields)
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"{folder} cannot be read: {error}") from None
    except (ValueError, KeyError, TypeError):
        raise DamagedManifest(f"{file} is damaged; run the sweep again to restore it") from None
