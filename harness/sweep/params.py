"""The `params` of an algorithm or a problem."""

import datetime
import inspect
import itertools
import math
import re
from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

import numpy as np

from harness.sweep.document import Node
from harness.user_code.objects import Parcel

MOST_MEMBERS = 10_000
_DATA = str | bytes | int | float | complex | datetime.date | PurePath | np.generic | None


def plain(value: Any, module: str = "") -> Any:
    """A parameter's value as JSON holds it, and the same whatever its `module` is called."""
    if isinstance(value, dict):
        return {str(key): plain(inner, module) for key, inner in value.items()}
    if isinstance(value, set | frozenset):
        return sorted((plain(inner, module) for inner in value), key=repr)
    if isinstance(value, list | tuple):
        return [plain(inner, module) for inner in value]
    if hasattr(value, "tolist") and not inspect.isclass(value):
        return plain(value.tolist(), module)
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if value is None or isinstance(value, str | int | float):
        return value
    return re.sub(rf" at 0x\w+|(?<=[<']){re.escape(module)}\.", "", repr(value))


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


def _is_data(value: Any) -> bool:
    """Whether `plain` shows all of it, as it does of whatever a sweep file can hold."""
    if isinstance(value, dict):
        return all(map(_is_data, value.items()))
    if isinstance(value, list | tuple | set | frozenset):
        return all(map(_is_data, value))
    return isinstance(value, _DATA) or (type(value) is np.ndarray and not value.dtype.hasobject)


def packed(given: dict[str, Any]) -> dict[str, Any]:
    """With a parcel for each function or other object, which a sweep in Python can give."""
    return {
        name: value if _is_data(value) else Parcel.of(value).settled()
        for name, value in given.items()
    }


def unpacked(given: dict[str, Any]) -> dict[str, Any]:
    return {name: one.load() if isinstance(one, Parcel) else one for name, one in given.items()}


def parcels(given: dict[str, Any]) -> list[Parcel]:
    return [value for _, value in sorted(given.items()) if isinstance(value, Parcel)]
