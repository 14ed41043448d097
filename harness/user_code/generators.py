"""The generators that a user's code keeps between runs, such as a module's `default_rng(42)`.

Left alone, each would start again on every worker, and runs would be copies of each other.
"""

import contextlib
import hashlib
import json
import random
from collections.abc import Iterator
from types import FunctionType
from typing import Any

import numpy as np

from harness.user_code.places import is_module
from harness.user_code.references import enclosed, reachable, used_globals, written_by_user

GLOBAL_GENERATORS = np.random.mtrand._rand, random.random.__self__  # type: ignore[attr-defined]
KINDS = np.random.Generator, np.random.RandomState, random.Random


def _generator_in(thing: Any) -> Any:
    """The generator that `thing` is, or is a method of."""
    owner = thing.__self__ if hasattr(type(thing), "__self__") else thing
    seedable = issubclass(type(owner), KINDS) and type(owner) is not random.SystemRandom
    return owner if seedable else None


def draws_in_runs(*things: Any) -> bool:
    """Whether their code draws from a global or a kept generator, without seeding one."""
    functions = [f for f in reachable(*things) if type(f) is FunctionType and written_by_user(f)]
    used = [
        value
        for function in functions
        for group in (used_globals(function, is_module).values(), *enclosed(function))
        for value in group or ()
    ]
    seeds = any(value is np.random.seed or value is random.seed for value in used)
    return not seeds and any(map(_generator_in, used))


class KeptGenerators:
    """All that can be reached from some objects."""

    def __init__(self, *things: Any) -> None:
        found = dict.fromkeys(filter(None, map(_generator_in, reachable(*things))))
        self._generators = [one for one in found if one not in GLOBAL_GENERATORS]

    @contextlib.contextmanager
    def restored(self) -> Iterator[None]:
        states = {one: _state_of(one) for one in self._generators}
        try:
            yield
        finally:
            for one, state in states.items():
                _set_state(one, state)

    def seed(self, run: tuple[Any, ...]) -> None:
        """Seed each from the run and from its own state, so that the user's seed counts too."""
        for one in self._generators:
            text = json.dumps([run, _state_of(one)], default=np.ndarray.tolist, sort_keys=True)
            seed = int.from_bytes(hashlib.sha256(text.encode()).digest())
            if isinstance(one, random.Random):
                one.seed(seed)
            else:
                bits = one._bit_generator
                _set_state(one, type(bits)(seed).state)


def _state_of(generator: Any) -> Any:
    if isinstance(generator, np.random.Generator):
        return generator.bit_generator.state
    if isinstance(generator, np.random.RandomState):
        return generator.get_state(legacy=False)
    return generator.getstate()


def _set_state(generator: Any, state: Any) -> None:
    if isinstance(generator, np.random.Generator):
        generator.bit_generator.state = state
    elif isinstance(generator, np.random.RandomState):
        generator.set_state(state)
    else:
        generator.setstate(state)
