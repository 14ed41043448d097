"""Brings home the files that a user's code writes in a node's copy of the user's folders."""

import contextlib
import hashlib
import socket
from collections.abc import Callable
from pathlib import Path

from analysis.stored.location import Location
from harness.cluster.shipping import LARGEST_SHIPMENT, Shipment, files_in
from harness.execution.tasks import Written

FOLDER = "written"


def gather(shipment: Shipment, copies: dict[Path, Path]) -> list[Written]:
    """The files that differ from what was shipped, and that no worker of this node has sent."""
    found, room = [], LARGEST_SHIPMENT
    for folder, copy in copies.items():
        home = Path(socket.gethostname(), folder.name if len(copies) > 1 else "")
        for file in files_in(copy):
            name = file.relative_to(copy).as_posix()
            # Another worker may delete its scratch file meanwhile.
            with contextlib.suppress(OSError):
                status = file.stat()
                content = file.read_bytes() if status.st_size <= room else None
                if content is not None and content == shipment[folder].get(name):
                    continue
                _mark(copy, f"{name} {status.st_mtime_ns} {status.st_size}")
                room -= len(content or b"")
                found.append(Written((home / name).as_posix(), str(file), status.st_mtime, content))
    return found


def _mark(copy: Path, version: str) -> None:
    """Raises `FileExistsError` for a version of a file that was marked before."""
    marks = copy / ".sent"
    marks.mkdir(exist_ok=True)
    (marks / hashlib.sha256(ascii(version).encode()).hexdigest()).touch(exist_ok=False)


class Keeper:
    """Stores the latest version of each file in the results folder."""

    def __init__(self, results: Location, say: Callable[[str], None]) -> None:
        self._folder, self._say = results / FOLDER, say
        self._times: dict[str, float] = {}

    def __call__(self, files: list[Written]) -> None:
        for name, origin, time, content in files:
            if not self._times:
                self._say(f"Files that the runs wrote on the nodes are copied to {self._folder}.")
            if time < self._times.get(name, time):
                continue
            self._times[name] = time
            try:
                if content is None:
                    raise OSError("it is too large")
                (self._folder / name.rpartition("/")[0]).make_folder()
                (self._folder / name).write(content)
            except OSError as error:
                self._say(f"{origin} stays on {name.partition('/')[0]}: {error}.")
