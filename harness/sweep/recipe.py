"""How any process builds a sweep's problem."""

import functools
import inspect
import reprlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import suites
from algorithms.core.registry import spelling
from harness.sweep import params
from harness.sweep.own_code import Code
from suites import Problem, variants
from suites.adapters import as_problem
from suites.compiled.jit import Matrix


@dataclass(frozen=True)
class Recipe:
    """Plain data from which any process builds a problem."""

    name: str
    code: Code | None
    dim: int | None
    label: str | None
    shift: int | None = None
    rotate: int | None = None
    start: tuple[float, ...] | None = None
    """The low and high end of the start range; empty for the whole box."""
    threshold: float | None = None
    given: dict[str, Any] = field(default_factory=dict)
    """The arguments, besides the dimension, of the user's function that makes the problem."""
    grid: dict[str, Any] = field(default_factory=dict)
    """Those of them that go into its id."""
    dim_if_taken: bool = False
    """The dimension is the sweep's, which a user's problem takes only if it has none."""

    def build(self, instance: int | None = None) -> Problem:
        if self.code:
            problem = variants.seeded(self._from_code(self.code), self.shift, self.rotate)
        else:
            seeds = {"shift": self.shift, "rotate": self.rotate}
            problem = suites.get(self.name, self.dim, instance=instance, **seeds)
        changes: dict[str, Any] = {"id": params.labelled(self.label or problem.id, self.grid)}
        if self.start is not None:
            changes["start"] = self.start or None
        if self.threshold is not None:
            changes["threshold"] = self.threshold
        if self.code and problem.reference_front:
            changes["reference_front"] = functools.partial(
                _front, self.code, problem.reference_front
            )
        return replace(problem, **changes)

    def _from_code(self, code: Code) -> Problem:
        thing, given = code.load(), params.unpacked(self.given)
        with code.making(f"fails in {code.attribute}"):
            problem = as_problem(thing)
        if problem is not None and given:
            raise suites.InputError(
                f"{self.name} is a finished problem; `params` are for a function that makes one"
            )
        if problem is None and callable(thing) and (self.dim is not None or given):
            first, named = self._arguments(thing, given)
            shown = [*map(str, first), *(f"{key}={reprlib.repr(named[key])}" for key in named)]
            with code.making(f"fails in {code.attribute}({', '.join(shown)})"):
                problem = as_problem(thing(*first, **named))
        if problem is None:
            raise suites.InputError(
                f"{self.name} is not a suites.Problem, a problem of pymoo or pygmo, nor a function "
                "that makes one for the entry's `dim` or `params`; see Problem.from_function"
            )
        if self.dim not in (None, problem.dim) and not self.dim_if_taken:
            raise suites.InputError(f"{self.name} has dimension {problem.dim}, not {self.dim}")
        function = getattr(problem.objective, "function", None)
        unnamed = problem.id == getattr(function, "__name__", "problem")
        return replace(problem, id=code.attribute) if unnamed else problem

    def _arguments(self, maker: Any, given: dict[str, Any]) -> tuple[list[int], dict[str, Any]]:
        """The dimension goes to a parameter `dim`, or else to the first if `params` leave it."""
        try:
            parameters = list(inspect.signature(maker).parameters.values())
        except ValueError:
            # A class that is written in C++ may show no signature.
            return [self.dim] if self.dim else [], given
        names = [p.name for p in parameters if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
        takes_any = any(one.kind is one.VAR_KEYWORD for one in parameters)
        named = {
            name if takes_any else spelling(name, names): value for name, value in given.items()
        }
        if len(named) < len(given):
            raise suites.InputError(f"a parameter is given twice among {', '.join(given)}")
        if self.dim and "dim" in names:
            return [], {"dim": self.dim} | named
        free = parameters and parameters[0].name not in named
        return [self.dim] if self.dim and free else [], named


def _front(code: Code, build: Callable[[], Matrix]) -> Matrix:
    with code.making("fails in its reference_front"):
        return build()
