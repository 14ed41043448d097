"""Another name for a user's file whose own is taken, such as `analysis.py`.

The name spells the file's path, so a child process that is sent one of its functions finds it.
"""

import importlib.util
import os
import sys
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from typing import Any

__path__: list[str] = []


def alias(file: Path) -> str:
    return f"{__name__}._{bytes(file).hex()}"


def spec_of(name: str, file: str) -> Any:
    return importlib.util.spec_from_file_location(name, file, loader=SourceFileLoader(name, file))


class _Finder:
    @staticmethod
    def find_spec(name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        package, _, spelled = name.rpartition("._")
        return spec_of(name, os.fsdecode(bytes.fromhex(spelled))) if package == __name__ else None


sys.meta_path.append(_Finder)
