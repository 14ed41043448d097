"""A run: everything that must be the same for every algorithm."""

import collections
import functools
import hashlib
import math
import os
import weakref
from collections.abc import Callable, Sequence
from typing import NoReturn

import numpy as np
from numpy.typing import ArrayLike

from algorithms.core.connection import Connection, matrix_at
from algorithms.core.door import (
    STATE,
    WORST,
    Door,
    DoorClosed,
    Rules,
    Scores,
    evaluate,
    evaluate_all,
    objective_of,
)
from algorithms.core.front import Front
from algorithms.core.generators import GlobalGenerators
from algorithms.core.judge import BOUND_RULES, CONSTRAINT_RULES, book_all, repair_all
from algorithms.core.reservations import Reservations
from algorithms.core.series import Recorder
from algorithms.operators.diversity import diversity
from suites import Evaluation, InputError, Problem
from suites.compiled.jit import Integers, Matrix, Vector, compiled
from suites.objective import new_context

MOST_COORDINATES = 2**30
"""In one population: 8 GiB, of which an algorithm keeps several copies."""
_ONE_PROCESS = "a run counts evaluations in its own process only; give run.evaluate the whole batch"
_CHECKPOINTS_A_DECADE = 16
_NO_CONSTRAINTS = np.empty((1, 0))

_process = [object()]
"""Stands for this process, and is replaced in a forked one: `os.getpid` is too slow."""
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=lambda: _process.insert(0, object()))


class BudgetSpent(BaseException):
    """Ends a search from `evaluate`. It is no `Exception`, so `except Exception` lets it pass."""


