"""multi_code, the binary format that multi_genus reads.

The file may open with ``>>multi_code<<``. Each graph is then its number of vertices and, for each
vertex but the last, the neighbours that are no less than it, numbered from 1 and ended by 0. A
number is a byte, unless the graph opens with a byte 0: then each takes two. Those are
little-endian, unless the header is ``>>multi_code be<<``.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain

from ..._base.limits import limits, require_within
from ..._errors import FileFormatError
from ..decoding import OPENING
from ..surfaces.plain.records import has_header, record_batches
from .graph_format import Edge, EdgeList, GraphFormat

_HEADER = re.compile(rb">>multi_code(?: (le|be))?<<")
_LIST_OF_BYTES = rb"[^\0]*\0"
_LIST_OF_PAIRS = rb"(?:[^\0].|\0[^\0])*\0\0"


@lru_cache
def _lists(one_list: bytes, count: int) -> re.Pattern[bytes]:
    return re.compile(b"(?:%s){%d}" % (one_list, count), re.DOTALL)


def _graph(order: int, entries: Sequence[int]) -> EdgeList:
    require_within("edges", len(entries) - (order - 1), "the graph")
    edges: list[Edge] = []
    x = 0
    for entry in entries:
        if entry == 0:
            x += 1
        elif x < entry <= order:
            edges.append((x, entry - 1))
        else:
            raise FileFormatError(
                f"in multi_code the list of vertex {x + 1} has the vertices from {x + 1} "
                f"to {order}, but this one has {entry}"
            )
    return EdgeList(range(order), edges)


class _Cutter:
    """Finds the graphs in a file, and remembers the order of bytes that its header names."""

    def __init__(self) -> None:
        self._is_big_endian = False

    def __call__(self, data: bytearray, start: int) -> tuple[EdgeList | None, int] | None:
        """Return the graph at ``start``, or ``None`` for a header, and where it ends."""
        if header := _HEADER.match(data, start):  # also where files were joined
            self._is_big_endian = header[1] == b"be"
            return None, header.end()
        if order := data[start]:
            if lists := _lists(_LIST_OF_BYTES, order - 1).match(data, start + 1):
                return _graph(order, lists[0]), lists.end()
        elif start + 3 <= len(data):
            (order,) = self._pairs(data[start + 1 : start + 3])
            if order == 0:
                raise FileFormatError("a graph in multi_code has at least one vertex")
            if lists := _lists(_LIST_OF_PAIRS, order - 1).match(data, start + 3):
                return _graph(order, self._pairs(lists[0])), lists.end()
        require_within(
            "edges", (len(data) - start) // 2 - order - 1, "the start of the graph alone"
        )
        return None

    def _pairs(self, data: bytes | bytearray) -> Sequence[int]:
        return struct.unpack(f"{'>' if self._is_big_endian else '<'}{len(data) // 2}H", data)


def _recognises(opening: str) -> bool:
    """Return whether there is the header, or else a whole first graph."""
    if has_header(opening, "multi_code"):
        return True
    try:
        with limits(edges=OPENING):  # a graph past the limit is still in this format
            return bool(opening and _Cutter()(bytearray(opening, "latin-1"), 0))
    except FileFormatError:
        return False


def _read(chunks: Iterator[bytes]) -> Iterator[EdgeList]:
    return chain.from_iterable(record_batches(chunks, _Cutter()))


FORMAT = GraphFormat("multi_code", (), _recognises, _read)
