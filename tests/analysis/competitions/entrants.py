"""Writes small entrants' folders, and reads them as a report does."""

from pathlib import Path

import numpy as np

from analysis.stored.location import Location
from analysis.study.gathering import gather
from analysis.study.options import Options


def falling(rows, runs, level=1.0):
    """A row a record point. Run r ends at `level` x (r + 1)."""
    return level * np.outer(np.arange(rows, 0, -1), np.arange(1, runs + 1))


def as_text(matrix, between=" ", before="", after="\n"):
    return "".join(before + between.join(map(repr, row)) + after for row in matrix.tolist())


def put(path, content):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    content = as_text(content) if isinstance(content, np.ndarray) else content
    Path(path).write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read(*sources, **options):
    return gather([Location.of(source) for source in sources], Options.of(**options))


def said(study):
    return " ".join(study.readings + study.remarks)
