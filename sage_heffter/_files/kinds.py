"""Telling a surface's file from an array's, by the contents."""

from __future__ import annotations

from .._array.cells import Cells
from .._errors import FileFormatError
from .._text.decoding import decode, marked_encoding
from .arrays import parse_array
from .dot import is_dot
from .streams import File, read_chunks

_HEAD = 2**16


def opening_of(head: bytes) -> str:
    """Return the start of a file as text, though it may end inside a character."""
    return head[:_HEAD].decode(marked_encoding(head) or "utf-8", "replace")


def _format(opening: str) -> str | None:
    text = opening.lstrip("\ufeff \t\r\n")
    return "graphml" if text.startswith("<") else "dot" if is_dot(text) else None


def surface_format(head: bytes) -> str | None:
    """Return the format of a surface whose file starts with ``head``, if it is one."""
    return _format(opening_of(head))


def _refuse_a_surface(opening: str) -> None:
    format = _format(opening)
    if format == "dot" or (format == "graphml" and "<graphml" in opening):
        raise FileFormatError(
            "this is a surface, not an array; read_embedding() reads it, "
            "and array() then gives its source array"
        )


def array_in_text(text: str, modulus: int | None) -> Cells:
    _refuse_a_surface(text[:_HEAD])
    return parse_array(text, modulus)


def array_in_file(file: File, modulus: int | None) -> Cells:
    def limit(head: bytes) -> str:
        _refuse_a_surface(opening_of(head))  # first, as a surface is often past an array's limit
        return "array_bytes"

    return parse_array(decode(b"".join(read_chunks(file, limit))), modulus)
