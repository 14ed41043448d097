"""A small file through which a running sweep tells `metasweep status` how it is doing."""

import contextlib
import dataclasses
import json
import threading
import time
from dataclasses import dataclass
from typing import Any

from analysis.stored.location import Location

_FILE = "progress.json"
_BEAT_SECONDS = 2.0
_SILENCE_SECONDS = 20.0


@dataclass(frozen=True)
class Heartbeat:
    workers: int = 0
    runs_a_second: float | None = None
    seconds_left: float | None = None


class HeartbeatWriter:
    """Within its block, keeps writing the `latest` heartbeat; the file goes when the block ends."""

    def __init__(self, folder: Location) -> None:
        self.latest = Heartbeat()
        self._file, self._ended = folder / _FILE, threading.Event()
        self._thread = threading.Thread(target=self._keep_beating, daemon=True)

    def __enter__(self) -> "HeartbeatWriter":
        self._thread.start()
        return self

    def __exit__(self, *_: Any) -> None:
        self._ended.set()
        self._thread.join()
        with contextlib.suppress(OSError):
            self._file.delete()

    def _keep_beating(self) -> None:
        while not self._ended.is_set():
            fields = dataclasses.asdict(self.latest) | {"time": time.time()}
            with contextlib.suppress(OSError):
                self._file.write(json.dumps(fields).encode(), durable=False)
            self._ended.wait(_BEAT_SECONDS)


def read_heartbeat(folder: Location) -> Heartbeat | None:
    """The heartbeat of the sweep that is running in `folder`, if one is."""
    try:
        fields = json.loads((folder / _FILE).read())
        return Heartbeat(**fields) if time.time() - fields.pop("time") < _SILENCE_SECONDS else None
    except (OSError, ValueError, KeyError, TypeError):
        return None
