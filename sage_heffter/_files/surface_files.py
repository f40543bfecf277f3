"""Surfaces in files, whichever the format."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import cast

from .._embedding.surface import Surface
from .._errors import FileFormatError
from .._text.decoding import OPENING, opening_of
from .format import SurfaceFormat
from .formats import SURFACE_FORMATS, format_of, recognised
from .streams import File, read_chunks, write_text


def _format(opening: str) -> SurfaceFormat | None:
    return recognised(opening[:OPENING].lstrip("\ufeff \t\r\n"), SURFACE_FORMATS)


def surface_format(head: bytes) -> SurfaceFormat | None:
    """Return the format of a surface whose file starts with ``head``, if it is one."""
    return _format(opening_of(head))


def refuse_a_surface(text: str) -> None:
    """Refuse the text of a surface, where an array is wanted."""
    format = _format(text)
    if format and (format.name != "graphml" or "<graphml" in text[:OPENING]):
        raise FileFormatError(
            "this is a surface, not an array; read_embedding() reads it, "
            "and array() then gives its source array"
        )


def write_surface(surface: Surface, file: File, format: str | None, view: str) -> None:
    write = format_of(file, format, SURFACE_FORMATS).write
    assert write is not None
    write_text(file, cast("Iterator[str]", write(surface, view)))


def parse_surface(chunks: Iterator[bytes]) -> Surface:
    first = next(chunks, b"")
    format = surface_format(first)
    if format is None:
        fault = "is neither GraphML nor DOT, or is cut off" if first.strip() else "is empty"
        raise FileFormatError(f"the file {fault}")
    found = format.read(chain([first], chunks))
    return found if isinstance(found, Surface) else next(found)


def read_surface(file: File) -> Surface:
    return parse_surface(read_chunks(file, "surface_bytes"))
