"""What the audit found in the built-in algorithms, with their default parameters."""

import functools
import json
from pathlib import Path
from typing import Any, NamedTuple

FILE = Path(__file__).with_name("known.json")


class Known(NamedTuple):
    biases: list[str]
    """`centre`, `diagonal`, both or neither."""
    parameters: dict[str, Any]
    """Those that were audited, as a manifest holds them."""


@functools.cache
def verdicts() -> dict[str, Known]:
    """By an algorithm's name."""
    return {name: Known(**one) for name, one in json.loads(FILE.read_bytes()).items()}


def as_text(found: dict[str, Known]) -> str:
    """The content of `FILE`, with a line for each algorithm."""
    lines = (f" {json.dumps(name)}: {json.dumps(found[name]._asdict())}" for name in sorted(found))
    return "{\n" + ",\n".join(lines) + "\n}\n"
