"""Reads a sweep file into plain values, and checks them with their place in the file at hand."""

import contextlib
import math
import numbers
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, YAMLError
from ruamel.yaml.nodes import MappingNode, ScalarNode

import suites
from analysis.decoding import decode, is_guessed
from harness.console import say
from harness.errors import InputError
from suites.errors import unknown

LARGEST_FILE = 256 * 1024
MOST_VALUES = 100_000
_REAL: Any = numbers.Real


@dataclass(frozen=True)
class Node:
    """A value of the sweep, and where it stands."""

    value: Any
    file: str
    key: str = ""

    def refusal(self, reason: object) -> InputError:
        return InputError(": ".join(filter(None, (self.file, self.key, str(reason)))))

    @contextlib.contextmanager
    def blamed(self) -> Iterator[None]:
        """Give this place to whatever input is refused within the block."""
        try:
            yield
        except suites.InputError as error:
            raise self.refusal(error) from None

    def mapping(self) -> dict[str, Any]:
        if not isinstance(self.value, Mapping):
            raise self.refusal(f"expected lines of `key: value`, not {self.shown()}")
        return {str(key): value for key, value in self.value.items()}

    def fields(self, valid: Iterable[str], required: Iterable[str] = ()) -> dict[str, "Node"]:
        """The entries of a mapping, under their keys in lower case. Empty ones are left out."""
        found: dict[str, Node] = {}
        for given, value in self.mapping().items():
            key = given.strip().lower()
            if key not in valid:
                raise self.refusal(unknown("key", given, valid))
            if key in found:
                raise self.refusal(f"the key {key!r} is given twice")
            found[key] = Node(value, self.file, f"{self.key}.{key}".lstrip("."))
        found = {key: node for key, node in found.items() if node.value is not None}
        for key in required:
            if key not in found:
                raise self.refusal(f"the key {key!r} is missing or empty")
        return found

    def entry(self, valid: Iterable[str]) -> dict[str, "Node"]:
        """The fields of an algorithm or a problem, which may be written as its name alone."""
        if isinstance(self.value, Mapping):
            return self.fields(valid, required=["name"])
        return {"name": self}

    def items(self) -> list["Node"]:
        """The members of a list, which may not be empty. A single value is a list of one."""
        if not isinstance(self.value, list | tuple | range):
            return [self]
        if not self.value:
            raise self.refusal("the list is empty")
        return [Node(value, self.file, f"{self.key}[{i}]") for i, value in enumerate(self.value)]

    def text(self) -> str:
        if not isinstance(self.value, str | numbers.Real) or not str(self.value).strip():
            raise self.refusal(f"expected a name, not {self.shown()}")
        return str(self.value).strip()

    def flag(self) -> bool:
        word = str(self.value).lower()
        if word not in ("true", "yes", "on", "false", "no", "off"):
            raise self.refusal(f"must be true or false, not {self.shown()}")
        return word in ("true", "yes", "on")

    def number(self, least: float = -math.inf, most: float = math.inf) -> float:
        value: Any = self.value
        with contextlib.suppress(ValueError):
            value = float(value) if isinstance(value, str) else value
        if isinstance(value, bool) or not isinstance(value, _REAL) or not abs(value) < 1e308:
            raise self.refusal(f"must be a number, not {self.shown()}")
        number: float = value if isinstance(value, int) else float(value)
        if not least <= number <= most:
            limit = f"at least {least:,}" if number < least else f"at most {most:,}"
            raise self.refusal(f"must be {limit}, not {self.shown()}")
        return number

    def whole(self, least: int, most: int = 2**63 - 1) -> int:
        value = self.number(least, most)
        if value != int(value):
            raise self.refusal(f"must be a whole number, not {self.shown()}")
        return int(value)

    def wholes(self, least: int) -> list[int]:
        """The values of a key that takes one whole number or a list, each once."""
        return list(dict.fromkeys(item.whole(least) for item in self.items()))

    def shown(self) -> str:
        text = "nothing" if self.value is None else repr(self.value)
        return text if len(text) <= 60 else f"{text[:57]}..."


def read(path: Path) -> Node:
    """The content of a YAML file, in any usual encoding."""
    whole = Node(None, str(path))
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
        if len(data) > LARGEST_FILE:
            raise whole.refusal(f"a sweep file may have at most {LARGEST_FILE // 1024} KiB")
        text = decode(data)
    except OSError as error:
        raise whole.refusal(error.strerror) from None
    except UnicodeError:
        raise whole.refusal("this is not a text file in UTF-8, UTF-16 or Windows-1252") from None
    try:
        with warnings.catch_warnings(action="ignore"):
            yaml = YAML(typ="safe", pure=True)
            tree = yaml.compose(text)
            if tree is None:
                raise whole.refusal("the file is empty")
            _inspect(tree, whole)
            content = Node(yaml.constructor.construct_document(tree), str(path))
    except InputError:
        raise
    except RecursionError:
        raise whole.refusal("the values are nested too deeply") from None
    except (YAMLError, ValueError, TypeError) as error:
        raise whole.refusal(_syntax_fault(error)) from None
    _tell_guessed_text(data, content)
    return content


def _tell_guessed_text(data: bytes, content: Node) -> None:
    """A comment does no harm in the wrong code page."""
    guessed = is_guessed(data) and re.search(r"[^\s'\"]*[^\0-\x7f][^\s'\"]*", str(content.value))
    if guessed:
        say(
            f"{content.file} was read as Windows-1252. If it does not say {guessed[0]}, "
            "save it as UTF-8."
        )


def _inspect(tree: Any, whole: Node) -> None:
    """Refuse a key given twice, and aliases that expand without measure."""
    pending, count = [tree], 1
    while pending:
        node = pending.pop()
        inner = [] if isinstance(node, ScalarNode) else node.value
        if isinstance(node, MappingNode):
            seen = set()
            for key in (key for key, _ in inner if isinstance(key, ScalarNode)):
                if key.value in seen:
                    line = key.start_mark.line + 1
                    raise whole.refusal(f"line {line}: the key {key.value!r} is given twice")
                seen.add(key.value)
            inner = [part for pair in inner for part in pair]
        count += len(inner)
        if count > MOST_VALUES:
            raise whole.refusal(f"its aliases expand to more than {MOST_VALUES:,} values")
        pending += inner


def _syntax_fault(error: Exception) -> str:
    mark = getattr(error, "problem_mark", None)
    fault = str(getattr(error, "problem", None) or error).splitlines()[0]
    advice = "; indent with spaces" if "'\\t'" in fault else ""
    return f"{f'line {mark.line + 1}: ' if mark else ''}not valid YAML: {fault}{advice}"
