"""Reads text as editors and spreadsheets save it."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode(data: bytes) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or else Windows-1252, and end each line with a line feed.

    Raises `UnicodeError` for bytes that are no text.
    """
    marked = [encoding for mark, encoding in _MARKS if data.startswith(mark)]
    if marked:
        text = data.decode(marked[0])
    elif b"\0" in data:
        # Without a mark, UTF-16 shows by the empty half of its Latin letters and digits.
        text = data.decode("utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be")
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = data.decode("cp1252")
    if "\0" in text:
        raise UnicodeError("it holds null characters")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def is_guessed(data: bytes) -> bool:
    """Whether `decode` takes it for Windows-1252, which nothing tells from other code pages."""
    return b"\0" not in data and data.decode(errors="ignore").encode() != data
