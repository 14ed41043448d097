"""What lies behind the door: the bound rules, the constraint rules and the run's bookkeeping.

There is a judge for each kind of objective. Loops call it by its address, so none of this is
compiled into them.
"""

import math
import typing
from collections.abc import Callable

from numba.core import types

from algorithms.core.calls import call_python, numba_caller
from algorithms.core.door import (
    WORST,
    BoundRule,
    ConstraintRule,
    Door,
    DoorClosed,
    Score,
    Scores,
    box,
    precedes,
    progress,
    scores_at,
    state_at,
)
from suites.compiled.draws import uniforms
from suites.compiled.jit import Matrix, Vector, compiled, inlined
from suites.compiled.kernel import CONTEXT_WORDS, call
from suites.compiled.lane_types import WIDTH
from suites.compiled.lanes import anywhere, block_at, blocks, where
from suites.compiled.memory import VECTOR, vector_at, words_at
from suites.objective import evaluate_point

BOUND_RULES = typing.get_args(BoundRule)
CONSTRAINT_RULES = typing.get_args(ConstraintRule)
_CLIP, _REDRAW, _REFLECT, _MIDDLE, _LOWER = range(len(BOUND_RULES))
_FEASIBILITY, _PENALTY, _EPSILON, _TOLERANCE = range(len(CONSTRAINT_RULES))

# The epsilon level of Takahama and Sakai (2006) starts at the violation that this share of the
# first population keeps to, and falls as (1 - t / _EPSILON_END)^5 over the share t of the budget.
_EPSILON_SHARE = 0.2
_EPSILON_END = 0.2
# The tolerance of Elsayed et al. (2014), Eq. (7), starts alike, and falls evenly between these t.
_TOLERANCE_HELD, _TOLERANCE_END = 0.15, 0.5


@inlined
def _is_inside(x: Vector, lower: Vector, upper: Vector) -> bool:
    """For a point of at least one whole block. The last block overlaps, so none needs a mask."""
    d = block_at(x.size - WIDTH)
    inside = (x[d] >= lower[d]) & (x[d] <= upper[d])
    for first in range(0, x.size - WIDTH, WIDTH):
        d = block_at(first)
        inside = inside & (x[d] >= lower[d]) & (x[d] <= upper[d])
    return not anywhere(~inside)


@inlined
def _repair(door: Door, x: Vector) -> None:
    state = state_at(door)
    lower, upper = box(door)
    if x.size >= WIDTH and _is_inside(x, lower, upper):
        return
    for d in blocks(x.size):
        value, low, high = x[d], lower[d], upper[d]
        stray = ~((value >= low) & (value <= high))
        if anywhere(stray):
            state.repaired += 1
            if state.bound_rule == _REDRAW:
                value = where(stray, low + uniforms(door) * (high - low), value)
            elif state.bound_rule == _REFLECT:
                value = where(stray, 2 * where(value < low, low, high) - value, value)
            elif state.bound_rule == _MIDDLE:
                value = where(stray, 0.5 * (low + high), value)
            elif state.bound_rule == _LOWER:
                value = where(stray, low, value)
            # In this order of operands, NaN goes to the lower bound.
            x[d] = min(high, max(low, value))


@inlined
def _set_first_level(door: Door, scores: Scores) -> None:
    """Start the level from the first batch of a run, which is its first population."""
    state = state_at(door)
    if state.used == scores.size and state.constraint_rule >= _EPSILON:
        wanted, level = round(_EPSILON_SHARE * scores.size), math.inf
        for i in range(scores.size):
            if scores[i].real < level:
                within = 0
                for j in range(scores.size):
                    within += scores[j].real <= scores[i].real
                if within >= wanted:
                    level = scores[i].real
        state.level = state.first_level = level if level < math.inf else 0.0


@inlined
def _book(door: Door, x: Vector, value: float, violation: float) -> Score:
    """Count one evaluation, keep the best point, first success and trace, and give its score."""
    state = state_at(door)
    f = state.sign * value
    score = complex(violation, f) if abs(f) < math.inf and violation < math.inf else WORST
    state.used += 1
    if precedes(score, state.best, 0.0):
        state.best = score
        best_x = vector_at(state.best_x, x.size)
        for d in blocks(x.size):
            best_x[d] = x[d]
        if not state.first_success and violation == 0 and f - state.optimum <= state.threshold:
            state.first_success = state.used
    if state.used == words_at(state.checkpoints, state.checkpoint + 1)[state.checkpoint]:
        scores_at(state.trace, state.checkpoint + 1)[state.checkpoint] = state.best
        state.checkpoint += 1
    if state.constraint_rule == _EPSILON:
        state.level = state.first_level * max(0.0, 1 - progress(door) / _EPSILON_END) ** 5
    elif state.constraint_rule == _TOLERANCE:
        left = (_TOLERANCE_END - progress(door)) / (_TOLERANCE_END - _TOLERANCE_HELD)
        state.level = state.first_level * min(max(left, 0.0), 1.0)
    elif state.constraint_rule == _PENALTY and 0 < score.real < math.inf:
        return complex(0.0, f + state.penalty * violation)
    return score


