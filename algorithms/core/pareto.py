"""The door for several objectives, where a score is a row; see `front` and `door`."""

import math

from algorithms.core.door import Door, evaluate, evaluate_all, scores_at, state_at, violation_of
from suites.compiled.jit import Matrix, Vector, compiled, inlined
from suites.compiled.memory import address_of, vector_at


@inlined
def _fill(score: Vector, violation: float, f: Vector, sign: float) -> None:
    score[0], finite = violation, violation < math.inf
    for k in range(f.size):
        score[1 + k] = sign * f[k]
        finite &= abs(f[k]) < math.inf
    for k in range(0 if finite else score.size):
        score[k] = math.inf


@compiled
def score_all(door: Door, x: Matrix, scores: Matrix) -> None:
    """Repair the rows of `x` in place, and score them.

    Rows that the budget has no room for score infinite, and the search goes on: the last
    generation can thus be selected from like any other.
    """
    state = state_at(door)
    fitting, width = min(len(x), state.budget - state.used), 1 + state.objectives
    if state.callback:
        # The door's own scores are of no use here, and are overwritten below.
        evaluate_all(door, x[:fitting], scores_at(address_of(scores), fitting))
    for i in range(len(x)):
        if i >= fitting:
            violation, values = math.inf, address_of(scores[i]) + 8
        elif state.callback:
            row = state.values + 8 * width * i
            violation, values = vector_at(row, 1)[0], row + 8
        else:
            violation, values = violation_of(evaluate(door, x[i])), state.values
        _fill(scores[i], violation, vector_at(values, state.objectives), state.sign)


@inlined
def dominates(a: Vector, b: Vector) -> bool:
    """Whether `a` violates less, or as much while it is nowhere worse and somewhere better."""
    if a[0] != b[0]:
        return a[0] < b[0]
    worse = better = False
    for k in range(1, a.size):
        worse |= a[k] > b[k]
        better |= a[k] < b[k]
    return better and not worse
