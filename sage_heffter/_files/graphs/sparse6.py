"""sparse6, in which nauty and Sage write a graph with any loops and parallel edges as a line.

After a colon comes the number n of vertices, as in graph6. The remaining bits are cut into *steps*:
a bit, and a vertex x in as many bits as n - 1 has. There is a current vertex y, at first 0. The bit
is added to y. Then, if x is greater than y it becomes the current vertex, and otherwise xy is an
edge. Up to five bits fill the last character; they never make an edge between two vertices.
"""

from __future__ import annotations

from ..._base.limits import limits, require_within
from ..._errors import FileFormatError
from .graph6 import order_and_body
from .graph_format import Edge, EdgeList

_BITS = {ord("?") + x: f"{x:06b}" for x in range(64)}


def decode(line: str) -> EdgeList:
    order, body = order_and_body(line.removeprefix(":"))
    require_within("edges", order - 1, "a connected graph with so many vertices")
    bits = body.translate(_BITS)
    step = 1 + max(order - 1, 0).bit_length()
    edges: list[Edge] = []
    y = 0
    for start in range(0, len(bits) - step + 1, step):
        bit, x = divmod(int(bits[start : start + step], 2), 1 << (step - 1))
        y += bit
        if x >= order or y >= order:
            if start < len(bits) - 6:
                raise FileFormatError(f"it names a vertex past the {order:,} that it has")
            break
        if x > y:
            y = x
        else:
            edges.append((x, y))
            if len(edges) > limits.edges:
                require_within("edges", len(edges), "the start of the graph alone")
    return EdgeList(range(order), edges)
