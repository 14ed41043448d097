"""A user's Python functions as an objective."""

import contextlib
import functools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from suites.compiled.jit import Integers, Matrix, Vector
from suites.objective import Evaluation, evaluation
from suites.user_code.purity import is_self_contained
from suites.user_code.returns import Unreadable, real_numbers, shown

Function: TypeAlias = Callable[..., Any]
Source: TypeAlias = tuple[Function, ...] | int
"""Where one kind of constraint comes from: its own functions, or so many from the objective's."""
_Reader: TypeAlias = Callable[[Any, str, int | None], Vector]

_SCALARS = (np.float32, np.int32, np.int64)
_ROLES = {"f": "function", "g": "constraint", "h": "constraint"}


@dataclass(frozen=True)
class UserFunction:
    """Calls each function on a copy of the point, or of the batch, and checks what comes back.

    A point's constraints are called right after its objective, since they may read its simulation.
    """

    name: str
    function: Function
    inequalities: Source
    equalities: Source
    objectives: int
    vectorised: bool
    integral: bool = False
    """The functions are given arrays of integers."""

    @property
    def constrained(self) -> bool:
        return bool(self.inequalities or self.equalities)

    @functools.cached_property
    def plain(self) -> bool:
        """Whether all there is to do for a point is `number(function(point))`."""
        return self.objectives == 1 and not (self.constrained or self.vectorised or self.integral)

    @property
    def reordered(self) -> bool:
        """Whether values may differ from those of the first release, which called all of a batch's
        objectives before its constraints."""
        separate = [*_functions(self.inequalities), *_functions(self.equalities)]
        return not self.vectorised and not all(map(is_self_contained, separate))

    def with_integers_on_demand(self) -> "UserFunction":
        """A copy whose functions get floats until they fail on them, and then integers."""
        if self.integral:
            return self
        g, h = (
            source if isinstance(source, int) else tuple(map(_OnDemand, source))
            for source in (self.inequalities, self.equalities)
        )
        return replace(self, function=_OnDemand(self.function), inequalities=g, equalities=h)

    def number(self, returned: Any) -> float:
        """The one objective that the function returned for a point."""
        if type(returned) in _SCALARS or (type(returned) is int and abs(returned) < 2**63):
            return float(returned)
        if (
            type(returned) in (list, tuple)
            and len(returned) == 1
            and isinstance(returned[0], float)
        ):
            return returned[0]
        return self._row(returned, "f", 1).item()

    def __call__(self, x: Matrix, context: Integers) -> Evaluation:
        if not len(x):
            return evaluation(np.empty((0, self.objectives) if self.objectives > 1 else 0))
        if self.plain:
            f = np.empty(len(x))
            for i in range(len(x)):
                returned = self.function(x[i].copy())
                f[i] = returned if isinstance(returned, float) else self.number(returned)
            return evaluation(f)
        points = x.astype(np.int64) if self.integral else x
        if self.vectorised:
            f, g, h = self._of_batch(points)
        else:
            f, g, h = map(
                self._joined, *[self._values(points[i], self._row) for i in range(len(x))]
            )
        return evaluation(f.reshape(len(x)) if self.objectives == 1 else f, g, h)

    def _of_batch(self, x: Any) -> list[Any]:
        """A square of values may have a column a point. Those of one point alone would show it."""
        square = len(x) > 1 and len(x) in (self.objectives, self.inequalities, self.equalities)
        if not square:
            return self._values(x, functools.partial(self._rows, len(x)))
        parts = (
            self._values(one, functools.partial(self._rows, len(one))) for one in (x[:1], x[1:])
        )
        return [None if a is None else np.vstack([a, b]) for a, b in zip(*parts, strict=True)]

    def _of_constraint(self, function: Function, x: Any, read: _Reader, kind: str) -> Vector:
        """Its number of values is not told, so a square shows only afterwards."""
        values = read(function(x.copy()), kind, None)
        if self.vectorised and values.shape[1] == len(x) > 1:
            alone = None
            # It may rest on what the objective left behind for the whole batch.
            with contextlib.suppress(Exception):
                alone = real_numbers(function(x[:1].copy()), constraint=True)
            if alone is not None and alone.shape == (len(x), 1):
                raise self._refusal("constraint", alone, "one row for one point")
        return values

    def _values(self, x: Any, read: _Reader) -> list[Any]:
        """f, g and h of a point or a batch, with None for a kind that there is none of."""
        parts = self._parts(self.function(x.copy()))
        values: list[Any] = [read(parts["f"], "f", self.objectives)]
        for kind, source in (("g", self.inequalities), ("h", self.equalities)):
            if not source:
                values.append(None)
            elif isinstance(source, int):
                values.append(read(parts[kind], kind, None if source is True else source))
            else:
                pieces = [self._of_constraint(one, x, read, kind) for one in source]
                values.append(pieces[0] if len(pieces) == 1 else np.concatenate(pieces, axis=-1))
        return values

    @functools.cached_property
    def _kinds(self) -> list[str]:
        """Which of f, g and h the objective's function returns."""
        sources = zip("gh", (self.inequalities, self.equalities), strict=True)
        return ["f", *(kind for kind, source in sources if source and isinstance(source, int))]

    def _parts(self, returned: Any) -> Mapping[str, Any]:
        """What the objective's function returned, by kind."""
        kinds = self._kinds
        if len(kinds) == 1:
            return {"f": returned}
        parts: Mapping[str, Any] = {}
        if isinstance(returned, Mapping):
            parts = {str(key).lower(): value for key, value in returned.items()}
        elif isinstance(returned, tuple | list) and len(returned) in (len(kinds), 3):
            parts = dict(zip("fgh" if len(returned) == 3 else kinds, returned, strict=True))
        unexpected = [parts[kind] for kind in "gh" if kind in parts and kind not in kinds]
        if set(kinds) - set(parts) or any(one is not None and np.size(one) for one in unexpected):
            raise self._refusal("function", returned, f"({', '.join(kinds)})")
        return parts

    def _row(self, returned: Any, kind: str, width: int | None) -> Vector:
        """A point's `width` values; None allows any number of them."""
        if isinstance(returned, float) and width in (None, 1):
            return np.array([returned])
        values = self._numbers(returned, kind, _count(width)).ravel()
        if width not in (None, values.size):
            raise self._refusal(_ROLES[kind], returned, _count(width) + self._hint(returned, kind))
        return values

    def _rows(self, count: int, returned: Any, kind: str, width: int | None) -> Matrix:
        wanted = f"{_count(width)} for each of the {count} points, a row a point"
        values = np.atleast_1d(self._numbers(returned, kind, wanted))
        if values.ndim > 2 or len(values) != count or width not in (None, values.size // count):
            raise self._refusal(_ROLES[kind], returned, wanted + self._hint(returned, kind))
        return values.reshape(count, values.size // count)

    def _joined(self, *rows: Vector | None) -> Any:
        """The rows of a batch as a matrix."""
        if rows[0] is None:
            return None
        try:
            return np.array(rows)
        except ValueError:
            counts = " and ".join(map(str, sorted({np.size(row) for row in rows})[:2]))  # type: ignore[arg-type]
            reason = f"its constraints returned {counts} numbers; each point needs equally many"
            raise TypeError(f"problem {self.name!r}: {reason}") from None

    def _numbers(self, returned: Any, kind: str, wanted: str) -> Vector:
        try:
            return real_numbers(returned, constraint=kind != "f")
        except Unreadable as fault:
            advice = self._hint(returned, kind) if kind == "f" else "; it is met at or below 0"
            reason = f"{wanted}: {fault}{'' if kind == 'h' else advice}"
            raise self._refusal(_ROLES[kind], returned, reason) from None

    def _hint(self, returned: Any, kind: str) -> str:
        if kind == "f" and isinstance(returned, tuple | Mapping) and not self.constrained:
            return "; if it gives (f, g, h), say how many with `inequalities` and `equalities`"
        return ""

    def _refusal(self, role: str, returned: Any, wanted: str) -> TypeError:
        return TypeError(
            f"problem {self.name!r}: its {role} returned {shown(returned)}, not {wanted}"
        )


class _OnDemand:
    """A function of whole numbers. It may index with them, or it may count on their being floats,
    which neither overflow nor truncate; only a failure tells."""

    def __init__(self, function: Function) -> None:
        self._function, self._integral = function, False

    def __call__(self, x: Vector) -> Any:
        if not self._integral:
            try:
                return self._function(x.copy())
            except (TypeError, IndexError):
                self._integral = True
                # Within the handler, so that a second failure shows the first too.
                return self(x)
        return self._function(x.astype(np.int64))


def _functions(source: Source) -> tuple[Function, ...]:
    return () if isinstance(source, int) else source


def _count(width: int | None) -> str:
    return "one number" if width == 1 else f"{width or 'real'} numbers"
