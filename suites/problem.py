"""What a problem is."""

import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from suites.compiled.jit import Integers, Matrix, Vector
from suites.errors import InputError
from suites.objective import Evaluation, Objective, new_context
from suites.user_code import arguments
from suites.user_code.function import UserFunction
from suites.user_code.returns import Unreadable, real_numbers

DEFAULT_THRESHOLD = 1e-8
"""The error that counts as success where a source names none, as in the CEC competitions."""

_LARGEST_BOUND = 1e305
"""Beyond this, the differences and velocities that algorithms form would overflow."""
_LARGEST_INTEGER = 2**53

Constraints: TypeAlias = Callable[..., Any] | Sequence[Callable[..., Any]] | int


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem:
    """A function to optimise over a box. Get one from `suites.get` or `Problem.from_function`."""

    id: str = "problem"
    title: str = ""
    """The function's own name, such as Rastrigin."""
    objective: Objective = field(repr=False)
    lower: Vector = field(repr=False)
    upper: Vector = field(repr=False)
    start: tuple[Vector, Vector] | None = field(default=None, repr=False)
    """The range that first points are drawn from, if it is narrower than the bounds."""
    optimum: float | None = None
    """The value that errors are measured from."""
    optimum_proven: bool = True
    """False if `optimum` is only the best value known."""
    optimum_x: Vector | None = field(default=None, repr=False)
    valid_outside: bool = False
    """The function has values beyond the bounds too, and none of them beats `optimum`."""
    threshold: float = DEFAULT_THRESHOLD
    """The largest error that counts as success."""
    floor: float | None = None
    """The error below which a report counts 0, if the usual floor would hide real differences."""
    maximise: bool | tuple[bool, ...] = False
    """A truth value for each objective only where they differ."""
    integers: tuple[int, ...] = ()
    """The indices of the variables that are rounded before the function sees them."""
    reference_front: Callable[[], Matrix] | None = field(default=None, repr=False)
    """Builds points of the true front, a row a point."""
    tags: frozenset[str] = frozenset()
    source: str = ""
    revision: int = 1
    """Raised when the function's values change, so that stored runs are not taken for new ones."""

    def __post_init__(self) -> None:
        lower, upper = self._box(self.lower, self.upper, "bound")
        object.__setattr__(self, "lower", lower)
        object.__setattr__(self, "upper", upper)
        try:
            maximise = arguments.directions(self.maximise, self.objectives)
        except ValueError as fault:
            raise self._refusal(str(fault)) from None
        object.__setattr__(self, "maximise", maximise)
        if self.start is not None:
            low, high = self._box(self.start[0], self.start[1], "start", lower.shape)
            if (low < lower).any() or (high > upper).any():
                raise self._refusal("the start range reaches outside the bounds")
            object.__setattr__(self, "start", (low, high))
        for i in self.integers:
            if not 0 <= i < self.dim:
                raise self._refusal(f"integer variable {i} is not among 0 to {self.dim - 1}")
            if np.ceil(lower[i]) > upper[i]:
                raise self._refusal(f"the bounds of integer variable {i} hold no whole number")
        if self.optimum is not None and not math.isfinite(self._number("optimum")):
            raise self._refusal(f"the optimum must be finite, not {self.optimum}")
        if not self._number("threshold") >= 0:
            raise self._refusal(f"the threshold is an error, at least 0, not {self.threshold}")

    def _number(self, name: str) -> float:
        value = getattr(self, name)
        if not isinstance(value, int | float):
            try:
                value = real_numbers(value, constraint=False).item()
            except (Unreadable, ValueError):
                raise self._refusal(f"the {name} must be one number, not {value!r}") from None
            object.__setattr__(self, name, value)
        return value

    def _box(self, low: Any, high: Any, role: str, shape: tuple[int, ...] = ()) -> list[Vector]:
        try:
            shape = shape or max(np.shape(low), np.shape(high), (1,) * (np.size(low) > 0))
            if any(np.ndim(end) and np.shape(end) != shape for end in (low, high)):
                raise ValueError(shape)
            box = [np.full(shape, end, dtype=float) for end in (low, high)]
        except (TypeError, ValueError, OverflowError):
            raise self._refusal(f"lower and upper {role}s must be numbers, equally many") from None
        if len(shape) != 1 or not shape[0]:
            raise self._refusal(f"{role}s must be finite, one for each variable")
        for i in np.flatnonzero(~(np.abs(box) <= _LARGEST_BOUND).all(axis=0)):
            raise self._refusal(
                f"{role}s must be finite and within ±{_LARGEST_BOUND:g}, but variable {i} has "
                f"{box[0][i]:g} and {box[1][i]:g}"
            )
        for i in np.flatnonzero(box[0] > box[1]):
            raise self._refusal(
                f"variable {i} has its lower {role} {box[0][i]:g} above its upper {box[1][i]:g}"
            )
        return box

    def _refusal(self, reason: str) -> InputError:
        return InputError(f"problem {self.id!r}: {reason}")

    @classmethod
    def from_function(
        cls,
        function: Callable[..., Any],
        lower: ArrayLike,
        upper: ArrayLike,
        *,
        name: str | None = None,
        vectorised: bool = False,
        inequalities: Constraints = (),
        equalities: Constraints = (),
        objectives: int = 1,
        maximise: bool | Sequence[bool] = False,
        integers: bool | Sequence[int] | Sequence[bool] = (),
        start: tuple[ArrayLike, ArrayLike] | None = None,
        optimum: float | None = None,
        threshold: float = DEFAULT_THRESHOLD,
    ) -> "Problem":
        """Make a problem of `function(x) -> float`, or of one over rows if `vectorised`.

        A constraint is called as `function` is, right after it, and gives one value or several:
        inequalities are met at or below 0, equalities within 1e-4 of 0. Given their number in the
        place of functions, `function` itself returns (f, g, h).

        `maximise` may have a truth value for each objective. `integers` holds indices or a mask;
        True stands for all variables, which then arrive as an array of integers. NaN and infinite
        values are allowed, and never win.
        """
        name = name or getattr(function, "__name__", "problem")
        try:
            if not callable(function):
                raise ValueError(f"{function!r} is not a function")
            objective = UserFunction(
                name,
                function,
                arguments.source("inequalities", inequalities),
                arguments.source("equalities", equalities),
                arguments.count("objectives", objectives, 1),
                arguments.truth("vectorised", vectorised),
                integral=integers is True or integers is np.True_,
            )
            problem = cls(
                id=name,
                objective=objective,
                lower=lower,  # type: ignore[arg-type]
                upper=upper,  # type: ignore[arg-type]
                start=start,  # type: ignore[arg-type]
                optimum=optimum,
                threshold=threshold,
                maximise=maximise,  # type: ignore[arg-type]
            )
            if objective.integral and np.abs(problem.search_box()).max() > _LARGEST_INTEGER:
                raise ValueError("with integers=True, the bounds must lie within ±2^53")
            return replace(problem, integers=arguments.integer_variables(integers, problem.dim))
        except InputError:
            raise
        except ValueError as fault:
            raise InputError(f"problem {name!r}: {fault}") from None

    @property
    def dim(self) -> int:
        return len(self.lower)

    @property
    def objectives(self) -> int:
        return self.objective.objectives

    @property
    def constrained(self) -> bool:
        return self.objective.constrained

    def evaluate(self, x: ArrayLike) -> Evaluation:
        """Evaluate the rows of `x`, in the problem's own sign. Noise is new at every call."""
        return self.fresh_objective()(self.rounded(self.points(x)), self._context)

    def fresh_objective(self) -> Objective:
        """The objective for one run, which has learnt nothing from another."""
        objective = self.objective
        if isinstance(objective, UserFunction) and len(self.integers) == self.dim:
            return objective.with_integers_on_demand()
        return objective

    def search_box(self, box: tuple[Vector, Vector] | None = None) -> tuple[Vector, Vector]:
        """The bounds, or `box`, as an algorithm sees them.

        An integer variable reaches half a unit past its first and last value, so that each value
        is the nearest one for an equal share of the range.
        """
        low, high = (end.copy() for end in box or (self.lower, self.upper))
        for i in self.integers:
            if np.ceil(low[i]) <= high[i]:
                low[i], high[i] = np.ceil(low[i]) - 0.5, np.floor(high[i]) + 0.5
        return low, high

    def points(self, x: ArrayLike) -> Matrix:
        """`x` as a C-ordered array with a row a point; a vector is one point."""
        points = np.asarray(x, dtype=float, order="C")
        dim = len(self.lower)
        if points.ndim not in (1, 2) or points.shape[-1] != dim:
            raise self._refusal(f"points must have the shape (n, {dim}), not {points.shape}")
        points = points[None] if points.ndim == 1 else points
        # numba would compile everything again for a read-only array.
        return points if points.flags.writeable else points.copy()

    def rounded(self, x: Matrix) -> Matrix:
        """The points with each integer variable at the nearest whole number within its bounds."""
        if not self.integers:
            return x
        whole, low, high = self._whole_box
        return np.where(whole, np.minimum(np.maximum(np.rint(x), low), high) + 0.0, x)

    @functools.cached_property
    def _whole_box(self) -> tuple[NDArray[np.bool_], Vector, Vector]:
        whole = np.isin(np.arange(self.dim), self.integers)
        return whole, np.ceil(self.lower), np.floor(self.upper)

    @functools.cached_property
    def _context(self) -> Integers:
        return new_context(np.random.SeedSequence())
