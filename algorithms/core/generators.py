"""The global generators of NumPy, `random` and numba, while a run lasts."""

import _random
import ctypes
import functools
import random
import struct
from typing import Any, Self, TypeAlias

import numpy as np
from numba import _helperlib
from numba.core import types
from numpy.random import mtrand
from numpy.typing import NDArray

from suites.compiled.jit import Integers, compiled
from suites.compiled.memory import array_reader

_Place: TypeAlias = tuple[int, int]
"""An address, and the number of 32-bit words there."""

_TWISTER_WORDS = 624 + 1
"""The words of a Mersenne twister, and its place among them."""
_NUMBA_WORDS = _TWISTER_WORDS + 3
"""numba adds a spare normal number, and a flag for it."""
_PYTHONS: Any = random.seed.__self__  # type: ignore[attr-defined]
_words_at = array_reader(types.uint32[::1])


class _Copy:
    """The present state of the generators that lie at `places`."""

    def __init__(self, places: list[_Place]) -> None:
        contents = (ctypes.string_at(address, 4 * size) for address, size in places)
        self._places, self._words = (
            np.array(places),
            np.frombuffer(bytearray().join(contents), "u4"),
        )
        self._spare_normal = _PYTHONS.gauss_next

    def swap(self) -> None:
        """Put the copy into the generators, and keep what they held in its place."""
        _swap(self._places, self._words)
        self._spare_normal, _PYTHONS.gauss_next = _PYTHONS.gauss_next, self._spare_normal


@compiled
def _swap(places: Integers, words: NDArray[np.uint32]) -> None:
    for k in range(len(places)):
        present = _words_at(places[k, 0], places[k, 1])
        for i in range(present.size):
            present[i], words[i] = words[i], present[i]
        words = words[present.size :]


_found: list[tuple[np.random.BitGenerator, _Copy]] = []
"""What each open run found. If runs in several threads overlap, the last to end pops the first."""


class GlobalGenerators:
    """Within its block the generators are seeded, and afterwards they are as they were.

    The optimiser and the objective each have a state of their own, so that neither disturbs the
    other by drawing or by seeding. The generators' own `get_state` and `set_state` would cost
    100 µs an exchange, so their memory is copied instead.
    """

    def __init__(self, seed: np.random.SeedSequence) -> None:
        self._seed = seed
        self._waiting: _Copy | None = None

    def __enter__(self) -> Self:
        # Unlike the others, numba's generators are this thread's own.
        pointers = _helperlib.rnd_get_np_state_ptr(), _helperlib.rnd_get_py_state_ptr()
        numbas = [(pointer, _NUMBA_WORDS) for pointer in pointers]
        self._numbas_found = _Copy(numbas)
        _found.append((mtrand.get_bit_generator(), _Copy(_shared_places())))
        mtrand.set_bit_generator(_twister())
        for_objective, for_optimiser = self._seed.generate_state(2 * 10).reshape(2, 10)
        _seed_all(for_objective, pointers)
        self._waiting = _Copy(_shared_places() + numbas)
        _seed_all(for_optimiser, pointers)
        return self

    def __exit__(self, *_: Any) -> None:
        self._waiting = None
        self._numbas_found.swap()
        bit_generator, state = _found.pop()
        mtrand.set_bit_generator(bit_generator)
        state.swap()

    def exchange(self) -> None:
        """Pass from the optimiser's state to the objective's, or back."""
        if self._waiting:
            self._waiting.swap()


def _seed_all(words: NDArray[Any], numbas: tuple[int, int]) -> None:
    np.random.seed(words[:4])
    random.seed(words[4:8].tobytes())
    for pointer, word in zip(numbas, words[8:].tolist(), strict=True):
        _helperlib.rnd_seed(pointer, word)


@functools.cache
def _twister() -> np.random.MT19937:
    return np.random.MT19937(0)


@functools.cache
def _shared_places() -> list[_Place]:
    """NumPy's twister and its spare normal number, and Python's twister."""
    probe, mark = np.random.RandomState(0), 0.123456789
    probe.set_state((*probe.get_state()[:3], 1, mark))  # type: ignore[arg-type, index]
    spare = ctypes.string_at(id(probe), type(probe).__basicsize__).index(struct.pack("d", mark))
    header = object.__basicsize__
    return [
        (_twister().ctypes.state_address, _TWISTER_WORDS),
        # The flag that says whether there is a spare number stands in the 8 bytes before it.
        (id(mtrand._rand) + spare - 8, 4),
        (id(_PYTHONS) + header, (_random.Random.__basicsize__ - header) // 4),
    ]
