"""graph6, in which nauty and Sage write a simple graph as a line.

Each character from ``?`` to ``~`` stands for six bits. They give the number of vertices, and then
a bit for each of the pairs (0, 1), (0, 2), (1, 2), (0, 3), ..., which is 1 for an edge.
"""

from __future__ import annotations

import re
from functools import cache
from itertools import compress
from math import comb

import numpy as np

from ..._base.limits import require_within
from ..._errors import FileFormatError
from .graph_format import Edge, EdgeList

_ZERO = ord("?")
#: The number of vertices is one digit in base 64, or ``~`` and three, or ``~~`` and six.
_ORDER_AND_BODY = re.compile(r"([?-}]|~[?-}][?-~]{2}|~~[?-~]{6})([?-~]*)")
#: From each character to its six bits, as the characters NUL and SOH, for ``str.translate``.
_BITS = {_ZERO + x: f"{x:06b}".translate({ord("0"): 0, ord("1"): 1}) for x in range(64)}
#: Up to so many vertices, a list of all pairs is quicker than NumPy.
_MOST_FOR_A_LIST = 62


def order_and_body(text: str) -> tuple[int, str]:
    """Return the number of vertices with which ``text`` starts, and the rest of it."""
    parts = _ORDER_AND_BODY.fullmatch(text)
    if not parts:
        raise FileFormatError("it must be a number of vertices and more characters from ? to ~")
    digits, body = parts.groups()
    order = 0
    for digit in digits.removeprefix("~").removeprefix("~"):
        order = 64 * order + ord(digit) - _ZERO
    return order, body


def length_of_body(order: int) -> int:
    return (comb(order, 2) + 5) // 6


def decode(line: str) -> EdgeList:
    order, body = order_and_body(line)
    if len(body) != length_of_body(order):
        raise FileFormatError(
            f"{order:,} vertices take {length_of_body(order):,} more characters, not {len(body):,}"
        )
    if order > _MOST_FOR_A_LIST:
        return EdgeList(range(order), _edges_of_a_large_graph(order, body))
    edges = list(compress(_pairs(order), body.translate(_BITS).encode()))
    require_within("edges", len(edges), "the graph")
    return EdgeList(range(order), edges)


@cache
def _pairs(order: int) -> list[Edge]:
    return [(x, y) for y in range(order) for x in range(y)]


def _edges_of_a_large_graph(order: int, body: str) -> list[Edge]:
    """Look only at the characters that hold an edge."""
    values = np.frombuffer(body.encode(), np.uint8) - np.uint8(_ZERO)
    require_within("edges", int.from_bytes(values.tobytes(), "big").bit_count(), "the graph")
    characters = np.flatnonzero(values)
    rows, bits = np.nonzero(np.unpackbits(values[characters, None], axis=1)[:, 2:])
    places = 6 * characters[rows] + bits
    places = places[places < comb(order, 2)]
    # The pair (x, y) has the place y(y - 1)/2 + x.
    first_places = np.arange(order) * (np.arange(order) - 1) // 2
    greater = np.searchsorted(first_places, places, side="right") - 1
    lesser = places - first_places[greater]
    return list(zip(lesser.tolist(), greater.tolist()))
