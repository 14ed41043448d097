"""Shifted and rotated forms of a problem, over the same box.

They evaluate the function beyond its own bounds. So the optimum stays known only if its place is
known and the problem is `valid_outside`; Schwefel 2.26, for one, has lower values out there.
"""

import hashlib
import numbers
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from suites.compiled.jit import Integers, Matrix, Vector
from suites.errors import InputError
from suites.functions import wrappers
from suites.functions.rotation import LARGEST_ROTATED, portable_uniform, product, uniform_rotation
from suites.objective import CompiledObjective, Evaluation, Objective
from suites.problem import Problem

_MARGIN = 0.1
"""The share of the range, at either end, into which no seed moves the optimum."""


@dataclass(frozen=True, eq=False)
class _Moved:
    """inner((x - origin) M + anchor), for an objective that is not compiled."""

    inner: Objective
    origin: Vector
    matrix: Matrix | None
    anchor: Vector
    objectives = 1
    constrained = False

    @property
    def libraries(self) -> tuple[str, ...]:
        return getattr(self.inner, "libraries", ())

    def __call__(self, x: Matrix, context: Integers) -> Evaluation:
        z = x - self.origin
        if self.matrix is not None:
            z = product(z, self.matrix)
        return self.inner(z + self.anchor, context)


def _anchor(problem: Problem) -> Vector:
    """The point that a variant moves and turns about: the optimum, or else the box's centre."""
    for unfit, reason in (
        (problem.objectives > 1, "several objectives"),
        (problem.constrained, "constraints"),
        (problem.integers, "integer variables"),
    ):
        if unfit:
            raise InputError(f"{problem.id} cannot be shifted or rotated, since it has {reason}")
    if problem.optimum_x is None:
        return (problem.lower + problem.upper) / 2
    return np.asarray(problem.optimum_x, dtype=float)


def _moved(problem: Problem, origin: Vector, matrix: Matrix | None, suffix: str) -> Problem:
    """The problem with its anchor at `origin`, and turned about it by `matrix`."""
    inner, anchor = problem.objective, _anchor(problem)
    objective: Objective
    if not isinstance(inner, CompiledObjective):
        objective = _Moved(inner, origin, matrix, anchor)
    elif matrix is None:
        objective = CompiledObjective(wrappers.shifted(inner.kernel, origin, anchor))
    else:
        objective = CompiledObjective(wrappers.rotated(inner.kernel, matrix, origin, anchor))
    known = problem.valid_outside and problem.optimum_x is not None
    if known and ((origin < problem.lower) | (origin > problem.upper)).any():
        raise InputError(f"the offset moves the optimum of {problem.id} out of its bounds")
    tags = problem.tags if np.array_equal(origin, anchor) else problem.tags | {"shifted"}
    return replace(
        problem,
        id=f"{problem.id} {suffix}",
        objective=objective,
        optimum=problem.optimum if known else None,
        optimum_x=origin if known else None,
        tags=tags if matrix is None else tags - {"separable"} | {"rotated"},
    )


def shifted(problem: Problem, offset: ArrayLike) -> Problem:
    """f(x - offset): the optimum moves by `offset`, a number for each variable or one for all."""
    try:
        steps = np.full(problem.dim, offset, dtype=float)
    except (TypeError, ValueError):
        steps = np.full(problem.dim, np.nan)
    if not np.isfinite(steps).all():
        raise InputError(f"an offset of {problem.id} must be {problem.dim} finite numbers, or one")
    digest = hashlib.sha256(repr((steps + 0.0).tolist()).encode()).hexdigest()[:8]
    return _moved(problem, _anchor(problem) + steps, None, f"offset={digest}")


def seeded(problem: Problem, shift: int | None = None, rotate: int | None = None) -> Problem:
    """The problem with its optimum at a point drawn by one seed, and turned about it by another."""
    given = (("shift", shift), ("rotate", rotate))
    seeds = {key: seed for key, seed in given if seed is not None}
    if not seeds:
        return problem
    for key, seed in seeds.items():
        if isinstance(seed, bool) or not isinstance(seed, numbers.Integral) or seed < 0:
            raise InputError(f"{key} takes a seed, a whole number from 0, not {seed!r}")
    origin, matrix = _anchor(problem), None
    if shift is not None:
        draws = portable_uniform((problem.dim, 1, int(shift)), problem.dim)
        shares = _MARGIN + (1 - 2 * _MARGIN) * draws
        origin = problem.lower + shares * (problem.upper - problem.lower)
    if rotate is not None:
        if problem.dim > LARGEST_ROTATED:
            raise InputError(f"at most {LARGEST_ROTATED} dimensions are rotated, not {problem.dim}")
        matrix = uniform_rotation(problem.dim, int(rotate))
    return _moved(problem, origin, matrix, " ".join(f"{key}={seed}" for key, seed in seeds.items()))
