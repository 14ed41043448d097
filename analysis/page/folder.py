"""Writes a page's files, and removes those that it wrote before and no longer has."""

import contextlib
import hashlib
import json
import re
from collections.abc import Mapping

from analysis.errors import InputError
from analysis.stored.location import Location

_REMOVABLE = re.compile(r"(tables|figures)/[\w-]+\.(csv|tex|pdf)")


def replace_files(folder: Location, name: str, files: Mapping[str, bytes]) -> None:
    """Write `files` by their paths. An earlier file goes only if nobody has changed it since."""
    inventory = folder / f".{name}-files.json"
    digests = {path: _digest(data) for path, data in files.items()}
    try:
        stale = {path: old for path, old in _listed(inventory).items() if path not in files}
        for inner in sorted({path.rpartition("/")[0] for path in files}):
            (folder / inner if inner else folder).make_folder()
        for path, digest in stale.items():
            with contextlib.suppress(FileNotFoundError):
                if _REMOVABLE.fullmatch(path) and _digest((folder / path).read()) == digest:
                    (folder / path).delete()
        inventory.write(json.dumps(digests, indent=1).encode(), durable=False)
        for path, data in files.items():
            (folder / path).write(data, durable=False)
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error}") from None


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _listed(inventory: Location) -> dict[str, str]:
    with contextlib.suppress(ValueError, TypeError):
        return dict(json.loads(inventory.read())) if inventory.is_file() else {}
    return {}
