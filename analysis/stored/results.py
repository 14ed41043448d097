"""A results folder in memory."""

import os
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.stored.location import Location
from analysis.stored.manifest import Manifest, read_manifest
from analysis.stored.parts import read_runs
from analysis.stored.schema import FRONTS, IDENTITY


@dataclass(frozen=True)
class Results:
    folder: Location
    manifest: Manifest
    runs: pd.DataFrame
    """A row a run, in the order of the sweep: by algorithm, then problem, then run."""
    damaged: list[str]
    """The files among the runs that could not be read."""

    def true_fronts(self) -> dict[tuple[str, int], NDArray[np.float64]]:
        """The reference front of each (problem, dimension) that has one, a row a point."""
        file = self.folder / FRONTS
        try:
            if not file.is_file():
                return {}
            rows = pq.read_table(pa.BufferReader(file.read())).to_pylist()
        except OSError as error:
            raise InputError(f"{file} cannot be read: {error}") from None
        return {(row["problem"], row["dim"]): np.array(row["front"]) for row in rows}


def load(folder: str | os.PathLike[str] | Location, columns: list[str] | None = None) -> Results:
    """Read a results folder, finished or not: all the columns of its runs, or those named."""
    location = Location.of(folder)
    manifest = read_manifest(location)
    table, damaged = read_runs(location, columns)
    runs = table.to_pandas(self_destruct=True, split_blocks=True).drop_duplicates(IDENTITY)
    # Arrow keeps the buffers that it has done with, and NumPy cannot reuse them.
    del table
    pa.default_memory_pool().release_unused()
    labels = pd.Index([algorithm.label for algorithm in manifest.algorithms])
    problems = pd.MultiIndex.from_tuples([(one.id, one.dim) for one in manifest.problems])
    algorithm = labels.get_indexer(runs["algorithm"])
    problem = problems.get_indexer(pd.MultiIndex.from_frame(runs[["problem", "dim"]]))
    order = np.lexsort((runs["run"], problem, algorithm))
    order = order[((algorithm >= 0) & (problem >= 0))[order]]
    return Results(location, manifest, runs.iloc[order].reset_index(drop=True), damaged)
