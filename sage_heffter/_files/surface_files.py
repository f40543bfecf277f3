"""Surfaces in files, whichever the format.

A file comes as *chunks* of bytes, of which the first, its *head*, is enough to tell the format.
Unless the user names one, the first format that *recognises* the head reads the file: no array
looks like that. Failing this, and if a surface is wanted anyway, a format that the head merely
*resembles* is tried, so that a damaged surface gets an error that names its fault.
"""

from __future__ import annotations

import re
from collections.abc import Generator, Iterable, Iterator
from itertools import chain, islice
from typing import Any, TypeVar

from .._base.progress import progress
from .._embedding.surface import Surface
from .._errors import FileFormatError, InvalidEmbeddingError, LimitError
from .decoding import OPENING, opening_of
from .formats import (
    LOGS,
    NAMED_INPUT_FORMATS,
    SPACE,
    STREAMS_OF_GRAPHS,
    SURFACE_FORMATS,
    WRITTEN_SURFACE_FORMATS,
    format_named,
    format_of,
    recognised,
)
from .graphs import multi_code, nauty_lines
from .json_objects import ends_inside_the_object, keys_of_rows, member_alone, opens_an_object
from .streams import File, read_chunks, write_bytes, write_text
from .surfaces.plain import faces
from .surfaces.plain.listings import reading_named
from .surfaces.plain.lists import speaks_of_an_array
from .surfaces.plain.unread import is_near_an_array, refuse_unread
from .surfaces.surface_format import Format, SurfaceFormat

_Object = TypeVar("_Object")

_BINARY = [format for format in SURFACE_FORMATS if format.is_binary]
_TEXT = [format for format in SURFACE_FORMATS if not format.is_binary]
_OF_LOGS = re.compile(r"(?i)current graph|cascade")
_NAMES_OF_FORMATS = ", ".join(format.name for format in SURFACE_FORMATS)
#: The formats that hold neither arrays nor surfaces, and what to say of a file in them.
_NEITHER: dict[Format, str] = {
    LOGS: "the logs of a current graph; CurrentGraph.from_file() reads them",
    SPACE: "a Heffter space; HeffterSpace.from_file() reads it",
    **{
        format: f"graphs in {format.name}, which has no embedding and is not read here; "
        "sage-heffter embed takes it"
        for format in STREAMS_OF_GRAPHS
    },
}


# Telling the format


def _opening(head: str | bytes) -> str:
    return opening_of(head).lstrip("\ufeff \t\r\n")


def is_blank(head: bytes) -> bool:
    return not _opening(head) and len(head) < OPENING


def format_shown(head: str | bytes) -> Format | None:
    """Return the format of a file that starts with ``head``, if it surely holds no array."""
    if isinstance(head, bytes):
        binary = recognised(head[:OPENING].decode("latin-1"), [*_BINARY, multi_code.FORMAT])
        if binary:
            return binary
    opening = _opening(head)
    if opens_an_object(opening):
        return _format_of_an_object(opening_of(head, len(head)))
    return recognised(opening, [nauty_lines.GRAPH6, nauty_lines.SPARSE6, LOGS, SPACE, *_TEXT])


def _format_of_an_object(text: str) -> Format | None:
    """Return the format of a JSON object, by what is in it and not by the order of its keys."""
    if SPACE.recognises(text):
        return SPACE
    keys = keys_of_rows(text)
    if any(map(faces.NAME.fullmatch, keys)):
        return None if "rows" in keys else faces.FORMAT
    if speaks_of_an_array(text):
        return None
    if keys:  # one member is looked at: one with a telling name, or else the first by the alphabet
        key = min(keys, key=lambda key: (not reading_named(key), key))
        text = member_alone(key, text[keys[key] : keys[key] + OPENING])
    return recognised(_opening(text), _TEXT)


def surface_format(head: str | bytes) -> SurfaceFormat | None:
    """Return the format of a file that starts with ``head``, if it surely holds surfaces."""
    format = format_shown(head)
    return format if isinstance(format, SurfaceFormat) else None


def _surface_format_or_refuse(head: str | bytes) -> SurfaceFormat | None:
    """Return :func:`surface_format`, but refuse a file that holds neither arrays nor surfaces."""
    format = format_shown(head)
    if format in _NEITHER:
        raise FileFormatError(f"the file holds {_NEITHER[format]}")
    assert format is None or isinstance(format, SurfaceFormat)
    if not (format and format.is_binary):
        refuse_unread(head)
    return format


def refuse_a_surface(head: str | bytes) -> None:
    """Refuse the text or the first bytes of a surface or a graph, where an array is wanted."""
    format = _surface_format_or_refuse(head)
    is_other_xml = format and format.name == "graphml" and "<graphml" not in _opening(head)
    if format and not is_other_xml:
        raise FileFormatError(
            f"this is a surface, not an array: it is in the format {format.name!r}. "
            "read_embedding() reads it, and array() then gives its source array if it has one"
        )


def refuse_what_is_no_array(text: str) -> None:
    """Refuse a text in which no array was found, unless it may be meant as one."""
    opening = opening_of(text)
    if _OF_LOGS.search(opening) and "array" not in opening:
        raise FileFormatError(
            "the file holds no array, and speaks of a current graph. Logs need a first line such "
            "as 'Current graph over Z_7', or else only the logs, --input-format logs and --group"
        )
    if not is_near_an_array(text):
        faces.refuse_bare_rows(opening)
        raise FileFormatError(
            "the file is in no format that is read: it is nowhere near a Heffter array, and is no "
            f"surface in any of {_NAMES_OF_FORMATS}. If it is meant as an array, "
            "give --modulus or --group"
        )


