"""A sweep, checked and expanded."""

import contextlib
import functools
import hashlib
import json
import os
import platform
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias

from algorithms import Algorithm
from analysis.stored.manifest import Manifest
from harness import own_packages
from harness.console import say
from harness.sweep import document, libraries, params
from harness.sweep.algorithm_entries import AlgorithmPlan, plan_algorithms
from harness.sweep.defaults import Defaults, protocol_of
from harness.sweep.document import Node
from harness.sweep.own_code import Code
from harness.sweep.problem_entries import ProblemPlan, plan_problems
from harness.user_code import files
from harness.user_code.files import Reference
from harness.user_code.objects import Parcel
from suites import Problem
from suites.compiled import REVISION

MOST_RUNS = 50_000_000
MOST_PAIRS = 1_000_000
DEFAULT_RUNS = 25
_KEYS = (
    *("algorithms", "problems", "protocol", "dim", "runs", "evaluations", "record_points", "floor"),
    *("seed", "timeout", "record", "resources"),
)

Sweep: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]


@dataclass(frozen=True)
class Plan:
    """All that a worker must know to do any run of a sweep. It holds plain data only."""

    algorithms: list[AlgorithmPlan]
    problems: list[ProblemPlan]
    runs: int
    seed: int
    timeout: float | None
    record: bool
    cpus: int
    gpus: float
    file: str | None
    """The sweep file as the user named it, unless the sweep was a dictionary."""
    protocol: str | None = None
    floor: float | None = None

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.algorithms), len(self.problems), self.runs

    @functools.cached_property
    def _digests(self) -> tuple[list[str], list[str]]:
        return (
            [_digest(algorithm.identity) for algorithm in self.algorithms],
            [_digest(problem.identity) for problem in self.problems],
        )

    def key(self, algorithm: int, problem: int) -> str:
        """The hash of all that decides this pair's runs, but for the run's number."""
        algorithms, problems = self._digests
        return _digest([algorithms[algorithm], problems[problem], self.seed, self.record, REVISION])

    def user_code(self) -> list[Code]:
        """Each of the user's files and objects, in the order in which they were first loaded."""
        holders: list[Any] = [*self.algorithms, *(one.recipe for one in self.problems)]
        found = (code for one in holders for code in (one.code, *params.parcels(one.given)))
        return list(dict.fromkeys(filter(None, found)))

    @property
    def has_user_code(self) -> bool:
        return bool(self.user_code())

    def user_folders(self) -> list[Path]:
        """The folders that a node without the driver's disk needs copies of."""
        return list(dict.fromkeys(code.folder for code in self.user_code()))

    def refuse_unsendable(self) -> None:
        """Refuse objects that can be used in this process only."""
        with Node(None, "sweep").blamed():
            for code in self.user_code():
                if isinstance(code, Parcel):
                    code.refuse_unsendable()

    def versions(self) -> dict[str, str]:
        """The release, in this process, of each package besides ours that decides the runs."""
        used = {name for one in self.algorithms for name in one.libraries}
        used |= {name for one in self.problems for name in one.libraries}
        return {name: libraries.version(name) for name in ("numpy", "numba", *sorted(used))}

    def moved(self, folders: dict[Path, Path]) -> "Plan":
        """The plan on a node that holds copies of the user's folders."""

        def moved(holder: Any) -> Any:
            return replace(holder, code=holder.code and holder.code.moved(folders))

        problems = [replace(problem, recipe=moved(problem.recipe)) for problem in self.problems]
        return replace(self, algorithms=list(map(moved, self.algorithms)), problems=problems)

    def manifest(self) -> Manifest:
        versions = {"metasweep": own_packages.version(), "python": platform.python_version()}
        return Manifest(
            algorithms=[algorithm.record for algorithm in self.algorithms],
            problems=[problem.record for problem in self.problems],
            runs=self.runs,
            seed=self.seed,
            versions=versions | self.versions() | {"ray": libraries.version("ray")},
            protocol=self.protocol,
            floor=self.floor,
        )


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]


def load_plan(sweep: Sweep) -> Plan:
    """Read and check a sweep, or raise `InputError`.

    A user's files are found from the sweep file; for a dictionary, from the current folder.
    """
    if isinstance(sweep, Mapping):
        file, root, folder = None, Node(sweep, "sweep"), Path()
    else:
        file, root, folder = os.fspath(sweep), document.read(Path(sweep)), Path(sweep).parent
    # A user's file may change the current folder as it is imported.
    folder = folder.absolute()
    fields = root.fields(_KEYS, required=["algorithms"])
    protocol = protocol_of(fields["protocol"]) if "protocol" in fields else None
    runs = fields["runs"].whole(1, MOST_RUNS) if "runs" in fields else None
    resources = fields["resources"].fields(("cpus", "gpus")) if "resources" in fields else {}
    settings: dict[str, Any] = {
        "seed": fields["seed"].whole(0) if "seed" in fields else 1,
        "timeout": fields["timeout"].number(0.001, 10**8) if "timeout" in fields else None,
        "record": "record" in fields and fields["record"].flag(),
        "cpus": resources["cpus"].whole(1, 4096) if "cpus" in resources else 1,
        "gpus": _gpus(resources["gpus"]) if "gpus" in resources else 0,
        "protocol": protocol and protocol.name,
        "floor": fields["floor"].number(0) if "floor" in fields else protocol and protocol.floor,
    }
    files.forget()
    algorithms = plan_algorithms(fields["algorithms"], folder)
    problems = plan_problems(folder, Defaults(root, fields, protocol))
    runs = _runs(runs or (protocol.runs if protocol else None), [plan for plan, _ in problems])
    pairs = len(algorithms) * len(problems)
    if pairs > MOST_PAIRS or pairs * runs > MOST_RUNS:
        raise root.refusal(
            f"the sweep has {pairs * runs:,} runs of {pairs:,} pairs of algorithm and problem; "
            f"the limits are {MOST_RUNS:,} and {MOST_PAIRS:,}"
        )
    for plan, algorithm in algorithms:
        with Node(None, root.file, f"algorithm {plan.record.label!r}").blamed():
            _check(plan, algorithm, problems)
    return Plan([a for a, _ in algorithms], [p for p, _ in problems], runs, file=file, **settings)


def _check(
    plan: AlgorithmPlan, algorithm: Algorithm, problems: list[tuple[ProblemPlan, Problem]]
) -> None:
    with plan.code.scope() if plan.code else contextlib.nullcontext():
        for other, problem in problems:
            algorithm.check_size(problem, other.record.evaluations)
            algorithm.check(problem)
            if isinstance(plan.code, Reference) and isinstance(other.recipe.code, Reference):
                plan.code.refuse_clash(other.recipe.code)


def _runs(given: int | None, problems: list[ProblemPlan]) -> int:
    """By default one for each instance, as in COCO, if all the problems have equally many."""
    counts = {len(one.record.instances) for one in problems}
    runs = given or (len(counts) == 1 and max(counts)) or DEFAULT_RUNS
    for count in sorted(counts - {0}):
        if runs % count:
            say(f"{runs:,} runs do not go evenly through {count} instances: the last get fewer.")
    return runs


def _gpus(node: Node) -> float:
    """Runs can share one GPU, but Ray gives several only whole."""
    return node.whole(0, 1024) if node.number(0) > 1 else node.number(0)
