"""The `params` of an algorithm or a problem."""

import inspect
import itertools
import math
import re
from collections.abc import Iterator
from typing import Any

from harness.sweep.document import Node

MOST_MEMBERS = 10_000


def plain(value: Any) -> Any:
    """A parameter's value as JSON holds it, and the same in every process."""
    if isinstance(value, dict):
        return {str(key): plain(inner) for key, inner in value.items()}
    if isinstance(value, set | frozenset):
        return sorted(map(plain, value), key=repr)
    if isinstance(value, list | tuple):
        return [plain(inner) for inner in value]
    if hasattr(value, "tolist") and not inspect.isclass(value):
        return plain(value.tolist())
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if value is None or isinstance(value, str | int | float):
        return value
    return re.sub(r" at 0x\w+|metasweep_user_\w+\.", "", repr(value))


def grid(params: Node | None) -> Iterator[tuple[dict[str, Any], list[str]]]:
    """Each combination of the listed values, and the parameters that have several."""
    given = params.mapping() if params else {}
    axes = {
        name: [item.value for item in Node(value, params.file, f"{params.key}.{name}").items()]
        for name, value in given.items()
        if params
    }
    if params and math.prod(map(len, axes.values())) > MOST_MEMBERS:
        raise params.refusal(f"a grid may have at most {MOST_MEMBERS:,} members")
    varied = [name for name, values in axes.items() if len(values) > 1]
    for values in itertools.product(*axes.values()):
        yield dict(zip(axes, values, strict=True)), varied


def labelled(name: str, varied: dict[str, Any]) -> str:
    """The label of a grid's member."""
    return " ".join([name, *(f"{one}={value}" for one, value in varied.items())])
