"""Tells a file's format by its content. A parser is imported only for a file that needs it."""

import re

from analysis.decoding import decode, is_guessed
from analysis.errors import InputError
from analysis.readers.formats import delimited, workbook
from analysis.readers.formats.sheet import READABLE, Sheet
from analysis.stored.location import Location

MOST_BYTES = 32 * 2**20
_FOREIGN = {
    b"PAR1": "a Parquet file",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed",
    b"MATLAB ": "a MATLAB file",
    b"\x80\x04\x95": "a pickle",
}
_LATEX = re.compile(r"\\begin\s*\{(tabular|longtable|tblr)|&[^\n]*\\\\ *(\\\w+ *)?$", re.M)
_MARKDOWN = re.compile(r"^(?=[^\n]*\|)(?=[^\n]*-)[-:|> \t]+$", re.M)


def sheets(file: Location) -> tuple[list[Sheet], bool]:
    """The file's sheets, and whether its letters depend on the guess that it is Windows-1252."""
    if file.size() > MOST_BYTES:
        raise InputError(f"a table may have at most {MOST_BYTES >> 20} MiB")
    data = file.read()
    for start, kind in _FOREIGN.items():
        if data.startswith(start):
            raise InputError(f"it is {kind}; {READABLE}")
    if data.startswith(b"PK\x03\x04"):
        return workbook.sheets(data), False
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return workbook.old_sheets(data), False
    try:
        text = decode(data).rstrip("\x1a")
    except UnicodeError:
        raise InputError(f"it is not text in UTF-8, UTF-16 or Windows-1252; {READABLE}") from None
    letters = any(not character.isascii() and character.isalpha() for character in set(text))
    return _of_text(text, file.name.lower().rpartition(".")[2]), letters and is_guessed(data)


def _of_text(text: str, ending: str) -> list[Sheet]:
    if ending in ("json", "ipynb"):
        raise InputError(f"it is JSON; {READABLE}")
    if ending in ("csv", "tsv"):
        return [delimited.sheet(text)]
    if ending != "tex" and (_MARKDOWN.search(text) or "<table" in text.lower()):
        from analysis.readers.formats import markdown

        if found := markdown.sheets(text):
            return found
    if ending == "tex" or ("\\" in text and _LATEX.search(text)):
        from analysis.readers.formats import latex

        return latex.sheets(text)
    return [delimited.sheet(text)]
