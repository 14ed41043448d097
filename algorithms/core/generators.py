"""The global generators of NumPy, `random` and numba, while a run lasts."""

import _random
import ctypes
import functools
import random
import struct
from typing import Any, Self, TypeAlias

import numpy as np
from numba import _helperlib

_State: TypeAlias = tuple[list[bytes], Any]

_TWISTER_BYTES = 4 * (624 + 1)
"""The words of a Mersenne twister, and its place among them."""
_NUMBA_BYTES = _TWISTER_BYTES + 4 + 8
"""numba adds a spare normal number, and a flag for it."""

_outer: list[tuple[np.random.BitGenerator, _State]] = []
"""What each open run found. If runs in several threads overlap, the last to end pops the first."""


class GlobalGenerators:
    """Within its block the generators are seeded, and afterwards they are as they were.

    The optimiser and the objective each have a state of their own, so that neither disturbs the
    other by drawing or by seeding. The generators' own `get_state` and `set_state` would cost
    100 µs an exchange, so their memory is copied instead.
    """

    def __init__(self, seed: np.random.SeedSequence) -> None:
        self._seeds = seed.generate_state(2 * 10).reshape(2, 10)
        self._memory: list[memoryview] = []

    def __enter__(self) -> Self:
        self._numba = _helperlib.rnd_get_np_state_ptr(), _helperlib.rnd_get_py_state_ptr()
        self._memory = [*_shared_memory(), *(_bytes_at(one, _NUMBA_BYTES) for one in self._numba)]
        _outer.append((np.random.get_bit_generator(), self._read()))
        np.random.set_bit_generator(_twister())
        self._seed(self._seeds[0])
        self._waiting = self._read()
        self._seed(self._seeds[1])
        return self

    def __exit__(self, *_: Any) -> None:
        bit_generator, state = _outer.pop()
        np.random.set_bit_generator(bit_generator)
        self._write(state)
        self._memory = []

    def exchange(self) -> None:
        """Pass from the optimiser's state to the objective's, or back."""
        if self._memory:
            present = self._read()
            self._write(self._waiting)
            self._waiting = present

    def _seed(self, words: Any) -> None:
        np.random.seed(words[:4])
        random.seed(words[4:8].tobytes())
        for place, word in zip(self._numba, words[8:].tolist(), strict=True):
            _helperlib.rnd_seed(place, word)

    def _read(self) -> _State:
        return list(map(bytes, self._memory)), _PYTHONS.gauss_next

    def _write(self, state: _State) -> None:
        contents, _PYTHONS.gauss_next = state
        for memory, content in zip(self._memory, contents, strict=True):
            memory[:] = content


_PYTHONS: Any = random.seed.__self__  # type: ignore[attr-defined]


@functools.cache
def _twister() -> np.random.MT19937:
    return np.random.MT19937(0)


@functools.cache
def _shared_memory() -> list[memoryview]:
    """NumPy's twister and its spare normal number, and Python's twister."""
    probe, mark = np.random.RandomState(0), 0.123456789
    probe.set_state((*probe.get_state()[:3], 1, mark))  # type: ignore[arg-type, index]
    spare = bytes(_bytes_at(id(probe), type(probe).__basicsize__)).index(struct.pack("d", mark))
    header = object.__basicsize__
    return [
        _bytes_at(_twister().ctypes.state_address, _TWISTER_BYTES),
        # The flag that says whether there is a spare number stands in the word before it.
        _bytes_at(id(np.random.mtrand._rand) + spare - 8, 16),
        _bytes_at(id(_PYTHONS) + header, _random.Random.__basicsize__ - header),
    ]


def _bytes_at(address: int, count: int) -> memoryview:
    return memoryview((ctypes.c_char * count).from_address(address)).cast("B")
