"""A results folder in memory."""

import os
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.stored.location import Location
from analysis.stored.manifest import Manifest, read_manifest
from analysis.stored.parts import as_table, read_batches
from analysis.stored.schema import FRONTS, IDENTITY, RUN_SCHEMA

_TRACES = {"trace_evaluations": np.int64, "trace_f": np.float64, "trace_violation": np.float64}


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
    """Read a results folder, finished or not: all the columns of its runs, or those named.

    Traces that are asked for by name are read-only, and runs with equal ones share them.
    """
    location = Location.of(folder)
    manifest = read_manifest(location)
    traces = [name for name in columns or () if name in _TRACES]
    runs, damaged = _frame(location, columns or RUN_SCHEMA.names, traces)
    runs = runs.drop_duplicates(IDENTITY)
    # Arrow keeps the buffers that it has done with, and NumPy cannot reuse them.
    pa.default_memory_pool().release_unused()
    labels = pd.Index([algorithm.label for algorithm in manifest.algorithms])
    problems = pd.MultiIndex.from_tuples([(one.id, one.dim) for one in manifest.problems])
    algorithm = labels.get_indexer(runs["algorithm"])
    problem = problems.get_indexer(pd.MultiIndex.from_frame(runs[["problem", "dim"]]))
    order = np.lexsort((runs["run"], problem, algorithm))
    order = order[((algorithm >= 0) & (problem >= 0))[order]]
    return Results(location, manifest, runs.iloc[order].reset_index(drop=True), damaged)


def _frame(
    folder: Location, columns: list[str], traces: list[str]
) -> tuple[pd.DataFrame, list[str]]:
    """Most runs have the same counts and no violations, which is two thirds of their traces."""
    shared: dict[str, dict[bytes, NDArray[Any]]] = {name: {} for name in traces}

    def split(batch: pa.RecordBatch) -> tuple[pa.RecordBatch, dict[str, list[NDArray[Any] | None]]]:
        own = {name: _shared(batch[name], _TRACES[name], shared[name]) for name in traces}
        return batch.drop_columns(traces), own

    read, damaged = read_batches(folder, columns, split)
    table = as_table([batch for batch, _ in read], [one for one in columns if one not in traces])
    found = {name: [row for _, own in read for row in own[name]] for name in traces}
    del read
    runs = table.to_pandas(self_destruct=True, split_blocks=True)
    series = {name: pd.Series(rows, dtype=object) for name, rows in found.items()}
    return runs.assign(**series), damaged


def _shared(
    column: pa.Array, kind: type, known: dict[bytes, NDArray[Any]]
) -> list[NDArray[Any] | None]:
    rows = column.to_numpy(zero_copy_only=False)
    contents = [None if row is None else row.astype(kind, copy=False).tobytes() for row in rows]
    for one in contents:
        if one is not None and one not in known:
            known[one] = np.frombuffer(one, kind)
    return [None if one is None else known[one] for one in contents]
