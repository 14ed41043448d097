"""The files of a folder or an archive. An archive is read in memory, and never unpacked to disk."""

import bz2
import functools
import gzip
import io
import lzma
import posixpath
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from pyarrow import fs

from analysis.decoding import decode
from analysis.errors import InputError
from analysis.stored.location import Location

MOST_BYTES = 128 << 20
"""Of one file, once it is inflated."""
MOST_UNPACKED = 512 << 20
"""Of a whole archive."""
MOST_FILES = 100_000
_INFLATERS: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"BZ": bz2.open, b"\xfd7": lzma.open}
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError)


@dataclass(frozen=True)
class Tree:
    place: Location
    files: dict[str, Callable[[], bytes]]
    """What gives each file's bytes, by its path within."""

    def shown(self, path: str) -> str:
        return f"{self.place}/{path}"

    def folder_name(self, path: str) -> str:
        """The name of the folder that holds a file."""
        return posixpath.basename(
            posixpath.dirname(posixpath.normpath(f"{self.place.path}/{path}"))
        )

    def read(self, path: str) -> bytes:
        try:
            return self.files[path]()
        except OSError as error:
            raise InputError(f"{self.shown(path)} cannot be read: {error}") from None

    def text(self, path: str) -> str:
        try:
            return decode(self.read(path))
        except UnicodeError:
            raise InputError(f"{self.shown(path)} is not text") from None

    def beside(self, index: str, written: str) -> str:
        """The file that an index names by a path from its own folder."""
        path = posixpath.normpath(written.replace("\\", "/"))
        if path.startswith(("/", "../")) or path[1:2] == ":":
            raise InputError(f"{self.shown(index)} names {written!r}, which leaves its folder")
        path = posixpath.join(posixpath.dirname(index), path)
        if path not in self.files:
            raise InputError(f"{self.shown(index)} names {written!r}, which is not there")
        return path


def refuse_large(shown: str, size: int, most: int) -> None:
    if size > most:
        raise InputError(f"{shown} holds more than the limit of {most >> 20} MiB")


def open_tree(place: Location) -> Tree:
    files = {}
    try:
        for count, (path, read) in enumerate(_walk(place) if place.is_folder() else _unpack(place)):
            if count >= MOST_FILES:
                raise InputError(f"{place} holds more than the limit of {MOST_FILES:,} files")
            if read and not any(part.startswith(".") for part in path.split("/")):
                files[path] = read
    except InputError:
        raise
    except (*_DAMAGE, tarfile.TarError, zipfile.BadZipFile) as error:
        raise InputError(f"{place} cannot be read: {error}") from None
    return Tree(place, dict(sorted(files.items())))


_Members = Iterator[tuple[str, Callable[[], bytes] | None]]
"""Folders and links have nothing to read, but count towards the limit."""


def _walk(place: Location) -> _Members:
    folders = [""]
    for folder in folders:
        for info in place.filesystem.get_file_info(fs.FileSelector((place / folder).path)):
            path = folder + info.base_name
            if info.type == fs.FileType.Directory and not info.base_name.startswith("."):
                folders.append(f"{path}/")
            yield path, functools.partial(_read, place / path) if info.is_file else None


def _read(file: Location) -> bytes:
    refuse_large(str(file), file.size(), MOST_BYTES)
    return file.read()


class _Limited(io.RawIOBase):
    """An archive's inflated bytes. Its headers cannot be trusted to say how many there are."""

    def __init__(self, stream: Any, shown: str) -> None:
        self._stream, self._shown, self._count = stream, shown, 0

    def readinto(self, buffer: Any) -> int:
        data = self._stream.read(len(buffer))
        self._count += len(data)
        refuse_large(self._shown, self._count, MOST_UNPACKED)
        buffer[: len(data)] = data
        return len(data)


def _unpack(place: Location) -> _Members:
    with place.open() as file:
        mark = file.read(2)
        file.seek(0)
        inflated = _INFLATERS[mark](file) if mark in _INFLATERS else file
        members = _zipped(file) if mark == b"PK" else _tarred(_Limited(inflated, str(place)))
        total = 0
        for name, size, stream in members:
            refuse_large(f"{place}/{name}", size, MOST_BYTES)
            refuse_large(str(place), total := total + size, MOST_UNPACKED)
            path = posixpath.normpath(name.replace("\\", "/"))
            if path.startswith(("/", "../")):
                raise InputError(f"{place} holds {name!r}, which leaves its folder")
            yield path, stream and functools.partial(bytes, stream.read(size))


def _tarred(stream: Any) -> Iterator[tuple[str, int, Any]]:
    with tarfile.open(fileobj=stream, mode="r|") as archive:
        for member in archive:
            yield member.name, member.size, archive.extractfile(member) if member.isreg() else None


def _zipped(file: Any) -> Iterator[tuple[str, int, Any]]:
    with zipfile.ZipFile(file) as archive:
        for member in archive.infolist():
            # Python inflates the other kinds without a bound.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("it is compressed in an unusual way; unpack it first")
            with archive.open(member) as stream:
                yield member.filename, member.file_size, None if member.is_dir() else stream


def refuse_large_workbook(data: bytes, shown: str) -> None:
    """An xlsx file is an archive too."""
    members = _zipped(io.BytesIO(data))
    refuse_large(shown, sum(size for _, size, _ in members), MOST_BYTES)
