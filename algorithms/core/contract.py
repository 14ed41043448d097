"""The checks that every algorithm must pass, for the built-in ones and for a user's own."""

import contextlib
import dataclasses
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from algorithms.core.algorithm import Algorithm
from algorithms.core.solve import Result, solve
from suites import InputError, Problem
from suites.compiled.jit import Matrix, Vector

_BUDGET = 1237


class _Witness:
    """A problem that keeps its own list of the points it was asked for, apart from the run's."""

    def __init__(
        self,
        case: str,
        objectives: int,
        function: Callable[[Matrix], Vector],
        dim: int = 5,
        **options: Any,
    ) -> None:
        self.case, self._objectives, self._function = case, objectives, function
        self._batches: list[Matrix] = []
        box: dict[str, Any] = {"lower": -1.0 - np.arange(dim), "upper": np.full(dim, 2.0)}
        self.problem = Problem.from_function(
            self._note, name=case, vectorised=True, objectives=objectives, **box | options
        )

    def _note(self, x: Matrix) -> Matrix:
        self._batches.append(x.copy())
        return self.values(x)

    def values(self, x: Matrix) -> Matrix:
        return np.stack([self._function(x - k) for k in range(self._objectives)], axis=1)

    def watch(self, algorithm: Algorithm, budget: int, seed: int = 1) -> tuple[Result, Matrix]:
        """A run's result, and the points that it evaluated."""
        self._batches = [np.empty((0, self.problem.dim))]
        return solve(algorithm, self.problem, budget, seed), np.vstack(self._batches)

    def require(self, holds: Any, fault: str) -> None:
        if not holds:
            raise AssertionError(f"on {self.case}: {fault}")


def _slope(x: Matrix) -> Vector:
    """A bowl whose lowest point lies outside the box in every other coordinate."""
    return ((x - np.resize([3.0, 0.5], x.shape[1])) ** 2).sum(axis=1)


def _holed(x: Matrix) -> Vector:
    return np.select([x[:, 0] > 1.5, x[:, 1] < -1.5], [np.nan, -np.inf], _slope(x))


def _witnesses(objectives: int) -> Iterator[_Witness]:
    for dim in (1, 2, 3):
        yield _Witness(f"a slope in dimension {dim}", objectives, _slope, dim)
    yield _Witness("a function that is NaN or infinite in places", objectives, _holed)
    yield _Witness("a function that is always NaN", objectives, lambda x: np.full(len(x), np.nan))
    yield _Witness("a constant function", objectives, lambda x: np.zeros(len(x)))
    yield _Witness("a population at one point", objectives, _slope, start=(0.5, 0.5))
    yield _Witness("equal bounds", objectives, _slope, 3, lower=[0, 1, 0], upper=[2, 1, 2])
    yield _Witness("a constraint", objectives, _slope, inequalities=lambda x: x.sum(axis=1) + 1)


def _resized(algorithm: Algorithm) -> list[Algorithm]:
    """The algorithm with the smallest population that it accepts, and with the next two."""
    accepted = []
    for size in range(1, 100) if "population" in algorithm.parameters() else ():
        try:
            accepted.append(dataclasses.replace(algorithm, population=size))  # type: ignore[call-arg]
        except InputError:
            continue
        if len(accepted) == 3:
            break
    return accepted


def _check_run(algorithm: Algorithm, witness: _Witness, budget: int, stops_early: bool) -> None:
    problem, require = witness.problem, witness.require
    try:
        algorithm.check(problem)
    except InputError:
        return
    result, x = witness.watch(algorithm, budget)
    require(len(x) == result.evaluations, f"{len(x)} calls, but {result.evaluations} counted")
    require(len(x) == budget or (stops_early and len(x)), f"{len(x)} calls, not {budget}")
    require(((x >= problem.lower) & (x <= problem.upper)).all(), "a point left the bounds")
    f, violation = witness.values(x), problem.evaluate(x).violation
    finite = np.isfinite(f).all(axis=1)
    if problem.objectives > 1:
        _check_front(witness, result, x, finite.any())
    elif finite.any():
        best = min(zip(violation[finite], f[finite, 0], strict=True))
        require((result.violation, result.best_f) == best, f"{result.best_f} is not the best seen")
        require(witness.values(result.best_x[None]).item() == result.best_f, "best_x is wrong")
    else:
        require(np.isnan(result.best_f) and not result.feasible, "a value that is not finite won")


def _check_forgetful(algorithm: Algorithm, plain: _Witness, points: Matrix) -> None:
    """Runs of odd sizes leave the most behind, such as the second of a pair of normal numbers."""
    for dim, budget in ((3, 11), (7, 45), (11, 333)):
        other = _Witness(plain.case, plain.problem.objectives, _slope, dim)
        with contextlib.suppress(InputError):
            other.watch(algorithm, budget, seed=3)
        same = np.array_equal(plain.watch(algorithm, _BUDGET)[1], points)
        plain.require(
            same, f"a run in dimension {dim} changed the next; keep all state in `search`"
        )


def _check_front(witness: _Witness, result: Result, x: Matrix, any_finite: Any) -> None:
    require, points, front = witness.require, result.front_x, result.front_f
    if points is None or front is None:
        require(False, "the run has no front")
        return
    require(bool(len(front)) == bool(any_finite), f"the front has {len(front)} points")
    require(np.isfinite(front).all(), "the front holds a value that is not finite")
    require(all((x == point).all(axis=1).any() for point in points), "a point was not evaluated")
    require(np.array_equal(witness.values(points), front), "the front's values are not its points'")
    dominated = (front[:, None] <= front).all(axis=2) & (front[:, None] < front).any(axis=2)
    require(not dominated.any(), "the front holds a dominated point")
    violation = witness.problem.evaluate(points).violation
    require((violation == result.violation).all(), "the front's violation is not its points'")


def check_contract(algorithm: Algorithm, *, stops_early: bool = False) -> None:
    """Run `algorithm` on small awkward problems, and raise `AssertionError` at the first fault.

    It must spend exactly its budget (or at most that, if it `stops_early`), repeat itself for a
    seed whatever ran before, and cope with NaN, flat functions, low dimensions and its smallest
    populations. It may refuse a problem in `check`, or a population in `__post_init__`, with an
    `InputError`.
    """
    for objectives in [1] * algorithm.single_objective + [2] * algorithm.multi_objective:
        plain = _Witness("a slope", objectives, _slope)
        first, again, other = (plain.watch(algorithm, _BUDGET, seed)[1] for seed in (1, 1, 2))
        plain.require(np.array_equal(first, again), "one seed gave two runs; use only run.rng")
        _check_forgetful(algorithm, plain, first)
        plain.require(not np.array_equal(first, other), "two seeds gave one run; use run.rng")
        _check_run(algorithm, plain, 3, stops_early)
        for variant in (algorithm, *_resized(algorithm)):
            _check_run(variant, plain, _BUDGET, stops_early)
        for witness in _witnesses(objectives):
            _check_run(algorithm, witness, _BUDGET, stops_early)
