"""A run: everything that must be the same for every algorithm."""

import collections
import dataclasses
import functools
import hashlib
import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from algorithms.core.callback import Callback, matrix_at
from algorithms.core.door import (
    STATE,
    WORST,
    Door,
    DoorClosed,
    Rules,
    Scores,
    evaluate_all,
)
from algorithms.core.front import Front
from algorithms.core.judge import (
    BOUND_RULES,
    CONSTRAINT_RULES,
    book_all,
    judge,
    repair_all,
)
from algorithms.core.pareto import Tapped
from algorithms.core.series import Recorder
from algorithms.operators.diversity import diversity
from suites import Evaluation, Problem
from suites.compiled.jit import Integers, Matrix, Vector, compiled
from suites.objective import CompiledObjective, new_context

_CHECKPOINTS_A_DECADE = 16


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
    """Seeds for `rng`, the compiled stream and noise. The algorithm has no part in them."""
    digest = hashlib.sha256(f"{seed}|{number}|{problem.id}|{problem.dim}".encode()).digest()
    return np.random.SeedSequence(int.from_bytes(digest, "big")).spawn(3)


def _answer(problem: Problem, context: Integers, points: int, count: int, results: int) -> None:
    """Write (violation, value) for each point of a batch."""
    x = problem.rounded(matrix_at(points, count, problem.dim))
    values, answers = problem.objective(x, context), matrix_at(results, count, 2)
    answers[:, 0] = values.violation
    answers[:, 1] = values.f if values.f.ndim == 1 else values.f[:, 0]


@compiled
def _score_all(door: Door, x: Matrix, scores: Scores) -> None:
    evaluate_all(door, x, scores)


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
        for_rng, for_stream, for_noise = _seeds(seed, number, problem)
        self.rng = np.random.Generator(np.random.PCG64(for_rng))
        self.dim, self.budget, self.objectives = problem.dim, budget, problem.objectives
        self.lower, self.upper = problem.lower.copy(), problem.upper.copy()
        self.recording = record
        """Whether `record` keeps anything; if not, skip computing what it would be given."""
        self._recorders: dict[str, Recorder] = collections.defaultdict(Recorder)
        self._problem, self._rules = problem, rules
        self._sign = -1.0 if problem.maximise else 1.0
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
        self._fill_state(int(new_context(for_stream)[0]))
        self._callbacks: list[Callback] = []
        self._connect_objective()
        if record:
            self._connect("recorder", lambda *where: self.record_diversity(matrix_at(*where)))

    def _fill_state(self, stream: int) -> None:
        problem, rules = self._problem, self._rules
        values = {
            "stream": stream,
            "dim": self.dim,
            "budget": self.budget,
            "objectives": self.objectives,
            "bound_rule": BOUND_RULES.index(rules.bounds),
            "constraint_rule": CONSTRAINT_RULES.index(rules.constraints),
            "penalty": rules.penalty,
            "sign": self._sign,
            "optimum": math.nan if problem.optimum is None else self._sign * problem.optimum,
            "threshold": problem.threshold,
            "best": WORST,
            "judge": judge().address,
            "context": self._context.ctypes.data,
            "lower": problem.lower.ctypes.data,
            "upper": problem.upper.ctypes.data,
            "best_x": self._best_x.ctypes.data,
            "checkpoints": self._checkpoints.ctypes.data,
            "trace": self._trace.ctypes.data,
        }
        for name, value in values.items():
            self._state[name] = value

    def _connect_objective(self) -> None:
        objective, state = self._problem.objective, self._state
        if isinstance(objective, CompiledObjective) and not self._problem.integers:
            self._values = np.empty(self.objectives + objective.inequalities + objective.equalities)
            state["callee"], state["values"] = objective.kernel.callee, self._values.ctypes.data
            state["inequalities"], state["equalities"] = (
                objective.inequalities,
                objective.equalities,
            )
        else:
            problem = self._problem
            if self.objectives > 1:
                problem = dataclasses.replace(problem, objective=Tapped(objective, state))
            self._connect("callback", functools.partial(_answer, problem, self._context))

    def _connect(self, name: str, function: Callable[[int, int, int], None]) -> None:
        self._callbacks.append(Callback(function))
        self._state[name] = self._callbacks[-1].address

    @property
    def evaluations(self) -> int:
        """How many evaluations are spent."""
        return int(self._state["used"])

    @property
    def progress(self) -> float:
        """The share of the budget that is spent."""
        return self.evaluations / self.budget

    def sample(self, count: int) -> Matrix:
        """Points uniform in the start range, which may be narrower than the bounds."""
        low, high = self._problem.start or (self._problem.lower, self._problem.upper)
        return self.rng.uniform(low, high, (count, self.dim))

    def evaluate(self, x: ArrayLike) -> Evaluation:
        """Evaluate the rows of `x`. Past the budget, evaluate what fits and end the search.

        A point outside the bounds is evaluated where the bound rule puts it; `x` is not changed.
        """
        asked = self._problem.points(x)
        points = asked[: self.budget - self.evaluations].copy()
        if len(asked) and not len(points):
            raise BudgetSpent
        repair_all(self.door, points)
        f, g, h, violation = self._problem.objective(self._problem.rounded(points), self._context)
        scores = np.empty(len(points), complex)
        if self.objectives == 1:
            book_all(self.door, points, f, violation, scores)
            plain = self._rules.penalised or self._rules.constraints != "penalty"
            f = scores.imag.copy() if plain else self._minimised(f)
        else:
            f = self._book_several(points, f, violation, scores)
        if len(points) < len(asked):
            raise BudgetSpent
        return Evaluation(f, g, h, violation)

    def _book_several(self, x: Matrix, f: Matrix, violation: Vector, scores: Scores) -> Matrix:
        """Do the bookkeeping for several objectives, and give them as the algorithm sees them."""
        rows = np.column_stack([violation, self._sign * f])
        rows[~np.isfinite(rows).all(axis=1)] = np.inf
        # The door keeps the count and the least violation; its best value is never reported.
        book_all(self.door, x, rows[:, 1].copy(), violation, scores)
        self._front.note(self._problem.rounded(x), rows)
        return rows[:, 1:] + (self._rules.penalty * rows[:, :1] if self._rules.penalised else 0.0)

    def _minimised(self, f: Vector) -> Vector:
        return np.where(np.isfinite(f), self._sign * f, np.inf)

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
        _score_all(self.door, x, scores)
        return scores

    def start(self, population: int) -> tuple[Matrix, Scores]:
        """A first population and its scores. Equal sizes start from equal points."""
        x = self.sample(population)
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
        try:
            search(self)
        except (BudgetSpent, DoorClosed):
            pass
        else:
            return
        for callback in self._callbacks:
            callback.raise_kept()
        # Ctrl-C can strike on the way into a callback, where nothing can catch it.
        if self.evaluations < self.budget:
            raise KeyboardInterrupt
