"""A file or folder, on disk or in an object store."""

import contextlib
import errno
import os
import uuid
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyarrow import fs

from analysis.errors import InputError
from analysis.stored.outage import Patience

DRAFT = ".draft-"
"""How the name of a file begins while it is written. Parquet readers pass over such names."""


@dataclass(frozen=True)
class Location:
    """A path in one of pyarrow's file systems."""

    filesystem: Any
    path: str
    shown: str
    """The path as the user gave it, without any credentials."""
    _patiently: Patience = field(compare=False, repr=False)

    @classmethod
    def of(cls, place: "str | os.PathLike[str] | Location") -> "Location":
        """The location of a local path, or of a URI such as `s3://bucket/results`."""
        if isinstance(place, Location):
            return place
        text = os.fspath(place)
        scheme, is_uri, rest = text.partition("://")
        if not is_uri:
            path = Path(text).expanduser()
            patience = Patience(str(path), local=True)
            return cls(fs.LocalFileSystem(), path.absolute().as_posix(), str(path), patience)
        shown = f"{scheme}://{rest.partition('?')[0].rpartition('@')[2].rstrip('/')}"
        try:
            filesystem, inner = fs.FileSystem.from_uri(text)
        except (pa.ArrowException, OSError) as error:
            raise InputError(f"{shown}: {str(error).replace(text, shown)}") from None
        patience = Patience(shown, local=isinstance(filesystem, fs.LocalFileSystem))
        return cls(filesystem, inner.rstrip("/"), shown, patience)

    def __truediv__(self, name: str) -> "Location":
        return replace(self, path=f"{self.path}/{name}", shown=f"{self.shown}/{name}")

    def __str__(self) -> str:
        return self.shown

    @property
    def name(self) -> str:
        return self.path.rpartition("/")[2]

    @property
    def local(self) -> bool:
        return isinstance(self.filesystem, fs.LocalFileSystem)

    def _info(self) -> Any:
        return self._patiently(lambda: self.filesystem.get_file_info(self.path))

    def is_file(self) -> bool:
        return self._info().type == fs.FileType.File

    def is_folder(self) -> bool:
        return self._info().type == fs.FileType.Directory

    def size(self) -> int:
        return self._info().size

    def children(self) -> list["Location"]:
        """What the folder holds, by name, but for what Parquet readers take as hidden."""
        return [self / name for name in self.names() if not name.startswith((".", "_"))]

    def names(self) -> list[str]:
        selector = fs.FileSelector(self.path, allow_not_found=True)
        found = self._patiently(lambda: self.filesystem.get_file_info(selector))
        return sorted(info.base_name for info in found)

    def make_folder(self) -> None:
        # An object store has no folders, and pyarrow would try to make the bucket.
        if self.local:
            self._patiently(lambda: self.filesystem.create_dir(self.path))

    def open(self) -> Any:
        """The file, to read in pieces. Those reads are tried once only, unlike all else here."""
        return self._patiently(lambda: self.filesystem.open_input_file(self.path))

    def read(self) -> bytes:
        return self._patiently(self._read)

    def _read(self) -> bytes:
        with self.filesystem.open_input_file(self.path) as file:
            data, size = file.read(), file.size()
        if len(data) < size:
            raise OSError(errno.EIO, f"only {len(data):,} of {size:,} bytes arrived")
        return data

    @contextlib.contextmanager
    def writing(self, durable: bool = True) -> Iterator[Any]:
        """A stream whose bytes replace the file once they are all written, or else not at all.

        What can be made again need not be `durable`, which is to wait until the disk has it.
        """
        if not self.local:
            # An object appears when it is whole, and many stores cannot rename one.
            buffer = pa.BufferOutputStream()
            yield buffer
            data = buffer.getvalue()
            self._patiently(lambda: self._put(data))
            return
        draft = replace(self, path=f"{self.path.rpartition('/')[0]}/{DRAFT}{uuid.uuid4().hex}")
        try:
            with self._patiently(lambda: self.filesystem.open_output_stream(draft.path)) as stream:
                yield stream
            if durable:
                with Path(draft.path).open("rb+") as file:
                    os.fsync(file.fileno())
            draft.move(self)
        except BaseException:
            with contextlib.suppress(OSError):
                draft.delete()
            raise

    def _put(self, data: Any) -> None:
        with self.filesystem.open_output_stream(self.path, compression=None) as stream:
            stream.write(data)

    def write(self, data: bytes, durable: bool = True) -> None:
        with self.writing(durable) as stream:
            stream.write(data)

    def move(self, target: "Location") -> None:
        if self.local:
            self._patiently(lambda: self.filesystem.move(self.path, target.path))
        else:
            target.write(self.read())
            self.delete()

    def delete(self) -> None:
        # A try that seemed to fail may have done it.
        with contextlib.suppress(FileNotFoundError):
            self._patiently(lambda: self.filesystem.delete_file(self.path))
