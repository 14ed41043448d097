"""What an algorithm is."""

import dataclasses
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from algorithms.core.door import BoundRule, ConstraintRule, Rules
from algorithms.core.parameters import NonNegative, annotations, checked
from algorithms.core.run import MOST_COORDINATES, Run
from suites import InputError, Problem

_USUAL_POPULATION, _USUAL_COORDINATES = 10_000, 2 * 10**7


@dataclass(frozen=True)
class Algorithm(ABC):
    """A frozen record of parameters, with one method. Subclass it as a frozen dataclass.

    Parameters annotated `int`, `float`, `bool`, `Literal[...]` or with a `Range` are checked.
    """

    single_objective: ClassVar[bool] = True
    multi_objective: ClassVar[bool] = False
    constraint_handling: ClassVar[Literal["penalty", "own", "none"]] = "penalty"
    """`penalty`: the run adds a static penalty to the `f` that `run.evaluate` gives. `own`: `f` is
    left as it is, for the algorithm to weigh against `violation`. `none`: refuse such problems."""
    citation: ClassVar[str] = ""
    revision: ClassVar[int] = 1
    """Raised when a seed comes to give another run, so that stored runs are not taken for new."""

    def __post_init__(self) -> None:
        kind: type = type(self)
        for name, annotation in annotations(kind).items():
            object.__setattr__(self, name, checked(name, getattr(self, name), annotation))

    @abstractmethod
    def search(self, run: Run) -> None:
        """Search until the run ends it. All state lives in locals, so an instance can be reused."""

    def parameters(self) -> dict[str, Any]:
        """Every parameter's value, defaults included."""
        return {f.name: getattr(self, f.name) for f in dataclasses.fields(self) if f.init}

    def rules(self) -> Rules:
        """How the run repairs stray points and compares infeasible ones."""
        penalised = self.constraint_handling == "penalty"
        return Rules(constraints="penalty" if penalised else "feasibility", penalised=penalised)

    def check(self, problem: Problem) -> None:
        """Raise `InputError` for a problem that this algorithm cannot solve."""
        if problem.objectives > 1 and not self.multi_objective:
            raise self.refusal(problem, f"it takes one objective, not {problem.objectives}")
        if problem.objectives == 1 and not self.single_objective:
            raise self.refusal(problem, "it needs several objectives")
        if problem.constrained and self.constraint_handling == "none":
            raise self.refusal(problem, "it does not handle constraints")

    def check_size(self, problem: Problem, evaluations: int) -> None:
        """Raise `InputError` for a `population` that cannot work, before it is allocated."""
        population = getattr(self, "population", None)
        if not isinstance(population, int):
            return
        coordinates = population * problem.dim
        # A trial with a tiny budget may end within a first population of the usual size.
        usual = population <= _USUAL_POPULATION and coordinates <= _USUAL_COORDINATES
        if population > evaluations and not usual:
            reason = f"is above the budget of {evaluations:,} evaluations"
        elif coordinates > MOST_COORDINATES:
            reason = f"would take {coordinates / 2**27:,.0f} GiB in {problem.dim:,} dimensions"
        else:
            return
        raise self.refusal(problem, f"its population of {population:,} {reason}")

    def refusal(self, problem: Problem, reason: str) -> InputError:
        return InputError(f"{type(self).__name__} cannot solve {problem.id}: {reason}")


@dataclass(frozen=True, kw_only=True)
class ScoredAlgorithm(Algorithm):
    """An algorithm that compares points only by their scores, and so works under any named rule."""

    constraint_handling = "own"

    bounds: BoundRule = "clip"
    constraints: ConstraintRule = "feasibility"
    penalty: NonNegative = Rules.penalty

    def rules(self) -> Rules:
        return Rules(self.bounds, self.constraints, self.penalty)
