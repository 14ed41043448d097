"""Gives a user's code the same random numbers in every process while it loads."""

import contextlib
import hashlib
import inspect
import itertools
import random
import threading
import traceback
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any, TypeAlias

import numpy as np

from algorithms.core.generators import GlobalGenerators
from harness.user_code.places import is_installed, normal

State: TypeAlias = tuple[Any, Any]
"""Of NumPy's global generator and of Python's."""

_STRETCH, _STRETCHES = 2**16, 64


def state() -> State:
    return np.random.get_state(legacy=False), random.getstate()


def _twisters(of: State) -> list[tuple[tuple[int, ...], int]]:
    numpys, pythons = of[0]["state"], of[1][1]
    return [(tuple(numpys.get("key", ())), numpys.get("pos", 0)), (pythons[:-1], pythons[-1])]


def digest(of: State) -> str:
    return hashlib.sha256(repr(_twisters(of)).encode()).hexdigest()


def _words(key: tuple[int, ...], place: int) -> np.random.MT19937:
    twister = np.random.MT19937(0)
    twister.state = {"bit_generator": "MT19937", "state": {"key": key, "pos": place}}  # type: ignore[typeddict-item]
    return twister


def _drawn_since(before: State) -> bool:
    """Whether numbers came from that state. Code that seeds first owes nothing to it."""
    for old, new in zip(_twisters(before), _twisters(state()), strict=True):
        if old != new and old[0] and new[0]:
            stream, following = _words(*old), _words(*new).random_raw(2).tobytes()
            if any(following in stream.random_raw(_STRETCH).tobytes() for _ in range(_STRETCHES)):
                return True
    return False


@dataclass
class Draws:
    """What the code within `seeded` took from our seeds."""

    by_module: dict[Path, str] = field(default_factory=dict)
    """The hash of the state that each module drew from."""
    any: bool = False


@contextlib.contextmanager
def seeded(start: State | None = None) -> Iterator[Draws]:
    """Seed the global generators, and any that is made without a seed. The caller's are kept.

    The seed is not the sweep's, since sweeps with other seeds are pooled as runs on one problem.
    """
    draws = Draws()
    with GlobalGenerators(np.random.SeedSequence(0)), _entropy(draws), _modules_watched(draws):
        if start:
            np.random.set_state(start[0])
            random.setstate(start[1])
        before = state()
        yield draws
        draws.any |= _drawn_since(before)


@contextlib.contextmanager
def _modules_watched(draws: Draws) -> Iterator[None]:
    """A library is loaded in one process and not yet in another, so its import leaves no trace."""
    thread, in_library = threading.get_ident(), False
    usual = SourceFileLoader.exec_module

    def exec_module(loader: SourceFileLoader, module: ModuleType) -> None:
        nonlocal in_library
        file = normal(loader.path)
        if in_library or threading.get_ident() != thread:
            usual(loader, module)
        elif is_installed(file):
            in_library = True
            try:
                with GlobalGenerators(np.random.SeedSequence(1)):
                    usual(loader, module)
            finally:
                in_library = False
        else:
            before = state()
            usual(loader, module)
            if _drawn_since(before):
                draws.by_module[file] = digest(before)

    SourceFileLoader.exec_module = exec_module  # type: ignore[method-assign, assignment]
    try:
        yield
    finally:
        SourceFileLoader.exec_module = usual  # type: ignore[method-assign]


@contextlib.contextmanager
def _entropy(draws: Draws) -> Iterator[None]:
    """`default_rng()` gets its seed from the user's function that asks, directly or not."""
    module: Any = np.random.bit_generator
    usual = module.randbits
    counts: dict[Any, Iterator[int]] = defaultdict(itertools.count)

    def randbits(bits: int) -> int:
        for frame, _ in traceback.walk_stack(inspect.currentframe()):
            file = frame.f_code.co_filename
            if file.startswith("<frozen importlib"):
                break
            if not is_installed(normal(file)):
                # A cell's file has another name in each kernel.
                asker = frame.f_code.co_qualname, Path(frame.f_globals.get("__file__", "")).name
                draws.any = True
                return random.Random(f"{asker} {next(counts[asker])}").getrandbits(bits)
        return usual(bits)

    module.randbits = randbits
    try:
        yield
    finally:
        module.randbits = usual
