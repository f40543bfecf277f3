"""From the bytes of a file to its text: UTF-8, unless the first bytes show UTF-16 or UTF-32.

A byte that is not UTF-8 stays in the text as Python's escape for it. ``_notation/entries.py`` knows
those as the spellings that Windows has for a dash, a space and so on.
"""

from __future__ import annotations

import codecs
import json
from collections.abc import Iterable, Iterator
from itertools import chain

from .._errors import FileFormatError

#: The *opening* of a file is so many bytes, which are looked at to tell what it is.
OPENING = 2**16

_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or other zip archive; save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV",
    b"%PDF": "a PDF; paste the array into a text file",
}


def texts(
    head: bytes, rest: Iterable[bytes] = (), errors: str = "surrogateescape"
) -> Iterator[str]:
    """Yield the text of a file in pieces, as its bytes arrive."""
    try:
        yield from codecs.iterdecode(chain([head], rest), json.detect_encoding(head), errors)
    except UnicodeDecodeError as error:
        raise FileFormatError(
            f"the file is not text, or may be cut off: it starts as {error.encoding.upper()}, "
            "but does not go on so"
        ) from None


def decode(data: bytes) -> str:
    """Return the text of a file."""
    for magic, kind in _NOT_TEXT.items():
        if data.startswith(magic):
            raise FileFormatError(f"the file is not text but {kind}")
    text = "".join(texts(data))
    if "\0" in text:
        raise FileFormatError(
            "the file is not text: it holds NUL characters; if it is UTF-16, save it as UTF-8"
        )
    return text


def opening_of(head: str | bytes, length: int = OPENING) -> str:
    """Return the start of a file as text, though it may end inside a character, or be no text."""
    start = head[:length]
    return start if isinstance(start, str) else "".join(texts(start, errors="replace"))