@functools.cache
def checkpoints(budget: int) -> Integers:
    """The evaluation counts that a trace holds: log-spaced, at 1% and at each 5% of the budget."""
    steps = range(int(math.log10(budget) * _CHECKPOINTS_A_DECADE) + 1)
    counts = {round(10 ** (step / _CHECKPOINTS_A_DECADE)) for step in steps}
    counts |= {budget * percent // 100 for percent in (1, *range(5, 101, 5))}
    return np.array(sorted(count for count in counts if 1 <= count <= budget))


def _seeds(seed: int, number: int, problem: Problem) -> list[np.random.SeedSequence]:
    """Seeds for `rng`, the door, noise and the global generators. No algorithm has a say."""
    digest = hashlib.sha256(f"{seed}|{number}|{problem.id}|{problem.dim}".encode()).digest()
    return np.random.SeedSequence(int.from_bytes(digest, "big")).spawn(4)


@compiled
def _score_all(door: Door, x: Matrix, scores: Scores) -> None:
    evaluate_all(door, x, scores)


@compiled
def _find_value(door: Door, x: Vector, f: Vector) -> None:
    f[0] = objective_of(evaluate(door, x))


class Run:
    """Owns the budget, the random numbers, the best point and the trace of one search.

    An algorithm always minimises: a maximised problem's values reach it negated. NaN and infinite
    values reach it as plus infinity.
    """

    def __init__(
        self,
        problem: Problem,
        budget: int,
        seed: int,
        number: int,
        rules: Rules,
        record: bool,
        record_points: Sequence[int] = (),
    ) -> None:
        for_rng, for_stream, for_noise, for_globals = _seeds(seed, number, problem)
        self.rng = np.random.Generator(np.random.PCG64(for_rng))
        self.dim, self.budget, self.objectives = problem.dim, budget, problem.objectives
        self.lower, self.upper = problem.search_box()
        self.recording = record
        """Whether `record` keeps anything; if not, skip computing what it would be given."""
        self._recorders: dict[str, Recorder] = collections.defaultdict(Recorder)
        self._problem, self._rules = problem, rules
        self._box = problem.search_box()
        self._start = problem.search_box(problem.start)
        self._generators = GlobalGenerators(for_globals)
        self._process = _process[0]
        self._context = new_context(for_noise)
        self._best_x = np.full(self.dim, np.nan)
        self._checkpoints = checkpoints(budget)
        if len(record_points):
            self._checkpoints = np.union1d(self._checkpoints, record_points)
        self._trace = np.full(len(self._checkpoints), WORST)
        self._front = Front(self.dim, self.objectives)
        self._memory = np.zeros(1, STATE)
        self._state = self._memory[0]
        self.door: Door = self._memory.ctypes.data
        self._connection = Connection(self._state, problem, self._context)
        self._sign = self._connection.signs
        exchanged = None if self._connection.compiled else self._generators
        self._reservations = Reservations(self._memory, exchanged)
        simple = self._connection.compiled and self.objectives == 1 and not problem.constrained
        self._short_cuts = ((self.dim,), (1, self.dim)) if simple else ()
        """The shapes of a single point, if one compiled call can do all there is to do for it."""
        # In a cycle, a finished run's front would stay in memory until the next full collection.
        run = weakref.proxy(self)
        self._recorder = lambda *where: run.record_diversity(matrix_at(*where))
        self._fill_state(int(new_context(for_stream)[0]))

    def __reduce__(self) -> NoReturn:
        raise TypeError(_ONE_PROCESS)

    def _fill_state(self, stream: int) -> None:
        problem, rules, sign = self._problem, self._rules, self._state["sign"]
        values = {
            "stream": stream,
            "dim": self.dim,
            "budget": self.budget,
            "objectives": self.objectives,
            "bound_rule": BOUND_RULES.index(rules.bounds),
            "constraint_rule": CONSTRAINT_RULES.index(rules.constraints),
            "penalty": rules.penalty,
            "optimum": math.nan if problem.optimum is None else sign * problem.optimum,
            "threshold": problem.threshold,
            "best": WORST,
            "recorder": id(self._recorder) if self.recording else 0,
            "context": self._context.ctypes.data,
            "lower": self._box[0].ctypes.data,
            "upper": self._box[1].ctypes.data,
            "best_x": self._best_x.ctypes.data,
            "checkpoints": self._checkpoints.ctypes.data,
            "trace": self._trace.ctypes.data,
        }
        for name, value in values.items():
            self._state[name] = value

    @property
    def evaluations(self) -> int:
        """How many evaluations are spent."""
        return self._reservations.spent

    @property
    def progress(self) -> float:
        """The share of the budget that is spent."""
        return self.evaluations / self.budget

    def sample(self, count: int) -> Matrix:
        """Points uniform in the start range, which may be narrower than the bounds."""
        if count * self.dim > MOST_COORDINATES:
            raise InputError(f"a population of {count:,} is too large in {self.dim:,} dimensions")
        return self.rng.uniform(*self._start, (count, self.dim))

    def evaluate(self, x: ArrayLike) -> Evaluation:
        """Evaluate the rows of `x`. Past the budget, evaluate what fits and end the search.

        A point outside the bounds is evaluated where the bound rule puts it; `x` is not changed.
        Several threads may call this at once.
        """
        if self._process is not _process[0]:
            raise RuntimeError(_ONE_PROCESS)
        points = np.asarray(x, float)
        if points.shape not in self._short_cuts:
            return self._evaluate(self._problem.points(points))
        f = np.empty(1)
        try:
            _find_value(self.door, points.flatten(), f)
        except DoorClosed:
            raise BudgetSpent(self.door) from None
        return tuple.__new__(Evaluation, (f, _NO_CONSTRAINTS, _NO_CONSTRAINTS, np.zeros(1)))

    def _evaluate(self, asked: Matrix) -> Evaluation:
        reservations = self._reservations
        try:
            with reservations.lock:
                points = asked[: reservations.open(len(asked))].copy()
                if len(asked) and not len(points):
                    raise BudgetSpent(self.door)
                repair_all(self.door, points)
            f, g, h, violation = self._connection.evaluate(points)
            with reservations.lock:
                f = self._book(points, f, violation)
                reservations.close()
        except BaseException:
            with reservations.lock:
                reservations.close()
            raise
        if len(points) < len(asked):
            raise BudgetSpent(self.door)
        return Evaluation(f, g, h, violation)

    def _book(self, x: Matrix, f: Vector, violation: Vector) -> Vector:
        """Do the bookkeeping, and give the objectives as the algorithm sees them."""
        scores = np.empty(len(x), complex)
        if self.objectives > 1:
            return self._book_several(x, f, violation, scores)
        book_all(self.door, x, f, violation, scores)
        if self._rules.penalised or self._rules.constraints != "penalty":
            return scores.imag.copy()
        return np.where(np.isfinite(f), self._sign * f, np.inf)

    def _book_several(self, x: Matrix, f: Matrix, violation: Vector, scores: Scores) -> Matrix:
        rows = np.column_stack([violation, self._sign * f])
        rows[~np.isfinite(rows).all(axis=1)] = np.inf
        # The door keeps the count and the least violation; its best value is never reported.
        book_all(self.door, x, rows[:, 1].copy(), violation, scores)
        self._front.note(self._problem.rounded(x), rows)
        return rows[:, 1:] + (self._rules.penalty * rows[:, :1] if self._rules.penalised else 0.0)

    def keep_front(self, x: ArrayLike) -> None:
        """Hand over the evaluated points that the front is drawn from, after each generation.

        The run stores the non-dominated among the last points handed over and those evaluated
        since, but never more than were handed over. With one objective, this does nothing.
        """
        if self.objectives > 1:
            points = np.fmin(
                self._problem.upper, np.fmax(self._problem.lower, self._problem.points(x))
            )
            self._front.hand_over(self._problem.rounded(points))

    def score(self, x: Matrix) -> Scores:
        """Repair the rows of a C-ordered array in place, and score them; see `door`."""
        if self.objectives > 1:
            raise ValueError("a score holds one objective; with several, use run.evaluate")
        if x.ndim != 2 or x.shape[1] != self.dim or x.dtype != float:
            raise ValueError(f"points must be floats of shape (n, {self.dim}), not {x.shape}")
        scores = np.empty(len(x), complex)
        with self._reservations.lock:
            try:
                self._reservations.open(0)
                _score_all(self.door, x, scores)
            finally:
                self._reservations.close()
        return scores

    def start(self, population: int) -> tuple[Matrix, Scores]:
        """A first population and its scores. Equal sizes start from equal points."""
        # One point more than the budget allows is enough to end the search.
        x = self.sample(min(population, self.budget - self.evaluations + 1))
        return x, self.score(x)

    def record(self, name: str, value: float) -> None:
        """Add a value to the series `name`, if the sweep asks for series."""
        if self.recording:
            self._recorders[name].add(self.evaluations, float(value))

    def record_diversity(self, points: ArrayLike) -> None:
        """Add to `population_diversity` the members' mean distance from their mean point."""
        if self.recording:
            x = self._problem.points(points)
            self.record("population_diversity", diversity(x, np.empty(self.dim)))

    def record_distance(self, points: ArrayLike) -> None:
        """Add to `distance` the members' mean distance from the optimum, if its place is known."""
        if self.recording and self._problem.optimum_x is not None:
            offsets = self._problem.points(points) - self._problem.optimum_x
            self.record("distance", np.sqrt((offsets**2).sum(axis=1)).mean())

    def _perform(self, search: Callable[["Run"], None]) -> None:
        """Let `search` go on until it returns or the budget is spent."""
        with self._generators:
            try:
                search(self)
            except DoorClosed:
                pass
            except BudgetSpent as spent:
                # This search may be a step of another, whose budget it is that is spent.
                if spent.args not in ((), (self.door,)):
                    raise
            self._reservations.end()
