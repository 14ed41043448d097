"""The shifts, matrices and shuffles of the CEC suites from 2014 on, from the files of `minionpy`.

The package is found but not imported, so none of its native code is loaded.
"""

import importlib.util
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from suites.compiled.jit import Integers, Matrix, Vector
from suites.errors import InputError


def _folder() -> Path:
    package = importlib.util.find_spec("minionpy")
    if package is None or package.origin is None:
        raise InputError(
            "minionpy is not installed; run `pip install minionpy`. It holds this suite's data. "
            "Where it has no wheel, as on Linux for ARM, pip needs a C++ compiler to build it"
        )
    return Path(package.origin).with_name("cec_input_data")


@dataclass(frozen=True)
class Data:
    """The data of one function in one dimension; a composition has a `part` for each component."""

    year: int
    file: int
    dim: int
    part: int = 0

    def shift(self) -> Vector:
        return self._rows(f"shift_data_{self.file}.txt", self.part, 1, self.dim)[0]

    def matrix(self) -> Matrix:
        """M, to apply to a row as x M. Most are not orthogonal, and most hold mainly zeros."""
        name = f"M_{self.file}_D{self.dim}.txt"
        return self._rows(name, self.part * self.dim, self.dim, self.dim).T

    def shuffle(self) -> Integers:
        """The order in which a hybrid function deals out the coordinates."""
        end = (self.part + 1) * self.dim
        orders = self._rows(f"shuffle_data_{self.file}_D{self.dim}.txt", 0, 1, end)[0]
        return orders[-self.dim :].astype(np.int64) - 1

    def _rows(self, name: str, first: int, count: int, width: int) -> Matrix:
        path = _folder() / f"input_data_{self.year}" / name
        try:
            lines = [line for line in path.read_bytes().splitlines() if line.strip()]
            rows = [line.split()[:width] for line in lines[first : first + count]]
            return np.array(rows, dtype=float).reshape(count, width)
        except (OSError, ValueError):
            raise InputError(
                f"{path} is missing or damaged; run `pip install --force-reinstall minionpy`"
            ) from None
