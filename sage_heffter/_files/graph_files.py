"""Graphs in files, whichever the format. A file of surfaces gives their graphs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain

from .._errors import FileFormatError
from .decoding import opening_of
from .formats import GRAPH_FORMATS, STREAMS_OF_GRAPHS, SURFACE_FORMATS, format_named
from .graphs import adjacency, nauty_lines
from .graphs.graph_format import EdgeList, GraphFormat, graph_on
from .streams import File, read_chunks
from .surface_files import can_start, counted_in_errors, format_shown, format_to_try, is_blank
from .surfaces.plain import rotations
from .surfaces.surface_format import Format, SurfaceFormat

_FORMATS: list[Format] = [*GRAPH_FORMATS, *SURFACE_FORMATS]
#: Three pairs in parentheses, as Sage and networkx print edges.
_EDGES = re.compile(r"\s*\[(\([^(),]+,[^(),]+(, None)?\),\s*){3}")
_NO_EDGE_LISTS = "Lists of edges and matrices are not read; write lines 'vertex: neighbours'"


def read_graphs(file: File, name: str | None = None) -> Iterator[EdgeList]:
    """Yield the graphs in ``file`` as they arrive, and keep none; a blank file has none.

    The format is the one called ``name``, or without a name the one that the contents show.
    """
    told = None if name is None else format_named(name, _FORMATS)

    def limit(head: bytes) -> str | None:
        """Let the streams that generators of graphs write be of any length."""
        return None if (told or format_shown(head)) in STREAMS_OF_GRAPHS else "surface_bytes"

    yield from counted_in_errors(_graphs(read_chunks(file, limit, can_start), told), "graph")


def _graphs(chunks: Iterator[bytes], told: Format | None) -> Iterator[EdgeList]:
    head = next(chunks)
    if is_blank(head):
        return iter(())
    chunks = chain([head], chunks)
    format = told or _format_of(head)
    if isinstance(format, GraphFormat):
        return format.read(chunks)
    if format is rotations.FORMAT:  # these need not make a surface
        return adjacency.read(chunks, told.name if told else None)
    assert isinstance(format, SurfaceFormat)
    return map(graph_on, format.reader(is_told=told is not None)(chunks))


def _format_of(head: bytes) -> Format:
    shown = format_shown(head)
    if isinstance(shown, GraphFormat):
        return shown
    opening = opening_of(head)
    if _EDGES.match(opening):
        raise FileFormatError(f"these look like edges. {_NO_EDGE_LISTS}")
    if shown is None and nauty_lines.resembles(opening) and not rotations.FORMAT.resembles(opening):
        return nauty_lines.GRAPH6  # whose reader names the fault
    if format := format_to_try(head):
        return format
    raise FileFormatError(
        "the file holds no graph, or is cut off: it is in none of the formats "
        + ", ".join(format.name for format in _FORMATS)
        + f". {_NO_EDGE_LISTS}"
    )
