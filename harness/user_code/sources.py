"""Reads from a user's source which files it may import, now or during a run."""

import ast
import functools
import itertools
import os
import re
from collections.abc import Callable, Iterable, Iterator
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import NamedTuple, TypeAlias

from harness.own_packages import PACKAGES

Read: TypeAlias = Callable[[Path], bytes]

_BY_NAME = {"import_module", "__import__"}
_BY_PATH = {"spec_from_file_location", "SourceFileLoader", "run_path", "run_module", "exec"}
_MOST_FOLDERS = 2000


class Import(NamedTuple):
    parts: tuple[str, ...]
    """The dotted name, which may end in a member of the module."""
    level: int
    taken: frozenset[str]
    """The members of the first part that the source uses."""
    deferred: bool
    """It stands in a function, and so may happen during a run."""


class Source(NamedTuple):
    imports: list[Import]
    defined: set[str]
    """The names that it gives to things of its own."""
    words: set[str]
    """Those in its strings, if it works out what to import."""
    computes_imports: bool


@functools.lru_cache(1024)
def scan(text: bytes) -> Source:
    try:
        tree = ast.parse(text)
    except (SyntaxError, ValueError):
        return Source([], set(), set(), False)
    nodes = list(ast.walk(tree))
    functions = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
    inner = {
        node
        for function in nodes
        if isinstance(function, functions)
        for node in ast.walk(function)
        if node is not function
    }
    members: dict[str, set[str]] = {}
    for node in nodes:
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            members.setdefault(node.value.id, set()).add(node.attr)
    imports = [
        Import(parts, level, frozenset(parts[1:2] or members.get(bound, ())), node in inner)
        for node in nodes
        for parts, level, bound in _imports(node)
    ]
    computes = any(_called(node) in _BY_NAME | _BY_PATH and not _imports(node) for node in nodes)
    defined = {name for node in nodes if node not in inner for name in _defined(node)}
    return Source(imports, defined, _words(nodes) if computes else set(), computes)


def _called(node: ast.AST) -> str | None:
    function = node.func if isinstance(node, ast.Call) else None
    return getattr(function, "attr", None) or getattr(function, "id", None)


def _imports(node: ast.AST) -> list[tuple[tuple[str, ...], int, str]]:
    """Each name that a statement or a call imports, with its level and the name that it gets."""
    if isinstance(node, ast.Import | ast.ImportFrom):
        level, prefix = getattr(node, "level", 0), getattr(node, "module", None) or ""
        return [
            (tuple(f"{prefix}.{one.name}".strip(".").split(".")), level, one.asname or one.name)
            for one in node.names
        ]
    if isinstance(node, ast.Call) and _called(node) in _BY_NAME and node.args:
        name = node.args[0].value if isinstance(node.args[0], ast.Constant) else None
        if isinstance(name, str) and re.fullmatch(r"[\w-]+(\.[\w-]+)*", name):
            return [(tuple(name.split(".")), 0, "")]
    return []


def _defined(node: ast.AST) -> list[str]:
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
        return [node.name]
    return [node.id] if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) else []


def _words(nodes: list[ast.AST]) -> set[str]:
    docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
    texts = (one.value for one in nodes if isinstance(one, ast.Constant) and one not in docstrings)
    return {word for text in texts if isinstance(text, str) for word in re.findall(r"[\w-]+", text)}


def module_files(place: Path) -> list[Path]:
    """The files that a module at `place`, which has no suffix, can be loaded from."""
    named = (place.with_name(place.name + suffix) for suffix in (".py", *EXTENSION_SUFFIXES))
    return [file for file in (place / "__init__.py", *named) if file.is_file()]


def reached(files: Iterable[Path], roots: list[Path], read: Read) -> dict[Path, Source]:
    """The files, and all under `roots` that their import statements lead to."""
    found: dict[Path, Source] = {}
    pending = list(files)
    while pending:
        path = pending.pop()
        if path not in found:
            found[path] = scan(read(path))
            for parts, level, _, _ in found[path].imports:
                bases = [path.parents[min(level, len(path.parents)) - 1]] if level else roots
                if level or parts[0] not in PACKAGES:
                    for base, end in itertools.product(bases, range(len(parts))):
                        pending += module_files(base.joinpath(*parts[: end + 1]))
    return found


def spelled(words: set[str], folder: Path) -> Iterator[Path]:
    """The Python files under `folder` that an import made of these words may mean."""
    beginnings = tuple(word for word in words if word.endswith("_") and word.strip("_"))
    for parent, folders, names in itertools.islice(os.walk(folder), _MOST_FOLDERS):
        if parent != str(folder) and {"pyvenv.cfg", "conda-meta"} & {*names, *folders}:
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if name[0] != ".")
        whole = parent != str(folder) and Path(parent).name in words
        for file in (Path(parent, name) for name in names if name.endswith(".py")):
            if whole or file.stem in words or file.stem.startswith(beginnings):
                yield file