def format_to_try(head: bytes) -> SurfaceFormat | None:
    """Return the format in which to read a file that is to hold surfaces, if any may fit."""
    if found := _surface_format_or_refuse(head):
        return found
    opening = _opening(head)
    for format in _TEXT:
        if format.resembles(opening):
            return format
    faces.refuse_bare_rows(opening)
    return None


def can_start(head: bytes) -> bool:
    """Return whether reading can start, though a pipe has not given the whole opening."""
    format = format_shown(head)
    if isinstance(format, SurfaceFormat):
        return format.holds_many and not ends_inside_the_object(opening_of(head))
    return format is multi_code.FORMAT or (format in STREAMS_OF_GRAPHS and b"\n" in head)


# Reading


def open_source(file: File, name: str | None = None) -> tuple[Format | None, Iterator[bytes]]:
    """Return the format of ``file``, or ``None`` for text that may hold arrays, and its chunks.

    The format is the one called ``name``, or without a name the one that the contents show.
    """

    def format_by(head: bytes) -> Format | None:
        if name is None:
            return format_shown(head)
        return format_named(name, NAMED_INPUT_FORMATS)

    def limit(head: bytes) -> str:
        return "surface_bytes" if isinstance(format_by(head), SurfaceFormat) else "array_bytes"

    chunks = read_chunks(file, limit, can_start)
    head = next(chunks)
    format = format_by(head)
    if format in STREAMS_OF_GRAPHS:
        raise FileFormatError(f"the file holds {_NEITHER[format]}")
    return format, chain([head], chunks)


def parse_surfaces(chunks: Iterator[bytes], name: str | None = None) -> Iterator[Surface]:
    """Yield the surfaces in a file as they arrive; a blank file has none.

    The format is the one called ``name``, or without a name the one that the contents show.
    """
    head = next(chunks)
    told = None if name is None else format_named(name, SURFACE_FORMATS)
    if not head or (is_blank(head) and not (told and told.is_binary)):
        return
    format = told or format_to_try(head)
    if format is None:
        raise FileFormatError(
            "the file holds no surface, or is cut off: it is in none of the formats "
            f"{_NAMES_OF_FORMATS}; read_arrays() reads arrays"
        )

    surfaces = format.reader(is_told=told is not None)(chain([head], chunks))
    count = yield from counted_in_errors(surfaces, "surface")
    if not count and not format.is_binary:  # plantri writes just a header if it finds no graph
        raise FileFormatError(f"the file holds no surface in the format {format.name!r}")


def counted_in_errors(objects: Iterator[_Object], noun: str) -> Generator[_Object, None, int]:
    """Yield ``objects`` and return their number; an error says how many came before it."""
    count = 0
    try:
        for one in objects:
            yield one
            count += 1
    except (FileFormatError, InvalidEmbeddingError, LimitError) as error:
        if count:
            error.args = (f"after {count:,} {noun}{'s' * (count > 1)}: {error}",)
        raise
    return count


def read_surfaces(file: File, name: str | None = None) -> Iterator[Surface]:
    """Return an iterator over the surfaces in ``file``."""
    return parse_surfaces(read_chunks(file, "surface_bytes", can_start), name)


def read_surface(file: File, name: str | None = None) -> Surface:
    """Return the one surface in ``file``."""
    with progress("reading the surface") as report:
        chunks = read_chunks(file, "surface_bytes", report=report)
        surfaces = list(islice(parse_surfaces(chunks, name), 2))
    if not surfaces:
        raise FileFormatError("the file is empty: it holds no surface")
    if len(surfaces) > 1:
        raise FileFormatError(
            "the file holds more than one surface; read_embeddings() goes through them"
        )
    return surfaces[0]


# Writing


def write_surfaces(surfaces: Iterable[Surface], file: File, name: str | None, view: str) -> None:
    """Write ``surfaces`` as they come, in the format called ``name`` or else in the suffix's."""
    format = format_of(file, name, WRITTEN_SURFACE_FORMATS)
    if not format.holds_many:
        surfaces = list(islice(surfaces, 2))
        if len(surfaces) != 1:
            many = ", ".join(x.name for x in WRITTEN_SURFACE_FORMATS if x.holds_many)
            raise FileFormatError(
                f"the format {format.name!r} holds exactly one surface; "
                f"these hold any number: {many}"
            )
    write = write_bytes if format.is_binary else write_text
    write(file, _pieces(surfaces, format, view))


def surface_as_string(surface: Surface, name: str, view: str) -> str:
    """Return the text of the file that :func:`write_surfaces` would write."""
    format = format_named(name, WRITTEN_SURFACE_FORMATS)
    if format.is_binary:
        raise FileFormatError(f"the format {format.name!r} is binary; export() writes it to a file")
    return "".join(_pieces([surface], format, view))


def _pieces(surfaces: Iterable[Surface], format: SurfaceFormat, view: str) -> Iterator[Any]:
    """Yield the text or the bytes of a file."""
    assert format.write is not None
    pieces: Iterator[Any] = (piece for x in surfaces for piece in format.write(x, view))
    if format.header:
        # The header waits for the first surface, so that nothing is written if that is refused.
        yield format.header + next(pieces, b"")
    yield from pieces
