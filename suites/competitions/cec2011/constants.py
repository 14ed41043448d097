"""Reads the files in `data`, each of which names its source."""

import functools
import tomllib
from pathlib import Path
from typing import Any

import numpy as np

from suites.compiled.jit import Matrix


@functools.cache
def read(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / "data" / f"{name}.toml").read_text("utf-8"))


def columns(rows: list[list[float]]) -> Matrix:
    """A table, turned so that each of its columns is a row."""
    return np.array(rows, dtype=float).T
