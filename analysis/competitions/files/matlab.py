"""The real matrices in a MATLAB file of version 5 to 7.

SciPy's reader inflates without a limit and builds objects, and these files come from strangers.
"""

import struct
import zlib
from collections.abc import Iterator

import numpy as np

from analysis.study.runs import Floats

MOST_BYTES = 16 << 20
"""Of a result file, and of all that it inflates to. The largest that the rules ask for has 1 MB."""
_HEADER = 128
_MATRIX, _COMPRESSED = 14, 15
_NUMBERS = {
    1: "i1",
    2: "u1",
    3: "i2",
    4: "u2",
    5: "i4",
    6: "u4",
    7: "f4",
    9: "f8",
    12: "i8",
    13: "u8",
}
_NUMERIC_CLASSES, _COMPLEX_OR_LOGICAL = range(6, 16), 0xA00


def is_matlab(data: bytes) -> bool:
    return data[126:_HEADER] in (b"IM", b"MI") and b"\0" in data[124:126]


def matrices(data: bytes) -> dict[str, Floats]:
    """By the variable's name. Raises `ValueError` with the reason if the file cannot be read."""
    order = "<" if data[126:_HEADER] == b"IM" else ">"
    if struct.unpack_from(f"{order}H", data, 124)[0] != 0x100:
        raise ValueError("it is in MATLAB's format 7.3; save it with -v7")
    found, room = dict[str, Floats](), MOST_BYTES
    try:
        for kind, body in _elements(data[_HEADER:], order):
            if kind == _COMPRESSED:
                inflated = zlib.decompressobj().decompress(body, room + 1)
                if (room := room - len(inflated)) < 0:
                    raise ValueError(
                        f"it inflates to more than the limit of {MOST_BYTES >> 20} MiB"
                    )
                kind, body = next(_elements(inflated, order))
            if kind == _MATRIX:
                found |= _matrix(body, order)
    except (struct.error, zlib.error, KeyError, StopIteration):
        raise ValueError("it is a damaged MATLAB file") from None
    return found


def _elements(data: bytes, order: str) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, at)
        if kind >> 16:
            # Up to four bytes are packed into the tag.
            yield kind & 0xFFFF, data[at + 4 : at + 4 + (kind >> 16)]
            at += 8
        elif at + 8 + size > len(data):
            raise struct.error
        else:
            yield kind, data[at + 8 : at + 8 + size]
            at += 8 + size + (-size % 8 if kind != _COMPRESSED else 0)


def _matrix(body: bytes, order: str) -> dict[str, Floats]:
    """Nothing, for text, cells, structures, objects and the like."""
    parts = _elements(body, order)
    (flags,) = struct.unpack_from(f"{order}I", next(parts)[1])
    if flags & 0xFF not in _NUMERIC_CLASSES or flags & _COMPLEX_OR_LOGICAL:
        return {}
    (_, shape), (_, name), (kind, numbers) = next(parts), next(parts), next(parts)
    if len(shape) != 8:
        return {}
    rows, columns = struct.unpack(f"{order}II", shape)
    number = np.dtype(order + _NUMBERS[kind])
    if len(numbers) != rows * columns * number.itemsize:
        raise struct.error
    values = np.frombuffer(numbers, number).astype(float)
    return {name.decode("latin-1"): values.reshape((rows, columns), order="F")}
