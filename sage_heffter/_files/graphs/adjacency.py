"""Adjacency lists: for each vertex, its neighbours in any order.

They are spelled as rotations are, in a table or in brackets, and are found by the same readers.
But no surface is made of them, so the graph may be disconnected and have any loops and parallel
edges. Each edge is named at both its ends; a loop is named once or twice.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from ..._embedding.gluing import of_faces
from ..._embedding.labels import in_order
from ..._errors import FileFormatError, InvalidEmbeddingError
from ..decoding import opening_of
from ..surfaces.plain import rotations
from ..surfaces.plain.listings import FACES, ROTATIONS, Listing
from ..surfaces.plain.lists import read_listings
from ..surfaces.plain.neighbours import Rows
from ..surfaces.plain.readings import surface_of
from ..surfaces.plain.rotation_table import tables_in
from ..surfaces.plain.text_lines import Lines
from ..surfaces.plain.titles import warn_of_edges
from .graph_format import Edge, EdgeList, GraphFormat, graph_on


def _graph(rows: Rows) -> EdgeList:
    labels = in_order(rows)
    number = {label: x for x, label in enumerate(labels)}
    counts = Counter((x, y) for x in labels for y in rows[x])
    edges: list[Edge] = []
    for (x, y), count in counts.items():
        if y not in number:
            raise FileFormatError(f"{y!r} is named as a neighbour, but has no list of its own")
        if counts[y, x] == 0:
            raise FileFormatError(f"{x!r} lists {y!r}, but {y!r} does not list {x!r}, as it must")
        if counts[y, x] != count:
            raise FileFormatError(
                f"the list of {x!r} names {y!r} {count} time(s), "
                f"but the list of {y!r} names {x!r} {counts[y, x]} time(s)"
            )
        if number[x] <= number[y]:
            edges += [(number[x], number[y])] * ((count + 1) // 2 if x == y else count)
    are_numbers = labels == list(range(len(labels)))
    return EdgeList(range(len(labels)) if are_numbers else tuple(labels), edges)


def _may_be_faces(listing: Listing) -> bool:
    if listing.vertices is not None:
        return False
    try:
        of_faces(listing.rows)
    except InvalidEmbeddingError:
        return listing.name == FACES
    return True


def read(chunks: Iterator[bytes], told: str | None = ROTATIONS) -> Iterator[EdgeList]:
    """Yield the graphs. Unless ``told`` otherwise, a list of lists may also be one of faces."""
    head = next(chunks)
    lines = Lines.of_file(chain([head], chunks))
    if rotations.is_in_lists(opening_of(head)):
        for listing in read_listings(lines, told):
            if told is None and _may_be_faces(listing):
                graph = graph_on(surface_of(listing, None))
            else:
                graph = _graph(listing.checked_rotations())
            warn_of_edges(listing.titles, graph.labels)
            yield graph
    else:
        for table in tables_in(lines, has_empty_rows=True):
            if table.rows:  # only the last may have none: it is the text below the others
                graph = _graph(table.checked_rows())
            warn_of_edges(table.titles, graph.labels)
            if table.rows:
                yield graph


FORMAT = GraphFormat("adjacency", (), rotations.FORMAT.recognises, read)
