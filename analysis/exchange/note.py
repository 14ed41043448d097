"""What an export keeps beside an algorithm's files, as their formats have no place for it."""

import json
import posixpath
from dataclasses import dataclass
from typing import Any

from analysis.errors import InputError
from analysis.exchange.tree import Tree
from analysis.stored.manifest import ProblemRecord

NOTE = "metasweep.export"
"""It is JSON, but other tools take each `.json` file for an index."""
_TYPES = {
    "id": str,
    "title": str,
    "dim": int,
    "evaluations": int,
    "objectives": int,
    "constrained": bool,
    "maximise": bool,
    "optimum": float,
    "optimum_proven": bool,
    "threshold": float,
    "floor": float,
    "source": str,
}
_OPTIONAL = ("optimum", "floor")


@dataclass(frozen=True)
class Note:
    label: str
    protocol: str | None
    problems: dict[tuple[int, int], ProblemRecord]
    """By the function's number in the files, and the dimension."""
    files: list[str]
    """Those that the export wrote, so that the next one can remove them."""

    def encoded(self) -> bytes:
        problems = [
            {"number": number} | {name: getattr(record, name) for name in _TYPES}
            for (number, _), record in self.problems.items()
        ]
        return f"{json.dumps(vars(self) | {'problems': problems}, indent=1)}\n".encode()

    @classmethod
    def decoded(cls, data: bytes, shown: str) -> "Note":
        try:
            fields = json.loads(data)
            problems = {(int(one["number"]), int(one["dim"])): one for one in fields["problems"]}
            return cls(
                str(fields["label"]),
                fields["protocol"] and str(fields["protocol"]),
                {key: _record(one) for key, one in problems.items()},
                list(map(str, fields["files"])),
            )
        except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
            raise InputError(f"{shown} is damaged; export again, or remove it") from None


def _record(stored: dict[str, Any]) -> ProblemRecord:
    if not 1 <= stored["evaluations"] <= 10**15:
        raise ValueError
    fields: dict[str, Any] = {
        name: None if name in _OPTIONAL and stored[name] is None else kind(stored[name])
        for name, kind in _TYPES.items()
    }
    return ProblemRecord(**fields)


def notes_in(tree: Tree) -> dict[str, Note]:
    """By the folder that each stands in."""
    paths = (path for path in tree.files if posixpath.basename(path) == NOTE)
    return {posixpath.dirname(one): Note.decoded(tree.read(one), tree.shown(one)) for one in paths}
