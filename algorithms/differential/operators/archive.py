"""The archive of beaten parents, and the ways in which it is kept to its size."""

import numpy as np

from algorithms.core.door import Door
from algorithms.operators.selection import copy
from suites.compiled.draws import integer
from suites.compiled.jit import Matrix, compiled, inlined


class Archive:
    """The first `size` of `rows`. Selection appends to them, and a method here cuts them back."""

    def __init__(self, door: Door, room: int, dim: int) -> None:
        self._door, self.rows, self.size = door, np.empty((room, dim)), 0

    def drop_at_random(self, most: int) -> None:
        """Drop entries, old or new alike, until at most `most` remain."""
        if self.size > most:
            _drop(self._door, self.rows, self.size, most)
            self.size = most

    def overwrite_at_random(self, most: int) -> None:
        """Let each entry after the first `most` take the place of a random one of those."""
        if self.size > most:
            _overwrite(self._door, self.rows, self.size, most)
            self.size = most

    def drop_last(self, most: int) -> None:
        """Drop the entries after the first `most`."""
        self.size = min(self.size, most)

    def drop_duplicates(self, new: int) -> None:
        """Drop those of the last `new` entries that equal an earlier one."""
        self.size = _distinct(self.rows, self.size - new, self.size)


@compiled
def _drop(door: Door, rows: Matrix, size: int, most: int) -> None:
    for last in range(size - 1, most - 1, -1):
        copy(rows[last], rows[integer(door, last + 1)])


@compiled
def _overwrite(door: Door, rows: Matrix, size: int, most: int) -> None:
    for extra in range(most, size):
        copy(rows[extra], rows[integer(door, most)])


@inlined
def _is_among(rows: Matrix, row: int, count: int) -> bool:
    for other in range(count):
        d = 0
        while rows[other, d] == rows[row, d]:
            d += 1
            if d == rows.shape[1]:
                return True
    return False


@compiled
def _distinct(rows: Matrix, old: int, size: int) -> int:
    kept = old
    for row in range(old, size):
        if not _is_among(rows, row, kept):
            copy(rows[row], rows[kept])
            kept += 1
    return kept
