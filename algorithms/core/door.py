"""The door through which compiled loops reach a run.

A door is the address of the run's state. `evaluate(door, point)` repairs the point in place by the
algorithm's bound rule, evaluates it, does the run's bookkeeping and gives a score. Once the budget
is spent it raises `DoorClosed`, so a loop needs no test of its own. It works alike for compiled
and Python objectives. A door is also the run's stream for `suites.compiled.draws`.

A score is a pair (violation, objective), lower being better, held in one complex number so that it
is stored and moved like a float. Compare scores with `better`, which applies the constraint rule.
"""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numba.core import types
from numpy.typing import NDArray

from algorithms.core.calls import call_python, numba_caller
from suites.compiled.jit import Matrix, Vector, inlined
from suites.compiled.memory import (
    address_of,
    array_reader,
    record_reader,
    scratch,
    vector_at,
)

Door: TypeAlias = int
Score: TypeAlias = complex
Scores: TypeAlias = NDArray[np.complex128]
BoundRule: TypeAlias = Literal["clip", "redraw", "reflect", "middle", "lower"]
ConstraintRule: TypeAlias = Literal["feasibility", "penalty", "epsilon", "tolerance"]

WORST = complex(math.inf, math.inf)
"""The score of a point whose objective or violation is NaN or infinite."""


@dataclass(frozen=True)
class Rules:
    """An algorithm's bound rule and constraint rule; see docs/algorithms.md."""

    bounds: BoundRule = "clip"
    constraints: ConstraintRule = "feasibility"
    penalty: float = 1e6
    penalised: bool = False
    """Whether the `f` of `run.evaluate` includes the penalty."""


class DoorClosed(Exception):
    """Ends a search from compiled code: the budget is spent."""


_COUNTS = "stream dim budget used first_success repaired checkpoint bound_rule constraint_rule"
_SIZES = "objectives inequalities equalities patience"
_ADDRESSES = "judge callee callback recorder context values lower upper best_x checkpoints trace"
_NUMBERS = "sign optimum threshold penalty level first_level"
STATE = np.dtype(
    [(name, np.int64) for name in f"{_COUNTS} {_SIZES} {_ADDRESSES}".split()]
    + [(name, np.float64) for name in _NUMBERS.split()]
    + [("best", np.complex128)]
)

state_at = record_reader(STATE)
scores_at = array_reader(types.complex128[::1])
JUDGE_ARGUMENTS = (types.int64,) * 4
_call_judge = numba_caller(types.none, *JUDGE_ARGUMENTS)


@inlined
def _judge(door: Door, x: int, count: int, scores: int) -> None:
    _call_judge(state_at(door).judge, (door, x, count, scores))


@inlined
def evaluate(door: Door, point: Vector) -> Score:
    """Repair `point` in place, and score it."""
    score = scratch(2)
    _judge(door, address_of(point), 1, address_of(score))
    return complex(score[0], score[1])


@inlined
def evaluate_all(door: Door, x: Matrix, scores: Scores) -> None:
    """Repair the rows of `x` in place, and score them. A vectorised objective is called once."""
    _judge(door, address_of(x), len(x), address_of(scores))


@inlined
def record_diversity(door: Door, x: Matrix) -> None:
    """`Run.record_diversity`, for each generation of a compiled loop."""
    recorder = state_at(door).recorder
    if recorder:
        call_python(recorder, (address_of(x), len(x), x.shape[1]))


@inlined
def violation_of(score: Score) -> float:
    return score.real


@inlined
def objective_of(score: Score) -> float:
    """The objective, to be minimised; under the penalty rule it includes the penalty."""
    return score.imag


@inlined
def precedes(a: Score, b: Score, level: float) -> bool:
    """Order by violation, taking any up to `level` for none, and then by objective."""
    first, second = max(violation_of(a), level), max(violation_of(b), level)
    return (first < second) | ((first == second) & (objective_of(a) < objective_of(b)))


@inlined
def better(door: Door, a: Score, b: Score) -> bool:
    """Whether `a` is strictly better than `b` under the run's constraint rule."""
    return precedes(a, b, state_at(door).level)


@inlined
def box(door: Door) -> tuple[Vector, Vector]:
    """The lower and upper bounds."""
    state = state_at(door)
    return vector_at(state.lower, state.dim), vector_at(state.upper, state.dim)


@inlined
def spell(population: int) -> int:
    """How many generations to do in one call: enough to spread its cost, few enough for Ctrl-C."""
    return 1 + 2000 // population


@inlined
def progress(door: Door) -> float:
    """The share of the budget that is spent."""
    return state_at(door).used / state_at(door).budget
