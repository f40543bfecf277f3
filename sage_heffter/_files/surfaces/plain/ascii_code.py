"""The ASCII code of ``plantri -a`` and ``surftri -A``, which is only read.

A line such as ``4 bcd,adc,abd,acb`` is a graph: its number of vertices, and for each its
neighbours clockwise. The vertices are the characters from ``a`` on, even past ``z``. In
surftri's lines a capital marks a twisted edge.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from ...._embedding.explicit import ExplicitSurface
from ...._embedding.surface import Surface
from ...._errors import FileFormatError
from ..surface_format import SurfaceFormat
from .neighbours import of_lists
from .records import decoded
from .text_lines import Line, line_batches, opening_lines, refuse

_GRAPH = re.compile(r"(?P<order>[0-9]{1,3})[ \t]+(?P<lists>[A-\xff,]+)")
#: The same in the opening of a file, where bytes past ASCII may have become any character.
_GRAPH_IN_OPENING = re.compile(
    r"(?m)^[ \t]*(?P<order>[0-9]{1,3})[ \t]+(?P<lists>[A-\U0010ffff,]+)[ \t]*$"
)
#: From the 32nd vertex on, plantri writes bytes that are no text.
_RAW_BYTE = re.compile("[\udc80-\udcff]")
_START_OF_A_GRAPH = re.compile(r"[0-9]{1,3}[ \t]+[a-zA-Z]+(?:,|$)")
_FIRST, _FIRST_CAPITAL, _LAST_IN_ASCII = ord("a"), ord("A"), 127


def _resembles(opening: str) -> bool:
    first_line = next(opening_lines(opening), "")
    return _START_OF_A_GRAPH.match(first_line) is not None


def _recognises(opening: str) -> bool:
    """Return whether the first graph has as many lists as it says, and no letter past them."""
    graph = _resembles(opening) and _GRAPH_IN_OPENING.search(opening.replace("\r", "\n"))
    if not graph:
        return False
    order, letters = int(graph["order"]), graph["lists"].lower()
    lists = letters.split(",")
    highest = min(ord(max(letters)), _LAST_IN_ASCII)
    return len(lists) == order and all(lists) and highest < _FIRST + order


def _letter(vertex: int) -> str:
    return chr(_FIRST + vertex)


def _decode(lines: list[Line]) -> list[ExplicitSurface]:
    orders, texts = [], []
    for number, text in lines:
        if _RAW_BYTE.search(text):
            text = text.encode(errors="surrogateescape").decode("latin-1")
        graph = _GRAPH.fullmatch(text)
        if not graph:
            refuse((number, text), "a graph such as '4 bcd,adc,abd,acb'")
        order = graph["lists"].count(",") + 1
        if order != int(graph["order"]):
            raise FileFormatError(
                f"line {number} states {graph['order']} vertices, but lists {order}"
            )
        orders.append(order)
        texts.append(graph["lists"] + ",")

    # As in planar_code: the vertices from 1, and a 0 after each list.
    codes = np.frombuffer("".join(texts).encode("latin-1"), np.uint8).astype(np.int64)
    is_capital = codes < _FIRST
    entries = codes + 1 - np.where(is_capital, _FIRST_CAPITAL, _FIRST)
    entries[codes == ord(",")] = 0
    return of_lists(orders, entries, _letter, twisted=is_capital)


def _without_remarks(lines: list[Line]) -> list[Line]:
    stripped = ((number, text.strip(" \t")) for number, text in lines)
    return [(number, text) for number, text in stripped if text and text[0] not in "#%"]


def _read(chunks: Iterator[bytes]) -> Iterator[Surface]:
    return decoded(map(_without_remarks, line_batches(chunks)), _decode)


FORMAT = SurfaceFormat("ascii", (), _recognises, _read, holds_many=True, resembles=_resembles)
