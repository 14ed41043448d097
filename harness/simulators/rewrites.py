"""Finds the scratch files of a program that Python never opens, such as a wrapper script's."""

import contextlib
import os
from collections import Counter, deque

from analysis.stored.schema import MANIFEST

_MOST_ENTRIES = 2000
_CALLS_IN_A_ROW = 3


class Rewrites:
    """Looks at a folder between calls of a program."""

    def __init__(self) -> None:
        self._last: dict[str, tuple[int, int]] = {}
        self._changes: Counter[str] = Counter()

    def look(self, folder: str) -> list[str]:
        """The files that the last few calls have each changed, the last without adding to them."""
        last, now = self._last, _stamps(folder)
        changed = [path for path in now.keys() & last.keys() if now[path] != last[path]]
        self._last, self._changes = now, Counter({one: self._changes[one] + 1 for one in changed})
        return [
            path
            for path in sorted(changed)
            if self._changes[path] >= _CALLS_IN_A_ROW and 0 < now[path][1] <= last[path][1]
        ]


def _stamps(folder: str) -> dict[str, tuple[int, int]]:
    """The time and size of the files nearest to `folder`, outside results and hidden folders."""
    stamps: dict[str, tuple[int, int]] = {}
    pending, room = deque([folder]), _MOST_ENTRIES
    while pending and room > 0:
        with contextlib.suppress(OSError), os.scandir(pending.popleft()) as listing:
            entries = [entry for _, entry in zip(range(room), listing, strict=False)]
            room -= len(entries)
            if stamps and {MANIFEST, "pyvenv.cfg"} & {entry.name for entry in entries}:
                continue
            for entry in entries:
                if entry.is_dir(follow_symlinks=False):
                    pending += [entry.path] * (not entry.name.startswith((".", "__")))
                elif entry.is_file(follow_symlinks=False):
                    with contextlib.suppress(OSError):
                        stamps[entry.path] = entry.stat().st_mtime_ns, entry.stat().st_size
    return stamps
