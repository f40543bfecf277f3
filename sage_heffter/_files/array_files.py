"""Arrays in text and in files, whichever the format."""

from __future__ import annotations

import re

import numpy as np

from .._array.cells import Cells
from .._array.table import Table
from .._array.validation import validated
from .._base.limits import limits, require_within
from .._errors import FileFormatError
from .._text.decoding import decode, opening_of
from .._text.entries import plain
from .formats import ARRAY_FORMATS, format_of, recognised
from .streams import File, read_chunks, write_text
from .surface_files import refuse_a_surface

_SLICE = 2**20
#: Titles and padding are counted as cells at first, so close calls are left to the array.
_SLACK = 10_000

_MODULUS = re.compile(r"""(?i)\bmodulus["']?[\s:=,;]{0,9}([0-9]{1,18})\b""")


def as_string(cells: Cells, format: str) -> str:
    return format_of("", format, ARRAY_FORMATS).write(cells) + "\n"


def write_array(cells: Cells, file: File, format: str | None) -> None:
    format = format_of(file, format, ARRAY_FORMATS).name
    # Without a byte-order mark, Excel would not read the signs of weak cells as UTF-8.
    mark = "\ufeff" if format == "csv" and cells.is_weak else ""
    write_text(file, [mark, as_string(cells, format)])


def table_in_text(text: str, modulus: int | None) -> Table:
    """Return the one table in ``text``, unchecked."""
    refuse_a_surface(text)
    _refuse_if_large(text)
    text = plain(text).replace("\\u00b1", "±").replace("\\u2213", "∓")  # as JSON spells them
    format = recognised(text, ARRAY_FORMATS)
    assert format is not None, "delimited text takes whatever is left"
    return format.read(text, _stated_modulus(text, modulus))


def array_in_text(text: str, modulus: int | None) -> Cells:
    return validated(table_in_text(text, modulus))


def array_in_file(file: File, modulus: int | None) -> Cells:
    def limit(head: bytes) -> str:
        refuse_a_surface(opening_of(head))  # first, as a surface is often past an array's limit
        return "array_bytes"

    return array_in_text(decode(b"".join(read_chunks(file, limit))), modulus)


def _refuse_if_large(text: str) -> None:
    """Refuse text past the limits before any of it is parsed."""
    require_within("array_bytes", len(text), "the text of the array")
    if len(text) <= limits.cells:
        return
    numbers = marks = 0
    for start in range(0, len(text), _SLICE):
        piece = text[start : start + _SLICE + 1].encode("ascii", "replace")
        digits = np.frombuffer(piece, dtype=np.uint8) - np.uint8(ord("0")) < 10
        numbers += int(np.count_nonzero(digits[1:] > digits[:-1]))
        marks += max(piece.count(mark, 1) for mark in b",;\t|&\n")
        if (cells := max(numbers, marks)) > limits.cells + _SLACK:
            require_within("cells", cells, "the start of the text alone")


def _stated_modulus(text: str, given: int | None) -> int | None:
    """Return the number after the word "modulus", which must agree with ``given``."""
    for match in _MODULUS.finditer(text):
        if given not in (None, int(match[1])):
            number = text.count("\n", 0, match.start()) + 1
            raise FileFormatError(
                f"line {number} states the modulus {match[1]}, but {given} is given too"
            )
        given = int(match[1])
    return given
