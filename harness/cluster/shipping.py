"""Carries a user's files to nodes that share no disk with the driver."""

import hashlib
import os
import shutil
import socket
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeAlias

import platformdirs

from analysis.stored.schema import MANIFEST
from harness.errors import InputError

LARGEST_DATA_FILE = 20 * 2**20
LARGEST_SHIPMENT = 200 * 2**20
MOST_FILES = 10_000

Shipment: TypeAlias = dict[Path, dict[str, bytes]]
"""The content of each folder that holds a user's file, by relative path."""


def files_in(folder: Path) -> Iterator[Path]:
    """Files at any depth, but for hidden ones, results folders and virtual environments."""
    for parent, folders, names in os.walk(folder):
        if parent != str(folder) and {MANIFEST, "pyvenv.cfg"} & set(names):
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if name[0] != "." and name != "__pycache__")
        paths = (Path(parent, name) for name in sorted(names) if name[0] != ".")
        yield from filter(Path.is_file, paths)


def gather(folders: list[Path], say: Callable[[str], None]) -> Shipment:
    shipment: Shipment = {folder: {} for folder in folders}
    size = count = 0
    for folder, content in shipment.items():
        for file in files_in(folder):
            if file.stat().st_size > LARGEST_DATA_FILE or not os.access(file, os.R_OK):
                say(f"{file} is unreadable or over {LARGEST_DATA_FILE >> 20} MiB, and is not sent.")
                continue
            data = content[file.relative_to(folder).as_posix()] = file.read_bytes()
            size, count = size + len(data), count + 1
            if size > LARGEST_SHIPMENT or count > MOST_FILES:
                raise InputError(
                    f"{folder} holds more than can be sent to the workers ({MOST_FILES:,} files, "
                    f"{LARGEST_SHIPMENT >> 20} MiB); give your code a folder of its own"
                )
    return shipment


def unpack(shipment: Shipment) -> dict[Path, Path]:
    """Write each folder once on this node, and give where its copy is."""
    root = Path(platformdirs.user_cache_dir("metasweep"), "shipped")
    root.mkdir(parents=True, exist_ok=True, mode=0o700)
    copies = {}
    for folder, content in shipment.items():
        # Hosts may share a home folder, and runs write in the copy.
        digest = hashlib.sha256(socket.gethostname().encode())
        for name, data in content.items():
            digest.update(f"{name}\0{len(data)}\0".encode() + data)
        copy = copies[folder] = root.resolve() / digest.hexdigest()[:24]
        if not copy.is_dir():
            _write(content, copy)
    return copies


def _write(content: dict[str, bytes], copy: Path) -> None:
    draft = Path(tempfile.mkdtemp(dir=copy.parent))
    try:
        for name, data in content.items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(data)
        draft.rename(copy)
    except OSError:
        shutil.rmtree(draft)
        # Another worker of this node may have been quicker.
        if not copy.is_dir():
            raise
