"""The disk cache of compiled code.

numba's own cache notices a change only in the file that defines a function, so an edit to an
inlined operator would leave stale machine code behind. Here an entry is named by the hash of all
the imported code that can reach it, which also lets any number of processes and installs share a
folder.
"""

import contextlib
import hashlib
import os
import pickle
import sys
import uuid
from pathlib import Path
from typing import Any

import filelock
import numba
import platformdirs
from numba.core import serialize
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys

from suites.compiled import imported

_PATIENCE_SECONDS = 30


def cache_folder() -> Path:
    """Where compiled code is kept: `METASWEEP_CACHE`, or the user's cache folder."""
    return Path(os.environ.get("METASWEEP_CACHE") or platformdirs.user_cache_dir("metasweep"))


def _read(path: Path) -> Any:
    try:
        return pickle.loads(path.read_bytes())
    except (OSError, EOFError, pickle.UnpicklingError):
        return None


class SourceCache(NullCache):
    """Takes the place of a numba dispatcher's cache."""

    def __init__(self, function: Any) -> None:
        self._module = function.__module__
        self._name = f"{function.__module__}.{function.__qualname__}".replace("<locals>.", "")

    def _path(self, signature: Any, codegen: Any) -> Path:
        key = (
            imported.digest(self._module),
            str(signature),
            codegen.magic_tuple(),
            numba.__version__,
            numba.config.BOUNDSCHECK,
            sys.version_info[:2],
        )
        return (
            cache_folder() / f"{self._name}-{hashlib.sha256(repr(key).encode()).hexdigest()[:24]}"
        )

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # numba's own cache prepares the whole compiler here, which takes half a second.
        rtsys.initialize(target_context)
        path = self._path(sig, target_context.codegen())
        payload = _read(path)
        if payload is None:
            # The lock is kept until the code is saved, so one process compiles and the others wait.
            self._lock = filelock.FileLock(path.with_name(f".{path.name}.lock"), _PATIENCE_SECONDS)
            with contextlib.suppress(OSError, NotImplementedError):
                path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
                self._lock.acquire()
            payload = _read(path)
            if payload is None:
                return None
            self._lock.release()
        return CompileResult._rebuild(target_context, *payload)

    def save_overload(self, sig: Any, cres: Any) -> None:
        if cres.library.has_dynamic_globals:
            raise TypeError(f"{self._name} refers to a large global array; pass it as an argument")
        path = self._path(sig, cres.codegen)
        draft = path.with_name(f".{uuid.uuid4().hex}")
        # A folder that cannot be written costs a compilation next time, and nothing else.
        with contextlib.suppress(OSError):
            draft.write_bytes(serialize.dumps(cres._reduce()))
            draft.replace(path)
        self._lock.release()
