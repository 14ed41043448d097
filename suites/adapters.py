"""Problem objects of pymoo and pygmo, as problems of ours.

Both libraries minimise and meet an inequality at or below 0, so no sign changes. Neither is
imported here: an object of theirs can exist only if its maker has imported them.
"""

import functools
import importlib
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from suites.compiled.jit import Integers, Matrix, Vector
from suites.errors import InputError
from suites.objective import Evaluation, evaluation
from suites.problem import Problem
from suites.user_code.returns import Unreadable, real_numbers, shown

# pymoo marks these as it marks whole numbers, but only a permutation is a solution.
_PERMUTATIONS = {"TravelingSalesman", "FlowshopScheduling"}


def as_problem(thing: object) -> Problem | None:
    """`thing` as a problem, if it is one of ours, of pymoo or of pygmo."""
    if isinstance(thing, Problem):
        return thing
    if isinstance(thing, type):
        return None
    pymoo, pygmo = sys.modules.get("pymoo.core.problem"), sys.modules.get("pygmo")
    if pymoo and isinstance(thing, pymoo.Problem):
        return _from_pymoo(thing)
    if all(callable(getattr(thing, method, None)) for method in ("fitness", "get_bounds")):
        return _from_pygmo(thing)
    if pygmo and type(thing).__module__.partition(".")[0] == "pygmo":
        # The problems that are written in C++ show their methods only through the wrapper.
        try:
            wrapped = pygmo.problem(thing)
        except (TypeError, NotImplementedError):
            return None
        return _from_pygmo(wrapped)
    return None


@dataclass(frozen=True)
class _Columns:
    """An objective whose `values` has a row a point: objectives, equalities, inequalities."""

    values: Callable[[Matrix], Matrix]
    objectives: int
    equalities: int
    inequalities: int

    @property
    def constrained(self) -> bool:
        return self.equalities + self.inequalities > 0

    def __call__(self, x: Matrix, context: Integers) -> Evaluation:
        first_g = self.objectives + self.equalities
        width = first_g + self.inequalities
        values = self.values(x.copy()) if len(x) else np.empty((0, width))
        if values.shape != (len(x), width):
            raise TypeError(
                f"the problem declares {width} objectives and constraints in all, "
                f"but gave {values[0].size} for a point"
            )
        f = values[:, 0] if self.objectives == 1 else values[:, : self.objectives]
        return evaluation(f.copy(), values[:, first_g:], values[:, self.objectives : first_g])


def _from_pymoo(thing: Any) -> Problem:
    kind = type(thing).__name__
    if _PERMUTATIONS & {base.__name__ for base in type(thing).__mro__}:
        raise InputError(f"{kind} is a problem over permutations; only boxes can be searched")
    if getattr(thing, "vars", None):
        lower, upper, whole = zip(*map(_range_of, thing.vars.values()), strict=True)
    elif thing.has_bounds():
        lower, upper = thing.bounds()
        whole = (np.dtype(thing.vtype or float).kind in "iub",) * np.size(lower)
    else:
        raise InputError(f"{kind} has no bounds; give it `xl` and `xu`")
    values = functools.partial(_pymoo_values, thing)
    front = _pymoo_front(thing)
    name = thing.name() if callable(thing.name) else thing.name
    problem = Problem(
        id="problem" if name == kind else str(name),
        objective=_Columns(values, thing.n_obj, thing.n_eq_constr, thing.n_ieq_constr),
        lower=lower,  # type: ignore[arg-type]
        upper=upper,  # type: ignore[arg-type]
        integers=tuple(np.flatnonzero(whole).tolist()),
        source=f"pymoo: {kind}",
    )
    if front is None:
        return problem
    if thing.n_obj == 1:
        return replace(problem, optimum=float(front.min()), optimum_proven=False)
    return replace(problem, reference_front=front.copy)


def _range_of(variable: Any) -> tuple[float, float, bool]:
    """The bounds of one of pymoo's mixed variables, and whether it is whole."""
    if hasattr(variable, "options"):
        return 0, len(variable.options) - 1, True
    if variable.vtype is bool:
        return 0, 1, True
    return variable.lb, variable.ub, variable.vtype is int


def _pymoo_values(thing: Any, x: Matrix) -> Matrix:
    points: Any = x
    if getattr(thing, "vars", None):
        points = np.array([_named_values(thing.vars, point) for point in x])
    elif np.dtype(thing.vtype or float).kind in "iub":
        points = x.astype(thing.vtype)
    out = thing.evaluate(points, return_as_dictionary=True)
    return np.hstack([out[part] for part in "FHG" if part in out and np.size(out[part])])


def _named_values(variables: dict[str, Any], point: Any) -> dict[str, Any]:
    return {
        name: one.options[int(value)] if hasattr(one, "options") else one.vtype(value)
        for (name, one), value in zip(variables.items(), point, strict=True)
    }


def _pymoo_front(thing: Any) -> Matrix | None:
    """The front that pymoo can compute. One that it would download counts as unknown."""

    def refuse(*arguments: Any, **options: Any) -> None:
        raise LookupError

    remote = importlib.import_module("pymoo.util.remote").Remote
    load, remote.load = remote.load, refuse
    try:
        front = np.array(thing.pareto_front(), dtype=float)
    except Exception:
        # pymoo raises a bare Exception where it has no front for this number of objectives.
        return None
    finally:
        remote.load = load
    usable = front.ndim == 2 and front.size and front.shape[1] == thing.n_obj
    return front if usable and np.isfinite(front).all() else None


def _from_pygmo(thing: Any) -> Problem:
    def ask(method: str, usual: Any) -> Any:
        return getattr(thing, method)() if hasattr(thing, method) else usual

    lower, upper = thing.get_bounds()
    values = functools.partial(_pygmo_values, thing)
    name, dim = ask("get_name", "problem"), np.size(lower)
    problem = Problem(
        # The wrapper names a problem that has no name "<class ...>".
        id="problem" if name.startswith("<class") else name,
        objective=_Columns(values, ask("get_nobj", 1), ask("get_nec", 0), ask("get_nic", 0)),
        lower=lower,
        upper=upper,
        integers=tuple(range(dim - ask("get_nix", 0), dim)),
        source="pygmo",
    )
    inner = _unwrapped(thing)
    if problem.objectives > 1 or not hasattr(inner, "best_known"):
        return problem
    x = np.array(inner.best_known(), dtype=float)
    best = problem.evaluate(x)
    # Rounding leaves many a best point a hair outside the constraints.
    if best.violation[0] > 1e-8 or not np.isfinite(best.f[0]):
        return problem
    return replace(problem, optimum=float(best.f[0]), optimum_proven=False, optimum_x=x)


def _pygmo_values(thing: Any, x: Matrix) -> Matrix:
    # Each row is copied at once, since a problem may fill the same array every time.
    return np.array([_pygmo_row(thing.fitness(point)) for point in x])


def _pygmo_row(returned: Any) -> Vector:
    try:
        return real_numbers(returned, constraint=True).ravel()
    except Unreadable as fault:
        raise TypeError(f"the problem's fitness returned {shown(returned)}: {fault}") from None


def _unwrapped(thing: Any) -> Any:
    """The problem inside a `pygmo.problem`, if it can have a best known point."""
    pygmo = sys.modules.get("pygmo")
    if not (pygmo and isinstance(thing, pygmo.problem)):
        return thing
    kinds = [kind for kind in vars(pygmo).values() if isinstance(kind, type)]
    inside = (thing.extract(k) for k in kinds if hasattr(k, "best_known"))
    return next((one for one in inside if one is not None), thing.extract(object))
