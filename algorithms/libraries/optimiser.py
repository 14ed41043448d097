"""What the optimisers of all libraries share."""

import contextlib
import copy
import dataclasses
import inspect
import io
from abc import abstractmethod
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from importlib import metadata
from typing import Annotated, Any, ClassVar, NamedTuple, Self

import numpy as np

from algorithms.core.algorithm import Algorithm
from algorithms.core.door import Rules
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import BudgetSpent, Run
from algorithms.libraries.bridge import Bridge, Trial
from suites import InputError, Problem
from suites.compiled.jit import Vector

_TRIAL_BUDGET = 100_000
_ANNOTATIONS: dict[type, Any] = {bool: bool, int: int | float, float: float, str: str}
_MOST_POPULATION = 100_000
_passed: set[str] = set()


class _Shape(NamedTuple):
    """What an optimiser can tell of a problem before it evaluates a point."""

    lower: Vector
    upper: Vector
    objectives: int
    constrained: bool = False

    @classmethod
    def usual(cls, objectives: int) -> Self:
        return cls(np.full(10, -1.0), np.full(10, 2.0), objectives)

    def easier(self) -> Iterator[tuple[str, Self]]:
        """Each thing that a library may trip over, and the shape without it."""
        fixed = self.lower == self.upper
        if fixed.any():
            i = int(fixed.argmax())
            widened = self._replace(upper=self.upper + fixed * (1 + abs(self.upper)))
            yield f"the fixed variable x[{i}], whose bounds are both {self.lower[i]:g}", widened
        if self.constrained:
            yield "constraints", self._replace(constrained=False)
        if self.objectives > 2:
            yield f"{self.objectives} objectives", self._replace(objectives=2)
        usual = self.usual(self.objectives)._replace(constrained=self.constrained)
        if len(self.lower) != len(usual.lower):
            yield f"the dimension {len(self.lower)}", usual


@dataclass(frozen=True)
class LibraryOptimiser(Algorithm):
    """A library's subclass of this makes a further one for each optimiser, with its parameters.

    Libraries check most values only once they run, so an optimiser is tried out on a cheap stand-in
    for each kind of problem before any work starts.
    """

    library: ClassVar[str]
    optimiser: ClassVar[str]

    @classmethod
    @abstractmethod
    def names(cls) -> Collection[str]:
        """The library's optimisers; or a refusal with the command that installs it."""

    @classmethod
    @abstractmethod
    def describe(cls, name: str) -> type[Algorithm]:
        """The class of one of `names`, from `subclass`."""

    @abstractmethod
    def optimise(self, bridge: Bridge) -> None:
        """Hand the search to the library."""

    @classmethod
    def subclass(
        cls,
        name: str,
        defaults: Mapping[str, Any],
        kinds: Mapping[str, Any] | None = None,
        **traits: Any,
    ) -> type[Algorithm]:
        """A parameter takes its type from `kinds` or its default; None leaves it to the library."""
        annotations = {key: _ANNOTATIONS.get(type(value), Any) for key, value in defaults.items()}
        if "population" in defaults:
            size = Annotated[int, Range(1)]
            annotations["population"] = size if defaults["population"] else size | None
        annotations |= kinds or {}
        if traits.get("constraint_handling", cls.constraint_handling) == "penalty":
            defaults = {**defaults, "penalty": Rules.penalty}
            annotations["penalty"] = NonNegative
        release = f"{cls.library} {metadata.version(cls.library)}"
        namespace = traits | {
            "optimiser": name,
            "revision": f"{cls.revision}, {release}",
            "citation": f"{release}: {cls.citation}",
        }
        fields = [(key, annotations[key], value) for key, value in defaults.items()]
        return dataclasses.make_dataclass(
            f"{cls.library}:{name}", fields, bases=(cls,), namespace=namespace, frozen=True
        )

    def __post_init__(self) -> None:
        super().__post_init__()
        # Even the trial would allocate it.
        if (size := self.parameters().get("population") or 0) > _MOST_POPULATION:
            raise InputError(f"population must be at most {_MOST_POPULATION:,}, not {size:,}")
        shape = _Shape.usual(1 if self.single_objective else 2)
        try:
            checksums = {self._try_out(shape) for _ in range(2)}
        except InputError as fault:
            reason = self._explained(shape, fault)
            raise InputError(f"{type(self).__name__} refuses its parameters: {reason}") from None
        if len(checksums) > 1:
            raise InputError(f"{type(self).__name__} ignores its seed, so its runs cannot repeat")

    def check(self, problem: Problem) -> None:
        super().check(problem)
        shape = _Shape(problem.lower, problem.upper, problem.objectives, problem.constrained)
        key = f"{self} {problem.dim} {(problem.lower == problem.upper).any()} {shape[2:]}"
        if key not in _passed:
            try:
                self._try_out(shape)
            except InputError as fault:
                raise self.refusal(problem, self._explained(shape, fault)) from None
            _passed.add(key)

    def _explained(self, shape: _Shape, fault: InputError) -> str:
        """Name what a complaint is about, which libraries seldom do, by trying without each."""
        given = {
            f"{field.name} = {getattr(self, field.name)!r}": field
            for field in dataclasses.fields(self)
            if repr(getattr(self, field.name)) != repr(field.default)
        }
        causes = [text for text, field in given.items() if self._without(field)._works(shape)]
        # A fixed variable is also gone in another dimension, so only the first cure counts.
        cures = (text for text, easier in shape.easier() if self._works(easier))
        causes += [text] if (text := next(cures, None)) else []
        if causes := causes or list(given):
            return f"it fails with {' and '.join(causes)} ({fault})"
        return str(fault)

    def _without(self, field: dataclasses.Field[Any]) -> Self:
        """An unchecked copy, with this parameter at its default."""
        other = copy.copy(self)
        object.__setattr__(other, field.name, field.default)
        return other

    def _works(self, shape: _Shape) -> bool:
        try:
            self._try_out(shape)
        except InputError:
            return False
        return True

    def _try_out(self, shape: _Shape) -> int:
        """The checksum of the first generations on such a problem, or the library's complaint."""
        lower, upper, objectives, constrained = shape
        stop = 2 * (self.parameters().get("population") or 100) + 1
        trial = Trial(lower.copy(), upper.copy(), objectives, _TRIAL_BUDGET, stop)
        bridge = Bridge(trial, constrained)
        try:
            with contextlib.redirect_stdout(io.StringIO()), bridge.opened(self.library):
                self.optimise(bridge)
        except BudgetSpent:
            pass
        except Exception as error:
            # pygmo puts the place in its C++ source before "what:".
            text = " ".join(str(error).rpartition("what:")[2].split())
            raise InputError(text[:200] or type(error).__name__) from None
        return trial.checksum

    def rules(self) -> Rules:
        return dataclasses.replace(super().rules(), penalty=getattr(self, "penalty", Rules.penalty))

    def options(self) -> dict[str, Any]:
        """The parameters to pass on under their own names."""
        ours = ("population", "penalty" if self.constraint_handling == "penalty" else "")
        values = self.parameters().items()
        return {key: value for key, value in values if key not in ours and value is not None}

    def search(self, run: Run) -> None:
        bridge = Bridge(run, run._problem.constrained)
        with bridge.opened(self.library):
            self.optimise(bridge)


def plain_defaults(function: Any, hidden: Collection[str] = ()) -> dict[str, Any]:
    """The defaults of those parameters of `function` that a sweep file could give a value."""
    return {
        name: parameter.default
        for name, parameter in inspect.signature(function).parameters.items()
        if name not in hidden and isinstance(parameter.default, int | float | str | tuple | None)
    }
