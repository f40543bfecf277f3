"""Surfaces in files, whichever the format."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from .._embedding.surface import Surface
from .._errors import FileFormatError
from .._text.decoding import decode
from .document import Document
from .dot import parse_dot, write_dot
from .graphml import parse_graphml, write_graphml
from .kinds import opening_of, surface_format
from .rebuilding import rebuilt
from .streams import File, format_of, read_chunks, write_text

SUFFIXES = {".graphml": "graphml", ".dot": "dot", ".gv": "dot"}
_WRITERS = {"graphml": write_graphml, "dot": write_dot}
_OPENING = 2**10


def write_surface(surface: Surface, file: File, format: str | None, view: str) -> None:
    writer = _WRITERS[format_of(file, format, SUFFIXES)]
    write_text(file, writer(Document(surface, view, "export()")))


def parse_surface(chunks: Iterator[bytes]) -> Surface:
    first = next(chunks, b"")
    format = surface_format(first)
    chunks = chain([first], chunks)
    if format is None:
        fault = "is neither GraphML nor DOT, or is cut off" if first.strip() else "is empty"
        raise FileFormatError(f"the file {fault}")
    if format == "graphml":
        return rebuilt(parse_graphml(chunks))
    with suppress(FileFormatError):  # the opening lines may show a size past the limit
        parse_dot(opening_of(first[:_OPENING]))
    return rebuilt(parse_dot(decode(b"".join(chunks))))


def read_surface(file: File) -> Surface:
    return parse_surface(read_chunks(file, "surface_bytes"))
