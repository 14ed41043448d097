"""A row of a suite: what is known of a problem before it is built."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from suites.errors import InputError
from suites.problem import Problem

LARGEST_DIMENSION = 100_000


@dataclass(frozen=True)
class Dimensions:
    """The dimensions that a problem has: those in `only`, or else a range."""

    default: int
    only: tuple[int, ...] = ()
    least: int = 1
    step: int = 1
    most: int = LARGEST_DIMENSION

    def __contains__(self, dim: int) -> bool:
        return dim in (self.only or range(self.least, self.most + 1, self.step))

    @property
    def scalable(self) -> bool:
        return len(self.only) > 1 if self.only else self.least < self.most

    def __str__(self) -> str:
        if self.only:
            return ", ".join(map(str, self.only))
        steps = f" in steps of {self.step}" if self.step > 1 else ""
        return f"{self.least} to {self.most}{steps}"


@dataclass(frozen=True)
class Entry:
    """A problem of a suite. Listing entries loads no data and compiles nothing."""

    id: str
    title: str
    dimensions: Dimensions
    tags: frozenset[str]
    source: str
    build: Callable[..., Problem]
    """Takes the dimension, and the instance if one is asked for."""
    instances: int = 0
    """How many instances there are, numbered from 1; 0 if the problem has one form."""
    apart: tuple[int, ...] = ()
    """The dimensions at which only its id gives the problem, and its suite's name does not."""

    def in_suite(self, dim: int | None = None) -> bool:
        """Whether the suite's bare name includes the problem at this dimension."""
        return (self.dimensions.default if dim is None else dim) not in self.apart

    def problem(self, dim: int | None = None, instance: int | None = None) -> Problem:
        """Build the problem, at its default dimension and first instance unless given others."""
        dim = self.dimensions.default if dim is None else dim
        if dim not in self.dimensions:
            raise InputError(f"{self.id} has no dimension {dim!r}; it has {self.dimensions}")
        if instance is None:
            built = self.build(int(dim))
        elif not self.instances:
            raise InputError(f"{self.id} has no instances; only the problems of bbob have")
        elif isinstance(instance, bool) or instance not in range(1, self.instances + 1):
            raise InputError(
                f"{self.id} has no instance {instance!r}; it has 1 to {self.instances}"
            )
        else:
            built = self.build(int(dim), int(instance))
        tags = self.tags | built.tags
        return replace(built, id=self.id, title=self.title, tags=tags, source=self.source)
