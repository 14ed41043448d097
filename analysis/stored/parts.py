"""Reads the Parquet files that hold a folder's runs."""

import contextlib
import itertools
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import pyarrow as pa
import pyarrow.parquet as pq

from analysis.errors import InputError
from analysis.stored.location import Location
from analysis.stored.manifest import refuse_newer
from analysis.stored.schema import RUN_SCHEMA, RUNS, VERSION_KEY

_Kept = TypeVar("_Kept")
_ATTEMPTS = 10
_BATCH_ROWS = 1024


class DamagedPart(Exception):
    """A file among the parts is cut short, corrupt, or not a part at all."""


def _parsed(part: Location, stream: Any, columns: list[str] | None) -> Iterator[pa.RecordBatch]:
    file = pq.ParquetFile(stream, page_checksum_verification=True)
    version = (file.schema_arrow.metadata or {}).get(VERSION_KEY, b"")
    if version.isdigit():
        refuse_newer(int(version), part)
    if not version or not file.schema_arrow.equals(RUN_SCHEMA):
        raise DamagedPart(part)
    yield from file.iter_batches(_BATCH_ROWS, columns=columns, use_threads=False)


def batches(part: Location, columns: list[str] | None = None) -> Iterator[pa.RecordBatch]:
    """The rows of one part, a bounded number at a time."""
    if part.is_folder():
        raise DamagedPart(part)
    given = 0
    with contextlib.suppress(pa.ArrowInvalid, OSError), part.open() as stream:
        for batch in _parsed(part, stream, columns):
            yield batch
            given += 1
        return
    # Arrow raises the same for a failed read as for bad bytes. In memory, it can only be the bytes.
    whole = pa.BufferReader(part.read())
    try:
        yield from itertools.islice(_parsed(part, whole, columns), given, None)
    except (pa.ArrowInvalid, OSError) as error:
        raise DamagedPart(part) from error


def read_runs(folder: Location, columns: list[str] | None = None) -> tuple[pa.Table, list[str]]:
    """The stored rows in no fixed order, and the names of the files that could not be read.

    A sweep may be merging parts meanwhile, so a row can come twice.
    """
    rows, damaged = read_batches(folder, columns or RUN_SCHEMA.names, lambda batch: batch)
    return as_table(rows, columns or RUN_SCHEMA.names), damaged


def as_table(rows: list[pa.RecordBatch], columns: list[str]) -> pa.Table:
    return pa.Table.from_batches(rows) if rows else RUN_SCHEMA.empty_table().select(columns)


def read_batches(
    folder: Location, columns: list[str], keep: Callable[[pa.RecordBatch], _Kept]
) -> tuple[list[_Kept], list[str]]:
    """As `read_runs`, but only what `keep` makes of each batch stays in memory."""
    read: dict[str, list[_Kept] | None] = {}
    for _ in range(_ATTEMPTS):
        try:
            parts = (folder / RUNS).children()
            for part in parts:
                if part.shown not in read:
                    read[part.shown] = _whole_or_none(map(keep, batches(part, columns)))
        except FileNotFoundError:
            continue
        except OSError as error:
            raise InputError(f"{folder} cannot be read: {error}") from None
        rows = [batch for part in parts for batch in read[part.shown] or ()]
        damaged = [part.shown for part in parts if read[part.shown] is None]
        return rows, damaged
    raise InputError(f"the files in {folder / RUNS} keep vanishing")


def _whole_or_none(rows: Iterator[_Kept]) -> list[_Kept] | None:
    try:
        return list(rows)
    except DamagedPart:
        return None