@inlined
def _repair_batch(door: Door, points: int, count: int) -> int:
    """Repair as many of `count` points as the budget allows, and give their number."""
    state = state_at(door)
    fitting = min(count, state.budget - state.used)
    for i in range(fitting):
        _repair(door, vector_at(points + 8 * state.dim * i, state.dim))
    return fitting


@inlined
def _end_batch(door: Door, scores: Scores, count: int) -> None:
    _set_first_level(door, scores)
    if scores.size < count:
        raise DoorClosed


def _judge_of(answer: Callable[[Door, Vector], tuple[float, float]]) -> typing.Any:
    """Make the judge that takes each point's value and violation from `answer`."""
    answer_inlined = inlined(answer)

    def judge(door: Door, points: int, count: int, results: int) -> None:
        dim, scores = state_at(door).dim, scores_at(results, _repair_batch(door, points, count))
        for i in range(scores.size):
            x = vector_at(points + 8 * dim * i, dim)
            value, violation = answer_inlined(door, x)
            scores[i] = _book(door, x, value, violation)
        _end_batch(door, scores, count)

    # Both the symbol and the cache entry are named after this.
    judge.__qualname__ = f"judge_{answer.__name__}"
    return compiled(judge)


@_judge_of
def of_plain_kernel(door: Door, x: Vector) -> tuple[float, float]:
    state = state_at(door)
    return call(state.callee, x, state.context), 0.0


@_judge_of
def of_kernel(door: Door, x: Vector) -> tuple[float, float]:
    state = state_at(door)
    f = vector_at(state.values, state.objectives)
    g = vector_at(state.values + 8 * f.size, state.inequalities)
    h = vector_at(state.values + 8 * (f.size + g.size), state.equalities)
    violation = evaluate_point(state.callee, x, words_at(state.context, CONTEXT_WORDS), f, g, h)
    return f[0], violation


@inlined
def _hand_over(door: Door, x: Vector) -> int:
    """Copy the point, since a user's function may change it, and give the copy's address."""
    address = state_at(door).values
    for d in blocks(x.size):
        vector_at(address, x.size)[d] = x[d]
    return address


@_judge_of
def of_function(door: Door, x: Vector) -> tuple[float, float]:
    _hand_over(door, x)
    return call_python(state_at(door).callback, ()), 0.0


_call_for_float = numba_caller(types.float64, VECTOR)
_call_for_integer = numba_caller(types.int64, VECTOR)


@inlined
def _look_up(door: Door) -> None:
    """Call Python now and then, which alone can see Ctrl-C and a timeout."""
    state = state_at(door)
    state.patience -= 1
    if state.patience <= 0:
        state.patience = int(call_python(state.callback, ()))


@_judge_of
def of_numba_float(door: Door, x: Vector) -> tuple[float, float]:
    _look_up(door)
    point = vector_at(_hand_over(door, x), x.size)
    return _call_for_float(state_at(door).callee, (point,)), 0.0


@_judge_of
def of_numba_integer(door: Door, x: Vector) -> tuple[float, float]:
    _look_up(door)
    point = vector_at(_hand_over(door, x), x.size)
    return float(_call_for_integer(state_at(door).callee, (point,))), 0.0


@compiled
def of_batch(door: Door, points: int, count: int, results: int) -> None:
    """The judge for any Python objective, which writes (violation, value) for a whole batch."""
    dim, scores = state_at(door).dim, scores_at(results, _repair_batch(door, points, count))
    if scores.size:
        call_python(state_at(door).callback, (points, scores.size, results))
    for i in range(scores.size):
        scores[i] = _book(
            door, vector_at(points + 8 * dim * i, dim), scores[i].imag, scores[i].real
        )
    _end_batch(door, scores, count)


@compiled
def repair_all(door: Door, x: Matrix) -> None:
    """Bring the rows of `x` into the box by the run's bound rule."""
    for i in range(len(x)):
        _repair(door, x[i])


@compiled
def book_all(door: Door, x: Matrix, f: Vector, violation: Vector, scores: Scores) -> None:
    """Do the bookkeeping for points that were evaluated outside the door."""
    for i in range(len(x)):
        scores[i] = _book(door, x[i], f[i], violation[i])
    _set_first_level(door, scores)
