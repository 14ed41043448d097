"""Writes rows into Parquet parts, and merges small parts into few."""

import threading
import time
import uuid
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from analysis.stored.location import Location
from analysis.stored.parts import batches
from analysis.stored.schema import RUN_SCHEMA

FLUSH_SECONDS = 1.0
FULL_PART_BYTES = 64 * 2**20
_ROW_GROUP_BYTES = 8 * 2**20
_MERGED_AT_ONCE = 16
_OPTIONS: dict[str, Any] = {
    "compression": "zstd",
    "write_page_checksum": True,
    "write_statistics": ["algorithm", "problem", "dim", "run"],
    "use_dictionary": ["algorithm", "problem", "status", "key", "trace_evaluations.list.element"],
}


def _row_groups(rows: Iterable[pa.RecordBatch]) -> Iterator[pa.Table]:
    """Each in one piece, which is written in half the time that a thousand leases' rows take."""
    group, size = [], 0
    for batch in rows:
        group.append(batch)
        size += batch.get_total_buffer_size()
        if size >= _ROW_GROUP_BYTES:
            yield pa.Table.from_batches(group, RUN_SCHEMA).combine_chunks()
            group, size = [], 0
    if group:
        yield pa.Table.from_batches(group, RUN_SCHEMA).combine_chunks()


def write_part(folder: Location, rows: Iterable[pa.RecordBatch]) -> Location:
    """Write a new part, which appears whole or not at all."""
    folder.make_folder()
    part = folder / f"part-{uuid.uuid4().hex[:16]}.parquet"
    with part.writing() as stream, pq.ParquetWriter(stream, RUN_SCHEMA, **_OPTIONS) as writer:
        for group in _row_groups(rows):
            writer.write_table(group)
    return part


def merge(folder: Location, parts: list[Location]) -> Location:
    """Replace parts by one. A crash in between leaves rows twice, until the folder next opens."""
    merged = write_part(folder, (batch for part in parts for batch in batches(part)))
    for part in parts:
        part.delete()
    return merged


def compact(folder: Location) -> None:
    """Merge the parts that are not yet full."""
    groups: list[list[Location]] = [[]]
    total = 0
    for part in folder.children():
        size = part.size()
        if size < FULL_PART_BYTES / 2:
            if total + size > FULL_PART_BYTES:
                groups, total = [*groups, []], 0
            groups[-1].append(part)
            total += size
    for group in groups:
        if len(group) > 1:
            merge(folder, group)


class PartWriter:
    """Stores the rows it is given within a second, from a thread of its own.

    Sixteen parts of one generation become one of the next, so a row is rewritten only a few times
    and a sweep of any length has few files. `check_lock` raises if the folder is no longer ours.
    """

    def __init__(self, folder: Location, check_lock: Callable[[], None] = lambda: None) -> None:
        self._folder, self._check_lock = folder, check_lock
        self._pending: list[pa.RecordBatch] = []
        self._generations: dict[int, list[tuple[Location, int]]] = {}
        self._changed = threading.Condition()
        self._size, self._closing = 0, False
        self._error: BaseException | None = None
        self._thread = threading.Thread(target=self._keep_writing, daemon=True)
        self._thread.start()

    def add(self, batch: pa.RecordBatch) -> None:
        """Queue rows, waiting while the disk lags far behind. Raises what writing has raised."""
        with self._changed:
            self._changed.wait_for(lambda: self._size < 2 * _ROW_GROUP_BYTES or self._error)
            self.check()
            if batch.num_rows:
                self._pending.append(batch)
                self._size += batch.get_total_buffer_size()
                self._changed.notify_all()

    def check(self) -> None:
        if self._error:
            raise self._error

    def close(self) -> None:
        """Store what is queued."""
        with self._changed:
            self._closing = True
            self._changed.notify_all()
        self._thread.join()
        self.check()

    def _keep_writing(self) -> None:
        due, closing = 0.0, False
        try:
            while not closing:
                with self._changed:
                    self._changed.wait_for(lambda: self._pending or self._closing)
                    self._changed.wait_for(
                        lambda: self._closing or self._size >= _ROW_GROUP_BYTES,
                        due - time.monotonic(),
                    )
                    rows, closing = self._pending, self._closing
                    self._pending, self._size = [], 0
                    self._changed.notify_all()
                due = time.monotonic() + FLUSH_SECONDS
                if rows:
                    self._check_lock()
                    self._file(write_part(self._folder, rows), 0)
        except BaseException as error:
            with self._changed:
                self._error = error
                self._changed.notify_all()

    def _file(self, part: Location, generation: int) -> None:
        size = part.size()
        if size >= FULL_PART_BYTES / 2:
            return
        peers = self._generations.setdefault(generation, [])
        peers.append((part, size))
        if len(peers) == _MERGED_AT_ONCE or sum(size for _, size in peers) >= FULL_PART_BYTES:
            del self._generations[generation]
            self._file(merge(self._folder, [peer for peer, _ in peers]), generation + 1)
